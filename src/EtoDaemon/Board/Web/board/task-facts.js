import { html, note } from '../common/html.js';
import { naturally } from '../common/names.js';
import { because, listed } from '../common/words.js';
import { hours, number, say } from '../language/language.js';
import { facts, section } from '../panels/parts.js';
import { linkLine } from '../panels/task-panel.js';

/** As stated, so not rounded. @param {number} value */
const exactly = value => say('hours', { number: number(value) });

/** @param {Record<string, number>} [map] */
const amounts = (map = {}) => listed(Object.entries(map).filter(([, amount]) => amount > 0).sort(([a], [b]) => naturally(a, b))
  .map(([name, amount]) => `${number(amount)} ${name}`));

/** @param {ModeData} mode */
const modeWords = ({ hours: length, elapsed, crew, equipment, spend }) => [
  amounts(crew) ? say('mode.with', { time: exactly(length), crew: amounts(crew) }) : exactly(length),
  elapsed && say('onTheClock'),
  amounts(equipment) && say('mode.holds', { what: amounts(equipment) }),
  amounts(spend) && say('mode.spends', { what: amounts(spend) }),
].filter(Boolean).join(say('semicolon'));

/** @param {TaskData} task @returns {LinkData[]} */
const linksOf = task => task.after?.map(link => (typeof link === 'string' ? { task: link } : link)) ?? [];

/**
 * What the order says of a task, and what the floor has added.
 * @param {Context} context @param {OrderFacts} orderFacts @param {Task} task
 */
export function taskFacts(context, { order, progress }, task) {
  const { view } = context;
  const index = order.tasks.findIndex(each => each.task === task.task);
  if (index < 0) {
    return undefined;
  }
  const { workHours, minCrew = 1, maxCrew = minCrew, needs, equipment, modes = [], handover } = order.tasks[index];
  const { percentDone, extraHours, notBefore, reason, rework } = progress[index];
  const earlier = linksOf(order.tasks[index]).map(link => linkLine(context, link, { order: link.order ?? order.order, task: link.task }));
  const later = [
    ...order.tasks.flatMap(other => linksOf(other).filter(link => !link.order && link.task === task.task)
      .map(link => linkLine(context, link, { order: order.order, task: other.task }))),
    ...view.links.filter(link => link.earlier === task && link.later.order !== task.order).map(link => linkLine(context, {}, link.later)),
  ];
  const crew = minCrew < maxCrew ? `${minCrew}–${maxCrew}` : maxCrew;
  return [
    section(say('work'), facts([
      [say('field.hours'), workHours !== undefined && say('work.shared', { time: exactly(workHours), crew })],
      [say('work.needs'), amounts(needs)],
      [say('work.holds'), amounts(equipment)],
      ...modes.map((mode, place) => /** @type {[string, Content]} */ (modes.length === 1
        ? [say('field.hours'), modeWords(mode)]
        : [`${say('mode')} ${place + 1}`, place + 1 === task.mode ? html`<strong>${modeWords(mode)}</strong>` : modeWords(mode)])),
      [say('field.handover'), handover !== undefined && say(handover ? 'handover.allowed' : 'handover.never')],
      [say('progress'), task.status !== 'done' && percentDone !== undefined && say('lastReported', { percent: number(percentDone) })],
      [say('work.delayed'), extraHours !== undefined && hours(extraHours)],
      [say('order.notBefore'), notBefore && because(view.when(notBefore), reason)],
    ]), rework && note(say('work.rework'))),
    earlier.length + later.length > 0
    && section(say('task.links'), facts([
      [say('task.after'), earlier.length > 0 && earlier],
      [say('task.before'), later.length > 0 && later],
    ])),
  ];
}

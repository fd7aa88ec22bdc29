import { el } from '../common/dom.js';
import { naturally } from '../common/names.js';
import { hours } from '../common/words.js';
import { facts, note, section, taskLink } from '../panels/parts.js';

/** @typedef {import('../panels/parts.js').Context} Context */

/** As stated, so not rounded. @param {number} value */
const exactly = value => `${value.toLocaleString('en', { maximumFractionDigits: 2 })} h`;

/** @param {Record<string, number>} [map] */
const listed = (map = {}) => Object.entries(map).filter(([, number]) => number > 0).sort(([a], [b]) => naturally(a, b))
  .map(([name, number]) => `${number} ${name}`).join(', ');

/** @param {ModeData} mode */
const modeWords = mode => [
  `${exactly(mode.hours)}${mode.elapsed ? ' on the clock' : ''}${listed(mode.crew) && ` with ${listed(mode.crew)}`}`,
  listed(mode.equipment) && `holds ${listed(mode.equipment)}`,
  listed(mode.spend) && `spends ${listed(mode.spend)}`,
].filter(Boolean).join('; ');

/**
 * @param {Context} context
 * @param {LinkData} link
 * @param {{ order: string, task: string }} other
 * @param {boolean} isLater The other one is.
 */
function linkWords(context, link, other, isLater) {
  const [first, second] = (link.type ?? 'finish-start').replaceAll('finish', 'end').split('-');
  const lag = link.lagHours && `${link.lagHours > 0 ? 'lag' : 'lead'} of ${hours(link.lagHours)}${link.elapsed ? ' on the clock' : ''}`;
  const how = [link.type && (isLater ? `${second}s after this ${first}s` : `this ${second}s after it ${first}s`), lag]
    .filter(Boolean).join(', ');
  return el('p', null, taskLink(context, other), how && el('span.note', null, ` (${how})`));
}

/** @param {TaskData} task @returns {LinkData[]} */
const linksOf = task => task.after?.map(link => (typeof link === 'string' ? { task: link } : link)) ?? [];

/**
 * What the order says of a task, and what the floor has added.
 * @param {Context} context
 * @param {OrderFacts} orderFacts
 * @param {Task} task
 */
export function taskFacts(context, { order, progress }, task) {
  const { view } = context;
  const index = order.tasks.findIndex(each => each.task === task.task);
  if (index < 0) {
    return undefined;
  }
  const [stated, floor] = [order.tasks[index], progress[index]];
  const [least, most] = [stated.minCrew ?? 1, stated.maxCrew ?? stated.minCrew ?? 1];
  const later = [
    ...order.tasks.flatMap(other => linksOf(other).filter(link => !link.order && link.task === task.task)
      .map(link => linkWords(context, link, { order: order.order, task: other.task }, true))),
    ...view.links.filter(link => link.earlier === task && link.later.order !== task.order)
      .map(link => el('p', null, taskLink(context, link.later))),
  ];
  const earlier = linksOf(stated).map(link => linkWords(context, link, { order: link.order ?? order.order, task: link.task }, false));
  return [
    section('Work', facts([
      ['Hours', stated.workHours !== undefined
      && `${exactly(stated.workHours)} of work, for a crew of ${least < most ? `${least} to ` : ''}${most}`],
      ['Needs', listed(stated.needs)],
      ['Holds', listed(stated.equipment)],
      ...stated.modes?.map((mode, number) => /** @type {[string, Child]} */ ([
        stated.modes?.length === 1 ? 'Hours' : `Mode ${number + 1}`,
        el(number + 1 === task.mode && stated.modes?.length !== 1 ? 'strong' : 'span', null, modeWords(mode)),
      ])) ?? [],
      ['Handover', stated.handover !== undefined && (stated.handover ? 'May change crew' : 'One crew throughout')],
      ['Progress', task.status !== 'done' && floor.percentDone !== undefined && `${floor.percentDone}% when last reported`],
      ['Delayed by', floor.extraHours !== undefined && hours(floor.extraHours)],
      ['Not before', floor.notBefore && [view.time.full(Date.parse(floor.notBefore), view.asOf), floor.reason && ` (${floor.reason})`]],
    ]), floor.rework && note('Added after the order was placed.')),
    earlier.length + later.length > 0
    && section('Links', facts([['After', earlier.length > 0 && earlier], ['Before', later.length > 0 && later]])),
  ];
}

import { crewsOf } from '../common/crews.js';
import { html, mark, note } from '../common/html.js';
import { sameCrew } from '../common/plan-view.js';
import { spanAt } from '../common/spans.js';
import { standstillAt } from '../common/turns.js';
import { because, clauses } from '../common/words.js';
import { KEYS, PINNING_KEYS } from '../gantt/keyboard.js';
import { hours, say, sayIfKnown, sayWith } from '../language/language.js';
import { changesSection } from './changes.js';
import { crewLinks, facts, heading, orderLink, section, taskLink } from './parts.js';
import { outlook } from './risk.js';

/** The selected task and why it starts when it does. @param {Context} context @param {Task} task */
export function taskPanel(context, task) {
  const { view, now } = context;
  const { status, previous, slackHours } = task;
  const order = view.orders.get(task.order);
  const added = context.editing?.task(context, task);
  /** @param {string} worker */
  const away = worker => status === 'running' && spanAt(view.attendance.absences(worker), now)
    && html` <span class="caution">(${say('away').toLowerCase()})</span>`;
  const crews = crewsOf(task)
    .map(crew => html`<div>${crewLinks(context, crew.workers, away)}${task.crews && note(view.period(crew))}</div>`);
  return [
    heading([orderLink(context, task.order), task.name && ` · ${task.task}`], task.title, html`
      <p class="tags">
        <span class="tag ${status}">${status !== 'planned' && mark(status)}${say(`status.${status}`)}</span>
        ${status === 'running' && standstillAt(view, task, now) && html`<span class="tag critical">${say('task.still')}</span>`}
        ${task.critical && html`<span class="tag critical">${say('chart.critical')}</span>`}
        ${task.pinned && html`<span class="tag">${mark('pin')}${say('chart.pinned')}</span>`}
      </p>`),
    added?.actions,
    task.warnings.map(warning => html`<p class="callout warning">${mark('warning')}${warning.message}</p>`),
    section(say(status === 'planned' ? 'task.whyThen' : 'task.whyThere'),
      html`<p class="why">${task.waitsFor && status === 'planned' ? task.waitsFor.message : say(`why.${status}`)}</p>`,
      view.find(task.waitsFor) && html`<p>${sayWith('task.goTo', { task: taskLink(context, task.waitsFor ?? {}) })}</p>`),
    section(say('task.inPlan'), facts([
      [say(status === 'planned' ? 'task.starts' : 'task.started'), view.when(task.from)],
      [say(status === 'done' ? 'ended' : 'task.ends'), view.when(task.until)],
      [say('crew'), task.workers.length ? crews : because(say('noCrew'), task.elapsed && say('onTheClock'))],
      [say('mode'), !added?.facts && task.mode?.toString()],
      [say('task.slack'), slackHours !== undefined && (slackHours > 0 ? say('workingTime', { time: hours(slackHours) }) : say('noSpare'))],
      [say('task.pinnedTo'), task.pinned && view.when(task.pinned)],
      [say('order'), order && clauses([order.due && say('due', { time: view.day(order.due) }), outlook(order)])],
    ])),
    added?.facts ?? (task.links && section(say('task.links'), facts([
      [say('task.after'), task.links.map(link => linkLine(context, link, { order: link.order ?? task.order, task: link.task }))],
    ]))),
    previous && section(say('task.inPrevious'), facts([
      [say('task.starts'), previous.from !== task.from && view.when(previous.from)],
      [say('task.ends'), previous.until !== task.until && view.when(previous.until)],
      [say('crew'), !sameCrew(previous.workers, task.workers) && view.crew(previous.workers)],
    ])),
    added?.history,
  ];
}

/**
 * The other task of a link, and the link's type and lag.
 * @param {Context} context @param {Partial<LinkData>} link @param {TaskIds} other
 */
export function linkLine(context, { type, lagHours, elapsed }, other) {
  const how = clauses([
    type && sayIfKnown(`link.${type}`),
    lagHours && say(lagHours > 0 ? 'link.lag' : 'link.lead', { time: hours(lagHours) }),
    lagHours && elapsed && say('onTheClock'),
  ]);
  return html`<p>${taskLink(context, other)}${how && html` <span class="note">(${how})</span>`}</p>`;
}

/** With nothing selected: what this plan changed, and how to get about. @param {Context} context */
export const changesPanel = context => [
  html`<p class="callout">${say('details.hint')}</p>`,
  changesSection(context),
  section(say('details.keys'), html`
    <dl class="facts keys">
      ${[...KEYS, ...context.editing ? PINNING_KEYS : []].map(([keys, effect]) =>
        html`<dt>${say(keys).split(' ').map(key => html`<kbd>${key}</kbd>`)}</dt><dd>${say(effect)}</dd>`)}
    </dl>`),
];

import { workersOf } from '../common/crews.js';
import { html, mark, note, spread } from '../common/html.js';
import { clauses, dotted, endsLate, labelled, sentence, standing, tally } from '../common/words.js';
import { moved, say } from '../language/language.js';
import { list, orderLink, section, taskLink } from './parts.js';

const MOST_SHOWN = 4;
// A smaller shift is the clock ticking, and gets no colour.
const LEAST_NOTABLE_HOURS = 0.25;

/** The plan's cause, and its differences from the one before. @param {Context} context */
export function changesSection(context) {
  const { version, cause, changes } = context.view.plan;
  const events = cause?.events ?? [];
  return section(say(version <= 1 ? 'changes.cause' : 'changes.title'),
    html`<p class="why">${sentence(cause?.summary)}</p>`,
    events.length > 1 && list(events, event => sentence(event.summary), MOST_SHOWN),
    version > 1 && note(tally(changes) ? labelled(say('tasksTitle'), tally(changes)) : say('changes.none')),
    orderStates(changes.filter(change => change.kind === 'order-incomplete' || change.kind === 'order-plannable'), MOST_SHOWN),
    orderShifts(context, changes.filter(change => change.task === undefined && change.hours), MOST_SHOWN),
    taskShifts(context, MOST_SHOWN));
}

/** Orders that lost their delivery date, or have one again. @param {PlanChange[]} changes @param {number} [most] */
export const orderStates = (changes, most) => list(changes, ({ order, kind }) => spread(html`<strong>${order}</strong>`,
  kind === 'order-incomplete'
    ? html`<span class="late">${say('changes.lost')}</span>`
    : html`<span class="good">${say('changes.regained')}</span>`), most);

/**
 * Orders that end earlier or later, the largest shift first.
 * @param {Context} context @param {PlanChange[]} changes @param {number} [most]
 */
export function orderShifts(context, changes, most) {
  const { view } = context;
  return list([...changes].sort((a, b) => Math.abs(b.hours ?? 0) - Math.abs(a.hours ?? 0)), ({ hours = 0, previousEnd, ...change }) => {
    const order = view.orders.get(change.order);
    const later = change.kind === 'order-later';
    const tone = Math.abs(hours) < LEAST_NOTABLE_HOURS ? 'note' : later ? 'late' : 'good';
    const lateness = order && endsLate(order) && html` <span class="late">${standing(order)}</span>`;
    return [
      spread(html`<span>${orderLink(context, change.order)}${lateness}</span>`,
        html`<span class=${tone}>${mark(later ? 'later' : 'earlier')}${moved(hours)}</span>`),
      note(clauses([
        order?.end && say('changes.ends', { time: view.when(order.end) }),
        previousEnd && say('changes.was', { time: view.when(previousEnd) }),
      ])),
    ];
  }, most);
}

/** The tasks that moved or changed crew, soonest first. @param {Context} context @param {number} most */
export function taskShifts(context, most) {
  const { view } = context;
  const shifted = view.plan.changes
    .filter(change => change.kind === 'moved' || change.kind === 'crew-changed')
    .flatMap(change => [view.find(change) ?? []].flat().map(task => ({ change, task })))
    .sort((a, b) => a.task.from - b.task.from);
  return list(shifted, ({ change, task }) => [
    taskLink(context, task),
    note(dotted([
      change.hours && say(task.previous?.from === task.from ? 'changes.ends' : 'changes.starts', { time: moved(change.hours) }),
      change.kind === 'crew-changed' && labelled(say('newCrew'), view.crew(workersOf(task))),
    ])),
  ], most);
}

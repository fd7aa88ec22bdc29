import { workersOf } from '../common/crews.js';
import { el, mark } from '../common/dom.js';
import { sentence, shift, standing, tally } from '../common/words.js';
import { list, note, orderLink, section, taskLink } from './parts.js';

/** @typedef {import('./parts.js').Context} Context */

const MOST_SHOWN = 4;
// A smaller shift is the clock ticking, and gets no colour.
const LEAST_NOTABLE_HOURS = 0.25;

/** The plan's cause, and its differences from the one before. @param {Context} context */
export function changesSection(context) {
  const { plan } = context.view;
  const first = plan.version <= 1;
  const events = plan.cause?.events ?? [];
  return section(first ? 'Cause' : 'What this plan changed',
    el('p.why', null, sentence(plan.cause?.summary)),
    events.length > 1 && list(events, event => sentence(event.summary), MOST_SHOWN),
    !first && note(`Tasks: ${tally(plan.changes).join(', ') || 'none moved'}`),
    orderStates(plan.changes.filter(change => change.kind === 'order-incomplete' || change.kind === 'order-plannable'), MOST_SHOWN),
    orderShifts(context, plan.changes.filter(change => change.task === undefined && change.hours), MOST_SHOWN),
    taskShifts(context, MOST_SHOWN));
}

/** Orders that lost their delivery date, or have one again. @param {PlanChange[]} changes @param {number} [most] */
export function orderStates(changes, most) {
  return changes.length > 0 && list(changes, change => el('div.spread', null,
    el('strong', null, change.order),
    change.kind === 'order-incomplete'
      ? el('span.late', null, 'no longer fully planned')
      : el('span.good', null, 'fully planned again')), most);
}

/**
 * Orders that end earlier or later, the largest shift first.
 * @param {Context} context
 * @param {PlanChange[]} changes
 * @param {number} [most]
 */
export function orderShifts(context, changes, most) {
  const { view } = context;
  const sorted = [...changes].sort((a, b) => Math.abs(b.hours ?? 0) - Math.abs(a.hours ?? 0));
  return changes.length > 0 && list(sorted, (change) => {
    const order = view.orders.get(change.order);
    const later = change.kind === 'order-later';
    const tone = Math.abs(change.hours ?? 0) < LEAST_NOTABLE_HOURS ? 'note' : later ? 'late' : 'good';
    const [before, after] = [change.previousEnd, order?.end].map(end => end && view.time.full(Date.parse(end), view.asOf));
    return [
      el('div.spread', null,
        el('span', null, orderLink(context, change.order), order && order.lateHours > 0 && el('span.late', null, ` is ${standing(order)}`)),
        el(`span.${tone}`, null, mark(later ? 'later' : 'earlier'), shift(change.hours ?? 0))),
      note(`Ends ${after}${before ? `, was ${before}` : ''}`),
    ];
  }, most);
}

/** The tasks that moved or changed crew, soonest first. @param {Context} context @param {number} most */
export function taskShifts(context, most) {
  const { view } = context;
  const moved = view.plan.changes
    .filter(change => change.kind === 'moved' || change.kind === 'crew-changed')
    .flatMap(change => [view.find(change) ?? []].flat().map(task => ({ change, task })))
    .sort((a, b) => a.task.from - b.task.from);
  return moved.length > 0 && list(moved, ({ change, task }) => [
    taskLink(context, task),
    note([
      change.hours && `${task.previous?.from === task.from ? 'Ends' : 'Starts'} ${shift(change.hours)}`,
      change.kind === 'crew-changed' && `Crew is now ${view.crew(workersOf(task))}`,
    ].filter(Boolean).join('. ')),
  ], most);
}

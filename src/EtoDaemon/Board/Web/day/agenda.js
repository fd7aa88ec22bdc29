import { crewsOf } from '../common/crews.js';
import { MINUTE } from '../common/shop-time.js';
import { intersect, spansOf, subtract, unite, within } from '../common/spans.js';
import { overBreaks, standstillAt, tasksOf, turnsOf } from '../common/turns.js';

/**
 * @typedef {Span & (
 *   { kind: 'work', turn: Turn } | { kind: 'still', task: Task, missing: string[] } | { kind: 'away', absence: Span } | { kind: 'idle' }
 * )} Entry
 * @typedef {{ worker: string, shifts: Span[], overtime: Span[], entries: Entry[] }} Agenda
 */

// A shorter gap is no time in which to hand out other work.
const LEAST_GAP = 15 * MINUTE;

/**
 * What one person does in a working day, in order.
 * @param {PlanView} view
 * @param {string} worker
 * @param {Span} day
 * @param {number} now
 * @returns {Agenda}
 */
export function agendaOf(view, worker, day, now) {
  const { attendance } = view;
  const tasks = tasksOf(view, worker).filter(task => touches(task, day));
  const shifts = attendance.shifts(worker, day);
  /** @param {Span[]} spans */
  const joined = spans => overBreaks(spans, gap => within(shifts, gap).length > 0);

  const absences = attendance.away(worker);
  // The plan assumes that they come back, and gives them work. The list must not.
  const goneFrom = absences.find(({ until }) => until === Infinity)?.from ?? Infinity;

  /** @type {Entry[]} */
  const work = tasks.flatMap(task => turnsOf(view, task))
    .filter(turn => turn.workers.includes(worker) && touches(turn, day) && (turn.from < goneFrom || turn.task.status === 'done'))
    .map(turn => ({ kind: 'work', turn, ...cut(turn, day) }));
  /** @type {Entry[]} */
  const away = absences.flatMap(absence => joined(within(shifts, absence)).map(span => ({ kind: 'away', absence, ...span })));

  // Only from now on: the plan no longer knows who was away earlier in the day.
  let free = subtract(attendance.expected(worker, { from: Math.max(day.from, now), until: day.until }), unite(work));
  /** @type {Entry[]} */
  const still = tasks.filter(task => task.status !== 'done').flatMap((task) => {
    const booked = unite(crewsOf(task).filter(crew => crew.workers.includes(worker)));
    const stalls = subtract(intersect(free, booked), unite(turnsOf(view, task))).filter(({ from }) => standstillAt(view, task, from));
    free = subtract(free, stalls);
    return joined(stalls).map(span => ({ kind: 'still', task, missing: standstillAt(view, task, span.from)?.missing ?? [], ...span }));
  });
  /** @type {Entry[]} */
  const idle = joined(free).filter(({ from, until }) => until - from >= LEAST_GAP).map(span => ({ kind: 'idle', ...span }));

  const { calendar, overtime } = view.workers.get(worker) ?? {};
  const regular = attendance.teamShifts(calendar, day);
  return {
    worker,
    shifts: overBreaks(regular),
    overtime: subtract(within(spansOf(overtime), day), regular),
    entries: [...work, ...still, ...away, ...idle].sort((a, b) => a.from - b.from || a.until - b.until),
  };
}

/** Something that takes no time touches the day in which it lies. @param {Span} span @param {Span} day */
export const touches = ({ from, until }, day) => from < day.until && (day.from < until || day.from === from);

/** @param {Span} span @param {Span} day */
export const cut = (span, day) => ({ from: Math.max(span.from, day.from), until: Math.min(span.until, day.until) });

import { crewsOf, workersOf } from '../common/crews.js';
import { groupBy } from '../common/plan-view.js';
import { HOUR } from '../common/shop-time.js';
import { spanAt } from '../common/spans.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

/** A gap up to this long is a break within a shift. */
export const LONGEST_BREAK = 2 * HOUR;

/** @type {WeakMap<Task, Turn[]>} */
const turnsByTask = new WeakMap();
/** @type {WeakMap<PlanView, Map<string, Task[]>>} */
const tasksByWorker = new WeakMap();

/** The tasks that a worker is in any crew of, by start. @param {PlanView} view @param {string} worker */
export function tasksOf(view, worker) {
  const tasks = tasksByWorker.get(view) ?? groupBy(view.tasks, workersOf);
  tasksByWorker.set(view, tasks);
  return tasks.get(worker) ?? [];
}

/** Who works on a task when, by start. There is at least one turn. @param {PlanView} view @param {Task} task */
export function turnsOf(view, task) {
  const turns = turnsByTask.get(task) ?? findTurns(view, task);
  turnsByTask.set(task, turns);
  return turns;
}

/**
 * The turn that is under way or comes next, of one worker or of anyone.
 * @param {PlanView} view
 * @param {Task} task
 * @param {number} now
 * @param {string} [worker]
 */
export function turnAt(view, task, now, worker) {
  const turns = turnsOf(view, task);
  // Until the next plan, a task that is overdue stays with those who had it last.
  const open = now < task.until ? turns.filter(turn => now < turn.until) : [];
  return (open.length ? open : turns.slice(-1)).find(turn => worker === undefined || turn.workers.includes(worker));
}

/** Those for want of whom a task stands still at an instant. @param {PlanView} view @param {Task} task @param {number} instant */
export function missingAt(view, task, instant) {
  const [moment, { attendance }] = [{ from: instant, until: instant + 1 }, view];
  const crews = crewsOf(task).filter(crew => crew.from <= instant && (instant < crew.until || crew.until === task.until));
  if (crews.some(({ workers }) => attendance.together({ workers, ...moment }).length)) {
    return [];
  }
  const due = crews.filter(({ workers }) => workers.every(worker => attendance.shifts(worker, moment).length));
  return [...new Set(due.flatMap(crew => crew.workers))].filter(worker => spanAt(attendance.absences(worker), instant));
}

/**
 * Joins spans over breaks.
 * @param {Span[]} spans In order.
 * @param {(gap: Span) => boolean} [splits] Whether a short gap is no break after all.
 */
export function overBreaks(spans, splits) {
  /** @type {Span[]} */
  const joined = [];
  for (const { from, until } of spans) {
    const last = joined.at(-1);
    if (last && from - last.until <= LONGEST_BREAK && !splits?.({ from: last.until, until: from })) {
      last.until = Math.max(last.until, until);
    } else {
      joined.push({ from, until });
    }
  }
  return joined;
}

/** @param {PlanView} view @param {Task} task @returns {Turn[]} */
function findTurns(view, task) {
  const { attendance } = view;
  const crews = crewsOf(task);
  /** @type {Turn[]} */
  const turns = crews.flatMap(({ workers, from, until }) => {
    const spans = task.elapsed ? [{ from, until }] : attendance.together({ workers, from, until });
    const joined = overBreaks(spans, gap => workers.some(worker => attendance.shifts(worker, gap).length));
    return joined.map(span => ({ task, workers, ...span }));
  }).sort((a, b) => a.from - b.from);
  if (!turns.length) {
    return [{ task, ...crews[0] }];
  }
  // The floor may report a start shortly before a shift, or a completion shortly after it.
  const [first, last] = [turns[0], turns[turns.length - 1]];
  first.from = first.from - task.from <= LONGEST_BREAK && task.status !== 'planned' ? task.from : first.from;
  last.until = task.until - last.until <= LONGEST_BREAK && task.status === 'done' ? task.until : last.until;
  turns.slice(1).forEach((turn, index) => {
    if (turn.workers !== turns[index].workers) {
      [turn.previous, turns[index].next] = [turns[index], turn];
    }
  });
  return turns;
}

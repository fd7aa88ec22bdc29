import { LONGEST_BREAK } from './calendar.js';
import { crewsOf, workersOf } from './crews.js';
import { groupBy } from './plan-view.js';
import { spanAt, spansOf } from './spans.js';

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

/**
 * Why a task stands still at an instant at which it would otherwise advance: for want of some people or, with none, of equipment.
 * @param {PlanView} view @param {Task} task @param {number} instant
 * @returns {{ missing: string[] } | undefined}
 */
export function standstillAt({ attendance }, task, instant) {
  const moment = { from: instant, until: instant + 1 };
  const crews = crewsOf(task).filter(crew => crew.from <= instant && (instant < crew.until || crew.until === task.until));
  if (crews.some(({ workers }) => task.elapsed || attendance.together({ workers, ...moment }).length)) {
    return task.spans && instant < task.until && !spanAt(spansOf(task.spans), instant) ? { missing: [] } : undefined;
  }
  const due = crews.filter(({ workers }) => workers.every(worker => attendance.shifts(worker, moment).length));
  const missing = [...new Set(due.flatMap(crew => crew.workers))].filter(worker => spanAt(attendance.absences(worker), instant));
  return missing.length ? { missing } : undefined;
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
    const crew = { workers, from, until };
    const isStandstill = (/** @type {Span} */ gap) =>
      task.elapsed || attendance.together({ workers, ...gap }).length > 0 || workers.some(worker => attendance.shifts(worker, gap).length);
    const joined = overBreaks(attendance.advancing(task, [crew]), isStandstill);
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
      turn.previous = turns[index];
      turns[index].next = turn;
    }
  });
  return turns;
}

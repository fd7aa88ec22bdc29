import { workersOf } from '../common/crews.js';
import { DAY } from '../common/shop-time.js';
import { tasksOf } from '../common/turns.js';
import { teamFault } from '../floor/page.js';
import { say } from '../language/language.js';

/** What moves further ahead than this is the planner's business, not the floor's. */
export const DAYS_AHEAD = 7;

// One page of running and next tasks names about this many people. With more, a list by name is the quicker way to find oneself.
const MOST_WORKERS_BY_TASK = 12;

/** The part of a plan that a display's address asks for: all of it, or that of an order, a team or a worker. */
export class Scope {
  #layout;

  /** @param {URLSearchParams} query */
  constructor(query) {
    this.order = query.get('order') || undefined;
    this.team = query.get('team') || undefined;
    this.worker = query.get('worker') || undefined;
    this.narrow = (this.order ?? this.team ?? this.worker) !== undefined;
    this.#layout = query.get('view');
  }

  /** @param {PlanView} view */
  listsPeople(view) {
    const crowded = this.#layout !== 'tasks' && this.order === undefined && this.workers(view).length > MOST_WORKERS_BY_TASK;
    return this.worker === undefined && (this.#layout === 'people' || crowded);
  }

  /** By name. Those who run a task without being on the shop's list are among them. @param {PlanView} view */
  workers(view) {
    const guests = view.tasks.filter(task => task.status === 'running').flatMap(workersOf);
    return view.names.sortWorkers(new Set([...view.workers.keys(), ...guests])).filter(worker => this.#has(view, worker)
      && (this.order === undefined || tasksOf(view, worker).some(task => task.order === this.order && task.status !== 'done')));
  }

  /** @param {PlanView} view @param {Pick<PlanTask, 'order' | 'workers' | 'crews'>} task */
  holds(view, task) {
    const anyone = (this.team ?? this.worker) === undefined;
    return (this.order ?? task.order) === task.order && (anyone || workersOf(task).some(worker => this.#has(view, worker)));
  }

  /** A worker also hears of a task that was taken away from them. @param {PlanView} view @param {PlanChange} change */
  concerns(view, change) {
    const task = view.find(change);
    const start = Math.min(task?.from ?? Infinity, change.previousStart ? Date.parse(change.previousStart) : Infinity);
    const soon = change.task === undefined || start < view.asOf + DAYS_AHEAD * DAY;
    return soon && this.holds(view, { order: change.order, workers: [...task ? workersOf(task) : [], ...change.previousWorkers ?? []] });
  }

  /** @param {PlanView} view */
  orders(view) {
    const worked = new Set(view.tasks.filter(task => task.status !== 'done' && this.holds(view, task)).map(task => task.order));
    return view.plan.orders.filter(({ order }) => worked.has(order) || this.holds(view, { order, workers: [] }));
  }

  /** @param {import('../floor/wording.js').Wording} words */
  title(words) {
    return [this.worker && words.workers([this.worker]), this.team, this.order, this.order && words.orderName(this.order)]
      .filter(Boolean).join(' · ');
  }

  /** Says so where the address names something that the plan lacks, which would otherwise look like a day off. @param {PlanView} view */
  fault(view) {
    const { order, worker } = this;
    if (order !== undefined && !view.orders.has(order)) {
      return say('noOrder', { id: order });
    }
    const unknown = worker !== undefined && !view.workers.has(worker) && !tasksOf(view, worker).length;
    return unknown ? say('noWorker', { id: worker }) : teamFault(view, this.team);
  }

  /** @param {PlanView} view @param {string} worker */
  #has(view, worker) {
    return (this.worker ?? worker) === worker && (this.team === undefined || view.workers.get(worker)?.calendar === this.team);
  }
}

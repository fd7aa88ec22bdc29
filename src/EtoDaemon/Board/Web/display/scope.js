import { DAY } from '../common/shop-time.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

/** What moves further ahead than this is the planner's business, not the floor's. */
export const DAYS_AHEAD = 7;

/** The part of a plan that a display's address asks for: all of it, one order, one worker, or that worker's tasks on that order. */
export class Scope {
  /** @param {URLSearchParams} query */
  constructor(query) {
    this.order = query.get('order') || undefined;
    this.worker = query.get('worker') || undefined;
    this.narrow = this.order !== undefined || this.worker !== undefined;
  }

  /** @param {{ order: string, workers: string[] }} task */
  holds({ order, workers }) {
    return (this.order === undefined || order === this.order) && (this.worker === undefined || workers.includes(this.worker));
  }

  /** A worker also hears of a task that was taken away from them. @param {PlanView} view @param {PlanChange} change */
  concerns(view, change) {
    const task = view.find(change);
    const start = Math.min(task?.from ?? Infinity, change.previousStart ? Date.parse(change.previousStart) : Infinity);
    const soon = change.task === undefined || start < view.asOf + DAYS_AHEAD * DAY;
    return soon && this.holds({ order: change.order, workers: [...task?.workers ?? [], ...change.previousWorkers ?? []] });
  }

  /** @param {PlanView} view */
  orders(view) {
    const worked = new Set(view.tasks.filter(task => task.status !== 'done' && this.holds(task)).map(task => task.order));
    return view.plan.orders.filter(({ order }) => (this.worker === undefined ? this.holds({ order, workers: [] }) : worked.has(order)));
  }

  /** @param {PlanView} view */
  title(view) {
    return [this.worker && view.workerName(this.worker), this.order, this.order && view.orders.get(this.order)?.name]
      .filter(Boolean).join(' · ');
  }

  /** Says so where the address names something that the plan lacks, which would otherwise look like a day off. @param {PlanView} view */
  fault(view) {
    if (this.order !== undefined && !view.orders.has(this.order)) {
      return `The plan has no order “${this.order}”.`;
    }
    const { worker } = this;
    const unknown = worker !== undefined && !view.workers.has(worker) && !view.tasks.some(task => task.workers.includes(worker));
    return unknown ? `This shop has no worker “${worker}”.` : undefined;
  }
}

import { groupBy } from '../common/plan-view.js';
import { standing } from '../common/words.js';

export const LANE = 28;
export const ROW_PADDING = 5;
// An order's label has three lines.
const LABEL_LANES = 2;

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {Omit<Row, 'lanes' | 'top' | 'height'>} RowContent */

/**
 * The chart's rows, top to bottom. With a search, only those that hold a match.
 * @param {PlanView} view
 * @param {string} grouping `order` or `worker`.
 * @param {Set<Task> | undefined} matches
 * @returns {Row[]}
 */
export function layOutRows(view, grouping, matches) {
  const contents = grouping === 'order' ? orderRows(view) : workerRows(view);
  let top = 0;
  return contents.filter(row => !matches || row.tasks.some(task => matches.has(task))).map((content) => {
    const { lanes, used } = packLanes(content.tasks, grouping === 'order');
    const row = { ...content, lanes, top, height: Math.max(used, grouping === 'order' ? LABEL_LANES : 1) * LANE + 2 * ROW_PADDING };
    top += row.height;
    return row;
  });
}

/** The tasks in whose ids, names, order or crew every word occurs. Undefined for no words. @param {PlanView} view @param {string} query */
export function search(view, query) {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (!words.length) {
    return undefined;
  }
  return new Set(view.tasks.filter((task) => {
    const text = fold([task.order, view.orders.get(task.order)?.name, task.task, task.name, task.workers, view.crew(task.workers)].join(' '));
    return words.every(word => text.includes(word));
  }));
}

/** @param {string} text */
const fold = text => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').toLowerCase();

/** @param {PlanView} view @returns {RowContent[]} */
function orderRows(view) {
  const tasks = groupBy(view.tasks, task => [task.order]);
  return view.plan.orders.map(order => ({
    key: order.order,
    title: order.order,
    name: order.name,
    note: order.status === 'open' && order.end && !order.due ? `ends ${view.time.day(Date.parse(order.end), view.asOf)}` : standing(order),
    late: order.lateHours > 0 || order.status === 'incomplete',
    tasks: tasks.get(order.order) ?? [],
    moved: tasks.get(order.order)?.filter(task => task.previous) ?? [],
    absences: [],
    due: order.due ? Date.parse(order.due) : undefined,
  }));
}

/** People whom the floor reported but the shop does not list get rows too, and so do tasks without a crew. @param {PlanView} view */
function workerRows(view) {
  const NOBODY = '';
  const tasks = groupBy(view.tasks, task => (task.workers.length ? task.workers : [NOBODY]));
  const moved = groupBy(view.tasks, task => task.previous?.workers ?? []);
  return [...new Set([...view.workers.keys(), ...tasks.keys()])].map(key => ({
    key,
    title: key === NOBODY ? 'No crew' : view.workerName(key),
    note: view.workers.get(key)?.grade ?? '',
    late: false,
    tasks: tasks.get(key) ?? [],
    moved: moved.get(key) ?? [],
    absences: view.workers.get(key)?.absences.map(away => ({ from: Date.parse(away.from), until: Date.parse(away.until) })) ?? [],
  }));
}

/** Each task takes the first lane that is free. @param {Task[]} tasks By start. @param {boolean} withLags */
function packLanes(tasks, withLags) {
  /** @type {number[]} */
  const freeFrom = [];
  const lanes = new Map(tasks.map((task) => {
    const from = withLags && task.lag ? task.lag.from : task.from;
    const free = freeFrom.findIndex(instant => instant <= from);
    const lane = free < 0 ? freeFrom.length : free;
    freeFrom[lane] = Math.max(task.until, task.from + 1);
    return [task, lane];
  }));
  return { lanes, used: Math.max(1, freeFrom.length) };
}

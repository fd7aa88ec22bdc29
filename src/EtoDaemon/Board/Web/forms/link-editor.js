import { el } from '../common/dom.js';
import { line, numberField, selectField } from './fields.js';
import { RowList } from './lists.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {{ key: string, id: string, label: string }} Sibling Another task of the same order. Its key outlasts a change of id. */

/** @type {Choice[]} */
const TYPES = [
  ['', 'Start after its end'],
  ['start-start', 'Start after its start'],
  ['finish-finish', 'End after its end'],
  ['start-finish', 'End after its start'],
];

/** @param {PlanView} view @param {string} order @returns {Sibling[]} */
const tasksOf = (view, order) => [...view.tasks, ...view.plan.unplanned].filter(task => task.order === order)
  .map(task => ({ key: task.task, id: task.task, label: view.taskName(task) }));

/**
 * @param {string | LinkData | undefined} entry
 * @param {PlanView} view
 * @param {string | undefined} ownOrder
 * @param {() => Sibling[]} siblings
 */
function linkEditor(entry, view, ownOrder, siblings) {
  const link = typeof entry === 'string' ? { task: entry } : entry;
  const others = [...new Set([...view.orders.keys(), ...link?.order ? [link.order] : []])].filter(id => id !== ownOrder);
  const order = selectField('Of order', [['', 'This order'], ...others.map(id => /** @type {Choice} */ ([id, view.orderName(id)]))],
    link?.order);
  const known = () => (order.value() ? tasksOf(view, order.value()) : siblings());
  // A link may name a task that the shop does not have yet.
  const unknown = link && !known().some(each => each.key === link.task) ? [{ key: link.task, id: link.task, label: link.task }] : [];
  const candidates = () => [...known(), ...order.value() === (link?.order ?? '') ? unknown : []];
  /** @returns {Choice[]} */
  const choices = () => [['', 'Choose…'], ...candidates().map(({ key, label }) => /** @type {Choice} */ ([key, label]))];
  const task = selectField('Waits for', choices(), link?.task, { required: true });
  const type = selectField('How', TYPES, link?.type);
  const lag = numberField('Lag in hours', link?.lagHours, { signed: true });
  const clock = selectField('Lag passes', [['', 'In working time'], ['clock', 'On the clock']], link?.elapsed ? 'clock' : '');
  const refresh = () => task.offer(choices());
  order.control.onchange = () => task.offer(choices(), '');
  return {
    element: line(task, others.length > 0 && order, type, lag, clock),
    refresh,
    /** @returns {string | LinkData} */
    value() {
      const key = task.value();
      const id = candidates().find(each => each.key === key)?.id ?? key;
      const more = {
        order: order.value() || undefined,
        type: type.value() || undefined,
        lagHours: lag.value() || undefined,
        elapsed: Boolean(lag.value() && clock.value()) || undefined,
      };
      return Object.values(more).some(Boolean) ? { ...link, task: id, ...more } : id;
    },
  };
}

/**
 * What a task waits for.
 * @param {TaskData['after']} after
 * @param {PlanView} view
 * @param {string | undefined} order
 * @param {() => Sibling[]} siblings
 */
export function linksEditor(after, view, order, siblings) {
  /** @type {RowList<string | LinkData, ReturnType<typeof linkEditor>>} */
  const list = new RowList('Link', after ?? [], entry => linkEditor(entry, view, order, siblings), { add: 'Add a task to wait for' });
  return {
    element: el('div.links', null, list.element),
    refresh: () => list.rows.forEach(row => row.refresh()),
    value: () => list.value(),
  };
}

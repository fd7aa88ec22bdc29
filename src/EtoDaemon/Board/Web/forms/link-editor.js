import { say } from '../language/language.js';
import { numberField, selectField, UNCHOSEN } from './fields.js';
import { RowList } from './lists.js';

/** @typedef {{ key: string, id: string, label: string }} Sibling Another task of the same order. Its key outlasts a change of id. */

/** @type {Option[]} */
const TYPES = [
  ['', say('how.finish-start')],
  ['start-start', say('how.start-start')],
  ['finish-finish', say('how.finish-finish')],
  ['start-finish', say('how.start-finish')],
];

/** @param {PlanView} view @param {string} order @returns {Sibling[]} */
const tasksOf = (view, order) => [...view.tasks, ...view.plan.unplanned].filter(task => task.order === order)
  .map(task => ({ key: task.task, id: task.task, label: view.taskName(task) }));

/**
 * @param {string | LinkData | undefined} entry @param {PlanView} view
 * @param {string | undefined} ownOrder @param {() => Sibling[]} siblings
 * @returns {FormPart<string | LinkData>}
 */
function linkEditor(entry, view, ownOrder, siblings) {
  const link = typeof entry === 'string' ? { task: entry } : entry;
  /** @type {Option[]} */
  const others = [...new Set([...view.orders.keys(), ...link?.order ? [link.order] : []])].filter(id => id !== ownOrder)
    .map(id => [id, view.orderName(id)]);
  const order = selectField(say('link.order'), [['', say('link.thisOrder')], ...others], link?.order,
    { onText: () => (task.text.value = '') });
  const known = () => (order.value() ? tasksOf(view, order.value()) : siblings());
  // A link may name a task that the shop does not have yet.
  const unknown = link && !known().some(each => each.key === link.task) ? [{ key: link.task, id: link.task, label: link.task }] : [];
  const candidates = () => [...known(), ...order.value() === (link?.order ?? '') ? unknown : []];
  /** @returns {Option[]} */
  const choices = () => [UNCHOSEN, ...candidates().map(({ key, label }) => /** @type {Option} */ ([key, label]))];
  const task = selectField(say('link.task'), choices, link?.task, { required: true });
  const type = selectField(say('link.how'), TYPES, link?.type);
  const lag = numberField(say('link.lagHours'), link?.lagHours, { signed: true });
  const clock = selectField(say('link.passes'), [['', say('link.working')], ['clock', say('link.clock')]], link?.elapsed ? 'clock' : '');
  return {
    element: [task.element, others.length > 0 && order.element, type.element, lag.element, clock.element],
    value() {
      const key = task.value();
      const id = candidates().find(each => each.key === key)?.id ?? key;
      const more = {
        order: order.value() || undefined,
        type: /** @type {LinkData['type']} */ (type.value() || undefined),
        lagHours: lag.value() || undefined,
        elapsed: Boolean(lag.value() && clock.value()) || undefined,
      };
      return Object.values(more).some(Boolean) ? { ...link, task: id, ...more } : id;
    },
  };
}

/**
 * What a task waits for.
 * @param {TaskData['after']} after @param {PlanView} view @param {string | undefined} order @param {() => Sibling[]} siblings
 * @returns {RowList<string | LinkData>}
 */
export const linksEditor = (after, view, order, siblings) =>
  new RowList(['link', 'link.add'], after ?? [], entry => linkEditor(entry, view, order, siblings));

import { el } from '../common/dom.js';
import { draftOf } from './drafts.js';
import { Edit, editDraft, loadOrder, loadSetup } from './edit.js';
import { choicesField } from './fields.js';
import { taskEditor } from './task-editor.js';

/** @typedef {{ order: string, task: string }} TaskIds */

/** @type {Record<string, string>} */
const FIELD_NAMES = {
  after: 'its links',
  workHours: 'its work',
  modes: 'its work',
  minCrew: 'its crew',
  maxCrew: 'its crew',
  needs: 'its crew',
};

/**
 * @param {Situation} situation
 * @param {string} id
 * @param {string} [ownTask]
 * @returns {Promise<import('./task-editor.js').Surroundings & { order: OrderData }>}
 */
async function surroundingsOf({ shop, view }, id, ownTask) {
  const [{ setup }, { order }] = await Promise.all([loadSetup(shop), loadOrder(shop, id)]);
  const siblings = order.tasks.filter(({ task }) => task !== ownTask)
    .map(({ task, name }) => ({ key: task, id: task, label: view.taskName({ order: id, task, name }) }));
  return { view, setup, order, siblings: () => siblings };
}

/** @param {OrderData} order @param {string} id */
function taskIn(order, id) {
  const found = order.tasks.find(({ task }) => task === id);
  if (!found) {
    throw new Error(`Order ${order.order} has no task ${id} in the live plan.`);
  }
  return found;
}

/** @param {Situation} situation @param {TaskIds} ids @returns {Promise<Form>} */
export async function editTaskForm(situation, ids) {
  const { order, task } = ids;
  const surroundings = await surroundingsOf(situation, order, task);
  const stored = taskIn(surroundings.order, task);
  const editor = taskEditor(stored, surroundings);
  const edit = new Edit(stored, editor.value(), name => FIELD_NAMES[name] ?? `its ${name}`);
  const title = situation.view.fullName(ids);
  return {
    title: 'Edit a task',
    subtitle: title,
    verb: 'Save task',
    size: 'full',
    edits: JSON.stringify([order, task]),
    fields: editor.element,
    read() {
      const changes = edit.changes(editor.value());
      const event = { type: 'eto.task.changed', data: { order, task, ...changes } };
      return editDraft(`${title} changed: ${edit.describe(changes)}`, event, async () => {
        edit.check(changes, taskIn((await loadOrder(situation.shop, order)).order, task));
        return event;
      });
    },
  };
}

/** @param {Situation} situation @param {string} order @param {string} [reworked] The task to follow. @returns {Promise<Form>} */
export async function addTaskForm(situation, order, reworked) {
  const surroundings = await surroundingsOf(situation, order);
  const { view } = situation;
  const start = reworked === undefined ? {} : { name: `Rework: ${view.taskName({ order, task: reworked })}`, after: [reworked] };
  const editor = taskEditor(start, surroundings);
  /** @param {string} task */
  const isOpen = task => (view.find({ order, task })?.status ?? 'planned') === 'planned';
  const successors = surroundings.order.tasks.filter(({ after }) =>
    after?.some(link => (typeof link === 'string' ? link : !link.order && link.task) === reworked));
  const before = choicesField('Tasks that must wait for it',
    surroundings.siblings().filter(({ id }) => isOpen(id)).map(({ id, label }) => [id, label]),
    successors.map(({ task }) => task));
  return {
    title: reworked === undefined ? 'Add a task' : 'Report rework',
    subtitle: view.orderName(order),
    verb: reworked === undefined ? 'Add task' : 'Report rework',
    size: 'full',
    fields: [editor.element, before.element],
    read: () => draftOf(`${order} ${editor.label()} added`, 'task.added', { order, ...editor.value(), before: before.value() }),
  };
}

/** @param {Situation} situation @param {TaskIds} ids @returns {Form} */
export const removeTaskForm = ({ view }, { order, task }) => ({
  title: 'Remove a task',
  subtitle: view.fullName({ order, task }),
  verb: 'Remove task',
  fields: el('p', null, 'What waits for it will wait for the tasks before it instead.',
    view.find({ order, task })?.status === 'running' && ' It is running, so its crew becomes free.'),
  read: () => draftOf(`${view.fullName({ order, task })} removed`, 'task.removed', { order, task }),
});

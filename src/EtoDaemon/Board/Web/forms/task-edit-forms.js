import { html } from '../common/html.js';
import { say } from '../language/language.js';
import { draftOf } from './drafts.js';
import { Edit, editDraft, loadOrder, loadSetup } from './edit.js';
import { choicesField } from './fields.js';
import { doubtsAbout, taskEditor } from './task-editor.js';

/** @type {Record<string, TextKey>} */
const FIELD_NAMES = {
  name: 'task.name',
  after: 'task.links',
  workHours: 'work',
  modes: 'work',
  minCrew: 'crew',
  maxCrew: 'crew',
  needs: 'crew',
  equipment: 'equipment',
  handover: 'field.handover',
};

/** @param {Situation} situation @param {string} id @param {string} [ownTask] */
async function surroundingsOf({ shop, view }, id, ownTask) {
  const [{ setup }, { order }] = await Promise.all([loadSetup(shop), loadOrder(shop, id)]);
  const siblings = order.tasks.filter(({ task }) => task !== ownTask)
    .map(({ task, name }) => ({ key: task, id: task, label: view.taskName({ order: id, task, name }) }));
  return {
    view,
    setup,
    order: id,
    stored: order,
    equipment: () => Object.keys(order.equipment ?? {}),
    budgets: () => Object.keys(order.budgets ?? {}),
    siblings: () => siblings,
  };
}

/** @param {OrderData} order @param {string} id */
function taskIn(order, id) {
  const found = order.tasks.find(({ task }) => task === id);
  if (!found) {
    throw new Error(say('task.gone', { order: order.order, task: id }));
  }
  return found;
}

/** @param {Situation} situation @param {TaskIds} ids @returns {Promise<FormSpec>} */
export async function editTaskForm(situation, ids) {
  const { order, task } = ids;
  const surroundings = await surroundingsOf(situation, order, task);
  const stored = taskIn(surroundings.stored, task);
  const editor = taskEditor(stored, surroundings);
  const edit = new Edit(stored, editor.value(), FIELD_NAMES);
  const title = situation.view.fullName(ids);
  return {
    title: say('task.edit'),
    subtitle: title,
    verb: say('task.save'),
    size: 'full',
    edits: JSON.stringify([order, task]),
    fields: editor.element,
    read() {
      const changes = edit.changes(editor.value());
      const event = { type: 'eto.task.changed', data: { order, task, ...changes } };
      editor.checkPlaces();
      const draft = editDraft(edit.label(title, changes), event, async () => {
        edit.check(changes, taskIn((await loadOrder(situation.shop, order)).order, task));
        return event;
      });
      return Object.assign(draft, { doubts: doubtsAbout(editor.label(), changes) });
    },
  };
}

/** @param {Situation} situation @param {string} order @param {string} [reworked] The task to follow. @returns {Promise<FormSpec>} */
export async function addTaskForm(situation, order, reworked) {
  const surroundings = await surroundingsOf(situation, order);
  const { view } = situation;
  const start = reworked === undefined
    ? {}
    : { name: say('task.reworkOf', { task: view.taskName({ order, task: reworked }) }), after: [reworked] };
  const editor = taskEditor(start, surroundings);
  /** @param {string} task */
  const isOpen = task => (view.find({ order, task })?.status ?? 'planned') === 'planned';
  const successors = surroundings.stored.tasks.filter(({ after }) =>
    after?.some(link => (typeof link === 'string' ? link : !link.order && link.task) === reworked));
  const before = choicesField(say('task.successors'),
    surroundings.siblings().filter(({ id }) => isOpen(id)).map(({ id, label }) => [id, label]),
    successors.map(({ task }) => task));
  const verb = say(reworked === undefined ? 'do.addTask' : 'task.reportRework');
  return {
    title: verb,
    subtitle: view.orderName(order),
    verb,
    size: 'full',
    fields: [editor.element, before.element],
    read() {
      const task = editor.value();
      editor.checkPlaces();
      return {
        ...draftOf(say('eto.task.added', { what: `${order} ${editor.label()}` }), 'task.added', { order, ...task, before: before.value() }),
        doubts: doubtsAbout(editor.label(), task),
      };
    },
  };
}

/** @param {Situation} situation @param {TaskIds} ids @returns {FormSpec} */
export const removeTaskForm = ({ view }, ids) => ({
  title: say('do.removeTask'),
  subtitle: view.fullName(ids),
  verb: say('do.removeTask'),
  fields: html`<p>${say('task.removeHint')} ${view.find(ids)?.status === 'running' && say('task.removeRunning')}</p>`,
  read: () => draftOf(say('eto.task.removed', { what: view.fullName(ids) }), 'task.removed', { order: ids.order, task: ids.task }),
});

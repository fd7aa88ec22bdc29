import { button, buttons, h, html } from '../common/html.js';
import { because } from '../common/words.js';
import { cancelForm, editOrderForm, holdForm, resumeForm } from '../forms/order-forms.js';
import { pinForm } from '../forms/pin-form.js';
import { addTaskForm, editTaskForm, removeTaskForm } from '../forms/task-edit-forms.js';
import { completeForm, delayForm, pauseForm, progressForm, startForm, unpinForm } from '../forms/task-forms.js';
import { absenceForm, awayNow, editWorkerForm, leaveForm, overtimeForm, returnForm } from '../forms/worker-forms.js';
import { say } from '../language/language.js';
import { nextSteps } from './header.js';
import { historySection } from './history.js';
import { Menu } from './menu.js';
import { remediesSection } from './remedies.js';
import { taskFacts } from './task-facts.js';

/** @typedef {import('../panels/parts.js').Additions} Additions */

/** What the board adds to the panels. @param {Store} store @returns {import('../panels/parts.js').Editing} */
export const editingOf = store => ({
  task: (context, task) => taskAdditions(store, context, task),
  order: (context, order) => orderAdditions(store, context, order),
  worker: (context, worker) => workerAdditions(store, context, worker),
  unplanned: ids => unplannedAdditions(store, ids),
  nextSteps: view => nextSteps(store, view),
  equipment: () => store.lookups.equipment(),
});

/**
 * A button for each form, and a menu for those that are seldom needed.
 * @template T
 * @param {Store} store
 * @param {T} subject
 * @param {...[TextKey, false | undefined | ((situation: Situation, subject: T) => FormSpec | Promise<FormSpec>)][]} groups
 */
function actions(store, subject, ...groups) {
  const [often, seldom = []] = groups.map(forms =>
    forms.flatMap(([key, make]) => (make ? [button(say(key), () => store.open(situation => make(situation, subject)))] : [])));
  return buttons([often, seldom.length > 0 && h(Menu, { label: say('do.more'), items: seldom })]);
}

/** @param {Store} store @param {Context} context @param {Task} task @returns {Additions} */
function taskAdditions(store, context, task) {
  const planned = task.status === 'planned';
  const running = task.status === 'running';
  const open = planned || running;
  const stored = store.isStored(task.order);
  const facts = stored ? store.lookups.order(task.order) : undefined;
  const rework = (/** @type {Situation} */ situation) => addTaskForm(situation, task.order, task.task);
  return {
    actions: actions(store, task, [
      ['start', planned && startForm],
      ['do.complete', running && completeForm],
      ['progress', running && progressForm],
      ['do.delay', open && delayForm],
      ['do.pin', planned && ((situation, each) => pinForm(situation, each))],
      ['do.unpin', planned && task.pinned !== undefined && unpinForm],
      ['do.edit', open && stored && editTaskForm],
      ['do.rework', !open && stored && rework],
    ], [
      ['do.complete', planned && completeForm],
      ['progress', planned && progressForm],
      ['do.pause', running && pauseForm],
      ['do.changeCrew', running && !task.elapsed && startForm],
      ['do.rework', open && stored && rework],
      ['do.remove', open && removeTaskForm],
    ]),
    facts: facts && taskFacts(context, facts, task),
    history: stored && historySection(store, context.view, { order: task.order, task: task.task }),
  };
}

/** @param {Store} store @param {TaskIds} ids */
function unplannedAdditions(store, { order, task }) {
  const stored = store.isStored(order);
  const name = stored ? store.lookups.taskName({ order, task }) : undefined;
  return {
    name,
    actions: stored && buttons([
      button(say('do.editTask'), () => store.open(situation => editTaskForm(situation, { order, task, name })), 'link'),
      button(say('do.removeTask'), () => store.open(situation => removeTaskForm(situation, { order, task, name })), 'link'),
    ]),
  };
}

/** @param {Store} store @param {Context} context @param {PlanOrder} order @returns {Additions} */
function orderAdditions(store, { view }, order) {
  if (!store.isStored(order.order)) {
    return {};
  }
  const open = order.status !== 'done';
  const hold = store.lookups.order(order.order)?.hold;
  const held = hold?.until ? say('order.heldUntil', { time: view.when(hold.until) }) : say('order.held');
  return {
    actions: [
      hold && html`<p class="callout warning">${because(held, hold.reason)}</p>`,
      actions(store, order.order, [
        ['do.edit', open && editOrderForm],
        ['do.addTask', (situation, id) => addTaskForm(situation, id)],
        ['do.hold', open && holdForm],
        ['do.resume', hold && resumeForm],
        ['do.cancelOrder', open && cancelForm],
      ]),
    ],
    advice: !store.whatIf.value && remediesSection(store.remedies, view, order),
    history: historySection(store, view, { order: order.order }),
  };
}

/** @param {Store} store @param {Context} context @param {string} worker @returns {Additions} */
const workerAdditions = (store, { view, now }, worker) => ({
  actions: view.workers.has(worker) && actions(store, worker, [
    ['do.return', awayNow({ view, now }).includes(worker) && returnForm],
    ['do.absence', absenceForm],
    ['overtime', overtimeForm],
    ['do.edit', editWorkerForm],
  ], [['do.leave', leaveForm]]),
  history: historySection(store, view, { worker }),
});

import { button, el } from '../common/dom.js';
import { cancelForm, editOrderForm, holdForm, resumeForm } from '../forms/order-forms.js';
import { pinForm } from '../forms/pin-form.js';
import { addTaskForm, editTaskForm, removeTaskForm } from '../forms/task-edit-forms.js';
import { completeForm, delayForm, pauseForm, progressForm, startForm, unpinForm } from '../forms/task-forms.js';
import { absenceForm, awayNow, editWorkerForm, leaveForm, overtimeForm, returnForm } from '../forms/worker-forms.js';
import { menu } from './menu.js';
import { taskFacts } from './task-facts.js';

/** @typedef {import('../panels/parts.js').Context} Context */
/** @typedef {import('../panels/parts.js').Additions} Additions */

/**
 * @typedef {object} Desk What the board lends to its panels.
 * @property {import('./lookups.js').Lookups} lookups
 * @property {import('./history.js').History} history
 * @property {(make: MakeForm) => void} open
 * @property {(order: string) => boolean} isStored False for an order that only a what-if has.
 */

/**
 * A button for each form, and a menu for those that are seldom needed.
 * @template T
 * @param {Desk} desk
 * @param {T} subject
 * @param {...Record<string, false | undefined | ((situation: Situation, subject: T) => Form | Promise<Form>)>} groups
 */
function actions({ open }, subject, ...groups) {
  const [often, seldom = []] = groups.map(forms => Object.entries(forms)
    .flatMap(([label, make]) => (make ? [button(label, () => open(situation => make(situation, subject)))] : [])));
  return el('div.buttons', { 'data-key': 'actions' }, often, seldom.length > 0 && menu('More', () => seldom));
}

/** @param {Desk} desk @param {Context} context @param {Task} task @returns {Additions} */
export function taskAdditions(desk, context, task) {
  const [planned, running, stored] = [task.status === 'planned', task.status === 'running', desk.isStored(task.order)];
  const open = planned || running;
  const facts = stored ? desk.lookups.order(task.order) : undefined;
  const rework = (/** @type {Situation} */ situation) => addTaskForm(situation, task.order, task.task);
  return {
    actions: actions(desk, task, {
      Start: planned && startForm,
      Complete: running && completeForm,
      Progress: running && progressForm,
      Delay: open && delayForm,
      Pin: planned && ((situation, each) => pinForm(situation, each)),
      Unpin: planned && task.pinned !== undefined && unpinForm,
      Edit: open && stored && editTaskForm,
      Rework: !open && stored && rework,
    }, {
      Complete: planned && completeForm,
      Progress: planned && progressForm,
      Pause: running && pauseForm,
      'Change crew': running && !task.elapsed && startForm,
      Rework: open && stored && rework,
      Remove: open && removeTaskForm,
    }),
    facts: facts && taskFacts(context, facts, task),
    history: stored && desk.history.section(context.view, { order: task.order, task: task.task }),
  };
}

/** @param {Desk} desk @param {{ order: string, task: string }} ids */
export const unplannedActions = (desk, { order, task }) => desk.isStored(order) && el('div.buttons', null,
  button('Edit task', () => desk.open(situation => editTaskForm(situation, { order, task })), '.link'),
  button('Remove task', () => desk.open(situation => removeTaskForm(situation, { order, task })), '.link'));

/** @param {Desk} desk @param {Context} context @param {PlanOrder} order @returns {Additions} */
export function orderAdditions(desk, { view }, { order, status }) {
  const [stored, open] = [desk.isStored(order), status !== 'done'];
  const hold = stored ? desk.lookups.order(order)?.hold : undefined;
  return {
    actions: stored && [
      hold && el('p.callout.warning', { 'data-key': 'hold' },
        `On hold until ${hold.until ? view.time.full(Date.parse(hold.until), view.asOf) : 'it is resumed'}`,
        hold.reason ? `: ${hold.reason}` : '.'),
      actions(desk, order, {
        Edit: open && editOrderForm,
        'Add task': (situation, id) => addTaskForm(situation, id),
        Hold: open && holdForm,
        Resume: hold && resumeForm,
        'Cancel order': open && cancelForm,
      }),
    ],
    history: stored && desk.history.section(view, { order }),
  };
}

/** @param {Desk} desk @param {Context} context @param {string} worker @returns {Additions} */
export function workerAdditions(desk, { view, now }, worker) {
  return {
    actions: view.workers.has(worker) && actions(desk, worker, {
      Return: awayNow({ view, now }).includes(worker) && returnForm,
      Absence: absenceForm,
      Overtime: overtimeForm,
      Edit: editWorkerForm,
    }, { 'Leaves the shop': leaveForm }),
    history: desk.history.section(view, { worker }),
  };
}

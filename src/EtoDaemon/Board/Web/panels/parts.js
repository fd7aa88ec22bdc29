import { button, el } from '../common/dom.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {{ actions?: Child, advice?: Child, facts?: Child, history?: Child }} Additions */

/**
 * @typedef {object} Editing What the board adds to the panels, and a plan in a file lacks.
 * @property {(context: Context, task: Task) => Additions} task
 * @property {(context: Context, order: PlanOrder) => Additions} order
 * @property {(context: Context, worker: string) => Additions} worker
 * @property {(task: { order: string, task: string }) => Child} unplanned
 * @property {import('../gantt/pinning.js').AskToPin} pin
 * @property {(view: PlanView) => Child} nextSteps
 * @property {() => EquipmentFacts[]} equipment
 */

/**
 * @typedef {object} Context
 * @property {PlanView} view
 * @property {number} now
 * @property {import('./loads.js').Load[]} loads
 * @property {Editing} [editing]
 * @property {(task: Task) => void} select
 * @property {(grouping: string, key: string) => void} selectRow
 * @property {(name: string) => void} openTab
 * @property {() => void} redraw
 */

const MOST_ITEMS = 100;

/** @param {string} title @param {...Child} content */
export const section = (title, ...content) => el('section', { 'data-key': title }, el('h3', null, title), ...content);

/** @param {string} text */
export const note = text => el('p.note', null, text);

/** A list that stops at a length that someone would still read. @template T @param {T[]} items @param {(item: T) => Child} draw */
export function list(items, draw, most = MOST_ITEMS) {
  return el('ul.items', null,
    items.slice(0, most).map(item => el('li', null, draw(item))),
    items.length > most && el('li.note', null, `and ${(items.length - most).toLocaleString('en')} more`));
}

/** Terms and values; a pair without a value is left out. @param {[string, Child][]} pairs */
export const facts = pairs => el('dl.facts', null, pairs.map(([term, value]) => value && [el('dt', null, term), el('dd', null, value)]));

/** A task's name, which selects it if it is in the plan. @param {Context} context @param {{ order?: string, task?: string }} ids */
export function taskLink({ view, select }, ids) {
  const task = view.find(ids);
  return task
    ? el('button.link', { type: 'button', 'data-key': task.key, onclick: () => select(task) }, `${task.order} ${task.title}`)
    : el('strong', null, ids.order && ids.task ? view.fullName({ ...ids, order: ids.order, task: ids.task }) : ids.order);
}

/** @param {Context} context @param {string} order */
export const orderLink = ({ view, selectRow }, order) => button(view.orderName(order), () => selectRow('order', order), '.link');

/** Each name selects its worker. @param {Context} context @param {string[]} workers @param {(worker: string) => Child} [remark] */
export const crewLinks = ({ view, selectRow }, workers, remark) => workers.map((worker, index) =>
  [index > 0 && ', ', button(view.workerName(worker), () => selectRow('worker', worker), '.link'), remark?.(worker)]);

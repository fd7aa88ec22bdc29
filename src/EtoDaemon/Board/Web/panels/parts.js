import { button, html, mark, note } from '../common/html.js';
import { missesItsDate, standing } from '../common/words.js';
import { say } from '../language/language.js';
import { isAtRisk } from './risk.js';

/** @typedef {{ actions?: Content, advice?: Content, facts?: Content, history?: Content }} Additions */

/**
 * @typedef {object} Editing What the board adds to the panels, and a plan in a file lacks.
 * @property {(context: Context, task: Task) => Additions} task
 * @property {(context: Context, order: PlanOrder) => Additions} order
 * @property {(context: Context, worker: string) => Additions} worker
 * @property {(task: TaskIds) => { name?: string, actions: Content }} unplanned
 * @property {(view: PlanView) => Content} nextSteps
 * @property {() => EquipmentFacts[]} equipment
 */

const MOST_ITEMS = 100;

/** @param {string} title @param {...Content} content */
export const section = (title, ...content) => html`<section key=${title}><h3>${title}</h3>${content}</section>`;

export const none = () => note(say('none'));

/** @param {Content} kind @param {string} title @param {Content} state */
export const heading = (kind, title, state) => html`<header class="task-head">${note(kind)}<h2>${title}</h2>${state}</header>`;

/** A list that stops at a length that someone would still read. @template T @param {T[]} items @param {(item: T) => Content} draw */
export const list = (items, draw, most = MOST_ITEMS) => items.length > 0 && html`
  <ul class="items">
    ${items.slice(0, most).map(item => html`<li>${draw(item)}</li>`)}
    ${items.length > most && html`<li class="note">${say('andMore', { count: items.length - most })}</li>`}
  </ul>`;

/** Terms and values; a pair without a value is left out. @param {[string, Content][]} pairs */
export const facts = pairs =>
  html`<dl class="facts">${pairs.map(([term, value]) => value && html`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;

/** A task's name, which selects it if it is in the plan. @param {Context} context @param {Partial<TaskIds> & { name?: string }} ids */
export function taskLink({ view, gantt }, { order, task, name }) {
  const planned = view.find({ order, task });
  return planned
    ? button(view.fullName(planned), () => gantt.select(planned), 'link')
    : html`<strong>${order && task ? view.fullName({ order, task, name }) : order}</strong>`;
}

/** @param {Context} context @param {string} order */
export const orderLink = ({ view, gantt }, order) => button(view.orderName(order), () => gantt.selectRow('order', order), 'link');

/** Each name selects its worker. @param {Context} context @param {string[]} workers @param {(worker: string) => Content} [remark] */
export const crewLinks = ({ view, gantt }, workers, remark) => workers.map((worker, index) =>
  [index > 0 && say('comma'), button(view.workerName(worker), () => gantt.selectRow('worker', worker), 'link'), remark?.(worker)]);

/** How it stands against its due date, in the colour of its risk. @param {PlanOrder} order */
export const standingOf = order => html`
  <span class=${missesItsDate(order) ? 'late' : isAtRisk(order) ? 'caution' : 'note'}>
    ${isAtRisk(order) && mark('warning')}${standing(order)}
  </span>`;

import { el } from '../common/dom.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {{ view: PlanView, select: (task: Task) => void }} Context */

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
    : el('strong', null, [ids.order, ids.task].filter(Boolean).join(' '));
}

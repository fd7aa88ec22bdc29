import { el, mark } from '../common/dom.js';
import { count, fromCode, standing } from '../common/words.js';
import { facts, list, note, section, taskLink } from './parts.js';
import { unplannedList } from './problems.js';
import { chance, isAtRisk, isLate } from './risk.js';

/** @typedef {import('./parts.js').Context} Context */

/** The lists that are unfolded. @type {Set<string>} */
const unfolded = new Set();

/** @param {Context} context @param {string} key @param {string} label @param {() => Child} content */
function foldedList(context, key, label, content) {
  const open = unfolded.has(key);
  const onclick = () => {
    unfolded[open ? 'delete' : 'add'](key);
    context.redraw();
  };
  return el('div', { 'data-key': key }, el('button.link', { type: 'button', 'aria-expanded': String(open), onclick }, label),
    open && content());
}

/** The dates that an order may be done by. @param {Context} context @param {Forecast} forecast */
export function forecastFacts({ view }, { p50, p80, p95, onTime }) {
  /** @param {string} instant */
  const by = instant => `Done by ${view.time.full(Date.parse(instant), view.asOf)}`;
  return facts([
    ['On time', onTime !== undefined && `${chance(onTime)} likely`],
    ['50% likely', by(p50)],
    ['80% likely', by(p80)],
    ['95% likely', by(p95)],
  ]);
}

/** An order against its due date, and the chain of tasks that sets its end. @param {Context} context @param {PlanOrder} order */
export function orderPanel(context, order) {
  const { view } = context;
  const added = context.editing?.order(context, order);
  const tasks = view.tasks.filter(task => task.order === order.order);
  const unplanned = view.plan.unplanned.filter(task => task.order === order.order);
  /** @param {string | undefined} instant */
  const when = instant => instant && view.time.full(Date.parse(instant), view.asOf);
  return [
    el('header.task-head', { 'data-key': 'head' },
      el('p.note', null, 'Order'),
      el('h2', null, view.orderName(order.order)),
      el('p', { class: [isLate(order) ? 'late' : isAtRisk(order) ? 'caution' : 'note'] }, isAtRisk(order) && mark('warning'),
        fromCode(standing(order)))),
    added?.actions,
    section('Dates', facts([
      ['Due', when(order.due)],
      [order.status === 'done' ? 'Ended' : 'Planned end', order.status !== 'incomplete' && when(order.end)],
      ['Not before', when(order.release)],
      ['Weight', order.weight !== 1 && `${order.weight}`],
    ])),
    added?.advice,
    order.forecast && section('Forecast', forecastFacts(context, order.forecast)),
    unplanned.length > 0 && section('Unplanned tasks', unplannedList(context, unplanned)),
    tasks.length > 0 && section('Tasks',
      order.chain && foldedList(context, `chain ${order.order}`,
        `${order.lateHours > 0 ? 'Why it is late' : 'Why it ends the plan'}: a chain of ${count(order.chain.length, 'task')}`,
        () => el('ol.chain', null, order.chain?.map(link =>
          el('li', null, taskLink(context, link), note(view.find(link)?.waitsFor?.message ?? ''))))),
      foldedList(context, `tasks ${order.order}`,
        `${count(tasks.length, 'task')}, ${tasks.filter(task => task.status === 'done').length} done`,
        () => list(tasks, task => el('div.spread', null, taskLink(context, task),
          el('span.note', null, task.status === 'planned' ? view.time.day(task.from, view.asOf) : task.status))))),
    added?.facts,
    added?.history,
  ];
}

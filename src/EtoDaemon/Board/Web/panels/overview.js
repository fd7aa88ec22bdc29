import { button, el, mark } from '../common/dom.js';
import { naturally } from '../common/names.js';
import { groupBy } from '../common/plan-view.js';
import { count, standing } from '../common/words.js';
import { loadChart } from './load-panel.js';
import { busiest } from './loads.js';
import { list, note, orderLink, section } from './parts.js';
import { byRisk, chance, isAtRisk, isLate } from './risk.js';

/** @typedef {import('./parts.js').Context} Context */

// More would push the bottleneck off the screen.
const MOST_AT_RISK = 5;
const MOST_CAUSES = 3;
/** What a task can wait for beside the work before it. @type {Record<string, string>} */
const CAUSES = { crew: 'people', 'floor-space': 'floor space', parts: 'parts', release: 'a release', hold: 'a hold', pin: 'a pin' };

/** Which orders are at risk, and what holds them back. @param {Context} context */
export function overviewPanel(context) {
  const { view } = context;
  const { orders, learnt } = view.plan;
  if (!orders.length) {
    return note('There are no orders yet.');
  }
  const atRisk = orders.filter(isAtRisk).sort(byRisk);
  const others = orders.filter(order => !isAtRisk(order)).sort((a, b) => naturally(a.order, b.order));
  const [tightest] = busiest(context.loads);
  /** @param {string} title @param {PlanOrder[]} some */
  const orderSection = (title, some) => some.length > 0 && section(title, list(some, order => orderItem(context, order), Infinity));
  return [
    orderSection('Orders at risk', atRisk.slice(0, MOST_AT_RISK)) || section('Orders at risk', el('p.good', null, mark('done'), 'None.')),
    atRisk.length > MOST_AT_RISK && note(`${atRisk.length - MOST_AT_RISK} more are listed below.`),
    tightest && section('Bottleneck', loadChart(view, tightest), waits(context, atRisk),
      el('p', null, button('All loads over time', () => context.openTab('Load'), '.link'))),
    orderSection('More orders at risk', atRisk.slice(MOST_AT_RISK)),
    orderSection('Other orders', others.filter(order => order.status !== 'done')),
    learnt && section('What the forecasts rest on', el('p', null, learnt.summary.replace(/^./, first => first.toUpperCase()))),
    orderSection('Done', others.filter(order => order.status === 'done')),
  ];
}

/** @param {Context} context @param {PlanOrder} order */
function orderItem(context, order) {
  const { view } = context;
  const { forecast } = order;
  /** @param {string} instant */
  const day = instant => view.time.day(Date.parse(instant), view.asOf);
  const end = order.end && order.status !== 'incomplete' && `${order.status === 'done' ? 'ended' : 'planned for'} ${day(order.end)}`;
  return [
    el('div.spread', null, orderLink(context, order.order),
      el('span', { class: [isLate(order) ? 'late' : isAtRisk(order) ? 'caution' : 'note'] }, isAtRisk(order) && mark('warning'),
        standing(order))),
    note([order.due && `due ${day(order.due)}`, end].filter(Boolean).join(', ').replace(/^./, first => first.toUpperCase())),
    forecast && note([
      forecast.onTime !== undefined && `${chance(forecast.onTime)} likely on time`,
      `80% likely by ${day(forecast.p80)}`,
    ].filter(Boolean).join(', ')),
  ];
}

/** What the critical chains wait for, which a load over the whole plan can hide. @param {Context} context @param {PlanOrder[]} atRisk */
function waits({ view }, atRisk) {
  const critical = new Set(atRisk.flatMap(order => order.chain?.flatMap(link => view.find(link) ?? []) ?? []));
  const causes = groupBy([...critical], ({ waitsFor }) =>
    [(waitsFor?.kind === 'equipment' ? waitsFor.resource : CAUSES[waitsFor?.kind ?? '']) ?? []].flat());
  const most = [...causes].sort(([, a], [, b]) => b.length - a.length).slice(0, MOST_CAUSES);
  return most.length > 0 && el('p', null, 'On the critical chains of these orders, ',
    most.map(([cause, { length }], index) => `${index ? length : count(length, 'task waits', 'tasks wait')} for ${cause}`).join(', '), '.');
}

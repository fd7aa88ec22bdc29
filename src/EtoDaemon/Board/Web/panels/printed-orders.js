import { el } from '../common/dom.js';
import { naturally } from '../common/names.js';
import { outlook } from './risk.js';

/** Every order with its dates, for paper. @param {import('../common/plan-view.js').PlanView} view */
export function printedOrders(view) {
  /** @param {string | undefined} instant */
  const when = instant => instant && view.time.full(Date.parse(instant));
  return el('table.printed-orders', null,
    el('thead', null, el('tr', null,
      ['Order', 'Due', 'Planned end', '80% likely by', 'Standing'].map(heading => el('th', { scope: 'col' }, heading)))),
    el('tbody', null, [...view.plan.orders].sort((a, b) => naturally(a.order, b.order)).map(order => el('tr', null,
      [view.orderName(order.order), when(order.due), order.status !== 'incomplete' && when(order.end),
        when(order.forecast?.p80), outlook(order)]
        .map(cell => el('td', null, cell))))));
}

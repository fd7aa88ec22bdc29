import { html, tableParts } from '../common/html.js';
import { naturally } from '../common/names.js';
import { say } from '../language/language.js';
import { outlook } from './risk.js';

/** Every order with its dates, for paper. @param {PlanView} view @param {string} caption */
export function printedOrders(view, caption) {
  /** @param {string | undefined} instant */
  const when = instant => instant && view.time.full(Date.parse(instant));
  const headings = [say('order'), say('dueDate'), say('plannedEnd'), say('print.p80'), say('print.standing')];
  const rows = [...view.plan.orders].sort((a, b) => naturally(a.order, b.order)).map(order =>
    [view.orderName(order.order), when(order.due), order.status !== 'incomplete' && when(order.end), when(order.forecast?.p80),
      outlook(order)]);
  return html`<table class="printed-orders">${tableParts(headings, rows, caption)}</table>`;
}

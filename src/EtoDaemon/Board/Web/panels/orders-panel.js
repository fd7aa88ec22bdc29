import { button, el, mark } from '../common/dom.js';
import { count, standing } from '../common/words.js';
import { note, taskLink } from './parts.js';

/** The orders whose chains are unfolded. @type {Set<string>} */
const unfolded = new Set();

/**
 * Every order, the late ones first, with the chain of tasks that sets its end.
 * @param {import('./parts.js').Context} context
 * @param {() => void} redraw
 * @param {((order: PlanOrder) => void) | undefined} change
 */
export function ordersPanel(context, redraw, change) {
  const { view } = context;
  /** @param {string} instant */
  const day = instant => view.time.day(Date.parse(instant), view.asOf);
  const orders = [...view.plan.orders].sort((a, b) => Number(a.status === 'done') - Number(b.status === 'done') || b.lateHours - a.lateHours);
  if (!orders.length) {
    return note('There are no orders yet.');
  }
  return el('ul.items', null, orders.map((order) => {
    const troubled = order.lateHours > 0 || order.status === 'incomplete';
    const open = unfolded.has(order.order);
    const fold = () => {
      unfolded[open ? 'delete' : 'add'](order.order);
      redraw();
    };
    return el('li', { 'data-key': order.order },
      el('div.spread', null,
        el('strong', null, [order.order, order.name].filter(Boolean).join(' · ')),
        el('span', { class: [troubled ? 'late' : 'note'] }, troubled && mark('warning'), standing(order))),
      el('div.spread', null,
        note([order.end && `Ends ${day(order.end)}`, order.due && `due ${day(order.due)}`].filter(Boolean).join(', ')),
        change && order.status !== 'done' && button('Change', () => change(order), '.link')),
      order.chain && el('button.link', { type: 'button', 'aria-expanded': String(open), onclick: fold },
        `${order.lateHours > 0 ? 'Why it is late' : 'Why it ends the plan'}: a chain of ${count(order.chain.length, 'task')}`),
      open && el('ol.chain', null, order.chain?.map(link => el('li', null,
        taskLink(context, link), note(view.find(link)?.waitsFor?.message ?? '')))));
  }));
}

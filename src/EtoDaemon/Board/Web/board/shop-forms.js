import { el } from '../common/dom.js';
import { DAY } from '../common/shop-time.js';
import { field, numberField, timeField } from './fields.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {import('./dialog.js').Form} Form */

/** @param {PlanView} view @param {number} now @returns {Form} */
export function absenceForm(view, now) {
  const worker = /** @type {HTMLSelectElement} */ (el('select', { required: true },
    el('option', { value: '' }, 'Choose…'),
    view.plan.workers.map(each => el('option', { value: each.worker }, `${view.workerName(each.worker)} (${each.grade})`))));
  const from = timeField(view, 'Away from', now);
  const until = timeField(view, 'Back at', view.time.instant(view.time.midnight(now) + DAY));
  return {
    title: 'Report an absence',
    verb: 'Report absence',
    fields: [field('Worker', worker), from.element, until.element],
    read() {
      if (until.text() <= from.text()) {
        throw new Error('“Back at” must be after “Away from”.');
      }
      return {
        label: `${view.workerName(worker.value)} away from ${from.text().replace('T', ' ')} until ${until.text().replace('T', ' ')}`,
        events: [{ type: 'eto.worker.absent', data: { worker: worker.value, from: from.value(), until: until.value() } }],
      };
    },
  };
}

/** @param {PlanView} view @param {PlanOrder} order @returns {Form} */
export function orderForm(view, order) {
  const due = timeField(view, 'Due', order.due ? Date.parse(order.due) : undefined);
  const weight = numberField('Weight', 'An hour late counts this many times', order.weight);
  return {
    title: 'Change an order',
    subtitle: [order.order, order.name].filter(Boolean).join(' · '),
    verb: 'Change order',
    fields: [due.element, weight.element],
    read() {
      const data = { due: due.typed(), weight: weight.value() === order.weight ? undefined : weight.value() };
      const what = [data.due && `due ${due.text().replace('T', ' ')}`, data.weight !== undefined && `weight ${data.weight}`].filter(Boolean);
      if (!what.length) {
        throw new Error('Change the due date or the weight first.');
      }
      return { label: `${order.order} ${what.join(', ')}`, events: [{ type: 'eto.order.changed', data: { order: order.order, ...data } }] };
    },
  };
}

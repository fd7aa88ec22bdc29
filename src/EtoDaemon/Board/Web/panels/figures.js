import { el, mark } from '../common/dom.js';
import { count, hours } from '../common/words.js';
import { busiest, percent } from './loads.js';
import { isAtRisk, isLate } from './risk.js';

/** The plan in four figures. @param {import('./parts.js').Context} context */
export function figures({ view, loads }) {
  const { plan, time } = view;
  const open = plan.orders.filter(order => order.status !== 'done');
  const late = open.filter(order => order.lateHours > 0);
  const atRisk = open.filter(isAtRisk).length;
  const incomplete = open.filter(order => order.status === 'incomplete').length;
  const tasks = ['unplanned', 'running', 'planned', 'done'].flatMap((status) => {
    const number = status === 'unplanned' ? plan.unplanned.length : view.tasks.filter(task => task.status === status).length;
    return number ? [count(number, status, status)] : [];
  });
  const [tightest] = busiest(loads);
  /** @param {string} term @param {Child} value @param {string} detail @param {string | false} [tone] */
  const figure = (term, value, detail, tone) =>
    el('div', null, el('dt', null, term), el('dd', null, el('strong', { class: [tone] }, tone && mark('warning'), value), detail));
  return [
    figure('Orders at risk', `${atRisk} of ${open.length}`,
      [
        late.length && `${late.length} late, ${hours(late.reduce((sum, order) => sum + order.lateHours, 0))} in all`,
        incomplete && `${incomplete.toLocaleString('en')} not fully planned`,
      ].filter(Boolean).join(', '), open.some(isLate) ? 'late' : atRisk > 0 && 'caution'),
    tightest && figure('Bottleneck', tightest.name, `${tightest.kind}, ${percent(tightest.utilisation)} busy`),
    open.length > 0 && figure('Plan ends', time.day(view.end, view.asOf),
      `${hours(plan.makespanHours)} to go, lower bound ${hours(plan.lowerBoundHours)}`),
    figure('Tasks', tasks[0] ?? 'None', tasks.slice(1).join(', '), plan.unplanned.length > 0 && 'late'),
  ];
}

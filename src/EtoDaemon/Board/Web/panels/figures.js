import { el, mark } from '../common/dom.js';
import { count, hours } from '../common/words.js';

/** The plan in four figures. @param {import('../common/plan-view.js').PlanView} view */
export function figures(view) {
  const { plan, time } = view;
  const open = plan.orders.filter(order => order.status !== 'done');
  const late = open.filter(order => order.lateHours > 0);
  const incomplete = open.filter(order => order.status === 'incomplete').length;
  const tasks = ['unplanned', 'running', 'planned', 'done'].flatMap((status) => {
    const number = status === 'unplanned' ? plan.unplanned.length : view.tasks.filter(task => task.status === status).length;
    return number ? [count(number, status, status)] : [];
  });
  const busiest = [...plan.grades].sort((a, b) => b.utilisation - a.utilisation).at(0);
  /** @param {string} term @param {Child} value @param {string} detail @param {boolean} [bad] */
  const figure = (term, value, detail, bad) =>
    el('div', null, el('dt', null, term), el('dd', null, el('strong', { class: [bad && 'late'] }, bad && mark('warning'), value), detail));
  return [
    figure('Plan ends', time.day(view.end, view.asOf), `${hours(plan.makespanHours)} to go, lower bound ${hours(plan.lowerBoundHours)}`),
    figure('Late orders', `${late.length} of ${open.length}`,
      [
        late.length && `${hours(late.reduce((sum, order) => sum + order.lateHours, 0))} in all`,
        incomplete && `${incomplete.toLocaleString('en')} not fully planned`,
      ].filter(Boolean).join(', '), late.length + incomplete > 0),
    figure('Tasks', tasks[0] ?? 'None', tasks.slice(1).join(', '), plan.unplanned.length > 0),
    busiest && figure('Highest load', `${Math.round(busiest.utilisation * 100)}%`, busiest.grade),
  ];
}

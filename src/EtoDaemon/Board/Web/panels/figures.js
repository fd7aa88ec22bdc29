import { classes, html, mark } from '../common/html.js';
import { clauses, endsLate, missesItsDate } from '../common/words.js';
import { hours, percent, say } from '../language/language.js';
import { busiest } from './loads.js';
import { isAtRisk } from './risk.js';

/** @param {string} term @param {string} value @param {string} detail @param {string | false} [tone] */
const figure = (term, value, detail, tone) =>
  html`<div><dt>${term}</dt><dd><strong class=${classes(tone)}>${tone && mark('warning')}${value}</strong>${detail}</dd></div>`;

/** The plan in four figures. @param {Context} context */
export function figures({ view, loads }) {
  const { plan } = view;
  const open = plan.orders.filter(order => order.status !== 'done');
  const late = open.filter(endsLate);
  const lateHours = late.reduce((sum, order) => sum + order.lateHours, 0);
  const atRisk = open.filter(isAtRisk).length;
  const incomplete = open.filter(order => order.status === 'incomplete').length;
  const tasks = /** @type {const} */ (['unplanned', 'running', 'planned', 'done']).flatMap((status) => {
    const count = status === 'unplanned' ? plan.unplanned.length : view.tasks.filter(task => task.status === status).length;
    return count ? [say(`figure.${status}`, { count })] : [];
  });
  const [tightest] = busiest(loads);
  return [
    figure(say('risks'), say('partOf', { part: atRisk, whole: open.length }), clauses([
      late.length && say('figure.late', { count: late.length }),
      lateHours && say('figure.inAll', { time: hours(lateHours) }),
      incomplete && say('figure.incomplete', { count: incomplete }),
    ]), open.some(missesItsDate) ? 'late' : atRisk > 0 && 'caution'),
    tightest && figure(say('bottleneck'), tightest.name, say(`busy.${tightest.kind}`, { share: percent(tightest.utilisation) })),
    open.length > 0 && figure(say('figure.end'), view.day(view.end), clauses([
      say('toGo', { time: hours(plan.makespanHours) }),
      say('figure.bound', { time: hours(plan.lowerBoundHours) }),
    ])),
    figure(say('tasksTitle'), tasks[0] ?? say('noRisks'), clauses(tasks.slice(1)), plan.unplanned.length > 0 && 'late'),
  ];
}

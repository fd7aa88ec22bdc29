import { button, html, mark, note, spread } from '../common/html.js';
import { naturally } from '../common/names.js';
import { groupBy } from '../common/plan-view.js';
import { capitalised, clauses } from '../common/words.js';
import { say, sayIfKnown } from '../language/language.js';
import { loadChart } from './load-panel.js';
import { busiest } from './loads.js';
import { list, orderLink, section, standingOf } from './parts.js';
import { byRisk, chanceOnTime, isAtRisk } from './risk.js';

// More would push the bottleneck off the screen.
const MOST_AT_RISK = 5;
const MOST_CAUSES = 3;

/** Which orders are at risk, and what holds them back. @param {Context} context */
export function overviewPanel(context) {
  const { view } = context;
  const { orders, learnt } = view.plan;
  if (!orders.length) {
    return note(say('overview.empty'));
  }
  const atRisk = orders.filter(isAtRisk).sort(byRisk);
  const others = orders.filter(order => !isAtRisk(order)).sort((a, b) => naturally(a.order, b.order));
  const [tightest] = busiest(context.loads);
  /** @param {string} title @param {PlanOrder[]} some */
  const orderSection = (title, some) => some.length > 0 && section(title, list(some, order => orderItem(context, order), Infinity));
  return [
    orderSection(say('risks'), atRisk.slice(0, MOST_AT_RISK))
    || section(say('risks'), html`<p class="good">${mark('done')}${say('none')}</p>`),
    atRisk.length > MOST_AT_RISK && note(say('overview.below', { count: atRisk.length - MOST_AT_RISK })),
    tightest && section(say('bottleneck'), loadChart(view, tightest), waits(view, atRisk),
      html`<p>${button(say('overview.loads'), () => context.openTab('load'), 'link')}</p>`),
    orderSection(say('overview.moreRisks'), atRisk.slice(MOST_AT_RISK)),
    orderSection(say('overview.others'), others.filter(order => order.status !== 'done')),
    learnt && section(say('overview.learnt'), html`<p>${capitalised(learnt.summary)}</p>`),
    orderSection(say('status.done'), others.filter(order => order.status === 'done')),
  ];
}

/** @param {Context} context @param {PlanOrder} order */
function orderItem(context, order) {
  const { view } = context;
  const { forecast, due, end, status } = order;
  return [
    spread(orderLink(context, order.order), standingOf(order)),
    note(capitalised(clauses([
      due && say('due', { time: view.day(due) }),
      end && status !== 'incomplete' && say(status === 'done' ? 'overview.ended' : 'overview.planned', { time: view.day(end) }),
    ]))),
    forecast && note(clauses([chanceOnTime(forecast), say('overview.p80', { time: view.day(forecast.p80) })])),
  ];
}

/** What the critical chains wait for, which a load over the whole plan can hide. @param {PlanView} view @param {PlanOrder[]} atRisk */
function waits(view, atRisk) {
  const critical = new Set(atRisk.flatMap(order => order.chain?.flatMap(link => view.find(link) ?? []) ?? []));
  const causes = groupBy([...critical], ({ waitsFor }) =>
    [(waitsFor?.kind === 'equipment' ? waitsFor.resource : sayIfKnown(`cause.${waitsFor?.kind}`)) ?? []].flat());
  const most = [...causes].sort(([, a], [, b]) => b.length - a.length).slice(0, MOST_CAUSES)
    .map(([cause, tasks]) => say('overview.wait', { count: tasks.length, cause }));
  return most.length > 0 && html`<p>${say('overview.waits', { waits: clauses(most) })}</p>`;
}

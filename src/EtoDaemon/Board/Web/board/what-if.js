import { post, reply, shopUrl } from '../common/api.js';
import { button, el, mark } from '../common/dom.js';
import { PlanView } from '../common/plan-view.js';
import { hours, standing, tally } from '../common/words.js';
import { eventsOfAll } from '../forms/drafts.js';
import { orderShifts, orderStates, taskShifts } from '../panels/changes.js';
import { forecastFacts } from '../panels/order-panel.js';
import { list, note, section, taskLink } from '../panels/parts.js';

/**
 * @typedef {object} WhatIf
 * @property {Draft[]} drafts The reports that were tried.
 * @property {PlanView} view Their plan.
 * @property {PlanView} base The plan without them, made with the same effort.
 * @property {PlanView} live The live plan at that time.
 * @property {{ lateHours: number } | undefined} effect
 */

const MOST_TASKS = 30;
// Long enough for the browser to have begun the download.
const FILE_KEPT = 60_000;

/** @param {PlanView} live @param {Draft[]} drafts @param {AbortSignal} [signal] @returns {Promise<WhatIf>} */
export async function tryOut(live, drafts, signal) {
  const { shop } = live.plan;
  const { baseline, effect, ...plan } = await post(shopUrl(shop, 'what-if'), eventsOfAll(shop, drafts), signal);
  return { drafts, live, effect, base: baseline ? new PlanView(baseline) : live, view: new PlanView(plan) };
}

/** Saves the very plan that is shown. @param {WhatIf} whatIf @param {string} extension */
export async function exportWhatIf({ view: { plan } }, extension) {
  const body = JSON.stringify({ ...plan, changes: [] });
  const response = await reply(shopUrl(plan.shop, `what-if.${extension}`), { method: 'POST', body });
  const href = URL.createObjectURL(await response.blob());
  el('a', { href, download: `${plan.shop}-what-if.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), FILE_KEPT);
}

/**
 * What was tried, who gains and who suffers.
 * @param {import('../panels/parts.js').Context} context
 * @param {WhatIf} whatIf
 * @param {{ remove: (draft: Draft) => void, reopen: (draft: Draft) => (() => void) | undefined }} actions
 */
export function whatIfPanel(context, { drafts, view, base, effect }, { remove, reopen }) {
  const { plan } = view;
  const added = plan.orders.filter(order => !base.orders.has(order.order));
  /** @param {string} kind */
  const shifts = kind => orderShifts(context, plan.changes.filter(change => change.kind === kind && change.hours));
  const [lost, regained] = ['order-incomplete', 'order-plannable']
    .map(kind => orderStates(plan.changes.filter(change => change.kind === kind)));
  const known = new Set([...base.plan.warnings, ...base.plan.unplanned].map(problem => JSON.stringify(problem)));
  const problems = [...plan.unplanned, ...plan.warnings].filter(problem => !known.has(JSON.stringify(problem)));
  const lateness = effect?.lateHours ?? plan.lateHours - base.plan.lateHours;
  /** @param {PlanView} of */
  const end = of => view.time.full(of.end, view.asOf);
  const totals = [
    view.end === base.end ? `The plan would still end ${end(view)}. ` : `The plan would end ${end(view)} instead of ${end(base)}. `,
    lateness === 0 ? 'Total lateness stays as it is.' : `Total lateness ${lateness > 0 ? 'rises' : 'falls'} by ${hours(lateness)}.`,
  ];
  return [
    section('What if', list(drafts, (draft) => {
      const change = reopen(draft);
      return el('div.spread', null, el('strong', null, draft.label),
        el('div.buttons', null, change && button('Change', change, '.link'),
          drafts.length > 1 && button('Remove', () => remove(draft), '.link')));
    })),
    el('p.callout', { 'data-key': 'verdict' },
      lost || regained || added.some(order => order.status === 'incomplete')
        ? 'Not the same work could be planned, so the end and the total lateness do not compare.'
        : totals.join('')),
    base.plan.changes.some(change => change.task === undefined && change.hours) && el('p.note', { 'data-key': 'baseline' },
      'This compares with a plan that had the same search without these reports, so its dates can differ from the live plan\'s.'),
    problems.length > 0 && section('New problems', list(problems, problem => [
      mark('warning'), taskLink(context, problem), note('reason' in problem ? problem.reason : problem.message)])),
    added.length > 0 && section('New orders', list(added, order => [
      el('div.spread', null, el('strong', null, order.order), el('span', { class: [order.lateHours > 0 && 'late'] }, standing(order))),
      order.end && order.status !== 'incomplete' && note(`Could be delivered ${view.time.full(Date.parse(order.end), view.asOf)}`),
      order.forecast && forecastFacts(context, order.forecast),
    ])),
    section('Who suffers', lost, shifts('order-later') || (!lost && note('No order ends later.'))),
    section('Who gains', regained, shifts('order-earlier') || (!regained && note('No order ends earlier.'))),
    section('Tasks', note(tally(plan.changes).join(', ') || 'No task moves.'), taskShifts(context, MOST_TASKS)),
  ];
}

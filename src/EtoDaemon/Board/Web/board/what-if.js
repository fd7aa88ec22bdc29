import { post, reply, shopUrl } from '../common/api.js';
import { button, buttons, html, mark, note, spread } from '../common/html.js';
import { PlanView } from '../common/plan-view.js';
import { tally } from '../common/words.js';
import { eventsOfAll } from '../forms/drafts.js';
import { hours, say } from '../language/language.js';
import { orderShifts, orderStates, taskShifts } from '../panels/changes.js';
import { forecastFacts } from '../panels/order-panel.js';
import { list, section, standingOf, taskLink } from '../panels/parts.js';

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
  Object.assign(document.createElement('a'), { href, download: `${plan.shop}-what-if.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), FILE_KEPT);
}

/** @param {number} change In hours. */
export const latenessChange = change =>
  say(change > 0 ? 'lateness.rises' : change < 0 ? 'lateness.falls' : 'lateness.stays', { time: hours(change) });

/** What was tried, who gains and who suffers. @param {Store} store @param {Context} context @param {WhatIf} whatIf */
export function whatIfPanel(store, context, { drafts, view, base, effect }) {
  const { plan } = view;
  const added = plan.orders.filter(order => !base.orders.has(order.order));
  /** @param {string} kind */
  const shifts = kind => orderShifts(context, plan.changes.filter(change => change.kind === kind && change.hours));
  const [lost, regained] = ['order-incomplete', 'order-plannable']
    .map(kind => orderStates(plan.changes.filter(change => change.kind === kind)));
  const known = new Set([...base.plan.warnings, ...base.plan.unplanned].map(problem => JSON.stringify(problem)));
  const problems = [...plan.unplanned, ...plan.warnings].filter(problem => !known.has(JSON.stringify(problem)));
  const totals = [
    say(view.end === base.end ? 'whatIf.sameEnd' : 'whatIf.otherEnd', { time: view.when(view.end), before: view.when(base.end) }),
    latenessChange(effect?.lateHours ?? plan.lateHours - base.plan.lateHours),
  ];
  const compares = !lost && !regained && added.every(order => order.status !== 'incomplete');
  return [
    section(say('whatIf.title'), list(drafts, (draft) => {
      const form = store.forms.get(draft);
      return spread(html`<strong>${draft.label}</strong>`, buttons([
        form && button(say('whatIf.change'), () => store.open(() => form), 'link'),
        drafts.length > 1 && button(say('do.remove'), () => store.tryAgain(drafts.filter(other => other !== draft)), 'link'),
      ]));
    })),
    html`<p class="callout" id="verdict">${compares ? totals.join(' ') : say('whatIf.incomparable')}</p>`,
    base.plan.changes.some(change => change.task === undefined && change.hours) && note(say('whatIf.baseline')),
    problems.length > 0 && section(say('whatIf.problems'), list(problems, problem =>
      [mark('warning'), taskLink(context, problem), note('reason' in problem ? problem.reason : problem.message)])),
    added.length > 0 && section(say('whatIf.orders'), list(added, order => [
      spread(html`<strong>${order.order}</strong>`, standingOf(order)),
      order.end && order.status !== 'incomplete' && note(say('whatIf.delivered', { time: view.when(order.end) })),
      order.forecast && forecastFacts(context, order.forecast),
    ])),
    section(say('whatIf.suffers'), lost, shifts('order-later') || (!lost && note(say('whatIf.noneLater')))),
    section(say('whatIf.gains'), regained, shifts('order-earlier') || (!regained && note(say('whatIf.noneEarlier')))),
    section(say('tasksTitle'), note(tally(plan.changes) || say('changes.none')), taskShifts(context, MOST_TASKS)),
  ];
}

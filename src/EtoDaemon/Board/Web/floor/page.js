import { html, mark } from '../common/html.js';
import { searchFor } from '../common/search.js';
import { say } from '../language/language.js';
import { languageLinks } from '../language/links.js';

/** @typedef {import('../common/live-plan.js').LivePlan} LivePlan */

/** @param {Content} [more] */
export const footer = more =>
  html`<footer id="links">${more}<nav class="languages" aria-label=${say('languages')}>${languageLinks()}</nav></footer>`;

/** @param {LivePlan} live */
export const liveMark = ({ view, trouble }) => html`<p id="status" class="good">${view && !trouble && [mark('dot'), say('live')]}</p>`;

/** @param {LivePlan} live */
export const staleBanner = ({ view, trouble }) => html`
  <div id="stale" role="alert">${view && trouble && html`<strong>${mark('warning')}${say('stale')}</strong><span>${trouble}</span>`}</div>`;

/** What stands in place of the page where there is nothing to show. @param {LivePlan} live @param {string} [fault] Of the address. */
export const standIn = (live, fault) =>
  (live.view ? fault : live.trouble ?? (live.hasNoPlan ? say('noPlan', { id: live.shop }) : say('connecting')));

/** An unknown team would otherwise look like a day off. @param {PlanView} view @param {string | undefined} team */
export const teamFault = (view, team) =>
  (team === undefined || Object.hasOwn(view.plan.calendars ?? {}, team) ? undefined : say('noTeam', { id: team }));

/** Tells whether a worker's name or id holds what was typed. @param {PlanView} view @param {string} typed */
export function workerSearch(view, typed) {
  const finds = searchFor(typed);
  return (/** @type {string} */ worker) => finds(`${view.names.worker(worker)}\n${worker}`);
}

/** Where an old browser does not know the shop's zone, the one that it uses. @param {PlanView} view */
export const zoneNote = ({ time, plan }) => (time.zone === plan.timeZone ? '' : ` ${time.zone}`);

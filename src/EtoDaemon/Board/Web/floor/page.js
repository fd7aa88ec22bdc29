import { byId, el, mark, update } from '../common/dom.js';
import { LANGUAGES, language, say } from '../language/language.js';
import { Wording } from './wording.js';

/** @typedef {import('../common/live-plan.js').LivePlan} LivePlan */
/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

/** Also picks the Chinese forms of characters that Japanese shares. */
export function declareLanguage() {
  document.documentElement.lang = language.locale;
}

/** This page's address with some parameters changed or, where undefined, removed. @param {Record<string, string | undefined>} changes */
export function addressWith(changes) {
  const query = new URLSearchParams(location.search);
  Object.entries(changes).forEach(([name, value]) => (value === undefined ? query.delete(name) : query.set(name, value)));
  return `${location.pathname}${`${query}` && `?${query}`}`;
}

export const languageLinks = () => el('nav.languages', { 'aria-label': say('languages') }, LANGUAGES.map(each =>
  el('a', { href: addressWith({ lang: each.code }), lang: each.locale, 'aria-current': each === language && 'true' },
    each.texts.languageName)));

/**
 * Shows whether the plan is live or stale, and a message in place of the page where there is nothing to show.
 * @param {string} shop
 * @param {LivePlan} live
 * @param {string | undefined} fault What is wrong with the address.
 * @returns {boolean} Whether there is something to show.
 */
export function drawConnection(shop, live, fault) {
  const trouble = troubleOf(live);
  const stale = live.view !== undefined && trouble !== undefined;
  const message = live.view ? fault : trouble ?? (live.hasNoPlan ? say('noPlan', { id: shop }) : say('connecting'));
  document.body.classList.toggle('stale', stale);
  update(byId('stale'), stale && [el('strong', null, mark('warning'), say('stale')), el('span', null, trouble)]);
  update(byId('status'), live.view && !stale && [mark('dot'), say('live')]);
  update(byId('message'), message);
  return message === undefined;
}

/** An unknown team would otherwise look like a day off. @param {PlanView} view @param {string | undefined} team */
export const teamFault = (view, team) =>
  (team === undefined || Object.hasOwn(view.plan.calendars ?? {}, team) ? undefined : say('noTeam', { id: team }));

/**
 * Whether a worker's name or id holds what was typed, whatever its case and accents.
 * @param {PlanView} view
 * @param {string} worker
 * @param {string} typed
 */
export const isFound = (view, worker, typed) => plain(`${view.names.worker(worker)}\n${worker}`).includes(plain(typed.trim()));

/** @param {string} text */
const plain = text => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** @param {LivePlan} live */
function troubleOf({ stale, refused, view, now, silence }) {
  if (!stale || refused) {
    return refused && say('refused');
  }
  return view && silence.since
    ? say(`silentSince.${silence.of}`, { time: new Wording(view, now).dates.near(silence.since) })
    : say(`silent.${silence.of}`);
}

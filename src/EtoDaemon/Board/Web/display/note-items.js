import { el, mark } from '../common/dom.js';
import { sentence } from '../common/words.js';
import { hours, moved, say } from '../language/language.js';
import { DAYS_AHEAD } from './scope.js';
import { title } from './task-item.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */
/** @typedef {import('./news.js').Story} Story */

const MOST_TOLD = 2;

/** @param {Wording} words @param {Story} story @param {PlanChange[]} changes Those in scope. */
export function storyItem(words, story, changes) {
  // The order that lost most or, if none lost, the one that gained most.
  const orders = changes
    .filter(change => change.task === undefined && change.hours)
    .sort((a, b) => Math.sign(b.hours ?? 0) - Math.sign(a.hours ?? 0) || Math.abs(b.hours ?? 0) - Math.abs(a.hours ?? 0));
  const lost = changes.find(change => change.kind === 'order-incomplete');
  const order = lost
    ? say('orderLost', { order: lost.order })
    : orders[0] && say('orderMoved', { order: orders[0].order, change: moved(orders[0].hours ?? 0) });
  const tasks = /** @type {const} */ (['added', 'removed', 'moved', 'crew-changed']).flatMap((kind) => {
    const number = changes.filter(change => change.kind === kind).length;
    return number ? [say(`tally.${kind}`, { number })] : [];
  }).join(say('comma'));
  const effects = [order, tasks && say('comingDays', { days: DAYS_AHEAD, changes: tasks })];
  return el('li.story', null,
    el('p.at', null, el('strong', null, words.dates.clock(story.at)), el('span', null, words.dates.nearDay(story.at))),
    el('p.what', null, headline(words, story)),
    el('p.effects', null, effects.filter(Boolean).join(' · ') || (!story.first && say('noneMoved', { days: DAYS_AHEAD }))));
}

/** @param {Wording} words @param {Story} story */
function headline(words, { cause, searched }) {
  if (!cause?.events.length) {
    return say(searched ? 'planImproved' : 'planUpdated');
  }
  const told = cause.events.slice(0, cause.eventCount > MOST_TOLD ? 1 : MOST_TOLD)
    .map(({ type, about, summary }) => words.event(type, about ?? {}) ?? sentence(summary));
  const more = cause.eventCount - told.length;
  return [...told, more > 0 && say('moreEvents', { number: more })].filter(Boolean).join(say('semicolon'));
}

/** @param {Wording} words @param {PlanOrder} order */
export function riskItem(words, order) {
  const { view, dates } = words;
  const late = order.lateHours > 0 || order.status === 'incomplete';
  const [due, end] = [order.due, order.status === 'open' && order.end].map(instant => (instant ? Date.parse(instant) : undefined));
  const sameDay = due !== undefined && end !== undefined && view.time.midnight(due) === view.time.midnight(end);
  const times = [
    due && say('due', { time: `${dates.date(due)}${sameDay ? ` ${dates.clock(due)}` : ''}` }),
    end && say('ends', { time: sameDay ? dates.clock(end) : dates.date(end) }),
  ];
  return el('li.risk', { 'data-key': order.order },
    el('div.spread', null,
      title(words, order.order),
      el('strong', { class: [late ? 'late' : 'tight'] }, late && mark('warning'), standing(order))),
    el('p.effects', null, times.filter(Boolean).join(' · ')));
}

/** @param {PlanOrder} order One at risk. */
function standing({ status, lateHours, spareHours = 0 }) {
  if (status === 'incomplete') {
    return say('incomplete');
  }
  if (lateHours > 0) {
    return say('late', { time: hours(lateHours) });
  }
  return spareHours > 0 ? say('spare', { time: hours(spareHours) }) : say('noSpare');
}

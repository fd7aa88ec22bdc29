import { html, mark, spread } from '../common/html.js';
import { dotted, missesItsDate, sentence, standing, tally } from '../common/words.js';
import { moved, say } from '../language/language.js';
import { DAYS_AHEAD } from './scope.js';
import { title } from './task-item.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */
/** @typedef {import('./news.js').Story} Story */

const MOST_TOLD = 2;

/** @param {Wording} words @param {Story} story @param {PlanChange[]} changes Those in scope. @returns {import('./pager.js').Item} */
export function storyItem(words, story, changes) {
  // The order that lost most or, if none lost, the one that gained most.
  const orders = changes
    .filter(change => change.task === undefined && change.hours)
    .sort((a, b) => Math.sign(b.hours ?? 0) - Math.sign(a.hours ?? 0) || Math.abs(b.hours ?? 0) - Math.abs(a.hours ?? 0));
  const lost = changes.find(change => change.kind === 'order-incomplete');
  const order = lost
    ? say('orderLost', { order: lost.order })
    : orders[0] && say('orderMoved', { order: orders[0].order, change: moved(orders[0].hours ?? 0) });
  const tasks = tally(changes);
  const effects = dotted([order, tasks && say('comingDays', { days: DAYS_AHEAD, changes: tasks })]);
  return hidden => html`
    <li class="story" hidden=${hidden}>
      <p class="at"><strong>${words.dates.clock(story.at)}</strong><span>${words.dates.nearDay(story.at)}</span></p>
      <p class="what">${headline(words, story)}</p>
      <p class="effects">${effects || (!story.first && say('noneMoved', { days: DAYS_AHEAD }))}</p>
    </li>`;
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

/** @param {Wording} words @param {PlanOrder} order @returns {import('./pager.js').Item} */
export function riskItem(words, order) {
  const { view, dates } = words;
  const late = missesItsDate(order);
  const [due, end] = [order.due, order.status === 'open' && order.end].map(instant => (instant ? Date.parse(instant) : undefined));
  const sameDay = due !== undefined && end !== undefined && view.time.midnight(due) === view.time.midnight(end);
  const times = [
    due && say('due', { time: `${dates.date(due)}${sameDay ? ` ${dates.clock(due)}` : ''}` }),
    end && say('ends', { time: sameDay ? dates.clock(end) : dates.date(end) }),
  ];
  return hidden => html`
    <li class="risk" key=${order.order} hidden=${hidden}>
      ${spread(title(words, order.order),
        html`<strong class=${late ? 'late' : 'tight'}>${late && mark('warning')}${standing(order)}</strong>`)}
      <p class="effects">${dotted(times)}</p>
    </li>`;
}

import { shopOfPage } from '../common/api.js';
import { h, html, showPage } from '../common/html.js';
import { DAY } from '../common/shop-time.js';
import { overBreaks } from '../common/turns.js';
import { dotted, labelled, listed } from '../common/words.js';
import { footer, liveMark, staleBanner, standIn, zoneNote } from '../floor/page.js';
import { Wording } from '../floor/wording.js';
import { say } from '../language/language.js';
import { addressWith } from '../language/links.js';
import { DisplayStore } from './store.js';
import { Wall } from './wall.js';

const SHIFTS_SHOWN = 2;

const store = new DisplayStore(shopOfPage(), new URLSearchParams(location.search));

/** A worker's coming shifts and next absence. @param {Wording} words @param {string} worker */
function ownHours(words, worker) {
  const { view, now, dates } = words;
  const away = view.attendance.away(worker).find(({ until }) => until > now);
  const shifts = overBreaks(view.attendance.expected(worker, { from: now - DAY, until: now + 14 * DAY }))
    .filter(({ from, until }) => until > now && until - from <= DAY).slice(0, SHIFTS_SHOWN);
  return html`
    <p id="shifts">${shifts.length > 0 && labelled(say('shift'), listed(shifts.map(shift => dates.span(shift))))}</p>
    <p id="away">${away && words.absence(away)}</p>`;
}

showPage(() => {
  const { live, scope } = store;
  const { view, now } = live;
  const { worker } = scope;
  const words = view && new Wording(view, now);
  const message = standIn(live, view && scope.fault(view));
  const [title, subtitle] = [words && scope.title(words), view?.title ?? live.shop].filter(Boolean);
  document.title = dotted([title, subtitle]);
  return html`
    <header class="masthead">
      <h1>${title}${subtitle && html`<small>${subtitle}</small>`}</h1>
      ${liveMark(live)}
      <p id="date">${words?.dates.day(now)}</p>
      <p id="clock">${view && view.time.clock(now) + zoneNote(view)}</p>
    </header>
    ${staleBanner(live)}
    ${words && worker !== undefined && view.workers.has(worker) && ownHours(words, worker)}
    <p id="message" role="status">${message}</p>
    ${words && !message && h(Wall, { store, words })}
    ${footer(worker !== undefined && html`<a href=${addressWith({ worker: undefined, view: 'people' })}>${say('everyone')}</a>`)}`;
});
store.start();

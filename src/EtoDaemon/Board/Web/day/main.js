import { shopOfPage } from '../common/api.js';
import { dateText } from '../common/calendar.js';
import { button, buttons, classes, h, html, mark, note, searchBox, showPage, toggle, useState } from '../common/html.js';
import { DAY } from '../common/shop-time.js';
import { dotted, labelled, listed } from '../common/words.js';
import { footer, liveMark, staleBanner, standIn, zoneNote } from '../floor/page.js';
import { Wording } from '../floor/wording.js';
import { dayInFull } from '../language/dates.js';
import { say } from '../language/language.js';
import { dayList } from './list.js';
import { Notice, Question, showReports } from './reporting.js';
import { Selection } from './selection.js';
import { DayStore } from './store.js';
import { parseDay } from './working-day.js';

const store = new DayStore(shopOfPage());

/** While a date is typed it is empty, or in the year 2, and must be left alone. @param {{ day: number, firstDay: number }} props */
function DateField({ day, firstDay }) {
  const [typed, setTyped] = useState(/** @type {{ text: string, day: number } | undefined} */ (undefined));
  /** @param {Typed} event */
  function onInput({ currentTarget: { value } }) {
    const isWhole = parseDay(value) !== undefined && value >= '1970';
    setTyped(isWhole ? undefined : { text: value, day });
    if (isWhole) {
      store.choose({ date: value });
    }
  }
  return html`
    <input type="date" aria-label=${say('day')} min=${dateText(firstDay)} max="9999-12-31"
      value=${typed?.day === day ? typed.text : dateText(day)} onInput=${onInput} onBlur=${() => setTyped(undefined)} />`;
}

/** @param {Wording} words @param {Selection} selection */
function choices({ dates }, { day, today, firstDay, shifts, shift }) {
  const asked = shift?.start ?? (store.query.value.get('shift') || undefined);
  /** @param {'dayBefore' | 'dayAfter'} key @param {string} shape @param {number} target */
  const step = (key, shape, target) => html`
    <button type="button" class="step" aria-label=${say(key)} disabled=${target < firstDay}
      onClick=${() => store.choose({ date: dateText(target) })}>${mark(shape)}</button>`;
  /** @param {string} label @param {string} [start] */
  const choice = (label, start) => toggle(label, start === asked, () => store.choose({ shift: start }));
  return html`
    <div id="choices" class="buttons">
      ${h(DateField, { day, firstDay })}
      ${buttons([
        step('dayBefore', 'earlier', day - DAY),
        button(say('today'), () => store.choose({ date: undefined })),
        step('dayAfter', 'later', Math.max(day + DAY, day < firstDay ? today : day)),
      ])}
      <div id="shifts" class="buttons">
        ${(shifts.length > 1 || asked !== undefined) && [
          choice(say('wholeDay')),
          shifts.map(each => choice(`${dates.span(each)} ${listed(each.teams.flatMap(team => team ?? []))}`.trim(), each.start)),
        ]}
      </div>
      ${searchBox(say('findName'), store.typed.value, typed => (store.typed.value = typed))}
    </div>`;
}

/** @param {PlanView} view */
function dayOf(view) {
  const { now } = store.live;
  const selection = new Selection(view, now, store.query.value);
  const words = new Wording(view, now, selection.day);
  const time = `${words.dates.day(view.asOf)} ${words.dates.clock(view.asOf)}${zoneNote(view)}`;
  return {
    selection,
    words,
    title: dotted([dayInFull(selection.day), selection.shift && words.dates.span(selection.shift), selection.team]),
    subtitle: dotted([view.title, say('asOf', { version: view.plan.version, time })]),
  };
}

showPage(() => {
  const { live } = store;
  const day = live.view && dayOf(live.view);
  const message = standIn(live, day?.selection.fault);
  const typed = store.typed.value.trim();
  document.title = dotted([say('dayList'), live.view?.title, day && dateText(day.selection.day)]);
  return html`
    <header>
      <div class="heading"><h1>${day?.title ?? say('dayList')}</h1><div id="subtitle">${note(day?.subtitle)}</div></div>
      ${liveMark(live)}
      <div id="tools" class="buttons">
        ${day && button(say('reports'), () => showReports(store))}${!message && button(say('print'), () => print())}
      </div>
      ${day && choices(day.words, day.selection)}
    </header>
    ${staleBanner(live)}
    <p id="message" role="status">${message}</p>
    <main id="list" class=${classes(store.isSending.value && 'sending')}>
      ${day && !message
      && dayList(store, day.words, day.selection, dotted([day.title, day.subtitle, typed && labelled(say('findName'), typed)]))}
    </main>
    ${footer()}
    ${h(Notice, { store })}
    ${h(Question, { store })}`;
});
store.start();

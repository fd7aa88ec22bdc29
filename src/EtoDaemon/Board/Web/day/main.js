import { shopOfPage } from '../common/api.js';
import { button, byId, el, mark, update } from '../common/dom.js';
import { LivePlan } from '../common/live-plan.js';
import { DAY, MINUTE } from '../common/shop-time.js';
import { addressWith, declareLanguage, drawConnection, languageLinks } from '../floor/page.js';
import { Wording } from '../floor/wording.js';
import { dayInFull } from '../language/dates.js';
import { say } from '../language/language.js';
import { DayList } from './list.js';
import { Reporting } from './reporting.js';
import { Selection } from './selection.js';
import { dateText, parseDay } from './working-day.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

const shop = shopOfPage();
const live = new LivePlan(shop, { onPlan: draw, onTick: () => state() === drawn || draw() });
const reporting = new Reporting(shop, () => new Wording(/** @type {PlanView} */ (live.view), live.now));
const dateField = /** @type {HTMLInputElement} */ (el('input', {
  type: 'date', 'aria-label': say('day'), onchange: () => parseDay(dateField.value) === undefined || choose({ date: dateField.value }),
}));
const search = /** @type {HTMLInputElement} */ (el('input', {
  type: 'search', placeholder: say('findName'), 'aria-label': say('findName'), oninput: draw,
}));

let drawn = '';
const state = () => [Math.floor(live.now / MINUTE), live.hasNoPlan, live.trouble].join();

function draw() {
  drawn = state();
  const { view, now } = live;
  const selection = view && new Selection(view, now, new URLSearchParams(location.search));
  const shows = drawConnection(shop, live, selection?.fault);
  update(byId('links'), languageLinks());
  if (!selection) {
    update(byId('title'), document.title = say('dayList'));
    return;
  }

  const words = new Wording(view, now, selection.day);
  const title = [dayInFull(selection.day), selection.shift && words.dates.span(selection.shift), selection.team]
    .filter(Boolean).join(' · ');
  const zone = view.time.zone === view.plan.timeZone ? '' : ` ${view.time.zone}`;
  const asOf = say('asOf', { version: view.plan.version, time: `${words.dates.day(view.asOf)} ${words.dates.clock(view.asOf)}${zone}` });
  document.title = `${say('dayList')} · ${view.title} · ${dateText(selection.day)}`;
  update(byId('title'), title);
  update(byId('subtitle'), `${view.title} · ${asOf}`);
  update(byId('tools'), button(say('reports'), () => reporting.showReports()), shows && button(say('print'), () => print()));
  drawChoices(words, selection);
  const list = new DayList(words, (task, crew) => reporting.buttons(task, crew));
  const typed = search.value.trim();
  const caption = [title, view.title, asOf, typed && say('labelled', { label: say('findName'), text: typed })].filter(Boolean).join(' · ');
  update(byId('list'), shows && list.content(selection, typed, caption));
}

/** @param {Wording} words @param {Selection} selection */
function drawChoices({ dates }, { day, today, firstDay, shifts, shift }) {
  /** @param {'dayBefore' | 'dayAfter'} key @param {string} shape @param {number} target */
  const step = (key, shape, target) => el('button.step', {
    type: 'button', 'aria-label': say(key), disabled: target < firstDay, onclick: () => choose({ date: dateText(target) }),
  }, mark(shape));
  /** @param {string} label @param {string} [start] */
  const choice = (label, start) =>
    el('button', { type: 'button', 'aria-pressed': `${start === asked}`, onclick: () => choose({ shift: start }) }, label);
  const asked = shift?.start ?? (new URLSearchParams(location.search).get('shift') || undefined);

  if (!dateField.isConnected) {
    byId('choices').append(dateField, el('div.buttons', { id: 'days' }), el('div.buttons', { id: 'shifts' }), search);
  }
  dateField.min = dateText(firstDay);
  if (dateField.value !== dateText(day)) {
    dateField.value = dateText(day);
  }
  update(byId('days'),
    step('dayBefore', 'earlier', day - DAY), button(say('today'), () => choose({ date: undefined })),
    step('dayAfter', 'later', Math.max(day + DAY, day < firstDay ? today : day)));
  update(byId('shifts'), (shifts.length > 1 || asked !== undefined) && [
    choice(say('wholeDay')),
    shifts.map(each => choice(`${dates.span(each)} ${each.teams.filter(Boolean).join(say('comma'))}`.trim(), each.start)),
  ]);
}

/** The choice stands in the address, where it can be bookmarked. @param {Record<string, string | undefined>} changes */
function choose(changes) {
  history.replaceState(null, '', addressWith(changes));
  draw();
}

declareLanguage();
draw();
live.follow();

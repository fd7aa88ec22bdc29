import { html, signal } from '../common/html.js';
import { DAY } from '../common/shop-time.js';
import { say } from '../language/language.js';
import { bound, field, inputField, newId, refuse } from './fields.js';

/** @typedef {import('../common/shop-time.js').ShopTime} ShopTime */

const FIRST_DAY = '1970-01-02';
const LAST_DAY = '2199-12-31';

/** Sent with its offset: without one, the daemon would read it in the zone that the shop had at that time. @param {number} instant */
const stamp = instant => new Date(instant).toISOString();

/** @param {ShopTime} time @param {string} wall */
const instantOf = (time, wall) => time.instant(Date.parse(`${wall}Z`));

/** @param {ShopTime} time */
const zoneHint = time => say('form.zone', { zone: time.zone.replaceAll('_', ' ') });

/** A time on the shop's clock. @param {ShopTime} time @param {string} label @param {number} [initial] */
export function timeField(time, label, initial) {
  const shown = initial === undefined ? undefined : time.field(initial);
  const { id, text, element } = inputField(label, shown,
    { type: 'datetime-local', required: shown !== undefined, min: `${FIRST_DAY}T00:00`, max: `${LAST_DAY}T23:59`, hint: zoneHint(time) });
  /** Left as it stood, it is the very instant, seconds and all. */
  const instant = () => (text.value && text.value !== shown ? instantOf(time, text.value) : initial ?? NaN);
  const value = () => (text.value ? stamp(instant()) : undefined);
  return {
    id,
    element,
    instant,
    value,
    /** Undefined where it was left as it stood. */
    typed: () => (text.value === shown ? undefined : value()),
    words: () => time.full(instant()),
  };
}

/**
 * A date, with a time of day where that matters. The daemon gives a date alone its meaning, such as whole shifts for an absence.
 * @param {ShopTime} time
 * @param {string} label
 * @param {number | undefined} initial
 * @param {{ hint?: string, required?: boolean, isEnd?: boolean, dateOnly?: boolean, onText?: () => void, onBlur?: () => void }} [options]
 *   An end's date includes that day.
 */
export function dayField(time, label, initial, { required, isEnd, dateOnly, ...options } = {}) {
  const id = newId();
  const [shownDay = '', shownClock = ''] = initial === undefined ? [] : time.field(initial).split('T');
  const day = signal(shownDay);
  const clock = signal(dateOnly ? '' : shownClock);
  const pair = html`
    <div class="pair">
      ${bound('input', day, { id, type: 'date', min: FIRST_DAY, max: LAST_DAY, ...options })}
      ${bound('input', clock, { type: 'time', 'aria-label': say('form.timeOfDay', { label }), title: zoneHint(time) })}
    </div>`;
  function instant() {
    if (!day.value) {
      return required || clock.value ? refuse(say('form.noDate', { label }), { id }) : NaN;
    }
    if (!clock.value) {
      return time.instant(Date.parse(day.value) + (isEnd ? DAY : 0));
    }
    return day.value === shownDay && clock.value === shownClock ? initial ?? NaN : instantOf(time, `${day.value}T${clock.value}`);
  }
  return {
    id,
    day,
    element: field(label, id, pair, options),
    instant,
    clearClock: () => (clock.value = clock.value === shownClock ? '' : clock.value),
    value: () => (Number.isNaN(instant()) ? undefined : clock.value ? stamp(instant()) : day.value),
    /** Without a date, it is an end that is not known. */
    words: () => (clock.value ? time.full(instant()) : day.value ? time.day(instantOf(time, `${day.value}T12:00`)) : say('furtherNotice')),
  };
}

/** @typedef {{ id: string, instant: () => number }} Point */

/** @param {Point} from @param {Point} until */
export function checkPeriod(from, until) {
  if (until.instant() <= from.instant()) {
    refuse(say('form.backwards'), until);
  }
}

/** For a time that would have no effect once it has passed. @param {Point} point @param {Situation} situation */
export function checkAhead(point, { view, live }) {
  if (point.instant() <= live.now) {
    refuse(say('form.past', { time: view.time.full(point.instant()) }), point);
  }
}

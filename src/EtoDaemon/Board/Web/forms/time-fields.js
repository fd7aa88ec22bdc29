import { el } from '../common/dom.js';
import { DAY } from '../common/shop-time.js';
import { field, input, refuse } from './fields.js';

/** @typedef {import('../common/shop-time.js').ShopTime} ShopTime */

const [FIRST_DAY, LAST_DAY] = ['1970-01-02', '2199-12-31'];

/** Sent with its offset: without one, the daemon would read it in the zone that the shop had at that time. @param {number} instant */
const stamp = instant => new Date(instant).toISOString();

/** @param {ShopTime} time @param {string} wall */
const instantOf = (time, wall) => time.instant(Date.parse(`${wall}Z`));

/** @param {ShopTime} time */
const zoneHint = time => `Shop time (${time.zone.replaceAll('_', ' ')})`;

/** A time on the shop's clock. @param {ShopTime} time @param {string} label @param {number} [initial] */
export function timeField(time, label, initial) {
  const shown = initial === undefined ? undefined : time.field(initial);
  const control = input({ type: 'datetime-local', value: shown, required: shown !== undefined, min: `${FIRST_DAY}T00:00`,
    max: `${LAST_DAY}T23:59` });
  /** Left as it stood, it is the very instant, seconds and all. */
  const instant = () => (control.value && control.value !== shown ? instantOf(time, control.value) : initial);
  const value = () => (control.value ? stamp(instant() ?? 0) : undefined);
  return {
    control,
    element: field(label, control, zoneHint(time)),
    instant: () => instant() ?? NaN,
    value,
    /** Undefined where it was left as it stood. */
    typed: () => (control.value === shown ? undefined : value()),
    text: () => time.full(instant() ?? 0),
  };
}

/**
 * A date, with a time of day where that matters. The daemon gives a date alone its meaning, such as whole shifts for an absence.
 * @param {ShopTime} time
 * @param {string} label
 * @param {number | undefined} initial
 * @param {{ hint?: string, required?: boolean, isEnd?: boolean, dateOnly?: boolean }} [options] An end's date includes that day.
 */
export function dayField(time, label, initial, { hint, required, isEnd, dateOnly } = {}) {
  const [shownDay, shownClock] = initial === undefined ? [] : time.field(initial).split('T');
  const day = input({ type: 'date', value: shownDay, min: FIRST_DAY, max: LAST_DAY });
  const clock = input({ type: 'time', value: dateOnly ? undefined : shownClock, 'aria-label': `${label}, time of day`,
    title: zoneHint(time) });
  const element = field(label, day, hint);
  const pair = el('div.pair');
  day.replaceWith(pair);
  pair.append(day, clock);
  function instant() {
    if (!day.value) {
      return required || clock.value ? refuse(`${label}: the date is missing.`, day) : NaN;
    }
    if (!clock.value) {
      return time.instant(Date.parse(day.value) + (isEnd ? DAY : 0));
    }
    return day.value === shownDay && clock.value === shownClock ? initial ?? NaN : instantOf(time, `${day.value}T${clock.value}`);
  }
  return {
    control: day,
    element,
    instant,
    clearClock: () => (clock.value = clock.value === shownClock ? '' : clock.value),
    value: () => (Number.isNaN(instant()) ? undefined : clock.value ? stamp(instant()) : day.value),
    text: () => (clock.value ? time.full(instant()) : time.day(instantOf(time, `${day.value}T12:00`))),
  };
}

/** @typedef {{ control: HTMLElement, instant: () => number }} Point */

/** @param {Point} from @param {Point} until */
export function checkPeriod(from, until) {
  if (until.instant() <= from.instant()) {
    refuse('The end must be after the start.', until.control);
  }
}

import { DAY, HOUR, MINUTE } from './shop-time.js';
import { unite, within } from './spans.js';

// Over a longer stretch a shift is thinner than a pixel, and listing them all would hold up the page.
export const LONGEST = 30 * 365 * DAY;
/** A gap up to this long is a break within a shift. */
export const LONGEST_BREAK = 2 * HOUR;
const LONGEST_NIGHT = 13 * HOUR;
const DAWN = 5 * HOUR;
const WEEK = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];

/**
 * The working time within a span, in order and without overlaps. No calendar means round the clock.
 * @param {ShiftCalendar | undefined} calendar
 * @param {import('./shop-time.js').ShopTime} time
 * @param {Span} span
 * @returns {Span[]}
 */
export function workingSpans(calendar, time, span) {
  if (!calendar?.shifts.length || span.until - span.from > LONGEST) {
    return [{ from: span.from, until: span.until }];
  }
  const shifts = [];
  for (let day = time.midnight(span.from) - DAY, last = time.midnight(span.until); day <= last; day += DAY) {
    shifts.push(...shiftsOn(calendar, time, day));
  }
  return within(unite(shifts), span);
}

/**
 * A day's shifts. Those after midnight that carry on its night shift are among them, and so are not the next day's.
 * @param {ShiftCalendar} calendar
 * @param {import('./shop-time.js').ShopTime} time
 * @param {number} day The wall time of its midnight.
 * @returns {Span[]}
 */
export function shiftsOn(calendar, time, day) {
  const [before, own, after] = [day - DAY, day, day + DAY].map(each => listedOn(calendar, each));
  const lastNights = carryingOn(before, own, day);
  const isHoliday = calendar.holidays?.includes(dateText(day));
  return [...own.filter(shift => !lastNights.includes(shift)), ...carryingOn(own, after, day + DAY)]
    .filter(({ isDated }) => isDated || !isHoliday)
    .map(({ from, until }) => ({ from: time.instant(from), until: time.instant(until) }));
}

/** Whether some hours belong to the night shift before them. @param {Span} night @param {Span} hours */
export const carriesOn = (night, hours) => hours.from - night.until <= LONGEST_BREAK && hours.until - night.from <= LONGEST_NIGHT;

/** "2027-01-05". @param {number} day The wall time of its midnight. */
export const dateText = day => new Date(day).toISOString().slice(0, 10);

/** In wall times and in order, holidays aside. @param {ShiftCalendar} calendar @param {number} day */
function listedOn({ shifts, cycle }, day) {
  const weekday = WEEK[new Date(day).getUTCDay()];
  const dayOfCycle = cycle ? ((day - Date.parse(cycle.start)) / DAY % cycle.days + cycle.days) % cycle.days + 1 : 0;
  return shifts.flatMap((shift) => {
    const [from, to] = [shift.from, shift.to].map(sinceMidnight);
    const isDated = shift.dates?.includes(dateText(day));
    const isListed = isDated || shift.days?.some(each => each === weekday || each === dayOfCycle);
    return isListed ? [{ from: day + from, until: day + to + (to > from ? 0 : DAY), isDated }] : [];
  }).sort((a, b) => a.from - b.from);
}

/** @template {Span} T @param {T[]} before @param {T[]} after @param {number} midnight Between those two days' shifts. */
function carryingOn(before, after, midnight) {
  const nights = before.filter(shift => shift.until >= midnight - LONGEST_BREAK).map(({ from, until }) => ({ from, until }));
  return after.filter((shift) => {
    const night = shift.from < midnight + DAWN && nights.find(each => carriesOn(each, shift));
    return night && Object.assign(night, { until: Math.max(night.until, shift.until) });
  });
}

/** The milliseconds of `spans` that lie between two instants. @param {Span[]} spans @param {number} from @param {number} until */
export function overlap(spans, from, until) {
  return spans.reduce((sum, span) => sum + Math.max(0, Math.min(until, span.until) - Math.max(from, span.from)), 0);
}

/** @param {string} clock */
function sinceMidnight(clock) {
  const [hours, minutes] = clock.split(':').map(Number);
  return hours * HOUR + minutes * MINUTE;
}

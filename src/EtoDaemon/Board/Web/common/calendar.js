import { DAY, HOUR, MINUTE, WEEKDAYS } from './shop-time.js';
import { unite, within } from './spans.js';

// Over a longer stretch a shift is thinner than a pixel, and listing them all would hold up the page.
export const LONGEST = 30 * 365 * DAY;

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
 * The shifts that begin on a day, as the calendar lists them.
 * @param {ShiftCalendar} calendar
 * @param {import('./shop-time.js').ShopTime} time
 * @param {number} day The wall time of its midnight.
 * @returns {Span[]}
 */
export function shiftsOn({ shifts, cycle, holidays }, time, day) {
  const date = new Date(day).toISOString().slice(0, 10);
  const weekday = WEEKDAYS[new Date(day).getUTCDay()].toLowerCase();
  const dayOfCycle = cycle ? ((day - Date.parse(cycle.start)) / DAY % cycle.days + cycle.days) % cycle.days + 1 : 0;
  const repeats = !holidays?.includes(date);
  return shifts
    .filter(({ days, dates }) => dates?.includes(date) || (repeats && days?.some(each => each === weekday || each === dayOfCycle)))
    .map((shift) => {
      const [from, to] = [sinceMidnight(shift.from), sinceMidnight(shift.to)];
      return { from: time.instant(day + from), until: time.instant(day + to + (to > from ? 0 : DAY)) };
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

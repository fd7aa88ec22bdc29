import { DAY, HOUR, MINUTE, WEEKDAYS } from './shop-time.js';

// Over a longer stretch a shift is thinner than a pixel, and listing them all would hold up the page.
const LONGEST = 30 * 365 * DAY;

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
  const holidays = new Set(calendar.holidays);
  const shifts = calendar.shifts
    .map(shift => ({ days: shift.days, from: sinceMidnight(shift.from), to: sinceMidnight(shift.to) }))
    .sort((a, b) => a.from - b.from);
  /** @type {Span[]} */
  const spans = [];
  for (let day = time.midnight(span.from) - DAY, last = time.midnight(span.until); day <= last; day += DAY) {
    const date = new Date(day);
    const weekday = WEEKDAYS[date.getUTCDay()].toLowerCase();
    if (holidays.has(date.toISOString().slice(0, 10))) {
      continue;
    }
    for (const shift of shifts.filter(({ days }) => days.includes(weekday))) {
      const from = Math.max(span.from, time.instant(day + shift.from));
      const until = Math.min(span.until, time.instant(day + shift.to + (shift.to > shift.from ? 0 : DAY)));
      const before = spans.at(-1);
      if (before && from <= before.until) {
        before.until = Math.max(before.until, until);
      } else if (from < until) {
        spans.push({ from, until });
      }
    }
  }
  return spans;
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

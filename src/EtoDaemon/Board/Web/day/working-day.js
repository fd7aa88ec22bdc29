import { carriesOn, dateText, LONGEST_BREAK, shiftsOn } from '../common/calendar.js';
import { naturally } from '../common/names.js';
import { DAY } from '../common/shop-time.js';
import { spansOf, subtract } from '../common/spans.js';
import { overBreaks } from '../common/turns.js';

/** @typedef {string | undefined} Team None for the shop's own calendar. */

// A day is given as the wall time of its midnight. As for absences, a night shift belongs to the day on which it begins.

/** Undefined for anything but a real date. @param {string} text */
export function parseDay(text) {
  const day = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(day) && dateText(day) === text ? day : undefined;
}

/** @param {PlanView} view @param {Team} team @param {number} day @returns {Span} */
export function workingDay(view, team, day) {
  const [from, until] = [day, day + DAY].map(each =>
    Math.max(view.time.instant(each), ...shiftsOf(view, team, each - DAY).map(shift => shift.until)));
  return { from, until };
}

/**
 * Overtime stays with the day on which it begins, or with the night shift that it carries on.
 * @param {PlanView} view @param {string} worker @param {number} day
 */
export function workingDayOf(view, worker, day) {
  const { calendar, overtime } = view.workers.get(worker) ?? {};
  const [from, until] = [day, day + DAY].map((each) => {
    let bound = workingDay(view, calendar, each).from;
    const midnight = view.time.instant(each);
    const hours = view.attendance.calendar(calendar);
    const shifts = hours ? shiftsOn(hours, view.time, each - DAY) : [];
    const night = shifts.findLast(shift => shift.from < midnight && shift.until >= midnight - LONGEST_BREAK);
    let end = Math.max(...shifts.map(shift => shift.until));
    for (const extra of subtract(spansOf(overtime), view.attendance.teamShifts(calendar, { from: bound - DAY, until: bound + DAY }))) {
      const beganBefore = extra.from < bound && extra.until - extra.from < DAY;
      if (beganBefore || (night && carriesOn({ from: night.from, until: end }, extra))) {
        end = Math.max(end, extra.until);
        bound = Math.max(bound, end);
      }
    }
    return bound;
  });
  return { from, until };
}

/** Yesterday, for as long as one of these teams is on its night shift. @param {PlanView} view @param {Team[]} teams @param {number} now */
export function currentDay(view, teams, now) {
  const today = view.time.midnight(now);
  return teams.some(team => now < workingDay(view, team, today).from) ? today - DAY : today;
}

/** The shifts that begin on a day, each with the teams that work it. @param {PlanView} view @param {Team[]} teams @param {number} day */
export function shiftsOfDay(view, teams, day) {
  /** @type {Map<string, Span & { start: string, teams: Team[] }>} */
  const byStart = new Map();
  for (const team of [...teams].sort((a, b) => naturally(a ?? '', b ?? ''))) {
    for (const { from, until } of shiftsOf(view, team, day)) {
      const start = view.time.clock(from);
      const known = byStart.get(start);
      byStart.set(start, { start, from, until: Math.max(until, known?.until ?? until), teams: [...known?.teams ?? [], team] });
    }
  }
  return [...byStart.values()].sort((a, b) => a.from - b.from);
}

/** @param {PlanView} view @param {Team} team @param {number} day */
function shiftsOf(view, team, day) {
  const calendar = view.attendance.calendar(team);
  return calendar ? overBreaks(shiftsOn(calendar, view.time, day).sort((a, b) => a.from - b.from)) : [];
}

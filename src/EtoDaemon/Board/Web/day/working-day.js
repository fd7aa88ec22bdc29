import { shiftsOn } from '../common/calendar.js';
import { naturally } from '../common/names.js';
import { DAY } from '../common/shop-time.js';
import { spansOf, subtract, within } from '../common/spans.js';
import { overBreaks } from '../floor/turns.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {string | undefined} Team None for the shop's own calendar. */

// A day is given as the wall time of its midnight. As for absences, a night shift belongs to the day on which it begins.

/** "2027-01-05". @param {number} day */
export const dateText = day => new Date(day).toISOString().slice(0, 10);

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
 * Overtime that carries one day's work past its end stays with that day.
 * @param {PlanView} view
 * @param {string} worker
 * @param {number} day
 */
export function workingDayOf(view, worker, day) {
  const { calendar, overtime } = view.workers.get(worker) ?? {};
  const bounds = workingDay(view, calendar, day);
  const [from, until] = [bounds.from, bounds.until].map((bound) => {
    const after = { from: bound, until: bound + DAY / 2 };
    const [extra] = subtract(within(spansOf(overtime), after), view.attendance.teamShifts(calendar, after));
    const carriesOn = extra?.from === bound && view.attendance.shifts(worker, { from: bound - 1, until: bound }).length > 0;
    return carriesOn ? extra.until : bound;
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

import { LONGEST, workingSpans } from './calendar.js';
import { DAY } from './shop-time.js';
import { intersect, spansOf, subtract, unite, within } from './spans.js';

// Shifts are laid out this far beyond what was asked for, because the next question is usually about a time close by.
const MARGIN = 30 * DAY;

/** A task's crews in order of their starts; one, for a task that is not handed over. @param {PlanTask} task @returns {Crew[]} */
export const crewsOf = task =>
  (task.crews ?? [task]).map(({ workers, start, end }) => ({ workers, from: Date.parse(start), until: Date.parse(end) }));

/** Everyone who works on a task, in any of its crews. @param {Pick<PlanTask, 'workers' | 'crews'>} task */
export const workersOf = task => (task.crews ? [...new Set(task.crews.flatMap(crew => crew.workers))] : task.workers);

/** @param {PlanWorker['absences']} absences */
const awayOf = absences =>
  unite(absences.map(({ from, until, open }) => ({ from: Date.parse(from), until: open ? Infinity : Date.parse(until) })));

/** When a plan's workers and crews are at work. The plan lists only the absences and overtime that were not over when it was made. */
export class Attendance {
  #plan;
  #time;
  #workers;
  /** By team. @type {Map<string | undefined, { bounds: Span, spans: Span[] }>} */
  #laidOut = new Map();

  /** @param {Pick<Plan, 'asOf' | 'workers' | 'calendar' | 'calendars'>} plan @param {import('./shop-time.js').ShopTime} time */
  constructor(plan, time) {
    this.#plan = plan;
    this.#time = time;
    this.#workers = new Map(plan.workers.map(({ worker, calendar, absences, overtime }) =>
      [worker, { team: calendar, absences: spansOf(absences), away: awayOf(absences), overtime: spansOf(overtime) }]));
  }

  /**
   * A team's calendar with the shop's holidays.
   * @param {string | undefined} team None for the shop's own.
   * @returns {ShiftCalendar | undefined}
   */
  calendar(team) {
    const { calendar, calendars = {} } = this.#plan;
    if (team === undefined || !Object.hasOwn(calendars, team)) {
      return calendar;
    }
    return { ...calendars[team], holidays: [...calendars[team].holidays ?? [], ...calendar?.holidays ?? []] };
  }

  /** @param {string | undefined} team @param {Span} span */
  teamShifts(team, span) {
    let known = this.#laidOut.get(team);
    if (!known || span.from < known.bounds.from || known.bounds.until < span.until) {
      const { from, until } = known?.bounds ?? span;
      const bounds = { from: Math.min(from, span.from - MARGIN), until: Math.max(until, span.until + MARGIN) };
      if (bounds.until - bounds.from > LONGEST) {
        return workingSpans(this.calendar(team), this.#time, span);
      }
      known = { bounds, spans: workingSpans(this.calendar(team), this.#time, bounds) };
      this.#laidOut.set(team, known);
    }
    return within(known.spans, span);
  }

  /** A worker's shifts and overtime, whether or not they are absent. @param {string} worker @param {Span} span */
  shifts(worker, span) {
    const { team, overtime = [] } = this.#workers.get(worker) ?? {};
    const shifts = this.teamShifts(team, span);
    return overtime.length ? unite([...shifts, ...within(overtime, span)]) : shifts;
  }

  /** As they were reported: one until further notice has no end. @param {string} worker */
  away(worker) {
    return this.#workers.get(worker)?.away ?? [];
  }

  /** As the plan assumes them. @param {string} worker */
  absences(worker) {
    return this.#workers.get(worker)?.absences ?? [];
  }

  /** @param {string} worker @param {Span} span */
  atWork(worker, span) {
    const absences = this.absences(worker);
    return absences.length ? subtract(this.shifts(worker, span), absences) : this.shifts(worker, span);
  }

  /** When a worker can be counted on, which leaves out a return that the plan only assumes. @param {string} worker @param {Span} span */
  expected(worker, span) {
    return subtract(this.shifts(worker, span), this.away(worker));
  }

  /**
   * When all of a crew is at work within its own span. Without workers, the shop's calendar counts.
   * @param {Crew} crew
   * @returns {Span[]}
   */
  together({ workers, from, until }) {
    const span = { from, until };
    return workers.length ? workers.map(worker => this.atWork(worker, span)).reduce(intersect) : this.teamShifts(undefined, span);
  }

  /** When a task advances, in the hands of any or of some of its crews. Otherwise it stands still. @param {PlanTask} task */
  advancing(task, crews = crewsOf(task)) {
    const attended = unite(crews.flatMap(crew => (task.elapsed ? [crew] : this.together(crew))));
    // Its spans tell only of the time from the plan's making on.
    return task.spans
      ? intersect(attended, unite([{ from: -Infinity, until: Date.parse(this.#plan.asOf) }, ...spansOf(task.spans)]))
      : attended;
  }
}

import { DAY, HOUR } from '../common/shop-time.js';
import { spansOf, unite, within } from '../common/spans.js';

// A night stays visible as a seam and a weekend as a band, while bars keep close to their working hours.
const SHRUNK = 0.04;

/**
 * The time in which the shop, a team or anyone on overtime works.
 * @param {PlanView} view
 * @param {Span} span
 */
export function openTime({ plan, attendance }, span) {
  const teams = new Set([undefined, ...plan.workers.map(worker => worker.calendar)]);
  const overtime = within(spansOf(plan.workers.flatMap(worker => worker.overtime ?? [])), span);
  return unite([...[...teams].flatMap(team => attendance.teamShifts(team, span)), ...overtime]);
}

/** Maps instants to chart hours and back. Non-working time may count for less than working time. */
export class Timeline {
  /** @type {number[]} */
  #instants = [];
  /** @type {number[]} */
  #hours = [];

  /** @param {PlanView} view @param {Span} span @param {boolean} shrink */
  constructor(view, span, shrink) {
    this.span = span;
    this.isShrunk = shrink;
    this.working = openTime(view, span);
    /** @type {Span[]} */
    this.breaks = [];
    this.#instants.push(span.from);
    this.#hours.push(0);
    this.length = 0;
    let reached = span.from;
    for (const work of [...this.working, { from: span.until, until: span.until }]) {
      if (work.from > reached) {
        this.breaks.push({ from: reached, until: work.from });
        this.#extend(work.from, shrink ? SHRUNK : 1);
      }
      this.#extend(work.until, 1);
      reached = work.until;
    }
    this.hoursPerWeek = this.length / (span.until - span.from) * 7 * DAY;
  }

  /** @param {number} instant */
  toHours(instant) {
    return interpolate(this.#instants, this.#hours, instant);
  }

  /** @param {number} hours */
  toInstant(hours) {
    return interpolate(this.#hours, this.#instants, hours);
  }

  /** @param {number} instant @param {number} weight */
  #extend(instant, weight) {
    const last = this.#instants[this.#instants.length - 1];
    if (instant > last) {
      this.length += (instant - last) / HOUR * weight;
      this.#instants.push(instant);
      this.#hours.push(this.length);
    }
  }
}

/**
 * Whole weeks around the plan. A due date far beyond its end does not stretch the chart.
 * @param {PlanView} view
 * @param {number} now
 * @returns {Span}
 */
export function spanOf(view, now) {
  const places = view.tasks.flatMap(task => (task.previous ? [task, task.previous] : [task]));
  const first = places.reduce((least, place) => Math.min(least, place.from), Math.min(now, view.asOf));
  const last = places.reduce((most, place) => Math.max(most, place.until), Math.max(now, view.end));
  const reach = last + Math.max(14 * DAY, (last - first) / 2);
  const dues = view.plan.orders.flatMap(order => (order.due ? [Date.parse(order.due)] : [])).filter(due => due <= reach);
  const { time } = view;
  return { from: time.instant(time.monday(first) - 2 * DAY), until: time.instant(time.monday(Math.max(last, ...dues)) + 14 * DAY) };
}

/** Piecewise linear, and level beyond both ends. @param {number[]} xs @param {number[]} ys @param {number} x */
function interpolate(xs, ys, x) {
  let [low, high] = [0, xs.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    [low, high] = xs[middle] <= x ? [middle, high] : [low, middle];
  }
  return ys[low] + (ys[high] - ys[low]) * Math.min(1, Math.max(0, (x - xs[low]) / (xs[high] - xs[low])));
}

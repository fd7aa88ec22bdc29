import { DAY, MINUTE } from '../common/shop-time.js';
import { locale, say } from './language.js';

/** It is given wall times, which count as UTC. @param {Intl.DateTimeFormatOptions} parts */
const format = parts => new Intl.DateTimeFormat(locale, { ...parts, timeZone: 'UTC' });
const WEEKDAY = format({ weekday: 'short' });
const DATE = format({ day: 'numeric', month: 'short' });
const DATE_AND_YEAR = format({ day: 'numeric', month: 'short', year: 'numeric' });
const DAY_AND_DATE = format({ weekday: 'short', day: 'numeric', month: 'short' });
const IN_FULL = format({ dateStyle: 'full' });

/** "Tuesday, 5 January 2027". @param {number} wall */
export const dayInFull = wall => IN_FULL.format(wall);

/** The shop's times in the reader's language, as short as they can be on a given day. The clock always has 24 hours. */
export class Dates {
  #time;
  #today;

  /** @param {import('../common/shop-time.js').ShopTime} time @param {number} today The wall time of its midnight. */
  constructor(time, today) {
    this.#time = time;
    this.#today = today;
  }

  /** "14:00". @param {number} instant */
  clock(instant) {
    return this.#time.clock(instant);
  }

  /** "5 Jan", with the year if it is another. @param {number} instant */
  date(instant) {
    const wall = this.#time.wall(instant);
    return (new Date(wall).getUTCFullYear() === new Date(this.#today).getUTCFullYear() ? DATE : DATE_AND_YEAR).format(wall);
  }

  /** "Tue 5 Jan". @param {number} instant */
  day(instant) {
    return DAY_AND_DATE.format(this.#time.wall(instant));
  }

  /** Nothing for today, then "Thu", then "19 Jan". @param {number} instant */
  nearDay(instant) {
    const days = (this.#time.midnight(instant) - this.#today) / DAY;
    if (days === 0) {
      return '';
    }
    return days > 0 && days < 7 ? WEEKDAY.format(this.#time.wall(instant)) : this.date(instant);
  }

  /** "14:00", "Thu 14:00" or "19 Jan 14:00". @param {number} instant */
  near(instant) {
    return `${this.nearDay(instant)} ${this.clock(instant)}`.trim();
  }

  /** "08:00–12:00" or "Thu 22:00–06:00". The end has its day only where it is a day or more later. @param {Span} span */
  span({ from, until }) {
    return until === from ? this.near(from) : `${this.near(from)}–${until - from < DAY ? this.clock(until) : this.near(until)}`;
  }

  /** "from 10:00 until Thu 14:00", "until 14:00" and so on. @param {{ from?: number, until?: number }} ends */
  period({ from, until }) {
    if (until === undefined) {
      return from === undefined ? '' : say('from', { time: this.near(from) });
    }
    // "Wed 00:00" would be read as if Wednesday were included.
    const end = this.clock(until) === '00:00' ? `${this.nearDay(until - MINUTE)} 24:00`.trim() : this.near(until);
    return from === undefined ? say('until', { time: end }) : say('period', { from: this.near(from), until: end });
  }
}

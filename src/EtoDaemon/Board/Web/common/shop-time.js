import { language, say } from '../language/language.js';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** @param {Intl.DateTimeFormatOptions} part @param {number} length @param {(index: number) => number} wallOf */
function namesOf(part, length, wallOf) {
  const format = new Intl.DateTimeFormat(language.code, { ...part, timeZone: 'UTC' });
  return Array.from({ length }, (_, index) => format.format(wallOf(index)));
}

/** In the reader's language, from Sunday. @param {'short' | 'long'} weekday */
export const weekdayNames = weekday => namesOf({ weekday }, 7, day => (day + 3) * DAY);
export const WEEKDAYS = weekdayNames('short');
const MONTHS = namesOf({ month: 'short' }, 12, month => Date.UTC(1970, month));

/** A wall time's parts, for the catalogue's patterns. @param {Date} date */
export const dateParts = date =>
  ({ weekday: WEEKDAYS[date.getUTCDay()], day: date.getUTCDate(), month: MONTHS[date.getUTCMonth()], year: date.getUTCFullYear() });

/** @type {Map<string, ShopTime>} */
const zones = new Map();

/** Times in a shop's zone, whatever the browser's. A "wall" time is what the shop's clock shows, counted as if it were UTC. */
export class ShopTime {
  /** @type {Map<number, number>} */
  #offsetAtDayStart = new Map();
  #format;

  /** @param {string} zone */
  static of(zone) {
    const time = zones.get(zone) ?? new ShopTime(zone);
    zones.set(zone, time);
    return time;
  }

  /** @param {string} zone */
  constructor(zone) {
    /** The zone in use: UTC where an old browser does not know the shop's. */
    this.zone = zone;
    try {
      this.#format = offsetFormat(zone);
    } catch {
      this.zone = 'UTC';
      this.#format = offsetFormat(this.zone);
    }
  }

  /** @param {number} instant */
  wall(instant) {
    return instant + this.#offset(instant);
  }

  /** As the daemon does: a time that occurs twice is the earlier one, and a skipped one moves forward. @param {number} wall */
  instant(wall) {
    const [byOffsetBefore, byOffsetAfter] = [-DAY, DAY].map(away => wall - this.#offset(wall + away));
    return this.wall(byOffsetBefore) !== wall && this.wall(byOffsetAfter) === wall ? byOffsetAfter : byOffsetBefore;
  }

  /** The wall time of the midnight before. @param {number} instant */
  midnight(instant) {
    return Math.floor(this.wall(instant) / DAY) * DAY;
  }

  /** The wall time at which the week began. @param {number} instant */
  monday(instant) {
    const midnight = this.midnight(instant);
    return midnight - ((new Date(midnight).getUTCDay() + 6) % 7) * DAY;
  }

  /** "2027-01-05T14:00", as a form field wants it. @param {number} instant */
  field(instant) {
    return new Date(this.wall(instant)).toISOString().slice(0, -8);
  }

  /** "14:00". @param {number} instant */
  clock(instant) {
    return this.field(instant).slice(-5);
  }

  /** "5 Jan", with the year unless it is that of `now`. @param {number} instant @param {number} [now] */
  date(instant, now) {
    const date = new Date(this.wall(instant));
    const thisYear = now !== undefined && new Date(this.wall(now)).getUTCFullYear() === date.getUTCFullYear();
    return say(thisYear ? 'date.dayMonth' : 'date.dayMonthYear', dateParts(date));
  }

  /** "Tue 5 Jan". @param {number} instant @param {number} [now] */
  day(instant, now) {
    return say('date.withWeekday', { weekday: WEEKDAYS[new Date(this.wall(instant)).getUTCDay()], date: this.date(instant, now) });
  }

  /** "Tue 5 Jan 14:00". @param {number} instant @param {number} [now] */
  full(instant, now) {
    return `${this.day(instant, now)} ${this.clock(instant)}`;
  }

  /** Intl is slow, so it is asked once a day, except on the days when the clocks change. @param {number} instant */
  #offset(instant) {
    const [first, last] = [0, 1].map((ahead) => {
      const day = Math.floor(instant / DAY) + ahead;
      const offset = this.#offsetAtDayStart.get(day) ?? this.#askOffset(day * DAY);
      this.#offsetAtDayStart.set(day, offset);
      return offset;
    });
    return first === last ? first : this.#askOffset(instant);
  }

  /** @param {number} instant */
  #askOffset(instant) {
    const [, sign, hours, minutes] = /GMT([+−-])(\d\d):(\d\d)/.exec(this.#format.format(instant)) ?? ['', '+', 0, 0];
    return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  }
}

/** @param {string} timeZone */
const offsetFormat = timeZone => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });

import { DAY, weekdayNames, WEEKDAYS } from '../common/shop-time.js';
import { say } from '../language/language.js';

// Days as people type them: "Mon-Fri", "1-5, 8" in a rota, and "2027-12-24 to 2027-12-31".

const WEEK = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const OWN_NAMES = [WEEKDAYS, weekdayNames('long')].map(names => [...names.slice(1), names[0]].map(name => name.toLowerCase()));
const LONGEST_RUN = 10 * 366;

/** @param {string} text */
const partsOf = text => text.normalize('NFKC').split(/[,;\n\t、]/).map(part => part.trim()).filter(Boolean);

/** From 0 for Monday, by its English name or the reader's; -1 for neither. @param {string} text */
const weekdayOf = text => [WEEK, ...OWN_NAMES]
  .map(names => names.flatMap((name, day) => (text.length > 1 && name.startsWith(text.replace(/\.$/, '')) ? [day] : [])))
  .find(days => days.length === 1)?.[0] ?? -1;

/** @param {number} from @param {number} to */
const run = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

/** @param {number} day Since 1970. */
const dateText = day => new Date(day * DAY).toISOString().slice(0, 10);

/** The year comes first, or points stand between day, month and year. @param {string} text @returns {number} Days since 1970. */
function readDate(text) {
  const [year, month, day] = /^(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?$/.exec(text)?.slice(1)
    ?? /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(text)?.slice(1).reverse() ?? [];
  const instant = Date.UTC(Number(year), Number(month) - 1, Number(day));
  if (new Date(instant).getUTCMonth() !== Number(month) - 1 || new Date(instant).getUTCDate() !== Number(day)) {
    throw new Error(say('days.badDate', { text }));
  }
  return instant / DAY;
}

/** @param {string} part */
function readDateRun(part) {
  const ends = part.split(/\s+(?:to|bis|-)\s+|\s*(?:–|\.\.|至|到)\s*/i).map(readDate);
  const [first, last] = [ends[0], ends[ends.length - 1]];
  if (ends.length > 2 || last < first || last - first > LONGEST_RUN) {
    throw new Error(say('days.badRun', { text: part }));
  }
  return run(first, last).map(dateText);
}

/** @param {string} text */
export const readDates = text => [...new Set(partsOf(text).flatMap(readDateRun))];

/** @param {string} text @param {number | undefined} rotaDays @returns {Pick<ShiftData, 'days' | 'dates'>} */
export function readDays(text, rotaDays) {
  /** @type {Set<string | number>} */
  const days = new Set();
  const dates = partsOf(text).filter(part => /\d{4}/.test(part));
  for (const part of partsOf(text).filter(each => !dates.includes(each))) {
    const ends = part.toLowerCase().split(/\s*[-–至到]\s*|\s+(?:to|bis)\s+/);
    const numbered = ends.every(end => /^\d+$/.test(end));
    const places = ends.map(end => (numbered ? Number(end) : weekdayOf(end)));
    const [first, last] = [places[0], places[places.length - 1]];
    if (ends.length > 2 || first < 0 || last < 0 || (numbered && !rotaDays)) {
      throw new Error(say(numbered ? 'days.noRota' : 'days.badDay', { text: part }));
    }
    if (numbered && (first < 1 || last < first || last > (rotaDays ?? 0))) {
      throw new Error(say('days.outside', { text: part, last: rotaDays }));
    }
    (numbered ? run(first, last) : run(first, last < first ? last + 7 : last).map(day => WEEK[day % 7].slice(0, 3)))
      .forEach(day => days.add(day));
  }
  return { days: days.size ? [...days] : undefined, dates: dates.length ? readDates(dates.join()) : undefined };
}

/** Three or more in a row become a run. @param {number[]} numbers @param {(number: number) => string} nameOf @param {string} dash */
function runsOf(numbers, nameOf, dash) {
  const all = new Set(numbers);
  return [...all].filter(number => !all.has(number - 1)).sort((a, b) => a - b).map((first) => {
    let last = first;
    while (all.has(last + 1)) {
      last++;
    }
    return last - first > 1 ? `${nameOf(first)}${dash}${nameOf(last)}` : run(first, last).map(nameOf).join(', ');
  });
}

/** @param {string[]} [dates] */
export const writeDates = (dates = []) => runsOf(dates.map(date => Date.parse(date) / DAY), dateText, say('fromTo')).join(', ');

/** @param {ShiftData} shift */
export function writeDays({ days = [], dates }) {
  const weekdays = days.flatMap(day => (typeof day === 'string' ? [WEEK.findIndex(name => name.startsWith(day))] : []));
  return [
    ...runsOf(weekdays, day => WEEKDAYS[(day + 1) % 7], '-'),
    ...runsOf(days.flatMap(day => (typeof day === 'number' ? [day] : [])), String, '-'),
    writeDates(dates),
  ].filter(Boolean).join(', ');
}

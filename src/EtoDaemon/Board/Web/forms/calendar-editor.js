import { el } from '../common/dom.js';
import { messageOf } from '../common/words.js';
import { readDates, readDays, writeDates, writeDays } from './days.js';
import { field, fold, input, line, numberField, refuse, textField } from './fields.js';
import { RowList } from './lists.js';

const WORKING_WEEK = ['mon', 'tue', 'wed', 'thu', 'fri'];

/** @param {string} from @param {string} to @returns {ShiftData} */
const weekdays = (from, to) => ({ days: WORKING_WEEK, from, to });

/** What a new shop can start from. @type {Record<string, Pick<Setup, 'calendar' | 'calendars' | 'handover'>>} */
export const PATTERNS = {
  'One shift': { calendar: { shifts: [weekdays('08:00', '12:00'), weekdays('13:00', '17:00')] } },
  'Two shifts': {
    calendar: { shifts: [weekdays('06:00', '22:00')] },
    calendars: { early: { shifts: [weekdays('06:00', '14:00')] }, late: { shifts: [weekdays('14:00', '22:00')] } },
    handover: true,
  },
  'Three shifts': {
    calendar: { shifts: [weekdays('06:00', '06:00')] },
    calendars: {
      early: { shifts: [weekdays('06:00', '14:00')] },
      late: { shifts: [weekdays('14:00', '22:00')] },
      night: { shifts: [weekdays('22:00', '06:00')] },
    },
    handover: true,
  },
  'Round the clock': {},
};

/** @template T @param {string} label @param {HTMLElement} control @param {() => T} read */
function within(label, control, read) {
  try {
    return read();
  } catch (error) {
    return refuse(`${label}: ${messageOf(error)}`, control);
  }
}

/** @param {string} label @param {string} type @param {string | undefined} initial */
function pickerField(label, type, initial) {
  const control = input({ type, value: initial });
  const element = field(label, control);
  element.classList.add('picker');
  return { control, element, value: () => control.value || refuse(`${label} is missing.`, control) };
}

/** @param {ShiftData | undefined} shift @param {() => number | undefined} rotaDays @returns {Control<ShiftData>} */
function shiftEditor(shift, rotaDays) {
  const days = textField('Days', shift ? writeDays(shift) : 'Mon-Fri', { required: true });
  const [from, to] = [pickerField('From', 'time', shift?.from), pickerField('To', 'time', shift?.to)];
  return {
    element: line(days, from, to),
    value() {
      const [text, length] = [days.value() ?? '', rotaDays()];
      return { ...shift, ...within('Days', days.control, () => readDays(text, length)), from: from.value(), to: to.value() };
    },
  };
}

/**
 * The shop's working hours, or a team's. Undefined is round the clock.
 * @param {CalendarData | undefined} calendar
 * @param {boolean} isTeam
 */
export function calendarEditor(calendar, isTeam) {
  const start = pickerField('Day 1 of the rota', 'date', calendar?.cycle?.start);
  const length = numberField('Days in the rota', calendar?.cycle?.days, { whole: true });
  const dates = /** @type {HTMLTextAreaElement} */ (el('textarea', { rows: 2 }, writeDates(calendar?.holidays)));
  const holidays = field(isTeam ? 'The team\'s own days off' : 'Holidays', dates, 'Such as 2027-05-01, 2027-12-24 to 2027-12-31');
  /** @type {RowList<ShiftData>} */
  const shifts = new RowList('Shift', calendar?.shifts ?? [], shift => shiftEditor(shift, length.value));
  const rota = [el('p.note', null, 'In a rota, a shift\'s days are numbers, such as 1-5, 8-12.'), line(start, length)];
  return {
    shifts,
    element: el('div.fields', null, shifts.element, isTeam
      ? fold('Rota and days off', calendar?.cycle ?? calendar?.holidays?.length, rota, holidays)
      : [holidays, fold('Rota', calendar?.cycle, rota)]),
    /** @returns {CalendarData | undefined} */
    value() {
      const days = length.value();
      const typed = {
        cycle: days ? { start: start.value(), days } : undefined,
        shifts: shifts.rows.length ? shifts.value() : undefined,
        holidays: within('Holidays', dates, () => readDates(dates.value)),
      };
      if (isTeam && !typed.shifts) {
        refuse('A team needs at least one shift.', /** @type {HTMLElement} */ (shifts.element.querySelector('.add')));
      }
      return typed.shifts || typed.holidays.length ? { ...calendar, ...typed } : undefined;
    },
  };
}

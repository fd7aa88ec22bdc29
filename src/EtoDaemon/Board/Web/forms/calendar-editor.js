import { note } from '../common/html.js';
import { say } from '../language/language.js';
import { readDates, readDays, writeDates, writeDays } from './days.js';
import { fold, inputField, line, missing, numberField, refuse, textField, within } from './fields.js';
import { RowList } from './lists.js';

const WORKING_WEEK = ['mon', 'tue', 'wed', 'thu', 'fri'];

/** @param {string} from @param {string} to @returns {ShiftData} */
const weekdays = (from, to) => ({ days: WORKING_WEEK, from, to });

const TWO_TEAMS = {
  [say('team.early')]: { shifts: [weekdays('06:00', '14:00')] },
  [say('team.late')]: { shifts: [weekdays('14:00', '22:00')] },
};

export const NEW_TEAM = { shifts: [weekdays('06:00', '14:00')] };

/** What a new shop can start from, by name. @type {[string, Pick<Setup, 'calendar' | 'calendars' | 'handover'>][]} */
export const PATTERNS = [
  [say('pattern.one'), { calendar: { shifts: [weekdays('08:00', '12:00'), weekdays('13:00', '17:00')] } }],
  [say('pattern.two'), { calendar: { shifts: [weekdays('06:00', '22:00')] }, calendars: TWO_TEAMS, handover: true }],
  [say('pattern.three'), {
    calendar: { shifts: [weekdays('06:00', '06:00')] },
    calendars: { ...TWO_TEAMS, [say('team.night')]: { shifts: [weekdays('22:00', '06:00')] } },
    handover: true,
  }],
  [say('pattern.always'), {}],
];

/** @param {string} label @param {string} type @param {string | undefined} initial */
function pickerField(label, type, initial) {
  const input = inputField(label, initial, { type, look: 'picker' });
  return { ...input, value: () => input.text.value || missing(label, input) };
}

/** @param {ShiftData | undefined} shift @param {() => number | undefined} rotaDays @returns {FormPart<ShiftData>} */
function shiftEditor(shift, rotaDays) {
  const days = textField(say('shift.days'), writeDays(shift ?? weekdays('', '')), { required: true });
  const from = pickerField(say('form.from'), 'time', shift?.from);
  const to = pickerField(say('shift.to'), 'time', shift?.to);
  return {
    element: [days.element, from.element, to.element],
    value() {
      const text = days.value() ?? '';
      const length = rotaDays();
      return { ...shift, ...within(say('shift.days'), days, () => readDays(text, length)), from: from.value(), to: to.value() };
    },
  };
}

/**
 * The shop's working hours, or a team's. Undefined is round the clock.
 * @param {CalendarData | undefined} calendar @param {boolean} isTeam
 */
export function calendarEditor(calendar, isTeam) {
  const start = pickerField(say('rota.start'), 'date', calendar?.cycle?.start);
  const length = numberField(say('rota.length'), calendar?.cycle?.days, { whole: true });
  const label = say(isTeam ? 'team.daysOff' : 'holidays');
  const holidays = inputField(label, writeDates(calendar?.holidays), { tag: 'textarea', rows: 2, hint: say('holidays.hint') });
  /** @type {RowList<ShiftData>} */
  const shifts = new RowList(['shift', 'shift.add'], calendar?.shifts ?? [], shift => shiftEditor(shift, length.value));
  const rota = [note(say('rota.hint')), line(start, length)];
  return {
    shifts,
    element: [shifts.element, isTeam
      ? fold(say('rota.andDaysOff'), calendar?.cycle ?? calendar?.holidays?.length, rota, holidays.element)
      : [holidays.element, fold(say('rota'), calendar?.cycle, rota)]],
    /** @returns {CalendarData | undefined} */
    value() {
      const days = length.value();
      const typed = {
        cycle: days ? { start: start.value(), days } : undefined,
        shifts: shifts.rows.length ? shifts.value() : undefined,
        holidays: within(label, holidays, () => readDates(holidays.text.value)),
      };
      if (isTeam && !typed.shifts) {
        refuse(say('team.noShift'), shifts);
      }
      return typed.shifts || typed.holidays.length ? { ...calendar, ...typed } : undefined;
    },
  };
}

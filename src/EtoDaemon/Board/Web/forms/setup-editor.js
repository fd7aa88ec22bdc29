import { el } from '../common/dom.js';
import { calendarEditor, PATTERNS } from './calendar-editor.js';
import { checkField, fold, group, line, numberField, selectField, textField } from './fields.js';
import { amountsField, mapOf, RowList } from './lists.js';
import { workersEditor } from './worker-editor.js';

/** @template T @typedef {Control<T> & { name: HTMLInputElement }} NamedRow */

/** @param {[string, CalendarData] | undefined} team @returns {NamedRow<[string, CalendarData]>} */
function teamEditor(team) {
  const name = textField('Team name', team?.[0], { required: true });
  const hours = calendarEditor(team?.[1] ?? { shifts: PATTERNS['Two shifts'].calendars?.early.shifts }, true);
  return {
    name: name.control,
    element: el('div.fields', null, name.element, hours.element),
    value: () => [name.value() ?? '', hours.value() ?? {}],
  };
}

/** @param {[string, number | undefined] | undefined} grade @returns {NamedRow<[string, number | undefined]>} */
function gradeEditor(grade) {
  const [name, speed] = [textField('Grade name', grade?.[0], { required: true }), numberField('Speed', grade?.[1])];
  speed.control.placeholder = '1';
  return { name: name.control, element: line(name, speed), value: () => [name.value() ?? '', speed.value()] };
}

/**
 * A row whose name is being typed anew stays on offer, or its workers would lose it.
 * @param {{ rows: { key: string, name: HTMLInputElement }[] }} list
 * @returns {Choice[]}
 */
const namesIn = list => list.rows.map(({ key, name }) => [key, name.value.trim() || '(no name yet)']);

/** All of a shop's set-up. @param {Setup} setup @param {Control<unknown>} [idField] Given for a new shop. */
export function setupEditor(setup, idField) {
  const name = textField('Shop name', setup.name);
  const zones = [...new Set([setup.timeZone ?? 'UTC', 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();
  const zone = selectField('Time zone', zones.map(id => [id, id.replaceAll('_', ' ')]), setup.timeZone ?? 'UTC');
  const hours = calendarEditor(setup.calendar, false);
  const teams = new RowList('Team', Object.entries(setup.calendars ?? {}), teamEditor, { look: 'cards' });
  const handover = checkField('A task may pass from one crew to the next, at a change of shift or for an absence', setup.handover);
  const speeds = new Map(Object.entries(setup.gradeSpeed ?? {}));
  /** @type {RowList<[string, number | undefined], ReturnType<typeof gradeEditor>>} */
  const grades = new RowList('Grade', (setup.grades ?? []).map(grade => [grade, speeds.get(grade)]), gradeEditor, { movable: true });
  const substitution = checkField('A worker may fill the place of a lower grade', setup.substitution ?? true);
  const workers = workersEditor(setup.workers ?? [], { grades: () => namesIn(grades), teams: () => namesIn(teams) },
    names => grades.add(names.map(grade => [grade, undefined])));
  grades.element.oninput = teams.element.oninput = workers.refresh;
  const equipment = amountsField('Equipment', 'Units', setup.equipment, { whole: true });
  const objective = selectField('After lateness, aim for',
    [['makespan', 'The earliest end of all work'], ['flow', 'The earliest end of each order']],
    setup.objective);
  const calm = numberField('Calm', setup.calm, { hint: '0 replans for any gain; 1 is normal' });
  const learnt = checkField('Plan with the durations that completions have shown, not the stated ones', setup.learntDurations);

  const pattern = selectField('Start from', Object.keys(PATTERNS).map(key => [key, key]));
  pattern.control.onchange = () => {
    const chosen = PATTERNS[pattern.value()];
    hours.shifts.replace(chosen.calendar?.shifts ?? []);
    teams.replace(Object.entries(chosen.calendars ?? {}));
    handover.control.checked = Boolean(chosen.handover);
  };

  return {
    name: name.control,
    fields: [
      line(name, idField, zone),
      group('Working hours',
        'Days are written like Mon-Fri or Sat, or as dates for a Saturday that is worked. No shifts means round the clock.',
        idField && line(pattern), hours.element),
      group('Teams', 'For people whose hours are not the shop\'s, such as an early and a late shift.', teams.element, handover.element),
      group('Grades', 'From low to high. Orders name them, so a grade that is renamed must be renamed there too.', grades.element,
        substitution.element),
      group('Workers', 'Skills are words of your own, such as weld, crane.', workers.element),
      group('Equipment', 'What orders share, such as a crane or a test bed.', equipment.element),
      fold('How to plan', false, line(objective, calm), learnt.element),
    ],
    /** @returns {Setup} */
    value() {
      const calendar = hours.value();
      const calendars = mapOf(teams.distinct(([team]) => team));
      const listed = grades.distinct(([grade]) => grade);
      return {
        name: name.value(),
        timeZone: zone.value(),
        calendar,
        calendars,
        handover: handover.value(),
        grades: listed.map(([grade]) => grade),
        gradeSpeed: mapOf(listed.flatMap(([grade, speed]) => (speed === undefined ? [] : [[grade, speed]]))),
        substitution: substitution.value(),
        workers: workers.value(),
        equipment: equipment.value(),
        objective: objective.value(),
        calm: calm.value(),
        learntDurations: learnt.value() || undefined,
      };
    },
  };
}

import { because, listed } from '../common/words.js';
import { hours as inHours, say } from '../language/language.js';
import { calendarEditor, NEW_TEAM, PATTERNS } from './calendar-editor.js';
import { writeDays } from './days.js';
import { checkField, fold, group, line, numberField, selectField, textField } from './fields.js';
import { amountsField, mapOf, RowList } from './lists.js';
import { workersEditor } from './worker-editor.js';

/** @template T @typedef {FormPart<T> & { name: () => string | undefined }} NamedRow */

// A longer shift that passes midnight is more likely a slip of the hand.
const LONGEST_NIGHT_HOURS = 13;

/** @param {[string, CalendarData] | undefined} team @returns {NamedRow<[string, CalendarData]>} */
function teamEditor(team) {
  const name = textField(say('team.name'), team?.[0], { required: true });
  const hours = calendarEditor(team?.[1] ?? NEW_TEAM, true);
  return { name: name.typed, element: [name.element, hours.element], value: () => [name.value() ?? '', hours.value() ?? {}] };
}

/** @param {[string, number | undefined] | undefined} grade @returns {NamedRow<[string, number | undefined]>} */
function gradeEditor(grade) {
  const name = textField(say('grade.name'), grade?.[0], { required: true });
  const speed = numberField(say('grade.speed'), grade?.[1], { placeholder: '1' });
  return { name: name.typed, element: [name.element, speed.element], value: () => [name.value() ?? '', speed.value()] };
}

/**
 * A row whose name is being typed anew stays on offer, or its workers would lose it.
 * @param {{ rows: { key: string, name: () => string | undefined }[] }} list
 * @returns {Option[]}
 */
const namesIn = list => list.rows.map(({ key, name }) => [key, name() ?? say('form.noName')]);

/** What is allowed in the working hours, but seldom meant. @param {Setup} before @param {Setup} after */
function doubtsAbout(before, after) {
  /** @param {ShiftData} shift */
  const words = shift => `${writeDays(shift)} ${shift.from}–${shift.to}`;
  /** @param {CalendarData | undefined} a @param {CalendarData | undefined} b */
  const sameShifts = (a, b) => a?.shifts?.map(words).join() === b?.shifts?.map(words).join();
  /** @param {Setup} setup */
  const shiftsIn = ({ calendar, calendars = {} }) => [calendar, ...Object.values(calendars)].flatMap(each => each?.shifts ?? []);
  /** @param {string} clock */
  const hourOf = clock => Number(clock.slice(0, 2)) + Number(clock.slice(3, 5)) / 60;
  const known = shiftsIn(before).map(words);
  const long = shiftsIn(after).filter(shift => hourOf(shift.to) > 0 && shift.to < shift.from && !known.includes(words(shift)))
    .map(shift => ({ shift: words(shift), length: 24 + hourOf(shift.to) - hourOf(shift.from) }))
    .filter(({ length }) => length > LONGEST_NIGHT_HOURS);
  const unmoved = Object.entries(after.calendars ?? {})
    .filter(([team, hours]) => sameShifts(hours, before.calendars?.[team]) && after.workers?.some(({ calendar }) => calendar === team));
  return [
    ...long.map(({ shift, length }) => say('doubt.longShift', { shift: because(shift, inHours(length)) })),
    ...unmoved.length && !sameShifts(before.calendar, after.calendar)
      ? [say('doubt.teams', { teams: listed(unmoved.map(([team]) => team)) })]
      : [],
  ];
}

/** All of a shop's set-up. @param {Setup} setup @param {{ id: FormPart<unknown>, onName: (name: string) => void }} [newShop] */
export function setupEditor(setup, newShop) {
  const name = textField(say('setup.name'), setup.name, { onText: newShop?.onName });
  const zones = [...new Set([setup.timeZone ?? 'UTC', 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort();
  const zone = selectField(say('setup.timeZone'), zones.map(id => [id, id.replaceAll('_', ' ')]), setup.timeZone ?? 'UTC');
  const hours = calendarEditor(setup.calendar, false);
  const teams = new RowList(['team', 'team.add'], Object.entries(setup.calendars ?? {}), teamEditor, { look: 'cards' });
  const handover = checkField(say('setup.handover'), setup.handover);
  const speeds = new Map(Object.entries(setup.gradeSpeed ?? {}));
  /** @type {RowList<[string, number | undefined], ReturnType<typeof gradeEditor>>} */
  const grades = new RowList(['field.grade', 'grade.add'], (setup.grades ?? []).map(grade => [grade, speeds.get(grade)]),
    gradeEditor, { movable: true });
  const substitution = checkField(say('setup.substitution'), setup.substitution ?? true);
  const workers = workersEditor(setup.workers ?? [], { grades: () => namesIn(grades), teams: () => namesIn(teams) },
    names => grades.add(names.map(grade => [grade, undefined])));
  const equipment = amountsField('equipment', setup.equipment);
  const objective = selectField(say('setup.objective'),
    [['makespan', say('setup.makespan')], ['flow', say('setup.flow')]], setup.objective);
  const calm = numberField(say('setup.calm'), setup.calm, { hint: say('setup.calmHint') });
  const learnt = checkField(say('setup.learnt'), setup.learntDurations);

  let startedFrom = setup;
  const pattern = selectField(say('setup.pattern'), PATTERNS.map(([label], index) => [`${index}`, label]), '0', {
    onText(index) {
      startedFrom = PATTERNS[Number(index)][1];
      hours.shifts.replace(startedFrom.calendar?.shifts ?? []);
      teams.replace(Object.entries(startedFrom.calendars ?? {}));
      handover.checked.value = Boolean(startedFrom.handover);
    },
  });

  /** @returns {Setup} */
  function value() {
    const calendar = hours.value();
    const calendars = mapOf(teams.distinct(([team]) => team));
    const ranked = grades.distinct(([grade]) => grade);
    return {
      name: name.value(),
      timeZone: zone.value(),
      calendar,
      calendars,
      handover: handover.value(),
      grades: ranked.map(([grade]) => grade),
      gradeSpeed: mapOf(ranked.flatMap(([grade, speed]) => (speed === undefined ? [] : [[grade, speed]]))),
      substitution: substitution.value(),
      workers: workers.value(),
      equipment: equipment.value(),
      objective: /** @type {Setup['objective']} */ (objective.value()),
      calm: calm.value(),
      learntDurations: learnt.value() || undefined,
    };
  }

  return {
    value,
    doubts: () => doubtsAbout(startedFrom, value()),
    fields: [
      line(name, newShop?.id, zone),
      group(say('setup.hours'), say('setup.hoursHint'), newShop && line(pattern), hours.element),
      group(say('teams'), say('setup.teamsHint'), teams.element, handover.element),
      group(say('grades'), say('setup.gradesHint'), grades.element, substitution.element),
      group(say('setup.workers'), say('setup.workersHint'), workers.element),
      group(say('equipment'), say('setup.equipmentHint'), equipment.element),
      fold(say('setup.planning'), false, line(objective, calm), learnt.element),
    ],
  };
}

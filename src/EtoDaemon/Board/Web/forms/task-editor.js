import { reactive } from '../common/html.js';
import { say } from '../language/language.js';
import { checkField, fold, line, missing, numberField, refuse, selectField, textField } from './fields.js';
import { linksEditor } from './link-editor.js';
import { amountsField, placesField, RowList } from './lists.js';

/**
 * @typedef {object} Surroundings What a task can name.
 * @property {PlanView} view
 * @property {Setup} setup
 * @property {string} [order] Missing for a new one.
 * @property {() => string[]} equipment The order's own.
 * @property {() => string[]} budgets
 * @property {() => import('./link-editor.js').Sibling[]} siblings
 */

/** @param {Setup} setup */
const placesIn = ({ grades = [], workers = [] }) => [...new Set([...grades, ...workers.flatMap(worker => worker.skills ?? [])])];

/** @param {Record<string, number> | undefined} initial @param {Surroundings} surroundings */
const equipmentField = (initial, { setup, equipment }) =>
  amountsField('equipment', initial, () => [...Object.keys(setup.equipment ?? {}), ...equipment()]);

/** What is allowed, but seldom meant. @param {string} name @param {Pick<TaskData, 'modes'>} task */
export const doubtsAbout = (name, { modes }) => (modes?.some(mode => mode.hours > 0 && !mode.crew && !mode.elapsed)
  ? [say('doubt.noCrew', { name })]
  : []);

/** @param {ModeData | undefined} mode @param {Surroundings} surroundings @returns {FormPart<ModeData>} */
function modeEditor(mode, surroundings) {
  const hours = numberField(say('field.hours'), mode?.hours, { required: true });
  const crew = placesField(say('crew'), placesIn(surroundings.setup), mode?.crew);
  const elapsed = checkField(say('mode.elapsed'), mode?.elapsed);
  const equipment = equipmentField(mode?.equipment, surroundings);
  const spend = amountsField('spend', mode?.spend, surroundings.budgets);
  return {
    element: [
      reactive(() => line(hours, !elapsed.value() && crew)),
      elapsed.element,
      fold(say('mode.more'), mode?.equipment ?? mode?.spend, equipment.element, spend.element),
    ],
    value() {
      const typed = {
        ...mode,
        hours: hours.value() ?? 0,
        elapsed: elapsed.value() || undefined,
        crew: elapsed.value() ? undefined : crew.value(),
        equipment: equipment.value(),
        spend: spend.value(),
      };
      // A crew that was forgotten would be planned as needing nobody.
      return !mode && !typed.elapsed && crew.isBlank() ? refuse(say('mode.noCrew'), crew) : typed;
    },
  };
}

/** One task's fields. The id of a task that exists is fixed. @param {Partial<TaskData>} task @param {Surroundings} surroundings */
export function taskEditor(task, surroundings) {
  const name = textField(say('task.name'), task.name);
  const id = textField(say('task.id'), task.task, { readOnly: task.task !== undefined, placeholder: say('form.asName') });
  const workHours = numberField(say('task.workHours'), task.workHours, { required: true });
  const least = numberField(say('task.minCrew'), task.minCrew, { whole: true });
  const most = numberField(say('task.maxCrew'), task.maxCrew, { whole: true });
  const needs = placesField(say('task.needs'), placesIn(surroundings.setup), task.needs);
  const equipment = equipmentField(task.equipment, surroundings);
  /** @type {RowList<ModeData>} */
  const modes = new RowList(['mode', 'mode.add'], task.modes ?? [undefined], mode => modeEditor(mode, surroundings), { look: 'cards' });
  const kind = selectField(say('task.kind'), [['work', say('task.kind.work')], ['modes', say('task.kind.modes')]],
    task.modes ? 'modes' : 'work');
  const links = linksEditor(task.after, surroundings.view, surroundings.order, surroundings.siblings);
  const handover = selectField(say('field.handover'),
    [['', say('handover.shop')], ['true', say('handover.allowed')], ['false', say('handover.never')]], task.handover?.toString());
  const hasModes = () => kind.value() === 'modes';
  const typedId = () => id.value() ?? name.value() ?? '';
  // With modes they only rule some out, which few orders do.
  const limitsModes = () => least.text.peek() || most.text.peek();

  /** @returns {Partial<TaskData>} */
  function work() {
    const [minCrew, maxCrew] = [least, most].map(field => field.value());
    if (maxCrew !== undefined && maxCrew < (minCrew ?? 0)) {
      refuse(say('task.crewOrder', { most: maxCrew, least: minCrew }), most);
    }
    if (hasModes()) {
      return { modes: modes.rows.length ? modes.value() : refuse(say('task.noMode'), modes), minCrew, maxCrew };
    }
    return { workHours: workHours.value(), needs: needs.value(), equipment: equipment.value(), minCrew, maxCrew };
  }

  return {
    element: [
      line(name, id, kind, handover),
      reactive(() => (hasModes()
        ? [limitsModes() && line(least, most), modes.element]
        : [line(workHours, least, most, needs), equipment.element])),
      links.element,
    ],
    id: typedId,
    label: () => name.value() ?? typedId(),
    /** @returns {TaskData} */
    value() {
      const named = { task: typedId() || missing(say('task.name'), name), name: name.value() };
      return { ...named, ...work(), after: links.value(), handover: handover.value() ? handover.value() === 'true' : undefined };
    },
    /** Apart from `value`, which must also read a stored task that cannot be planned. */
    checkPlaces() {
      const places = hasModes() ? 0 : Object.values(needs.value() ?? {}).reduce((sum, count) => sum + count, 0);
      const crew = most.value() ?? least.value() ?? 1;
      if (places > crew) {
        refuse(say('task.tooFew', { name: name.value() ?? typedId(), places, crew }), most);
      }
    },
  };
}

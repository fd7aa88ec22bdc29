import { el } from '../common/dom.js';
import { checkField, fold, line, numberField, refuse, selectField, textField } from './fields.js';
import { linksEditor } from './link-editor.js';
import { amountsField, placesField, RowList } from './lists.js';

/**
 * @typedef {object} Surroundings What a task can name.
 * @property {import('../common/plan-view.js').PlanView} view
 * @property {Setup} setup
 * @property {OrderData} [order] Missing for a new one.
 * @property {() => import('./link-editor.js').Sibling[]} siblings
 */

/** @param {Setup} setup */
const placesIn = ({ grades = [], workers = [] }) => [...new Set([...grades, ...workers.flatMap(worker => worker.skills ?? [])])];

/** @param {Record<string, number> | undefined} initial @param {Surroundings} surroundings */
const equipmentField = (initial, { setup, order }) =>
  amountsField('Equipment', 'Units', initial, { whole: true, known: Object.keys({ ...setup.equipment, ...order?.equipment }) });

/** @param {ModeData | undefined} mode @param {Surroundings} surroundings @returns {Control<ModeData>} */
function modeEditor(mode, surroundings) {
  const hours = numberField('Hours', mode?.hours, { required: true });
  const crew = placesField('Crew', placesIn(surroundings.setup), mode?.crew);
  const elapsed = checkField('It needs nobody and runs round the clock, like a furnace', mode?.elapsed);
  const equipment = equipmentField(mode?.equipment, surroundings);
  const spend = amountsField('Spending', 'Amount', mode?.spend, { known: Object.keys(surroundings.order?.budgets ?? {}) });
  elapsed.control.onchange = () => (crew.element.hidden = elapsed.value());
  crew.element.hidden ||= elapsed.value();
  return {
    element: el('div.fields', null, el('div.line', null, hours.element, crew.element),
      fold('Equipment, spending, running on the clock', mode?.elapsed ?? mode?.equipment ?? mode?.spend, elapsed.element, equipment.element,
        spend.element)),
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
      const places = [...crew.element.querySelectorAll('input')];
      if (!mode && !typed.elapsed && places.length && places.every(place => !place.value.trim())) {
        refuse('Give its crew, or 0 if it needs nobody.', places[0]);
      }
      return typed;
    },
  };
}

/** One task's fields. The id of a task that exists is fixed. @param {Partial<TaskData>} task @param {Surroundings} surroundings */
export function taskEditor(task, surroundings) {
  const [name, id] = [textField('Task name', task.name), textField('Task id', task.task)];
  id.control.readOnly = task.task !== undefined;
  id.control.placeholder = 'as the name';
  const kind = selectField('Given as', [['work', 'Work to share'], ['modes', 'Hours and crew']],
    task.modes ? 'modes' : 'work');
  const workHours = numberField('Work hours', task.workHours, { required: true });
  const least = numberField('Least crew', task.minCrew, { whole: true });
  const most = numberField('Largest crew', task.maxCrew, { whole: true });
  const needs = placesField('Of them at least', placesIn(surroundings.setup), task.needs);
  const equipment = equipmentField(task.equipment, surroundings);
  /** @type {RowList<ModeData>} */
  const modes = new RowList('Mode', task.modes ?? [], mode => modeEditor(mode, surroundings),
    { look: 'cards', add: 'Add another way to do it' });
  const links = linksEditor(task.after, surroundings.view, surroundings.order?.order, surroundings.siblings);
  const handover = selectField('Handover', [['', 'As the shop says'], ['true', 'May change crew'], ['false', 'One crew throughout']],
    task.handover?.toString());

  const hasModes = () => kind.value() === 'modes';
  function showKind() {
    [workHours, needs, equipment].forEach(({ element }) => (element.hidden = hasModes()));
    // With modes they only rule some out, which few orders do.
    [least, most].forEach(({ element, control }) => (element.hidden = hasModes() && !control.value));
    modes.element.hidden = !hasModes();
    if (hasModes() && !modes.rows.length) {
      modes.add([undefined]);
    }
  }
  kind.control.onchange = showKind;
  showKind();

  const typedId = () => id.value() ?? name.value() ?? '';
  return {
    element: el('div.fields', null,
      line(name, id, kind, handover), line(workHours, least, most, needs), modes.element, equipment.element, links.element),
    refresh: links.refresh,
    id: typedId,
    label: () => name.value() ?? typedId(),
    /** @returns {TaskData} */
    value() {
      if (!typedId() || (hasModes() && !modes.rows.length)) {
        refuse(typedId() ? 'Give at least one way to do it.' : 'The name is missing.', typedId() ? kind.control : name.control);
      }
      const work = hasModes()
        ? { modes: modes.value() }
        : { workHours: workHours.value(), needs: needs.value(), equipment: equipment.value() };
      const [minCrew, maxCrew] = [least.value(), most.value()];
      if (maxCrew !== undefined && maxCrew < (minCrew ?? 0)) {
        refuse(`The largest crew, ${maxCrew}, is smaller than the least, ${minCrew}.`, most.control);
      }
      const passesOn = handover.value() ? handover.value() === 'true' : undefined;
      return { task: typedId(), name: name.value(), ...work, minCrew, maxCrew, after: links.value(), handover: passesOn };
    },
  };
}

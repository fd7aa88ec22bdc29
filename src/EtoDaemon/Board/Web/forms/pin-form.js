import { sameCrew } from '../common/plan-view.js';
import { crewField } from './crew-field.js';
import { selectField } from './fields.js';
import { nameOf, taskDraft } from './task-forms.js';
import { timeField } from './time-fields.js';

/**
 * @param {Situation} situation
 * @param {Task} task
 * @param {{ from: number, workers: string[] }} [dropped] Where it was dragged.
 * @returns {Form}
 */
export function pinForm({ view }, task, dropped) {
  const when = timeField(view.time, 'Start at', dropped?.from ?? (task.pinned ? Date.parse(task.pinned) : task.from));
  const workers = dropped?.workers ?? task.workers;
  const who = selectField('Who does it', [['', 'Whoever fits the plan best'], ['chosen', 'The crew that I choose']],
    sameCrew(workers, task.workers) ? '' : 'chosen');
  const crew = crewField(view, workers);
  const showCrew = () => (crew.element.hidden = !who.value());
  who.control.onchange = showCrew;
  showCrew();
  return {
    title: 'Pin a task',
    subtitle: nameOf(task),
    verb: 'Pin task',
    triesFirst: true,
    edits: `pin ${task.key}`,
    fields: [when.element, task.workers.length > 0 && [who.element, crew.element]],
    read() {
      const chosen = who.value() ? crew.value() : undefined;
      if (chosen?.length === 0) {
        throw new Error('Choose its crew, or leave that to planning.');
      }
      const data = { start: when.value(), workers: chosen, mode: chosen && sameCrew(chosen, task.workers) ? task.mode : undefined };
      return taskDraft(task, `pinned to ${when.text()}${chosen ? ` with ${view.crew(chosen)}` : ''}`, 'pinned', data);
    },
  };
}

import { el } from '../common/dom.js';
import { sameCrew } from '../common/plan-view.js';
import { hours } from '../common/words.js';
import { crewField } from './crew-field.js';
import { draftOf } from './drafts.js';
import { numberField, refuse, textField } from './fields.js';
import { timeField } from './time-fields.js';

/** @typedef {(situation: Situation, task: Task) => Form} TaskForm */

/** @param {Task} task */
export const nameOf = task => `${task.order} ${task.title}`;

/** @param {Task} task @param {string} what @param {string} type @param {object} data @param {string} [time] */
export const taskDraft = (task, what, type, data, time) =>
  draftOf(`${nameOf(task)} ${what}`, `task.${type}`, { order: task.order, task: task.task, ...data }, time);

/** For a running task, another crew goes on with it. @type {TaskForm} */
export function startForm({ view, now }, task) {
  const again = task.status === 'running';
  const when = timeField(view.time, again ? 'Took over at' : 'Started at', now);
  const crew = crewField(view, task.workers);
  return {
    title: again ? 'Report a change of crew' : 'Report a start',
    subtitle: nameOf(task),
    verb: again ? 'Report new crew' : 'Report start',
    fields: [when.element, crew.element],
    read() {
      const workers = crew.value();
      if (!workers.length && task.workers.length) {
        throw new Error('Choose who is working on it.');
      }
      const data = { mode: sameCrew(workers, task.workers) ? task.mode : undefined, workers: workers.length ? workers : undefined };
      return taskDraft(task, again ? `taken over by ${view.crew(workers)}` : 'started', 'started', data, when.typed());
    },
  };
}

/** @type {TaskForm} */
export function delayForm({ view }, task) {
  const unit = task.elapsed ? 'Hours on the clock' : 'Working hours';
  const extra = numberField('Extra hours', undefined, { hint: `${unit} on top of its duration` });
  const remaining = task.status === 'running'
    ? numberField('Or hours still needed', undefined, { hint: `${unit} from now to its end` })
    : undefined;
  const parts = task.status === 'planned' ? timeField(view.time, 'Or parts arrive at') : undefined;
  const reason = textField('Reason (optional)');
  return {
    title: 'Report a delay',
    subtitle: nameOf(task),
    verb: 'Report delay',
    fields: [extra.element, remaining?.element, parts?.element, reason.element],
    read() {
      const data = { extraHours: extra.value(), remainingHours: remaining?.value(), notBefore: parts?.value() };
      const given = Object.values(data).filter(value => value !== undefined).length;
      if (given === 0 || (remaining && given > 1)) {
        throw new Error(`Give either the extra hours or ${remaining ? 'the hours still needed' : 'the time when the parts arrive'}.`);
      }
      const what = data.extraHours === undefined ? 'delayed' : `delayed by ${hours(data.extraHours)}`;
      return taskDraft(task, what, 'delayed', { ...data, reason: reason.value() });
    },
  };
}

/** @param {string} hint */
function percentField(hint) {
  const { element, control, value } = numberField('Percent done', undefined, { hint, required: true, most: 100 });
  return {
    element,
    value: () => (value() === 100 ? refuse('At 100% the task is done. Report its completion instead.', control) : value()),
  };
}

/** @type {TaskForm} */
export function progressForm(_, task) {
  const done = percentField('Of the whole task. The rest of its hours is planned from now, without earlier delays.');
  return {
    title: 'Report progress',
    subtitle: nameOf(task),
    verb: 'Report progress',
    fields: done.element,
    read: () => taskDraft(task, `is ${done.value()}% done`, 'progressed', { percentDone: done.value() }),
  };
}

/** @type {TaskForm} */
export function pauseForm({ view }, task) {
  const done = percentField('The crew is freed, and the rest of the task is planned again');
  const resume = timeField(view.time, 'Resume no sooner than (optional)');
  return {
    title: 'Report a pause',
    subtitle: nameOf(task),
    verb: 'Report pause',
    fields: [done.element, resume.element],
    read: () => taskDraft(task, `paused at ${done.value()}%`, 'paused', { percentDone: done.value(), notBefore: resume.value() }),
  };
}

/** @type {TaskForm} */
export function completeForm({ view, now }, task) {
  const when = timeField(view.time, 'Completed at', now);
  return {
    title: 'Report a completion',
    subtitle: nameOf(task),
    verb: 'Report completion',
    fields: when.element,
    read: () => taskDraft(task, 'completed', 'completed', {}, when.typed()),
  };
}

/** @type {TaskForm} */
export const unpinForm = (_, task) => ({
  title: 'Unpin a task',
  subtitle: nameOf(task),
  verb: 'Unpin task',
  fields: el('p', null, 'Planning may move it again.'),
  read: () => taskDraft(task, 'unpinned', 'unpinned', {}),
});

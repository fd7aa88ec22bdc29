import { el } from '../common/dom.js';
import { sameCrew } from '../common/plan-view.js';
import { hours } from '../common/words.js';
import { crewField, field, input, numberField, timeField } from './fields.js';

/** @typedef {(view: import('../common/plan-view.js').PlanView, task: Task, now: number) => import('./dialog.js').Form} TaskForm */

/** @param {Task} task */
const nameOf = task => `${task.order} ${task.title}`;

/** @param {Task} task @param {string} what @param {string} type @param {object} data @param {string} [time] @returns {Draft} */
const draft = (task, what, type, data, time) => ({
  label: `${nameOf(task)} ${what}`,
  events: [{ type: `eto.task.${type}`, time, data: { order: task.order, task: task.task, ...data } }],
});

/** @type {TaskForm} */
function start(view, task, now) {
  const when = timeField(view, 'Started at', now);
  const crew = crewField(view, task.workers);
  return {
    title: 'Report a start',
    subtitle: nameOf(task),
    verb: 'Report start',
    fields: [when.element, crew.element],
    read() {
      const workers = crew.value();
      if (!workers.length && task.workers.length) {
        throw new Error('Choose who is working on it.');
      }
      const mode = sameCrew(workers, task.workers) ? task.mode : undefined;
      return draft(task, 'started', 'started', { mode, workers: workers.length ? workers : undefined }, when.typed());
    },
  };
}

/** @type {TaskForm} */
function delay(view, task) {
  const unit = task.elapsed ? 'Hours on the clock' : 'Working hours';
  const extra = numberField('Extra hours', `${unit} on top of its duration`);
  const remaining = task.status === 'running' ? numberField('Or hours still needed', `${unit} from now to its end`) : undefined;
  const parts = task.status === 'planned' ? timeField(view, 'Or parts arrive at') : undefined;
  const reason = input({ type: 'text', autocomplete: 'off' });
  return {
    title: 'Report a delay',
    subtitle: nameOf(task),
    verb: 'Report delay',
    fields: [extra.element, remaining?.element, parts?.element, field('Reason (optional)', reason)],
    read() {
      const data = { extraHours: extra.value(), remainingHours: remaining?.value(), notBefore: parts?.value() };
      const given = Object.values(data).filter(value => value !== undefined).length;
      if (given === 0 || (remaining && given > 1)) {
        throw new Error(`Give either the extra hours or ${remaining ? 'the hours still needed' : 'the time when the parts arrive'}.`);
      }
      const what = data.extraHours === undefined ? 'delayed' : `delayed by ${hours(data.extraHours)}`;
      return draft(task, what, 'delayed', { ...data, reason: reason.value.trim() || undefined });
    },
  };
}

/** @type {TaskForm} */
function pause(view, task) {
  const done = numberField('Percent done', 'The crew is freed, and the rest of the task is planned again');
  const resume = timeField(view, 'Resume no sooner than (optional)');
  return {
    title: 'Report a pause',
    subtitle: nameOf(task),
    verb: 'Report pause',
    fields: [done.element, resume.element],
    read() {
      const percentDone = done.value();
      if (percentDone === undefined || percentDone >= 100) {
        throw new Error('Give the percent done, from 0 to under 100.');
      }
      return draft(task, `paused at ${percentDone}%`, 'paused', { percentDone, notBefore: resume.value() });
    },
  };
}

/** @type {TaskForm} */
function complete(view, task, now) {
  const when = timeField(view, 'Completed at', now);
  return {
    title: 'Report a completion',
    subtitle: nameOf(task),
    verb: 'Report completion',
    fields: when.element,
    read: () => draft(task, 'completed', 'completed', {}, when.typed()),
  };
}

/** @type {TaskForm} */
function pin(view, task) {
  const when = timeField(view, 'Start at', task.pinned ? Date.parse(task.pinned) : task.from);
  const keepCrew = input({ type: 'checkbox' });
  return {
    title: 'Pin a task',
    subtitle: nameOf(task),
    verb: 'Pin task',
    fields: [when.element, task.workers.length > 0 && el('label.check', null, keepCrew, `Keep its crew too (${view.crew(task.workers)})`)],
    read: () => draft(task, `pinned to ${when.text().replace('T', ' ')}`, 'pinned', {
      start: when.value(),
      ...keepCrew.checked && { mode: task.mode, workers: task.workers },
    }),
  };
}

/** @type {TaskForm} */
const unpin = (_, task) => ({
  title: 'Unpin a task',
  subtitle: nameOf(task),
  verb: 'Unpin task',
  fields: el('p', null, 'Planning may move it again.'),
  read: () => draft(task, 'unpinned', 'unpinned', {}),
});

/** What can be reported of a task as it stands, by the label of its button. @param {Task} task @returns {Record<string, TaskForm>} */
export function formsFor(task) {
  if (task.status === 'planned') {
    return { Start: start, Delay: delay, Complete: complete, Pin: pin, ...task.pinned && { Unpin: unpin } };
  }
  return task.status === 'running' ? { Complete: complete, Delay: delay, Pause: pause } : {};
}

import { html } from '../common/html.js';
import { sameCrew } from '../common/plan-view.js';
import { because } from '../common/words.js';
import { hours, number, say } from '../language/language.js';
import { crewField } from './crew-field.js';
import { draftOf } from './drafts.js';
import { numberField, refuse, textField } from './fields.js';
import { checkAhead, timeField } from './time-fields.js';

/** @typedef {(situation: Situation, task: Task) => FormSpec} TaskForm */

/**
 * A form that reports on a task. Its draft is refused where the task has been finished meanwhile, as it would count for nothing.
 * @param {Situation} situation
 * @param {Task} task
 * @param {{ type: string, verb: TextKey, fields: Content, read: (what: string) => { label?: string, data: object, time?: string } }} parts
 * @returns {FormSpec}
 */
export function reportForm({ view, live }, task, { type, verb, fields, read }) {
  const what = view.fullName(task);
  const isDone = () => live.view?.find(task)?.status === 'done';
  const wasDone = isDone();
  async function confirm() {
    if (isDone() && !wasDone && type !== 'completed') {
      throw new Error(say('finishedMeanwhile', { what }));
    }
  }
  return {
    title: say(verb),
    subtitle: what,
    verb: say(verb),
    fields,
    read() {
      const { label = say(/** @type {TextKey} */ (`eto.task.${type}`), { what }), data, time } = read(what);
      return { ...draftOf(label, `task.${type}`, { order: task.order, task: task.task, ...data }, time), confirm };
    },
  };
}

/** For a running task, another crew goes on with it. @type {TaskForm} */
export function startForm(situation, task) {
  const { view, now } = situation;
  const again = task.status === 'running';
  const when = timeField(view.time, say(again ? 'start.tookOver' : 'start.at'), now);
  const crew = crewField(view, task.workers);
  return reportForm(situation, task, {
    type: 'started',
    verb: again ? 'start.newCrew' : 'start.verb',
    fields: [when.element, crew.element],
    read(what) {
      const workers = crew.value();
      if (!workers.length && task.workers.length) {
        throw new Error(say('start.nobody'));
      }
      return {
        label: again ? say('start.takenOver', { what, crew: view.crew(workers) }) : undefined,
        data: { mode: sameCrew(workers, task.workers) ? task.mode : undefined, workers: workers.length ? workers : undefined },
        time: when.typed(),
      };
    },
  });
}

/** @type {TaskForm} */
export function delayForm(situation, task) {
  const hint = say(task.elapsed ? 'delay.clock' : 'delay.working');
  const extra = numberField(say('delay.extra'), undefined, { hint });
  const remaining = task.status === 'running' ? numberField(say('delay.remaining'), undefined, { hint }) : undefined;
  const parts = task.status === 'planned' ? timeField(situation.view.time, say('delay.parts')) : undefined;
  const reason = textField(say('form.reason'));
  return reportForm(situation, task, {
    type: 'delayed',
    verb: 'delay.verb',
    fields: [extra.element, remaining?.element, parts?.element, reason.element],
    read(what) {
      const data = { extraHours: extra.value(), remainingHours: remaining?.value(), notBefore: parts?.value() };
      const given = Object.values(data).filter(value => value !== undefined).length;
      if (given === 0 || (remaining && given > 1)) {
        throw new Error(say(remaining ? 'delay.either' : 'delay.orParts'));
      }
      if (parts) {
        checkAhead(parts, situation);
      }
      return {
        label: because(say('eto.task.delayed', { what }), data.extraHours && hours(data.extraHours)),
        data: { ...data, reason: reason.value() },
      };
    },
  });
}

/** @param {string} hint */
function percentField(hint) {
  const field = numberField(say('progress.percent'), undefined, { hint, required: true, most: 100 });
  return {
    element: field.element,
    words: () => say('percentDone', { percent: number(field.value() ?? 0) }),
    value: () => (field.value() === 100 ? refuse(say('progress.all'), field) : field.value()),
  };
}

/** @type {TaskForm} */
export function progressForm(situation, task) {
  const done = percentField(say('progress.hint'));
  return reportForm(situation, task, {
    type: 'progressed',
    verb: 'progress.verb',
    fields: done.element,
    read: what => ({ label: `${what} ${done.words()}`, data: { percentDone: done.value() } }),
  });
}

/** @type {TaskForm} */
export function pauseForm(situation, task) {
  const done = percentField(say('pause.hint'));
  const resume = timeField(situation.view.time, say('pause.resume'));
  return reportForm(situation, task, {
    type: 'paused',
    verb: 'pause.verb',
    fields: [done.element, resume.element],
    read: what => ({
      label: because(say('eto.task.paused', { what }), done.words()),
      data: { percentDone: done.value(), notBefore: resume.value() },
    }),
  });
}

/** @type {TaskForm} */
export function completeForm(situation, task) {
  const when = timeField(situation.view.time, say('complete.at'), situation.now);
  return reportForm(situation, task,
    { type: 'completed', verb: 'complete.verb', fields: when.element, read: () => ({ data: {}, time: when.typed() }) });
}

/** @type {TaskForm} */
export const unpinForm = (situation, task) =>
  reportForm(situation, task,
    { type: 'unpinned', verb: 'unpin.verb', fields: html`<p>${say('unpin.hint')}</p>`, read: () => ({ data: {} }) });

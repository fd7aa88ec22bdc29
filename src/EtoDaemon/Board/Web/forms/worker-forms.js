import { note } from '../common/html.js';
import { DAY, HOUR } from '../common/shop-time.js';
import { spanAt } from '../common/spans.js';
import { say } from '../language/language.js';
import { workerChoices } from './crew-field.js';
import { draftOf } from './drafts.js';
import { Edit, editDraft, loadSetup } from './edit.js';
import { choicesField, line, pickField } from './fields.js';
import { checkPeriod, dayField, timeField } from './time-fields.js';
import { workerEditor } from './worker-editor.js';

/** @typedef {(situation: Situation, worker?: string) => FormSpec} WorkerForm */

const USUAL_OVERTIME = 2 * HOUR;

/** Those whose absence has begun. @param {Pick<Situation, 'view' | 'now'>} situation */
export const awayNow = ({ view, now }) => [...view.workers.keys()].filter(worker => spanAt(view.attendance.away(worker), now));

/** @type {WorkerForm} */
export function absenceForm({ view, now }, chosen) {
  const worker = pickField(say('worker'), workerChoices(view), chosen);
  const until = dayField(view.time, say('absence.until'), now, { isEnd: true, dateOnly: true, hint: say('absence.untilHint') });
  const from = dayField(view.time, say('absence.from'), now, {
    required: true,
    hint: say('absence.fromHint'),
    // The time that it is now means nothing on another day.
    onText: () => void from.clearClock(),
    onBlur() {
      if (until.day.value && until.day.value < from.day.value) {
        until.day.value = from.day.value;
      }
    },
  });
  return {
    title: say('absence.verb'),
    verb: say('absence.verb'),
    fields: [worker.element, from.element, until.element],
    read() {
      const data = { worker: worker.value(), from: from.value(), until: until.value() };
      checkPeriod(from, until);
      const period = say('period', { from: from.words(), until: until.words() });
      return draftOf(`${say('eto.worker.absent', { what: view.workerName(data.worker) })} ${period}`, 'worker.absent', data);
    },
  };
}

/** @type {WorkerForm} */
export function returnForm(situation, chosen) {
  const { view, now } = situation;
  const away = awayNow(situation);
  const worker = pickField(say('worker'), workerChoices(view).filter(([id]) => away.includes(id)), chosen);
  const when = timeField(view.time, say('return.at'), now);
  return {
    title: say('return.verb'),
    verb: say('return.verb'),
    fields: [worker.element, when.element],
    read: () => draftOf(say('eto.worker.returned', { what: view.workerName(worker.value()) }), 'worker.returned',
      { worker: worker.value() }, when.typed()),
  };
}

/** @type {WorkerForm} */
export function overtimeForm({ view, now }, chosen) {
  const workers = choicesField(say('setup.workers'), workerChoices(view), chosen === undefined ? [] : [chosen]);
  const today = { from: now, until: view.time.instant(view.time.midnight(now) + DAY) };
  const shifts = chosen === undefined ? view.attendance.teamShifts(undefined, today) : view.attendance.shifts(chosen, today);
  const start = shifts.at(-1)?.until ?? Math.ceil(now / HOUR) * HOUR;
  const from = timeField(view.time, say('form.from'), start);
  const until = timeField(view.time, say('form.until'), start + USUAL_OVERTIME);
  return {
    title: say('overtime.verb'),
    subtitle: say('overtime.hint'),
    verb: say('overtime.verb'),
    fields: [workers.element, from.element, until.element],
    read() {
      if (!workers.value().length) {
        throw new Error(say('overtime.nobody'));
      }
      checkPeriod(from, until);
      return {
        label: say('overtime.label', { names: view.crew(workers.value()), from: from.words(), until: until.words() }),
        events: workers.value()
          .map(worker => ({ type: 'eto.worker.overtime', data: { worker, from: from.value(), until: until.value() } })),
      };
    },
  };
}

/** @param {Situation} situation @param {string} worker @returns {Promise<FormSpec>} */
export async function editWorkerForm({ shop, view }, worker) {
  const name = view.workerName(worker);
  /** @param {Setup} setup */
  function workerIn(setup) {
    const found = setup.workers?.find(each => each.worker === worker);
    if (!found) {
      throw new Error(say('noWorker', { id: name }));
    }
    return found;
  }
  const { setup } = await loadSetup(shop);
  /** @param {string[]} names @returns {() => Option[]} */
  const offer = names => () => names.map(each => [each, each]);
  const editor = workerEditor(workerIn(setup),
    { grades: offer(setup.grades ?? []), teams: offer(Object.keys(setup.calendars ?? {})) }, true);
  const edit = new Edit(workerIn(setup), editor.value(), { name: 'worker.name', grade: 'field.grade', calendar: 'team', skills: 'skills' });
  return {
    title: say('worker.edit'),
    subtitle: name,
    verb: say('worker.save'),
    size: 'wide',
    edits: `worker ${worker}`,
    fields: line(editor),
    read() {
      const changes = edit.changes(editor.value());
      const event = { type: 'eto.worker.changed', data: { worker, ...changes } };
      return editDraft(edit.label(name, changes), event, async () => {
        edit.check(changes, workerIn((await loadSetup(shop)).setup));
        return event;
      });
    },
  };
}

/** @param {Situation} situation @param {string} worker @returns {FormSpec} */
export function leaveForm({ view, now }, worker) {
  const when = timeField(view.time, say('leave.at'), now);
  return {
    title: say('do.leave'),
    subtitle: view.workerName(worker),
    verb: say('leave.verb'),
    fields: [when.element, note(say('leave.hint'))],
    read: () => draftOf(say('eto.worker.left', { what: view.workerName(worker) }), 'worker.left', { worker }, when.typed()),
  };
}

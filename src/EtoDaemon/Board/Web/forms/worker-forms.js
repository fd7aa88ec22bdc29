import { el } from '../common/dom.js';
import { DAY, HOUR } from '../common/shop-time.js';
import { workerChoices } from './crew-field.js';
import { draftOf } from './drafts.js';
import { Edit, editDraft, loadSetup } from './edit.js';
import { choicesField, pickField } from './fields.js';
import { checkPeriod, dayField, timeField } from './time-fields.js';
import { workerEditor } from './worker-editor.js';

/** @typedef {(situation: Situation, worker?: string) => Form} WorkerForm */

const USUAL_OVERTIME = 2 * HOUR;

/** Those whose absence has begun. @param {Pick<Situation, 'view' | 'now'>} situation */
export const awayNow = ({ view, now }) => view.plan.workers
  .filter(({ absences }) => absences.some(({ from, until }) => Date.parse(from) <= now && now < Date.parse(until)))
  .map(({ worker }) => worker);

/** @type {WorkerForm} */
export function absenceForm({ view, now }, chosen) {
  const worker = pickField('Worker', workerChoices(view), chosen);
  const from = dayField(view.time, 'Away from', now, { required: true, hint: 'Without a time, from that day\'s first shift.' });
  const until = dayField(view.time, 'Away until', now,
    { isEnd: true, dateOnly: true, hint: 'Without a time, that day included. Without a date, until you report the return.' });
  // The time that it is now means nothing on another day.
  from.control.addEventListener('input', () => from.clearClock(), { once: true });
  from.control.onblur = () => {
    if (until.control.value && until.control.value < from.control.value) {
      until.control.value = from.control.value;
    }
  };
  return {
    title: 'Report an absence',
    verb: 'Report absence',
    fields: [worker.element, from.element, until.element],
    read() {
      const data = { worker: worker.value(), from: from.value(), until: until.value() };
      checkPeriod(from, until);
      return draftOf(`${view.workerName(data.worker)} away from ${from.text()} until ${data.until ? until.text() : 'further notice'}`,
        'worker.absent', data);
    },
  };
}

/** @type {WorkerForm} */
export function returnForm(situation, chosen) {
  const { view, now } = situation;
  const away = awayNow(situation);
  const worker = pickField('Worker', workerChoices(view).filter(([id]) => away.includes(id)), chosen);
  const when = timeField(view.time, 'Back at', now);
  return {
    title: 'Report a return',
    verb: 'Report return',
    fields: [worker.element, when.element],
    read: () => draftOf(`${view.workerName(worker.value())} is back`, 'worker.returned', { worker: worker.value() }, when.typed()),
  };
}

/** @type {WorkerForm} */
export function overtimeForm({ view, now }, chosen) {
  const workers = choicesField('Workers', workerChoices(view), chosen === undefined ? [] : [chosen]);
  const today = { from: now, until: view.time.instant(view.time.midnight(now) + DAY) };
  const shifts = chosen === undefined ? view.attendance.teamShifts(undefined, today) : view.attendance.shifts(chosen, today);
  const start = shifts.at(-1)?.until ?? Math.ceil(now / HOUR) * HOUR;
  const [from, until] = [timeField(view.time, 'From', start), timeField(view.time, 'Until', start + USUAL_OVERTIME)];
  return {
    title: 'Add overtime',
    subtitle: 'A task advances only while its whole crew is at work.',
    verb: 'Add overtime',
    fields: [workers.element, from.element, until.element],
    read() {
      if (!workers.value().length) {
        throw new Error('Choose who works overtime.');
      }
      checkPeriod(from, until);
      return {
        label: `Overtime for ${view.crew(workers.value())} from ${from.text()} until ${until.text()}`,
        events: workers.value()
          .map(worker => ({ type: 'eto.worker.overtime', data: { worker, from: from.value(), until: until.value() } })),
      };
    },
  };
}

/** @param {Situation} situation @param {string} worker @returns {Promise<Form>} */
export async function editWorkerForm({ shop, view }, worker) {
  const name = view.workerName(worker);
  /** @param {Setup} setup */
  function workerIn(setup) {
    const found = setup.workers?.find(each => each.worker === worker);
    if (!found) {
      throw new Error(`${name} is not in the shop's set-up.`);
    }
    return found;
  }
  const { setup } = await loadSetup(shop);
  /** @param {string[]} names @returns {() => Choice[]} */
  const offer = names => () => names.map(each => [each, each]);
  const editor = workerEditor(workerIn(setup),
    { grades: offer(setup.grades ?? []), teams: offer(Object.keys(setup.calendars ?? {})) }, true);
  const edit = new Edit(workerIn(setup), editor.value(), field => `the ${field === 'calendar' ? 'team' : field}`);
  return {
    title: 'Edit a worker',
    subtitle: name,
    verb: 'Save worker',
    size: 'wide',
    edits: `worker ${worker}`,
    fields: editor.element,
    read() {
      const changes = edit.changes(editor.value());
      const event = { type: 'eto.worker.changed', data: { worker, ...changes } };
      return editDraft(`${name} changed: ${edit.describe(changes)}`, event, async () => {
        edit.check(changes, workerIn((await loadSetup(shop)).setup));
        return event;
      });
    },
  };
}

/** @param {Situation} situation @param {string} worker @returns {Form} */
export function leaveForm({ view, now }, worker) {
  const when = timeField(view.time, 'Leaves at', now);
  return {
    title: 'A worker leaves the shop',
    subtitle: view.workerName(worker),
    verb: 'Remove worker',
    fields: [
      when.element,
      el('p.note', null, 'A later time counts only once it has come. To plan without them from then on, report an absence too.'),
    ],
    read: () => draftOf(`${view.workerName(worker)} leaves the shop`, 'worker.left', { worker }, when.typed()),
  };
}

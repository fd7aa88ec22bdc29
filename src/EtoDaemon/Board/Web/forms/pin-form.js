import { request, shopUrl } from '../common/api.js';
import { note, reactive } from '../common/html.js';
import { sameCrew } from '../common/plan-view.js';
import { say } from '../language/language.js';
import { crewField } from './crew-field.js';
import { selectField } from './fields.js';
import { reportForm } from './task-forms.js';
import { timeField } from './time-fields.js';

/**
 * The plan does not say whether a pin names a crew, but its event does. Where that cannot be read, the crew that it has is kept.
 * @param {string} shop
 * @param {Task} task
 * @returns {Promise<string[] | undefined>}
 */
async function pinnedCrew(shop, { order, task, workers }) {
  /** @type {{ reports: ReportEntry[] }} */
  const { reports } = await request(shopUrl(shop, `reports?${new URLSearchParams({ order, task, status: 'applied' })}`));
  const pin = reports.find(({ type }) => type === 'eto.task.pinned');
  const data = pin && (await request(shopUrl(shop, `events/${pin.number}/body`)).catch(() => undefined))?.data;
  return data ? data.workers && [data.workers].flat().map(String) : workers;
}

/** @param {Situation} situation @param {Task} task @param {import('../gantt/pinning.js').Place} [dropped] @returns {Promise<FormSpec>} */
export async function pinForm(situation, task, dropped) {
  const { shop, view } = situation;
  const when = timeField(view.time, say('pin.at'), dropped?.from ?? (task.pinned ? Date.parse(task.pinned) : task.from));
  const moved = dropped && !sameCrew(dropped.workers, task.workers) ? dropped.workers : undefined;
  const named = moved ?? (task.pinned && task.workers.length ? await pinnedCrew(shop, task) : undefined);
  const who = selectField(say('pin.who'), [['', say('pin.anyone')], ['chosen', say('pin.chosen')]], named ? 'chosen' : '');
  const crew = crewField(view, named ?? task.workers);
  const form = reportForm(situation, task, {
    type: 'pinned',
    verb: 'pin.verb',
    fields: [
      when.element,
      task.workers.length > 0 && [who.element, reactive(() => who.value() && crew.element)],
      task.crews && note(say('pin.handover')),
    ],
    read(what) {
      const workers = who.value() ? crew.value() : undefined;
      if (workers?.length === 0) {
        throw new Error(say('pin.nobody'));
      }
      return {
        label: say(workers ? 'pin.withCrew' : 'pin.label', { what, time: when.words(), crew: view.crew(workers ?? []) }),
        data: { start: when.value(), workers, mode: workers && sameCrew(workers, task.workers) ? task.mode : undefined },
      };
    },
  });
  return { ...form, triesFirst: true, edits: `pin ${task.key}` };
}

import { request, shopUrl } from '../common/api.js';
import { html } from '../common/html.js';
import { because, labelled, sentence } from '../common/words.js';
import { number, say, sayIfKnown } from '../language/language.js';
import { draftOf, eventsOf, retraction, SOURCE } from './drafts.js';
import { numberField, pickField } from './fields.js';
import { checkPeriod, dayField, timeField } from './time-fields.js';

/** @param {EquipmentFacts[]} equipment @param {number} now */
export const downNow = (equipment, now) => equipment.filter(({ outages }) => outages.some(({ from }) => Date.parse(from) <= now));

/** @param {Situation} situation @param {EquipmentFacts[]} equipment @returns {FormSpec} */
export function breakdownForm({ view, now }, equipment) {
  const kind = pickField(say('equipment'),
    equipment.map(each => [each.equipment, because(each.equipment, say('units', { count: each.units }))]));
  const units = numberField(say('down.units'), undefined, { whole: true, placeholder: say('down.all') });
  const from = timeField(view.time, say('down.from'), now);
  const until = dayField(view.time, say('down.until'), undefined, { isEnd: true, hint: say('down.hint') });
  return {
    title: say('down.verb'),
    verb: say('down.verb'),
    fields: [kind.element, equipment.some(each => each.units > 1) && units.element, from.element, until.element],
    read() {
      const data = { equipment: kind.value(), units: units.value(), from: from.value(), until: until.value() };
      checkPeriod(from, until);
      const period = say('period', { from: from.words(), until: until.words() });
      return draftOf(`${say('eto.equipment.down', { what: data.equipment })} ${period}`, 'equipment.down', data);
    },
  };
}

/** @param {Situation} situation @param {EquipmentFacts[]} equipment @returns {FormSpec} */
export function repairForm({ view, now }, equipment) {
  const kind = pickField(say('equipment'), equipment.map(each => [each.equipment, each.equipment]));
  const when = timeField(view.time, say('repair.at'), now);
  return {
    title: say('repair.verb'),
    verb: say('repair.verb'),
    fields: [kind.element, when.element],
    read: () => draftOf(say('eto.equipment.restored', { what: kind.value() }), 'equipment.restored',
      { equipment: kind.value() }, when.typed()),
  };
}

/** @type {FormMaker} */
export function replanForm() {
  const seconds = numberField(say('replan.seconds'), 10, { required: true });
  return {
    title: say('do.replan'),
    subtitle: say('replan.hint'),
    verb: say('replan.verb'),
    fields: seconds.element,
    read: () => draftOf(say('replan.label', { seconds: number(seconds.value() ?? 0) }), 'replan.requested', { seconds: seconds.value() }),
  };
}

/** @param {ReportEntry} report @returns {FormSpec} */
export function takeBackForm({ summary, source, id = '', type }) {
  const caution = sayIfKnown(`caution.${type}`);
  return {
    title: say('takeBack.title'),
    subtitle: sentence(summary),
    verb: say('takeBack.verb'),
    fields: html`<p>${say('takeBack.hint')}</p>${caution && html`<p class="callout warning">${caution}</p>`}`,
    read: () => retraction(labelled(say('undone'), summary), [{ source, id }]),
  };
}

/**
 * A retraction is final, so the event is sent anew. Its id follows from the report, so that it counts once whoever restores it.
 * @param {Situation} situation @param {ReportEntry} report
 * @returns {Promise<FormSpec>}
 */
export async function restoreForm({ shop }, { summary, type = '', time, data = {}, receivedAt, number: place }) {
  for (let attempt = 1; ; attempt++) {
    const stem = `board-${Date.parse(receivedAt)}-restores-${place}-${attempt}`;
    const draft = { label: labelled(say('restore.label'), summary), stem, events: [{ type, time, data }] };
    const [earlier] = await request(shopUrl(shop, `events?source=${SOURCE}&id=${eventsOf(shop, draft)[0].id}`));
    if (!earlier) {
      const verb = say('restore.verb');
      return { title: verb, subtitle: sentence(summary), verb, fields: html`<p>${say('restore.hint')}</p>`, read: () => draft };
    }
    if (earlier.status !== 'rejected') {
      throw new Error(say('restore.already'));
    }
  }
}

import { el } from '../common/dom.js';
import { count, sentence } from '../common/words.js';
import { draftOf, retraction } from './drafts.js';
import { numberField, pickField } from './fields.js';
import { checkPeriod, dayField, timeField } from './time-fields.js';

/** What is easily overlooked when such an event is taken back. @type {Record<string, string>} */
const CAUTIONS = {
  'eto.shop.configured': 'The set-up before it counts again. If there is a later one, that one stays. Without any, the shop has no plan.',
  'eto.order.placed': 'The order leaves the plan, and the reports about it wait until it is placed again.',
  'eto.order.revised': 'A later revision stays, with all that it lists.',
  'eto.worker.changed': 'A later set-up stays, with all that it lists.',
  'eto.worker.left': 'A later set-up stays, with all that it lists.',
};

/** @param {EquipmentFacts[]} equipment @param {number} now */
export const downNow = (equipment, now) => equipment.filter(({ outages }) => outages.some(({ from }) => Date.parse(from) <= now));

/** @param {Situation} situation @param {EquipmentFacts[]} equipment @returns {Form} */
export function breakdownForm({ view, now }, equipment) {
  const kind = pickField('Equipment', equipment.map(each => [each.equipment, `${each.equipment} (${count(each.units, 'unit')})`]));
  const units = numberField('Units down', undefined, { whole: true });
  const from = timeField(view.time, 'Down from', now);
  const until = dayField(view.time, 'Down until', undefined,
    { isEnd: true, hint: 'Without a time, that day included. Without a date, until you report the repair.' });
  units.control.placeholder = 'all';
  return {
    title: 'Report a breakdown',
    verb: 'Report breakdown',
    fields: [kind.element, equipment.some(each => each.units > 1) && units.element, from.element, until.element],
    read() {
      const data = { equipment: kind.value(), units: units.value(), from: from.value(), until: until.value() };
      checkPeriod(from, until);
      return draftOf(`${data.equipment} down from ${from.text()} until ${data.until ? until.text() : 'further notice'}`, 'equipment.down',
        data);
    },
  };
}

/** @param {Situation} situation @param {EquipmentFacts[]} equipment @returns {Form} */
export function repairForm({ view, now }, equipment) {
  const kind = pickField('Equipment', equipment.map(each => [each.equipment, each.equipment]));
  const when = timeField(view.time, 'Works again at', now);
  return {
    title: 'Report a repair',
    verb: 'Report repair',
    fields: [kind.element, when.element],
    read: () => draftOf(`${kind.value()} works again`, 'equipment.restored', { equipment: kind.value() }, when.typed()),
  };
}

/** @type {MakeForm} */
export function replanForm() {
  const seconds = numberField('Seconds', 10, { required: true });
  return {
    title: 'Search for a better plan',
    subtitle: 'The daemon searches briefly after each report. A longer search may find more.',
    verb: 'Search now',
    fields: seconds.element,
    read: () => draftOf(`A search of ${seconds.value()} s`, 'replan.requested', { seconds: seconds.value() }),
  };
}

/** @param {ReportEntry} report @returns {Form} */
export const takeBackForm = ({ summary, source, id = '', type = '' }) => ({
  title: 'Take a report back',
  subtitle: sentence(summary),
  verb: 'Take it back',
  fields: [
    el('p', null, 'The shop is planned as if it had never been sent.'),
    CAUTIONS[type] && el('p.callout.warning', null, CAUTIONS[type]),
  ],
  read: () => retraction(`Taken back: ${summary}`, [{ source, id }]),
});

/** A retraction is final, so the event is sent anew. @param {ReportEntry} report @returns {Form} */
export const restoreForm = ({ summary, type = '', time, data = {} }) => ({
  title: 'Restore a report',
  subtitle: sentence(summary),
  verb: 'Restore report',
  fields: el('p', null, 'It is sent again with its own time, and counts as it did.'),
  read: () => ({ label: `Restored: ${summary}`, events: [{ type, time, data }] }),
});

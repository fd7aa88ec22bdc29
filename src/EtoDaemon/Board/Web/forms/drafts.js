import { newEventId } from '../common/events.js';

export const SOURCE = 'eto-board';

/** A draft keeps its ids, so that sending it twice counts once. @type {WeakMap<Draft, string>} */
const stems = new WeakMap();

/** @param {string} shop @param {Draft} draft @returns {ShopEvent[]} */
export function eventsOf(shop, draft) {
  const stem = draft.stem ?? stems.get(draft) ?? newEventId('board');
  stems.set(draft, stem);
  return draft.events.map((event, index) =>
    ({ specversion: '1.0', source: SOURCE, id: `${stem}-${String(index).padStart(5, '0')}`, subject: shop, ...event }));
}

/**
 * On the events clock an edit is dated just ahead, and would undo the undated drafts beside it.
 * @param {string} shop
 * @param {Draft[]} drafts
 */
export function eventsOfAll(shop, drafts) {
  const time = drafts.filter(draft => draft.isEdit).flatMap(draft => draft.events[0].time ?? []).sort().at(-1);
  return drafts.flatMap(draft => eventsOf(shop, draft).map(event => ({ ...event, time: draft.isEdit ? time : event.time ?? time })));
}

/** The id of a rejected event is used up. @param {Draft} draft */
export const renewIds = draft => stems.delete(draft);

/** @param {string} label @param {string} type Without `eto.`. @param {object} data @param {string} [time] @returns {Draft} */
export const draftOf = (label, type, data, time) => ({ label, events: [{ type: `eto.${type}`, time, data }] });

/** @param {string} label @param {{ source?: string, id: string }[]} events @returns {Draft} */
export const retraction = (label, events) =>
  ({ label, events: events.map(({ source, id }) => ({ type: 'eto.event.retracted', data: { source: source ?? '', id } })) });

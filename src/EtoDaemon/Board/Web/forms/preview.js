import { post, shopUrl } from '../common/api.js';
import { el } from '../common/dom.js';
import { count } from '../common/words.js';
import { eventsOf } from './drafts.js';
import { table } from './table.js';

/** @typedef {{ kind: string, order?: string, task?: string, field?: string, text: string }} Difference */
/** @typedef {{ differences: Difference[], summary: string, unlisted: string[], time?: string }} Preview */

const MOST_ROWS = 500;
const MOST_NAMED = 12;
/** @type {Record<string, string>} */
const KINDS = { added: 'Added', changed: 'Changed', removed: 'Removed', kept: 'Stays' };

/** What an upload would add, change and remove, and what it leaves. @param {Preview} preview @returns {Child} */
export function describePreview({ differences, summary, unlisted }) {
  // Where not all fit, what is lost or altered matters more than what is new.
  const shown = differences.length <= MOST_ROWS
    ? differences
    : ['removed', 'changed', 'kept', 'added'].flatMap(kind => differences.filter(each => each.kind === kind)).slice(0, MOST_ROWS);
  const more = unlisted.length > MOST_NAMED ? ` and ${unlisted.length - MOST_NAMED} more` : '';
  return [
    el('p', null, el('strong', null, summary)),
    shown.length > 0 && el('div.differences', null, table(['Change', 'Order', 'Task', 'What'], shown.map(({ kind, order, task, text }) =>
      [el(`span.kind.${kind}`, null, KINDS[kind]), order, task, text]))),
    shown.length < differences.length && el('p.note', null, `${count(differences.length - shown.length, 'further row')} not shown.`),
    unlisted.length > 0 && el('p.note', null,
      `Not in the file, and left as they are: ${unlisted.slice(0, MOST_NAMED).join(', ')}${more}.`),
  ];
}

/**
 * Whether a draft would still do what its preview showed, although others may have changed the shop since.
 * @param {string} shop @param {Draft} draft @param {Preview} shown
 */
export async function stillHolds(shop, draft, shown) {
  /** @type {Preview & { events: { status: string }[] }} */
  const fresh = await post(shopUrl(shop, 'preview'), eventsOf(shop, draft));
  if (fresh.events.every(({ status }) => status === 'repeat')) {
    return true;
  }
  if (fresh.time) {
    draft.events.forEach(event => event.time ??= fresh.time);
  }
  /** @param {Preview} preview */
  const effect = preview => JSON.stringify(preview.differences.filter(({ kind }) => kind !== 'kept'));
  return fresh.events.every(({ status }) => status !== 'rejected') && effect(fresh) === effect(shown);
}

import { post, shopUrl } from '../common/api.js';
import { html, note } from '../common/html.js';
import { listed } from '../common/words.js';
import { say, sayIfKnown } from '../language/language.js';
import { eventsOf } from './drafts.js';
import { table } from './table.js';

/** @typedef {{ kind: string, order?: string, task?: string, field?: string, text: string }} Difference */
/** @typedef {{ differences: Difference[], summary: string, unlisted: string[], time?: string }} Preview */

const MOST_ROWS = 500;
const MOST_NAMED = 12;

/** What an upload would add, change and remove, and what it leaves. @param {Preview} preview */
export function describePreview({ differences, summary, unlisted }) {
  // Where not all fit, what is lost or altered matters more than what is new.
  const shown = differences.length <= MOST_ROWS
    ? differences
    : ['removed', 'changed', 'kept', 'added'].flatMap(kind => differences.filter(each => each.kind === kind)).slice(0, MOST_ROWS);
  const rows = shown.map(({ kind, order, task, text }) =>
    [html`<span class="kind ${kind}">${sayIfKnown(`difference.${kind}`)}</span>`, order, task, text]);
  return [
    html`<p><strong>${summary}</strong></p>`,
    rows.length > 0
    && html`<div class="differences">${table([say('preview.change'), say('order'), say('task'), say('preview.what')], rows)}</div>`,
    rows.length < differences.length && note(say('andMore', { count: differences.length - rows.length })),
    unlisted.length > 0 && note(say('preview.unlisted', { orders: listed(unlisted, MOST_NAMED) })),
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

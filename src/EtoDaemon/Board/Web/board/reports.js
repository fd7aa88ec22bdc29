import { post, request, shopUrl } from '../common/api.js';
import { button, el, mark } from '../common/dom.js';
import { count, messageOf } from '../common/words.js';

/** @typedef {{ id: string, status: string, reason?: string }} Outcome */

const SOURCE = 'eto-board';
const SHOWN_WHEN_APPLIED = 15_000;
const MOST_SHOWN = 4;
/** Worst first. @type {[status: string, words: string, mark: string][]} */
const VERDICTS = [['rejected', 'Rejected', 'warning'], ['waiting', 'Waiting', 'warning'], ['applied', 'Applied', 'done']];

/** A draft keeps its ids, so that sending it twice counts once. @type {WeakMap<Draft, string>} */
const stems = new WeakMap();

/** Events with equal times apply in order of id, so ids sort by creation. @param {string} shop @param {Draft} draft @returns {ShopEvent[]} */
export function eventsOf(shop, draft) {
  const stem = stems.get(draft) ?? `board-${Date.now()}-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
  stems.set(draft, stem);
  return draft.events.map((event, index) =>
    ({ specversion: '1.0', source: SOURCE, id: `${stem}-${String(index).padStart(5, '0')}`, subject: shop, ...event }));
}

/** @param {string} label @param {{ source?: string, id: string }[]} events @returns {Draft} */
export const retraction = (label, events) =>
  ({ label, events: events.map(({ source, id }) => ({ type: 'eto.event.retracted', data: { source: source ?? '', id } })) });

/** Sends a planner's reports as ordinary events, and says what became of them. */
export class Reports {
  #shop;
  #list;
  #onSent;

  /** @param {string} shop @param {HTMLElement} list @param {() => void} onSent */
  constructor(shop, list, onSent) {
    this.#shop = shop;
    this.#list = list;
    this.#onSent = onSent;
  }

  /** One request, so that all are stored or none. @param {Draft[]} drafts */
  async send(drafts) {
    await Promise.all(drafts.map(draft => draft.confirm?.()));
    const events = drafts.flatMap(draft => eventsOf(this.#shop, draft));
    const outcomes = await this.#store(events);
    const label = drafts.map(draft => draft.label).join('; ');
    const [status, words, shape] = VERDICTS.find(([verdict]) => outcomes.some(outcome => outcome.status === verdict))
      ?? ['stored', 'Stored, not yet planned', 'dot'];
    const concerned = outcomes.filter(outcome => outcome.status === status);
    const share = concerned.length && concerned.length < events.length ? ` (${concerned.length} of ${count(events.length, 'event')})` : '';
    const undoable = events.filter((event, index) => outcomes[index]?.status !== 'rejected' && event.type !== 'eto.event.retracted');
    this.#tell(status, [
      el('p', null, el('strong', null, mark(shape), `${words}${share}: `), label),
      [...new Set(concerned.map(outcome => outcome.reason))].map(reason => reason && el('p', null, reason)),
    ], undoable.length ? retraction(`Undo of ${label}`, undoable) : undefined);
    this.#onSent();
  }

  /** A repeat had its outcome when it was first sent. @param {ShopEvent[]} events @returns {Promise<Outcome[]>} */
  async #store(events) {
    /** @type {Outcome[]} */
    const outcomes = (await post('/api/events?wait=true', events)).events;
    /** @type {Outcome[]} */
    const stored = outcomes.some(({ status }) => status === 'repeat')
      ? await request(shopUrl(this.#shop, `events?source=${SOURCE}&limit=${Math.min(1000, events.length + 50)}`))
      : [];
    return outcomes.map(outcome => stored.find(({ id }) => id === outcome.id) ?? outcome);
  }

  /** For a button, which has no form to show a failure in. @param {Draft} draft */
  sendOrTell(draft) {
    this.send([draft]).catch(error => this.tellFailure(error));
  }

  /** @param {unknown} error */
  tellFailure(error) {
    this.#tell('rejected', el('p', null, el('strong', null, mark('warning'), 'Failed: '), messageOf(error)), undefined);
  }

  /** Only good news goes away by itself. @param {string} status @param {Child} content @param {Draft | undefined} undo */
  #tell(status, content, undo) {
    const item = el(`li.${status}`, null,
      el('div', null, content),
      undo && button('Undo', () => {
        item.remove();
        this.sendOrTell(undo);
      }),
      button('Close', () => item.remove()));
    this.#list.append(item);
    [...this.#list.children].slice(0, -MOST_SHOWN).forEach(old => old.remove());
    if (status === 'applied') {
      setTimeout(() => item.matches(':hover, :focus-within') || item.remove(), SHOWN_WHEN_APPLIED);
    }
  }
}

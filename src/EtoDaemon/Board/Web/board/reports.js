import { button, el, mark } from '../common/dom.js';
import { count, messageOf } from '../common/words.js';
import { retraction } from '../forms/drafts.js';
import { sendDrafts } from '../forms/sending.js';

const SHOWN_WHEN_APPLIED = 15_000;
const MOST_SHOWN = 4;
/** Worst first. @type {[status: string, words: string, mark: string][]} */
const VERDICTS = [['rejected', 'Rejected', 'warning'], ['waiting', 'Waiting', 'warning'], ['applied', 'Applied', 'done']];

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

  /** @param {Draft[]} drafts */
  async send(drafts) {
    const { events, outcomes } = await sendDrafts(this.#shop, drafts).finally(this.#onSent);
    const label = drafts.map(draft => draft.label).join('; ');
    const [status, words, shape] = VERDICTS.find(([verdict]) => outcomes.some(outcome => outcome.status === verdict))
      ?? ['stored', 'Stored, not yet planned', 'dot'];
    const concerned = outcomes.filter(outcome => outcome.status === status);
    const share = concerned.length && concerned.length < events.length ? ` (${concerned.length} of ${count(events.length, 'event')})` : '';
    const undoable = events.filter((event, index) => outcomes[index]?.status !== 'rejected' && event.type !== 'eto.event.retracted');
    const remarks = new Set(
      [...concerned.map(outcome => outcome.reason), ...outcomes.flatMap(outcome => outcome.warnings)].filter(Boolean));
    this.#tell(status === 'applied' && remarks.size ? 'noted' : status, [
      el('p', null, el('strong', null, mark(shape), `${words}${share}: `), label),
      [...remarks].map(remark => el('p', null, remark)),
    ], undoable.length ? retraction(`Undo of ${label}`, undoable) : undefined);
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

import { button, byId, el, mark, update } from '../common/dom.js';
import { locale, say, sayIfKnown } from '../language/language.js';
import { Reports } from './reports.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */
/** @typedef {import('./reports.js').Report} Report */

const PERCENTS = [10, 20, 30, 40, 50, 60, 70, 80, 90];
// Rows move when the new plan comes, so the second half of a double tap would hit another task.
const DOUBLE_TAP = 500;

/** The buttons by which a foreman reports, what became of the last report, and the way to take any back. */
export class Reporting {
  #reports;
  #words;
  #dialog = /** @type {HTMLDialogElement} */ (byId('dialog'));

  /** @param {string} shop @param {() => Wording} words */
  constructor(shop, words) {
    this.#reports = new Reports(shop);
    this.#words = words;
  }

  /** Done is never where Start was. @param {Task} task @param {string[]} crew The one that is shown, which a start names. */
  buttons(task, crew) {
    const ids = { order: task.order, task: task.task };
    /** @param {'start' | 'progress' | 'done'} key @param {() => void} onclick */
    const action = (key, onclick) => el(`button.${key}`, {
      type: 'button', 'data-key': key, 'aria-label': say('labelled', { label: say(key), text: this.#words().task(task) }), onclick,
    }, say(key));
    if (task.status === 'planned') {
      return action('start', () => this.#send('eto.task.started', { ...ids, mode: task.mode, workers: crew.length ? crew : undefined }));
    }
    return [action('progress', () => this.#askProgress(task)), action('done', () => this.#send('eto.task.completed', ids))];
  }

  async showReports() {
    const reports = await this.#reports.latest().catch(error => this.#tellFailure(error));
    if (reports) {
      this.#open(say('reports'), reports.length
        ? el('ul.reports', null, reports.map(report => el('li', null,
            el('span.note', null, this.#words().dates.near(report.at)),
            el('p', null, this.#label(report)),
            report.undone ? el('span.note', null, say('undone')) : button(say('undo'), () => this.#undo(report)))))
        : el('p', null, say('noReports')));
    }
  }

  /** @param {Task} task */
  #askProgress(task) {
    this.#open(this.#words().task(task), [
      el('p', null, say('howFar')),
      el('div.percents', null, PERCENTS.map(percentDone => button((percentDone / 100).toLocaleString(locale, { style: 'percent' }),
        () => this.#send('eto.task.progressed', { order: task.order, task: task.task, percentDone })))),
    ]);
  }

  /** @param {string} title @param {Child} content */
  #open(title, content) {
    this.#dialog.replaceChildren(
      el('div.spread', null, el('h2', { id: 'dialog-title' }, title), button(say('close'), () => this.#dialog.close())),
      el('div', null, content));
    this.#dialog.showModal();
  }

  /** @param {string} type @param {Report['data']} data */
  #send(type, data) {
    this.#attempt(() => this.#reports.send(type, data), (outcome) => {
      const undo = outcome.status !== 'rejected' && button(say('undo'), () => this.#undo(outcome));
      this.#tellOutcome(outcome, say('outcome.applied'), outcome, undo);
    });
  }

  /** @param {Report} report */
  #undo(report) {
    this.#attempt(() => this.#reports.undo(report), outcome => this.#tellOutcome(outcome, say('undone'), report));
  }

  /**
   * One at a time.
   * @param {() => Promise<import('./reports.js').Outcome>} send
   * @param {(outcome: import('./reports.js').Outcome) => void} tell
   */
  async #attempt(send, tell) {
    if (document.body.hasAttribute('data-sending')) {
      return;
    }
    document.body.toggleAttribute('data-sending', true);
    this.#dialog.close();
    const [sent] = await Promise.allSettled([send(), new Promise(resolve => setTimeout(resolve, DOUBLE_TAP))]);
    document.body.toggleAttribute('data-sending', false);
    if (sent.status === 'fulfilled') {
      tell(sent.value);
    } else {
      this.#tellFailure(sent.reason);
    }
  }

  /** @param {import('./reports.js').Outcome} outcome @param {string} ifApplied @param {Report} report @param {Child} [undo] */
  #tellOutcome({ status, reason }, ifApplied, report, undo) {
    const label = status === 'applied' ? ifApplied : sayIfKnown(`outcome.${status}`) ?? status;
    this.#tell(status === 'applied' && !reason, [
      say('labelled', { label, text: this.#label(report) }),
      reason && el('small', { lang: 'en' }, reason),
    ], undo);
  }

  /** @param {Error & { status?: number }} error */
  #tellFailure({ status = 0, message }) {
    if (status === 401 || status === 403) {
      this.#tell(false, say('readOnly'));
    } else {
      this.#tell(false, status >= 400 && status < 500 ? [say('outcome.rejected'), el('small', { lang: 'en' }, message)] : say('noAnswer'));
    }
  }

  /**
   * It stays until the next report, so that a slip can be taken back at leisure.
   * @param {boolean} good
   * @param {Child} text
   * @param {Child} [undo]
   */
  #tell(good, text, undo) {
    update(byId('outcome'), el('div', { class: [!good && 'trouble'] },
      el('p', null, mark(good ? 'done' : 'warning'), text), undo, button(say('close'), () => update(byId('outcome')))));
  }

  /** @param {Report} report */
  #label({ type, data }) {
    const words = this.#words();
    const text = words.event(type, data) ?? type;
    return data.workers ? say('because', { text, reason: words.workers(data.workers) }) : text;
  }
}

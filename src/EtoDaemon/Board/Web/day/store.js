import { effect, signal, untracked } from '../common/html.js';
import { LivePlan } from '../common/live-plan.js';
import { Lookups } from '../common/lookups.js';
import { because, labelled } from '../common/words.js';
import { Wording } from '../floor/wording.js';
import { say, sayIfKnown } from '../language/language.js';
import { addressWith } from '../language/links.js';
import { Reports } from './reports.js';

/** @typedef {import('./reports.js').Report} Report */
/** @typedef {import('./reports.js').Outcome} Outcome */
/** @typedef {{ isGood: boolean, text: string, detail?: string, undo?: Report, needsToken?: boolean }} Notice */

// Rows move when the new plan comes, so the second half of a double tap would hit another task.
const DOUBLE_TAP = 500;
const LEAST_AGE_OF_LOOKUPS = 30_000;

/** The day list's state, and what a foreman's reports do to it. */
export class DayStore {
  query = signal(new URLSearchParams(location.search));
  typed = signal('');
  isSending = signal(false);
  /** What became of the last report. It stays until the next, so that a slip can be taken back at leisure. */
  notice = signal(/** @type {Notice | undefined} */ (undefined));
  dialog = signal(/** @type {{ title: string, content: Content } | undefined} */ (undefined));

  /** @param {string} shop */
  constructor(shop) {
    this.live = new LivePlan(shop);
    this.lookups = new Lookups(shop, LEAST_AGE_OF_LOOKUPS);
    this.reports = new Reports(shop);
  }

  get words() {
    return new Wording(/** @type {PlanView} */ (this.live.view), this.live.now);
  }

  start() {
    effect(() => {
      const state = `${this.live.view?.plan.version}`;
      untracked(() => this.lookups.follow(state));
    });
    this.live.follow();
  }

  /** The choice stands in the address, where it can be bookmarked. @param {Record<string, string | undefined>} changes */
  choose(changes) {
    history.replaceState(null, '', addressWith(changes));
    this.query.value = new URLSearchParams(location.search);
  }

  /** @param {string} type @param {Task} task @param {object} [more] */
  report(type, task, more) {
    if (this.live.view?.find(task)?.status === 'done' && type !== 'eto.task.completed') {
      this.dialog.value = undefined;
      this.notice.value = { isGood: false, text: say('finishedMeanwhile', { what: this.words.task(task) }) };
    } else {
      this.#attempt(() => this.reports.send(type, { order: task.order, task: task.task, ...more }), outcome =>
        ({ ...this.#noticeOf(outcome, say('outcome.applied'), outcome), undo: outcome.status === 'rejected' ? undefined : outcome }));
    }
  }

  /** @param {Report} report */
  undo(report) {
    this.#attempt(() => this.reports.undo(report), outcome => this.#noticeOf(outcome, say('undone'), report));
  }

  /** @param {Report} report */
  label({ type, data }) {
    const { words } = this;
    return because(words.event(type, data) ?? type, data.workers && words.workers(data.workers));
  }

  /** @param {Error & { status?: number }} error */
  tellFailure({ status = 0, message }) {
    if (status === 401 || status === 403) {
      this.notice.value = { isGood: false, text: say('readOnly'), needsToken: true };
    } else {
      const isRefused = status >= 400 && status < 500;
      this.notice.value
        = { isGood: false, text: say(isRefused ? 'outcome.rejected' : 'noAnswer'), detail: isRefused ? message : undefined };
    }
  }

  /** One at a time. @param {() => Promise<Outcome>} send @param {(outcome: Outcome) => Notice} noticeOf */
  async #attempt(send, noticeOf) {
    if (this.isSending.value) {
      return;
    }
    this.isSending.value = true;
    this.dialog.value = undefined;
    const [sent] = await Promise.allSettled([send(), new Promise(resolve => setTimeout(resolve, DOUBLE_TAP))]);
    this.isSending.value = false;
    if (sent.status === 'rejected') {
      this.tellFailure(sent.reason);
      return;
    }
    const notice = this.notice.value = noticeOf(sent.value);
    const outcome = await this.reports.settled(sent.value, () => this.notice.value === notice);
    this.lookups.expire();
    if (this.notice.value === notice) {
      this.notice.value = noticeOf(outcome);
    }
  }

  /** @param {Outcome} outcome @param {string} ifApplied @param {Report} report @returns {Notice} */
  #noticeOf({ status, reason }, ifApplied, report) {
    const label = status === 'applied' ? ifApplied : sayIfKnown(`outcome.${status}`) ?? status;
    return { isGood: status === 'applied' && !reason, text: labelled(label, this.label(report)), detail: reason };
  }
}

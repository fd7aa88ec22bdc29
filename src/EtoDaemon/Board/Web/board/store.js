import { request, shopUrl } from '../common/api.js';
import { batch, effect, signal, untracked } from '../common/html.js';
import { LivePlan } from '../common/live-plan.js';
import { Lookups } from '../common/lookups.js';
import { PlanView } from '../common/plan-view.js';
import { openDialog } from '../forms/dialog.js';
import { pinForm } from '../forms/pin-form.js';
import { say } from '../language/language.js';
import { WorkspaceStore } from '../panels/workspace-store.js';
import { Outcomes } from './outcomes.js';
import { Records } from './records.js';
import { Remedies } from './remedies.js';
import { tryOut } from './what-if.js';

// An event that is rejected or left waiting makes no plan, so nothing announces it.
const RECORDS_POLL = 5000;
const LEAST_AGE_OF_LOOKUPS = 4000;

/** All of the board's state, and what changes it. The board shows the live plan, unless a what-if or an earlier plan is open. */
export class Store {
  whatIf = signal(/** @type {import('./what-if.js').WhatIf | undefined} */ (undefined));
  earlier = signal(/** @type {PlanView | undefined} */ (undefined));
  /** What the banner is waiting for, if anything. */
  busy = signal('');
  history = signal({ showsPlans: false, words: '' });
  workspace = new WorkspaceStore(() => this.#shown());
  /** The form that each draft of a what-if came from, still filled in. @type {WeakMap<Draft, FormSpec>} */
  forms = new WeakMap();
  #opening = false;

  /** @param {string} shop */
  constructor(shop) {
    const lookups = new Lookups(shop, LEAST_AGE_OF_LOOKUPS);
    const records = new Records(shop, state => lookups.follow(state));
    this.shop = shop;
    this.lookups = lookups;
    this.records = records;
    this.live = new LivePlan(shop);
    this.remedies = new Remedies(shop, draft => this.#try([draft]));
    this.outcomes = new Outcomes(this.live, () => {
      lookups.expire();
      records.load();
    });
  }

  get view() {
    return this.whatIf.value?.view ?? this.earlier.value ?? this.live.view;
  }

  start() {
    effect(() => void (this.live.view && untracked(() => this.records.load())));
    setInterval(() => this.live.connected && this.live.view && this.records.load(), RECORDS_POLL);
    addEventListener('beforeunload', event => this.whatIf.value && event.preventDefault());
    this.live.follow();
  }

  /** False for an order that only a what-if has. @param {string} order */
  isStored(order) {
    return this.live.view?.orders.has(order) ?? false;
  }

  /** @param {FormMaker} make */
  async open(make) {
    const whatIf = this.whatIf.value;
    const view = whatIf?.view ?? this.live.view;
    if (!view || this.#opening) {
      return;
    }
    this.#opening = true;
    try {
      const fresh = await make({ shop: this.shop, view, now: this.live.now, live: this.live });
      // A fresh form starts from what is stored, and so would undo an edit that the what-if already holds.
      const held = whatIf?.drafts.map(draft => this.forms.get(draft)).find(each => each?.edits && each.edits === fresh.edits);
      const form = (!fresh.triesFirst && held) || fresh;
      openDialog(form, {
        send: whatIf ? undefined : draft => this.send([draft]),
        tryOut: (draft, cancelled) => this.#tryWith(form, draft, cancelled),
      });
    } catch (error) {
      this.outcomes.tellFailure(error);
    } finally {
      this.#opening = false;
    }
  }

  /** @param {Draft[]} drafts */
  async send(drafts) {
    await this.outcomes.send(drafts);
    this.showLive();
  }

  /** @param {Draft[]} drafts */
  tryAgain(drafts) {
    return this.meanwhile(say('planning'), () => this.#try(drafts));
  }

  /** @param {number} version */
  showEarlier(version) {
    return this.meanwhile(say('loading'), async () => {
      const isLive = version >= (this.live.view?.plan.version ?? 0);
      this.earlier.value = isLive ? undefined : new PlanView(await request(shopUrl(this.shop, `plans/${version}`)));
    });
  }

  showLive() {
    if (document.activeElement?.closest('#not-live')) {
      this.workspace.focusChart();
    }
    this.#show(undefined);
  }

  /** @param {string} doing @param {() => Promise<void>} work */
  async meanwhile(doing, work) {
    if (!this.busy.value) {
      this.busy.value = doing;
      await work().catch(error => this.outcomes.tellFailure(error));
      this.busy.value = '';
    }
  }

  /** @returns {import('../gantt/gantt.js').Shown} */
  #shown() {
    const view = /** @type {PlanView} */ (this.view);
    const earlier = this.earlier.value;
    const now = earlier?.asOf ?? this.live.now;
    return {
      view,
      now,
      nowLabel: `${say(earlier ? 'earlier.now' : 'now')} ${view.time.clock(now)}`,
      pin: earlier ? undefined : (task, dropped) => this.open(situation => pinForm(situation, task, dropped)),
    };
  }

  /**
   * Adds a draft to the what-if, in place of one about the same thing.
   * @param {FormSpec} form @param {Draft} draft @param {AbortSignal} cancelled
   */
  #tryWith(form, draft, cancelled) {
    const drafts = [...this.whatIf.value?.drafts ?? []];
    const replaced = drafts.map(other => this.forms.get(other))
      .findIndex(held => held === form || (form.edits && held?.edits === form.edits));
    drafts[replaced < 0 ? drafts.length : replaced] = draft;
    this.forms.set(draft, form);
    return this.#try(drafts, cancelled);
  }

  /** @param {Draft[]} drafts @param {AbortSignal} [cancelled] */
  async #try(drafts, cancelled) {
    const before = this.whatIf.value;
    const whatIf = this.live.view && await tryOut(this.live.view, drafts, cancelled);
    // It may have been discarded while it was being planned.
    if (this.whatIf.value === before) {
      this.#show(whatIf);
      this.workspace.raise('whatIf');
    }
  }

  /** @param {import('./what-if.js').WhatIf | undefined} whatIf */
  #show(whatIf) {
    batch(() => {
      this.whatIf.value = whatIf;
      this.earlier.value = undefined;
    });
  }
}

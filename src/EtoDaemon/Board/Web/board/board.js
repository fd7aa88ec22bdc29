import { request, shopUrl } from '../common/api.js';
import { button, byId, el, update } from '../common/dom.js';
import { LivePlan } from '../common/live-plan.js';
import { PlanView } from '../common/plan-view.js';
import { openDialog } from '../forms/dialog.js';
import { retraction } from '../forms/drafts.js';
import { pinForm } from '../forms/pin-form.js';
import { problemCount, problemSections } from '../panels/problems.js';
import { Workspace } from '../panels/workspace.js';
import { orderAdditions, taskAdditions, unplannedActions, workerAdditions } from './details.js';
import { drawHeader, nextSteps } from './header.js';
import { History } from './history.js';
import { Lookups } from './lookups.js';
import { Records } from './records.js';
import { Remedies } from './remedies.js';
import { Reports } from './reports.js';
import { exportWhatIf, tryOut, whatIfPanel } from './what-if.js';

// An event that is rejected or left waiting makes no plan, so nothing announces it.
const RECORDS_POLL = 5000;

/** The planner's board. It shows the live plan, unless a what-if or an earlier plan is open. */
export class Board {
  /** @type {import('./what-if.js').WhatIf | undefined} */
  #whatIf;
  /** @type {PlanView | undefined} */
  #earlier;
  /** What the banner is waiting for, if anything. */
  #busy = '';
  #opening = false;
  /** The form that each draft of a what-if came from, still filled in. @type {WeakMap<Draft, Form>} */
  #forms = new WeakMap();
  /** @type {import('./details.js').Desk} */
  #desk;
  #shop;
  #live;
  #records;
  #reports;
  #workspace;

  /** @param {string} shop */
  constructor(shop) {
    const redraw = () => {
      this.#draw();
      this.#workspace.refresh();
    };
    /** @param {MakeForm} make */
    const open = make => this.#open(make);
    const lookups = new Lookups(shop, redraw);
    const desk = this.#desk = {
      lookups,
      open,
      history: new History(lookups, open, redraw),
      isStored: order => this.#live.view?.orders.has(order) ?? false,
    };
    const remedies = new Remedies(shop, draft => this.#try([draft]), redraw);
    this.#shop = shop;
    this.#records = new Records(shop, () => {
      lookups.follow(this.#records.state, false);
      redraw();
    });
    this.#reports = new Reports(shop, byId('outcomes'), () => {
      lookups.follow(this.#records.state, true);
      this.#records.load();
    });
    this.#live = new LivePlan(shop, { onPlan: () => this.#records.load(), onTick: () => this.#draw() });
    this.#workspace = new Workspace(byId('workspace'), {
      tabs: context => this.#tabs(context),
      editing: () => (this.#earlier
        ? undefined
        : {
            task: (context, task) => taskAdditions(desk, context, task),
            order: (context, order) => ({
              ...orderAdditions(desk, context, order),
              advice: !this.#whatIf && remedies.section(context.view, order),
            }),
            worker: (context, worker) => workerAdditions(desk, context, worker),
            unplanned: ids => unplannedActions(desk, ids),
            pin: (task, dropped) => open(situation => pinForm(situation, task, dropped)),
            nextSteps: view => nextSteps(desk, view),
            equipment: () => lookups.equipment(),
          }),
    });
  }

  start() {
    setInterval(() => this.#live.connected && this.#live.view && this.#records.load(), RECORDS_POLL);
    this.#draw();
    this.#live.follow();
  }

  get #view() {
    return this.#whatIf?.view ?? this.#earlier ?? this.#live.view;
  }

  #draw() {
    const [view, whatIf] = [this.#view, this.#whatIf];
    drawHeader(this.#shop, this.#live, view === this.#live.view, this.#desk,
      whatIf && (extension => this.#meanwhile('Exporting…', () => exportWhatIf(whatIf, extension))));
    update(byId('not-live'), this.#banner());
    update(byId('undelivered'), this.#records.deliveryFailure());
    document.body.classList.toggle('showing-other', view !== this.#live.view);
    byId('workspace').hidden = !view;
    if (view) {
      const now = this.#earlier?.asOf ?? this.#live.now;
      this.#workspace.show(view, now, `${this.#earlier ? 'Then' : 'Now'} ${view.time.clock(now)}`);
    }
  }

  /** @returns {Child} */
  #banner() {
    const [whatIf, live] = [this.#whatIf, this.#live.view];
    if (whatIf) {
      const behind = live !== whatIf.live;
      return [
        el('strong', null, 'What-if: this plan is not live'),
        el('span', null, this.#busy || 'Nothing is stored until you apply it.',
          behind && ' The live plan has changed since.'),
        el('div.buttons', null,
          behind && button('Plan again', () => this.#meanwhile('Planning…', () => this.#try(whatIf.drafts))),
          button('Discard', () => this.#showLive()),
          button('Apply', () => this.#meanwhile('Sending…', () => this.#send(whatIf.drafts)), '.primary')),
      ];
    }
    return this.#earlier && [
      el('strong', null, `Plan ${this.#earlier.plan.version}: this plan is not live`),
      el('span', null, `It was made on ${this.#earlier.time.full(this.#earlier.asOf)}.`),
      el('div.buttons', null, button('Back to the live plan', () => this.#showLive(), '.primary')),
    ];
  }

  /** @param {import('../panels/parts.js').Context} context @returns {import('../panels/tabs.js').Tab[]} */
  #tabs(context) {
    const { view } = context;
    const whatIf = this.#whatIf;
    /** @param {{ source?: string, id: string }} event */
    const retract = event => this.#reports.sendOrTell(retraction(`Event ${event.id} taken back`, [event]));
    /** @param {Draft} unwanted */
    const remove = unwanted => this.#meanwhile('Planning…', () => this.#try(whatIf?.drafts.filter(draft => draft !== unwanted) ?? []));
    /** @param {Draft} draft */
    const reopen = (draft) => {
      const form = this.#forms.get(draft);
      return form && (() => this.#open(() => form));
    };
    /** @param {number} version */
    const show = version => this.#meanwhile('Loading…', () => this.#showEarlier(version));
    return [
      whatIf
        ? { name: 'What-if', draw: () => whatIfPanel(context, whatIf, { remove, reopen }) }
        : { name: 'History', draw: () => this.#desk.history.panel(view, () => this.#records.plansPanel(view, view.plan.version, show)) },
      {
        name: 'Problems',
        badge: problemCount(view.plan) + this.#records.eventCount,
        draw: () => [problemSections(context), this.#records.eventSections(view, whatIf ? undefined : retract)],
      },
    ];
  }

  /** @param {MakeForm} make */
  async #open(make) {
    const view = this.#whatIf?.view ?? this.#live.view;
    if (!view || this.#opening) {
      return;
    }
    this.#opening = true;
    try {
      const fresh = await make({ shop: this.#shop, view, now: this.#live.now });
      // A fresh form starts from what is stored, and so would undo an edit that the what-if already holds.
      const form = this.#whatIf?.drafts.map(draft => this.#forms.get(draft)).find(held => held?.edits && held.edits === fresh.edits
        && !fresh.triesFirst) ?? fresh;
      openDialog(form, {
        send: this.#whatIf ? undefined : draft => this.#send([draft]),
        tryOut: (draft, signal) => this.#tryWith(form, draft, signal),
      });
    } catch (error) {
      this.#reports.tellFailure(error);
    } finally {
      this.#opening = false;
    }
  }

  /** @param {Draft[]} drafts */
  async #send(drafts) {
    await this.#reports.send(drafts);
    this.#showLive();
  }

  /**
   * Adds a draft to the what-if, in place of an earlier one about the same thing.
   * @param {Form} form
   * @param {Draft} draft
   * @param {AbortSignal} signal
   */
  #tryWith(form, draft, signal) {
    const drafts = [...this.#whatIf?.drafts ?? []];
    const replaced = drafts.map(other => this.#forms.get(other))
      .findIndex(held => held === form || (form.edits && held?.edits === form.edits));
    drafts[replaced < 0 ? drafts.length : replaced] = draft;
    this.#forms.set(draft, form);
    return this.#try(drafts, signal);
  }

  /** @param {Draft[]} drafts @param {AbortSignal} [signal] */
  async #try(drafts, signal) {
    const before = this.#whatIf;
    const whatIf = this.#live.view && await tryOut(this.#live.view, drafts, signal);
    // It may have been discarded while it was being planned.
    if (this.#whatIf === before) {
      [this.#whatIf, this.#earlier] = [whatIf, undefined];
      this.#draw();
      this.#workspace.tabs.open('What-if');
      this.#workspace.raisePanel();
    }
  }

  /** @param {number} version */
  async #showEarlier(version) {
    const isLive = version >= (this.#live.view?.plan.version ?? 0);
    this.#earlier = isLive ? undefined : new PlanView(await request(shopUrl(this.#shop, `plans/${version}`)));
  }

  #showLive() {
    const fromBanner = byId('not-live').contains(document.activeElement);
    this.#whatIf = this.#earlier = undefined;
    this.#draw();
    if (fromBanner) {
      this.#workspace.focus();
    }
  }

  /** @param {string} doing @param {() => Promise<void>} work */
  async #meanwhile(doing, work) {
    if (!this.#busy) {
      this.#busy = doing;
      this.#draw();
      await work().catch(error => this.#reports.tellFailure(error));
      this.#busy = '';
      this.#draw();
    }
  }
}

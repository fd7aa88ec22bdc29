import { request, shopUrl } from '../common/api.js';
import { button, byId, el, update } from '../common/dom.js';
import { LivePlan } from '../common/live-plan.js';
import { PlanView } from '../common/plan-view.js';
import { section } from '../panels/parts.js';
import { problemCount, problemSections } from '../panels/problems.js';
import { Workspace } from '../panels/workspace.js';
import { openDialog } from './dialog.js';
import { drawHeader } from './header.js';
import { Records } from './records.js';
import { Reports, retraction } from './reports.js';
import { orderForm } from './shop-forms.js';
import { formsFor } from './task-forms.js';
import { tryOut, whatIfPanel } from './what-if.js';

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
  #shop;
  #live;
  #records;
  #reports;
  #workspace;

  /** @param {string} shop */
  constructor(shop) {
    this.#shop = shop;
    this.#records = new Records(shop, () => this.#workspace.tabs.refresh());
    this.#reports = new Reports(shop, byId('outcomes'), () => this.#records.load());
    this.#live = new LivePlan(shop, { onPlan: () => this.#records.load(), onTick: () => this.#draw() });
    this.#workspace = new Workspace(byId('workspace'), {
      tabs: context => this.#tabs(context),
      taskActions: task => this.#taskActions(task),
      orderAction: () => (this.#earlier ? undefined : order => this.#open(view => orderForm(view, order))),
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
    const view = this.#view;
    drawHeader(this.#shop, this.#live, view === this.#live.view, make => this.#open(make));
    update(byId('not-live'), this.#banner());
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
      const behind = live !== whatIf.base;
      return [
        el('strong', null, 'What-if: this plan is not live'),
        el('span', null, this.#busy || 'Nothing is stored until you apply it.',
          behind && ' The live plan has changed since.'),
        el('div.buttons', null,
          behind && button('Plan again', () => this.#meanwhile('Planning…', () => this.#try(whatIf.drafts))),
          button('Discard', () => this.#showLive()),
          button('Apply', () => this.#meanwhile('Sending…', () => this.#reports.send(whatIf.drafts).then(() => this.#showLive())), '.primary')),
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
    const retract = event => this.#reports.sendOrTell(retraction(`Event ${event.id} retracted`, [event]));
    /** @param {Draft} unwanted */
    const remove = unwanted => this.#meanwhile('Planning…', () => this.#try(whatIf?.drafts.filter(draft => draft !== unwanted) ?? []));
    /** @param {number} version */
    const show = version => this.#meanwhile('Loading…', () => this.#showEarlier(version));
    return [
      whatIf
        ? { name: 'What-if', draw: () => whatIfPanel(context, whatIf, remove) }
        : { name: 'History', draw: () => this.#records.historyPanel(view, view.plan.version, show) },
      {
        name: 'Problems',
        badge: problemCount(view.plan) + this.#records.eventCount,
        draw: () => [problemSections(context), this.#records.eventSections(view, whatIf ? undefined : retract)],
      },
    ];
  }

  /** @param {Task} task */
  #taskActions(task) {
    const forms = this.#earlier ? [] : Object.entries(formsFor(task));
    return forms.length > 0 && section(this.#whatIf ? 'Add to the what-if' : 'Report or try', el('div.buttons', null,
      forms.map(([label, make]) => button(label, () => this.#open((view, now) => make(view, task, now))))));
  }

  /** @param {(view: PlanView, now: number) => import('./dialog.js').Form} make */
  #open(make) {
    const view = this.#whatIf?.view ?? this.#live.view;
    if (view) {
      openDialog(make(view, this.#live.now), {
        send: this.#whatIf ? undefined : draft => this.#reports.send([draft]).then(() => this.#showLive()),
        tryOut: (draft, signal) => this.#try([...this.#whatIf?.drafts ?? [], draft], signal),
      });
    }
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

import { post, shopUrl } from '../common/api.js';
import { button, el } from '../common/dom.js';
import { hours, messageOf } from '../common/words.js';
import { loadOrder, loadSetup } from '../forms/edit.js';
import { list, note, section } from '../panels/parts.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {{ summary: string, end: string, savedHours: number, shopSavedHours: number, events: Draft['events'] }} Remedy */
/** @typedef {{ basedOnVersion: number, message: string, remedies: Remedy[], unhelpful: Remedy[] }} Advice */
/** @typedef {{ order: string, stop: AbortController, busy?: string, failure?: string, advice?: Advice, basis?: Basis }} Question */
/** @typedef {{ setup: string, orders: string }} Basis The set-up and the orders that the remedies' events would replace, as text. */

/** What would help a late order: the daemon's ranked remedies, each of which can be shown as a what-if. One order is asked at a time. */
export class Remedies {
  /** @type {Question | undefined} */
  #question;
  #shop;
  #show;
  #redraw;

  /** @param {string} shop @param {(draft: Draft) => Promise<void>} show @param {() => void} redraw */
  constructor(shop, show, redraw) {
    this.#shop = shop;
    this.#show = show;
    this.#redraw = redraw;
  }

  /** @param {PlanView} view The live plan. @param {PlanOrder} order @returns {Child} */
  section(view, order) {
    if (order.status !== 'open' || order.lateHours <= 0) {
      return undefined;
    }
    const question = this.#question?.order === order.order ? this.#question : undefined;
    const advice = question?.advice;
    return section('Remedies',
      el('div.buttons', null, el('button', { type: 'button', onclick: () => question?.busy || this.#ask(order.order) },
        advice ? 'Ask again' : 'What would help?')),
      el('p', { role: 'status' }, question?.busy ?? advice?.message),
      question?.failure && el('p.callout.error', { role: 'alert' }, question.failure),
      advice && [
        advice.basedOnVersion < view.plan.version && note('The plan has changed since.'),
        advice.remedies.length > 0 && list(advice.remedies, remedy => this.#item(view, order, question, remedy)),
        advice.unhelpful.length > 0 && note(`No help to this order: ${advice.unhelpful.map(remedy => remedy.summary).join('; ')}.`),
        advice.remedies.length > 1 && note('Each was tried by itself, so the savings do not add up.'),
      ]);
  }

  /** @param {PlanView} view @param {PlanOrder} order @param {Question} question @param {Remedy} remedy */
  #item(view, order, question, remedy) {
    const end = Date.parse(remedy.end);
    const inAll = remedy.shopSavedHours;
    return [
      el('div.spread', null, el('strong', null, `Saves ${hours(remedy.savedHours)}`),
        button('Show', () => question.busy || this.#meanwhile(question, 'Planning…', () => this.#tryOut(question, remedy)), '.link')),
      el('p', null, remedy.summary),
      note(`Would end ${view.time.full(end, view.asOf)}, ${end <= Date.parse(order.due ?? '') ? 'on time' : 'still late'}. `
        + (inAll ? `Total lateness ${inAll > 0 ? 'falls' : 'rises'} by ${hours(inAll)}.` : 'Total lateness stays as it is.')),
    ];
  }

  /** @param {string} order */
  #ask(order) {
    this.#question?.stop.abort();
    /** @type {Question} */
    const question = this.#question = { order, stop: new AbortController() };
    return this.#meanwhile(question, 'Trying the usual remedies…', async () => {
      const setup = await this.#setupText();
      /** @type {Advice} */
      const advice = await post(shopUrl(this.#shop, 'remedies'), { order }, question.stop.signal);
      question.basis = { setup, orders: await this.#ordersText(advice) };
      question.advice = advice;
    });
  }

  /** @param {Question} question @param {Remedy} remedy */
  async #tryOut(question, remedy) {
    await this.#refuseIfOutdated(question, remedy);
    await this.#show({
      label: remedy.summary,
      events: remedy.events,
      confirm: async () => {
        await this.#refuseIfOutdated(question, remedy);
        // The other remedies were worked out without this one.
        this.#question = undefined;
      },
    });
  }

  /** Some events carry the whole set-up or order, and would undo a change made since. @param {Question} question @param {Remedy} remedy */
  async #refuseIfOutdated({ advice, basis }, { events: [{ type }] }) {
    if ((type === 'eto.shop.configured' && await this.#setupText() !== basis?.setup)
      || (type === 'eto.order.revised' && await this.#ordersText(advice) !== basis?.orders)) {
      throw new Error(`The ${type === 'eto.order.revised' ? 'order' : 'set-up'} has changed since this remedy was found. Ask again.`);
    }
  }

  async #setupText() {
    return JSON.stringify((await loadSetup(this.#shop)).setup);
  }

  /** @param {Advice | undefined} advice */
  async #ordersText(advice) {
    const revisions = advice?.remedies.flatMap(remedy => remedy.events).filter(event => event.type === 'eto.order.revised') ?? [];
    const stored = await Promise.all(revisions.map(({ data }) => loadOrder(this.#shop, /** @type {{ order: string }} */ (data).order)));
    return JSON.stringify(stored.map(facts => facts.order));
  }

  /** @param {Question} question @param {string} doing @param {() => Promise<void>} work */
  async #meanwhile(question, doing, work) {
    [question.busy, question.failure] = [doing, undefined];
    this.#redraw();
    question.failure = await work().then(() => undefined, messageOf);
    question.busy = undefined;
    this.#redraw();
  }
}

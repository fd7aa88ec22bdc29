import { post, shopUrl } from '../common/api.js';
import { button, buttons, failure, html, note, signal, spread } from '../common/html.js';
import { endsLate, messageOf } from '../common/words.js';
import { loadOrder, loadSetup } from '../forms/edit.js';
import { hours, say } from '../language/language.js';
import { list, section } from '../panels/parts.js';
import { latenessChange } from './what-if.js';

/** @typedef {{ summary: string, end: string, savedHours: number, shopSavedHours: number, events: Draft['events'] }} Remedy */
/** @typedef {{ basedOnVersion: number, message: string, remedies: Remedy[], unhelpful: Remedy[] }} Advice */
/** @typedef {{ order: string, stop: AbortController, busy?: string, failure?: string, advice?: Advice, basis?: Basis }} Question */
/** @typedef {{ setup: string, orders: string }} Basis The set-up and the orders that the remedies' events would replace, as text. */

/** What would help a late order: the daemon's ranked remedies, each of which can be shown as a what-if. One order is asked at a time. */
export class Remedies {
  question = signal(/** @type {Question | undefined} */ (undefined));
  #shop;
  #show;

  /** @param {string} shop @param {(draft: Draft) => Promise<void>} show */
  constructor(shop, show) {
    this.#shop = shop;
    this.#show = show;
  }

  /** @param {string} order */
  ask(order) {
    const stop = new AbortController();
    this.question.value?.stop.abort();
    return this.#meanwhile({ order, stop }, say('remedy.busy'), async () => {
      const setup = await this.#setupText();
      /** @type {Advice} */
      const advice = await post(shopUrl(this.#shop, 'remedies'), { order }, stop.signal);
      return { advice, basis: { setup, orders: await this.#ordersText(advice) } };
    });
  }

  /** @param {Question} question @param {Remedy} remedy */
  tryOut(question, remedy) {
    return this.#meanwhile(question, say('planning'), async () => {
      await this.#refuseIfOutdated(question, remedy);
      await this.#show({
        label: remedy.summary,
        events: remedy.events,
        confirm: async () => {
          await this.#refuseIfOutdated(question, remedy);
          // The other remedies were worked out without this one.
          this.question.value = undefined;
        },
      });
      return {};
    });
  }

  /** Some events carry the whole set-up or order, and would undo a change made since. @param {Question} question @param {Remedy} remedy */
  async #refuseIfOutdated({ advice, basis }, { events: [{ type }] }) {
    if (type === 'eto.shop.configured' && await this.#setupText() !== basis?.setup) {
      throw new Error(say('remedy.oldSetup'));
    }
    if (type === 'eto.order.revised' && await this.#ordersText(advice) !== basis?.orders) {
      throw new Error(say('remedy.oldOrder'));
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

  /** @param {Question} question @param {string} busy @param {() => Promise<Partial<Question>>} work */
  async #meanwhile(question, busy, work) {
    this.question.value = { ...question, busy, failure: undefined };
    const result = await work().catch(error => ({ failure: messageOf(error) }));
    if (this.question.value?.stop === question.stop) {
      this.question.value = { ...question, busy: undefined, failure: undefined, ...result };
    }
  }
}

/** @param {Remedies} remedies @param {PlanView} view The live plan. @param {PlanOrder} order */
export function remediesSection(remedies, view, order) {
  const question = remedies.question.value?.order === order.order ? remedies.question.value : undefined;
  const advice = question?.advice;
  /** @param {Remedy} remedy */
  const item = remedy => [
    spread(html`<strong>${say('remedy.saves', { time: hours(remedy.savedHours) })}</strong>`,
      button(say('remedy.show'), () => question && !question.busy && remedies.tryOut(question, remedy), 'link')),
    html`<p>${remedy.summary}</p>`,
    note([
      say(Date.parse(remedy.end) <= Date.parse(order.due ?? '') ? 'remedy.onTime' : 'remedy.late', { time: view.when(remedy.end) }),
      ` ${latenessChange(-remedy.shopSavedHours)}`,
    ]),
  ];
  return order.status === 'open' && endsLate(order) && section(say('remedy.title'),
    buttons(html`
      <button type="button" onClick=${() => question?.busy || remedies.ask(order.order)}>
        ${say(advice ? 'remedy.again' : 'remedy.ask')}
      </button>`),
    html`<p role="status">${question?.busy ?? advice?.message}</p>`,
    failure(question?.failure),
    advice && [
      advice.basedOnVersion < view.plan.version && note(say('remedy.behind')),
      list(advice.remedies, item),
      advice.unhelpful.length > 0
      && note(say('remedy.unhelpful', { remedies: advice.unhelpful.map(({ summary }) => summary).join(say('semicolon')) })),
      advice.remedies.length > 1 && note(say('remedy.single')),
    ]);
}

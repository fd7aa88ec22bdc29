import { request, shopUrl } from '../common/api.js';
import { button, el } from '../common/dom.js';
import { fromCode, hours, messageOf, sentence } from '../common/words.js';
import { list, note, section } from '../panels/parts.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {Pick<Plan, 'version' | 'asOf' | 'stage' | 'makespanHours' | 'lateHours'> & { cause?: string }} PlanEntry */
/**
 * @typedef {{ source?: string, id?: string, type?: string, time?: string, receivedAt: string, body?: string, reason?: string,
 *   warnings: string[] }} EventEntry
 */

const PAGE = 50;
const MOST_PLANS = 500;
const MOST_WARNINGS = 3;

/** The daemon's records of a shop: its earlier plans, and the events that are waiting, were rejected or had no effect. */
export class Records {
  /** @type {PlanEntry[]} */
  #plans = [];
  /** @type {{ waiting: EventEntry[], rejected: EventEntry[], ineffective: EventEntry[], stray: EventEntry[] }} */
  #events = { waiting: [], rejected: [], ineffective: [], stray: [] };
  #wanted = PAGE;
  #failure = '';
  #loading = false;
  #again = false;
  #shop;
  #onChange;

  /** @param {string} shop @param {() => void} onChange */
  constructor(shop, onChange) {
    this.#shop = shop;
    this.#onChange = onChange;
  }

  get eventCount() {
    return this.#events.waiting.length + this.#events.rejected.length + this.#events.ineffective.length;
  }

  /** Calls that come during a load make one more load between them. */
  async load() {
    this.#again = this.#loading;
    if (this.#loading) {
      return;
    }
    this.#loading = true;
    try {
      const filters = ['status=waiting', 'status=rejected', 'note=ignored-fields'];
      const paths = [`plans?limit=${this.#wanted}`, ...filters.map(filter => `events?${filter}&limit=${PAGE}`)];
      const urls = [...paths.map(path => shopUrl(this.#shop, path)), `/api/events?limit=${PAGE}`];
      const [plans, waiting, rejected, ineffective, stray] = await Promise.all(urls.map(url => request(url)));
      [this.#plans, this.#events, this.#failure] = [plans, { waiting, rejected, ineffective, stray }, ''];
    } catch (error) {
      this.#failure = `This list may be out of date. ${messageOf(error)}`;
    }
    this.#loading = false;
    this.#onChange();
    if (this.#again) {
      await this.load();
    }
  }

  /** @param {PlanView} view @param {number | undefined} shown @param {(version: number) => void} show */
  historyPanel(view, shown, show) {
    const more = () => {
      this.#wanted += PAGE;
      this.load();
    };
    return [
      this.#failureNote(),
      el('ul.history', { 'data-key': 'plans' }, this.#plans.map(plan => el('li', { 'data-key': plan.version },
        el('button', { type: 'button', 'aria-current': String(plan.version === shown), onclick: () => show(plan.version) },
          el('span', null, sentence(plan.cause)),
          el('span.note', null, [
            `Plan ${plan.version}, ${plan.stage}`,
            view.time.near(Date.parse(plan.asOf), view.asOf),
            `${hours(plan.makespanHours)} to go`,
            plan.lateHours > 0 && `${hours(plan.lateHours)} late`,
          ].map(part => part && el('span', null, part))))))),
      this.#plans.length >= this.#wanted && this.#wanted < MOST_PLANS && button('Show older plans', more, '.link'),
    ];
  }

  /** @param {PlanView} view @param {((event: EventEntry & { id: string }) => void) | undefined} retract */
  eventSections(view, retract) {
    /** @param {string} title @param {EventEntry[]} events @param {typeof retract} takeBack */
    const eventSection = (title, events, takeBack) => section(title, events.length
      ? list(events, ({ id, ...event }) => [
          el('div.spread', null,
            el('strong', null, titleOf(event)),
            takeBack && id && el('button.link', { type: 'button', 'data-key': id, onclick: () => takeBack({ ...event, id }) }, 'Retract')),
          el('p', null, event.reason),
          event.warnings.filter(warning => !event.reason?.includes(warning)).slice(0, MOST_WARNINGS).map(warning => note(warning)),
          note([
            `${event.time ? '' : 'Received '}${view.time.full(Date.parse(event.time ?? event.receivedAt), view.asOf)}`,
            event.source && `from ${event.source}`,
            id && `id ${id}`,
          ].filter(Boolean).join(' · ')),
        ])
      : note('None.'), events.length >= PAGE && note(`These are the latest ${PAGE}.`));
    return [
      this.#failureNote(),
      eventSection('Waiting events', this.#events.waiting, retract),
      eventSection('Rejected events', this.#events.rejected, undefined),
      this.#events.ineffective.length > 0 && eventSection('Events with ignored fields', this.#events.ineffective, retract),
      this.#events.stray.length > 0 && eventSection('Rejected messages that name no shop', this.#events.stray, undefined),
    ];
  }

  #failureNote() {
    return this.#failure && el('p.callout.error', { 'data-key': 'failure' }, this.#failure);
  }
}

/** "Task started: T-7 rotor", as far as the event can be read. @param {EventEntry} event */
function titleOf({ type, body }) {
  const kind = fromCode(type?.replace(/^eto\./, '').replaceAll('.', ' ') || 'unreadable message');
  try {
    const { order, task, worker, equipment } = JSON.parse(body ?? '').data;
    const names = [order, task, worker, equipment].filter(name => typeof name === 'string' || typeof name === 'number');
    return names.length ? `${kind}: ${names.join(' ')}` : kind;
  } catch {
    return kind;
  }
}

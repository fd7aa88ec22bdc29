import { request, shopUrl } from '../common/api.js';
import { button, el } from '../common/dom.js';
import { fromCode, hours, messageOf, sentence } from '../common/words.js';
import { list, note, section } from '../panels/parts.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {Pick<Plan, 'version' | 'asOf' | 'stage' | 'makespanHours' | 'lateHours'> & { cause?: string, delivery?: string }} PlanEntry */
/**
 * @typedef {{ source?: string, id?: string, type?: string, time?: string, receivedAt: string, body?: string, reason?: string,
 *   warnings: string[] }} EventEntry
 */

const PAGE = 50;
const MOST_PLANS = 500;
const MOST_WARNINGS = 3;
/** What it means for a planner when a plan did not go out as it should. @type {Record<string, string>} */
const DELIVERY_FAILURES = {
  'changes-omitted': 'It went out without its list of changes, being too large for the broker.',
  oversize: 'It is too large for the broker, so they got only a notice.',
  refused: 'A queue would not take it. The daemon keeps trying.',
  unconfirmed: 'A queue did not answer. The daemon keeps trying.',
  unreadable: 'Its stored copy is damaged.',
};
// A plan is pending for a moment even when all is well.
const LONGEST_PENDING = 15_000;

/** The daemon's records of a shop: its earlier plans, and the events that are waiting, were rejected or had no effect. */
export class Records {
  /** @type {PlanEntry[]} */
  #plans = [];
  /** @type {{ waiting: EventEntry[], rejected: EventEntry[], ineffective: EventEntry[], stray: EventEntry[] }} */
  #events = { waiting: [], rejected: [], ineffective: [], stray: [] };
  /** Differs whenever the shop's events or plans do. */
  state = '';
  /**
   * The oldest plan that waits for the broker, and since when it has been seen to.
   * @type {{ version: number, since: number } | undefined}
   */
  #pending;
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
      const paths = ['events?limit=1', `plans?limit=${this.#wanted}`, ...filters.map(filter => `events?${filter}&limit=${PAGE}`)];
      const urls = [...paths.map(path => shopUrl(this.#shop, path)), `/api/events?limit=${PAGE}`];
      const [[newest], plans, waiting, rejected, ineffective, stray] = await Promise.all(urls.map(url => request(url)));
      [this.#plans, this.#events, this.#failure] = [plans, { waiting, rejected, ineffective, stray }, ''];
      this.state = [newest?.number, newest?.status, plans[0]?.version, waiting.length].join();
      this.#notePending();
    } catch (error) {
      this.#failure = `This list may be out of date. ${messageOf(error)}`;
    }
    this.#loading = false;
    this.#onChange();
    if (this.#again) {
      await this.load();
    }
  }

  /** @returns {Child} */
  deliveryFailure() {
    const [newest] = this.#plans;
    const isStuck = !this.#failure && performance.now() - (this.#pending?.since ?? Infinity) > LONGEST_PENDING;
    const why = DELIVERY_FAILURES[newest?.delivery ?? '']
      ?? (isStuck && 'It waits for the message broker, and goes out when that is back.');
    return why && [el('strong', null, `Plan ${newest.version} has not fully reached the systems that follow it`), el('span', null, why)];
  }

  /** @param {PlanView} view @param {number | undefined} shown @param {(version: number) => void} show */
  plansPanel(view, shown, show) {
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
            Object.hasOwn(DELIVERY_FAILURES, plan.delivery ?? '') && `delivery: ${plan.delivery?.replace('-', ' ')}`,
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
            el('strong', null, titleOf(view, event)),
            takeBack && id
            && el('button.link', { type: 'button', 'data-key': id, onclick: () => takeBack({ ...event, id }) }, 'Take back')),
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

  #notePending() {
    const version = this.#plans.findLast(plan => plan.delivery === 'pending')?.version;
    const isSame = this.#plans.at(-1)?.version === version || version === this.#pending?.version;
    this.#pending = version === undefined ? undefined : { version, since: (isSame && this.#pending?.since) || performance.now() };
  }

  #failureNote() {
    return this.#failure && el('p.callout.error', { 'data-key': 'failure' }, this.#failure);
  }
}

/** "Task started: T-7 Lower the rotor", as far as the event can be read. @param {PlanView} view @param {EventEntry} event */
function titleOf(view, { type, body }) {
  const kind = fromCode(type?.replace(/^eto\./, '').replaceAll('.', ' ') || 'unreadable message');
  try {
    const { order, task, worker, equipment } = JSON.parse(body ?? '').data;
    const names = [order, task && view.taskName({ order, task }), worker && view.workerName(worker), equipment]
      .filter(name => typeof name === 'string' || typeof name === 'number');
    return names.length ? `${kind}: ${names.join(' ')}` : kind;
  } catch {
    return kind;
  }
}

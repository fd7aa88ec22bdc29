import { request, shopUrl } from '../common/api.js';
import { signal } from '../common/html.js';
import { messageOf } from '../common/words.js';
import { say } from '../language/language.js';

/** @typedef {Pick<Plan, 'version' | 'asOf' | 'stage' | 'makespanHours' | 'lateHours'> & { cause?: string, delivery?: string }} PlanEntry */
/**
 * @typedef {{ source?: string, id?: string, type?: string, time?: string, receivedAt: string, body?: string, reason?: string,
 *   warnings: string[] }} EventEntry
 * @typedef {Record<'waiting' | 'rejected' | 'ineffective' | 'stray', EventEntry[]>} Events
 */

export const PAGE = 50;
const MOST_PLANS = 500;
// A plan is pending for a moment even when all is well.
const LONGEST_PENDING = 15_000;

/** The daemon's records of a shop: its earlier plans, and the events that are waiting, were rejected or had no effect. */
export class Records {
  plans = signal(/** @type {PlanEntry[]} */ ([]));
  events = signal(/** @type {Events} */ ({ waiting: [], rejected: [], ineffective: [], stray: [] }));
  failure = signal('');
  /**
   * The oldest plan that waits for the broker, and since when it has been seen to.
   * @type {{ version: number, since: number } | undefined}
   */
  #pending;
  #wanted = PAGE;
  #loading = false;
  #again = false;
  #shop;
  #onLoad;

  /** @param {string} shop @param {(state: string) => void} onLoad The state differs whenever the shop's events or plans do. */
  constructor(shop, onLoad) {
    this.#shop = shop;
    this.#onLoad = onLoad;
  }

  get waitsForBroker() {
    return !this.failure.value && performance.now() - (this.#pending?.since ?? Infinity) > LONGEST_PENDING;
  }

  get hasOlderPlans() {
    return this.plans.value.length >= this.#wanted && this.#wanted < MOST_PLANS;
  }

  loadOlderPlans() {
    this.#wanted += PAGE;
    return this.load();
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
      this.plans.value = plans;
      this.events.value = { waiting, rejected, ineffective, stray };
      this.failure.value = '';
      this.#notePending(plans);
      this.#onLoad([newest?.number, newest?.status, plans[0]?.version, waiting.length].join());
    } catch (error) {
      this.failure.value = say('records.stale', { reason: messageOf(error) });
    }
    this.#loading = false;
    if (this.#again) {
      await this.load();
    }
  }

  /** @param {PlanEntry[]} plans */
  #notePending(plans) {
    const version = plans.findLast(plan => plan.delivery === 'pending')?.version;
    const isSame = plans.at(-1)?.version === version || version === this.#pending?.version;
    this.#pending = version === undefined ? undefined : { version, since: (isSame && this.#pending?.since) || performance.now() };
  }
}

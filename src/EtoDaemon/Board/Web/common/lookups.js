import { request, shopUrl } from './api.js';
import { signal } from './html.js';
import { messageOf } from './words.js';

// Every open board asks for this one, whatever it shows.
const LEAST_AGE_OF_EQUIPMENT = 15_000;
const LEAST_AGE_OF_NAMES = 120_000;
const MOST_KEPT = 300;

/** What a page shows beside the plan. It is fetched when it is first read, and again once the shop has changed. */
export class Lookups {
  /** @type {Map<string, { value?: any, failure?: string, state: string, at: number }>} */
  #known = new Map();
  /** Counts the reasons to read again. */
  #revision = signal(0);
  #state = 'unknown';
  #loading = false;
  /** The timer for what is out of date, but too young to ask for again. */
  #later = 0;
  #shop;
  #leastAge;

  /** @param {string} shop @param {number} leastAge Each answer costs the daemon a fold, so it is not asked after every event. */
  constructor(shop, leastAge) {
    this.#shop = shop;
    this.#leastAge = leastAge;
  }

  /** @param {string} state Differs whenever the shop's events or plan do. */
  follow(state) {
    this.#state = state;
    this.#revision.value = this.#revision.peek() + 1;
  }

  /** After the reader's own report, whose effect they expect to see at once. */
  expire() {
    this.#known.forEach(entry => Object.assign(entry, { state: '', at: -Infinity }));
    this.follow(`${this.#state}+`);
  }

  /** @returns {EquipmentFacts[]} */
  equipment() {
    return this.#get('equipment', LEAST_AGE_OF_EQUIPMENT).value?.equipment ?? [];
  }

  /** @param {string} id @returns {OrderFacts | undefined} */
  order(id) {
    return this.#get(`order?${new URLSearchParams({ id })}`).value;
  }

  /** For a task that the plan gives only by its id. @param {TaskIds} ids @returns {string | undefined} */
  taskName({ order, task }) {
    /** @type {OrderFacts | undefined} */
    const facts = this.#get(`order?${new URLSearchParams({ id: order })}`, LEAST_AGE_OF_NAMES).value;
    return facts?.order.tasks.find(each => each.task === task)?.name;
  }

  /** @param {Record<string, string>} filter @returns {{ value?: { reports: ReportEntry[], before?: number }, failure?: string }} */
  reports(filter) {
    return this.#get(`reports?${new URLSearchParams(filter)}`);
  }

  /** One request at a time: its answer redraws the readers, which then ask for what they still lack. @param {string} path */
  #get(path, leastAge = this.#leastAge) {
    void this.#revision.value;
    const entry = this.#known.get(path) ?? { state: '', at: -Infinity };
    if (!this.#loading && (entry.state !== this.#state || entry.failure)) {
      if (performance.now() - entry.at > leastAge) {
        this.#load(path, entry.value);
      } else {
        clearTimeout(this.#later);
        this.#later = setTimeout(() => this.follow(this.#state), this.#leastAge);
      }
    }
    return entry;
  }

  /** @param {string} path @param {unknown} before */
  async #load(path, before) {
    const state = this.#state;
    this.#loading = true;
    const answer = await request(shopUrl(this.#shop, path))
      .then(value => ({ value }), error => ({ value: before, failure: messageOf(error) }));
    this.#known.delete(path);
    this.#known.set(path, { ...answer, state, at: state === this.#state ? performance.now() : -Infinity });
    [...this.#known.keys()].slice(0, -MOST_KEPT).forEach(old => this.#known.delete(old));
    this.#loading = false;
    this.follow(this.#state);
  }
}

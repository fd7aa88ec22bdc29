import { request, shopUrl } from '../common/api.js';
import { el } from '../common/dom.js';
import { messageOf } from '../common/words.js';

// Each answer costs the daemon a fold of the shop, so a busy floor must not have it asked after every event.
const LEAST_AGE = 4000;
// Every open board asks for this one, whatever it shows.
const LEAST_AGE_OF_EQUIPMENT = 15_000;
const MOST_KEPT = 40;

/** What the panels show beside the plan. It is fetched when a panel first asks, and again once the shop has changed. */
export class Lookups {
  /** @type {Map<string, { value?: any, failure?: string, state: string, at: number }>} */
  #known = new Map();
  #state = '';
  #loading = false;
  #shop;
  #onChange;

  /** @param {string} shop @param {() => void} onChange */
  constructor(shop, onChange) {
    this.#shop = shop;
    this.#onChange = onChange;
  }

  /** @param {string} state Differs whenever the shop's events or plan do. @param {boolean} atOnce As after the planner's own report. */
  follow(state, atOnce) {
    this.#state = state;
    if (atOnce) {
      this.#known.forEach(entry => Object.assign(entry, { state: '', at: -Infinity }));
    }
  }

  /** @returns {EquipmentFacts[]} */
  equipment() {
    return this.#get('equipment', LEAST_AGE_OF_EQUIPMENT).value?.equipment ?? [];
  }

  /** @param {string} id @returns {OrderFacts | undefined} */
  order(id) {
    return this.#get(`order?${new URLSearchParams({ id })}`).value;
  }

  /** @param {Record<string, string>} filter @returns {{ page?: { reports: ReportEntry[], before?: number }, trouble: Child }} */
  reports(filter) {
    const { value, failure } = this.#get(`reports?${new URLSearchParams(filter)}`);
    return { page: value, trouble: failure ? el('p.callout.error', null, failure) : !value && el('p.note', null, 'Loading…') };
  }

  /** One request at a time: its answer redraws the panel, which then asks for what it still lacks. @param {string} path */
  #get(path, leastAge = LEAST_AGE) {
    const entry = this.#known.get(path) ?? { state: '', at: -Infinity };
    if (!this.#loading && (entry.state !== this.#state || entry.failure) && performance.now() - entry.at > leastAge) {
      this.#loading = true;
      const state = this.#state;
      request(shopUrl(this.#shop, path)).then(value => ({ value }), error => ({ value: entry.value, failure: messageOf(error) }))
        .then((answer) => {
          this.#known.delete(path);
          this.#known.set(path, { ...answer, state, at: state === this.#state ? performance.now() : -Infinity });
          [...this.#known.keys()].slice(0, -MOST_KEPT).forEach(old => this.#known.delete(old));
          this.#loading = false;
          this.#onChange();
        });
    }
    return entry;
  }
}

import { refusal, shopUrl } from './api.js';
import { readEvents } from './event-stream.js';
import { PlanView } from './plan-view.js';

// The daemon sends a heartbeat every five seconds.
const LONGEST_SILENCE = 12_000;
// A stream that is back at once, as when a replica takes over, is not worth a banner.
const GRACE = 3_000;
const RETRY = 1_000;

/** Follows a shop's plan and its clock, and keeps trying whatever goes wrong. */
export class LivePlan {
  /** @type {PlanView | undefined} */
  view;
  /** Why the daemon turns this page away, if it does. @type {string | undefined} */
  refused;

  #shop;
  #listeners;
  /** @type {{ now: number, ticks: boolean, at: number } | undefined} */
  #beat;
  /** @type {number | undefined} */
  #brokenSince = performance.now();
  #lostDatabase = false;
  #lastHeard = 0;
  #connection = new AbortController();

  /** @param {string} shop @param {{ onPlan: (view: PlanView) => void, onTick: () => void }} listeners */
  constructor(shop, listeners) {
    this.#shop = shop;
    this.#listeners = listeners;
  }

  /** The shop's now, which is the daemon's and not the browser's. */
  get now() {
    const beat = this.#beat;
    return Math.max(this.view?.asOf ?? 0, beat ? beat.now + (beat.ticks ? performance.now() - beat.at : 0) : 0);
  }

  get connected() {
    return this.#brokenSince === undefined;
  }

  /** The daemon sends a shop's plan before its first heartbeat. */
  get hasNoPlan() {
    return !this.view && this.connected;
  }

  get stale() {
    return this.refused !== undefined || (this.#brokenSince !== undefined && performance.now() - this.#brokenSince > GRACE);
  }

  /** For a page that words its own trouble: whether the daemon or only its plan is silent, and since when. */
  get silence() {
    /** @type {'plan' | 'daemon'} */
    const of = this.#lostDatabase ? 'plan' : 'daemon';
    return { of, since: this.view && (this.#lastHeard || this.view.asOf) };
  }

  /** What to tell a reader who must not trust the page. */
  get trouble() {
    if (!this.stale || this.refused) {
      return this.refused;
    }
    const since = this.view ? ` since ${this.view.time.near(this.#lastHeard || this.view.asOf, this.now)}` : '';
    return `${this.#lostDatabase ? 'The plan could not be updated' : 'No contact with the planning daemon'}${since}. Trying again.`;
  }

  async follow() {
    setInterval(this.#listeners.onTick, 1000);
    // A browser opens six connections to a host, so tabs in the background give theirs up.
    document.addEventListener('visibilitychange', () => (document.hidden ? this.#connection.abort() : this.#resume()));
    for (;;) {
      if (!document.hidden) {
        await this.#listen().catch(() => undefined);
        this.#brokenSince ??= performance.now();
      }
      await new Promise(resolve => setTimeout(resolve, RETRY * (1 + Math.random())));
    }
  }

  #resume() {
    this.#brokenSince &&= performance.now();
  }

  async #listen() {
    const connection = this.#connection = new AbortController();
    let watchdog = 0;
    const watch = () => {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => {
        this.#brokenSince = -Infinity;
        connection.abort();
      }, LONGEST_SILENCE);
    };
    try {
      watch();
      const options = { signal: connection.signal, headers: { Accept: 'text/event-stream' } };
      const response = await fetch(shopUrl(this.#shop, 'plan/stream'), { ...options, cache: 'no-store' });
      this.refused = refusal(response.status);
      if (response.ok) {
        await readEvents(response, watch, (name, data) => this.#receive(name, data));
      }
    } finally {
      clearTimeout(watchdog);
      connection.abort();
      this.#lostDatabase = false;
    }
  }

  /** @param {string} name @param {string} data */
  #receive(name, data) {
    if (name === 'heartbeat') {
      const { now, clock, current } = JSON.parse(data);
      this.#lostDatabase = current === false;
      this.#beat = now ? { now: Date.parse(now), ticks: clock !== 'events', at: performance.now() } : undefined;
    } else if (name === '' || name === 'message') {
      /** @type {Plan} */
      const plan = JSON.parse(data);
      // Not only higher versions: a daemon on a restored database starts again from a lower one.
      if (plan.version !== this.view?.plan.version || plan.asOf !== this.view.plan.asOf) {
        this.view = new PlanView(plan);
        this.#listeners.onPlan(this.view);
      }
    }
    if (this.#lostDatabase) {
      this.#brokenSince ??= performance.now();
    } else {
      [this.#brokenSince, this.#lastHeard] = [undefined, this.now];
    }
    this.#listeners.onTick();
  }
}

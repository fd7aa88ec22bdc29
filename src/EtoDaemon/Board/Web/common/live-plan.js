import { Dates } from '../language/dates.js';
import { say } from '../language/language.js';
import { refusal, shopUrl } from './api.js';
import { readEvents } from './event-stream.js';
import { batch, signal } from './html.js';
import { PlanView } from './plan-view.js';
import { MINUTE } from './shop-time.js';

// The daemon sends a heartbeat every five seconds.
const LONGEST_SILENCE = 12_000;
// A stream that is back at once, as when a replica takes over, is not worth a banner.
const GRACE = 3_000;
const RETRY = 1_000;

/** Follows a shop's plan and its clock, and keeps trying whatever goes wrong. Whatever reads it is drawn again when it changes. */
export class LivePlan {
  #view = signal(/** @type {PlanView | undefined} */ (undefined));
  #trouble = signal(/** @type {string | undefined} */ (undefined));
  #connected = signal(false);
  #minute = signal(0);
  /** Why the daemon turns this page away, if it does. @type {string | undefined} */
  #refused;
  /** @type {{ now: number, ticks: boolean, at: number } | undefined} */
  #beat;
  /** @type {number | undefined} */
  #brokenSince = performance.now();
  #lostDatabase = false;
  #lastHeard = 0;
  #connection = new AbortController();

  /** @param {string} shop */
  constructor(shop) {
    this.shop = shop;
  }

  get view() {
    return this.#view.value;
  }

  /** The shop's now, which is the daemon's and not the browser's. Its readers are told each minute. */
  get now() {
    const beat = this.#beat;
    void this.#minute.value;
    return Math.max(this.view?.asOf ?? 0, beat ? beat.now + (beat.ticks ? performance.now() - beat.at : 0) : 0);
  }

  get connected() {
    return this.#connected.value;
  }

  /** The daemon sends a shop's plan before its first heartbeat. */
  get hasNoPlan() {
    return !this.view && this.connected;
  }

  /** What to tell a reader who must not trust the page. */
  get trouble() {
    return this.#trouble.value;
  }

  async follow() {
    setInterval(() => this.#tick(), 1000);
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

  #tick() {
    batch(() => {
      this.#minute.value = Math.floor(this.now / MINUTE);
      this.#connected.value = this.#brokenSince === undefined;
      this.#trouble.value = this.#refused ?? (performance.now() - (this.#brokenSince ?? Infinity) > GRACE ? this.#silence() : undefined);
    });
  }

  #silence() {
    const { view } = this;
    const of = this.#lostDatabase ? 'plan' : 'daemon';
    return view
      ? say(`silentSince.${of}`, { time: new Dates(view.time, view.time.midnight(this.now)).near(this.#lastHeard || view.asOf) })
      : say(`silent.${of}`);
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
      const response = await fetch(shopUrl(this.shop, 'plan/stream'), { ...options, cache: 'no-store' });
      this.#refused = refusal(response.status);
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
        this.#view.value = new PlanView(plan);
      }
    }
    if (this.#lostDatabase) {
      this.#brokenSince ??= performance.now();
    } else {
      this.#brokenSince = undefined;
      this.#lastHeard = this.now;
    }
    this.#tick();
  }
}

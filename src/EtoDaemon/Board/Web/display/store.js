import { effect, signal, untracked } from '../common/html.js';
import { LivePlan } from '../common/live-plan.js';
import { News } from './news.js';
import { Scope } from './scope.js';

const PAGE_SECONDS = 10;

/** The display's state. */
export class DisplayStore {
  /** How often the pages have turned. */
  turns = signal(0);
  /** In the last third of a page's time, a crowded list shows what comes after each running task. */
  looksAhead = signal(false);
  /** Counts whatever changes the room that texts take, so that panels measure again. */
  layouts = signal(0);
  #phone = matchMedia('(width < 760px), (height < 500px)');
  #pageTime;

  /** @param {string} shop @param {URLSearchParams} query */
  constructor(shop, query) {
    const seconds = Number(query.get('pageSeconds'));
    this.#pageTime = 1000 * (seconds >= 1 && seconds <= 3600 ? seconds : PAGE_SECONDS);
    this.hasPass = query.has('pass');
    this.live = new LivePlan(shop);
    this.scope = new Scope(query);
    this.news = new News({ fetchesMissed: !this.hasPass });
  }

  /** A phone scrolls instead of turning pages. */
  get scrolls() {
    void this.layouts.value;
    return this.#phone.matches;
  }

  start() {
    const lookAheadSoon = () => setTimeout(() => (this.looksAhead.value = true), this.#pageTime * 2 / 3);
    let lookAhead = lookAheadSoon();
    setInterval(() => {
      clearTimeout(lookAhead);
      lookAhead = lookAheadSoon();
      this.looksAhead.value = false;
      this.turns.value++;
    }, this.#pageTime);
    addEventListener('resize', () => this.layouts.value++);
    document.fonts.addEventListener('loadingdone', () => this.layouts.value++);
    effect(() => {
      const { view } = this.live;
      untracked(() => view && this.news.add(view.plan));
    });
    this.live.follow();
  }
}

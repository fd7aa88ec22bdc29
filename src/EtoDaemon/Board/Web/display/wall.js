import { el } from '../common/dom.js';
import { HOUR } from '../common/shop-time.js';
import { riskItem, storyItem, taskItem } from './items.js';
import { Pager } from './pager.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {import('./news.js').Story} Story */

// An order with less than a shift to spare is one mishap from being late.
const TIGHT_HOURS = 8;
const NEXT_WITHIN = 2 * HOUR;
const MOST_NEXT = 60;
// The tasks after those fill the page; a phone has no pages, so it gets a fixed few.
const FILL = { page: 20, phone: 7 };

/** The display's four panels. */
export class Wall {
  #running = new Pager('running', 'Running now');
  #next = new Pager('next', 'Starting next');
  #changed = new Pager('changed', 'Just changed');
  #risks = new Pager('risks', 'Orders at risk');
  /** @type {Story | undefined} */
  #newest;
  #scope;

  /** @param {HTMLElement} parent @param {import('./scope.js').Scope} scope */
  constructor(parent, scope) {
    this.#scope = scope;
    parent.append(
      el('div.band.tasks', null, this.#running.element, this.#next.element),
      el('div.band.notes', null, this.#changed.element, this.#risks.element));
  }

  turn() {
    [this.#running, this.#next, this.#changed, this.#risks].forEach(pager => pager.turn());
  }

  /** @param {PlanView} view @param {number} now @param {Story[]} allStories @param {boolean} scrolls */
  show(view, now, allStories, scrolls) {
    const stories = this.#pick(view, allStories);
    if (stories[0]?.story !== this.#newest) {
      this.#newest = stories[0]?.story;
      this.#changed.rewind();
    }
    this.#changed.show(stories.map(({ story, changes }) => storyItem(view, now, story, changes)), 'Nothing has changed');

    /** @param {Task} task */
    const item = task => taskItem(view, now, task, stories.map(({ story }) => story.changes.get(task.key)).find(Boolean));
    const tasks = view.tasks.filter(task => this.#scope.holds(task));
    const running = tasks.filter(task => task.status === 'running').sort((a, b) => a.until - b.until);
    this.#running.show(running.map(item), 'Nothing is running', { total: running.length });

    const planned = tasks.filter(task => task.status === 'planned').slice(0, MOST_NEXT);
    const needed = planned.filter(task => task.from < Math.max(now, planned[0].from) + NEXT_WITHIN).length;
    this.#next.show(planned.slice(0, needed + (scrolls ? FILL.phone : FILL.page)).map(item), 'Nothing is planned', { needed });

    const risks = this.#scope.orders(view).filter(atRisk)
      .sort((a, b) => b.lateHours - a.lateHours || (a.spareHours ?? 0) - (b.spareHours ?? 0));
    this.#risks.show(risks.map(order => riskItem(view, now, order)), 'None', { total: risks.length });
  }

  /**
   * The newest story and one more. Routine scans come by the minute and must not push a delay off the wall.
   * @param {PlanView} view
   * @param {Story[]} stories
   */
  #pick(view, stories) {
    const [newest, ...older] = stories
      .map(story => ({ story, changes: [...story.changes.values()].filter(change => this.#scope.concerns(view, change)) }))
      .filter(({ changes }) => changes.length || !this.#scope.narrow);
    const notable = older.find(({ story }) => !story.routine && newest.story.at - story.at < 24 * HOUR);
    return [newest, notable ?? older[0]].filter(Boolean);
  }
}

/** @param {PlanOrder} order */
const atRisk = order =>
  order.status === 'incomplete' || (order.status === 'open' && (order.lateHours > 0 || (order.spareHours ?? Infinity) < TIGHT_HOURS));

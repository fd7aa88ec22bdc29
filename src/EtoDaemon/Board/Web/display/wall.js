import { el } from '../common/dom.js';
import { naturally } from '../common/names.js';
import { HOUR } from '../common/shop-time.js';
import { turnAt } from '../floor/turns.js';
import { say } from '../language/language.js';
import { riskItem, storyItem } from './note-items.js';
import { Pager } from './pager.js';
import { People } from './people.js';
import { taskItem } from './task-item.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {import('../floor/wording.js').Wording} Wording */
/** @typedef {import('./news.js').Story} Story */

// An order with less than a shift to spare is one mishap from being late.
const TIGHT_HOURS = 8;
const NEXT_WITHIN = 2 * HOUR;
const MOST_NEXT = 60;
// The tasks after those fill the page; a phone has no pages, so it gets a fixed few.
const FILL = { page: 20, phone: 7 };

/** The display's panels: the tasks or the people, and under them the news, the risks and the code for phones. */
export class Wall {
  phoneCode = el('div', { id: 'phone-code' });
  #running = new Pager('running', say('running'));
  #next = new Pager('next', say('next'));
  #tasks = el('div.band.tasks', null, this.#running.element, this.#next.element);
  #people = new People();
  #changed = new Pager('changed', say('changed'));
  #risks = new Pager('risks', say('risks'));
  /** @type {Story | undefined} */
  #newest;
  #parent;
  #scope;

  /** @param {HTMLElement} parent @param {import('./scope.js').Scope} scope */
  constructor(parent, scope) {
    this.#parent = parent;
    this.#scope = scope;
    parent.append(this.#tasks, this.#people.element,
      el('div.band.notes', null, this.#changed.element, this.#risks.element, this.phoneCode));
  }

  turn() {
    [this.#running, this.#next, this.#people, this.#changed, this.#risks].forEach(panel => panel.turn());
  }

  /** @param {Wording} words @param {Story[]} allStories @param {boolean} scrolls */
  show(words, allStories, scrolls) {
    const [{ view }, scope] = [words, this.#scope];
    const listsPeople = scope.listsPeople(view);
    this.#parent.classList.toggle('by-person', listsPeople);
    [this.#tasks.hidden, this.#people.element.hidden] = [listsPeople, !listsPeople];

    const stories = this.#pick(view, allStories);
    if (stories[0]?.story !== this.#newest) {
      this.#newest = stories[0]?.story;
      this.#changed.rewind();
    }
    this.#changed.show(stories.map(({ story, changes }) => storyItem(words, story, changes)), say('noneChanged'));

    /** @param {Task} task */
    const changeOf = task => stories.map(({ story }) => story.changes.get(task.key)).find(Boolean);
    if (listsPeople) {
      this.#people.show({ words, workers: scope.workers(view), order: scope.order, changeOf, scrolls });
    } else {
      this.#showTasks(words, changeOf, scrolls);
    }

    const risks = scope.orders(view).filter(atRisk)
      .sort((a, b) => b.lateHours - a.lateHours || (a.spareHours ?? 0) - (b.spareHours ?? 0) || naturally(a.order, b.order));
    this.#risks.show(risks.map(order => riskItem(words, order)), say('noRisks'), { total: risks.length });
  }

  /** @param {Wording} words @param {(task: Task) => PlanChange | undefined} changeOf @param {boolean} scrolls */
  #showTasks(words, changeOf, scrolls) {
    const [{ view, now }, { worker }] = [words, this.#scope];
    /** @param {Turn} turn */
    const item = turn => taskItem(words, turn, { change: changeOf(turn.task), worker });
    /** @param {Task['status']} status @param {number} [most] */
    const turns = (status, most) => view.tasks.filter(task => task.status === status && this.#scope.holds(view, task))
      .slice(0, most).flatMap(task => turnAt(view, task, now, worker) ?? []);

    const running = turns('running').sort((a, b) => a.task.until - b.task.until || byName(a.task, b.task));
    this.#running.show(running.map(item), say('noneRunning'), { total: running.length });

    const planned = turns('planned', MOST_NEXT).sort((a, b) => a.from - b.from || byName(a.task, b.task));
    const needed = planned.filter(turn => turn.from < Math.max(now, planned[0].from) + NEXT_WITHIN).length;
    this.#next.show(planned.slice(0, needed + (scrolls ? FILL.phone : FILL.page)).map(item), say('nonePlanned'), { needed });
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

/** @param {Task} a @param {Task} b */
const byName = (a, b) => naturally(a.order, b.order) || naturally(a.title, b.title);

/** @param {PlanOrder} order */
const atRisk = order =>
  order.status === 'incomplete' || (order.status === 'open' && (order.lateHours > 0 || (order.spareHours ?? Infinity) < TIGHT_HOURS));

import { classes, h, html } from '../common/html.js';
import { naturally } from '../common/names.js';
import { HOUR } from '../common/shop-time.js';
import { turnAt } from '../common/turns.js';
import { byLateness, endsLate } from '../common/words.js';
import { riskItem, storyItem } from './note-items.js';
import { Pager } from './pager.js';
import { People } from './people.js';
import { PhoneCode } from './phone-code.js';
import { taskItem } from './task-item.js';

// An order with less than a shift to spare is one mishap from being late.
const TIGHT_HOURS = 8;
const NEXT_WITHIN = 2 * HOUR;
const MOST_NEXT = 60;
// The tasks after those fill the page; a phone has no pages, so it gets a fixed few.
const FILL = { page: 20, phone: 7 };

/**
 * The display's panels: the tasks or the people, and under them the news, the risks and the code for phones.
 * @param {{ store: import('./store.js').DisplayStore, words: import('../floor/wording.js').Wording }} props
 */
export function Wall({ store, words }) {
  const { view } = words;
  const { scope } = store;
  const listsPeople = scope.listsPeople(view);
  const stories = pickStories(store, view);
  const news = stories.map(({ story, changes }) => storyItem(words, story, changes));
  const risks = scope.orders(view).filter(atRisk)
    .sort((a, b) => byLateness(a, b) || (a.spareHours ?? 0) - (b.spareHours ?? 0) || naturally(a.order, b.order));
  /** @param {Task} task */
  const changeOf = task => stories.map(({ story }) => story.changes.get(task.key)).find(Boolean);
  return html`
    <main id="wall" class=${classes(listsPeople && 'by-person')}>
      ${listsPeople ? h(People, { store, words, changeOf }) : taskPanels({ store, words, changeOf })}
      <div class="band notes">
        ${h(Pager, { store, id: 'changed', items: news, none: 'noneChanged', newest: stories[0]?.story })}
        ${h(Pager, { store, id: 'risks', items: risks.map(order => riskItem(words, order)), none: 'noRisks', counts: true })}
        ${!store.scrolls && !store.hasPass && h(PhoneCode, { live: store.live })}
      </div>
    </main>`;
}

/** @param {import('./people.js').Props} props */
function taskPanels({ store, words, changeOf }) {
  const { view, now } = words;
  const { worker } = store.scope;
  /** @param {Turn} turn */
  const item = turn => taskItem(words, turn, { change: changeOf(turn.task), worker });
  /** @param {Task['status']} status @param {number} [most] */
  const turns = (status, most) => view.tasks.filter(task => task.status === status && store.scope.holds(view, task))
    .slice(0, most).flatMap(task => turnAt(view, task, now, worker) ?? []);
  const running = turns('running').sort((a, b) => a.task.until - b.task.until || byName(a.task, b.task));
  const planned = turns('planned', MOST_NEXT).sort((a, b) => a.from - b.from || byName(a.task, b.task));
  const needed = planned.filter(turn => turn.from < Math.max(now, planned[0].from) + NEXT_WITHIN).length;
  const next = planned.slice(0, needed + (store.scrolls ? FILL.phone : FILL.page));
  return html`
    <div class="band tasks">
      ${h(Pager, { store, id: 'running', items: running.map(item), none: 'noneRunning', counts: true })}
      ${h(Pager, { store, id: 'next', items: next.map(item), none: 'nonePlanned', needed })}
    </div>`;
}

/**
 * The newest story and one more. Routine scans come by the minute and must not push a delay off the wall.
 * @param {import('./store.js').DisplayStore} store @param {PlanView} view
 */
function pickStories({ news, scope }, view) {
  const [newest, ...older] = news.stories.value
    .map(story => ({ story, changes: [...story.changes.values()].filter(change => scope.concerns(view, change)) }))
    .filter(({ changes }) => changes.length || !scope.narrow);
  const notable = older.find(({ story }) => !story.routine && newest.story.at - story.at < 24 * HOUR);
  return [newest, notable ?? older[0]].filter(Boolean);
}

/** @param {Task} a @param {Task} b */
const byName = (a, b) => naturally(a.order, b.order) || naturally(a.title, b.title);

/** @param {PlanOrder} order */
const atRisk = order =>
  order.status === 'incomplete' || (order.status === 'open' && (endsLate(order) || (order.spareHours ?? Infinity) < TIGHT_HOURS));

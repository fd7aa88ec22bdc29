import { el, update } from '../common/dom.js';
import { spanAt } from '../common/spans.js';
import { addressWith, isFound } from '../floor/page.js';
import { missingAt, tasksOf, turnAt } from '../floor/turns.js';
import { say } from '../language/language.js';
import { flag, title } from './task-item.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */
/**
 * @typedef {object} Content
 * @property {Wording} words
 * @property {string[]} workers In the order in which they are listed.
 * @property {string} [order] The only one whose tasks count.
 * @property {(task: Task) => PlanChange | undefined} changeOf
 * @property {boolean} scrolls
 */

// In rem. All rows are equally high, so that a name keeps its page and its place whatever the plan does.
const ROW_HEIGHT = 1.36;
const LEAST_COLUMN_WIDTH = 26;

/** Everyone by name, with what they do now or next. On a wall it turns its own pages; on a phone it scrolls and can be searched. */
export class People {
  #range = el('span.range');
  #pageLabel = el('span.page');
  #search = /** @type {HTMLInputElement} */ (el('input', {
    type: 'search', placeholder: say('findName'), 'aria-label': say('findName'), oninput: () => this.#draw(),
  }));

  #list = el('ul');
  #page = 0;
  /** @type {Content | undefined} */
  #content;

  element = el('section.panel', { id: 'people', 'aria-label': say('people') },
    el('header', null, el('h2', null, say('people')), this.#range, this.#pageLabel), this.#search, this.#list);

  /** @param {Content} content */
  show(content) {
    this.#content = content;
    this.#draw();
  }

  turn() {
    if (!this.#content?.scrolls && !this.element.hidden) {
      this.#page++;
      this.#draw();
    }
  }

  #draw() {
    const content = this.#content;
    if (!content) {
      return;
    }
    const { words: { view }, scrolls } = content;
    const workers = content.workers.filter(worker => !scrolls || isFound(view, worker, this.#search.value));
    const { rows, columns } = scrolls ? { rows: workers.length || 1, columns: 1 } : this.#grid(workers.length);
    const pages = Math.ceil(workers.length / (rows * columns)) || 1;
    this.#page %= pages;
    const shown = workers.slice(this.#page * rows * columns, (this.#page + 1) * rows * columns);
    this.#list.style.setProperty('--rows', `${rows}`);
    this.#list.dataset.columns = `${columns}`;
    update(this.#list, shown.length ? shown.map(worker => personItem(content, worker)) : el('li.none', null, say('nobodyFound')));
    update(this.#range, pages > 1 && [shown[0], shown[shown.length - 1]].map(worker => view.names.worker(worker)).join(' – '));
    update(this.#pageLabel, pages > 1 && say('page', { page: this.#page + 1, pages }));
  }

  /** @param {number} people */
  #grid(people) {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const { width, height } = this.#list.getBoundingClientRect();
    const rows = Math.max(1, Math.floor(height / rem / ROW_HEIGHT));
    return { rows, columns: people > rows && width / rem >= 2 * LEAST_COLUMN_WIDTH ? 2 : 1 };
  }
}

/** @param {Content} content @param {string} worker */
function personItem(content, worker) {
  const { view, now } = content.words;
  const absence = spanAt(view.attendance.absences(worker), now);
  return el('li.person', { 'data-key': worker },
    el('a.name', { href: addressWith({ worker, view: undefined }) }, view.names.worker(worker)),
    absence ? el('p.doing.away', null, content.words.absence(worker, absence)) : work(content, worker));
}

/** @param {Content} content @param {string} worker @returns {Child} */
function work({ words, order, changeOf }, worker) {
  const { view, now, dates } = words;
  const open = tasksOf(view, worker).filter(task => task.status !== 'done' && (order ?? task.order) === task.order);
  const [turn, after] = comingTurns(words, open, worker);
  if (!turn) {
    return el('p.doing.note', null, say('nonePlanned'));
  }
  const { task } = turn;
  const running = task.status === 'running';
  const still = running && missingAt(view, task, now).some(absent => turn.workers.includes(absent));
  const when = turn.from > now
    ? el('span', null, dates.near(turn.from))
    : running ? el('span.good', null, dates.period({ until: turn.until })) : el('span.due', null, say('now'));
  return [
    el('div.doing', { class: [running && turn.from <= now && 'under-way'] }, title(words, task.order, task)),
    el('p.aside', null, flag(words, turn, changeOf(task))
    || (after && `${say('then', { time: dates.near(after.from) })} ${words.task(after.task)}`)),
    el('p.when', null, still ? el('span.tight', null, say('standsStill')) : when),
  ];
}

/** The next two, of different tasks. @param {Wording} words @param {Task[]} tasks By start. @param {string} worker */
function comingTurns({ view, now }, tasks, worker) {
  /** @type {Turn[]} */
  let turns = [];
  for (const task of tasks) {
    if (turns[1] && turns[1].from <= task.from) {
      break;
    }
    const turn = turnAt(view, task, now, worker);
    turns = turn ? [...turns, turn].sort((a, b) => a.from - b.from).slice(0, 2) : turns;
  }
  return turns;
}

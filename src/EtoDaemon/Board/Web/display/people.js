import { classes, html, searchBox, useState } from '../common/html.js';
import { spanAt } from '../common/spans.js';
import { standstillAt, tasksOf, turnAt } from '../common/turns.js';
import { workerSearch } from '../floor/page.js';
import { say } from '../language/language.js';
import { addressWith } from '../language/links.js';
import { pageLabel, useMeasured } from './pager.js';
import { flag, title } from './task-item.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */
/** @typedef {{ store: import('./store.js').DisplayStore, words: Wording, changeOf: (task: Task) => PlanChange | undefined }} Props */

// In rem. All rows are equally high, so that a name keeps its page and its place whatever the plan does.
const ROW_HEIGHT = 1.36;
const LEAST_COLUMN_WIDTH = 26;
// In a narrow column, an order's id gives way to the task's name from this length on.
const LONGEST_ID = 6;
const SHORTEST_TAIL = 3;

/** Everyone by name, with what they do now or next. On a wall it turns its own pages; on a phone it scrolls. @param {Props} props */
export function People(props) {
  const { store, words: { view } } = props;
  const { scrolls } = store;
  const [typed, setTyped] = useState('');
  const [room, setRoom] = useState({ rows: 1, isWide: false });
  const list = useMeasured((element) => {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const { width, height } = element.getBoundingClientRect();
    const rows = Math.max(1, Math.floor(height / rem / ROW_HEIGHT));
    const isWide = width / rem >= 2 * LEAST_COLUMN_WIDTH;
    setRoom(before => (scrolls || (before.rows === rows && before.isWide === isWide) ? before : { rows, isWide }));
  });
  const workers = store.scope.workers(view).filter(workerSearch(view, scrolls ? typed : ''));
  const rows = scrolls ? workers.length || 1 : room.rows;
  const columns = workers.length > rows && room.isWide ? 2 : 1;
  const pages = Math.ceil(workers.length / (rows * columns)) || 1;
  const page = store.turns.value % pages;
  const shown = workers.slice(page * rows * columns, (page + 1) * rows * columns);
  const isTight = !scrolls && (columns > 1 || !room.isWide);
  const idOf = isTight ? shortIds(view) : undefined;
  return html`
    <section class="panel" id="people" aria-label=${say('people')}>
      <header>
        <h2>${say('people')}</h2>
        <span class="range">${pages > 1 && [shown[0], shown[shown.length - 1]].map(worker => view.names.worker(worker)).join(' – ')}</span>
        ${pageLabel(page, pages)}
      </header>
      ${searchBox(say('findName'), typed, setTyped)}
      <ul ref=${list} style=${{ '--rows': rows }} data-columns=${columns}>
        ${shown.length ? shown.map(worker => personItem(props, worker, idOf)) : html`<li class="none">${say('nobodyFound')}</li>`}
      </ul>
    </section>`;
}

/** Cuts long ids to the shortest ends that still tell all orders apart, such as "…417". @param {PlanView} view */
function shortIds({ orders }) {
  const ids = [...orders.keys()];
  let length = SHORTEST_TAIL;
  while (new Set(ids.map(id => id.slice(-length))).size < ids.length) {
    length++;
  }
  return (/** @type {string} */ id) => (id.length > Math.max(LONGEST_ID, length + 1) ? `…${id.slice(-length)}` : id);
}

/** @param {Props} props @param {string} worker @param {(order: string) => string} [idOf] Given where room is tight. */
function personItem(props, worker, idOf) {
  const { view, now } = props.words;
  const absence = spanAt(view.attendance.away(worker), now);
  return html`
    <li class="person" key=${worker} data-key=${worker}>
      <a class="name" href=${addressWith({ worker, view: undefined })}>${view.names.worker(worker)}</a>
      ${absence ? html`<p class="doing away">${props.words.absence(absence)}</p>` : work(props, worker, idOf)}
    </li>`;
}

/** @param {Props} props @param {string} worker @param {(order: string) => string} [idOf] */
function work({ store, words, changeOf }, worker, idOf) {
  const { view, now, dates } = words;
  const open = tasksOf(view, worker).filter(task => task.status !== 'done' && (store.scope.order ?? task.order) === task.order);
  const [turn, after] = comingTurns(words, open, worker);
  if (!turn) {
    return html`<p class="doing note">${say('nonePlanned')}</p>`;
  }
  const { task } = turn;
  const running = task.status === 'running';
  const then = after && say('then', { time: dates.near(after.from) });
  if (idOf && running && after && store.looksAhead.value) {
    return html`<div class="doing">${title(words, after.task.order, after.task, idOf)}</div><p class="when then">${then}</p>`;
  }
  const missing = running ? standstillAt(view, task, now)?.missing : undefined;
  const [look, when] = missing && (!missing.length || missing.some(absent => turn.workers.includes(absent)))
    ? ['tight', say('standsStill')]
    : turn.from > now ? ['', dates.near(turn.from)] : running ? ['good', dates.period({ until: turn.until })] : ['due', say('now')];
  return html`
    <div class=${classes('doing', running && turn.from <= now && 'under-way')}>${title(words, task.order, task, idOf)}</div>
    <p class="aside">${flag(words, turn, changeOf(task)) || (after && `${then} ${words.task(after.task)}`)}</p>
    <p class="when"><span class=${look}>${when}</span></p>`;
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

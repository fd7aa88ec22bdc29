import { crewsOf, workersOf } from '../common/crews.js';
import { naturally } from '../common/names.js';
import { groupBy } from '../common/plan-view.js';
import { unite } from '../common/spans.js';
import { capitalised, missesItsDate, standing } from '../common/words.js';
import { say } from '../language/language.js';
import { teamOf, workersNamed } from './filters.js';

export const LANE = 28;
export const ROW_PADDING = 5;
export const NOBODY = '';
// An order's label has three lines.
const LABEL_LANES = 2;
// Work that was booked in one go would otherwise take a lane for each task, all of them empty from now on.
const MOST_DONE_LANES = 3;

/** @typedef {Omit<Row, 'lanes' | 'top' | 'height'>} RowContent */

/**
 * The chart's rows, top to bottom. With a filter, only those that hold a match.
 * @param {PlanView} view
 * @param {import('./filters.js').Filters & { grouping: string }} options
 * @param {Set<Task> | undefined} matches
 * @returns {Row[]}
 */
export function layOutRows(view, { grouping, team, query, order, state }, matches) {
  const byOrder = grouping === 'order';
  const contents = byOrder ? orderRows(view) : workerRows(view).filter(row => !team || (row.worker && teamOf(view, row.worker) === team));
  // Those of a team who are idle are worth seeing.
  const showsAll = !matches || (!byOrder && !query.trim() && !order && !state);
  const named = new Set(byOrder ? [] : workersNamed(view, query));
  let top = 0;
  return contents.filter(row => showsAll || named.has(row.key) || row.tasks.some(task => matches.has(task))).map((content) => {
    const { lanes, used } = packLanes(content, byOrder);
    const row = { ...content, lanes, top, height: Math.max(used, byOrder ? LABEL_LANES : 1) * LANE + 2 * ROW_PADDING };
    top += row.height;
    return row;
  });
}

/** The crews of a task that a worker is in. @param {Task} task @param {string} worker */
export const crewsWith = (task, worker) => crewsOf(task).filter(crew => crew.workers.includes(worker));

/**
 * Where a task's bars stand in a row: a worker has it only while their crew does.
 * @param {RowContent} row
 * @param {Task} task
 * @returns {Span[]}
 */
export function spansIn({ worker }, task) {
  const own = worker !== undefined && task.crews ? unite(crewsWith(task, worker)) : [];
  return own.length ? own : [task];
}

/** @param {PlanView} view @returns {RowContent[]} */
function orderRows(view) {
  const tasks = groupBy(view.tasks, task => [task.order]);
  return [...view.plan.orders].sort((a, b) => naturally(a.order, b.order)).map(order => ({
    key: order.order,
    title: order.order,
    name: order.name,
    note: order.status === 'open' && order.end && !order.due ? say('ends', { time: view.day(order.end) }) : standing(order),
    late: missesItsDate(order),
    tasks: tasks.get(order.order) ?? [],
    moved: tasks.get(order.order)?.filter(task => task.previous) ?? [],
    due: order.due ? Date.parse(order.due) : undefined,
  }));
}

/**
 * By team. People whom the floor reported but the shop does not list get rows too, and so do tasks without a crew.
 * @param {PlanView} view
 */
function workerRows(view) {
  const tasks = groupBy(view.tasks, task => (task.workers.length ? workersOf(task) : [NOBODY]));
  const moved = groupBy(view.tasks, task => (task.crews ? [] : task.previous?.workers ?? []));
  /** @param {string} worker */
  const team = worker => view.workers.get(worker)?.calendar ?? '';
  return view.names.sortWorkers(new Set([...view.workers.keys(), ...tasks.keys()]))
    .sort((a, b) => Number(a === NOBODY) - Number(b === NOBODY) || naturally(team(a), team(b)))
    .map((key) => {
      /** @type {RowContent} */
      const row = {
        key,
        worker: key === NOBODY ? undefined : key,
        title: key === NOBODY ? capitalised(say('noCrew')) : view.workerName(key),
        note: view.workerNote(key),
        late: false,
        tasks: tasks.get(key) ?? [],
        moved: moved.get(key) ?? [],
      };
      row.tasks.sort((a, b) => spansIn(row, a)[0].from - spansIn(row, b)[0].from);
      return row;
    });
}

/** Each task takes the first lane that is free. Tasks that are done may have to share. @param {RowContent} row @param {boolean} withLags */
function packLanes(row, withLags) {
  /** @type {{ freeFrom: number, isDone: boolean }[]} */
  const used = [];
  const lanes = new Map(row.tasks.map((task) => {
    const spans = spansIn(row, task);
    const from = withLags && task.lag ? task.lag.from : spans[0].from;
    const isDone = task.status === 'done';
    const until = Math.max(spans[spans.length - 1].until, spans[0].from + 1);
    const free = used.findIndex(({ freeFrom }) => freeFrom <= from);
    const shared = isDone && used.length >= MOST_DONE_LANES ? used.findLastIndex(lane => lane.isDone) : -1;
    const lane = [free, shared].find(index => index >= 0) ?? used.length;
    used[lane] = { freeFrom: Math.max(until, used[lane]?.freeFrom ?? until), isDone };
    return [task, lane];
  }));
  return { lanes, used: Math.max(1, used.length) };
}

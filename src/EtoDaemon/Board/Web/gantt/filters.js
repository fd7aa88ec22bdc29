import { workersOf } from '../common/crews.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */
/** @typedef {{ query: string, order: string, team: string, state: string }} Filters Empty for no filter. */

/** @type {Filters} */
export const NO_FILTERS = { query: '', order: '', team: '', state: '' };

/** @type {Record<string, (task: Task) => boolean>} */
export const STATES = {
  Running: task => task.status === 'running',
  Planned: task => task.status === 'planned',
  Done: task => task.status === 'done',
  'Critical chain': task => task.critical,
  'Past due': task => task.late,
  Pinned: task => task.pinned !== undefined,
  'With a warning': task => task.warnings.length > 0,
};

/** As a filter's value, which no team's name can be mistaken for. @param {PlanView} view @param {string} worker */
export const teamOf = (view, worker) => JSON.stringify(view.workers.get(worker)?.calendar ?? null);

/** @param {string} text */
const fold = text => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').toLowerCase();

/**
 * The tasks that pass, with every word in their ids, names, order or crews. Undefined for no filter.
 * @param {PlanView} view
 * @param {Filters} filters
 */
export function matching(view, { query, order, team, state }) {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (!words.length && !order && !team && !state) {
    return undefined;
  }
  return new Set(view.tasks.filter((task) => {
    const workers = workersOf(task);
    const text = words.length ? fold([view.orderName(task.order), task.task, task.name, workers, view.crew(workers)].join(' ')) : '';
    return (!order || task.order === order) && (!state || STATES[state](task))
      && (!team || workers.some(worker => teamOf(view, worker) === team)) && words.every(word => text.includes(word));
  }));
}

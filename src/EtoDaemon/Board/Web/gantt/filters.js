import { workersOf } from '../common/crews.js';
import { searchFor } from '../common/search.js';

/** @typedef {{ query: string, order: string, team: string, state: string }} Filters Empty for no filter. */

/** @type {Filters} */
export const NO_FILTERS = { query: '', order: '', team: '', state: '' };

/** By the key of its name. @type {Record<string, (task: Task) => boolean>} */
export const STATES = {
  'status.running': task => task.status === 'running',
  'status.planned': task => task.status === 'planned',
  'status.done': task => task.status === 'done',
  'chart.critical': task => task.critical,
  'chart.pastDue': task => task.late,
  'chart.pinned': task => task.pinned !== undefined,
  'chart.warned': task => task.warnings.length > 0,
};

/** As a filter's value, which no team's name can be mistaken for. @param {PlanView} view @param {string} worker */
export const teamOf = (view, worker) => JSON.stringify(view.workers.get(worker)?.calendar ?? null);

/** Those whom a search names, whether or not they have tasks. @param {PlanView} view @param {string} query */
export function workersNamed(view, query) {
  const finds = searchFor(query);
  return query.trim() ? view.names.sortWorkers(view.workers.keys()).filter(id => finds(`${id} ${view.workerName(id)}`)) : [];
}

/**
 * The tasks that pass, with every word in their ids, names, order or crews. Undefined for no filter.
 * @param {PlanView} view
 * @param {Filters} filters
 */
export function matching(view, { query, order, team, state }) {
  const finds = query.trim() && searchFor(query);
  if (!finds && !order && !team && !state) {
    return undefined;
  }
  return new Set(view.tasks.filter((task) => {
    const workers = workersOf(task);
    return (!order || task.order === order) && (!state || STATES[state](task))
      && (!team || workers.some(worker => teamOf(view, worker) === team))
      && (!finds || finds([view.orderName(task.order), task.task, task.name, workers, view.crew(workers)].join(' ')));
  }));
}

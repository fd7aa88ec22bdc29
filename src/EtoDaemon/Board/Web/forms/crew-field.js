import { choicesField } from './fields.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

/**
 * Each worker with grade, team and skills.
 * @param {PlanView} view
 * @param {string[]} [others] Ids that the shop may not list.
 * @returns {Choice[]}
 */
export const workerChoices = (view, others = []) => view.names.sortWorkers(new Set([...view.workers.keys(), ...others]))
  .map(id => [id, [view.workerName(id), view.workerNote(id)].filter(Boolean).join(' · ')]);

/** @param {PlanView} view @param {string[]} initial */
export const crewField = (view, initial) => choicesField('Crew', workerChoices(view, initial), initial);

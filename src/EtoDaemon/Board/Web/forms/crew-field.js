import { dotted } from '../common/words.js';
import { say } from '../language/language.js';
import { choicesField } from './fields.js';

/**
 * Each worker with grade, team and skills.
 * @param {PlanView} view
 * @param {string[]} [others] Ids that the shop may not list.
 * @returns {Option[]}
 */
export const workerChoices = (view, others = []) => view.names.sortWorkers(new Set([...view.workers.keys(), ...others]))
  .map(id => [id, dotted([view.workerName(id), view.workerNote(id)])]);

/** @param {PlanView} view @param {string[]} initial */
export const crewField = (view, initial) => choicesField(say('crew'), workerChoices(view, initial), initial);

import { note } from '../common/html.js';
import { say } from '../language/language.js';
import { list, none, section, taskLink } from './parts.js';

/** @param {Context} context @param {Plan['unplanned']} tasks */
export const unplannedList = (context, tasks) => list(tasks, (task) => {
  const added = context.editing?.unplanned(task);
  return [taskLink(context, { name: added?.name, ...task }), note(task.reason), added?.actions];
});

/**
 * The tasks that could not be planned, and the plan's warnings.
 * @param {Context} context
 * @param {{ count: number, draw: () => Content }} [more]
 * @returns {import('./tabs.js').Tab}
 */
export function problemsTab(context, more) {
  const { unplanned, warnings } = context.view.plan;
  return {
    name: 'problems',
    badge: unplanned.length + warnings.length + (more?.count ?? 0),
    draw: () => [
      section(say('problems.unplanned'), unplannedList(context, unplanned) || none()),
      section(say('problems.warnings'), list(warnings, warning => [taskLink(context, warning), note(warning.message)]) || none()),
      more?.draw(),
    ],
  };
}

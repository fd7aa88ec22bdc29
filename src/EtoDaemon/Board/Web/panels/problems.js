import { el } from '../common/dom.js';
import { fromCode } from '../common/words.js';
import { list, note, section, taskLink } from './parts.js';

/** @param {Plan} plan */
export const problemCount = plan => plan.unplanned.length + plan.warnings.length;

/** @param {import('./parts.js').Context} context @param {Plan['unplanned']} tasks */
export const unplannedList = (context, tasks) =>
  list(tasks, task => [taskLink(context, task), note(task.reason), context.editing?.unplanned(task)]);

/** The tasks that could not be planned, and the plan's warnings. @param {import('./parts.js').Context} context */
export function problemSections(context) {
  const { unplanned, warnings } = context.view.plan;
  return [
    section('Unplanned tasks', unplanned.length ? unplannedList(context, unplanned) : note('None.')),
    section('Warnings', warnings.length
      ? list(warnings, warning => [
          el('div.spread', null, taskLink(context, warning), el('span.tag', null, fromCode(warning.code))),
          note(warning.message),
        ])
      : note('None.')),
  ];
}

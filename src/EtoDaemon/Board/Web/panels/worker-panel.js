import { crewsOf } from '../common/crews.js';
import { html, mark, note } from '../common/html.js';
import { DAY } from '../common/shop-time.js';
import { spanAt, spansOf } from '../common/spans.js';
import { dotted, listed } from '../common/words.js';
import { say } from '../language/language.js';
import { facts, heading, list, none, section, taskLink } from './parts.js';

const MOST_SHOWN = 6;

/** A worker's hours, absences and next tasks. @param {Context} context @param {string} id */
export function workerPanel(context, id) {
  const { view, now } = context;
  const { time, attendance } = view;
  const worker = view.workers.get(id);
  const added = context.editing?.worker(context, id);
  /** @param {Span} span */
  const period = ({ from, until }) => (until - from < DAY && time.midnight(until) === time.midnight(from)
    ? say('fromTo', { from: view.when(from), until: time.clock(until) })
    : view.period({ from, until }));
  /** @param {Span[]} spans */
  const periods = spans => spans.length > 0 && spans.slice(0, MOST_SHOWN).map(span => html`<p>${period(span)}</p>`);
  const away = spanAt(attendance.away(id), now);
  const stints = view.tasks.filter(task => task.status !== 'done')
    .flatMap(task => crewsOf(task).filter(crew => crew.workers.includes(id) && crew.until > now).map(crew => ({ task, crew })))
    .sort((a, b) => a.crew.from - b.crew.from);
  return [
    heading(dotted([say('worker'), worker?.name && id]), view.workerName(id),
      away && html`<p class="caution">${mark('warning')}${say('worker.awayNow')}</p>`),
    added?.actions,
    worker
      ? section(say('tab.details'), facts([
          [say('field.grade'), worker.grade],
          [say('team'), worker.calendar],
          [say('skills'), listed(worker.skills ?? [])],
          [say('worker.next'), periods(attendance.expected(id, { from: now, until: now + 30 * DAY }).slice(0, 1))],
          [say('away'), periods(attendance.away(id))],
          [say('overtime'), periods(spansOf(worker.overtime))],
        ]))
      : note(say('worker.unlisted')),
    section(say('worker.tasks'), list(stints, ({ task, crew }) => [taskLink(context, task), note(period(crew))], MOST_SHOWN) || none()),
    added?.history,
  ];
}

import { crewsOf } from '../common/crews.js';
import { el, mark } from '../common/dom.js';
import { DAY } from '../common/shop-time.js';
import { spanAt, spansOf } from '../common/spans.js';
import { facts, list, note, section, taskLink } from './parts.js';

const MOST_SHOWN = 6;

/** A worker's hours, absences and next tasks. @param {import('./parts.js').Context} context @param {string} id */
export function workerPanel(context, id) {
  const { view, now } = context;
  const worker = view.workers.get(id);
  const added = context.editing?.worker(context, id);
  /** @param {Span} span */
  const period = ({ from, until }) => `${view.time.full(from, now)} to ${view.time.midnight(until) === view.time.midnight(from)
    ? view.time.clock(until)
    : view.time.full(until, now)}`;
  /** @param {Span[]} spans */
  const periods = spans => spans.length > 0 && spans.slice(0, MOST_SHOWN).map(span => el('p', null, period(span)));
  const away = spanAt(view.attendance.absences(id), now);
  const stints = view.tasks.filter(task => task.status !== 'done')
    .flatMap(task => crewsOf(task).filter(crew => crew.workers.includes(id) && crew.until > now).map(crew => ({ task, crew })))
    .sort((a, b) => a.crew.from - b.crew.from);
  return [
    el('header.task-head', { 'data-key': 'head' },
      el('p.note', null, worker?.name ? `Worker · ${id}` : 'Worker'),
      el('h2', null, view.workerName(id)),
      away && el('p.caution', null, mark('warning'), 'Away now')),
    added?.actions,
    worker
      ? section('Details', facts([
          ['Grade', worker.grade],
          ['Team', worker.calendar],
          ['Skills', worker.skills?.join(', ')],
          ['Next at work', periods(view.attendance.atWork(id, { from: now, until: now + 30 * DAY }).slice(0, 1))],
          ['Away', periods(view.attendance.absences(id))],
          ['Overtime', periods(spansOf(worker.overtime))],
        ]))
      : note('The floor has named this worker, but the set-up does not list them.'),
    section('Next tasks', stints.length
      ? list(stints, ({ task, crew }) => [taskLink(context, task), note(period(crew))], MOST_SHOWN)
      : note('None.')),
    added?.history,
  ];
}

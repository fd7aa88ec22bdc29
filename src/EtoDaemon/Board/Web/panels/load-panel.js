import { overlap, workingSpans } from '../common/calendar.js';
import { el } from '../common/dom.js';
import { DAY } from '../common/shop-time.js';
import { count, hours } from '../common/words.js';
import { note } from './parts.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

const MOST_COLUMNS = 40;

/** @param {number} share */
const percent = share => `${Math.round(share * 100)}%`;

/** Each grade's load over the whole plan, and how it runs over time. @param {PlanView} view */
export function loadPanel(view) {
  const { periods, unit } = periodsOf(view);
  if (!view.plan.grades.length) {
    return note('This shop has no workers.');
  }
  return [
    view.plan.grades.map((grade) => {
      const columns = periods.map(period => ({ date: view.time.date(period.from, view.asOf), share: load(view, grade.grade, period) }));
      const texts = columns.map(({ date, share }) => `${date}: ${percent(share)}`);
      return el('section.load', { 'data-key': grade.grade },
        el('div.spread', null, el('h2', null, grade.grade), el('strong.figure', null, percent(grade.utilisation))),
        note(`${count(grade.workers, 'worker')}, busy for ${hours(grade.busyHours)} of ${hours(grade.availableHours)}`),
        columns.length > 1 && [
          el('div.columns', { role: 'img', 'aria-label': `Load by ${unit}. ${texts.join(', ')}` },
            columns.map(({ share }, index) => el('div', { title: texts[index] }, el('i', { style: { height: percent(Math.min(1, share)) } })))),
          el('div.spread.note', { 'aria-hidden': 'true' }, [columns[0].date, `by ${unit}`, columns.at(-1)?.date].map(text => el('span', null, text))),
        ]);
    }),
    el('p.note.footnote', null, 'Load is the share of working time, less absences, that a grade spends on tasks until the plan ends.'),
  ];
}

/** Days, weeks or several weeks up to the plan's end, each with its working time. @param {PlanView} view */
function periodsOf(view) {
  const { time, asOf, end } = view;
  const weeks = Math.ceil((end - asOf) / (7 * DAY) / MOST_COLUMNS);
  const daily = end - asOf <= MOST_COLUMNS * DAY;
  const length = daily ? DAY : weeks * 7 * DAY;
  const periods = [];
  for (let wall = daily ? time.midnight(asOf) : time.monday(asOf); time.instant(wall) < end; wall += length) {
    const span = { from: Math.max(asOf, time.instant(wall)), until: Math.min(end, time.instant(wall + length)) };
    periods.push({ ...span, working: workingSpans(view.plan.calendar, time, span) });
  }
  const unit = daily ? 'day' : count(weeks, 'week').replace(/^1 /, '');
  return { periods: periods.filter(period => period.working.length), unit };
}

/** @param {PlanView} view @param {string} grade @param {Span & { working: Span[] }} period */
function load(view, grade, period) {
  let [busy, available] = [0, 0];
  for (const task of view.tasks.filter(({ from, until }) => from < period.until && until > period.from)) {
    busy += overlap(period.working, task.from, task.until) * task.workers.filter(id => view.workers.get(id)?.grade === grade).length;
  }
  for (const worker of view.plan.workers.filter(candidate => candidate.grade === grade)) {
    const away = worker.absences.reduce((sum, { from, until }) => sum + overlap(period.working, Date.parse(from), Date.parse(until)), 0);
    available += Math.max(0, overlap(period.working, period.from, period.until) - away);
  }
  return available > 0 ? busy / available : 0;
}

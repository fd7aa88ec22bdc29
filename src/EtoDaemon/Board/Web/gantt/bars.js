import { crewsOf } from '../common/crews.js';
import { el, mark, px } from '../common/dom.js';
import { spansOf, subtract, unite, within } from '../common/spans.js';
import { fromCode } from '../common/words.js';
import { crewsWith, LANE, ROW_PADDING, spansIn } from './rows.js';

/** @typedef {import('./frame.js').Frame} Frame */
/** @typedef {{ grouping: string, key: string }} Subject An order or a worker. */
/** @typedef {{ grouping: string, showPrevious: boolean, selected?: Task, subject?: Subject, matches?: Set<Task> }} Look */

const LEAST_BAR = 4;
const LEAST_SHADED = 5;
const MARK = 20;
const LETTER = 7;
const LEAST_LABELLED = 40;
// A label that stays in sight as its bar scrolls away costs the browser a layer, so only long bars have one.
const LEAST_FOLLOWED = 200;

/** A task in one sentence, for tooltips and screen readers. @param {import('../common/plan-view.js').PlanView} view @param {Task} task */
export function describe(view, task) {
  return [
    `${task.order} ${task.title}`,
    task.status,
    `${view.time.full(task.from, view.asOf)} to ${view.time.full(task.until, view.asOf)}`,
    task.elapsed ? 'runs on the clock' : crewsOf(task).map(crew => view.crew(crew.workers)).join(', then '),
    task.critical && 'on the critical chain',
    task.late && 'ends after the due date',
    task.pinned && 'pinned',
    ...task.warnings.map(warning => fromCode(warning.code)),
  ].filter(Boolean).join('; ');
}

/** @param {Frame} frame @param {Row} row @param {Look} look */
export function drawRow(frame, row, look) {
  const due = row.due !== undefined && frame.touches({ from: row.due, until: row.due }) ? row.due : undefined;
  return el('div.row', { 'data-row': row.key, style: { top: px(row.top), height: px(row.height) } },
    el('div.row-label', {
      class: [`by-${look.grouping}`, look.subject?.grouping === look.grouping && look.subject.key === row.key && 'selected'],
      title: [row.title, row.name, row.note].filter(Boolean).join(' · '),
    },
    el('strong', null, row.title),
    row.name && el('span', null, row.name),
    el('span', { class: [row.late && 'late'] }, row.late && mark('warning'), row.note)),
    el('div.row-track', null,
      row.worker !== undefined && drawAttendance(frame, row.worker),
      look.showPrevious && row.moved.map(task => drawPrevious(frame, row, task, look)),
      look.grouping === 'order' && row.tasks.map(task => drawLag(frame, row, task, look)),
      row.tasks.filter(task => frame.touches(task))
        .map(task => spansIn(row, task).map(span => frame.touches(span) && drawBar(frame, row, task, span, look))),
      due !== undefined && el('div.due-line', { class: [row.late && 'late'], style: { left: px(frame.dueX(due)) } }, mark('due'))));
}

/** When others work and this worker does not, and the other way round. @param {Frame} frame @param {string} worker */
function drawAttendance(frame, worker) {
  const { attendance, workers } = frame.view;
  const off = subtract(within(frame.timeline.working, frame), attendance.shifts(worker, frame));
  /** @param {string} kind @param {Span[]} spans @param {string} label */
  const bands = (kind, spans, label) => spans.filter(span => frame.touches(span))
    .map(span => el(`div.${kind}`, { style: frame.place(span, LEAST_BAR), title: label },
      frame.width(span) > label.length * LETTER + 8 && label));
  return [
    off.map(span => frame.width(span) >= LEAST_SHADED && el('div.off-shift', { style: frame.place(span) })),
    bands('overtime', spansOf(workers.get(worker)?.overtime), 'Overtime'),
    bands('absence', attendance.absences(worker), 'Away'),
  ];
}

/**
 * The stretches of a bar in which the shop works and its task, or this worker's part in it, stands still.
 * @param {Frame} frame
 * @param {Row} row
 * @param {Task} task
 * @param {Span} span
 */
function standstills(frame, row, task, span) {
  if (task.status === 'done' || !task.workers.length || frame.width(span) < 2 * LEAST_SHADED) {
    return [];
  }
  const { attendance } = frame.view;
  const inSight = { from: Math.max(span.from, frame.from), until: Math.min(span.until, frame.until) };
  const advancing = unite((row.worker === undefined ? crewsOf(task) : crewsWith(task, row.worker))
    .flatMap(crew => attendance.together(crew)));
  return subtract(within(frame.timeline.working, inSight), advancing).filter(still => frame.width(still) >= LEAST_SHADED);
}

/** @param {Row} row @param {Task} task */
export const laneTop = (row, task) => ROW_PADDING + (row.lanes.get(task) ?? 0) * LANE;

/** @param {Frame} frame @param {Row} row @param {Task} task @param {Span} span @param {Look} look */
function drawBar(frame, row, task, span, look) {
  const width = frame.width(span);
  const marks = [task.warnings.length > 0 && 'warning', task.pinned && 'pin', task.crews && 'handover',
    task.status !== 'planned' && task.status]
    .flatMap(kind => kind || [])
    .slice(0, Math.floor(width / MARK));
  const letters = task.title.length + (look.grouping === 'worker' ? task.order.length + 1 : 0);
  const labelled = width >= Math.min(LEAST_LABELLED, LETTER * (letters + 1.5)) + marks.length * MARK;
  return el('div.bar', {
    class: [task.status, task.elapsed && 'elapsed', task.critical && 'critical', task.late && 'overdue',
      task === look.selected && 'selected', look.matches?.has(task) === false && 'faded'],
    'data-task': task.key,
    style: { ...frame.place(span, LEAST_BAR), top: px(laneTop(row, task)) },
  }, standstills(frame, row, task, span).map(still =>
    el('i.still', { style: { ...frame.place(still), left: px(frame.x(still.from) - frame.x(span.from)) } })),
  (labelled || marks.length > 0) && el('span', { class: [width >= LEAST_FOLLOWED && 'follows'] },
    marks.map(mark),
    labelled && [look.grouping === 'worker' && el('b', null, `${task.order} `), task.title]));
}

/** @param {Frame} frame @param {Row} row @param {Task} task @param {Look} look */
function drawLag(frame, row, task, look) {
  return task.lag && frame.touches(task.lag) && el('div.lag', {
    class: [look.matches?.has(task) === false && 'faded'],
    style: { ...frame.place(task.lag, LEAST_BAR), top: px(laneTop(row, task)) },
  });
}

/** @param {Frame} frame @param {Row} row @param {Task} task @param {Look} look */
function drawPrevious(frame, row, task, look) {
  const { previous } = task;
  // A move of a pixel or two would only underline the bar.
  const apart = previous && Math.max(...[{ from: task.from, until: previous.from }, { from: task.until, until: previous.until }]
    .map(move => Math.abs(frame.width(move)))) >= LEAST_BAR;
  return previous && frame.touches(previous) && (apart || !row.lanes.has(task)) && el('div.previous', {
    class: [task === look.selected && 'selected', look.matches?.has(task) === false && 'faded'],
    style: { ...frame.place(previous, LEAST_BAR), top: px(laneTop(row, task)) },
  });
}

import { crewsOf } from '../common/crews.js';
import { classes, html, mark } from '../common/html.js';
import { spansOf, subtract, within } from '../common/spans.js';
import { dotted } from '../common/words.js';
import { say, sayIfKnown } from '../language/language.js';
import { widthOf } from './axis.js';
import { crewsWith, LANE, ROW_PADDING, spansIn } from './rows.js';

/** @typedef {import('./frame.js').Frame} Frame */
/** @typedef {{ grouping: string, key: string }} Subject An order or a worker. */
/** @typedef {{ grouping: string, showPrevious: boolean, selected?: Task, subject?: Subject, matches?: Set<Task> }} Look */

const LEAST_BAR = 4;
const LEAST_SHADED = 5;
const MARK = 20;
const LABEL_PADDING = 12;
const LEAST_LABELLED = 40;
// A label that stays in sight as its bar scrolls away costs the browser a layer, so only long bars have one.
const LEAST_FOLLOWED = 200;

/** A task in one sentence, for tooltips and screen readers. @param {PlanView} view @param {Task} task */
export const describe = (view, task) => [
  view.fullName(task),
  say(`status.${task.status}`).toLowerCase(),
  view.period(task),
  task.elapsed ? say('onTheClock') : crewsOf(task).map(crew => view.crew(crew.workers)).join(say('chart.then')),
  task.critical && say('chart.critical'),
  task.late && say('chart.pastDue'),
  task.pinned && say('chart.pinned'),
  ...task.warnings.map(({ code, message }) => sayIfKnown(`warning.${code}`) ?? message),
].filter(Boolean).join(say('semicolon'));

/** @param {Row} row @param {Look} look */
export const isSubject = (row, { subject, grouping }) => subject?.grouping === grouping && subject.key === row.key;

/** @param {Frame} frame @param {Row} row @param {Look} look */
export function drawRow(frame, row, look) {
  const { due, late } = row;
  return html`
    <div class="row" data-row=${row.key} style=${{ top: row.top, height: row.height }}>
      <div class=${classes(`row-label by-${look.grouping}`, isSubject(row, look) && 'selected')}
        title=${dotted([row.title, row.name, row.note])}>
        <strong>${row.title}</strong>
        ${row.name && html`<span>${row.name}</span>`}
        <span class=${classes(late && 'late')}>${late && mark('warning')}${row.note}</span>
      </div>
      <div class="row-track">
        ${row.worker !== undefined && drawAttendance(frame, row.worker)}
        ${look.showPrevious && row.moved.map(task => drawPrevious(frame, row, task, look))}
        ${look.grouping === 'order' && row.tasks.map(task => drawLag(frame, row, task, look))}
        ${row.tasks.flatMap(task => spansIn(row, task).map(span => frame.touches(span) && drawBar(frame, row, task, span, look)))}
        ${due !== undefined && frame.touches({ from: due, until: due })
        && html`<div class=${classes('due-line', late && 'late')} style=${{ left: frame.dueX(due) }}>${mark('due')}</div>`}
      </div>
    </div>`;
}

/** When others work and this worker does not, and the other way round. @param {Frame} frame @param {string} worker */
function drawAttendance(frame, worker) {
  const { attendance, workers } = frame.view;
  const off = subtract(within(frame.timeline.working, frame), attendance.shifts(worker, frame));
  /** @param {string} kind @param {Span} span @param {string} label */
  const band = (kind, span, label) => frame.touches(span) && html`
    <div class=${kind} style=${frame.place(span, LEAST_BAR)} title=${label}>
      ${frame.width(span) > widthOf(label) + LABEL_PADDING && label}
    </div>`;
  const last = attendance.away(worker).at(-1);
  const openFrom = last?.until === Infinity ? last.from : Infinity;
  return [
    off.map(span => frame.width(span) >= LEAST_SHADED && html`<div class="off-shift" style=${frame.place(span)} />`),
    spansOf(workers.get(worker)?.overtime).map(span => band('overtime', span, say('overtime'))),
    attendance.absences(worker).map(span => band('absence', span, say(span.from === openFrom ? 'awayOpen' : 'away'))),
  ];
}

/**
 * The stretches of a bar in which the shop works and its task, or this worker's part in it, stands still.
 * @param {Frame} frame @param {Row} row @param {Task} task @param {Span} span
 */
function standstills(frame, row, task, span) {
  if (task.status === 'done' || !(task.workers.length || task.spans) || frame.width(span) < 2 * LEAST_SHADED) {
    return [];
  }
  const inSight = { from: Math.max(span.from, frame.from), until: Math.min(span.until, frame.until) };
  const advancing = frame.view.attendance.advancing(task, row.worker === undefined ? undefined : crewsWith(task, row.worker));
  return subtract(within(frame.timeline.working, inSight), advancing).filter(still => frame.width(still) >= LEAST_SHADED);
}

/** @param {Row} row @param {Task} task */
export const laneTop = (row, task) => ROW_PADDING + (row.lanes.get(task) ?? 0) * LANE;

/** @param {Frame} frame @param {Row} row @param {Task} task @param {Span} span */
const placeOf = (frame, row, task, span) => ({ ...frame.place(span, LEAST_BAR), top: laneTop(row, task) });

/** @param {Task} task @param {Look} look */
const stateOf = (task, look) => classes(task === look.selected && 'selected', look.matches?.has(task) === false && 'faded');

/** @param {Frame} frame @param {Row} row @param {Task} task @param {Span} span @param {Look} look */
function drawBar(frame, row, task, span, look) {
  const width = frame.width(span);
  const marks = [task.warnings.length > 0 && 'warning', task.pinned && 'pin', task.crews && 'handover',
    task.status !== 'planned' && task.status]
    .flatMap(kind => kind || [])
    .slice(0, Math.floor(width / MARK));
  const order = look.grouping === 'worker' ? `${task.order} ` : '';
  const labelled = width >= Math.min(LEAST_LABELLED, widthOf(order + task.title) + LABEL_PADDING) + marks.length * MARK;
  const kinds = classes('bar', task.status, task.elapsed && 'elapsed', task.critical && 'critical', task.late && 'overdue');
  return html`
    <div class=${classes(kinds, stateOf(task, look))} data-task=${task.key} style=${placeOf(frame, row, task, span)}>
      ${standstills(frame, row, task, span).map(still =>
        html`<i class="still" style=${{ width: frame.width(still), left: frame.x(still.from) - frame.x(span.from) }} />`)}
      ${(labelled || marks.length > 0) && html`
        <span class=${classes(width >= LEAST_FOLLOWED && 'follows')}>
          ${marks.map(mark)}${labelled && order && html`<b>${order}</b>`}${labelled && task.title}
        </span>`}
    </div>`;
}

/** @param {Frame} frame @param {Row} row @param {Task} task @param {Look} look */
const drawLag = (frame, row, task, look) => task.lag && frame.touches(task.lag)
  && html`<div class=${classes('lag', stateOf(task, look))} style=${placeOf(frame, row, task, task.lag)} />`;

/** @param {Frame} frame @param {Row} row @param {Task} task @param {Look} look */
function drawPrevious(frame, row, task, look) {
  const { previous } = task;
  // A move of a pixel or two would only underline the bar.
  const apart = previous && Math.max(...[{ from: task.from, until: previous.from }, { from: task.until, until: previous.until }]
    .map(move => Math.abs(frame.width(move)))) >= LEAST_BAR;
  return previous && frame.touches(previous) && (apart || !row.lanes.has(task))
    && html`<div class=${classes('previous', stateOf(task, look))} style=${placeOf(frame, row, task, previous)} />`;
}

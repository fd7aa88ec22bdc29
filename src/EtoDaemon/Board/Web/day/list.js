import { html, mark, note, reactive } from '../common/html.js';
import { HOUR } from '../common/shop-time.js';
import { standstillAt, turnAt, turnsOf } from '../common/turns.js';
import { listed } from '../common/words.js';
import { workerSearch } from '../floor/page.js';
import { number, say } from '../language/language.js';
import { reportButtons } from './reporting.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */
/** @typedef {import('./store.js').DayStore} DayStore */
/** @typedef {import('./agenda.js').Agenda} Agenda */
/** @typedef {import('./agenda.js').Entry} Entry */
/** @typedef {{ time?: Content, what?: Content } & ({ look: string } | { task: Task, crew: string[] })} Line */

const COLUMNS = /** @type {const} */ (['person', 'time', 'task', 'status']);

/** @param {string | false | undefined} text */
const caution = text => text && html`<p class="caution">${text}</p>`;

/**
 * The list itself: who is away or idle, then each person's day, then the tasks that are in nobody's.
 * @param {DayStore} store @param {Wording} words @param {import('./selection.js').Selection} selection @param {string} caption
 */
export function dayList(store, words, selection, caption) {
  const typed = store.typed.value.trim();
  const finds = workerSearch(words.view, typed);
  const everyone = selection.agendas();
  const agendas = everyone.filter(({ worker }) => finds(worker));
  const present = agendas.filter(({ shifts, overtime, entries }) => shifts.length + overtime.length + entries.length > 0);
  const unattended = typed ? [] : selection.unattended(everyone);
  /** @param {string} key @param {Content} heading @param {Line[]} lines */
  const group = (key, heading, lines) => html`
    <tbody key=${key} data-key=${key}>
      ${lines.map((line, index) =>
        row(store, words, line, index, index === 0 && html`<th scope="rowgroup" rowspan=${lines.length}>${heading}</th>`))}
    </tbody>`;
  // A table's head is printed on every page, so that a loose sheet says which day it is for.
  return html`
    ${present.length
      ? summary(words, present, agendas.filter(agenda => !present.includes(agenda)))
      : html`<p class="empty">${say(agendas.length || !typed ? 'nobodyWorks' : 'nobodyFound')}</p>`}
    ${present.length + unattended.length > 0 && html`
      <table>
        <thead>
          <tr class="printed"><td colspan="4">${caption}</td></tr>
          <tr>${COLUMNS.map(key => html`<th scope="col" class=${key}>${say(key)}</th>`)}</tr>
        </thead>
        ${present.map(agenda => group(`worker:${agenda.worker}`, person(words, agenda),
          agenda.entries.length
            ? agenda.entries.map(entry => lineOf(words, agenda.worker, entry))
            : [{ look: 'idle', what: say('idle') }]))}
        ${unattended.length > 0
        && group('unattended', html`<strong>${say('unattended')}</strong>`,
          unattended.map(task => unattendedLine(words, task, selection.span)))}
      </table>`}`;
}

/** @param {Wording} words @param {Agenda[]} present @param {Agenda[]} off */
function summary(words, present, off) {
  /** @param {Agenda[]} agendas */
  const names = agendas => words.workers(agendas.map(({ worker }) => worker));
  /** @param {Entry['kind'][]} kinds @param {number} least */
  const having = (kinds, least) =>
    names(present.filter(({ entries }) => entries.some(({ kind, from, until }) => kinds.includes(kind) && until - from >= least)));
  /** @param {TextKey} key @param {string} text */
  const line = (key, text) => text && html`<div><dt>${say(key)}</dt><dd>${text}</dd></div>`;
  return html`
    <dl class="summary">
      ${line('away', having(['away'], 0))}
      ${line('idlePeople', having(['idle', 'still'], HOUR))}
      ${line('noShift', names(off))}
      ${line('unplanned', `${words.view.plan.unplanned.length || ''}`)}
    </dl>`;
}

/** @param {Wording} words @param {Agenda} agenda */
function person({ view, dates }, { worker, shifts, overtime }) {
  const { grade = '', skills = [] } = view.workers.get(worker) ?? {};
  return [
    html`<strong>${view.names.worker(worker)}</strong>`,
    note(listed([grade, ...skills])),
    shifts.length > 0 && note(listed(shifts.map(shift => dates.span(shift)))),
    overtime.map(span => note(html`${say('overtime')} <span class="times">${dates.span(span)}</span>`)),
  ];
}

/** @param {Wording} words @param {string} worker @param {Entry} entry @returns {Line} */
function lineOf(words, worker, entry) {
  const time = words.dates.span(entry);
  switch (entry.kind) {
    case 'work': {
      const { task, workers } = entry.turn;
      return { task, crew: workers, time: [time, state(task, entry, words.now)], what: work(words, worker, entry.turn, entry) };
    }
    case 'still': {
      const { task } = entry;
      return { task, crew: (turnAt(words.view, task, entry.from, worker) ?? task).workers, time, what: caution(words.standstill(entry)) };
    }
    case 'away':
      return { look: 'away', time, what: words.absence(entry.absence) };
    default:
      return { look: 'idle', time, what: say('idle') };
  }
}

/** @param {Wording} words @param {string} worker @param {Turn} turn @param {Span} shown */
function work(words, worker, turn, shown) {
  const { task } = turn;
  const others = turn.workers.filter(other => other !== worker);
  const begins = turn === turnsOf(words.view, task)[0] && shown.from === turn.from;
  /** @param {string} shape @param {string | false | undefined} text */
  const handover = (shape, text) => text && html`<p class="handover">${mark(shape)}${text}</p>`;
  return [
    others.length > 0 && html`<p>${say('with', { names: words.workers(others) })}</p>`,
    caution(words.unsure(turn)),
    handover('earlier', words.takesOver(turn, worker)),
    handover('later', words.handsOver(turn, worker)),
    [
      begins && task.waitsFor?.kind !== 'shift' && words.wait(task, worker),
      task.until > shown.until && task.status !== 'done' && say('endsAt', { time: words.dates.near(task.until) }),
    ].map(text => text && note(text)),
  ];
}

/** @param {Wording} words @param {Task} task @param {Span} day @returns {Line} */
function unattendedLine(words, task, day) {
  const { view, now, dates } = words;
  const from = Math.max(now, day.from);
  const turn = turnAt(view, task, from);
  const standstill = standstillAt(view, task, from);
  const crew = (turn ?? task).workers;
  return {
    task,
    crew,
    time: [`${dates.near(task.from)} – ${dates.near(task.until)}`, state(task, task, now)],
    what: [
      html`<p>${task.elapsed ? say('onTheClock') : view.crew(crew)}</p>`,
      caution(standstill ? words.standstill(standstill) : turn && words.unsure(turn)),
      note(words.wait(task)),
    ],
  };
}

/** Running only where it is now: on another line, someone else is at it. @param {Task} task @param {Span} line @param {number} now */
function state({ status, until }, line, now) {
  const isNow = line.from <= now && (now < line.until || line.until === until);
  return (status === 'done' || (status === 'running' && isNow)) && html`<p class="state">${mark(status)}${say(`status.${status}`)}</p>`;
}

/** The plan does not have it, but the order does. @param {DayStore} store @param {Task} task */
function progressOf({ lookups }, { order, task }) {
  const percentDone = lookups.order(order)?.progress.find(each => each.task === task)?.percentDone;
  return percentDone !== undefined && html`<p class="note reported">${say('lastReported', { percent: number(percentDone) })}</p>`;
}

/** @param {DayStore} store @param {Wording} words @param {Line} line @param {number} index @param {Content} heading */
function row(store, words, line, index, heading) {
  const task = 'task' in line ? line.task : undefined;
  const warnings = task && words.warnings({ ...task, warnings: task.warnings.filter(({ code }) => code !== 'worker-absent') });
  return html`
    <tr key="${index} ${task?.key}" class=${'look' in line ? line.look : line.task.status}>
      ${heading}
      <td class="time">${line.time}</td>
      <td class="task">
        ${task && html`<p class="title"><strong>${task.title}</strong> <span class="order">${words.order(task.order)}</span></p>`}
        ${line.what}
        ${task?.status === 'running' && reactive(() => progressOf(store, task))}
        ${warnings?.map(warning => html`<p class="caution">${mark('warning')}${warning}</p>`)}
      </td>
      <td class="status">
        ${'task' in line && line.task.status !== 'done'
        && html`<div class="actions">${reportButtons(store, line.task, line.crew)}</div><i class="printed box" />`}
      </td>
    </tr>`;
}

import { el, mark } from '../common/dom.js';
import { HOUR } from '../common/shop-time.js';
import { isFound } from '../floor/page.js';
import { missingAt, turnAt, turnsOf } from '../floor/turns.js';
import { say } from '../language/language.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */
/** @typedef {import('./agenda.js').Agenda} Agenda */
/** @typedef {import('./agenda.js').Entry} Entry */

const COLUMNS = /** @type {const} */ (['person', 'time', 'task', 'status']);

/** The list itself: who is away or idle, then each person's day, then the tasks that are in nobody's. */
export class DayList {
  #words;
  #buttons;

  /** @param {Wording} words @param {(task: Task, crew: string[]) => Child} buttons */
  constructor(words, buttons) {
    this.#words = words;
    this.#buttons = buttons;
  }

  /**
   * @param {import('./selection.js').Selection} selection
   * @param {string} typed Narrows it to some names.
   * @param {string} caption
   * @returns {Child}
   */
  content(selection, typed, caption) {
    const { view } = this.#words;
    const everyone = selection.agendas();
    const agendas = everyone.filter(({ worker }) => isFound(view, worker, typed));
    const listed = agendas.filter(({ shifts, overtime, entries }) => shifts.length + overtime.length + entries.length > 0);
    const unattended = typed ? [] : selection.unattended(everyone);
    return [
      listed.length
        ? this.#summary(listed, agendas.filter(agenda => !listed.includes(agenda)))
        : el('p.empty', null, say(agendas.length || !typed ? 'nobodyWorks' : 'nobodyFound')),
      listed.length + unattended.length > 0 && el('table', { 'data-key': 'table' },
        el('thead', null,
          // A table's head is printed on every page, so that a loose sheet says which day it is for.
          el('tr.printed', null, el('td', { colspan: '4' }, caption)),
          el('tr', null, COLUMNS.map(key => el(`th.${key}`, { scope: 'col' }, say(key))))),
        listed.map(agenda => this.#person(agenda)),
        unattended.length > 0
        && group('unattended', el('strong', null, say('unattended')), unattended.map(task => this.#unattended(task)))),
    ];
  }

  /** @param {Agenda[]} listed @param {Agenda[]} off */
  #summary(listed, off) {
    /** @param {Entry['kind'][]} kinds @param {number} least */
    const having = (kinds, least) =>
      listed.filter(({ entries }) => entries.some(({ kind, from, until }) => kinds.includes(kind) && until - from >= least));
    /** @param {import('../language/language.js').TextKey} key @param {Agenda[]} agendas */
    const line = (key, agendas) => agendas.length > 0
      && el('div', { 'data-key': key }, el('dt', null, say(key)), el('dd', null, this.#words.workers(agendas.map(({ worker }) => worker))));
    const { unplanned } = this.#words.view.plan;
    return el('dl.summary', { 'data-key': 'summary' },
      line('away', having(['away'], 0)), line('idlePeople', having(['idle', 'still'], HOUR)), line('noShift', off),
      unplanned.length > 0 && el('div', null, el('dt', null, say('unplanned')), el('dd', null, `${unplanned.length}`)));
  }

  /** @param {Agenda} agenda */
  #person({ worker, shifts, overtime, entries }) {
    const { view, dates } = this.#words;
    const { grade, skills = [] } = view.workers.get(worker) ?? {};
    return group(`worker:${worker}`, [
      el('strong', null, view.names.worker(worker)),
      el('p.note', null, [grade, ...skills].join(say('comma'))),
      shifts.length > 0 && el('p.note', null, shifts.map(shift => dates.span(shift)).join(say('comma'))),
      overtime.map(span => el('p.note', null, `${say('overtime')} `, el('span.times', null, dates.span(span)))),
    ], entries.map(entry => this.#entry(worker, entry)));
  }

  /** @param {string} worker @param {Entry} entry @returns {Line} */
  #entry(worker, entry) {
    const words = this.#words;
    const time = words.dates.span(entry);
    switch (entry.kind) {
      case 'work':
        return this.#task(entry.turn.task, entry.turn.workers, [time, state(entry.turn.task, entry, words.now)],
          this.#work(worker, entry.turn, entry));
      case 'still':
        return this.#task(entry.task, turnAt(words.view, entry.task, entry.from, worker)?.workers ?? entry.task.workers, time,
          el('p.caution', null, say('standsStillFor', { names: words.workers(entry.missing) })));
      case 'away':
        return { key: 'away', look: 'away', time, what: words.absence(worker, entry.absence) };
      default:
        return { key: 'idle', look: 'idle', time, what: say('idle') };
    }
  }

  /** @param {string} worker @param {Turn} turn @param {Span} shown */
  #work(worker, turn, shown) {
    const words = this.#words;
    const { task } = turn;
    const others = turn.workers.filter(other => other !== worker);
    const [takesOver, handsOver] = [words.takesOver(turn, worker), words.handsOver(turn, worker)];
    const begins = turn === turnsOf(words.view, task)[0] && shown.from === turn.from;
    const notes = [
      begins && task.waitsFor?.kind !== 'shift' && words.wait(task, worker),
      task.until > shown.until && task.status !== 'done' && say('endsAt', { time: words.dates.near(task.until) }),
    ];
    return [
      others.length > 0 && el('p', null, say('with', { names: words.workers(others) })),
      takesOver && el('p.handover', null, mark('earlier'), takesOver),
      handsOver && el('p.handover', null, mark('later'), handsOver),
      notes.map(note => note && el('p.note', null, note)),
    ];
  }

  /** @param {Task} task */
  #unattended(task) {
    const words = this.#words;
    const turn = turnAt(words.view, task, words.now);
    const missing = missingAt(words.view, task, words.now);
    const crew = turn?.workers ?? task.workers;
    const time = `${words.dates.near(task.from)} – ${words.dates.near(task.until)}`;
    return this.#task(task, crew, [time, state(task, task, words.now)], [
      el('p', null, task.elapsed ? say('onTheClock') : words.workers(crew) || say('noCrew')),
      missing.length > 0 && el('p.caution', null, say('standsStillFor', { names: words.workers(missing) })),
      el('p.note', null, words.wait(task)),
    ]);
  }

  /** @param {Task} task @param {string[]} crew @param {Child} time @param {Child} details @returns {Line} */
  #task(task, crew, time, details) {
    const words = this.#words;
    const warnings = words.warnings({ ...task, warnings: task.warnings.filter(({ code }) => code !== 'worker-absent') });
    return {
      key: task.key,
      look: task.status,
      time,
      what: [
        el('p.title', null, el('strong', null, task.title), ' ', el('span.order', null, words.order(task.order))),
        details,
        warnings.map(warning => el('p.caution', null, mark('warning'), warning)),
      ],
      buttons: task.status !== 'done' && [el('div.actions', null, this.#buttons(task, crew)), el('i.printed.box')],
    };
  }
}

/** Running only where it is now: on another line, someone else is at it. @param {Task} task @param {Span} line @param {number} now */
function state({ status, until }, line, now) {
  const isNow = line.from <= now && (now < line.until || line.until === until);
  return (status === 'done' || (status === 'running' && isNow)) && el('p.state', null, mark(status), say(`status.${status}`));
}

/** @typedef {{ key: string, look: string, time?: Child, what?: Child, buttons?: Child }} Line */

/** @param {string} key @param {Child} heading @param {Line[]} lines */
function group(key, heading, lines) {
  const rows = lines.length ? lines : [{ key: 'none', look: 'idle', what: say('idle') }];
  return el('tbody', { 'data-key': key }, rows.map((line, index) => el('tr', { 'data-key': `${index} ${line.key}`, class: [line.look] },
    index === 0 && el('th', { scope: 'rowgroup', rowspan: `${rows.length}` }, heading),
    el('td.time', null, line.time), el('td.task', null, line.what), el('td.status', null, line.buttons))));
}

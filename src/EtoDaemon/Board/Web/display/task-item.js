import { el, mark } from '../common/dom.js';
import { sameCrew } from '../common/plan-view.js';
import { spanAt } from '../common/spans.js';
import { missingAt } from '../floor/turns.js';
import { moved, say } from '../language/language.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */

// Nobody on the floor does anything differently for less.
const LEAST_MOVE_HOURS = 0.25;

/**
 * An order's number, perhaps with a task, and then the order's name as far as there is room.
 * @param {Wording} words
 * @param {string} order
 * @param {Task} [task]
 */
export function title(words, order, task) {
  const name = words.orderName(order);
  return el('p.title', null,
    el('span.what', null, el('span.order', null, order), task && ` ${task.title}`),
    name && el('span.order-name', null, ' ', el('span', null, name)));
}

/**
 * A running task with its end, or a planned one with its start, and the crew whose turn it is.
 * @param {Wording} words
 * @param {Turn} turn
 * @param {{ change?: PlanChange, worker?: string }} options A worker's own page has room for reasons.
 */
export function taskItem(words, turn, { change, worker }) {
  const { view, now, dates } = words;
  const { task } = turn;
  const running = task.status === 'running';
  const present = turn.workers.filter(each => !running || !spanAt(view.attendance.absences(each), now));
  const crew = task.elapsed ? say('onTheClock') : turn.workers.length ? words.workers(present) : say('noCrew');
  const due = !running && turn.from <= now;
  const notes = [
    running && turn.from > now && say('continues', { time: dates.near(turn.from) }),
    worker && turn.from > now && words.takesOver(turn, worker),
    turn.next && say('handover', { names: words.workers(turn.next.workers), time: dates.near(turn.next.from) }),
    worker && !turn.previous && words.wait(task, worker),
  ];
  return el('li.task', { 'data-key': task.key },
    title(words, task.order, task),
    el('p.who', null, crew && el('span', null, crew), flag(words, turn, change)),
    el('p.when', null, running
      ? el('strong', null, dates.period({ until: task.until }))
      : el('strong', { class: [due && 'due'] }, due ? say('now') : dates.near(turn.from))),
    notes.some(Boolean) && el('p.remarks', null, notes.map(note => note && el('span', null, note))));
}

/** The one thing about a task that its crew might not know yet. @param {Wording} words @param {Turn} turn @param {PlanChange} [change] */
export function flag(words, { task, workers }, change) {
  const { view, now, dates } = words;
  const running = task.status === 'running';
  const missing = running ? missingAt(view, task, now) : [];
  if (missing.length) {
    return el('span.flag', null, say('standsStillFor', { names: words.workers(missing) }));
  }
  if (running && (task.until < now || task.warnings.some(warning => warning.code === 'overrun'))) {
    return el('span.flag', null, mark('warning'), say('warning.overrun'));
  }
  // Of a task with several crews, these are everyone who was on it, and only the crew that is shown counts.
  const before = change?.kind === 'crew-changed' && change.previousWorkers;
  if (before && (task.crews ? workers.some(worker => !before.includes(worker)) : !sameCrew(before, workers))) {
    return el('span.flag', null, say('newCrew'));
  }
  const shownTimeMoved = running || change?.previousStart !== task.start;
  if ((change?.kind === 'moved' || before) && change?.hours && Math.abs(change.hours) >= LEAST_MOVE_HOURS && shownTimeMoved) {
    return el('span.flag', null, moved(change.hours));
  }
  if (task.waitsFor?.kind === 'hold') {
    return el('span.flag', null, say('onHold'));
  }
  // A crew that stands ready would otherwise begin on grout that has not cured.
  if (task.lag && task.lag.from <= now && now < task.lag.until) {
    return el('span.flag', null, say('notBefore', { time: dates.near(task.lag.until) }));
  }
  return task.waitsFor?.kind === 'parts' && el('span.flag', null, say('wait.parts'));
}

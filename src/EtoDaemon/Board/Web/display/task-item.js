import { classes, html, mark } from '../common/html.js';
import { sameCrew } from '../common/plan-view.js';
import { spanAt } from '../common/spans.js';
import { standstillAt } from '../common/turns.js';
import { moved, say } from '../language/language.js';

/** @typedef {import('../floor/wording.js').Wording} Wording */

// Nobody on the floor does anything differently for less.
const LEAST_MOVE_HOURS = 0.25;

/**
 * An order's number, perhaps with a task, and then the order's name as far as there is room.
 * @param {Wording} words @param {string} order @param {Task} [task] @param {(order: string) => string} [idOf] Shortens the number.
 */
export function title(words, order, task, idOf) {
  const name = words.orderName(order);
  return html`
    <p class="title">
      <span class="what"><span class="order">${idOf?.(order) ?? order}</span>${task && ` ${task.title}`}</span>
      ${name && html`<span class="order-name"> <span>${name}</span></span>`}
    </p>`;
}

/**
 * A running task with its end, or a planned one with its start, and the crew whose turn it is.
 * @param {Wording} words
 * @param {Turn} turn
 * @param {{ change?: PlanChange, worker?: string }} options A worker's own page has room for reasons, and gives the end of their turn.
 * @returns {import('./pager.js').Item}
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
    worker && running && turn.until < task.until && say('endsAt', { time: dates.near(task.until) }),
  ];
  const when = running ? dates.period({ until: worker ? turn.until : task.until }) : due ? say('now') : dates.near(turn.from);
  return hidden => html`
    <li class="task" key=${task.key} hidden=${hidden}>
      ${title(words, task.order, task)}
      <p class="who">${crew && html`<span>${crew}</span>`}${flag(words, turn, change)}</p>
      <p class="when"><strong class=${classes(due && 'due')}>${when}</strong></p>
      ${notes.some(Boolean) && html`<p class="remarks">${notes.map(note => note && html`<span>${note}</span>`)}</p>`}
    </li>`;
}

/** The one thing about a task that its crew might not know yet. @param {Wording} words @param {Turn} turn @param {PlanChange} [change] */
export function flag(words, turn, change) {
  const news = newsOf(words, turn, change);
  return news && html`<span class="flag">${news}</span>`;
}

/** @param {Wording} words @param {Turn} turn @param {PlanChange} [change] */
function newsOf(words, turn, change) {
  const { view, now, dates } = words;
  const { task, workers } = turn;
  const running = task.status === 'running';
  const standstill = running && standstillAt(view, task, now);
  const trouble = standstill ? words.standstill(standstill) : words.unsure(turn);
  if (trouble) {
    return trouble;
  }
  if (running && (task.until < now || task.warnings.some(warning => warning.code === 'overrun'))) {
    return [mark('warning'), say('warning.overrun')];
  }
  // Of a task with several crews, these are everyone who was on it, and only the crew that is shown counts.
  const before = change?.kind === 'crew-changed' && change.previousWorkers;
  if (before && (task.crews ? workers.some(worker => !before.includes(worker)) : !sameCrew(before, workers))) {
    return say('newCrew');
  }
  const shownTimeMoved = running || change?.previousStart !== task.start;
  if ((change?.kind === 'moved' || before) && change?.hours && Math.abs(change.hours) >= LEAST_MOVE_HOURS && shownTimeMoved) {
    return moved(change.hours);
  }
  if (task.waitsFor?.kind === 'hold') {
    return say('onHold');
  }
  // A crew that stands ready would otherwise begin on grout that has not cured.
  if (task.lag && task.lag.from <= now && now < task.lag.until) {
    return say('notBefore', { time: dates.near(task.lag.until) });
  }
  return task.waitsFor?.kind === 'parts' && say('wait.parts');
}

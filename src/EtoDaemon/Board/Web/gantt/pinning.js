import { html, signal } from '../common/html.js';
import { HOUR, MINUTE } from '../common/shop-time.js';
import { clauses } from '../common/words.js';
import { say } from '../language/language.js';
import { laneTop } from './bars.js';

/** @typedef {{ from: number, workers: string[] }} Place */
/** @typedef {(task: Task, dropped?: Place) => void} AskToPin */
/** @typedef {{ task: Task, from: number, home: Row, row: Row }} Move */

// Less is a click with an unsteady hand.
const LEAST_DRAG = 6;
// From this many pixels an hour, a quarter of an hour can be aimed at.
const FINE_ZOOM = 24;
const EDGE = 30;
const EDGE_SCROLL = 20;

/** Moves an outline of a planned task, by pointer or by keys. Dropping it changes nothing yet: it asks to pin the task there. */
export class Pinning {
  #move = signal(/** @type {Move | undefined} */ (undefined));
  /** @type {{ task: Task, row: Row, x: number, y: number, hours: number } | undefined} */
  #grip;
  #gantt;

  /** @param {import('./gantt.js').Gantt} gantt */
  constructor(gantt) {
    this.#gantt = gantt;
  }

  /** @param {PointerEvent} event */
  grip(event) {
    const { task, row } = this.#gantt.under(event);
    this.cancel();
    if (task && row && event.button === 0 && this.#canMove(task)) {
      this.#grip = { task, row, x: event.clientX, y: event.clientY, hours: this.#gantt.viewport.hoursAt(event.clientX) };
    }
  }

  /** @param {PointerEvent} event */
  drag({ clientX, clientY, pointerId, buttons }) {
    const grip = this.#grip;
    if (!grip || !buttons || (!this.#move.value && Math.hypot(clientX - grip.x, clientY - grip.y) < LEAST_DRAG)) {
      return;
    }
    const { viewport, scene: { timeline } } = this.#gantt;
    const { element, zoom } = viewport;
    element.setPointerCapture(pointerId);
    const { right } = element.getBoundingClientRect();
    element.scrollLeft += clientX > right - EDGE ? EDGE_SCROLL : clientX < right - viewport.width ? -EDGE_SCROLL : 0;
    const { task, row: home } = grip;
    const hours = viewport.hoursAt(clientX) - grip.hours;
    // A task that is only dragged to another worker keeps its very start.
    const from = Math.abs(hours * zoom) < LEAST_DRAG
      ? task.from
      : this.#snap(task, timeline.toInstant(timeline.toHours(task.from) + hours), zoom >= FINE_ZOOM ? 15 * MINUTE : HOUR, 1);
    this.#move.value = { task, from, home, row: this.#target(task, home, viewport.rowAt(clientY)) ?? home };
  }

  /** Moves the selected task's outline. @param {number} by Time. @param {number} [steps] By worker, to another row. */
  nudge(by, steps = 0) {
    const { selected: task, selectedRow: home, rows, viewport, announcement } = this.#gantt;
    if (!task || !home || !this.#canMove(task)) {
      return;
    }
    const before = this.#move.value?.task.key === task.key ? this.#move.value : { from: task.from, row: home };
    const from = by ? this.#snap(task, before.from + by, 15 * MINUTE, by) : before.from;
    const row = this.#target(task, home, rows[rows.findIndex(({ key }) => key === before.row.key) + steps]) ?? before.row;
    this.#move.value = { task, from, home, row };
    viewport.reveal(row, task, { from, until: from + HOUR });
    announcement.value = say('chart.moved', { place: this.#words(this.#move.value) });
  }

  /** Asks to pin the selected task where it stands. */
  askInPlace() {
    const task = this.#gantt.selected;
    if (!this.drop() && task && this.#canMove(task)) {
      this.#gantt.shown().pin?.(task);
    }
  }

  /** Whether anything was being moved. */
  drop() {
    const move = this.#move.value;
    if (move) {
      this.cancel();
      this.#gantt.shown().pin?.(move.task, { from: move.from, workers: crewAfter(move) });
    }
    return move !== undefined;
  }

  /** Whether anything was being moved. */
  cancel() {
    const was = this.#move.value !== undefined;
    this.#move.value = this.#grip = undefined;
    return was;
  }

  /** @param {import('./frame.js').Frame} frame */
  outline(frame) {
    const move = this.#move.value;
    const row = move && this.#gantt.rows.find(({ key }) => key === move.row.key);
    return row && html`
      <div class="moved" style=${{ left: frame.x(move.from), width: frame.width(move.task), top: row.top + laneTop(row, move.task) }}>
        <span>${this.#words(move)}</span>
      </div>`;
  }

  /** @param {Task} task */
  #canMove(task) {
    return task.status === 'planned' && this.#gantt.shown().pin !== undefined;
  }

  /** A pin names only the first crew, so a later crew's bar stays in its row. @param {Task} task @param {Row} home @param {Row} [row] */
  #target(task, home, row) {
    const { options, view } = this.#gantt;
    return options.grouping === 'worker' && task.workers.includes(home.key) && row && view.workers.has(row.key) ? row : undefined;
  }

  /**
   * To a round time, not before now, at which someone works.
   * @param {Task} task @param {number} instant @param {number} step @param {number} direction
   */
  #snap(task, instant, step, direction) {
    const { view, now, timeline: { working } } = this.#gantt.scene;
    const offset = view.time.wall(instant) - instant;
    const round = Math.max(Math.round((instant + offset) / step), Math.ceil((now + offset) / step)) * step - offset;
    const next = working.findIndex(span => span.until > round);
    if (next < 0 || working[next].from <= round || task.elapsed) {
      return round;
    }
    const before = direction < 0 && next > 0 ? Math.max(working[next - 1].from, working[next - 1].until - HOUR) : -Infinity;
    return before >= now ? before : working[next].from;
  }

  /** @param {Move} move */
  #words(move) {
    const { view } = this.#gantt;
    const time = view.when(move.from);
    return clauses([
      move.task.crews ? say('chart.firstCrewStarts', { time }) : time,
      move.row.key !== move.home.key && view.crew(crewAfter(move)),
    ]);
  }
}

/** The worker whose row it was moved to takes the place of the one whose row it left. @param {Move} move */
const crewAfter = ({ task: { workers }, home, row }) =>
  (workers.includes(row.key) ? workers : workers.map(worker => (worker === home.key ? row.key : worker)));

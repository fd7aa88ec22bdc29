import { crewsOf } from '../common/crews.js';
import { el, px, update } from '../common/dom.js';
import { HOUR, MINUTE } from '../common/shop-time.js';
import { laneTop } from './bars.js';

/** @typedef {{ from: number, workers: string[] }} Place */
/** @typedef {(task: Task, dropped?: Place) => void} AskToPin */

// Less is a click with an unsteady hand.
const LEAST_DRAG = 6;
// From this many pixels an hour, a quarter of an hour can be aimed at.
const FINE_ZOOM = 24;
const [EDGE, EDGE_SCROLL] = [30, 20];

/** Moves an outline of a planned task, by pointer or by keys. Dropping it changes nothing yet: it asks to pin the task there. */
export class Pinning {
  /** @type {{ task: Task, from: number, home: Row, row: Row } | undefined} */
  #moving;
  /** @type {{ task: Task, row: Row, x: number, y: number, hours: number } | undefined} */
  #grip;
  #gantt;
  #asker;

  /** @param {import('./gantt.js').Gantt} gantt @param {() => AskToPin | undefined} asker Undefined while nothing can be pinned. */
  constructor(gantt, asker) {
    this.#gantt = gantt;
    this.#asker = asker;
    const { viewport } = gantt;
    viewport.onFrame = () => this.#draw();
    viewport.element.addEventListener('pointerdown', (event) => {
      const { task, row } = gantt.under(event);
      this.cancel();
      if (task && row && event.button === 0 && this.#canMove(task)) {
        this.#grip = { task, row, x: event.clientX, y: event.clientY, hours: viewport.hoursAt(event.clientX) };
      }
    });
    viewport.element.addEventListener('pointermove', event => this.#drag(event));
    viewport.element.addEventListener('pointerup', () => this.drop() || this.cancel());
    viewport.element.addEventListener('pointercancel', () => this.cancel());
    viewport.element.addEventListener('blur', () => this.cancel());
  }

  /** Moves the selected task's outline. @param {number} by Time. @param {number} [rows] By worker, to another one. */
  nudge(by, rows = 0) {
    const { selected: task, selectedRow: home, announcer } = this.#gantt;
    if (!task || !home || !this.#canMove(task)) {
      return;
    }
    const moving = this.#moving?.task.key === task.key ? this.#moving : { task, from: task.from, home, row: home };
    const row = this.#gantt.rows[this.#gantt.rows.findIndex(({ key }) => key === moving.row.key) + rows];
    this.#moving = {
      ...moving,
      from: by ? this.#snap(moving.from + by, 15 * MINUTE, by) : moving.from,
      row: this.#target(row) ?? moving.row,
    };
    this.#gantt.viewport.reveal(this.#moving.row, task, { from: this.#moving.from, until: this.#moving.from + HOUR });
    this.#draw();
    announcer.textContent = `${this.#words()}. Enter pins it there; Escape leaves it.`;
  }

  /** Asks to pin the selected task where it stands. */
  askInPlace() {
    const task = this.#gantt.selected;
    if (!this.drop() && task && this.#canMove(task)) {
      this.#asker()?.(task);
    }
  }

  /** Whether anything was being moved. */
  drop() {
    const moving = this.#moving;
    if (moving) {
      const workers = this.#crew();
      this.cancel();
      this.#asker()?.(moving.task, { from: moving.from, workers });
    }
    return moving !== undefined;
  }

  /** Whether anything was being moved. */
  cancel() {
    const was = this.#moving !== undefined;
    this.#moving = this.#grip = undefined;
    this.#draw();
    return was;
  }

  /** @param {Task} task */
  #canMove(task) {
    return task.status === 'planned' && this.#asker() !== undefined;
  }

  /** @param {Row | undefined} row */
  #target(row) {
    return this.#gantt.options.grouping === 'worker' && row && this.#gantt.view?.workers.has(row.key) ? row : undefined;
  }

  /** @param {PointerEvent} event */
  #drag({ clientX, clientY, pointerId, buttons }) {
    const [grip, { viewport }] = [this.#grip, this.#gantt];
    const { frame, element } = viewport;
    if (!grip || !frame || !buttons || (!this.#moving && Math.hypot(clientX - grip.x, clientY - grip.y) < LEAST_DRAG)) {
      return;
    }
    element.setPointerCapture(pointerId);
    const { right } = element.getBoundingClientRect();
    element.scrollLeft += clientX > right - EDGE ? EDGE_SCROLL : clientX < right - viewport.width ? -EDGE_SCROLL : 0;
    const { task, row: home } = grip;
    const hours = viewport.hoursAt(clientX) - grip.hours;
    // A task that is only dragged to another worker keeps its very start.
    const from = Math.abs(hours * frame.zoom) < LEAST_DRAG
      ? task.from
      : this.#snap(frame.timeline.toInstant(frame.timeline.toHours(task.from) + hours), frame.zoom >= FINE_ZOOM ? 15 * MINUTE : HOUR, 1);
    this.#moving = { task, from, home, row: this.#target(viewport.rowAt(clientY)) ?? home };
    this.#draw();
  }

  /** To a round time, not before now, at which someone works. @param {number} instant @param {number} step @param {number} direction */
  #snap(instant, step, direction) {
    const { view, now, viewport } = this.#gantt;
    const working = viewport.frame?.timeline.working ?? [];
    const offset = (view?.time.wall(instant) ?? instant) - instant;
    const round = Math.max(Math.round((instant + offset) / step), Math.ceil((now + offset) / step)) * step - offset;
    const next = working.findIndex(span => span.until > round);
    if (next < 0 || working[next].from <= round || (this.#grip?.task ?? this.#gantt.selected)?.elapsed) {
      return round;
    }
    const before = direction < 0 && next > 0 ? Math.max(working[next - 1].from, working[next - 1].until - HOUR) : -Infinity;
    return before >= now ? before : working[next].from;
  }

  /** The worker whose row it was moved to takes the place of the one whose row it left. */
  #crew() {
    if (!this.#moving) {
      return [];
    }
    const { task, home, row } = this.#moving;
    const crew = row.key === home.key
      ? task.workers
      : crewsOf(task).find(({ workers }) => workers.includes(home.key))?.workers ?? task.workers;
    return crew.includes(row.key) || row.key === home.key ? crew : crew.map(worker => (worker === home.key ? row.key : worker));
  }

  #words() {
    const [moving, { view }] = [this.#moving, this.#gantt];
    return moving && view
      && `${view.time.full(moving.from, view.asOf)}${moving.row.key === moving.home.key ? '' : `, ${view.crew(this.#crew())}`}`;
  }

  #draw() {
    const [moving, { viewport, rows }] = [this.#moving, this.#gantt];
    const row = rows.find(({ key }) => key === moving?.row.key);
    update(viewport.overlay, moving && row && viewport.frame && el('div.moved', {
      style: {
        left: px(viewport.frame.x(moving.from)),
        width: px(viewport.frame.width(moving.task)),
        top: px(row.top + laneTop(row, moving.task)),
      },
    }, el('span', null, this.#words())));
  }
}

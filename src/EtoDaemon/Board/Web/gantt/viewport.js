import { h, render } from '../common/html.js';
import { laneTop } from './bars.js';
import { Frame } from './frame.js';
import { LANE } from './rows.js';
import { Sheet } from './sheet.js';

/**
 * @typedef {object} Scene
 * @property {PlanView} view
 * @property {import('./timeline.js').Timeline} timeline
 * @property {Row[]} rows
 * @property {import('./bars.js').Look} look
 * @property {Row} [selectedRow]
 * @property {number} now
 * @property {string} nowLabel
 * @property {(frame: Frame) => Content} overlay
 */

const SPARE_WIDTH = 500;
const SPARE_HEIGHT = 150;
// On a board that is left open, the view follows once now has come this far across it.
const FOLLOW_FROM = 0.75;
const MARGIN = 44;
const READABLE_BAR = 100;
const MOST_ZOOM = 240;
// Browsers cannot lay out an element much wider.
const MOST_WIDTH = 8_000_000;

/**
 * Scrolls and zooms over a scene. Only the rows and bars in or near sight exist as elements, so a plan's size hardly matters.
 * It renders the sheet itself and at once, because the sheet must have its new size before it can be scrolled.
 */
export class Viewport {
  /** In chart hours. It is remembered, because printing lays the page out anew. */
  inSight = { from: 0, hours: 1 };
  /** @type {Frame | undefined} */
  #frame;
  #zoom = 8;
  #scene;

  /** @param {HTMLElement} element @param {Scene} scene */
  constructor(element, scene) {
    this.element = element;
    this.#scene = scene;
    element.addEventListener('scroll', () => this.#draw(), { passive: true });
    new ResizeObserver(() => this.#draw()).observe(element);
    this.#draw();
    this.#showFirstTasks();
  }

  /** The pixels in sight beside the row labels. */
  get width() {
    return Math.max(100, this.element.clientWidth - this.#box('.gantt-corner').width);
  }

  get zoom() {
    return this.#zoom;
  }

  /** @param {number} clientX */
  hoursAt(clientX) {
    return (this.element.scrollLeft + clientX - this.#box('.gantt-corner').right) / this.#zoom;
  }

  /** @param {number} clientY */
  rowAt(clientY) {
    const y = clientY - this.#box('.gantt-body').top;
    return this.#scene.rows.find(row => row.top <= y && y < row.top + row.height);
  }

  /** Keeps the instant at the left edge and the row at the top where they are. @param {Scene} scene */
  show(scene) {
    const before = this.#scene;
    const { scrollLeft, scrollTop } = this.element;
    this.#scene = scene;
    if (scene.rows === before.rows && scene.timeline === before.timeline) {
      this.#draw();
    } else {
      const topRow = before.rows.find(row => row.top + row.height > scrollTop);
      const sameRow = scene.rows.find(row => row.key === topRow?.key);
      this.#resize(this.#x(before.timeline.toInstant(scrollLeft / this.#zoom)),
        topRow && sameRow && scrollTop > 0 ? scrollTop + sameRow.top - topRow.top : 0);
    }
    const edge = this.element.scrollLeft + this.width * FOLLOW_FROM;
    if (!before.view.tasks.length && scene.view !== before.view) {
      this.#showFirstTasks();
    } else if (this.#x(before.now) <= edge && this.#x(scene.now) > edge && !scene.look.selected) {
      this.scrollToNow();
    }
  }

  /** @param {number} factor @param {number} [clientX] The point that stays still: else the selected task, or the middle. */
  zoomBy(factor, clientX) {
    const { scrollLeft, scrollTop } = this.element;
    const selected = this.#scene.look.selected;
    const toSelected = selected ? this.#x(selected.from) - scrollLeft : -1;
    const resting = toSelected >= 0 && toSelected < this.width ? toSelected : this.width / 2;
    const pivot = clientX === undefined ? resting : clientX - this.#box('.gantt-corner').right;
    const hours = (scrollLeft + pivot) / this.#zoom;
    this.#setZoom(this.#zoom * factor);
    this.#resize(hours * this.#zoom - pivot, scrollTop);
  }

  /** Zooms so that a span fills the view, but no further out than `leastZoom` pixels an hour. @param {Span} span */
  fit(span, leastZoom = 0) {
    const hours = this.#scene.timeline.toHours(span.until) - this.#scene.timeline.toHours(span.from);
    this.#setZoom(Math.max(leastZoom, (this.width - 2.5 * MARGIN) / Math.max(1, hours)));
    this.#resize(this.#x(span.from) - MARGIN, this.element.scrollTop);
  }

  scrollToNow() {
    this.element.scrollLeft = this.#x(this.#scene.now) - this.width / 6;
    this.#draw();
  }

  /**
   * Scrolls no further than it takes to see a row, or the start of a task's bar.
   * @param {Row} row @param {Task} [task] @param {Span} [bar]
   */
  reveal(row, task, bar) {
    const { element } = this;
    const [left, right] = [this.#x(bar?.from ?? 0), this.#x(bar?.until ?? 0)];
    if (bar && (left < element.scrollLeft || Math.min(right, left + 120) > element.scrollLeft + this.width)) {
      element.scrollLeft = left - this.width / 4;
    }
    const top = row.top + (task ? laneTop(row, task) : 0);
    const height = element.clientHeight - this.#box('.gantt-head').height;
    element.scrollTop = Math.min(Math.max(element.scrollTop, top + 2 * LANE - height), top - LANE);
    this.#draw();
  }

  /** From now on, at a zoom at which a task of middling length shows a few words. */
  #showFirstTasks() {
    const { view, now } = this.#scene;
    const lengths = view.tasks.map(task => this.#x(task.until) - this.#x(task.from)).filter(Boolean).sort((a, b) => a - b);
    this.fit({ from: now, until: view.end }, lengths.length ? this.#zoom * READABLE_BAR / lengths[lengths.length >> 1] : 0);
    if (view.tasks.some(task => task.from < now)) {
      this.scrollToNow();
    }
  }

  /** @param {string} selector */
  #box(selector) {
    return this.element.querySelector(selector)?.getBoundingClientRect() ?? new DOMRect();
  }

  /** @param {number} instant */
  #x(instant) {
    return this.#scene.timeline.toHours(instant) * this.#zoom;
  }

  /** @param {number} zoom */
  #setZoom(zoom) {
    const { length } = this.#scene.timeline;
    this.#zoom = Math.max(this.width / length, Math.min(zoom, MOST_ZOOM, MOST_WIDTH / length));
  }

  /** @param {number} scrollLeft @param {number} scrollTop */
  #resize(scrollLeft, scrollTop) {
    this.#frame = undefined;
    this.#draw({ scrollLeft, scrollTop });
    this.element.scrollTo(Math.round(scrollLeft), scrollTop);
    this.#draw();
  }

  /** @param {{ scrollLeft: number, scrollTop: number }} position */
  #draw({ scrollLeft, scrollTop } = this.element) {
    const { clientHeight } = this.element;
    const { width } = this;
    const scene = this.#scene;
    if (!clientHeight) {
      return;
    }
    this.inSight = { from: scrollLeft / this.#zoom, hours: width / this.#zoom };
    if (!this.#frame || scrollLeft < this.#frame.left || scrollLeft + width > this.#frame.right) {
      this.#frame = new Frame(scene.view, scene.timeline, this.#zoom, scrollLeft - SPARE_WIDTH, scrollLeft + width + SPARE_WIDTH);
    }
    const rowsInSight = scene.rows
      .filter(({ top, height }) => top + height > scrollTop - SPARE_HEIGHT && top < scrollTop + clientHeight + SPARE_HEIGHT);
    render(h(Sheet, { scene, frame: this.#frame, rowsInSight }), this.element);
  }
}

import { el, px, update } from '../common/dom.js';
import { drawAxis, drawBackdrop } from './axis.js';
import { drawRow, laneTop } from './bars.js';
import { Frame } from './frame.js';
import { drawLinks } from './links.js';
import { LANE } from './rows.js';

/**
 * @typedef {object} Scene
 * @property {import('../common/plan-view.js').PlanView} view
 * @property {import('./timeline.js').Timeline} timeline
 * @property {Row[]} rows
 * @property {import('./bars.js').Look} look
 * @property {Row} [selectedRow]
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

/** Scrolls and zooms over a scene. Only the rows and bars in or near sight exist as elements, so a plan's size hardly matters. */
export class Viewport {
  #corner = el('div.gantt-corner');
  #axis = el('div.gantt-axis');
  #nowLabel = el('div.now-label');
  #nowLine = el('div.now-line');
  #backdrop = el('div.gantt-layer');
  #rows = el('div.gantt-rows');
  #links = el('div.gantt-layer.gantt-links');
  overlay = el('div.gantt-layer.gantt-overlay');
  #head = el('div.gantt-head', { 'aria-hidden': 'true' }, this.#corner, el('div.gantt-scale', null, this.#axis, this.#nowLabel));
  #body = el('div.gantt-body', null, this.#backdrop, el('div.gantt-layer', null, this.#nowLine), this.#rows, this.#links, this.overlay);
  #sheet = el('div.gantt-sheet', null, this.#head, this.#body);
  element = el('div.gantt', null, this.#sheet);

  /** @type {Scene | undefined} */
  #scene;
  /** @type {Frame | undefined} */
  #frame;
  /** @type {Map<Row, HTMLElement>} */
  #drawn = new Map();
  #zoom = 8;
  #now = { instant: 0, label: '' };
  /** Told when the scale or the stretch that is drawn has changed. @type {(() => void) | undefined} */
  onFrame;

  constructor() {
    this.element.addEventListener('scroll', () => this.#draw(), { passive: true });
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  /** The pixels in sight beside the row labels. */
  get width() {
    return Math.max(100, this.element.clientWidth - this.#corner.offsetWidth);
  }

  get scene() {
    return this.#scene;
  }

  get frame() {
    return this.#frame;
  }

  /** In chart hours. It is remembered, because printing lays the page out anew. */
  inSight = { from: 0, hours: 1 };

  /** @param {number} clientX */
  hoursAt(clientX) {
    return (this.element.scrollLeft + clientX - this.#corner.getBoundingClientRect().right) / this.#zoom;
  }

  /** @param {number} clientY */
  rowAt(clientY) {
    const y = clientY - this.#body.getBoundingClientRect().top;
    return this.#scene?.rows.find(row => row.top <= y && y < row.top + row.height);
  }

  /** The zoom at which a task of middling length shows a few words. */
  get readableZoom() {
    const lengths = this.#scene?.view.tasks.map(task => this.#x(task.until) - this.#x(task.from))
      .filter(Boolean).sort((a, b) => a - b) ?? [];
    return lengths.length ? this.#zoom * READABLE_BAR / lengths[lengths.length >> 1] : 0;
  }

  /** Keeps the instant at the left edge and the row at the top where they are. @param {Scene} scene */
  show(scene) {
    const before = this.#scene;
    let { scrollLeft, scrollTop } = this.element;
    if (before) {
      scrollLeft = scene.timeline.toHours(before.timeline.toInstant(scrollLeft / this.#zoom)) * this.#zoom;
      const topRow = before.rows.find(row => row.top + row.height > scrollTop);
      const sameRow = scene.rows.find(row => row.key === topRow?.key);
      scrollTop = topRow && sameRow && scrollTop > 0 ? scrollTop + sameRow.top - topRow.top : 0;
    }
    this.#scene = scene;
    this.#corner.textContent = scene.view.time.zone.replaceAll('_', ' ');
    this.#resize(scrollLeft, scrollTop);
  }

  /**
   * Draws again only the rows that the selection left or entered.
   * @param {Task | undefined} selected @param {Row | undefined} selectedRow @param {Scene['look']['subject']} subject
   */
  select(selected, selectedRow, subject) {
    if (!this.#scene || !this.#frame) {
      return;
    }
    const tasks = [this.#scene.look.selected ?? [], selected ?? []].flat();
    const keys = [this.#scene.look.subject?.key, subject?.key];
    this.#scene = { ...this.#scene, look: { ...this.#scene.look, selected, subject }, selectedRow };
    for (const [row, element] of this.#drawn) {
      if (keys.includes(row.key) || tasks.some(task => row.lanes.has(task) || row.moved.includes(task))) {
        element.remove();
        this.#drawn.delete(row);
      }
    }
    this.#links.replaceChildren(...drawLinks(this.#frame, this.#scene.rows, this.#scene.look, selectedRow));
    this.#draw();
  }

  /** @param {number} instant @param {string} label */
  markNow(instant, label) {
    const edge = this.element.scrollLeft + this.width * FOLLOW_FROM;
    const crosses = this.#x(this.#now.instant) <= edge && this.#x(instant) > edge;
    this.#now = { instant, label };
    if (crosses && !this.#scene?.look.selected) {
      this.scrollToNow();
    }
    if (this.#frame) {
      this.#nowLine.style.left = this.#nowLabel.style.left = px(this.#frame.x(instant));
      update(this.#nowLabel, label);
    }
  }

  /** @param {number} factor @param {number} [clientX] The point that stays still: else the selected task, or the middle. */
  zoomBy(factor, clientX) {
    if (!this.#scene) {
      return;
    }
    const { scrollLeft, scrollTop } = this.element;
    const selected = this.#scene.look.selected;
    const toSelected = selected ? this.#x(selected.from) - scrollLeft : -1;
    const resting = toSelected >= 0 && toSelected < this.width ? toSelected : this.width / 2;
    const pivot = clientX === undefined ? resting : clientX - this.#corner.getBoundingClientRect().right;
    const hours = (scrollLeft + pivot) / this.#zoom;
    this.#setZoom(this.#zoom * factor);
    this.#resize(hours * this.#zoom - pivot, scrollTop);
  }

  /** Zooms so that a span fills the view, but no further out than `leastZoom` pixels an hour. @param {Span} span */
  fit(span, leastZoom = 0) {
    if (this.#scene) {
      const hours = this.#scene.timeline.toHours(span.until) - this.#scene.timeline.toHours(span.from);
      this.#setZoom(Math.max(leastZoom, (this.width - 2.5 * MARGIN) / Math.max(1, hours)));
      this.#resize(this.#x(span.from) - MARGIN, this.element.scrollTop);
    }
  }

  scrollToNow() {
    this.element.scrollLeft = this.#x(this.#now.instant) - this.width / 6;
    this.#draw();
  }

  /**
   * Scrolls no further than it takes to see a row, or the start of a task's bar.
   * @param {Row} row
   * @param {Task} [task]
   * @param {Span} [bar]
   */
  reveal(row, task, bar) {
    const { element } = this;
    const [left, right] = [this.#x(bar?.from ?? 0), this.#x(bar?.until ?? 0)];
    if (bar && (left < element.scrollLeft || Math.min(right, left + 120) > element.scrollLeft + this.width)) {
      element.scrollLeft = left - this.width / 4;
    }
    const top = row.top + (task ? laneTop(row, task) : 0);
    const height = element.clientHeight - this.#head.offsetHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, top + 2 * LANE - height), top - LANE);
    this.#draw();
  }

  /** @param {number} instant */
  #x(instant) {
    return (this.#scene?.timeline.toHours(instant) ?? 0) * this.#zoom;
  }

  /** @param {number} zoom */
  #setZoom(zoom) {
    const length = this.#scene?.timeline.length ?? 1;
    this.#zoom = Math.max(this.width / length, Math.min(zoom, MOST_ZOOM, MOST_WIDTH / length));
  }

  /** @param {number} scrollLeft @param {number} scrollTop */
  #resize(scrollLeft, scrollTop) {
    const last = this.#scene?.rows.at(-1);
    this.#sheet.style.setProperty('--chart-width', px((this.#scene?.timeline.length ?? 0) * this.#zoom));
    this.#body.style.height = px(last ? last.top + last.height : 0);
    this.#frame = undefined;
    this.element.scrollTo(Math.round(scrollLeft), scrollTop);
    this.#draw();
  }

  #draw() {
    if (!this.#scene || !this.element.clientHeight) {
      return;
    }
    const { view, timeline, rows, look, selectedRow } = this.#scene;
    const { scrollLeft, scrollTop, clientHeight } = this.element;
    const right = scrollLeft + this.width;
    this.inSight = { from: scrollLeft / this.#zoom, hours: this.width / this.#zoom };
    if (!this.#frame || scrollLeft < this.#frame.left || right > this.#frame.right) {
      this.#frame = new Frame(view, timeline, this.#zoom, scrollLeft - SPARE_WIDTH, right + SPARE_WIDTH);
      this.#axis.replaceChildren(...drawAxis(this.#frame));
      this.#backdrop.replaceChildren(...drawBackdrop(this.#frame));
      this.#links.replaceChildren(...drawLinks(this.#frame, rows, look, selectedRow));
      this.#rows.replaceChildren();
      this.#drawn.clear();
      this.markNow(this.#now.instant, this.#now.label);
      this.onFrame?.();
    }
    for (const row of rows) {
      const near = row.top + row.height > scrollTop - SPARE_HEIGHT && row.top < scrollTop + clientHeight + SPARE_HEIGHT;
      if (near && !this.#drawn.has(row)) {
        this.#drawn.set(row, this.#rows.appendChild(drawRow(this.#frame, row, look)));
      } else if (!near) {
        this.#drawn.get(row)?.remove();
        this.#drawn.delete(row);
      }
    }
  }
}

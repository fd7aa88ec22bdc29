import { el } from '../common/dom.js';
import { describe } from './bars.js';
import { matching, NO_FILTERS } from './filters.js';
import { layOutRows, NOBODY, spansIn } from './rows.js';
import { spanOf, Timeline } from './timeline.js';
import { Viewport } from './viewport.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

/** The chart's state: the plan, how it is shown, what is searched for and what is selected. All but the plan outlast an update. */
export class Gantt {
  viewport = new Viewport();
  announcer = el('div.visually-hidden', { role: 'status', id: 'announcer' });
  options = { ...NO_FILTERS, grouping: 'order', showPrevious: true, shrink: true };
  /** @type {Row[]} */
  rows = [];
  /** @type {Set<Task> | undefined} */
  matches;
  /** @type {PlanView | undefined} */
  view;
  now = 0;
  /** The order or worker that is selected in place of a task. @type {import('./bars.js').Subject | undefined} */
  subject;

  /** @type {{ task?: string, row?: string }} */
  #selection = {};
  #onChange;

  /** @param {(picked: boolean) => void} onChange Told of new options and, with `picked`, of a new selection. */
  constructor(onChange) {
    this.#onChange = onChange;
    const { element } = this.viewport;
    // A live update may replace the bar between press and release, which would swallow a click.
    element.addEventListener('mousedown', (event) => {
      const { task, row, isLabel } = this.under(event);
      if (task) {
        this.#choose(task, row?.key);
      } else if (isLabel && row && row.key !== NOBODY) {
        this.selectRow(this.options.grouping, row.key);
      }
    });
    element.addEventListener('mouseover', (event) => {
      const { task, bar } = this.under(event);
      if (task && bar && this.view) {
        bar.title = describe(this.view, task);
      }
    });
    element.addEventListener('wheel', (event) => {
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        this.viewport.zoomBy(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 150), event.clientX);
      }
    }, { passive: false });
  }

  get selected() {
    return this.view?.byKey.get(this.#selection.task ?? '');
  }

  /** By worker, a task stands in several rows. */
  get selectedRow() {
    const task = this.selected;
    const holding = task ? this.rows.filter(row => row.lanes.has(task)) : [];
    return holding.find(row => row.key === this.#selection.row) ?? holding.at(0);
  }

  /** @param {PlanView} view @param {number} now @param {string} nowLabel */
  show(view, now, nowLabel) {
    const firstTasks = !this.view?.tasks.length;
    this.now = now;
    if (view !== this.view) {
      this.view = view;
      this.#layOut();
    }
    this.viewport.markNow(now, nowLabel);
    if (firstTasks) {
      this.viewport.fit({ from: now, until: view.end }, this.viewport.readableZoom);
      if (view.tasks.some(task => task.from < now)) {
        this.viewport.scrollToNow();
      }
    }
  }

  /** @param {Partial<Gantt['options']>} options */
  set(options) {
    Object.assign(this.options, options);
    this.#layOut();
    if (options.grouping) {
      this.#revealSelected();
    }
    this.#onChange(false);
  }

  fit() {
    if (this.view) {
      this.viewport.fit({ from: Math.min(this.now, this.view.tasks[0]?.from ?? this.now), until: this.view.end });
    }
  }

  /** Selects a task and brings it into sight, dropping a filter that hides it. @param {Task | undefined} task @param {string} [row] */
  select(task, row = this.#selection.row) {
    if (task && !this.rows.some(candidate => candidate.lanes.has(task))) {
      this.set(NO_FILTERS);
    }
    this.#choose(task, row);
    this.#revealSelected();
  }

  /** Selects an order or a worker. @param {string} grouping @param {string} key */
  selectRow(grouping, key) {
    [this.#selection, this.subject] = [{}, { grouping, key }];
    this.viewport.select(undefined, undefined, this.subject);
    const row = grouping === this.options.grouping && this.rows.find(candidate => candidate.key === key);
    if (row) {
      this.viewport.reveal(row);
    }
    this.#onChange(true);
  }

  /** What a pointer is on. @param {MouseEvent} event */
  under(event) {
    const target = /** @type {Element} */ (event.target);
    const bar = /** @type {HTMLElement | null} */ (target.closest('.bar'));
    const key = target.closest('.row')?.getAttribute('data-row');
    const isLabel = target.closest('.row-label') !== null;
    return { bar, isLabel, task: this.view?.byKey.get(bar?.dataset.task ?? ''), row: this.rows.find(row => row.key === key) };
  }

  /** @param {Task | undefined} task @param {string | undefined} row */
  #choose(task, row) {
    [this.#selection, this.subject] = [{ task: task?.key, row }, undefined];
    this.viewport.select(task, this.selectedRow, undefined);
    const reason = task?.waitsFor ? `. ${task.waitsFor.message}` : '';
    this.announcer.textContent = task && this.view ? describe(this.view, task) + reason : 'No task is selected.';
    this.#onChange(task !== undefined);
  }

  #revealSelected() {
    if (this.selected && this.selectedRow) {
      this.viewport.reveal(this.selectedRow, this.selected, spansIn(this.selectedRow, this.selected)[0]);
    }
  }

  #layOut() {
    if (this.view) {
      this.matches = matching(this.view, this.options);
      this.rows = layOutRows(this.view, this.options, this.matches);
      const timeline = new Timeline(this.view, spanOf(this.view, this.now), this.options.shrink);
      const look = { ...this.options, selected: this.selected, subject: this.subject, matches: this.matches };
      this.viewport.show({ view: this.view, timeline, rows: this.rows, look, selectedRow: this.selectedRow });
    }
  }
}

import { computed, effect, signal, untracked } from '../common/html.js';
import { say } from '../language/language.js';
import { describe } from './bars.js';
import { matching, NO_FILTERS } from './filters.js';
import { Pinning } from './pinning.js';
import { layOutRows, NOBODY, spansIn } from './rows.js';
import { spanOf, Timeline } from './timeline.js';
import { Viewport } from './viewport.js';

/** @typedef {{ view: PlanView, now: number, nowLabel: string, pin?: import('./pinning.js').AskToPin }} Shown */

/** The chart's state: how the plan is shown, what is searched for and what is selected. All of it outlasts a new plan. */
export class Gantt {
  announcement = signal('');
  pinning = new Pinning(this);
  #options = signal({ ...NO_FILTERS, grouping: 'order', showPrevious: true, shrink: true });
  /** A task in a row, or else an order or a worker. */
  #selection = signal(/** @type {{ task?: string, row?: string, subject?: import('./bars.js').Subject }} */ ({}));
  #view = computed(() => this.shown().view);
  #matches = computed(() => matching(this.view, this.options));
  #rows = computed(() => layOutRows(this.view, this.options, this.matches));
  #timeline = computed(() => new Timeline(this.view, spanOf(this.view, untracked(() => this.now)), this.options.shrink));
  /** @type {Viewport | undefined} */
  #viewport;
  #onPick;

  /** @param {() => Shown} shown It is not asked before the chart is on the page. @param {() => void} onPick */
  constructor(shown, onPick) {
    this.shown = shown;
    this.#onPick = onPick;
  }

  /** @returns {PlanView} */
  get view() {
    return this.#view.value;
  }

  get now() {
    return this.shown().now;
  }

  get options() {
    return this.#options.value;
  }

  /** @returns {Set<Task> | undefined} */
  get matches() {
    return this.#matches.value;
  }

  /** @returns {Row[]} */
  get rows() {
    return this.#rows.value;
  }

  get viewport() {
    return /** @type {Viewport} */ (this.#viewport);
  }

  get subject() {
    return this.#selection.value.subject;
  }

  get selected() {
    return this.view.byKey.get(this.#selection.value.task ?? '');
  }

  /** By worker, a task stands in several rows. */
  get selectedRow() {
    const task = this.selected;
    const holding = task ? this.rows.filter(row => row.lanes.has(task)) : [];
    return holding.find(row => row.key === this.#selection.value.row) ?? holding.at(0);
  }

  /** @returns {import('./viewport.js').Scene} */
  get scene() {
    const { rows, selectedRow, selected, subject, matches } = this;
    const look = { ...this.options, selected, subject, matches };
    return { ...this.shown(), timeline: this.#timeline.value, rows, look, selectedRow, overlay: frame => this.pinning.outline(frame) };
  }

  /** Keeps an element showing the chart, until the function that is returned is called. @param {HTMLElement} element */
  attach(element) {
    this.#viewport = new Viewport(element, this.scene);
    return effect(() => {
      const { scene } = this;
      untracked(() => this.viewport.show(scene));
    });
  }

  /** @param {Partial<Gantt['options']>} options */
  set(options) {
    this.#options.value = { ...this.options, ...options };
    if (options.grouping) {
      this.#revealSelected();
    }
  }

  fit() {
    this.viewport.fit({ from: Math.min(this.now, this.view.tasks[0]?.from ?? this.now), until: this.view.end });
  }

  /** Selects a task and brings it into sight, dropping a filter that hides it. @param {Task | undefined} task @param {string} [row] */
  select(task, row = this.#selection.value.row) {
    if (task && !this.rows.some(candidate => candidate.lanes.has(task))) {
      this.set(NO_FILTERS);
    }
    this.#choose(task, row);
    this.#revealSelected();
  }

  /** Selects an order or a worker, and brings its row and its next work into sight. @param {string} grouping @param {string} key */
  selectRow(grouping, key) {
    this.#selection.value = { subject: { grouping, key } };
    if (grouping !== this.options.grouping) {
      this.set({ grouping });
    }
    if (!this.rows.some(row => row.key === key)) {
      this.set(NO_FILTERS);
    }
    const row = this.rows.find(candidate => candidate.key === key);
    if (row) {
      const next = row.tasks.find(task => task.status !== 'done') ?? row.tasks.at(-1);
      const from = next && (next.until > this.now ? Math.max(this.now, spansIn(row, next)[0].from) : next.from);
      this.viewport.reveal(row, undefined, from === undefined ? undefined : { from, until: from });
    }
    this.#onPick();
  }

  /** A live update may replace the bar between press and release, which would swallow a click. @param {MouseEvent} event */
  press(event) {
    const { task, row, isLabel } = this.under(event);
    if (task) {
      this.#choose(task, row?.key);
    } else if (isLabel && row && row.key !== NOBODY) {
      this.selectRow(this.options.grouping, row.key);
    }
  }

  /** What a pointer is on. @param {MouseEvent} event */
  under(event) {
    const target = /** @type {Element} */ (event.target);
    const bar = /** @type {HTMLElement | null} */ (target.closest('.bar'));
    const key = target.closest('.row')?.getAttribute('data-row');
    const isLabel = target.closest('.row-label') !== null;
    return { bar, isLabel, task: this.view.byKey.get(bar?.dataset.task ?? ''), row: this.rows.find(row => row.key === key) };
  }

  /** @param {Task | undefined} task @param {string | undefined} row */
  #choose(task, row) {
    this.#selection.value = { task: task?.key, row };
    const reason = task?.waitsFor ? `. ${task.waitsFor.message}` : '';
    this.announcement.value = task ? describe(this.view, task) + reason : say('chart.noneSelected');
    if (task) {
      this.#onPick();
    }
  }

  #revealSelected() {
    if (this.selected && this.selectedRow) {
      this.viewport.reveal(this.selectedRow, this.selected, spansIn(this.selectedRow, this.selected)[0]);
    }
  }
}

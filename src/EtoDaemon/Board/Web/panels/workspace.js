import { el, update } from '../common/dom.js';
import { Gantt } from '../gantt/gantt.js';
import { bindKeys } from '../gantt/keyboard.js';
import { Pinning } from '../gantt/pinning.js';
import { printedChart } from '../gantt/print.js';
import { legend, Toolbar } from '../gantt/toolbar.js';
import { figures } from './figures.js';
import { loadPanel } from './load-panel.js';
import { loadsOf } from './loads.js';
import { orderPanel } from './order-panel.js';
import { overviewPanel } from './overview.js';
import { printedOrders } from './printed-orders.js';
import { Tabs } from './tabs.js';
import { changesPanel, taskPanel } from './task-panel.js';
import { workerPanel } from './worker-panel.js';

/** @typedef {import('./parts.js').Context} Context */

/**
 * @typedef {object} Extras What a page adds to the parts that every plan has.
 * @property {(context: Context) => import('./tabs.js').Tab[]} tabs
 * @property {() => import('./parts.js').Editing | undefined} [editing] Undefined while the plan in view cannot be changed.
 */

/** A plan's figures, chart and side panel: what the board and the self-contained page share. */
export class Workspace {
  #figures = el('dl.figures');
  #empty = el('div.chart-empty');
  #legend = el('ul.legend', { 'aria-label': 'Legend' });
  #printed = el('div.printed');
  #gantt = new Gantt(picked => this.refresh(picked));
  #toolbar = new Toolbar(this.#gantt);
  #extras;
  tabs = new Tabs(() => this.#tabs());

  /** @param {HTMLElement} parent @param {Extras} extras */
  constructor(parent, extras) {
    this.#extras = extras;
    const chart = this.#gantt.viewport.element;
    Object.assign(chart, { tabIndex: 0, role: 'application',
      ariaLabel: 'Gantt chart. Arrow keys select a task; Enter opens its details.' });
    bindKeys(this.#gantt, new Pinning(this.#gantt, () => extras.editing?.()?.pin), {
      openDetails: () => {
        this.tabs.open('Details');
        this.tabs.panel.focus();
      },
      openSearch: () => this.#toolbar.search.focus(),
    });
    parent.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && event.target !== chart) {
        chart.focus();
      }
    });
    addEventListener('beforeprint', () => {
      const { view } = this.#gantt;
      update(this.#printed, view && [printedChart(this.#gantt), printedOrders(view)]);
    });
    addEventListener('afterprint', () => this.#printed.replaceChildren());
    parent.append(
      el('div.chart', null,
        this.#figures, this.#toolbar.element, chart, this.#empty, this.#legend, this.#printed, this.#gantt.announcer),
      this.tabs.element);
  }

  /** @param {import('../common/plan-view.js').PlanView} view @param {number} now @param {string} nowLabel */
  show(view, now, nowLabel) {
    const fresh = view !== this.#gantt.view;
    // The chart takes the height that the figures leave.
    if (fresh) {
      update(this.#figures, figures(this.#context(view)));
    }
    this.#gantt.show(view, now, nowLabel);
    if (fresh) {
      this.refresh();
    }
  }

  fit() {
    this.#gantt.fit();
  }

  focus() {
    this.#gantt.viewport.element.focus();
  }

  /** On a narrow screen, the chart and the panel then share it. */
  raisePanel() {
    this.tabs.raise(true);
    if (getComputedStyle(this.tabs.element).position === 'fixed') {
      this.#gantt.viewport.element.scrollIntoView();
    }
  }

  /** @param {boolean} [picked] Something has just been selected. */
  refresh(picked) {
    const { view, rows, matches, viewport } = this.#gantt;
    if (!view) {
      return;
    }
    const context = this.#context(view);
    update(this.#figures, figures(context));
    update(this.#legend, legend(this.#gantt));
    this.#toolbar.refresh();
    viewport.element.classList.toggle('editable', context.editing !== undefined);
    this.#empty.hidden = rows.length > 0 && view.orders.size > 0;
    update(this.#empty, !this.#empty.hidden && (matches && view.orders.size
      ? el('h2', null, 'Nothing matches the search.')
      : [el('h2', null, 'There are no orders to plan yet.'), context.editing?.nextSteps(view)]));
    if (!picked) {
      this.tabs.refresh();
      return;
    }
    const fromPanel = this.tabs.panel.contains(document.activeElement);
    this.tabs.open('Details');
    this.raisePanel();
    this.tabs.panel.scrollTop = 0;
    // The link that was pressed is gone, and the focus would be lost with it.
    if (fromPanel) {
      this.tabs.panel.focus();
    }
  }

  /** @param {import('../common/plan-view.js').PlanView} view @returns {Context} */
  #context(view) {
    const editing = this.#extras.editing?.();
    return {
      view,
      editing,
      now: this.#gantt.now,
      loads: loadsOf(view, editing?.equipment() ?? []),
      select: task => this.#gantt.select(task),
      selectRow: (grouping, key) => this.#gantt.selectRow(grouping, key),
      openTab: (name) => {
        this.tabs.open(name);
        this.tabs.panel.focus();
      },
      redraw: () => this.tabs.refresh(),
    };
  }

  /** @param {Context} context */
  #details(context) {
    const { selected, subject } = this.#gantt;
    const order = subject?.grouping === 'order' && context.view.orders.get(subject.key);
    if (selected || order) {
      return selected ? taskPanel(context, selected) : order && orderPanel(context, order);
    }
    return subject?.grouping === 'worker' ? workerPanel(context, subject.key) : changesPanel(context);
  }

  /** @returns {import('./tabs.js').Tab[]} */
  #tabs() {
    if (!this.#gantt.view) {
      return [];
    }
    const context = this.#context(this.#gantt.view);
    return [
      { name: 'Overview', draw: () => overviewPanel(context) },
      { name: 'Details', draw: () => this.#details(context) },
      { name: 'Load', draw: () => loadPanel(context) },
      ...this.#extras.tabs(context),
    ];
  }
}

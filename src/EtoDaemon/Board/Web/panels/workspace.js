import { el, update } from '../common/dom.js';
import { Gantt } from '../gantt/gantt.js';
import { bindKeys } from '../gantt/keyboard.js';
import { legend, Toolbar } from '../gantt/toolbar.js';
import { figures } from './figures.js';
import { loadPanel } from './load-panel.js';
import { ordersPanel } from './orders-panel.js';
import { Tabs } from './tabs.js';
import { overviewPanel, taskPanel } from './task-panel.js';

/**
 * @typedef {object} Extras What a page adds to the parts that every plan has.
 * @property {(context: import('./parts.js').Context) => import('./tabs.js').Tab[]} tabs
 * @property {(task: Task) => Child} [taskActions]
 * @property {() => ((order: PlanOrder) => void) | undefined} [orderAction]
 */

/** A plan's figures, chart and side panel: what the board and the self-contained page share. */
export class Workspace {
  #figures = el('dl.figures');
  #empty = el('p.chart-empty');
  #gantt = new Gantt(picked => this.#refresh(picked));
  #toolbar = new Toolbar(this.#gantt);
  #extras;
  tabs = new Tabs(() => this.#tabs());

  /** @param {HTMLElement} parent @param {Extras} extras */
  constructor(parent, extras) {
    this.#extras = extras;
    const chart = this.#gantt.viewport.element;
    Object.assign(chart, { tabIndex: 0, role: 'application', ariaLabel: 'Gantt chart. Arrow keys select a task; Enter opens its details.' });
    bindKeys(this.#gantt, {
      openDetails: () => {
        this.tabs.open('Task');
        this.tabs.panel.focus();
      },
      openSearch: () => this.#toolbar.search.focus(),
    });
    parent.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && event.target !== chart) {
        chart.focus();
      }
    });
    parent.append(
      el('div.chart', null, this.#figures, this.#toolbar.element, chart, this.#empty, legend(this.#gantt), this.#gantt.announcer),
      this.tabs.element);
  }

  /** @param {import('../common/plan-view.js').PlanView} view @param {number} now @param {string} nowLabel */
  show(view, now, nowLabel) {
    const fresh = view !== this.#gantt.view;
    if (fresh) {
      update(this.#figures, figures(view));
    }
    this.#gantt.show(view, now, nowLabel);
    if (fresh) {
      this.#refresh(false);
    }
  }

  fit() {
    this.#gantt.fit();
  }

  focus() {
    this.#gantt.viewport.element.focus();
  }

  /** @param {boolean} picked */
  #refresh(picked) {
    this.#toolbar.refresh();
    this.#empty.hidden = this.#gantt.rows.length > 0;
    this.#empty.textContent = this.#gantt.matches ? 'Nothing matches the search.' : 'There are no orders to plan yet.';
    if (!picked) {
      this.tabs.refresh();
      return;
    }
    const fromPanel = this.tabs.panel.contains(document.activeElement);
    this.tabs.open('Task');
    // The link that was pressed is gone, and the focus would be lost with it.
    if (fromPanel) {
      this.tabs.panel.focus();
    }
  }

  /** @returns {import('./tabs.js').Tab[]} */
  #tabs() {
    const { view, selected } = this.#gantt;
    if (!view) {
      return [];
    }
    /** @type {import('./parts.js').Context} */
    const context = { view, select: task => this.#gantt.select(task) };
    return [
      { name: 'Task', draw: () => (selected ? taskPanel(context, selected, this.#extras.taskActions?.(selected)) : overviewPanel(context)) },
      { name: 'Orders', draw: () => ordersPanel(context, () => this.tabs.refresh(), this.#extras.orderAction?.()) },
      { name: 'Load', draw: () => loadPanel(view) },
      ...this.#extras.tabs(context),
    ];
  }
}

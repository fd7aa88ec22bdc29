import { classes, Fragment, h, html, render, useLayoutEffect, useRef } from '../common/html.js';
import { Chart } from '../gantt/chart.js';
import { workersNamed } from '../gantt/filters.js';
import { printedChart } from '../gantt/print.js';
import { Legend, Toolbar } from '../gantt/toolbar.js';
import { say } from '../language/language.js';
import { figures } from './figures.js';
import { loadPanel } from './load-panel.js';
import { loadsOf } from './loads.js';
import { orderPanel } from './order-panel.js';
import { overviewPanel } from './overview.js';
import { crewLinks } from './parts.js';
import { printedOrders } from './printed-orders.js';
import { Tabs } from './tabs.js';
import { changesPanel, taskPanel } from './task-panel.js';
import { workerPanel } from './worker-panel.js';

const MOST_NAMED = 8;

/**
 * A plan's figures, chart and side panel: what the board and the self-contained page share.
 * @param {object} props
 * @param {import('./workspace-store.js').WorkspaceStore} props.store
 * @param {(context: Context) => import('./tabs.js').Tab[]} props.moreTabs
 * @param {string} props.caption Which plan this is, for paper.
 * @param {import('./parts.js').Editing} [props.editing] Undefined while the plan in view cannot be changed.
 * @param {boolean} [props.isFramed] Sets a plan that is not the live one apart.
 */
export function Workspace({ store, moreTabs, caption, editing, isFramed }) {
  const { gantt } = store;
  const { view, now } = gantt;
  /** @type {Context} */
  const context = { view, now, gantt, editing, loads: loadsOf(view, editing?.equipment() ?? []), openTab: tab => store.open(tab) };
  /** @type {import('./tabs.js').Tab[]} */
  const tabs = [
    { name: 'overview', draw: () => overviewPanel(context) },
    { name: 'details', draw: () => details(context) },
    { name: 'load', draw: () => loadPanel(context) },
    ...moreTabs(context),
  ];
  const openSearch = () => /** @type {HTMLElement} */ (document.querySelector('.toolbar input')).focus();
  return html`
    <main class=${classes('workspace', isFramed && 'framed')}
      onKeyDown=${(/** @type {KeyboardEvent} */ event) => event.key === 'Escape' && store.focusChart()}>
      <div class="chart">
        <dl class="figures">${figures(context)}</dl>
        ${h(Toolbar, { gantt })}
        ${h(Chart, { gantt, openSearch, openDetails: () => store.focusDetails() })}
        ${emptyChart(context)}
        ${h(Legend, { gantt })}
        ${h(Printed, { draw: () => [printedChart(gantt, caption), printedOrders(view, caption)] })}
      </div>
      ${h(Tabs, { store, tabs })}
    </main>`;
}

/** @param {Context} context */
function details(context) {
  const { selected, subject } = context.gantt;
  const order = subject?.grouping === 'order' && context.view.orders.get(subject.key);
  const content = (selected && taskPanel(context, selected))
    || (order && orderPanel(context, order))
    || (subject?.grouping === 'worker' ? workerPanel(context, subject.key) : changesPanel(context));
  return h(Fragment, { key: selected?.key ?? JSON.stringify(subject) }, content);
}

/** @param {Context} context */
function emptyChart(context) {
  const { view, gantt, editing } = context;
  if (gantt.rows.length && view.orders.size) {
    return undefined;
  }
  const idle = workersNamed(view, gantt.options.query).slice(0, MOST_NAMED);
  return html`
    <div class="chart-empty">
      ${view.orders.size
        ? html`<h2>${say(idle.length ? 'chart.noTaskMatches' : 'chart.noMatch')}</h2><p>${crewLinks(context, idle)}</p>`
        : html`<h2>${say('chart.empty')}</h2>${editing?.nextSteps(view)}`}
    </div>`;
}

/** Drawn only while the browser prints, and at once, since it does not wait. @param {{ draw: () => Content }} props */
function Printed({ draw }) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const listening = new AbortController();
    addEventListener('beforeprint', () => element.current && render(draw(), element.current), listening);
    addEventListener('afterprint', () => element.current && render(null, element.current), listening);
    return () => listening.abort();
  }, [draw]);
  return html`<div class="printed" ref=${element} />`;
}

import { button, html, mark, searchBox, toggle } from '../common/html.js';
import { naturally } from '../common/names.js';
import { because, capitalised } from '../common/words.js';
import { say, sayIfKnown } from '../language/language.js';
import { STATES, teamOf, workersNamed } from './filters.js';
import { ZOOM_STEP } from './keyboard.js';

/** @typedef {import('./gantt.js').Gantt} Gantt */

/** The controls above the chart. @param {{ gantt: Gantt }} props */
export function Toolbar({ gantt }) {
  const { view, options, matches } = gantt;
  const teams = new Map(view.plan.workers.map(({ worker, calendar }) => [teamOf(view, worker), calendar ?? say('shopsHours')]));
  /** @param {string} grouping @param {string} label */
  const rowsBy = (grouping, label) => toggle(label, grouping === options.grouping, () => gantt.set({ grouping }));
  /** @param {string} sign @param {string} name @param {number} factor */
  const zoom = (sign, name, factor) =>
    html`<button type="button" aria-label=${name} title=${name} onClick=${() => gantt.viewport.zoomBy(factor)}>${sign}</button>`;
  /** @param {KeyboardEvent} event */
  function onKeyDown({ key, isComposing, shiftKey, target }) {
    if (key === 'Enter' && !isComposing && target instanceof HTMLInputElement) {
      nextMatch(gantt, shiftKey ? -1 : 1);
    }
  }
  return html`
    <div class="toolbar" onKeyDown=${onKeyDown}>
      <div class="segments" role="group" aria-label=${say('chart.rows')}>
        ${rowsBy('order', say('chart.byOrder'))}${rowsBy('worker', say('chart.byWorker'))}
      </div>
      ${searchBox(say('search'), options.query, query => gantt.set({ query }), say('chart.searchHint'))}
      ${filter(gantt, 'order', [...view.orders.keys()].sort(naturally).map(order => [order, view.orderName(order)]))}
      ${filter(gantt, 'team', [...teams].sort(([, a], [, b]) => naturally(a, b)))}
      ${filter(gantt, 'state', Object.keys(STATES).map(state => [state, sayIfKnown(state) ?? state]))}
      <span class="found" role="status">
        ${matches && say(matches.size && options.query ? 'chart.found' : 'tasks', { count: matches.size })}
      </span>
      <div class="segments" role="group" aria-label=${say('chart.zoom')}>
        ${zoom('−', say('chart.zoomOut'), 1 / ZOOM_STEP)}
        ${zoom('+', say('chart.zoomIn'), ZOOM_STEP)}
        ${button(say('chart.wholePlan'), () => gantt.fit())}
        ${button(say('now'), () => gantt.viewport.scrollToNow())}
      </div>
    </div>`;
}

/** @param {Gantt} gantt @param {'order' | 'team' | 'state'} name @param {Option[]} choices */
function filter(gantt, name, choices) {
  const chosen = gantt.options[name];
  const gone = chosen && !choices.some(([value]) => value === chosen) ? [[chosen, because(chosen, say('gone'))]] : [];
  return (choices.length > 1 || chosen) && html`
    <select aria-label=${say(`filter.${name}`)} value=${chosen}
      onChange=${(/** @type {Typed} */ event) => gantt.set({ [name]: event.currentTarget.value })}>
      ${[['', say(`all.${name}`)], ...choices, ...gone].map(([value, label]) => html`<option value=${value}>${label}</option>`)}
    </select>`;
}

/** @param {Gantt} gantt @param {number} direction */
function nextMatch(gantt, direction) {
  const matches = [...gantt.matches ?? []];
  const index = matches.findIndex(task => task === gantt.selected);
  const [worker] = workersNamed(gantt.view, gantt.options.query);
  if (matches.length) {
    gantt.select(matches.at(index < 0 ? 0 : (index + direction) % matches.length));
  } else if (worker !== undefined) {
    gantt.selectRow('worker', worker);
  }
}

/** What the chart's marks mean, as far as the plan has them. Two of its entries are switches as well. @param {{ gantt: Gantt }} props */
export function Legend({ gantt }) {
  const { view: { tasks, plan }, options } = gantt;
  /** @param {string} look @param {Content} [content] */
  const sample = (look, content) => html`<i class=${look}>${content}</i>`;
  /** @param {Content} shape @param {string} text */
  const entry = (shape, text) => html`<li>${shape}${text}</li>`;
  /** @param {'showPrevious' | 'shrink'} option @param {string} look @param {string} text */
  const option = (option, look, text) => html`
    <li><label>
      <input type="checkbox" checked=${options[option]} onChange=${() => gantt.set({ [option]: !options[option] })} />${sample(look)}${text}
    </label></li>`;
  const mayStandStill = tasks.some(task => task.spans)
    || plan.workers.some(worker => worker.calendar ?? worker.overtime ?? worker.absences.length);
  return html`
    <ul class="legend" aria-label=${say('chart.legend')}>
      ${entry(sample('bar planned'), say('status.planned'))}
      ${entry(sample('bar running', mark('running')), say('status.running'))}
      ${entry(sample('bar done', mark('done')), say('status.done'))}
      ${tasks.some(task => task.elapsed) && entry(sample('bar planned elapsed'), capitalised(say('onTheClock')))}
      ${tasks.some(task => task.lag) && entry(sample('lag'), say('chart.lag'))}
      ${entry(sample('bar planned critical'), say('chart.critical'))}
      ${tasks.some(task => task.late) && entry(sample('bar planned overdue'), say('chart.pastDue'))}
      ${mayStandStill && entry(sample('bar planned', sample('still')), say('standsStill'))}
      ${tasks.some(task => task.crews) && entry(mark('handover'), say('chart.handover'))}
      ${entry(mark('due'), say('dueDate'))}
      ${tasks.some(task => task.pinned) && entry(mark('pin'), say('chart.pinned'))}
      ${option('showPrevious', 'previous', say('chart.previous'))}
      ${option('shrink', 'non-working', say('chart.shrink'))}
    </ul>`;
}

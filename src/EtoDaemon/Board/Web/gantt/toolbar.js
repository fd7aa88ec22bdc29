import { button, el, mark, update } from '../common/dom.js';
import { naturally } from '../common/names.js';
import { count } from '../common/words.js';
import { STATES, teamOf } from './filters.js';
import { ZOOM_STEP } from './keyboard.js';

/** @typedef {import('./gantt.js').Gantt} Gantt */

/** The controls above the chart. */
export class Toolbar {
  #gantt;
  #found = el('span.found', { role: 'status' });
  #groupings;
  #filters = /** @type {const} */ (['order', 'team', 'state']).map(name => ({
    name,
    control: /** @type {HTMLSelectElement} */ (el('select', { 'aria-label': `Filter by ${name}` })),
  }));

  search = /** @type {HTMLInputElement} */ (el('input', { type: 'search', placeholder: 'Order, task or worker', 'aria-label': 'Search' }));

  /** @param {Gantt} gantt */
  constructor(gantt) {
    this.#gantt = gantt;
    this.#groupings = new Map(['order', 'worker'].map(grouping => [grouping, button(`By ${grouping}`, () => gantt.set({ grouping }))]));
    this.search.oninput = () => gantt.set({ query: this.search.value });
    this.#filters.forEach(({ name, control }) => (control.onchange = () => gantt.set({ [name]: control.value })));
    this.search.onkeydown = (event) => {
      if (event.key === 'Enter' && !event.isComposing) {
        this.#nextMatch(event.shiftKey ? -1 : 1);
      }
    };
    /** @param {string} sign @param {string} name @param {number} factor */
    const zoom = (sign, name, factor) =>
      el('button', { type: 'button', 'aria-label': name, title: name, onclick: () => gantt.viewport.zoomBy(factor) }, sign);
    this.element = el('div.toolbar', null,
      el('div.segments', { role: 'group', 'aria-label': 'Rows' }, [...this.#groupings.values()]),
      this.search,
      this.#filters.map(({ control }) => control),
      this.#found,
      el('div.segments', { role: 'group', 'aria-label': 'Zoom' },
        zoom('−', 'Zoom out', 1 / ZOOM_STEP),
        zoom('+', 'Zoom in', ZOOM_STEP),
        button('Whole plan', () => gantt.fit()),
        button('Now', () => gantt.viewport.scrollToNow())));
  }

  refresh() {
    const { options, matches } = this.#gantt;
    this.#groupings.forEach((control, grouping) => control.setAttribute('aria-pressed', String(grouping === options.grouping)));
    if (this.search.value !== options.query) {
      this.search.value = options.query;
    }
    this.#refreshFilters();
    const found = matches ? `${count(matches.size, 'task')}${matches.size && options.query ? '; Enter steps through' : ''}` : '';
    if (this.#found.textContent !== found) {
      this.#found.textContent = found;
    }
  }

  #refreshFilters() {
    const { view, options } = this.#gantt;
    if (!view) {
      return;
    }
    const teams = new Map(view.plan.workers.map(({ worker, calendar }) => [teamOf(view, worker), calendar ?? 'Shop\'s hours']));
    /** @type {Record<string, Map<string, string>>} */
    const choices = {
      order: new Map([...view.orders.keys()].sort(naturally).map(order => [order, view.orderName(order)])),
      team: new Map([...teams].sort(([, a], [, b]) => naturally(a, b))),
      state: new Map(Object.keys(STATES).map(state => [state, state])),
    };
    for (const { name, control } of this.#filters) {
      const chosen = options[name];
      const gone = chosen && !choices[name].has(chosen) ? [[chosen, `${chosen} (gone)`]] : [];
      update(control, [['', `All ${name}s`], ...choices[name], ...gone].map(([value, label]) => el('option', { value }, label)));
      control.value = chosen;
      control.hidden = choices[name].size < 2 && !chosen;
    }
  }

  /** @param {number} direction */
  #nextMatch(direction) {
    const matches = [...this.#gantt.matches ?? []];
    const index = matches.findIndex(task => task === this.#gantt.selected);
    if (matches.length) {
      this.#gantt.select(matches.at(index < 0 ? 0 : (index + direction) % matches.length));
    }
  }
}

/** What the chart's marks mean, as far as the plan has them. Two of its entries are switches as well. @param {Gantt} gantt */
export function legend(gantt) {
  const { tasks = [], plan } = gantt.view ?? {};
  /** @param {Child} sample @param {string} text @param {boolean} [isUsed] */
  const entry = (sample, text, isUsed = true) => isUsed && el('li', { 'data-key': text }, sample, text);
  /** @param {'showPrevious' | 'shrink'} option @param {Child} sample @param {string} text */
  const toggle = (option, sample, text) => el('li', { 'data-key': text }, el('label', null, el('input', {
    type: 'checkbox',
    checked: gantt.options[option],
    onchange: () => gantt.set({ [option]: !gantt.options[option] }),
  }), sample, text));
  const mayStandStill = plan?.workers.some(worker => worker.calendar ?? worker.overtime ?? worker.absences.length);
  return [
    entry(el('i.bar.planned'), 'Planned'),
    entry(el('i.bar.running', null, mark('running')), 'Running'),
    entry(el('i.bar.done', null, mark('done')), 'Done'),
    entry(el('i.bar.planned.elapsed'), 'On the clock', tasks.some(task => task.elapsed)),
    entry(el('i.lag'), 'Lag', tasks.some(task => task.lag)),
    entry(el('i.bar.planned.critical'), 'Critical chain'),
    entry(el('i.bar.planned.overdue'), 'Past due', tasks.some(task => task.late)),
    entry(el('i.bar.planned', null, el('i.still')), 'Stands still', Boolean(mayStandStill)),
    entry(mark('handover'), 'Changes crew', tasks.some(task => task.crews)),
    entry(mark('due'), 'Due'),
    entry(mark('pin'), 'Pinned', tasks.some(task => task.pinned)),
    toggle('showPrevious', el('i.previous'), 'Previous plan'),
    toggle('shrink', el('i.non-working'), 'Shrink non-working time'),
  ];
}

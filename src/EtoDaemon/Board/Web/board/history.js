import { button, el } from '../common/dom.js';
import { fromCode, sentence } from '../common/words.js';
import { SOURCE } from '../forms/drafts.js';
import { restoreForm, takeBackForm } from '../forms/shop-forms.js';
import { note, section } from '../panels/parts.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

const [PAGE, SHORT_PAGE] = [50, 10];
/** @type {Record<string, string>} */
const STATUSES = { retracted: 'Taken back', stored: 'Not yet planned' };
const FINAL = ['eto.event.retracted', 'eto.replan.requested'];

/** Every report from any source, in words, and the way to take it back. */
export class History {
  #showsPlans = false;
  #words = '';
  /** How many pages are unfolded of the list with that filter. */
  #unfolded = { filter: '', pages: 1 };
  #lookups;
  #open;
  #redraw;

  /** @param {import('./lookups.js').Lookups} lookups @param {(make: MakeForm) => void} open @param {() => void} redraw */
  constructor(lookups, open, redraw) {
    this.#lookups = lookups;
    this.#open = open;
    this.#redraw = redraw;
  }

  /** @param {PlanView} view @param {() => Child} plans */
  panel(view, plans) {
    /** @param {string} label @param {boolean} showsPlans */
    const choice = (label, showsPlans) => el('button', {
      type: 'button',
      'aria-pressed': String(showsPlans === this.#showsPlans),
      onclick: () => {
        this.#showsPlans = showsPlans;
        this.#redraw();
      },
    }, label);
    const oninput = (/** @type {InputEvent} */ event) => {
      this.#words = /** @type {HTMLInputElement} */ (event.target).value;
      this.#redraw();
    };
    return [
      el('div.history-tools', { 'data-key': 'tools' },
        el('div.segments', { role: 'group', 'aria-label': 'History of' }, choice('Reports', false), choice('Plans', true)),
        !this.#showsPlans
        && el('input', { type: 'search', placeholder: 'Words or source', 'aria-label': 'Find reports', value: this.#words, oninput })),
      this.#showsPlans ? plans() : this.#list(view, this.#words.trim() ? { words: this.#words } : {}, PAGE),
    ];
  }

  /** @param {PlanView} view @param {Record<string, string>} filter An order, a task or a worker. */
  section(view, filter) {
    return section('History', this.#list(view, filter, SHORT_PAGE));
  }

  /** @param {PlanView} view @param {Record<string, string>} filter @param {number} limit */
  #list(view, filter, limit) {
    const key = JSON.stringify(filter);
    const pages = this.#unfolded.filter === key ? this.#unfolded.pages : 1;
    let last = this.#lookups.reports({ ...filter, limit: `${limit}` });
    const reports = [...last.page?.reports ?? []];
    for (let shown = 1; shown < pages && last.page?.before; shown++) {
      last = this.#lookups.reports({ ...filter, limit: `${PAGE}`, before: `${last.page.before}` });
      reports.push(...last.page?.reports ?? []);
    }
    const unfold = () => {
      this.#unfolded = { filter: key, pages: pages + 1 };
      this.#redraw();
    };
    return [
      el('ul.items.reports', { 'data-key': 'reports' }, reports.map(report => this.#item(view, report))),
      last.trouble,
      last.page && !reports.length && note(last.page.before ? 'None among the latest.' : 'None.'),
      last.page?.before ? button('Show earlier reports', unfold, '.link') : undefined,
    ];
  }

  /** @param {PlanView} view @param {ReportEntry} report */
  #item(view, report) {
    const { status, summary, source } = report;
    const counts = status !== 'retracted' && status !== 'rejected';
    return el('li', { 'data-key': report.number, class: [!counts && 'void'] },
      el('div.spread', null,
        el('span.said', null, sentence(summary)),
        status === 'retracted' && button('Restore', () => this.#open(() => restoreForm(report)), '.link'),
        counts && !FINAL.includes(report.type ?? '') && button('Take back', () => this.#open(() => takeBackForm(report)), '.link')),
      report.reason && el('p', { class: [status === 'applied' ? 'note' : 'late'] }, report.reason),
      el('p.note', null,
        status !== 'applied' && el('span.tag', null, STATUSES[status] ?? fromCode(status)),
        ` ${view.time.full(Date.parse(report.time ?? report.receivedAt), view.asOf)}`,
        source && ` · from ${source === SOURCE ? 'the board' : source}`));
  }
}

import { button, classes, failure, h, html, note, searchBox, spread, toggle, useState } from '../common/html.js';
import { dotted, sentence } from '../common/words.js';
import { SOURCE } from '../forms/drafts.js';
import { restoreForm, takeBackForm } from '../forms/shop-forms.js';
import { say } from '../language/language.js';
import { none, section } from '../panels/parts.js';
import { planList } from './record-panels.js';

const PAGE = 50;
const SHORT_PAGE = 10;
const FINAL = ['eto.event.retracted', 'eto.replan.requested'];

/** Every report from any source, in words, or else the plans. @param {Store} store @param {PlanView} view */
export function historyPanel(store, view) {
  const { showsPlans, words } = store.history.value;
  /** @param {Partial<Store['history']['value']>} change */
  const set = change => (store.history.value = { showsPlans, words, ...change });
  return html`
    <div class="history-tools">
      <div class="segments" role="group" aria-label=${say('tab.history')}>
        ${toggle(say('reports'), !showsPlans, () => set({ showsPlans: false }))}
        ${toggle(say('history.plans'), showsPlans, () => set({ showsPlans: true }))}
      </div>
      ${!showsPlans && searchBox(say('history.find'), words, typed => set({ words: typed }), say('history.findHint'))}
    </div>
    ${showsPlans ? planList(store, view) : h(ReportList, { key: words, store, view, filter: words.trim() ? { words } : {}, limit: PAGE })}`;
}

/** @param {Store} store @param {PlanView} view @param {Record<string, string>} filter An order, a task or a worker. */
export const historySection = (store, view, filter) =>
  section(say('tab.history'), h(ReportList, { store, view, filter, limit: SHORT_PAGE }));

/** @param {{ store: Store, view: PlanView, filter: Record<string, string>, limit: number }} props */
function ReportList({ store, view, filter, limit }) {
  const [pages, setPages] = useState(1);
  let last = store.lookups.reports({ ...filter, limit: `${limit}` });
  const reports = [...last.value?.reports ?? []];
  for (let shown = 1; shown < pages && last.value?.before; shown++) {
    last = store.lookups.reports({ ...filter, limit: `${PAGE}`, before: `${last.value.before}` });
    reports.push(...last.value?.reports ?? []);
  }
  const hasMore = Boolean(last.value?.before);
  return html`
    <ul class="items reports">${reports.map(report => reportItem(store, view, report))}</ul>
    ${failure(last.failure) || (!last.value && note(say('loading')))}
    ${last.value && !reports.length && (hasMore ? note(say('history.noneLately')) : none())}
    ${hasMore && button(say('history.earlier'), () => setPages(pages + 1), 'link')}`;
}

/** @param {Store} store @param {PlanView} view @param {ReportEntry} report */
function reportItem(store, view, report) {
  const { status, summary, source, reason } = report;
  const counts = status !== 'retracted' && status !== 'rejected';
  const origin = source && say('history.from', { source: source === SOURCE ? say('board') : source });
  return html`
    <li key=${report.number} class=${classes(!counts && 'void')}>
      ${spread(html`<span class="said">${sentence(summary)}</span>`, [
        status === 'retracted' && button(say('do.restore'), () => store.open(situation => restoreForm(situation, report)), 'link'),
        counts && !FINAL.includes(report.type ?? '') && button(say('do.takeBack'), () => store.open(() => takeBackForm(report)), 'link'),
      ])}
      ${reason && html`<p class=${status === 'applied' ? 'note' : 'late'}>${reason}</p>`}
      ${note([
        status !== 'applied' && html`<span class="tag">${say(status === 'retracted' ? 'undone' : `verdict.${status}`)}</span> `,
        dotted([view.when(report.time ?? report.receivedAt), origin]),
      ])}
    </li>`;
}

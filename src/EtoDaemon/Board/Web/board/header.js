import { shopUrl } from '../common/api.js';
import { button, byId, el, mark, update } from '../common/dom.js';
import { firstShopHelp } from '../common/first-shop.js';
import { absenceForm } from './shop-forms.js';
import { uploadForm } from './upload-form.js';

/**
 * The top of the board, and what stands in for the chart while there is no plan.
 * @param {string} shop
 * @param {import('../common/live-plan.js').LivePlan} live
 * @param {boolean} showsLive
 * @param {(make: (view: import('../common/plan-view.js').PlanView, now: number) => import('./dialog.js').Form) => void} open
 */
export function drawHeader(shop, live, showsLive, open) {
  const { view, trouble } = live;
  const status = trouble ? el('span.late', null, mark('warning'), 'Stale') : showsLive && el('span.good', null, mark('dot'), 'Live');
  document.title = `${view?.title ?? shop}: board`;
  update(byId('title'), view?.title ?? shop);
  update(byId('status'), view && status);
  update(byId('subtitle'), view && [
    showsLive ? 'Plan ' : 'The live plan is ',
    `${view.plan.version}, ${view.plan.stage}, as of ${view.time.full(view.asOf)}`,
  ]);
  update(byId('stale'), trouble && [view && el('strong', null, 'Stale: this plan may be out of date'), el('span', null, trouble)]);
  update(byId('links'), view && [
    el('a.button.quiet', { href: `/display/${encodeURIComponent(shop)}` }, 'Wall display'),
    el('a.button.quiet', { href: shopUrl(shop, 'plan.csv'), download: true, title: 'Download the live plan' }, 'CSV'),
    el('a.button.quiet', { href: shopUrl(shop, 'plan.xlsx'), download: true, title: 'Download the live plan' }, 'Excel'),
    el('a.button.quiet', { href: shopUrl(shop, 'plan.xml'), download: true, title: 'Download the live plan' }, 'MS Project'),
    view.workers.size > 0 && button('Report absence', () => open(absenceForm)),
    button('Upload orders', () => open(uploadForm), '.primary'),
  ]);

  const welcome = byId('welcome');
  welcome.hidden = view !== undefined || !live.hasNoPlan;
  if (!welcome.hidden && !welcome.hasChildNodes()) {
    update(welcome, el('h1', null, `No plan for “${shop}” yet`), firstShopHelp(shop));
  }
}

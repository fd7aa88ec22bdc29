import { shopUrl } from '../common/api.js';
import { button, byId, el, mark, update } from '../common/dom.js';
import { newOrderForm } from '../forms/order-forms.js';
import { setupForm } from '../forms/setup-forms.js';
import { breakdownForm, downNow, repairForm, replanForm } from '../forms/shop-forms.js';
import { uploadForm } from '../forms/upload-form.js';
import { absenceForm, awayNow, overtimeForm, returnForm } from '../forms/worker-forms.js';
import { firstShopHelp } from '../shops/first-shop.js';
import { menu } from './menu.js';

/** @typedef {import('./details.js').Desk} Desk */
/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

/**
 * The top of the board, and what stands in for the chart while there is no plan.
 * @param {string} shop
 * @param {import('../common/live-plan.js').LivePlan} live
 * @param {boolean} showsLive
 * @param {Desk} desk
 * @param {(extension: string) => void} [exportWhatIf] While one is open.
 */
export function drawHeader(shop, live, showsLive, desk, exportWhatIf) {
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
    el('a.button.quiet', { href: `/day/${encodeURIComponent(shop)}` }, 'Day list'),
    el('a.button.quiet', { href: `/display/${encodeURIComponent(shop)}` }, 'Wall display'),
    menu('Export', () => exportItems(shop, showsLive, exportWhatIf), '.quiet'),
    button('Set-up', () => desk.open(setupForm), '.quiet'),
    reportMenu(desk, view, live.now),
    menu('Add orders', () => orderButtons(desk), '.primary'),
  ]);

  const welcome = byId('welcome');
  welcome.hidden = view !== undefined || !live.hasNoPlan;
  if (!welcome.hidden && !welcome.hasChildNodes()) {
    update(welcome, el('h1', null, `No plan for “${shop}” yet`), firstShopHelp(shop));
  }
}

/** @param {string} shop @param {boolean} showsLive @param {(extension: string) => void} [exportWhatIf] */
const exportItems = (shop, showsLive, exportWhatIf) => [
  exportWhatIf && [['xlsx', 'Excel'], ['csv', 'CSV']].map(([extension, label]) =>
    button(`${label} of the what-if`, () => exportWhatIf(extension))),
  [['plan.xlsx', 'Excel'], ['plan.csv', 'CSV'], ['plan.xml', 'MS Project']].map(([file, label]) =>
    el('a.button', { href: shopUrl(shop, file), download: true }, showsLive ? label : `${label} of the live plan`)),
  button('Print', () => print()),
];

/** What is about no one task or order. @param {Desk} desk @param {PlanView} view @param {number} now */
function reportMenu({ open, lookups }, view, now) {
  const equipment = lookups.equipment();
  const down = downNow(equipment, now);
  return menu('Report', () => [
    view.workers.size > 0 && button('Absence', () => open(absenceForm)),
    awayNow({ view, now }).length > 0 && button('Return', () => open(returnForm)),
    view.workers.size > 0 && button('Overtime', () => open(overtimeForm)),
    equipment.length > 0 && button('Breakdown', () => open(situation => breakdownForm(situation, equipment))),
    down.length > 0 && button('Repair', () => open(situation => repairForm(situation, down))),
    button('Search for a better plan', () => open(replanForm)),
  ]);
}

/** @param {Desk} desk */
const orderButtons = ({ open }) => [button('Upload a sheet', () => open(uploadForm)), button('Type an order', () => open(newOrderForm))];

/** The way to a first plan. @param {Desk} desk @param {PlanView} view */
export const nextSteps = (desk, view) => (view.workers.size
  ? [el('p', null, 'Upload them as a spreadsheet or an MS Project file, or type one in.'), el('div.buttons', null, orderButtons(desk))]
  : [el('p', null, 'The shop has no workers either.'), el('div.buttons', null,
      button('Add workers', () => desk.open(setupForm), '.primary'))]);

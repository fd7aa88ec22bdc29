import { shopUrl } from '../common/api.js';
import { button, buttons, h, html, mark, note } from '../common/html.js';
import { newOrderForm } from '../forms/order-forms.js';
import { setupForm } from '../forms/setup-forms.js';
import { breakdownForm, downNow, repairForm, replanForm } from '../forms/shop-forms.js';
import { uploadForm } from '../forms/upload-form.js';
import { absenceForm, awayNow, overtimeForm, returnForm } from '../forms/worker-forms.js';
import { say } from '../language/language.js';
import { inLanguage, languageLinks, pageOf } from '../language/links.js';
import { Menu } from './menu.js';
import { exportWhatIf } from './what-if.js';

const FORMATS = [['xlsx', 'Excel'], ['csv', 'CSV'], ['xml', 'MS Project']];

/** @param {{ store: Store }} props */
export function Header({ store }) {
  const { shop, live: { view, trouble } } = store;
  const showsLive = store.view === view;
  const status = trouble
    ? html`<span class="late">${mark('warning')}${say('header.stale')}</span>`
    : showsLive && html`<span class="good">${mark('dot')}${say('live')}</span>`;
  return html`
    <header class="top">
      <a href=${inLanguage('/?all')} class="home" aria-label=${say('header.allShops')}>
        <img src="/assets/icon.svg" alt="" width="26" height="26" />
      </a>
      <h1>${view?.title ?? shop}</h1>
      <p id="status">${view && status}</p>
      ${view && note(say(showsLive ? 'header.plan' : 'header.livePlan',
        { version: view.plan.version, stage: say(`stage.${view.plan.stage}`), time: view.time.full(view.asOf) }))}
      <nav id="links" class="buttons" aria-label=${say('header.thisShop')}>
        ${h(Menu, { label: say('languages'), look: 'quiet', items: languageLinks('button') })}
        ${view && html`
          <a class="button quiet" href=${pageOf('day', shop)}>${say('dayList')}</a>
          <a class="button quiet" href=${pageOf('display', shop)}>${say('wallDisplay')}</a>
          ${h(Menu, { label: say('header.export'), look: 'quiet', items: exportItems(store, showsLive) })}
          ${button(say('setup'), () => store.open(setupForm), 'quiet')}
          ${h(Menu, { label: say('header.report'), items: reportItems(store, view) })}
          ${h(Menu, { label: say('header.addOrders'), look: 'primary', items: orderButtons(store) })}`}
      </nav>
    </header>`;
}

/** @param {Store} store @param {boolean} showsLive */
function exportItems(store, showsLive) {
  const whatIf = store.whatIf.value;
  return [
    whatIf && FORMATS.slice(0, 2).map(([extension, format]) => button(say('export.whatIf', { format }),
      () => store.meanwhile(say('export.busy'), () => exportWhatIf(whatIf, extension)))),
    FORMATS.map(([extension, format]) => html`
      <a class="button" href=${shopUrl(store.shop, `plan.${extension}`)} download="">
        ${showsLive ? format : say('export.live', { format })}
      </a>`),
    button(say('print'), () => print()),
  ];
}

/** What is about no one task or order. @param {Store} store @param {PlanView} view */
function reportItems(store, view) {
  const { now } = store.live;
  const equipment = store.lookups.equipment();
  const down = downNow(equipment, now);
  /** @param {TextKey} key @param {FormMaker} make */
  const item = (key, make) => button(say(key), () => store.open(make));
  return [
    view.workers.size > 0 && item('do.absence', absenceForm),
    awayNow({ view, now }).length > 0 && item('do.return', returnForm),
    view.workers.size > 0 && item('overtime', overtimeForm),
    equipment.length > 0 && item('do.breakdown', situation => breakdownForm(situation, equipment)),
    down.length > 0 && item('do.repair', situation => repairForm(situation, down)),
    item('do.replan', replanForm),
  ];
}

/** @param {Store} store */
const orderButtons = store => [
  button(say('do.upload'), () => store.open(uploadForm)),
  button(say('do.typeOrder'), () => store.open(newOrderForm)),
];

/** The way to a first plan. @param {Store} store @param {PlanView} view */
export const nextSteps = (store, view) => (view.workers.size
  ? [note(say('next.orders')), buttons(orderButtons(store))]
  : [note(say('noWorkers')), buttons(button(say('next.workers'), () => store.open(setupForm), 'primary'))]);

import { shopOfPage } from '../common/api.js';
import { button, buttons, h, html, showPage } from '../common/html.js';
import { dotted } from '../common/words.js';
import { OpenForm } from '../forms/dialog.js';
import { say } from '../language/language.js';
import { problemsTab } from '../panels/problems.js';
import { Workspace } from '../panels/workspace.js';
import { firstShopHelp } from '../shops/first-shop.js';
import { editingOf } from './details.js';
import { Header } from './header.js';
import { historyPanel } from './history.js';
import { OutcomeList } from './outcomes.js';
import { deliveryFailure, eventProblems } from './record-panels.js';
import { Store } from './store.js';
import { whatIfPanel } from './what-if.js';

const store = new Store(shopOfPage());
const editing = editingOf(store);

/** @param {Context} context @returns {import('../panels/tabs.js').Tab[]} */
function moreTabs(context) {
  const whatIf = store.whatIf.value;
  return [
    whatIf
      ? { name: 'whatIf', draw: () => whatIfPanel(store, context, whatIf) }
      : { name: 'history', draw: () => historyPanel(store, context.view) },
    problemsTab(context, eventProblems(store, context.view)),
  ];
}

/** What the plan in view is, where it is not the live one. @returns {{ title: string, text: string, choices: Content } | undefined} */
function notLive() {
  const whatIf = store.whatIf.value;
  const earlier = store.earlier.value;
  if (whatIf) {
    const behind = store.live.view !== whatIf.live;
    return {
      title: say('whatIf.banner'),
      text: dotted([store.busy.value || say('whatIf.notStored'), behind && say('whatIf.behind')]),
      choices: [
        behind && button(say('whatIf.again'), () => store.tryAgain(whatIf.drafts)),
        button(say('whatIf.discard'), () => store.showLive()),
        button(say('whatIf.apply'), () => store.meanwhile(say('sending'), () => store.send(whatIf.drafts)), 'primary'),
      ],
    };
  }
  return earlier && {
    title: say('earlier.banner', { version: earlier.plan.version }),
    text: say('earlier.made', { time: earlier.time.full(earlier.asOf) }),
    choices: button(say('earlier.back'), () => store.showLive(), 'primary'),
  };
}

/** @param {string | false | undefined} title @param {string | undefined} text */
const banner = (title, text) => text && html`${title && html`<strong>${title}</strong>`}<span>${text}</span>`;

showPage(() => {
  const { shop, live, view, workspace } = store;
  const other = notLive();
  const undelivered = deliveryFailure(store.records);
  const caption = view && dotted([other?.title, view.title, say('asOf', { version: view.plan.version, time: view.time.full(view.asOf) })]);
  document.title = dotted([view?.title ?? shop, say('board')]);
  return html`
    ${h(Header, { store })}
    <div id="stale" class="banner stale" role="alert">${banner(view && say('stale'), live.trouble)}</div>
    <div id="undelivered" class="banner stale" role="status">${banner(undelivered?.title, undelivered?.why)}</div>
    <div id="not-live" class="banner not-live" role="status">${other && [banner(other.title, other.text), buttons(other.choices)]}</div>
    ${live.hasNoPlan && html`<div class="welcome"><h1>${say('noPlan', { id: shop })}</h1>${firstShopHelp(shop)}</div>`}
    ${caption
    && h(Workspace, { store: workspace, moreTabs, caption, isFramed: Boolean(other), editing: store.earlier.value ? undefined : editing })}
    ${h(OutcomeList, { outcomes: store.outcomes })}
    ${h(OpenForm, null)}`;
});
store.start();

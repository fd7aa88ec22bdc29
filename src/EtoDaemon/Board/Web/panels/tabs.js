import { button, classes, Fragment, h, html } from '../common/html.js';
import { say } from '../language/language.js';

/** @typedef {'overview' | 'details' | 'load' | 'history' | 'whatIf' | 'problems'} TabName */
/** @typedef {{ name: TabName, badge?: number, draw: () => Content }} Tab */

/** The side panel. Only the open tab is drawn. @param {{ store: import('./workspace-store.js').WorkspaceStore, tabs: Tab[] }} props */
export function Tabs({ store, tabs }) {
  const open = tabs.find(tab => tab.name === store.tab.value) ?? tabs[0];
  /** @param {KeyboardEvent & { currentTarget: HTMLElement }} event */
  function onKeyDown(event) {
    const index = tabs.indexOf(open);
    const step = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (step !== undefined) {
      event.preventDefault();
      const target = event.currentTarget.querySelectorAll('button')[(step + tabs.length) % tabs.length];
      target.focus();
      target.click();
    }
  }
  return html`
    <aside class=${classes('side', store.isRaised.value && 'raised')}>
      <div class="tab-strip" role="tablist" aria-label=${say('tab.details')} onKeyDown=${onKeyDown}>
        ${tabs.map(tab => html`
          <button key=${tab.name} type="button" role="tab" aria-controls="panel" aria-selected=${tab === open}
            tabindex=${tab === open ? 0 : -1} onClick=${() => store.open(tab.name)}>
            ${say(`tab.${tab.name}`)}${Boolean(tab.badge) && html`<span class="badge">${tab.badge}</span>`}
          </button>`)}
      </div>
      <div class="tab-panel" role="tabpanel" id="panel" tabindex="0" aria-label=${say(`tab.${open.name}`)}>
        ${h(Fragment, { key: open.name }, open.draw())}
      </div>
      ${button(say('hide'), () => (store.isRaised.value = false), 'lower')}
    </aside>`;
}

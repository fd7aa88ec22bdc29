import { button, el, update } from '../common/dom.js';

/** @typedef {{ name: string, badge?: number, draw: () => Child }} Tab */

/** The side panel. Only the open tab is drawn. */
export class Tabs {
  #strip = el('div.tab-strip', { role: 'tablist', 'aria-label': 'Details' });
  panel = el('div.tab-panel', { role: 'tabpanel', id: 'panel', tabindex: '0' });
  element = el('aside.side', null, this.#strip, this.panel, button('Hide', () => this.raise(false), '.lower'));
  #open = '';
  #tabs;

  /** @param {() => Tab[]} tabs */
  constructor(tabs) {
    this.#tabs = tabs;
    this.#strip.addEventListener('keydown', (event) => {
      const names = tabs().map(tab => tab.name);
      const index = names.indexOf(this.#open);
      const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % names.length, Home: 0, End: -1 }[event.key];
      if (target !== undefined) {
        event.preventDefault();
        this.open(names.at(target) ?? '');
        /** @type {HTMLElement} */ (this.#strip.querySelector('[aria-selected=true]')).focus();
      }
    });
  }

  /** @param {string} name */
  open(name) {
    if (name !== this.#open) {
      this.#open = name;
      this.panel.replaceChildren();
    }
    this.refresh();
  }

  /** On a narrow screen, lifts the panel into sight from below the chart. @param {boolean} raised */
  raise(raised) {
    this.element.classList.toggle('raised', raised);
  }

  refresh() {
    const tabs = this.#tabs();
    const open = tabs.find(tab => tab.name === this.#open) ?? tabs[0];
    if (!open) {
      return;
    }
    this.#open = open.name;
    update(this.#strip, tabs.map(tab => el('button', {
      type: 'button',
      role: 'tab',
      'data-key': tab.name,
      'aria-controls': 'panel',
      'aria-selected': String(tab === open),
      tabindex: tab === open ? '0' : '-1',
      onclick: () => this.open(tab.name),
    }, tab.name, Boolean(tab.badge) && el('span.badge', null, `${tab.badge}`))));
    this.panel.setAttribute('aria-label', open.name);
    update(this.panel, open.draw());
  }
}

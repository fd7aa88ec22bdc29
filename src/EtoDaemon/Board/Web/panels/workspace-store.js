import { signal } from '../common/html.js';
import { Gantt } from '../gantt/gantt.js';

const panel = () => /** @type {HTMLElement} */ (document.getElementById('panel'));

/** The state of the chart and the side panel. It is the whole store of a plan in a file, and part of the board's. */
export class WorkspaceStore {
  tab = signal(/** @type {import('./tabs.js').TabName} */ ('overview'));
  /** On a narrow screen, the panel is lifted into sight from below the chart. */
  isRaised = signal(false);

  /** @param {() => import('../gantt/gantt.js').Shown} shown */
  constructor(shown) {
    this.gantt = new Gantt(shown, () => this.raise('details'));
  }

  /** @param {import('./tabs.js').TabName} tab */
  open(tab) {
    this.tab.value = tab;
    panel().scrollTop = 0;
    // The link that was pressed is about to go, and the focus would be lost with it.
    if (panel().contains(document.activeElement)) {
      panel().focus();
    }
  }

  /** @param {import('./tabs.js').TabName} tab */
  raise(tab) {
    this.open(tab);
    this.isRaised.value = true;
    requestAnimationFrame(() => {
      if (getComputedStyle(panel().parentElement ?? panel()).position === 'fixed') {
        this.gantt.viewport.element.scrollIntoView();
      }
    });
  }

  focusDetails() {
    this.open('details');
    panel().focus();
  }

  focusChart() {
    this.gantt.viewport.element.focus();
  }
}

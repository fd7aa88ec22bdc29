import { el, px } from '../common/dom.js';

const GAP = 4;

/**
 * A button that unfolds more buttons or links.
 * @param {string} label
 * @param {() => Child} items Drawn when it opens.
 * @param {string} [look]
 */
export function menu(label, items, look = '') {
  /** @param {MouseEvent} event */
  function onclick(event) {
    const opener = /** @type {HTMLElement} */ (event.currentTarget);
    const list = el('div.menu', { popover: 'auto', role: 'group', 'aria-label': label }, items());
    const choices = /** @type {HTMLElement[]} */ ([...list.children]);
    // First, so that a dialog which the choice opens gives the focus back to the opener.
    list.addEventListener('click', () => {
      list.hidePopover();
      opener.focus();
    }, { capture: true });
    list.addEventListener('toggle', () => list.matches(':popover-open') || list.remove());
    list.onkeydown = (press) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[press.key];
      if (step) {
        press.preventDefault();
        choices.at((choices.findIndex(choice => choice === press.target) + step) % choices.length)?.focus();
      } else if (press.key === 'Tab') {
        list.hidePopover();
      }
    };
    document.body.append(list);
    list.showPopover();
    const { left, top, bottom } = opener.getBoundingClientRect();
    list.style.left = px(Math.max(GAP, Math.min(left, innerWidth - list.offsetWidth - GAP)));
    list.style.top = px(bottom + list.offsetHeight < innerHeight ? bottom + GAP : Math.max(GAP, top - GAP - list.offsetHeight));
    choices[0]?.focus();
  }
  return el(`button.unfolds${look}`, { type: 'button', 'data-key': label, 'aria-haspopup': 'true', onclick }, label);
}

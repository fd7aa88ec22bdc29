import { classes, html, useLayoutEffect, useRef, useState } from '../common/html.js';

const GAP = 4;

/** A button that unfolds more buttons or links. @param {{ label: string, items: Content, look?: string }} props */
export function Menu({ label, items, look }) {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef(/** @type {HTMLElement | null} */ (null));
  const list = useRef(/** @type {HTMLElement | null} */ (null));
  // The list outlasts its folding by a moment, in which it may be asked for again.
  const show = () => (opener.current && list.current ? unfold(list.current, opener.current) : setOpen(true));
  useLayoutEffect(() => void (isOpen && show()), [isOpen]);

  /** Before the choice acts, so that a dialog which it opens gives the focus back to the opener. */
  function fold() {
    list.current?.hidePopover();
    opener.current?.focus();
  }

  /** @param {KeyboardEvent & { currentTarget: HTMLElement }} event */
  function onKeyDown(event) {
    const choices = /** @type {HTMLElement[]} */ ([...event.currentTarget.children]);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    event.stopPropagation();
    if (step) {
      event.preventDefault();
      choices.at((choices.findIndex(choice => choice === event.target) + step) % choices.length)?.focus();
    } else if (event.key === 'Tab') {
      fold();
    }
  }

  return html`
    <button ref=${opener} type="button" class=${classes('unfolds', look)} aria-haspopup="true"
      onClick=${show}>${label}</button>
    ${isOpen && html`
      <div ref=${list} class="menu" popover="auto" role="group" aria-label=${label} onClickCapture=${fold} onKeyDown=${onKeyDown}
        onToggle=${(/** @type {ToggleEvent} */ event) => setOpen(event.newState === 'open')}>${items}</div>`}`;
}

/** @param {HTMLElement} list @param {HTMLElement} opener */
function unfold(list, opener) {
  list.togglePopover(true);
  const { left, top, bottom } = opener.getBoundingClientRect();
  list.style.left = `${Math.max(GAP, Math.min(left, innerWidth - list.offsetWidth - GAP))}px`;
  list.style.top = `${bottom + list.offsetHeight < innerHeight ? bottom + GAP : Math.max(GAP, top - GAP - list.offsetHeight)}px`;
  /** @type {HTMLElement | null} */ (list.firstElementChild)?.focus();
}

import { html, useLayoutEffect, useMemo, useRef, useState } from '../common/html.js';
import { say } from '../language/language.js';

/** @typedef {(hidden: boolean) => Content} Item An `li`. Those of other pages stay in the list, where they can be measured. */

/** Calls `measure` after each drawing, and whenever the element changes its size. @param {(element: HTMLElement) => void} measure */
export function useMeasured(measure) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => measure(/** @type {HTMLElement} */ (target)));
    if (element.current) {
      measure(element.current);
      observer.observe(element.current);
    }
    return () => observer.disconnect();
  });
  return element;
}

/** @param {number} page @param {number} pages */
export const pageLabel = (page, pages) => html`<span class="page">${pages > 1 && say('page', { page: page + 1, pages })}</span>`;

/**
 * A panel of the display that turns its own pages when its items do not fit.
 * @param {object} props
 * @param {import('./store.js').DisplayStore} props.store
 * @param {'running' | 'next' | 'changed' | 'risks'} props.id
 * @param {Item[]} props.items
 * @param {TextKey} props.none What to say without any.
 * @param {number} [props.needed] Items after these only fill up the last page.
 * @param {boolean} [props.counts]
 * @param {unknown} [props.newest] When it changes, the first page is shown.
 */
export function Pager({ store, id, items, none, needed = items.length, counts, newest }) {
  const [bounds, setBounds] = useState([0, Infinity]);
  const firstTurn = useMemo(() => store.turns.peek(), [newest]);
  const page = (store.turns.value - firstTurn) % (bounds.length - 1);
  const { scrolls } = store;
  const list = useMeasured((element) => {
    const measured = scrolls ? [0, Infinity] : boundsOf(element, needed);
    setBounds(before => (`${before}` === `${measured}` ? before : measured));
  });
  return html`
    <section class="panel" id=${id} aria-label=${say(id)}>
      <header>
        <h2>${say(id)}</h2>
        <span class="count">${counts && items.length > 0 && items.length}</span>
        ${pageLabel(page, bounds.length - 1)}
      </header>
      <ul ref=${list}>
        ${items.length
          ? items.map((item, index) => item(index < bounds[page] || index >= bounds[page + 1]))
          : html`<li class="none">${say(none)}</li>`}
      </ul>
    </section>`;
}

/** The index at which each page begins, and that at which the last one ends. @param {HTMLElement} list @param {number} needed */
function boundsOf(list, needed) {
  list.classList.add('measuring');
  const room = list.getBoundingClientRect().height + 1;
  const heights = [...list.children].map(child => child.getBoundingClientRect().height);
  list.classList.remove('measuring');
  const bounds = [0];
  let used = 0;
  for (const [index, height] of heights.entries()) {
    if (used > 0 && used + height > room) {
      if (index >= needed) {
        return [...bounds, index];
      }
      bounds.push(index);
      used = 0;
    }
    used += height;
  }
  return [...bounds, Infinity];
}

import { el, update } from '../common/dom.js';
import { say } from '../language/language.js';

/** A panel of the display that turns its own pages when its items do not fit. */
export class Pager {
  #count = el('span.count');
  #pageLabel = el('span.page');
  #list = el('ul');
  /** @type {HTMLElement[][]} */
  #pages = [];
  #page = 0;

  /** @param {string} id @param {string} title */
  constructor(id, title) {
    this.element = el('section.panel', { id, 'aria-label': title },
      el('header', null, el('h2', null, title), this.#count, this.#pageLabel), this.#list);
  }

  /**
   * @param {HTMLElement[]} items
   * @param {string} none What to say without any.
   * @param {{ needed?: number, total?: number }} [options] Items after the first `needed` only fill up the last page.
   */
  show(items, none, { needed = items.length, total } = {}) {
    update(this.#list, items.length ? items : el('li.none', null, none));
    this.#count.textContent = total ? `${total}` : '';
    const children = /** @type {HTMLElement[]} */ ([...this.#list.children]);
    const room = this.#list.getBoundingClientRect().height + 1;
    this.#pages = [[]];
    let used = 0;
    for (const [index, child] of children.entries()) {
      const { height } = child.getBoundingClientRect();
      if (used > 0 && used + height > room) {
        if (index >= needed) {
          break;
        }
        this.#pages.push([]);
        used = 0;
      }
      this.#pages[this.#pages.length - 1].push(child);
      used += height;
    }
    this.#showPage();
  }

  rewind() {
    this.#page = 0;
  }

  turn() {
    this.#page++;
    this.#showPage();
  }

  #showPage() {
    this.#page %= Math.max(1, this.#pages.length);
    for (const child of /** @type {Iterable<HTMLElement>} */ (this.#list.children)) {
      child.hidden = !this.#pages[this.#page]?.includes(child);
    }
    this.#pageLabel.textContent = this.#pages.length > 1 ? say('page', { page: this.#page + 1, pages: this.#pages.length }) : '';
  }
}

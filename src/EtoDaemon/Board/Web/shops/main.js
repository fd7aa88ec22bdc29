import { request } from '../common/api.js';
import { button, byId, el, update } from '../common/dom.js';
import { naturally } from '../common/names.js';
import { messageOf } from '../common/words.js';
import { firstShopHelp, setUpShop } from './first-shop.js';

const POLL = 2000;
let shown = '';

/** @typedef {{ shop: string, name?: string, version: number }} ShopEntry */

/** @param {ShopEntry} shop */
function card({ shop, name, version }) {
  const id = encodeURIComponent(shop);
  return el('li.spread', { 'data-key': shop },
    el('div', null, el('h2', null, name ?? shop), el('p.note', null, version ? name && shop : 'Events name it, but it is not set up yet')),
    el('div.buttons', null,
      el('a.button', { href: `/day/${id}` }, 'Day list'),
      el('a.button', { href: `/display/${id}` }, 'Wall display'),
      el('a.button.primary', { href: `/board/${id}` }, 'Board')));
}

async function refresh() {
  try {
    /** @type {ShopEntry[]} */
    const shops = await request('/api/shops');
    if (shops.length === 1 && !new URLSearchParams(location.search).has('all') && !document.querySelector('dialog')) {
      location.replace(`/board/${encodeURIComponent(shops[0].shop)}`);
      return;
    }
    show(shops.length ? 'Shops' : 'No shop yet', shops.length
      ? [
          el('ul.shops', null, shops.sort((a, b) => naturally(a.name ?? a.shop, b.name ?? b.shop)).map(card)),
          el('div.buttons', null, button('Set up another shop', () => setUpShop())),
        ]
      : firstShopHelp());
  } catch (error) {
    show('Shops', el('p.callout.error', { role: 'alert' }, messageOf(error)));
  }
  setTimeout(refresh, POLL);
}

/** @param {string} title @param {Child} content */
function show(title, content) {
  const page = el('div', null, el('h1', null, title), content);
  if (page.textContent !== shown) {
    shown = page.textContent ?? '';
    update(byId('content'), [...page.childNodes]);
  }
}

await refresh();

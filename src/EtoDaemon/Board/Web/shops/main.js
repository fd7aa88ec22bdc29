import { request } from '../common/api.js';
import { button, buttons, failure, h, html, note, showPage, signal } from '../common/html.js';
import { naturally } from '../common/names.js';
import { messageOf } from '../common/words.js';
import { OpenForm } from '../forms/dialog.js';
import { say } from '../language/language.js';
import { languageLinks, pageOf } from '../language/links.js';
import { firstShopHelp, setUpShop } from './first-shop.js';

/** @typedef {{ shop: string, name?: string, version: number }} ShopEntry */

const POLL = 2000;
const PRODUCT = document.title;
const store = signal(/** @type {{ shops?: ShopEntry[], trouble?: string }} */ ({}));

/** @param {ShopEntry} shop */
const card = ({ shop, name, version }) => html`
  <li class="spread" key=${shop}>
    <div><h2>${name ?? shop}</h2>${note(version ? name && shop : say('shops.notSetUp'))}</div>
    <div class="buttons">
      <a class="button" href=${pageOf('day', shop)}>${say('dayList')}</a>
      <a class="button" href=${pageOf('display', shop)}>${say('wallDisplay')}</a>
      <a class="button primary" href=${pageOf('board', shop)}>${say('board')}</a>
    </div>
  </li>`;

async function refresh() {
  try {
    /** @type {ShopEntry[]} */
    const shops = await request('/api/shops');
    if (shops.length === 1 && !new URLSearchParams(location.search).has('all') && !document.querySelector('dialog')) {
      location.replace(pageOf('board', shops[0].shop));
      return;
    }
    store.value = { shops: shops.sort((a, b) => naturally(a.name ?? a.shop, b.name ?? b.shop)) };
  } catch (error) {
    store.value = { trouble: messageOf(error) };
  }
  setTimeout(refresh, POLL);
}

showPage(() => {
  const { shops, trouble } = store.value;
  return html`
    <header class="brand">
      <img src="/assets/icon.svg" alt="" width="24" height="24" />${PRODUCT}
      <nav class="buttons" aria-label=${say('languages')}>${languageLinks('button quiet')}</nav>
    </header>
    <main class="welcome">
      ${(shops || trouble) && html`<h1>${say(shops?.length === 0 ? 'shops.none' : 'shops.title')}</h1>`}
      ${failure(trouble)}
      ${shops?.length
        ? html`<ul class="shops">${shops.map(card)}</ul>${buttons(button(say('shops.another'), () => setUpShop()))}`
        : shops && firstShopHelp()}
    </main>
    ${h(OpenForm, null)}`;
});
await refresh();

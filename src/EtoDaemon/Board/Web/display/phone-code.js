import { el, update } from '../common/dom.js';
import { HOUR, MINUTE } from '../common/shop-time.js';
import { say } from '../language/language.js';

/**
 * The QR code for phones. It is fetched again and again, because the pass in it changes daily.
 * @param {HTMLElement} parent
 * @param {string} shop
 */
export async function showPhoneCode(parent, shop) {
  const url = `/display/${encodeURIComponent(shop)}/phone.svg?${new URLSearchParams(location.search)}&at=${Date.now()}`;
  const status = (await fetch(url).catch(() => undefined))?.status ?? 0;
  if (status === 200 || status === 204) {
    update(parent, status === 200
      ? [el('p', null, say('onPhone')), el('img', { src: url, alt: say('phoneCode') })]
      : el('p', null, say('noPhoneCode')));
  }
  setTimeout(showPhoneCode, status === 0 || status >= 500 ? MINUTE : HOUR, parent, shop);
}

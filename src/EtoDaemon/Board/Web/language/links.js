import { html } from '../common/html.js';
import { LANGUAGES, language } from './language.js';

/** This page's address with some parameters changed or, where undefined, removed. @param {Record<string, string | undefined>} changes */
export function addressWith(changes) {
  const query = new URLSearchParams(location.search);
  Object.entries(changes).forEach(([name, value]) => (value === undefined ? query.delete(name) : query.set(name, value)));
  return `${location.pathname}${`${query}` && `?${query}`}`;
}

/** Another page, in the language that this one's address asks for. @param {string} path */
export function inLanguage(path) {
  return new URLSearchParams(location.search).has('lang') ? `${path}${path.includes('?') ? '&' : '?'}lang=${language.code}` : path;
}

/** @param {'board' | 'day' | 'display'} page @param {string} shop */
export const pageOf = (page, shop) => inLanguage(`/${page}/${encodeURIComponent(shop)}`);

/** @param {string} [look] */
export const languageLinks = look => LANGUAGES.map(each => html`
  <a class=${look} href=${addressWith({ lang: each.code })} lang=${each.locale} aria-current=${each === language ? 'true' : undefined}>
    ${each.texts.languageName}
  </a>`);

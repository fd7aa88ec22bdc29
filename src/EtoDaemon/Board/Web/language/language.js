import { de } from './de.js';
import { en } from './en.js';
import { zh } from './zh.js';

/** @typedef {Record<string, string | number | undefined>} Values */

/** With the locale that gives its dates where the browser names no region for it. */
export const LANGUAGES = [
  { code: 'en', locale: 'en-GB', texts: en },
  { code: 'de', locale: 'de', texts: de },
  { code: 'zh', locale: 'zh-Hans', texts: zh },
];

const asked = [new URLSearchParams(location.search).get('lang') ?? '', ...navigator.languages].flatMap(parse);

/** That of `?lang=`, or else the browser's first that there are texts in. */
export const language = asked.flatMap(tag => LANGUAGES.filter(({ code }) => code === tag.language)).at(0) ?? LANGUAGES[0];

/** For dates and numbers. */
export const locale = asked.find(tag => tag.language === language.code && tag.region)?.baseName ?? language.locale;

// It also picks the Chinese forms of characters that Japanese shares.
document.documentElement.lang = language.locale;

/** @param {number} value */
export const number = (value, maximumFractionDigits = 2) => value.toLocaleString(locale, { maximumFractionDigits });

/** @param {number} share From 0 to 1. */
export const percent = share => share.toLocaleString(locale, { style: 'percent' });

/** @param {TextKey} key @param {Values} [values] A `count` of 1 picks the form before a text's `|`. */
export const say = (key, values = {}) => sayWith(key, values).join('');

/**
 * A text whose values may be links. One pass, so that a name which looks like a placeholder stays as it is.
 * @param {TextKey} key
 * @param {Record<string, Content | number>} values
 * @returns {Content[]}
 */
export function sayWith(key, values) {
  const [one, many = one] = language.texts[key].split('|');
  return (values.count === 1 ? one : many).split(/\{(\w+)\}/).map((part, index) => {
    const value = index % 2 ? values[part] : part;
    return typeof value !== 'number' ? value : part === 'count' ? number(value) : `${value}`;
  });
}

/** For a code from the daemon, which may be newer than this page. @param {string} key @param {Values} [values] */
export const sayIfKnown = (key, values) => (Object.hasOwn(en, key) ? say(/** @type {TextKey} */ (key), values) : undefined);

/** "45 min" or "6.5 h", without a sign. @param {number} value */
export function hours(value) {
  const size = Math.abs(value);
  return size > 0 && size < 1
    ? say('minutes', { number: Math.max(1, Math.round(size * 60)) })
    : say('hours', { number: number(size, size < 10 ? 1 : 0) });
}

/** "6 h later" or "6 h earlier". @param {number} value */
export const moved = value => say(value > 0 ? 'later' : 'earlier', { time: hours(value) });

/** @param {string} tag */
function parse(tag) {
  try {
    return [new Intl.Locale(tag.replaceAll('_', '-'))];
  } catch {
    return [];
  }
}

import { de } from './de.js';
import { en } from './en.js';
import { zh } from './zh.js';

/** @typedef {keyof typeof en} TextKey */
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

/**
 * One pass, so that a name which looks like a placeholder stays as it is.
 * @param {TextKey} key
 * @param {Values} [values]
 */
export const say = (key, values = {}) => language.texts[key].replace(/\{(\w+)\}/g, (_, name) => `${values[name] ?? ''}`);

/** For a code from the daemon, which may be newer than this page. @param {string} key @param {Values} [values] */
export const sayIfKnown = (key, values) => (Object.hasOwn(en, key) ? say(/** @type {TextKey} */ (key), values) : undefined);

/** "45 min" or "6.5 h", without a sign. @param {number} value */
export function hours(value) {
  const size = Math.abs(value);
  return size > 0 && size < 1
    ? say('minutes', { number: Math.max(1, Math.round(size * 60)) })
    : say('hours', { number: size.toLocaleString(locale, { maximumFractionDigits: size < 10 ? 1 : 0 }) });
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

import { request, shopUrl } from '../common/api.js';
import { labelled, listed } from '../common/words.js';
import { say } from '../language/language.js';

/** @typedef {Record<string, any>} Fields */

const MOST_NAMED = 4;

/** @param {string} shop @returns {Promise<{ setup: Setup, time?: string }>} */
export const loadSetup = shop => request(shopUrl(shop, 'setup'));

/** @param {string} shop @param {string} id @returns {Promise<OrderFacts>} */
export const loadOrder = (shop, id) => request(shopUrl(shop, `order?${new URLSearchParams({ id })}`));

/** @param {unknown} value */
const canonical = value => JSON.stringify(value ?? null, (_, each) => (each && typeof each === 'object' && !Array.isArray(each)
  ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => Number(a > b) - Number(a < b)))
  : each));

/** @param {unknown} a @param {unknown} b */
const same = (a, b) => canonical(a) === canonical(b);

/**
 * An edit of something that others may change meanwhile. Only the fields that the planner changed are sent, on top of what is stored by
 * then. So other people's changes stay, and so do fields that the form does not show.
 */
export class Edit {
  #stored;
  #shown;
  #nameOf;

  /**
   * @param {Fields} stored As the daemon had it when the form opened.
   * @param {Fields} shown As the form reads before it is touched.
   * @param {Record<string, TextKey>} names Of the fields, for messages.
   * @param {(field: string) => string} [nameOfOther]
   */
  constructor(stored, shown, names, nameOfOther = field => field) {
    this.#stored = stored;
    this.#shown = shown;
    this.#nameOf = (/** @type {string} */ field) => (Object.hasOwn(names, field) ? say(names[field]) : nameOfOther(field));
  }

  /** Null stands for a field that was cleared. @param {Fields} typed @returns {Fields} */
  changes(typed) {
    const changed = Object.keys({ ...this.#shown, ...typed }).filter(name => !same(this.#shown[name], typed[name]));
    if (!changed.length) {
      throw new Error(say('edit.nothing'));
    }
    return Object.fromEntries(changed.map(name => [name, typed[name] ?? null]));
  }

  /** "T-7 changed: Due, Weight". @param {string} what @param {Fields} changes */
  label(what, changes) {
    return labelled(say('eto.task.changed', { what }), this.#list(Object.keys(changes)));
  }

  /** Throws, once, where someone else has changed one of the same fields. @param {Fields} changes @param {Fields} current */
  check(changes, current) {
    const clashes = Object.entries(changes).filter(([name, mine]) =>
      !same(this.#stored[name], current[name]) && !same(mine, current[name]));
    if (clashes.length) {
      this.#stored = { ...this.#stored, ...Object.fromEntries(clashes.map(([name]) => [name, current[name]])) };
      throw new Error(say('edit.clash', { fields: this.#list(clashes.map(([name]) => name)) }));
    }
  }

  /** @param {string[]} fields */
  #list(fields) {
    return listed([...new Set(fields.map(this.#nameOf))], MOST_NAMED);
  }
}

/** @param {Fields} fields @param {Fields} changes @returns {Fields} */
export const withChanges = (fields, changes) =>
  Object.fromEntries(Object.entries({ ...fields, ...changes }).filter(([, value]) => value !== null));

/**
 * A draft whose event is made anew just before it is sent.
 * @param {string} label
 * @param {Draft['events'][number]} event For a what-if.
 * @param {() => Promise<Draft['events'][number]>} remake
 */
export function editDraft(label, event, remake) {
  /** @type {Draft} */
  const draft = {
    label,
    isEdit: true,
    events: [event],
    async confirm() {
      draft.events = [await remake()];
    },
  };
  return draft;
}

import { button, el } from '../common/dom.js';
import { FieldError, line, numberField, refuse, textField } from './fields.js';

let listsMade = 0;

/** @param {HTMLElement} box */
const firstInput = box => /** @type {HTMLElement} */ (box.querySelector('input, select'));

/**
 * Rows that can be added, removed and, where their order matters, moved. Each of these counts as input to the form around it.
 * @template T
 * @template {Control<T>} [C=Control<T>]
 */
export class RowList {
  /** A key tells a row from all others, whatever is typed in it. @type {(C & { key: string, box: HTMLElement })[]} */
  rows = [];
  #list = el('div.rows');
  #made = 0;
  #noun;
  #make;
  #movable;
  #addButton;

  /**
   * @param {string} noun Such as "Shift".
   * @param {T[]} initial
   * @param {(value: T | undefined, key: string) => C} make
   * @param {{ look?: 'cards' | 'grid', movable?: boolean, add?: string }} [options] In a grid, only the first row shows its labels.
   */
  constructor(noun, initial, make, { look = 'grid', movable = false, add = `Add ${noun.toLowerCase()}` } = {}) {
    this.#noun = noun;
    this.#make = make;
    this.#movable = movable;
    this.#list.classList.add(look);
    this.#addButton = button(add, () => firstInput(this.add([undefined])[0].box).focus(), '.add');
    this.element = el('div.row-list', null, this.#list, this.#addButton);
    this.add(initial);
  }

  /** @param {(T | undefined)[]} values */
  add(values) {
    const added = values.map((value) => {
      const [key, box] = [`row-${++this.#made}`, el('div.list-row', { role: 'group' })];
      const row = Object.assign(this.#make(value, key), { key, box });
      /** @param {string} sign @param {string} name @param {() => void} onclick */
      const tool = (sign, name, onclick) =>
        el('button.quiet', { type: 'button', 'aria-label': `${name} this ${this.#noun.toLowerCase()}`, title: name, onclick }, sign);
      box.append(row.element, el('div.row-tools', null,
        this.#movable && tool('↑', 'Move up', () => this.#raise(row)),
        tool('×', 'Remove', () => {
          this.remove([row]);
          this.#addButton.focus();
        })));
      this.#list.append(box);
      this.rows.push(row);
      return row;
    });
    this.#changed();
    return added;
  }

  /** @param {{ box: HTMLElement }[]} unwanted */
  remove(unwanted) {
    unwanted.forEach(row => row.box.remove());
    this.rows = this.rows.filter(row => row.box.parentNode);
    this.#changed();
  }

  /** @param {T[]} values */
  replace(values) {
    this.remove(this.rows);
    this.add(values);
  }

  /** @returns {T[]} */
  value() {
    return this.rows.map((row, index) => {
      try {
        return row.value();
      } catch (error) {
        throw error instanceof FieldError ? new FieldError(`${this.#noun} ${index + 1}: ${error.message}`, error.control) : error;
      }
    });
  }

  /** The values, of which no two may have one name. @param {(value: T) => string} nameOf @param {string} [advice] */
  distinct(nameOf, advice = '') {
    const values = this.value();
    const seen = new Set();
    values.map(nameOf).forEach((name, index) => {
      if (seen.has(name)) {
        refuse(`${this.#noun} ${index + 1}: “${name}” is listed twice. ${advice}`.trim(), firstInput(this.rows[index].box));
      }
      seen.add(name);
    });
    return values;
  }

  /** @param {RowList<T, C>['rows'][number]} row */
  #raise(row) {
    const index = this.rows.indexOf(row);
    if (index > 0) {
      row.box.after(this.rows[index - 1].box);
      this.rows.splice(index - 1, 2, row, this.rows[index - 1]);
      this.#changed();
    }
  }

  #changed() {
    this.rows.forEach((row, index) => (row.box.ariaLabel = row.element.dataset.title = `${this.#noun} ${index + 1}`));
    this.element.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

/** Undefined for none, as in the daemon's own JSON. @template T @param {[string, T][]} pairs */
export const mapOf = pairs => (pairs.length ? Object.fromEntries(pairs) : undefined);

/**
 * Numbers under names that are free to choose.
 * @param {string} noun
 * @param {string} unit
 * @param {Record<string, number> | undefined} initial
 * @param {{ whole?: boolean, known?: string[] }} [options]
 * @returns {Control<Record<string, number> | undefined>}
 */
export function amountsField(noun, unit, initial, { whole, known = [] } = {}) {
  const suggestions = el('datalist', { id: `known-${++listsMade}` }, known.map(value => el('option', { value })));
  /** @type {RowList<[string, number]>} */
  const list = new RowList(noun, Object.entries(initial ?? {}), (pair) => {
    const name = textField(noun, pair?.[0], { required: true });
    const amount = numberField(unit, pair?.[1] ?? (whole ? 1 : undefined), { required: true, whole });
    name.control.setAttribute('list', suggestions.id);
    return { element: line(name, amount), value: () => [name.value() ?? '', amount.value() ?? 0] };
  });
  list.element.append(suggestions);
  return { element: list.element, value: () => mapOf(list.distinct(([name]) => name)) };
}

/**
 * How many people of each grade and skill.
 * @param {string} label @param {string[]} names @param {Record<string, number>} [initial]
 * @returns {Control<Record<string, number> | undefined>}
 */
export function placesField(label, names, initial = {}) {
  const given = new Map(Object.entries(initial));
  const fields = [...new Set([...names, ...given.keys()])].map(name => ({ name, ...numberField(name, given.get(name), { whole: true }) }));
  return {
    element: el('fieldset.field.places', { hidden: !fields.length }, el('legend', null, label), line(...fields)),
    value: () => mapOf(fields.flatMap(({ name, value }) => (value() ? [[name, value() ?? 0]] : []))),
  };
}

import { button, html, reactive, signal } from '../common/html.js';
import { labelled } from '../common/words.js';
import { say } from '../language/language.js';
import { line, newId, numberField, refuse, textField, within } from './fields.js';

/**
 * Rows that can be added, removed and, where their order matters, moved.
 * @template T
 * @template {FormPart<T>} [C=FormPart<T>]
 */
export class RowList {
  id = newId();
  /** A key tells a row from all others, whatever is typed in it. */
  #rows = signal(/** @type {(C & { key: string })[]} */ ([]));
  /** The key of the row that was just added by hand. */
  #toFocus = '';
  #noun;
  #make;

  /**
   * @param {[noun: TextKey, add: TextKey]} names Such as "Shift" and "Add shift".
   * @param {(T | undefined)[]} initial
   * @param {(value: T | undefined, key: string) => C} make
   * @param {{ look?: 'cards' | 'grid', movable?: boolean }} [options] In a grid, only the first row shows its labels.
   */
  constructor([noun, add], initial, make, { look = 'grid', movable = false } = {}) {
    this.#noun = noun;
    this.#make = make;
    this.#rows.value = initial.map(value => this.#rowOf(value));
    this.element = reactive(() => html`
      <div class="row-list" id=${this.id}>
        <div class="rows ${look}">${this.rows.map((row, index) => this.#draw(row, index, look, movable))}</div>
        ${button(say(add), () => (this.#toFocus = this.add([undefined])[0].key), 'add')}
      </div>`);
  }

  get rows() {
    return this.#rows.value;
  }

  /** "Shift 2". @param {number} index */
  title(index) {
    return `${say(this.#noun)} ${index + 1}`;
  }

  /** @param {(T | undefined)[]} values */
  add(values) {
    const added = values.map(value => this.#rowOf(value));
    this.#rows.value = [...this.rows, ...added];
    return added;
  }

  /** @param {unknown[]} unwanted */
  remove(unwanted) {
    this.#rows.value = this.rows.filter(row => !unwanted.includes(row));
  }

  /** @param {T[]} values */
  replace(values) {
    this.#rows.value = values.map(value => this.#rowOf(value));
  }

  /** @returns {T[]} */
  value() {
    return this.rows.map((row, index) => within(this.title(index), { id: row.key }, () => row.value()));
  }

  /** The values, of which no two may have one name. @param {(value: T) => string} nameOf @param {TextKey} [message] */
  distinct(nameOf, message = 'form.twice') {
    const values = this.value();
    const seen = new Set();
    values.map(nameOf).forEach((name, index) => {
      if (seen.has(name)) {
        refuse(labelled(this.title(index), say(message, { name })), { id: this.rows[index].key });
      }
      seen.add(name);
    });
    return values;
  }

  /** @param {T | undefined} value */
  #rowOf(value) {
    const key = newId();
    return { ...this.#make(value, key), key };
  }

  /** @param {C & { key: string }} row @param {number} index @param {string} look @param {boolean} movable */
  #draw(row, index, look, movable) {
    const title = this.title(index);
    /** @param {string} sign @param {string} name @param {() => void} onClick */
    const tool = (sign, name, onClick) =>
      html`<button type="button" class="quiet" aria-label=${labelled(name, title)} title=${name} onClick=${onClick}>${sign}</button>`;
    const raise = () => {
      this.#rows.value = index ? this.rows.toSpliced(index - 1, 2, row, this.rows[index - 1]) : this.rows;
    };
    const remove = () => {
      /** @type {HTMLElement | null} */ (document.querySelector(`#${this.id} > .add`))?.focus();
      this.remove([row]);
    };
    /** @param {HTMLElement | null} box */
    const focus = (box) => {
      this.#toFocus = '';
      /** @type {HTMLElement | null | undefined} */ (box?.querySelector('input, select'))?.focus();
    };
    return html`
      <div key=${row.key} id=${row.key} class="list-row" role="group" aria-label=${title}
        ref=${row.key === this.#toFocus ? focus : undefined}>
        <div class=${look === 'cards' ? 'fields' : 'line'} data-title=${title}>${row.element}</div>
        <div class="row-tools">${movable && tool('↑', say('form.moveUp'), raise)}${tool('×', say('do.remove'), remove)}</div>
      </div>`;
  }
}

/** Undefined for none, as in the daemon's own JSON. @template T @param {[string, T][]} pairs */
export const mapOf = pairs => (pairs.length ? Object.fromEntries(pairs) : undefined);

/**
 * Numbers under names.
 * @param {'equipment' | 'budget' | 'spend'} kind
 * @param {Record<string, number> | undefined} initial
 * @param {() => string[]} [known] The names that there are, where they are not free to choose.
 */
export function amountsField(kind, initial, known) {
  const suggestions = newId();
  const whole = kind === 'equipment';
  /** @type {RowList<[string, number], FormPart<[string, number]> & { name: () => string | undefined }>} */
  const list = new RowList([`amount.${kind}`, `amount.${kind}.add`], Object.entries(initial ?? {}), (pair) => {
    const name = textField(say(`amount.${kind}`), pair?.[0], { required: true, list: suggestions });
    const amount = numberField(say(`amount.${kind}.unit`), pair?.[1] ?? (whole ? 1 : undefined), { required: true, whole });
    /** A task that names unknown equipment could not be planned. @param {string} typed */
    const spelt = typed => (!known || typed === pair?.[0] || known().includes(typed)
      ? typed
      : known().find(each => each.toLowerCase() === typed.toLowerCase())
        ?? (whole ? refuse(say('form.unknownEquipment', { name: typed }), name) : typed));
    return { name: name.typed, element: [name.element, amount.element], value: () => [spelt(name.value() ?? ''), amount.value() ?? 0] };
  });
  return {
    element: [list.element, known && reactive(() =>
      html`<datalist id=${suggestions}>${known().map(name => html`<option value=${name} />`)}</datalist>`)],
    names: () => list.rows.flatMap(row => row.name() ?? []),
    value: () => mapOf(list.distinct(([name]) => name)),
  };
}

/** How many people of each grade and skill. @param {string} label @param {string[]} names @param {Record<string, number>} [initial] */
export function placesField(label, names, initial = {}) {
  const id = newId();
  const given = new Map(Object.entries(initial));
  const fields = [...new Set([...names, ...given.keys()])].map(name => ({ name, ...numberField(name, given.get(name), { whole: true }) }));
  return {
    id,
    element: fields.length > 0 && html`<fieldset id=${id} class="field places"><legend>${label}</legend>${line(...fields)}</fieldset>`,
    isBlank: () => fields.length > 0 && fields.every(({ text }) => !text.value.trim()),
    /** @returns {Record<string, number> | undefined} */
    value: () => mapOf(fields.flatMap(({ name, value }) => (value() ? [[name, value() ?? 0]] : []))),
  };
}

import { classes, h, html, note, reactive, searchBox, signal } from '../common/html.js';
import { searchFor } from '../common/search.js';
import { labelled, messageOf } from '../common/words.js';
import { locale, number, say } from '../language/language.js';

// A field keeps what is typed in signals, outside the page. So it outlasts its dialog, and a what-if can open it again.

/** @typedef {{ hint?: Content, required?: boolean, look?: string, placeholder?: string, readOnly?: boolean, list?: string }} Options */

const MOST_WITHOUT_SEARCH = 15;
const DECIMAL_MARK = (1.5).toLocaleString(locale).includes(',') ? ',' : '.';
let idsMade = 0;

export const newId = () => `field-${++idsMade}`;

/** What is wrong with one input. */
export class FieldError extends Error {
  /** @param {string} message @param {string} id Of the input, or of what holds it. */
  constructor(message, id) {
    super(message);
    this.id = id;
  }

  point() {
    const element = document.getElementById(this.id);
    const control = /** @type {HTMLElement | null} */ (element?.querySelector('input, select, button') ?? element);
    for (let fold = control?.closest('details'); fold; fold = fold.parentElement?.closest('details')) {
      fold.open = true;
    }
    if (control?.matches('input, select, textarea')) {
      control.ariaInvalid = 'true';
    }
    control?.focus();
  }
}

/** Hands on what a check found, for use in an expression. @param {string} message @param {{ id: string }} field @returns {never} */
export function refuse(message, { id }) {
  throw new FieldError(message, id);
}

/** Names the place in whatever a reading throws. @template T @param {string} place @param {{ id: string }} field @param {() => T} read */
export function within(place, field, read) {
  try {
    return read();
  } catch (error) {
    return refuse(labelled(place, messageOf(error)), error instanceof FieldError ? error : field);
  }
}

/** @param {string} label @param {{ id: string }} field */
export const missing = (label, field) => refuse(say('form.missing', { label }), field);

/** @param {string} label @param {string} id @param {Content} control @param {Options} options */
export const field = (label, id, control, { hint, look }) => html`
  <div class=${classes('field', look)}>
    <label for=${id}>${label}</label>${control}${hint && html`<p class="note" id="${id}-hint">${hint}</p>`}
  </div>`;

/**
 * A control that shows a signal's text and writes to it.
 * @param {string} tag @param {{ value: string }} text @param {Record<string, any>} attributes @param {() => Content} [children]
 */
export const bound = (tag, text, { onText, hint, ...attributes }, children) => reactive(() => h(tag, {
  autocomplete: 'off',
  'aria-describedby': hint ? `${attributes.id}-hint` : undefined,
  ...attributes,
  value: text.value,
  [tag === 'select' ? 'onChange' : 'onInput'](/** @type {Typed} */ event) {
    text.value = event.currentTarget.value;
    onText?.(text.value);
  },
}, children?.()));

/** @param {string} label @param {string | undefined} initial @param {Options & Record<string, unknown>} options The rest are attributes. */
export function inputField(label, initial, { look, tag = 'input', ...attributes }) {
  const id = newId();
  const text = signal(initial ?? '');
  return { id, text, element: field(label, id, bound(`${tag}`, text, { id, ...attributes }), { look, hint: attributes.hint }) };
}

/** Fields side by side. @param {...({ element: Content } | undefined | false)} controls */
export const line = (...controls) => html`<div class="line">${controls.map(control => control && control.element)}</div>`;

/** @param {string} title @param {Content} hint @param {...Content} content */
export const group = (title, hint, ...content) =>
  html`<fieldset class="group fields"><legend>${title}</legend>${note(hint)}${content}</fieldset>`;

/** What few need, folded away unless it is in use. @param {string} title @param {unknown} inUse @param {...Content} content */
export const fold = (title, inUse, ...content) =>
  html`<details open=${Boolean(inUse)}><summary>${title}</summary><div class="fields">${content}</div></details>`;

/**
 * Text that was left as it stood keeps its spaces and line breaks.
 * @param {string} label @param {string} [initial] @param {Options & { onText?: (text: string) => void }} [options]
 */
export function textField(label, initial, { required, ...options } = {}) {
  const input = inputField(label, initial, { type: 'text', ...options });
  const typed = () => (input.text.value === initial ? initial : input.text.value.trim()) || undefined;
  return { ...input, typed, value: () => typed() ?? (required ? missing(label, input) : undefined) };
}

/**
 * Takes a decimal point or comma, whatever the language.
 * @param {string} label @param {number} [initial] @param {Options & { whole?: boolean, signed?: boolean, most?: number }} [options]
 */
export function numberField(label, initial, { required, whole, signed, most = Infinity, ...options } = {}) {
  const shown = initial?.toString().replace('.', DECIMAL_MARK);
  const input = inputField(label, shown, { type: 'text', inputmode: signed ? undefined : 'decimal', look: 'number', ...options });
  function value() {
    const text = input.text.value.normalize('NFKC').trim().replace('−', '-');
    const digits = signed ? text.replace(/^[-+]/, '') : text;
    if (!text || text === shown) {
      return text ? initial : required ? missing(label, input) : undefined;
    }
    const mayBeThousands = /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) && !digits.includes(DECIMAL_MARK);
    if (!(whole ? /^\d+$/ : /^(\d+([.,]\d*)?|[.,]\d+)$/).test(digits) || mayBeThousands) {
      refuse(say(whole ? 'form.notWhole' : 'form.notNumber', { label, text }), input);
    }
    const read = Number(text.replace(',', '.'));
    return read > most ? refuse(say('form.tooLarge', { label, text, most: number(most) }), input) : read;
  }
  return { ...input, value };
}

/** @param {string} label @param {boolean} [initial] */
export function checkField(label, initial) {
  const checked = signal(Boolean(initial));
  const element = reactive(() => html`
    <label class="check">
      <input type="checkbox" checked=${checked.value} onChange=${() => (checked.value = !checked.value)} />${label}
    </label>`);
  return { checked, element, value: () => checked.value };
}

/**
 * An empty value stands for no choice. Where the chosen one is not on offer, the first counts.
 * @param {string} label
 * @param {Option[] | (() => Option[])} choices
 * @param {string} [initial]
 * @param {Options & { onText?: (chosen: string) => void }} [options]
 */
export function selectField(label, choices, initial, { required, ...options } = {}) {
  const id = newId();
  const text = signal(initial ?? '');
  const offered = () => (Array.isArray(choices) ? choices : choices());
  const shown = {
    get value() {
      return (offered().find(([value]) => value === text.value) ?? offered()[0])?.[0] ?? '';
    },
    set value(chosen) {
      text.value = chosen;
    },
  };
  const control = bound('select', shown, { id, ...options },
    () => offered().map(([value, name]) => html`<option value=${value}>${name}</option>`));
  return {
    id,
    text,
    element: field(label, id, control, options),
    typed: () => shown.value,
    value: () => shown.value || (required ? refuse(say('form.chooseOne', { label }), { id }) : ''),
  };
}

/** @type {Option} */
export const UNCHOSEN = ['', say('form.choose')];

/**
 * With several things and no initial one, nothing is chosen unseen.
 * @param {string} label @param {Option[]} choices @param {string} [initial]
 */
export const pickField = (label, choices, initial) =>
  selectField(label, choices.length === 1 ? choices : [UNCHOSEN, ...choices], initial, { required: true });

/**
 * Any number of some things. Those chosen at first come first.
 * @param {string} label @param {Option[]} choices @param {string[]} initial
 */
export function choicesField(label, choices, initial) {
  const boxes = [...choices].sort(([a], [b]) => Number(initial.includes(b)) - Number(initial.includes(a)))
    .map(([value, text]) => ({ value, text, check: checkField(text, initial.includes(value)) }));
  const query = signal('');
  const element = boxes.length > 0 && reactive(() => {
    const finds = searchFor(query.value);
    return html`
      <fieldset class="field">
        <legend>${label}</legend>
        ${boxes.length > MOST_WITHOUT_SEARCH && searchBox(say('search'), query.value, typed => (query.value = typed))}
        <div class="choices">${boxes.map(({ text, check }) => (check.value() || finds(text)) && check.element)}</div>
      </fieldset>`;
  });
  return { element, value: () => boxes.filter(({ check }) => check.value()).map(({ value }) => value) };
}

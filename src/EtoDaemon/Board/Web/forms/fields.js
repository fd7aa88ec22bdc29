import { el } from '../common/dom.js';

/** @typedef {{ hint?: Child, required?: boolean }} Options */

let fieldsMade = 0;

/** What is wrong with one input. */
export class FieldError extends Error {
  /** @param {string} message @param {HTMLElement} control */
  constructor(message, control) {
    super(message);
    this.control = control;
  }

  point() {
    for (let fold = this.control.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null) {
      fold.open = true;
    }
    if (this.control.matches('input, select, textarea')) {
      this.control.setAttribute('aria-invalid', 'true');
    }
    this.control.focus();
  }
}

/** Hands on what a check found, for use in an expression. @param {string} message @param {HTMLElement} control @returns {never} */
export function refuse(message, control) {
  throw new FieldError(message, control);
}

/** @param {string} label @param {HTMLElement} control @param {Child} [hint] */
export function field(label, control, hint) {
  control.id = `field-${++fieldsMade}`;
  if (hint) {
    control.setAttribute('aria-describedby', `${control.id}-hint`);
  }
  return el('div.field', null, el('label', { for: control.id }, label), control, hint && el('p.note', { id: `${control.id}-hint` }, hint));
}

/** @param {Record<string, any>} attributes */
export const input = attributes => /** @type {HTMLInputElement} */ (el('input', { autocomplete: 'off', ...attributes }));

/** Fields side by side. @param {...(Control<unknown> | undefined | false)} controls */
export const line = (...controls) => el('div.line', null, controls.map(control => control && control.element));

/** @param {string} title @param {Child} hint @param {...Child} content */
export const group = (title, hint, ...content) =>
  el('fieldset.group.fields', null, el('legend', null, title), hint && el('p.note', null, hint), ...content);

/** What few need, folded away unless it is in use. @param {string} title @param {unknown} inUse @param {...Child} content */
export const fold = (title, inUse, ...content) =>
  el('details', { open: Boolean(inUse) }, el('summary', null, title), el('div.fields', null, ...content));

/**
 * Text that was left as it stood keeps its spaces and line breaks.
 * @param {string} label
 * @param {string} [initial]
 * @param {Options} [options]
 */
export function textField(label, initial, { hint, required } = {}) {
  const control = input({ type: 'text', value: initial });
  const shown = control.value;
  return {
    control,
    element: field(label, control, hint),
    value: () => (control.value === shown ? initial : control.value.trim())
      || (required ? refuse(`${label} is missing.`, control) : undefined),
  };
}

/**
 * Takes a decimal comma too, whatever the browser's language.
 * @param {string} label
 * @param {number} [initial]
 * @param {Options & { whole?: boolean, signed?: boolean, most?: number }} [options]
 */
export function numberField(label, initial, { hint, required, whole, signed, most = Infinity } = {}) {
  const control = input({ type: 'text', inputmode: signed ? undefined : 'decimal', value: initial?.toString() });
  const element = field(label, control, hint);
  element.classList.add('number');
  function value() {
    const text = control.value.normalize('NFKC').trim().replace('−', '-');
    const digits = signed ? text.replace(/^[-+]/, '') : text;
    if (!text || text === initial?.toString()) {
      return text ? initial : required ? refuse(`${label} is missing.`, control) : undefined;
    }
    // 1,500 could be either.
    if (!(whole ? /^\d+$/ : /^(\d+([.,]\d*)?|[.,]\d+)$/).test(digits) || /^[1-9]\d{0,2},\d{3}$/.test(digits)) {
      refuse(`${label}: “${text}” is not a ${whole ? 'whole number, such as 2' : 'plain number, such as 6 or 1.5'}.`, control);
    }
    const number = Number(text.replace(',', '.'));
    return number > most ? refuse(`${label}: ${text} is more than ${most}.`, control) : number;
  }
  return { control, element, value };
}

/** @param {string} label @param {boolean} [initial] */
export function checkField(label, initial) {
  const control = input({ type: 'checkbox', checked: Boolean(initial) });
  return { control, element: el('label.check', null, control, label), value: () => control.checked };
}

/**
 * An empty value stands for no choice.
 * @param {string} label
 * @param {Choice[]} choices
 * @param {string} [initial]
 * @param {Options} [options]
 */
export function selectField(label, choices, initial, { hint, required } = {}) {
  const control = /** @type {HTMLSelectElement} */ (el('select'));
  let offered = '';
  /** Keeps the choice where it is still on offer. @param {Choice[]} fresh */
  function offer(fresh, chosen = control.value) {
    if (JSON.stringify(fresh) !== offered) {
      offered = JSON.stringify(fresh);
      control.replaceChildren(...fresh.map(([value, text]) => el('option', { value }, text)));
    }
    control.selectedIndex = Math.max(0, fresh.findIndex(([value]) => value === chosen));
  }
  offer(choices, initial);
  return {
    control,
    offer,
    element: field(label, control, hint),
    value: () => control.value || (required ? refuse(`${label}: choose one.`, control) : ''),
  };
}

/**
 * One of some things. With several and no initial one, nothing is chosen unseen.
 * @param {string} label
 * @param {Choice[]} choices
 * @param {string} [initial]
 */
export const pickField = (label, choices, initial) =>
  selectField(label, choices.length === 1 ? choices : [['', 'Choose…'], ...choices], initial, { required: true });

const MOST_WITHOUT_SEARCH = 15;

/**
 * Any number of some things. Those chosen at first come first.
 * @param {string} label
 * @param {Choice[]} choices
 * @param {string[]} initial
 */
export function choicesField(label, choices, initial) {
  const boxes = [...choices].sort(([a], [b]) => Number(initial.includes(b)) - Number(initial.includes(a)))
    .map(([value, text]) => ({ value, text, check: checkField(text, initial.includes(value)) }));
  const search = input({ type: 'search', placeholder: 'Find', 'aria-label': `Find in ${label}` });
  search.oninput = () => boxes.forEach(({ text, check }) => {
    check.element.hidden = !check.value() && !text.toLowerCase().includes(search.value.trim().toLowerCase());
  });
  return {
    element: el('fieldset.field', { hidden: !boxes.length }, el('legend', null, label),
      boxes.length > MOST_WITHOUT_SEARCH && search, el('div.choices', null, boxes.map(({ check }) => check.element))),
    value: () => boxes.filter(({ check }) => check.value()).map(({ value }) => value),
  };
}

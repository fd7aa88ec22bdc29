import { el } from '../common/dom.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

let fieldsMade = 0;

/** @param {string} label @param {HTMLElement} control @param {Child} [hint] */
export function field(label, control, hint) {
  control.id = `field-${++fieldsMade}`;
  if (hint) {
    control.setAttribute('aria-describedby', `${control.id}-hint`);
  }
  return el('div.field', null, el('label', { for: control.id }, label), control, hint && el('p.note', { id: `${control.id}-hint` }, hint));
}

/** @param {Record<string, any>} attributes */
export const input = attributes => /** @type {HTMLInputElement} */ (el('input', attributes));

/**
 * A time on the shop's clock. It is sent without an offset, which the daemon reads in the shop's zone.
 * @param {PlanView} view
 * @param {string} label
 * @param {number} [initial]
 */
export function timeField(view, label, initial) {
  const shown = initial === undefined ? undefined : view.time.field(initial);
  const control = input({ type: 'datetime-local', value: shown, required: shown !== undefined, max: '2199-12-31T23:59' });
  const typed = () => (control.value && control.value !== shown ? `${control.value}:00${view.time.zone === 'UTC' ? 'Z' : ''}` : undefined);
  return {
    element: field(label, control, `Shop time (${view.time.zone})`),
    /** Undefined where it was left as it stood. */
    typed,
    /** Left as it stood, it is the very instant, seconds and all. */
    value: () => typed() ?? (initial === undefined ? undefined : new Date(initial).toISOString()),
    text: () => control.value,
  };
}

/** Takes a decimal comma too, whatever the browser's language. @param {string} label @param {string} [hint] @param {number} [initial] */
export function numberField(label, hint, initial) {
  const control = input({ type: 'text', inputmode: 'decimal', autocomplete: 'off', value: initial?.toString() });
  return {
    element: field(label, control, hint),
    value() {
      const text = control.value.normalize('NFKC').trim();
      // 1,500 could be either.
      if (text && (!/^(\d+([.,]\d*)?|[.,]\d+)$/.test(text) || /^[1-9]\d{0,2},\d{3}$/.test(text))) {
        throw new Error(`${label}: “${text}” is not a plain number, such as 6 or 1.5.`);
      }
      return text ? Number(text.replace(',', '.')) : undefined;
    },
  };
}

/** @param {PlanView} view @param {string[]} planned */
export function crewField(view, planned) {
  const boxes = [...new Set([...planned, ...view.workers.keys()])]
    .map(worker => ({ worker, box: input({ type: 'checkbox', checked: planned.includes(worker) }) }));
  return {
    element: boxes.length > 0 && el('fieldset.field', null, el('legend', null, 'Crew'), el('div.choices', null,
      boxes.map(({ worker, box }) => el('label', { title: view.workers.get(worker)?.grade }, box, view.workerName(worker))))),
    value: () => boxes.filter(({ box }) => box.checked).map(({ worker }) => worker),
  };
}

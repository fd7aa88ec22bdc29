import { request, shopUrl } from '../common/api.js';
import { el, update } from '../common/dom.js';
import { count, messageOf } from '../common/words.js';
import { field, input } from './fields.js';
import { describePreview, stillHolds } from './preview.js';
import { table } from './table.js';

/** @typedef {{ setting: string, readings: { value: string, meaning: string }[] }} Doubt */
/** @typedef {{ sheet?: string, row?: number, column?: string, message: string, doubt?: Doubt }} Finding */
/** @typedef {import('./preview.js').Preview} Preview */
/** @typedef {{ events: Draft['events'], preview?: Preview, errors: Finding[], warnings: Finding[] }} Sheet */

/** @type {Record<string, string>} */
const QUESTIONS = {
  encoding: 'The file does not say how its text is encoded. Which of these reads right?',
  'date-order': 'A date can be read in more than one way. Which is meant?',
  'decimal-mark': 'A number can be read in more than one way. Which is meant?',
};

/**
 * Shows what a sheet would change as soon as it is chosen. Its orders go in together, or not at all.
 * @type {MakeForm}
 */
export function uploadForm({ shop }) {
  const picker = input({ type: 'file', accept: '.csv,.tsv,.txt,.xlsx,.xlsm,.ods,.xml,.json' });
  const questions = el('div.fields');
  const findings = el('div.fields', { 'aria-live': 'polite' });
  /** The doubts that the planner has settled. */
  let answers = new URLSearchParams();
  /** @type {Sheet | undefined} */
  let sheet;
  /** @type {Draft | undefined} */
  let draft;
  let checking = new AbortController();

  async function check() {
    checking.abort();
    const { signal } = checking = new AbortController();
    const file = picker.files?.[0];
    sheet = draft = undefined;
    update(findings, file && el('p.note', null, 'Reading…'));
    if (!file) {
      return;
    }
    try {
      const body = await file.arrayBuffer().catch(() => Promise.reject(new Error('The file has changed or moved. Choose it again.')));
      const query = new URLSearchParams([...answers, ['revise', 'true'], ['name', file.name]]);
      /** @type {Sheet} */
      const read = await request(shopUrl(shop, `order-sheet?${query}`), { method: 'POST', body, signal });
      sheet = read;
      draft = read.preview && read.events.length > 0 ? draftOf(file.name, read.events, read.preview) : undefined;
      read.errors.forEach(({ doubt }) => doubt && ask(doubt));
      update(findings, describe(read));
    } catch (error) {
      if (!signal.aborted) {
        update(findings, el('p.callout.error', null, messageOf(error)));
      }
    }
  }

  /** @param {string} name @param {Draft['events']} events @param {Preview} preview */
  function draftOf(name, events, preview) {
    const orders = new Set(events.map(({ data }) => /** @type {{ order?: string }} */ (data).order).filter(Boolean));
    /** @type {Draft} */
    const made = {
      label: `${count(orders.size, 'order')} from ${name}`,
      events,
      async confirm() {
        if (!await stillHolds(shop, made, preview)) {
          await (picker.isConnected && check());
          throw new Error('The shop has changed since the preview, so nothing was imported. '
            + (picker.isConnected ? 'This is what the file would do now.' : `Upload ${name} again.`));
        }
      },
    };
    return made;
  }

  /** A question stays once it is answered, so that the answer can be changed. @param {Doubt} doubt */
  function ask({ setting, readings }) {
    if (questions.querySelector(`[name="${setting}"]`)) {
      return;
    }
    /** @param {string} value */
    const answer = (value) => {
      answers.set(setting, value);
      check();
    };
    questions.append(el('fieldset.field', null, el('legend', null, QUESTIONS[setting] ?? setting), el('div.choices', null,
      readings.map(({ value, meaning }) => el('label', null,
        input({ type: 'radio', name: setting, onchange: () => answer(value) }), meaning, el('span.note', null, ` (${value})`))))));
  }

  // Choosing the same file again, after mending it, would otherwise not count as a change.
  picker.onclick = () => {
    picker.value = '';
  };
  picker.oncancel = picker.onchange = () => {
    answers = new URLSearchParams();
    questions.replaceChildren();
    check();
  };

  /** @param {string} type @param {string} label */
  const template = (type, label) => el('a', { href: shopUrl(shop, `order-sheet.${type}`), download: true }, label);
  return {
    title: 'Upload orders',
    verb: 'Import orders',
    size: 'wide',
    fields: [
      field('Order sheet (CSV or xlsx) or MS Project XML', picker, ['An edited sheet revises its orders. Start from this shop\'s ',
        template('xlsx', 'Excel template'), ' or ', template('csv', 'CSV template'), '.']),
      questions,
      findings,
    ],
    /** @returns {Draft} */
    read() {
      if (!draft) {
        throw new Error(sheet
          ? 'There is nothing to import from this sheet as it stands.'
          : 'Choose a sheet, and wait until it has been read.');
      }
      return draft;
    },
  };
}

/** @param {Sheet} sheet @returns {Child} */
function describe({ preview, errors, warnings }) {
  // Until a question is answered, the cells that it is about count as errors too.
  const faults = errors.some(error => error.doubt?.readings.length)
    ? errors.filter(error => !error.doubt && !error.message.includes('is ambiguous'))
    : errors;
  return [
    faults.length > 0 && [
      el('p.callout.error', null, 'Nothing has been imported. Mend the sheet, then choose it again.'),
      findingsTable('Error', faults),
    ],
    preview && describePreview(preview),
    warnings.length > 0 && findingsTable('Note', warnings),
  ];
}

/** @param {string} heading @param {Finding[]} findings */
const findingsTable = (heading, findings) => table(['Row', 'Column', heading],
  findings.map(({ sheet, row, column, message }) => [[sheet, row].filter(Boolean).join(' '), column, message]));

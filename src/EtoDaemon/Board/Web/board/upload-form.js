import { request, shopUrl } from '../common/api.js';
import { el, update } from '../common/dom.js';
import { count, messageOf } from '../common/words.js';
import { field, input } from './fields.js';

/** @typedef {{ setting: string, readings: { value: string, meaning: string }[] }} Doubt */
/** @typedef {{ sheet?: string, row?: number, column?: string, message: string, doubt?: Doubt }} Finding */
/** @typedef {{ orders: { order: string, name?: string, due?: string, tasks: object[] }[], errors: Finding[], warnings: Finding[] }} Sheet */

const MOST_ORDERS_SHOWN = 200;
/** @type {Record<string, string>} */
const QUESTIONS = {
  encoding: 'The file does not say how its text is encoded. Which of these reads right?',
  'date-order': 'A date can be read in more than one way. Which is meant?',
  'decimal-mark': 'A number can be read in more than one way. Which is meant?',
};

/** Checks a sheet as soon as it is chosen. Its orders go in together, or not at all. @param {import('../common/plan-view.js').PlanView} view */
export function uploadForm({ plan: { shop } }) {
  const picker = input({ type: 'file', accept: '.csv,.tsv,.txt,.xlsx,.xlsm,.ods' });
  const questions = el('div.fields');
  const findings = el('div.fields', { 'aria-live': 'polite' });
  /** The doubts that the planner has settled. */
  let answers = new URLSearchParams();
  /** @type {Sheet | undefined} */
  let sheet;
  let checking = new AbortController();

  async function check() {
    checking.abort();
    const { signal } = checking = new AbortController();
    const file = picker.files?.[0];
    sheet = undefined;
    update(findings, file && el('p.note', null, 'Reading…'));
    if (!file) {
      return;
    }
    try {
      const body = await file.arrayBuffer().catch(() => Promise.reject(new Error('The file has changed or moved. Choose it again.')));
      /** @type {Sheet} */
      const read = await request(shopUrl(shop, `order-sheet?${answers}`), { method: 'POST', body, signal });
      sheet = read;
      read.errors.forEach(({ doubt }) => doubt && ask(doubt));
      update(findings, describe(read));
    } catch (error) {
      if (!signal.aborted) {
        update(findings, el('p.callout.error', null, messageOf(error)));
      }
    }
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
    wide: true,
    fields: [
      field('Order sheet (CSV or xlsx)', picker, ['One row for each task. Start from this shop\'s ',
        template('xlsx', 'Excel template'), ' or ', template('csv', 'CSV template'), '.']),
      questions,
      findings,
    ],
    /** @returns {Draft} */
    read() {
      if (!sheet?.orders.length) {
        throw new Error(sheet ? 'There is nothing to import from this sheet as it stands.' : 'Choose a sheet, and wait until it has been read.');
      }
      return {
        label: `${count(sheet.orders.length, 'order')} from ${picker.files?.[0]?.name}`,
        events: sheet.orders.map(data => ({ type: 'eto.order.placed', data })),
      };
    },
  };
}

/** @param {Sheet} sheet @returns {Child} */
function describe({ orders, errors, warnings }) {
  // Until a question is answered, the cells that it is about count as errors too.
  const faults = errors.some(error => error.doubt?.readings.length)
    ? errors.filter(error => !error.doubt && !error.message.includes('is ambiguous'))
    : errors;
  const tasks = orders.reduce((sum, order) => sum + order.tasks.length, 0);
  return [
    faults.length > 0 && [
      el('p.callout.error', null, 'Nothing has been imported. Mend the sheet, then choose it again.'),
      findingsTable('Error', faults),
    ],
    errors.length === 0 && el('p', null, el('strong', null, orders.length
      ? `Ready to import: ${count(orders.length, 'order')} with ${count(tasks, 'task')}`
      : 'The sheet has no new orders.')),
    orders.length > 0 && table(['Order', 'Name', 'Tasks', 'Due'], orders.slice(0, MOST_ORDERS_SHOWN).map(order =>
      [order.order, order.name, `${order.tasks.length}`, order.due?.replace(/T(\d\d:\d\d)[\d:.]*/, ' $1')])),
    warnings.length > 0 && findingsTable('Note', warnings),
  ];
}

/** @param {string} heading @param {Finding[]} findings */
const findingsTable = (heading, findings) => table(['Row', 'Column', heading],
  findings.map(({ sheet, row, column, message }) => [[sheet, row].filter(Boolean).join(' '), column, message]));

/** @param {string[]} headings @param {Child[][]} rows */
const table = (headings, rows) => el('div.table', { tabindex: '0' }, el('table', null,
  el('thead', null, el('tr', null, headings.map(heading => el('th', { scope: 'col' }, heading)))),
  el('tbody', null, rows.map(cells => el('tr', null, cells.map(cell => el('td', null, cell)))))));

import { button, buttons, computed, html, reactive, signal } from '../common/html.js';
import { because, labelled, listed, messageOf } from '../common/words.js';
import { say } from '../language/language.js';
import { inputField, line, selectField } from './fields.js';
import { cellsOf, guessColumns, HEADINGS_WITHIN, headRows, workerOf } from './pasted-cells.js';
import { table } from './table.js';

/** @typedef {import('./pasted-cells.js').Column} Column */
/** @typedef {import('./pasted-cells.js').PastedWorker} PastedWorker */

/** @type {Option[]} */
const COLUMNS = [
  ['', say('paste.leaveOut')],
  ['name', say('worker.name')],
  ['firstName', say('paste.firstName')],
  ['lastName', say('paste.lastName')],
  ['worker', say('id')],
  ['grade', say('field.grade')],
  ['skills', say('skills')],
  ['calendar', say('team')],
];
const SINGLE = ['worker', 'grade', 'calendar'];
const ROWS_SHOWN = 4;
const MOST_NAMED = 20;

/**
 * Takes rows from a spreadsheet. Before they count, it shows how it reads their columns, and whom they would replace.
 * @param {object} list
 * @param {() => import('./pasted-cells.js').Known} list.known
 * @param {(pasted: PastedWorker[]) => { worker: string, name?: string }[][]} list.matchesOf
 * @param {(pasted: PastedWorker[]) => string} list.take Says what it did, or throws why it did nothing.
 */
export function workerPaste({ known, matchesOf, take }) {
  const outcome = signal({ text: '', look: '' });
  const pickers = signal(/** @type {ReturnType<typeof selectField>[]} */ ([]));
  const area = inputField(say('paste.label'), '', {
    tag: 'textarea',
    rows: 2,
    placeholder: [say('worker.name'), say('field.grade'), say('skills'), say('team')].join('\t'),
    hint: say('paste.hint'),
    onText() {
      head.text.value = `${headRows(cells.value)}`;
      guess();
    },
  });
  const cells = computed(() => cellsOf(area.text.value));
  /** @returns {Option[]} */
  const headChoices = () => [['0', say('paste.noHeadings')], ...cells.value.slice(0, HEADINGS_WITHIN).map((row, index) =>
    /** @type {Option} */ ([`${index + 1}`, labelled(`${say('row')} ${index + 1}`, listed(row.filter(Boolean), ROWS_SHOWN))]))];
  const head = selectField(say('paste.headings'), headChoices, '0', { onText: () => guess() });
  const rows = () => cells.value.slice(Number(head.value()));
  const columns = () => pickers.value.map(picker => /** @type {Column | undefined} */ (picker.value() || undefined));
  const pasted = () => rows().map((row, index) => workerOf(row, columns(), index + 1));

  function guess() {
    const headings = cells.value[Number(head.value()) - 1] ?? [];
    outcome.value = { text: '', look: '' };
    pickers.value = guessColumns(headings, rows(), known())
      .map((column, index) => selectField(headings[index] || `${say('column')} ${index + 1}`, COLUMNS, column));
  }

  function add() {
    try {
      const twice = COLUMNS.find(([column]) => SINGLE.includes(column) && columns().filter(each => each === column).length > 1);
      if (twice) {
        throw new Error(say('paste.twice', { column: twice[1] }));
      }
      outcome.value = { text: take(pasted()), look: 'callout' };
      area.text.value = '';
      document.getElementById(area.id)?.focus();
    } catch (error) {
      outcome.value = { text: messageOf(error), look: 'callout error' };
    }
  }

  function reading() {
    const workers = pasted();
    const replaced = matchesOf(workers).flatMap((found, index) => found.map(({ worker, name = worker }) => {
      const before = because(name, name !== worker && worker);
      return workers[index].name && workers[index].name !== name ? `${before} → ${workers[index].name}` : before;
    }));
    return [
      line(head),
      table(pickers.value.map(picker => picker.element),
        rows().slice(0, ROWS_SHOWN).map(row => pickers.value.map((_, index) => row[index]))),
      replaced.length > 0 && html`<p class="callout warning">${say('paste.replaces', { names: listed(replaced, MOST_NAMED) })}</p>`,
      buttons(button(say('paste.take', { count: workers.length }), add, 'primary')),
    ];
  }

  return {
    area,
    element: [
      area.element,
      reactive(() => cells.value.length > 0 && reading()),
      reactive(() => html`<p role="status" class=${outcome.value.look}>${outcome.value.text}</p>`),
    ],
  };
}

import { button, el } from '../common/dom.js';
import { count, messageOf } from '../common/words.js';
import { field, selectField } from './fields.js';
import { table } from './table.js';

/** @typedef {'name' | 'worker' | 'grade' | 'skills' | 'calendar'} Column */
/** @typedef {Partial<Record<Column, string>>} PastedWorker */

/** @type {[Column, string, RegExp][]} */
const COLUMNS = [
  ['name', 'Name', /^((worker|full|employee) )?name$|^(姓名|名字)$/],
  ['worker', 'Id', /^(worker|employee|person|mitarbeiter)?\s*(id|no\.?|nr\.?|number)?$|^(badge|personalnummer|工号|工人|员工)$/],
  ['grade', 'Grade', /^(grade|level|stufe|等级|级别)$/],
  ['skills', 'Skills', /^(skills?|qualifications?|qualifikation(en)?|fähigkeiten|技能)$/],
  ['calendar', 'Team', /^(team|shift|calendar|schicht|kalender|班组|班次|日历)$/],
];
const ROWS_SHOWN = 4;

/** Rows of cells, as a spreadsheet copies them or as CSV. @param {string} text */
export function cellsOf(text) {
  const [firstLine] = text.trim().split('\n');
  // Without a heading, a comma may be that of "Smith, Anna".
  const isHeadedBy = (/** @type {string} */ mark) => firstLine.split(mark).filter(headingOf).length > 1;
  const mark = text.includes('\t') ? '\t' : [';', ','].find(isHeadedBy) ?? (firstLine.includes(';') ? ';' : '\t');
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, plain, end] of text.matchAll(new RegExp(`(?:"((?:[^"]|"")*)"|([^${mark}\\r\\n]*))(${mark}|\\r\\n?|\\n|$)`, 'g'))) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== mark) {
      rows.push([]);
    }
  }
  return rows.filter(cells => cells.some(Boolean));
}

/** @param {string} cell */
const headingOf = cell => COLUMNS.find(([, , pattern]) => cell.trim() && pattern.test(cell.trim().toLowerCase()))?.[0];

/** Without headings, by what the cells hold. @param {string[][]} rows @param {Record<'grade' | 'calendar', string[]>} known */
function guessColumns(rows, known) {
  /** @type {(Column | undefined)[]} */
  const columns = [];
  for (let index = 0; index < rows.reduce((most, cells) => Math.max(most, cells.length), 0); index++) {
    const cells = rows.flatMap(row => row[index]?.toLowerCase() || []);
    /** @type {[Column, boolean][]} */
    const guesses = [
      ['grade', known.grade.some(name => cells.includes(name.toLowerCase()))],
      ['calendar', known.calendar.some(name => cells.includes(name.toLowerCase()))],
      ['worker', cells.every(cell => /^\S*\d\S*$/.test(cell))],
      ['name', cells.length === rows.length],
      ['skills', true],
    ];
    columns.push(guesses.find(([column, fits]) => fits && cells.length > 0 && !columns.includes(column))?.[0]);
  }
  return columns;
}

/**
 * Takes rows from a spreadsheet, and shows how it reads their columns before they count.
 * @param {() => Record<'grade' | 'calendar', string[]>} known
 * @param {(workers: PastedWorker[]) => string} take Says what it did, or throws why it did nothing.
 */
export function workerPaste(known, take) {
  const area = /** @type {HTMLTextAreaElement} */ (el('textarea', { rows: 2, placeholder: 'Name\tGrade\tSkills\tTeam' }));
  const [reading, outcome] = [el('div.fields'), el('p', { role: 'status' })];
  area.oninput = () => {
    const all = cellsOf(area.value);
    const headings = all[0]?.map(headingOf) ?? [];
    const hasHeadings = headings.includes('name') || headings.includes('worker');
    const rows = all.slice(hasHeadings ? 1 : 0);
    /** @type {Choice[]} */
    const choices = [['', 'Leave out'], ...COLUMNS.map(([column, label]) => /** @type {Choice} */ ([column, label]))];
    const pickers = (hasHeadings ? headings : guessColumns(rows, known()))
      .map((column, index) => selectField((hasHeadings && all[0][index]) || `Column ${index + 1}`, choices, column));
    function add() {
      try {
        const columns = pickers.map(picker => picker.value());
        const twice = COLUMNS.find(([column]) => columns.indexOf(column) !== columns.lastIndexOf(column));
        if (twice) {
          throw new Error(`Only one column can be the ${twice[1]}.`);
        }
        outcome.textContent = take(rows.map(cells => Object.fromEntries(columns.map((column, index) => [column, cells[index] ?? '']))));
        outcome.className = 'callout';
        area.value = '';
        reading.replaceChildren();
        area.focus();
      } catch (error) {
        outcome.textContent = messageOf(error);
        outcome.className = 'callout error';
      }
    }
    outcome.textContent = outcome.className = '';
    reading.replaceChildren(...rows.length
      ? [
          table(pickers.map(picker => picker.element), rows.slice(0, ROWS_SHOWN).map(cells => pickers.map((_, index) => cells[index]))),
          el('div.buttons', null, button(`Take ${count(rows.length, 'worker')}`, add, '.primary')),
        ]
      : []);
  };
  return {
    area,
    element: el('div.fields', null,
      field('Paste workers from a spreadsheet', area, 'Someone who is already listed is updated.'), reading, outcome),
  };
}

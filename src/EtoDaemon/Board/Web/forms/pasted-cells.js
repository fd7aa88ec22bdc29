/** @typedef {'name' | 'firstName' | 'lastName' | 'worker' | 'grade' | 'skills' | 'calendar'} Column */
/** @typedef {Partial<Record<Column, string>> & { row: number }} PastedWorker */
/** @typedef {Record<'grade' | 'calendar' | 'skills', string[]>} Known */

/** In any of the pages' languages, since a list need not be in the reader's. @type {[Column, RegExp][]} */
const HEADINGS = [
  ['name', /^((worker|full|employee) )?name$|^姓名$/],
  ['firstName', /^(first|given) ?name$|^(forename|vorname|名|名字)$/],
  ['lastName', /^(last|family) ?name$|^(surname|nachname|familienname|姓|姓氏)$/],
  ['worker', /^(worker|employee|person|staff|mitarbeiter|personal)?[\s-]*(id|no\.?|nr\.?|number|nummer)?$|^(badge|kennung|工号|编号|工人|员工)$/],
  ['grade', /^(grade|level|stufe|等级|级别)$/],
  ['skills', /^(skills?|qualifications?|qualifikation(en)?|fähigkeiten|技能)( ?\d)?$/],
  ['calendar', /^(team|shift|calendar|schicht|kalender|班组|班次|日历)$/],
];
const NOTHING = /^([-–—/]+|none|no|n\/?a|keine?|nein|ohne|无|没有)\.?$/i;
/** A title may stand above the headings. */
export const HEADINGS_WITHIN = 5;

/** @param {string} cell */
const headingOf = cell => HEADINGS.find(([, pattern]) => cell.trim() && pattern.test(cell.trim().toLowerCase()))?.[0];

/** Rows of cells, as a spreadsheet copies them or as CSV. @param {string} text */
export function cellsOf(text) {
  const lines = text.trim().split('\n', HEADINGS_WITHIN);
  // Without a heading, a comma may be that of "Smith, Anna".
  const isHeadedBy = (/** @type {string} */ mark) => lines.some(line => line.split(mark).filter(headingOf).length > 1);
  const mark = text.includes('\t') ? '\t' : [';', ','].find(isHeadedBy) ?? (lines[0].includes(';') ? ';' : '\t');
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

/**
 * How many rows stand above the first worker: up to the one with most headings, or else a title that is narrower.
 * @param {string[][]} rows
 */
export function headRows(rows) {
  const top = rows.slice(0, HEADINGS_WITHIN);
  // One word alone may be a cell, such as the grade "Level" or the skill "no".
  const counts = top.map(cells => cells.map(headingOf).filter(Boolean))
    .map((found, index) => (found.length > 1 || found.includes('name') || (found.length && !index) ? found.length : 0));
  const filled = top.map(cells => cells.filter(Boolean).length);
  const isTitled = filled[0] === 1 && filled.length > 1 && filled.slice(1).every(cells => cells > 1);
  return Math.max(...counts) > 0 ? counts.lastIndexOf(Math.max(...counts)) + 1 : Number(isTitled);
}

/** 1, 2, 3 and so on, which the next list would use again for other people. @param {string[]} cells */
const isRunningNumber = cells => /^[1-9]\d{0,2}\.?$/.test(cells[0] ?? '')
  && cells.every((cell, index) => parseInt(cell) === parseInt(cells[0]) + index);

/**
 * What each column holds: by its heading or, where no heading names the people, by its cells. What is not clear is left out.
 * @param {string[]} headings @param {string[][]} rows @param {Known} known
 * @returns {(Column | undefined)[]}
 */
export function guessColumns(headings, rows, known) {
  const headed = headings.filter(Boolean).length > 1 || rows.every(cells => cells.length === 1) ? headings.map(headingOf) : [];
  const namesPeople = headed.some(column => column === 'worker' || /name$/i.test(column ?? ''));
  const columns = [...headed];
  for (let index = 0; index < rows.reduce((most, cells) => Math.max(most, cells.length), 0); index++) {
    const cells = rows.flatMap(row => row[index]?.toLowerCase() || []).filter(cell => !NOTHING.test(cell));
    /** @param {string[]} names */
    const holds = names => names.some(name => cells.some(cell => cell.split(/\s*[,;，、]\s*/).includes(name.toLowerCase())));
    /** @type {[Column, boolean][]} */
    const guesses = [
      ['grade', holds(known.grade)],
      ['calendar', holds(known.calendar)],
      ['skills', holds(known.skills)],
      ['worker', cells.every(cell => /^\S*\d\S*$/.test(cell))],
      ['name', cells.length === rows.length],
    ];
    const guess = namesPeople ? undefined : guesses.find(([column, fits]) => fits && cells.length > 0 && !columns.includes(column))?.[0];
    const isCounter = isRunningNumber(cells) && (!headed[index] || /^(no|nr|number|nummer)\.?$/i.test(headings[index]));
    const column = headed[index] ?? guess;
    columns[index] = isCounter && column !== 'grade' && column !== 'calendar' ? undefined : column;
  }
  return columns;
}

/** A column that is left out stays undefined. @param {string[]} cells @param {(Column | undefined)[]} columns @param {number} row */
export function workerOf(cells, columns, row) {
  /** @param {Column} column */
  const texts = column => cells.filter((cell, index) => columns[index] === column && cell);
  /** @param {Column} column */
  const read = column => (columns.includes(column) ? texts(column).filter(cell => !NOTHING.test(cell)).join(', ') : undefined);
  const parts = [...texts('firstName'), ...texts('name'), ...texts('lastName')].filter(part => /[\p{L}\p{N}]/u.test(part));
  const name = parts.every(part => /^\p{Script=Han}+$/u.test(part))
    ? [...texts('lastName'), ...texts('name'), ...texts('firstName')].filter(part => parts.includes(part)).join('')
    : parts.join(' ');
  return { row, name, worker: read('worker'), grade: read('grade'), skills: read('skills'), calendar: read('calendar') };
}

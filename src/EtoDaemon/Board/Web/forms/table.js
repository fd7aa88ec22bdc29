import { el } from '../common/dom.js';

/** A table that scrolls inside a form. @param {Child[]} headings @param {Child[][]} rows */
export const table = (headings, rows) => el('div.table', { tabindex: '0' }, el('table', null,
  el('thead', null, el('tr', null, headings.map(heading => el('th', { scope: 'col' }, heading)))),
  el('tbody', null, rows.map(cells => el('tr', null, cells.map(cell => el('td', null, cell)))))));

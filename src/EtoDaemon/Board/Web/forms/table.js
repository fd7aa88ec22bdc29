import { html, tableParts } from '../common/html.js';

/** A table that scrolls inside a form. @param {Content[]} headings @param {Content[][]} rows */
export const table = (headings, rows) => html`<div class="table" tabindex="0"><table>${tableParts(headings, rows)}</table></div>`;

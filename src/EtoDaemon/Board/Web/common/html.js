import htm from '../vendor/htm.js';
import { h, render } from '../vendor/preact.js';

export { Fragment, h, render } from '../vendor/preact.js';
export { useEffect, useLayoutEffect, useMemo, useRef, useState } from '../vendor/hooks.js';
export { batch, computed, effect, signal, untracked } from '../vendor/signals.js';

/** @type {(strings: TemplateStringsArray, ...values: unknown[]) => Content} */
export const html = htm.bind(/** @type {(type: any, props: any, ...children: any[]) => Content} */ (h));

/** @param {{ draw: () => Content }} props */
const Reactive = ({ draw }) => draw();

/** Content that is drawn again whenever a signal that it read changes. @param {() => Content} draw @returns {Content} */
export const reactive = draw => h(Reactive, { draw });

/** @param {() => Content} page */
export const showPage = page => render(reactive(page), document.body);

/** @param {...unknown} names Those that are false or missing are left out. */
export const classes = (...names) => names.filter(Boolean).join(' ') || undefined;

/** @param {string} label @param {() => unknown} onClick @param {string} [look] Its classes. */
export const button = (label, onClick, look) => html`<button key=${label} type="button" class=${look} onClick=${onClick}>${label}</button>`;

/** One of several choices. @param {string} label @param {boolean} pressed @param {() => unknown} onClick */
export const toggle = (label, pressed, onClick) =>
  html`<button type="button" aria-pressed=${pressed} onClick=${onClick}>${label}</button>`;

/** @param {string} label @param {string} text @param {(text: string) => unknown} onText @param {string} [placeholder] */
export const searchBox = (label, text, onText, placeholder = label) => html`
  <input type="search" aria-label=${label} placeholder=${placeholder} value=${text}
    onInput=${(/** @type {Typed} */ event) => onText(event.currentTarget.value)} />`;

/** A small shape that says what a colour says. @param {string} kind */
export const mark = kind => html`<i class="mark mark-${kind}" aria-hidden="true" />`;

/** @param {Content} content */
export const note = content => html`<p class="note">${content}</p>`;

/** @param {Content} content */
export const buttons = content => html`<div class="buttons">${content}</div>`;

/** Both ends of a line. @param {Content} first @param {Content} last */
export const spread = (first, last) => html`<div class="spread">${first}${last}</div>`;

/** Nothing without a text. @param {string | undefined} text */
export const failure = text => text && html`<p class="callout error" role="alert">${text}</p>`;

/** @param {Content[]} headings @param {Content[][]} rows @param {string} [caption] In the head, which is printed on every page. */
export const tableParts = (headings, rows, caption) => html`
  <thead>
    ${caption && html`<tr><td class="caption" colspan=${headings.length}>${caption}</td></tr>`}
    <tr>${headings.map(heading => html`<th scope="col">${heading}</th>`)}</tr>
  </thead>
  <tbody>${rows.map(cells => html`<tr>${cells.map(cell => html`<td>${cell}</td>`)}</tr>`)}</tbody>`;

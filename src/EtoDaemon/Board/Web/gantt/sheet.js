import { h, html, useMemo } from '../common/html.js';
import { drawAxis, drawBackdrop } from './axis.js';
import { drawRow, isSubject } from './bars.js';
import { drawLinks } from './links.js';

/** @typedef {import('./frame.js').Frame} Frame */

const HALF_A_LABEL = 42;

/** @param {Frame} frame @param {Content} scale */
export const drawHead = (frame, scale) => html`
  <div class="gantt-head" aria-hidden="true">
    <div class="gantt-corner">${frame.view.time.zone.replaceAll('_', ' ')}</div>
    <div class="gantt-scale">${scale}</div>
  </div>`;

/**
 * What scrolls. It is asked at every step of scrolling, so each layer is drawn again only when the frame has moved on.
 * @param {{ scene: import('./viewport.js').Scene, frame: Frame, rowsInSight: Row[] }} props
 */
export function Sheet({ scene, frame, rowsInSight }) {
  const { rows, look, selectedRow, now } = scene;
  const axis = useMemo(() => html`<div>${drawAxis(frame)}</div>`, [frame]);
  const backdrop = useMemo(() => html`<div class="gantt-layer">${drawBackdrop(frame)}</div>`, [frame]);
  const links = useMemo(() => drawLinks(frame, rows, look, selectedRow), [frame, rows, look.selected, selectedRow]);
  const last = rows.at(-1);
  const left = frame.x(now);
  return html`
    <div class="gantt-sheet" style=${{ '--chart-width': `${Math.round(scene.timeline.length * frame.zoom)}px` }}>
      ${drawHead(frame, html`${axis}<div class="now-label" style=${{ left: Math.max(HALF_A_LABEL, left) }}>${scene.nowLabel}</div>`)}
      <div class="gantt-body" style=${{ height: last ? last.top + last.height : 0 }}>
        ${backdrop}
        <div class="gantt-layer"><div class="now-line" style=${{ left }} /></div>
        <div class="gantt-rows">${rowsInSight.map(row => h(SheetRow, { key: row.key, frame, row, look }))}</div>
        <div class="gantt-layer gantt-links">${links}</div>
        <div class="gantt-layer gantt-overlay">${scene.overlay(frame)}</div>
      </div>
    </div>`;
}

/**
 * A new selection redraws only the rows that it left or entered.
 * @param {{ frame: Frame, row: Row, look: import('./bars.js').Look }} props
 */
function SheetRow({ frame, row, look }) {
  const { selected } = look;
  const selectedHere = selected && (row.lanes.has(selected) || row.moved.includes(selected)) ? selected : undefined;
  return useMemo(() => drawRow(frame, row, look), [frame, row, selectedHere, isSubject(row, look)]);
}

import { el, px } from '../common/dom.js';
import { drawAxis, drawBackdrop } from './axis.js';
import { drawRow } from './bars.js';
import { Frame } from './frame.js';

// Beside the row labels, on A4 or Letter on its side.
const WIDTH = 780;

/**
 * All rows, of which the screen draws only those in sight, over the stretch of time that is in sight.
 * @param {import('./gantt.js').Gantt} gantt
 */
export function printedChart({ viewport, now }) {
  const { scene, inSight } = viewport;
  if (!scene) {
    return undefined;
  }
  const zoom = WIDTH / inSight.hours;
  const frame = new Frame(scene.view, scene.timeline, zoom, inSight.from * zoom, inSight.from * zoom + WIDTH, inSight.from * zoom);
  const look = { ...scene.look, selected: undefined, subject: undefined, showPrevious: false };
  // A table repeats its head on each page, and keeps a row in one piece.
  return el('table.gantt.printed-chart', null,
    el('thead', null, el('tr', null, el('td', null, el('div.gantt-head', null,
      el('div.gantt-corner', null, scene.view.time.zone.replaceAll('_', ' ')), el('div.gantt-scale', null, drawAxis(frame)))))),
    el('tbody', null, scene.rows.map(row => el('tr', null, el('td', null,
      el('div.gantt-layer', null, drawBackdrop(frame), el('div.now-line', { style: { left: px(frame.x(now)) } })),
      drawRow(frame, row, look))))));
}

import { html } from '../common/html.js';
import { dotted } from '../common/words.js';
import { drawAxis, drawBackdrop } from './axis.js';
import { drawRow } from './bars.js';
import { Frame } from './frame.js';
import { drawHead } from './sheet.js';

// Beside the row labels, on A4 or Letter on its side.
const WIDTH = 780;

/**
 * All rows, of which the screen draws only those in sight, over the stretch of time that is in sight.
 * @param {import('./gantt.js').Gantt} gantt
 * @param {string} caption Says on each page which plan this is.
 */
export function printedChart({ scene, viewport: { inSight } }, caption) {
  const zoom = WIDTH / inSight.hours;
  const frame = new Frame(scene.view, scene.timeline, zoom, inSight.from * zoom, inSight.from * zoom + WIDTH, inSight.from * zoom);
  const look = { ...scene.look, selected: undefined, subject: undefined, showPrevious: false };
  // A table repeats its head on each page, and keeps a row in one piece.
  return html`
    <table class="gantt printed-chart">
      <thead><tr><td>
        <p class="caption">${dotted([caption, scene.view.period(frame)])}</p>
        ${drawHead(frame, drawAxis(frame))}
      </td></tr></thead>
      <tbody>${scene.rows.map(row => html`
        <tr><td>
          <div class="gantt-layer">${drawBackdrop(frame)}<div class="now-line" style=${{ left: frame.x(scene.now) }} /></div>
          ${drawRow(frame, row, look)}
        </td></tr>`)}
      </tbody>
    </table>`;
}

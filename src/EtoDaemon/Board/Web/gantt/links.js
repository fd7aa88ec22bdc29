import { laneTop } from './bars.js';

const SVG = 'http://www.w3.org/2000/svg';
const BAR_MIDDLE = 11;

/**
 * Lines along the selected task's critical chain, or else from the task that it waits for.
 * @param {import('./frame.js').Frame} frame
 * @param {Row[]} rows
 * @param {Task | undefined} selected
 * @param {Row | undefined} selectedRow
 */
export function drawLinks(frame, rows, selected, selectedRow) {
  if (!selected) {
    return [];
  }
  const blocker = frame.view.find(selected.waitsFor);
  const chain = selected.critical ? frame.view.chainThrough(selected) : [blocker ?? [], selected].flat();
  /** By worker, a task stands in several rows, and the nearest makes the shortest line. @param {Row} row */
  const distance = row => Math.abs(row.top - (selectedRow?.top ?? 0));
  const ends = chain.flatMap((task) => {
    const row = rows.filter(candidate => candidate.lanes.has(task)).sort((a, b) => distance(a) - distance(b)).at(0);
    return row ? [{ task, y: row.top + laneTop(row, task) + BAR_MIDDLE }] : [];
  });
  const steps = ends.slice(1).map((to, index) => {
    const from = ends[index];
    const [x, tip] = [frame.x(from.task.until), frame.x(to.task.from)];
    if (from.y === to.y) {
      return `M${x} ${from.y}H${tip}`;
    }
    // From the edge of one bar to the edge of the next, where the arrow covers no label.
    const down = Math.sign(to.y - from.y);
    const [start, end] = [from.y + down * BAR_MIDDLE, to.y - down * BAR_MIDDLE];
    return `M${x - 3} ${start}v${down * 2}H${tip + 5}V${end}m-3 ${-down * 4}l3 ${down * 4}l3 ${-down * 4}`;
  });
  const path = document.createElementNS(SVG, 'path');
  path.setAttribute('d', steps.join(''));
  const svg = document.createElementNS(SVG, 'svg');
  svg.append(path);
  return [svg];
}

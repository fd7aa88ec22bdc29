import { html } from '../common/html.js';
import { laneTop } from './bars.js';

/** @typedef {import('./frame.js').Frame} Frame */

const BAR_MIDDLE = 11;
// More lines than this between orders would hide the bars, so then only those of the selected task are drawn.
const MOST_BETWEEN_ORDERS = 200;

/**
 * Faint lines from feeding orders. For the selected task, its links, and its critical chain or else what it waits for.
 * @param {Frame} frame
 * @param {Row[]} rows
 * @param {import('./bars.js').Look} look
 * @param {Row | undefined} selectedRow
 */
export function drawLinks(frame, rows, { selected, grouping }, selectedRow) {
  const feeding = grouping !== 'order'
    ? []
    : frame.view.links.filter(({ earlier, later, from, to }) =>
        earlier.order !== later.order && frame.touches({ from: Math.min(from, to), until: Math.max(from, to) }));
  /** By worker, a task stands in several rows, and the nearest makes the shortest line. @param {Row} row */
  const distance = row => Math.abs(row.top - (selectedRow?.top ?? 0));
  /** @param {Task} task */
  const heightOf = (task) => {
    const row = rows.filter(candidate => candidate.lanes.has(task)).sort((a, b) => distance(a) - distance(b)).at(0);
    return row && row.top + laneTop(row, task) + BAR_MIDDLE;
  };
  /** @type {[string, TaskLink[]][]} */
  const layers = [
    ['feeding', feeding.length <= MOST_BETWEEN_ORDERS ? feeding : []],
    ['chosen', selected ? linksOf(frame.view, selected) : []],
  ];
  return layers.filter(([, links]) => links.length > 0).map(([name, links]) => {
    const path = links.map(link => arrow(frame.x(link.from), heightOf(link.earlier), frame.x(link.to), heightOf(link.later),
      link.to === link.later.from ? 5 : -5, link.from === link.earlier.until ? -3 : 3)).join('');
    return html`<svg class=${name}><path d=${path} /></svg>`;
  });
}

/** @param {PlanView} view @param {Task} selected @returns {TaskLink[]} */
function linksOf(view, selected) {
  const chain = selected.critical ? view.chainThrough(selected) : [view.find(selected.waitsFor) ?? [], selected].flat();
  const steps = chain.slice(1).map((later, index) => {
    const earlier = chain[index];
    const link = later.links && view.links.find(one => one.earlier === earlier && one.later === later);
    return link ?? { earlier, later, from: earlier.until, to: later.from };
  });
  return [...new Set([...steps, ...view.links.filter(link => link.earlier === selected || link.later === selected)])];
}

/**
 * From the edge of one bar to the edge of the next, where the arrow covers no label. Nothing where either is not in the chart.
 * @param {number} x
 * @param {number | undefined} y
 * @param {number} tipX
 * @param {number | undefined} tipY
 * @param {number} tipInset From the bar's start or end into the bar, like `inset`.
 * @param {number} inset
 */
function arrow(x, y, tipX, tipY, tipInset, inset) {
  if (y === undefined || tipY === undefined) {
    return '';
  }
  if (y === tipY) {
    return `M${x} ${y}H${tipX}`;
  }
  const down = Math.sign(tipY - y);
  const [start, end] = [y + down * BAR_MIDDLE, tipY - down * BAR_MIDDLE];
  return `M${x + inset} ${start}v${down * 2}H${tipX + tipInset}V${end}m-3 ${-down * 4}l3 ${down * 4}l3 ${-down * 4}`;
}

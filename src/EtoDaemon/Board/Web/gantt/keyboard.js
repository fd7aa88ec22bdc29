import { DAY, HOUR } from '../common/shop-time.js';
import { NOBODY } from './rows.js';

/** @typedef {import('./gantt.js').Gantt} Gantt */

export const ZOOM_STEP = 1.6;
const ROWS_A_PAGE = 8;

/** @typedef {[keys: TextKey, effect: TextKey][]} Help */

/** @type {Help} */
export const KEYS = [
  ['key.along', 'keyDoes.along'],
  ['key.across', 'keyDoes.across'],
  ['key.ends', 'keyDoes.ends'],
  ['key.waits', 'keyDoes.waits'],
  ['key.row', 'keyDoes.row'],
  ['key.details', 'keyDoes.details'],
  ['key.zoom', 'keyDoes.zoom'],
  ['key.now', 'keyDoes.now'],
  ['key.search', 'search'],
];

/** @type {Help} */
export const PINNING_KEYS = [
  ['key.hour', 'keyDoes.hour'],
  ['key.day', 'keyDoes.day'],
  ['key.worker', 'keyDoes.worker'],
  ['key.pin', 'keyDoes.pin'],
];

/** @param {KeyboardEvent} event @param {Gantt} gantt @param {{ openDetails: () => void, openSearch: () => void }} elsewhere */
export function pressKey(event, gantt, { openDetails, openSearch }) {
  const { pinning } = gantt;
  /** @type {Record<string, () => void>} */
  const shifted = {
    arrowleft: () => pinning.nudge(-HOUR),
    arrowright: () => pinning.nudge(HOUR),
    pageup: () => pinning.nudge(-DAY),
    pagedown: () => pinning.nudge(DAY),
    arrowup: () => pinning.nudge(0, -1),
    arrowdown: () => pinning.nudge(0, 1),
  };
  /** @type {Record<string, () => void>} */
  const actions = {
    arrowleft: () => along(gantt, -1),
    arrowright: () => along(gantt, 1),
    home: () => along(gantt, -Infinity),
    end: () => along(gantt, Infinity),
    arrowup: () => across(gantt, -1),
    arrowdown: () => across(gantt, 1),
    pageup: () => across(gantt, -ROWS_A_PAGE),
    pagedown: () => across(gantt, ROWS_A_PAGE),
    w: () => gantt.select(gantt.view.find(gantt.selected?.waitsFor) ?? gantt.selected),
    r: () => gantt.selectedRow && gantt.selectedRow.key !== NOBODY && gantt.selectRow(gantt.options.grouping, gantt.selectedRow.key),
    p: () => pinning.askInPlace(),
    enter: () => pinning.drop() || openDetails(),
    escape: () => pinning.cancel() || gantt.select(undefined),
    '+': () => gantt.viewport.zoomBy(ZOOM_STEP),
    '=': () => gantt.viewport.zoomBy(ZOOM_STEP),
    '-': () => gantt.viewport.zoomBy(1 / ZOOM_STEP),
    0: () => gantt.fit(),
    n: () => gantt.viewport.scrollToNow(),
    '/': openSearch,
  };
  const action = (event.shiftKey && shifted[event.key.toLowerCase()]) || actions[event.key.toLowerCase()];
  if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    const before = gantt.selected;
    action();
    if (gantt.selected !== before) {
      pinning.cancel();
    }
  }
}

/** @param {Gantt} gantt @param {number} steps */
function along(gantt, steps) {
  const { selected, selectedRow } = gantt;
  if (selected && selectedRow) {
    gantt.select(step(selectedRow.tasks, selected, steps), selectedRow.key);
  } else {
    across(gantt, 0);
  }
}

/** With nothing selected, any move starts from the first row, at now. @param {Gantt} gantt @param {number} steps */
function across(gantt, steps) {
  const rows = gantt.rows.filter(row => row.tasks.length);
  const { selected, selectedRow } = gantt;
  const row = selectedRow ? step(rows, selectedRow, steps) : rows.at(0);
  if (row && row !== selectedRow) {
    const instant = selected?.from ?? gantt.now;
    /** @param {Task} task */
    const distance = task => Math.max(0, task.from - instant, instant - task.until + 1);
    gantt.select(row.tasks.reduce((best, task) => (distance(task) < distance(best) ? task : best)), row.key);
  }
}

/** @template T @param {T[]} items @param {T} from @param {number} steps */
const step = (items, from, steps) => items[Math.max(0, Math.min(items.length - 1, items.indexOf(from) + steps))];

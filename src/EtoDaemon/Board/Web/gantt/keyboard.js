import { DAY, HOUR } from '../common/shop-time.js';
import { NOBODY } from './rows.js';

/** @typedef {import('./gantt.js').Gantt} Gantt */

export const ZOOM_STEP = 1.6;
const ROWS_A_PAGE = 8;

/** The keys and what they do, for the help text. */
export const KEYS = [
  ['← →', 'Earlier or later task in the row'],
  ['↑ ↓', 'Row above or below'],
  ['Home End', 'First or last task in the row'],
  ['W', 'The task that this one waits for'],
  ['R', 'The row\'s order or worker'],
  ['Enter', 'To the task\'s details; Esc goes back'],
  ['+ − 0', 'Zoom in, out, or to the whole plan'],
  ['N', 'Scroll to now'],
  ['/', 'Search'],
];

export const PINNING_KEYS = [
  ['Shift ← →', 'Move the task by an hour; Enter asks to pin it'],
  ['Shift PgUp PgDn', 'Move it by a day'],
  ['Shift ↑ ↓', 'By worker, move it to another'],
  ['P', 'Pin it to a time that you type'],
];

/**
 * @param {Gantt} gantt
 * @param {import('./pinning.js').Pinning} pinning
 * @param {{ openDetails: () => void, openSearch: () => void }} elsewhere
 */
export function bindKeys(gantt, pinning, { openDetails, openSearch }) {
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
    w: () => gantt.select(gantt.view?.find(gantt.selected?.waitsFor) ?? gantt.selected),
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
  gantt.viewport.element.addEventListener('keydown', (event) => {
    const action = (event.shiftKey && shifted[event.key.toLowerCase()]) || actions[event.key.toLowerCase()];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      const before = gantt.selected;
      action();
      if (gantt.selected !== before) {
        pinning.cancel();
      }
    }
  });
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

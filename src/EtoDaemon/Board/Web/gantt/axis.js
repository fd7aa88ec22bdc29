import { classes, html, mark } from '../common/html.js';
import { dateParts, DAY, HOUR } from '../common/shop-time.js';
import { endsLate } from '../common/words.js';
import { say } from '../language/language.js';

/** @typedef {import('./frame.js').Frame} Frame */
/** A unit's labels go from long to short. */
/** @typedef {{ first: (wall: number) => number, next: (wall: number) => number, labels: (date: Date) => string[] }} Unit */

const LABEL_PADDING = 7;
const DUE_SPACING = 14;

/** In pixels, roughly. A Chinese character is twice as wide as a letter. @param {string} text */
export const widthOf = text => 6.6 * text.replace(/[\u2e80-\uffff]/g, 'xx').length;

/** @param {number} length @param {Unit['labels']} labels @param {number} [origin] @returns {Unit} */
const every = (length, labels, origin = 0) => ({
  first: wall => Math.floor((wall - origin) / length) * length + origin,
  next: wall => wall + length,
  labels,
});

/** @param {number} months @param {Unit['labels']} labels @returns {Unit} */
const everyMonths = (months, labels) => ({
  first: wall => Date.UTC(new Date(wall).getUTCFullYear(), Math.floor(new Date(wall).getUTCMonth() / months) * months),
  next: wall => Date.UTC(new Date(wall).getUTCFullYear(), new Date(wall).getUTCMonth() + months),
  labels,
});

/** @param {...TextKey} keys @returns {Unit['labels']} */
const written = (...keys) => date => keys.map(key => say(key, dateParts(date)));
const FIRST_MONDAY = 4 * DAY;
const years = everyMonths(12, date => [`${date.getUTCFullYear()}`]);
const months = everyMonths(1, written('date.monthYear', 'date.month'));
const shortMonths = everyMonths(1, written('date.month'));
const weeks = every(7 * DAY, written('date.dayMonth', 'date.day'), FIRST_MONDAY);
const days = every(DAY, written('date.weekdayDay', 'date.day'));
const shortDays = every(DAY, written('date.day'));
const longDays = every(DAY, written('date.weekdayDayMonth', 'date.weekday'));

/** The units of the axis's upper and lower line. @param {Frame} frame @returns {Unit[]} */
function unitsFor({ zoom, timeline }) {
  const step = [0.25, 1, 2].find(hours => hours * zoom >= 44);
  const week = timeline.hoursPerWeek * zoom;
  if (step) {
    return [longDays, every(step * HOUR, date => [date.toISOString().slice(-13, -8)])];
  }
  if (week >= 150) {
    return [months, week >= 280 ? days : shortDays];
  }
  if (week >= 22) {
    return [months, weeks];
  }
  return week >= 2 ? [years, shortMonths] : [everyMonths(1200, () => []), everyMonths(week >= 0.2 ? 12 : 120, years.labels)];
}

/** @param {Frame} frame @param {Unit} unit */
function cells(frame, unit) {
  const { time } = frame.view;
  const found = [];
  for (let wall = unit.first(time.wall(frame.from)); time.instant(wall) < frame.until; wall = unit.next(wall)) {
    // A month that began before the frame keeps its name within it.
    const span = { from: Math.max(frame.from, time.instant(wall)), until: time.instant(unit.next(wall)) };
    const width = frame.width(span);
    if (width >= 8) {
      found.push({ span, label: unit.labels(new Date(wall)).find(label => widthOf(label) + LABEL_PADDING <= width) });
    }
  }
  return found;
}

/** Two lines of dates, and a third with the due dates. @param {Frame} frame */
export function drawAxis(frame) {
  const lines = unitsFor(frame).map(unit =>
    cells(frame, unit).map(({ span, label }) => html`<div class="axis-cell" style=${frame.place(span)}><span>${label}</span></div>`));
  return [...lines, drawDueDates(frame)].map(line => html`<div class="axis-line">${line}</div>`);
}

/** Due dates that would overlap share one mark. Its label stands before it, under the day that it ends. @param {Frame} frame */
function drawDueDates(frame) {
  const dues = frame.view.plan.orders
    .flatMap(order => (order.due && order.status !== 'done' ? [{ order, at: Date.parse(order.due) }] : []))
    .filter(({ at }) => frame.touches({ from: at, until: at }))
    .sort((a, b) => a.at - b.at);
  /** @type {{ x: number, dues: typeof dues }[]} */
  const groups = [];
  for (const due of dues) {
    const last = groups.at(-1);
    const x = frame.dueX(due.at);
    if (last && x - last.x < DUE_SPACING) {
      last.dues.push(due);
    } else {
      groups.push({ x, dues: [due] });
    }
  }
  return groups.map((group, index) => {
    const room = group.x - (groups[index - 1]?.x ?? -Infinity) - DUE_SPACING;
    const [first, second] = group.dues;
    const name = second ? say('orders', { count: group.dues.length }) : first.order.order;
    const labels = [second ? '' : frame.view.time.date(first.at, frame.view.asOf), ''].map(time => say('chart.due', { name, time }).trim());
    const title = group.dues.map(({ order, at }) => say('chart.due', { name: order.order, time: frame.view.time.full(at) })).join('\n');
    return html`
      <div class=${classes('axis-due', group.dues.some(({ order }) => endsLate(order)) && 'late')}
        title=${title} style=${{ left: group.x }}>
        ${[...labels, name].find(label => widthOf(label) <= room)}${mark('due')}
      </div>`;
  });
}

/** Grid lines and non-working time, behind the rows. @param {Frame} frame */
export function drawBackdrop(frame) {
  const breaks = frame.timeline.breaks.filter(span => frame.touches(span) && frame.width(span) >= 2);
  return [
    ...cells(frame, unitsFor(frame)[1]).map(({ span }) => html`<div class="grid-line" style=${{ left: frame.x(span.from) }} />`),
    ...breaks.map(span => html`<div class="non-working" style=${frame.place(span)} />`),
  ];
}

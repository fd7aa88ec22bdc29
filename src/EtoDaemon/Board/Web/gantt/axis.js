import { el, mark, px } from '../common/dom.js';
import { DAY, HOUR, MONTHS, WEEKDAYS } from '../common/shop-time.js';

/** @typedef {import('./frame.js').Frame} Frame */
/** A unit's labels go from long to short. */
/** @typedef {{ first: (wall: number) => number, next: (wall: number) => number, labels: (date: Date) => string[] }} Unit */

const CHARACTER = 6.6;
const LABEL_PADDING = 7;
const DUE_SPACING = 14;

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

/** @param {Date} date */
const dayAndMonth = date => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
const FIRST_MONDAY = 4 * DAY;
const years = everyMonths(12, date => [`${date.getUTCFullYear()}`]);
const months = everyMonths(1, date => [`${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`, MONTHS[date.getUTCMonth()]]);
const shortMonths = everyMonths(1, date => [MONTHS[date.getUTCMonth()]]);
const weeks = every(7 * DAY, date => [dayAndMonth(date), `${date.getUTCDate()}`], FIRST_MONDAY);
const days = every(DAY, date => [`${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()}`, `${date.getUTCDate()}`]);
const shortDays = every(DAY, date => [`${date.getUTCDate()}`]);
const longDays = every(DAY, date => [`${WEEKDAYS[date.getUTCDay()]} ${dayAndMonth(date)}`, WEEKDAYS[date.getUTCDay()]]);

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
    const span = { from: time.instant(wall), until: time.instant(unit.next(wall)) };
    const width = frame.width(span);
    if (width >= 8) {
      found.push({ span, label: unit.labels(new Date(wall)).find(label => label.length * CHARACTER + LABEL_PADDING <= width) });
    }
  }
  return found;
}

/** Two lines of dates, and a third with the due dates. @param {Frame} frame */
export function drawAxis(frame) {
  const lines = unitsFor(frame).map(unit => el('div.axis-line', null,
    cells(frame, unit).map(({ span, label }) => el('div.axis-cell', { style: frame.place(span) }, el('span', null, label)))));
  return [...lines, el('div.axis-line', null, drawDueDates(frame))];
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
    const [last, x] = [groups.at(-1), frame.dueX(due.at)];
    if (last && x - last.x < DUE_SPACING) {
      last.dues.push(due);
    } else {
      groups.push({ x, dues: [due] });
    }
  }
  return groups.map((group, index) => {
    const room = group.x - (groups[index - 1]?.x ?? -Infinity) - DUE_SPACING;
    const name = group.dues.length > 1 ? `${group.dues.length} orders` : group.dues[0].order.order;
    const date = group.dues.length > 1 ? '' : ` ${frame.view.time.date(group.dues[0].at, frame.view.asOf)}`;
    return el('div.axis-due', {
      class: [group.dues.some(({ order }) => order.lateHours > 0) && 'late'],
      title: group.dues.map(({ order, at }) => `${order.order} is due ${frame.view.time.full(at)}`).join('\n'),
      style: { left: px(group.x) },
    }, [`${name} due${date}`, `${name} due`, name].find(label => label.length * CHARACTER <= room), mark('due'));
  });
}

/** Grid lines and non-working time, behind the rows. @param {Frame} frame */
export function drawBackdrop(frame) {
  const breaks = frame.timeline.breaks.filter(span => frame.touches(span) && frame.width(span) >= 2);
  return [
    ...cells(frame, unitsFor(frame)[1]).map(({ span }) => el('div.grid-line', { style: { left: px(frame.x(span.from)) } })),
    ...breaks.map(span => el('div.non-working', { style: frame.place(span) })),
  ];
}

import { el, mark } from '../common/dom.js';
import { sameCrew } from '../common/plan-view.js';
import { shift, standing, tally } from '../common/words.js';
import { DAYS_AHEAD } from './scope.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

/**
 * A running task with its end, or a planned one with its start.
 * @param {PlanView} view
 * @param {number} now
 * @param {Task} task
 * @param {PlanChange | undefined} change
 */
export function taskItem(view, now, task, change) {
  const running = task.status === 'running';
  const instant = running ? task.until : task.from;
  const due = !running && instant <= now;
  return el('li.task', { 'data-key': task.key },
    el('p.what', null, el('span.order', null, task.order), ' ', task.title),
    el('p.who', null, el('span', null, task.elapsed ? 'on the clock' : view.crew(task.workers)), flag(view, now, task, change)),
    el('p.when', null, running && el('span', null, 'until '), el('strong', { class: [due && 'due'] }, due ? 'Now' : view.time.near(instant, now))));
}

/**
 * The one thing about a task that its crew might not know yet.
 * @param {PlanView} view
 * @param {number} now
 * @param {Task} task
 * @param {PlanChange | undefined} change
 */
function flag(view, now, task, change) {
  if (task.status === 'running' && (task.until < now || task.warnings.some(warning => warning.code === 'overrun'))) {
    return el('span.flag', null, mark('warning'), 'Overrunning');
  }
  if (change?.kind === 'crew-changed' && change.previousWorkers && !sameCrew(change.previousWorkers, task.workers)) {
    return el('span.flag', null, 'New crew');
  }
  const shownTimeMoved = task.status === 'running' || change?.previousStart !== task.start;
  if (change?.kind === 'moved' && change.hours && shownTimeMoved) {
    return el('span.flag', null, shift(change.hours));
  }
  if (task.waitsFor?.kind === 'hold') {
    return el('span.flag', null, 'On hold');
  }
  // A crew that stands ready would otherwise begin on grout that has not cured.
  if (task.lag && task.lag.from <= now && now < task.lag.until) {
    return el('span.flag', null, `Not before ${view.time.near(task.lag.until, now)}`);
  }
  return task.waitsFor?.kind === 'parts' && el('span.flag', null, 'Waits for parts');
}

/** @param {PlanView} view @param {number} now @param {import('./news.js').Story} story @param {PlanChange[]} changes Those in scope. */
export function storyItem(view, now, story, changes) {
  // The order that lost most or, if none lost, the one that gained most.
  const orders = changes
    .filter(change => change.task === undefined && change.hours)
    .sort((a, b) => Math.sign(b.hours ?? 0) - Math.sign(a.hours ?? 0) || Math.abs(b.hours ?? 0) - Math.abs(a.hours ?? 0));
  const tasks = tally(changes).join(', ');
  const lost = changes.find(change => change.kind === 'order-incomplete');
  const order = lost ? `${lost.order} is no longer fully planned` : orders[0] && `${orders[0].order} ends ${shift(orders[0].hours ?? 0)}`;
  const effects = [order, tasks && `Next ${DAYS_AHEAD} days: ${tasks}`];
  return el('li.story', null,
    el('p.at', null, el('strong', null, view.time.clock(story.at)), el('span', null, view.time.nearDay(story.at, now))),
    el('p.what', null, story.headline),
    el('p.effects', null, effects.filter(Boolean).join(' · ') || (!story.first && `Nothing moved in the next ${DAYS_AHEAD} days`)));
}

/** @param {PlanView} view @param {number} now @param {PlanOrder} order */
export function riskItem(view, now, order) {
  const late = order.lateHours > 0 || order.status === 'incomplete';
  const [due, end] = [order.due, order.status === 'open' && order.end].map(instant => (instant ? Date.parse(instant) : undefined));
  const sameDay = due !== undefined && end !== undefined && view.time.midnight(due) === view.time.midnight(end);
  const dates = [
    due && `Due ${view.time.date(due, now)}${sameDay ? ` ${view.time.clock(due)}` : ''}`,
    end && `ends ${sameDay ? view.time.clock(end) : view.time.date(end, now)}`,
  ];
  return el('li.risk', { 'data-key': order.order },
    el('p.spread', null,
      el('span.what', null, order.order),
      el('strong', { class: [late ? 'late' : 'tight'] }, late && mark('warning'), standing(order))),
    el('p.effects', null, dates.filter(Boolean).join(' · ')));
}

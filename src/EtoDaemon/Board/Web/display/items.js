import { el, mark } from '../common/dom.js';
import { sameCrew } from '../common/plan-view.js';
import { shift, standing, tally } from '../common/words.js';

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
    el('p.who', null, el('span', null, view.crew(task.workers)), flag(view, now, task, change)),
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
  const [before, instant] = task.status === 'running' ? [change?.previousEnd, task.until] : [change?.previousStart, task.from];
  if (change?.kind === 'moved' && before && Date.parse(before) !== instant && instant > now) {
    const today = !view.time.nearDay(Date.parse(before), now) && view.time.nearDay(instant, now) ? 'today ' : '';
    return el('span.flag', null, `was ${today}${view.time.near(Date.parse(before), now)}`);
  }
  return task.waitsFor?.kind === 'parts' && el('span.flag', null, 'Waits for parts');
}

/** @param {PlanView} view @param {number} now @param {import('./news.js').Story} story @param {PlanChange[]} changes Those in scope. */
export function storyItem(view, now, story, changes) {
  const orders = changes
    .filter(change => change.task === undefined && change.hours)
    .sort((a, b) => Math.abs(b.hours ?? 0) - Math.abs(a.hours ?? 0));
  const effects = [...tally(changes), ...orders.slice(0, 1).map(change => `${change.order} ends ${shift(change.hours ?? 0)}`)];
  return el('li.story', null,
    el('p.at', null, el('strong', null, view.time.clock(story.at)), el('span', null, view.time.nearDay(story.at, now))),
    el('p.what', null, story.headline),
    el('p.effects', null, effects.join(' · ') || 'Nothing else moved'));
}

/** @param {PlanView} view @param {number} now @param {PlanOrder} order */
export function riskItem(view, now, order) {
  const late = order.lateHours > 0 || order.status === 'incomplete';
  /** @param {string} instant */
  const date = instant => view.time.date(Date.parse(instant), now);
  return el('li.risk', { 'data-key': order.order },
    el('p.spread', null,
      el('span.what', null, order.order),
      el('strong', { class: [late ? 'late' : 'tight'] }, late && mark('warning'), standing(order))),
    el('p.effects', null, [order.due && `Due ${date(order.due)}`, order.status === 'open' && order.end && `ends ${date(order.end)}`]
      .filter(Boolean).join(' · ')));
}

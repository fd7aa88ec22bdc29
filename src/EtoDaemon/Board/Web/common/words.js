import { hours, say } from '../language/language.js';

/** @typedef {string | false | undefined | 0} Part One that is missing is left out. */

/** @param {Part[]} parts */
export const clauses = parts => parts.filter(Boolean).join(say('clause'));

/** @param {Part[]} parts */
export const dotted = parts => parts.filter(Boolean).join(' · ');

/** @param {string} label @param {string} text */
export const labelled = (label, text) => say('labelled', { label, text });

/** A text with its reason in brackets, if there is one. @param {string} text @param {Part} reason */
export const because = (text, reason) => (reason ? say('because', { text, reason }) : text);

/** "A, B, C and 2 more". @param {string[]} names */
export function listed(names, most = Infinity) {
  const shown = names.slice(0, most).join(say('comma'));
  return names.length > most ? `${shown} ${say('andMore', { count: names.length - most })}` : shown;
}

/** @param {string} text */
export const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);

/** A plan's cause as a sentence. Many begin with an id, which keeps its letter case. @param {string | undefined} cause */
export function sentence(cause = say('firstPlan')) {
  return /^(shop|order|event|replan|time|taken|unreadable|the|a) /.test(cause) ? capitalised(cause) : cause;
}

/** It may be by no working hour at all. @param {PlanOrder} order */
export const endsLate = order => order.lateHours > 0 || order.lateDays !== undefined;

/** @param {PlanOrder} order */
export const missesItsDate = order => endsLate(order) || order.status === 'incomplete';

/** The latest first. @param {PlanOrder} a @param {PlanOrder} b */
export const byLateness = (a, b) => b.lateHours - a.lateHours || (b.lateDays ?? 0) - (a.lateDays ?? 0);

/** How an order stands against its due date. @param {PlanOrder} order */
export function standing(order) {
  if (order.status === 'incomplete') {
    return say('incomplete');
  }
  const done = order.status === 'done' && say('orderDone');
  if (endsLate(order)) {
    const time = order.lateHours > 0 ? hours(order.lateHours) : say('days', { count: order.lateDays });
    return clauses([done, say('late', { time })]);
  }
  if (done || order.spareHours === undefined) {
    return done || say('noDue');
  }
  return order.spareHours > 0 ? say('spare', { time: hours(order.spareHours) }) : say('noSpare');
}

/** "3 moved, 1 reassigned". @param {PlanChange[]} changes */
export const tally = changes => clauses(/** @type {const} */ (['added', 'removed', 'moved', 'crew-changed']).map((kind) => {
  const number = changes.filter(change => change.kind === kind).length;
  return number && say(`tally.${kind}`, { number });
}));

/** @param {unknown} error */
export const messageOf = error => (error instanceof Error ? error.message : String(error));

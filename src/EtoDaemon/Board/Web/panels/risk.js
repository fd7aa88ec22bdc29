import { naturally } from '../common/names.js';
import { byLateness, clauses, missesItsDate, standing } from '../common/words.js';
import { percent, say } from '../language/language.js';

// Planners commonly promise the date that has a chance of four in five.
const LEAST_CHANCE = 0.8;
// Without a forecast, a working day in hand.
const LEAST_SPARE_HOURS = 8;

/** @param {PlanOrder} order */
export const isAtRisk = order => order.status !== 'done' && (missesItsDate(order)
  || (order.forecast?.onTime === undefined ? (order.spareHours ?? Infinity) < LEAST_SPARE_HOURS : order.forecast.onTime < LEAST_CHANCE));

/** A simulation is never certain. @param {number} share */
export const chance = share => (share < 0.01 ? say('risk.least') : share > 0.99 ? say('risk.most') : percent(share));

/** @param {Forecast | undefined} forecast */
export const chanceOnTime = forecast => forecast?.onTime !== undefined && say('risk.onTime', { chance: chance(forecast.onTime) });

/** "4 h spare, 62% likely on time". @param {PlanOrder} order */
export const outlook = order => clauses([standing(order), !missesItsDate(order) && chanceOnTime(order.forecast)]);

/** The worst first. @param {PlanOrder} a @param {PlanOrder} b */
export const byRisk = (a, b) => Number(b.status === 'incomplete') - Number(a.status === 'incomplete') || byLateness(a, b)
  || (a.forecast?.onTime ?? 1) - (b.forecast?.onTime ?? 1) || (a.spareHours ?? 0) - (b.spareHours ?? 0) || naturally(a.order, b.order);

import { naturally } from '../common/names.js';
import { standing } from '../common/words.js';

// Planners commonly promise the date that has a chance of four in five.
const LEAST_CHANCE = 0.8;
// Without a forecast, a working day in hand.
const LEAST_SPARE_HOURS = 8;

/** @param {PlanOrder} order */
export const isLate = order => order.lateHours > 0 || order.status === 'incomplete';

/** @param {PlanOrder} order */
export const isAtRisk = order => order.status !== 'done' && (isLate(order)
  || (order.forecast?.onTime === undefined ? (order.spareHours ?? Infinity) < LEAST_SPARE_HOURS : order.forecast.onTime < LEAST_CHANCE));

/** A simulation is never certain. @param {number} share */
export const chance = share => (share < 0.01 ? 'under 1%' : share > 0.99 ? 'over 99%' : `${Math.round(share * 100)}%`);

/** "4 h spare, 62% on time". @param {PlanOrder} order */
export const outlook = order => (order.forecast?.onTime === undefined || isLate(order)
  ? standing(order)
  : `${standing(order)}, ${chance(order.forecast.onTime)} on time`);

/** The worst first. @param {PlanOrder} a @param {PlanOrder} b */
export const byRisk = (a, b) => Number(b.status === 'incomplete') - Number(a.status === 'incomplete') || b.lateHours - a.lateHours
  || (a.forecast?.onTime ?? 1) - (b.forecast?.onTime ?? 1) || (a.spareHours ?? 0) - (b.spareHours ?? 0) || naturally(a.order, b.order);

/** "45 min", "6.5 h" or "1,366 h", without a sign. @param {number} value */
export function hours(value) {
  const size = Math.abs(value);
  if (size > 0 && size < 1) {
    return `${Math.max(1, Math.round(size * 60))} min`;
  }
  return `${size.toLocaleString('en', { maximumFractionDigits: size < 10 ? 1 : 0 })} h`;
}

/** "6 h later" or "6 h earlier". @param {number} value */
export const shift = value => `${hours(value)} ${value > 0 ? 'later' : 'earlier'}`;

/** "1 task" or "2,700 tasks". @param {number} number @param {string} one @param {string} [many] */
export const count = (number, one, many = `${one}s`) => `${number.toLocaleString('en')} ${number === 1 ? one : many}`;

/** "Pin conflict" for `pin-conflict`. @param {string} code */
export const fromCode = code => code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ');

/** A plan's cause as a sentence. Many begin with an id, which keeps its letter case. @param {string | undefined} cause */
export const sentence = (cause = 'the first plan') =>
  cause.replace(/^(?=(?:shop|order|event|replan|time|taken|unreadable|the|a) )./, first => first.toUpperCase());

/** How an order stands against its due date. @param {PlanOrder} order */
export function standing(order) {
  if (order.status === 'incomplete') {
    return 'not fully planned';
  }
  if (order.lateHours > 0) {
    return `${order.status === 'done' ? 'done, ' : ''}${hours(order.lateHours)} late`;
  }
  if (order.status === 'done') {
    return 'done';
  }
  if (order.spareHours === undefined) {
    return 'no due date';
  }
  return order.spareHours > 0 ? `${hours(order.spareHours)} spare` : 'no time spare';
}

/** "3 moved", "1 new crew" and so on. @param {{ kind: string }[]} changes */
export function tally(changes) {
  return ['added', 'removed', 'moved', 'crew-changed'].flatMap((kind) => {
    const number = changes.filter(change => change.kind === kind).length;
    return number ? [kind === 'crew-changed' ? count(number, 'new crew') : count(number, kind, kind)] : [];
  });
}

/** @param {unknown} error */
export const messageOf = error => (error instanceof Error ? error.message : String(error));

import { because, labelled } from '../common/words.js';
import { hours, say, sayIfKnown } from '../language/language.js';
import { Dates } from '../language/dates.js';

/** Words a plan's facts for the floor, with names and in the reader's language. */
export class Wording {
  /** @param {PlanView} view @param {number} now @param {number} [day] The day whose times need no date, if not today. */
  constructor(view, now, day = view.time.midnight(now)) {
    this.view = view;
    this.now = now;
    this.dates = new Dates(view.time, day);
  }

  /** @param {string[]} workers */
  workers(workers) {
    return workers.map(worker => this.view.names.worker(worker)).join(say('comma'));
  }

  /** The floor knows an order by the number on its papers, so that stays beside its name. @param {string} order */
  order(order) {
    return [order, this.orderName(order)].filter(Boolean).join(' ');
  }

  /** @param {string} order */
  orderName(order) {
    const name = this.view.orders.get(order)?.name?.trim();
    return name === order ? undefined : name;
  }

  /** @param {{ order: string, task: string }} ids */
  task(ids) {
    return `${ids.order} ${this.view.names.task(ids)}`;
  }

  /** @param {Span} absence As it was reported. */
  absence(absence) {
    const from = absence.from > this.now ? absence.from : undefined;
    if (absence.until === Infinity) {
      return from ? say('awayOpenFrom', { time: this.dates.near(from) }) : say('awayOpen');
    }
    return say('awayPeriod', { period: this.dates.period({ from, until: absence.until }) });
  }

  /** @param {{ missing: string[] }} standstill */
  standstill({ missing }) {
    return missing.length ? say('standsStillFor', { names: this.workers(missing) }) : say('standsStillDown');
  }

  /** The plan assumes that someone who is away until further notice is back soon, which nobody should count on. @param {Crew} turn */
  unsure({ workers, from, until }) {
    const away = workers.filter(worker => this.view.attendance.away(worker).some(span => span.until === Infinity && span.from < until));
    return away.length > 0 && until > Math.max(from, this.now) && say('countsOn', { names: this.workers(away) });
  }

  /** Nothing for one who was in the crew before. @param {Turn} turn @param {string} worker */
  takesOver({ previous, workers }, worker) {
    return previous && !previous.workers.includes(worker) && say('takesOver', { names: this.#without(previous, workers) });
  }

  /** Nothing for one who stays on in the next crew. @param {Turn} turn @param {string} worker */
  handsOver({ next, workers }, worker) {
    return next && !next.workers.includes(worker)
      && say('handsOver', { names: this.#without(next, workers), time: this.dates.near(next.from) });
  }

  /** Why a planned task starts no sooner. @param {Task} task @param {string} [reader] Who need not be told that it waits for them. */
  wait(task, reader) {
    const { waitsFor } = task;
    if (!waitsFor || task.status !== 'planned' || (waitsFor.kind === 'crew' && waitsFor.resource === reader)) {
      return undefined;
    }
    const { kind, order = task.order, resource, team, skill, reason } = waitsFor;
    const other = waitsFor.task === undefined ? '' : this.task({ order, task: waitsFor.task });
    const key = kind === 'shift' ? (resource ? 'overtime' : team ? 'team' : kind) : kind;
    const isWorker = kind === 'crew' || kind === 'shift';
    const text = sayIfKnown(`wait.${key}`, { task: other, team, resource: resource && isWorker ? this.workers([resource]) : resource });
    const details = [skill && say('forSkill', { skill }), this.#obstacle(kind, other, waitsFor.until), reason].filter(Boolean);
    return text ? because(text, details.join(say('semicolon'))) : waitsFor.message;
  }

  /** @param {Task} task */
  warnings(task) {
    return [...new Set(task.warnings.map(({ code, message }) => sayIfKnown(`warning.${code}`) ?? message))];
  }

  /** One event in a line. Undefined where too little is known of it. @param {string} type @param {EventDetail} about */
  event(type, { order, task, worker, equipment, extraHours, percentDone, from, until, reason }) {
    const what = order === undefined
      ? equipment ?? (worker && this.workers([worker]))
      : task === undefined ? this.order(order) : this.task({ order, task });
    if (type === 'eto.event.retracted') {
      return what ? labelled(say(type), what) : say(type);
    }
    const verb = sayIfKnown(delayKey(type, extraHours, until), { what: what ?? '' });
    if (verb === undefined || (!what && type !== 'eto.shop.configured' && type !== 'eto.replan.requested')) {
      return undefined;
    }
    const share = percentDone !== undefined && say('percentDone', { percent: Math.round(percentDone) });
    const text = [
      type === 'eto.task.progressed' && share ? `${what} ${share}` : verb,
      extraHours && hours(extraHours),
      this.dates.period({ from: from ? Date.parse(from) : undefined, until: until ? Date.parse(until) : undefined }),
    ].filter(Boolean).join(' ');
    return because(text, reason ?? (type === 'eto.task.paused' && share));
  }

  /** @param {Crew} crew @param {string[]} staying */
  #without({ workers }, staying) {
    const others = workers.filter(worker => !staying.includes(worker));
    return this.workers(others.length ? others : workers);
  }

  /** @param {string} kind @param {string} task The one in the way, if any. @param {string | undefined} until */
  #obstacle(kind, task, until) {
    const time = until && this.dates.near(Date.parse(until));
    if (kind === 'crew') {
      return task ? say('workingOn', { task }) : time && say('absentUntil', { time });
    }
    if (kind === 'equipment' || kind === 'floor-space') {
      return task ? say('busyWith', { task }) : time && say('downUntil', { time });
    }
    // For these, the time is the task's own start, which stands beside it.
    return kind === 'pin' || kind === 'shift' || kind === 'frozen' ? undefined : time && say('until', { time });
  }
}

/**
 * A delay may also shorten a task, or only say how long it still needs.
 * @param {string} type
 * @param {number} [extraHours]
 * @param {string} [until]
 */
function delayKey(type, extraHours = 0, until) {
  if (type !== 'eto.task.delayed' || extraHours > 0) {
    return type;
  }
  return extraHours < 0 ? 'shortened' : until ? type : 'reestimated';
}

import { say } from '../language/language.js';
import { Attendance, workersOf } from './crews.js';
import { Names } from './names.js';
import { ShopTime } from './shop-time.js';
import { dotted, listed } from './words.js';

/** Ids are any text, so no separator would be safe. @param {{ order?: string, task?: string }} ids */
export const keyOf = ids => JSON.stringify([ids.order, ids.task]);

/** @param {string[]} a @param {string[]} b */
export const sameCrew = (a, b) => a.length === b.length && a.every(worker => b.includes(worker));

/** @template T @param {T[]} items @param {(item: T) => string[]} keysOf @returns {Map<string, T[]>} */
export function groupBy(items, keysOf) {
  const groups = new Map();
  for (const item of items) {
    for (const key of keysOf(item)) {
      (groups.get(key) ?? groups.set(key, []).get(key)).push(item);
    }
  }
  return groups;
}

/** A plan, indexed for the pages. */
export class PlanView {
  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    this.title = plan.name ?? plan.shop;
    this.time = ShopTime.of(plan.timeZone);
    this.names = new Names(plan);
    this.attendance = new Attendance(plan, this.time);
    this.asOf = Date.parse(plan.asOf);
    this.end = Date.parse(plan.end);
    this.orders = new Map(plan.orders.map(order => [order.order, order]));
    this.workers = new Map(plan.workers.map(worker => [worker.worker, worker]));

    const critical = new Set(plan.orders.flatMap(order => order.chain ?? []).map(keyOf));
    const warnings = groupBy(plan.warnings, warning => [keyOf(warning)]);
    const changes = new Map(plan.changes.filter(change => change.previousStart ?? change.previousWorkers).map(c => [keyOf(c), c]));

    /** By start. @type {Task[]} */
    this.tasks = plan.tasks.map((task) => {
      const key = keyOf(task);
      const due = this.orders.get(task.order)?.due;
      return {
        ...task,
        key,
        title: this.names.task(task),
        from: Date.parse(task.start),
        until: Date.parse(task.end),
        critical: critical.has(key),
        late: task.status !== 'done' && due !== undefined && Date.parse(task.end) > Date.parse(due),
        warnings: warnings.get(key) ?? [],
        lag: task.links && lastLag(task.links),
        previous: previousPlace(task, changes.get(key)),
      };
    }).sort((a, b) => a.from - b.from || a.until - b.until);
    this.byKey = new Map(this.tasks.map(task => [task.key, task]));

    /** Those with a type, a lag or another order. @type {TaskLink[]} */
    this.links = this.tasks.flatMap(later => later.links?.flatMap((link) => {
      const earlier = this.find({ order: link.order ?? later.order, task: link.task });
      return earlier ? [{ earlier, later, from: Date.parse(link.from), to: holdsStart(link) ? later.from : later.until }] : [];
    }) ?? []);
  }

  /** @param {{ order?: string, task?: string } | undefined} ids */
  find(ids) {
    return ids && this.byKey.get(keyOf(ids));
  }

  /** "Tue 5 Jan 14:00". @param {string | number} instant */
  when(instant) {
    return this.time.full(new Date(instant).getTime(), this.asOf);
  }

  /** "Tue 5 Jan". @param {string | number} instant */
  day(instant) {
    return this.time.day(new Date(instant).getTime(), this.asOf);
  }

  /** "Tue 5 Jan 14:00 to Wed 6 Jan 09:00". @param {Span} span */
  period({ from, until }) {
    return say('fromTo', { from: this.when(from), until: until === Infinity ? say('furtherNotice') : this.when(until) });
  }

  /** @param {string} worker */
  workerName(worker) {
    return this.names.worker(worker);
  }

  /** "senior · late · weld". @param {string} worker */
  workerNote(worker) {
    const { grade, calendar, skills = [] } = this.workers.get(worker) ?? {};
    return dotted([grade, calendar, listed(skills)]);
  }

  /** "T-7 · 660 MW": planners know an order by its id. @param {string} order */
  orderName(order) {
    return dotted([order, this.orders.get(order)?.name]);
  }

  /** @param {TaskIds} task Its own name serves where the plan has none. */
  taskName(task) {
    const label = this.names.task(task);
    return label === task.task ? task.name ?? label : label;
  }

  /** "T-7 Lower the rotor". @param {TaskIds} task */
  fullName(task) {
    return `${task.order} ${this.taskName(task)}`;
  }

  /** @param {string[]} workers */
  crew(workers) {
    return workers.length ? listed(workers.map(worker => this.workerName(worker))) : say('noCrew');
  }

  /** The critical chain that a task is on; its own order's, if it is on several. @param {Task} task @returns {Task[]} */
  chainThrough(task) {
    const through = this.plan.orders.filter(order => order.chain?.some(link => link.order === task.order && link.task === task.task));
    const order = through.find(candidate => candidate.order === task.order) ?? through[0];
    return order?.chain?.flatMap(link => this.find(link) ?? []) ?? [];
  }
}

/** @param {PlanLink} link */
const holdsStart = link => !link.type?.endsWith('finish');

/** @param {PlanLink[]} links @returns {Span | undefined} */
function lastLag(links) {
  return links.filter(link => holdsStart(link) && (link.lagHours ?? 0) > 0)
    .map(link => ({ from: Date.parse(link.from), until: Date.parse(link.until) }))
    .sort((a, b) => b.until - a.until).at(0);
}

/** @param {PlanTask} task @param {PlanChange | undefined} change */
function previousPlace(task, change) {
  if (!change || task.status === 'done') {
    return undefined;
  }
  const from = Date.parse(change.previousStart ?? task.start);
  const until = Date.parse(change.previousEnd ?? task.end);
  const workers = change.previousWorkers ?? workersOf(task);
  const same = from === Date.parse(task.start) && until === Date.parse(task.end) && sameCrew(workers, workersOf(task));
  return same ? undefined : { from, until, workers };
}

// Chinese names sort by pinyin; other scripts sort as in any other language.
const collator = new Intl.Collator('zh', { numeric: true });

/** Sorts T2 before T10. Different texts never tie, so the order is the same in every plan. @param {string} a @param {string} b */
export const naturally = (a, b) => collator.compare(a, b) || Number(a > b) - Number(a < b);

/** What to call a plan's workers, orders and tasks: the name or, without one, the id. Two with one name each get their id after it. */
export class Names {
  #workers;
  #orders;
  /** By order. @type {Map<string, Map<string, string>>} */
  #tasks = new Map();

  /** @param {Pick<Plan, 'workers' | 'orders' | 'tasks' | 'unplanned'>} plan */
  constructor(plan) {
    this.#workers = labels(plan.workers.map(({ worker, name }) => [worker, name]));
    this.#orders = labels(plan.orders.map(({ order, name }) => [order, name]));
    /** @type {Map<string, [string, string | undefined][]>} */
    const tasks = new Map();
    /** @type {{ order: string, task: string, name?: string }[]} */
    const rows = [...plan.tasks, ...plan.unplanned];
    for (const { order, task, name } of rows) {
      (tasks.get(order) ?? tasks.set(order, []).get(order))?.push([task, name]);
    }
    tasks.forEach((named, order) => this.#tasks.set(order, labels(named)));
  }

  /** "Li Wei", or "Li Wei (j7)". @param {string} id */
  worker(id) {
    return this.#workers.get(id) ?? id;
  }

  /** "Feed pump", or "Feed pump (P-2)". @param {string} id */
  order(id) {
    return this.#orders.get(id) ?? id;
  }

  /** Told apart within its order. @param {{ order: string, task: string }} ids */
  task({ order, task }) {
    return this.#tasks.get(order)?.get(task) ?? task;
  }

  /** Workers' ids, in the order of their labels. @param {Iterable<string>} ids */
  sortWorkers(ids) {
    return [...ids].sort((a, b) => naturally(this.worker(a), this.worker(b)));
  }
}

/** @param {[id: string, name: string | undefined][]} named @returns {Map<string, string>} */
function labels(named) {
  const plain = named.map(([id, name]) => ({ id, label: name?.trim() || id }));
  /** @type {Map<string, number>} */
  const uses = new Map();
  plain.forEach(({ label }) => uses.set(asRead(label), (uses.get(asRead(label)) ?? 0) + 1));
  return new Map(plain.map(({ id, label }) => [id, label !== id && uses.get(asRead(label)) !== 1 ? `${label} (${id})` : label]));
}

/** A reader does not tell names apart by letter case or spacing. @param {string} label */
const asRead = label => label.normalize('NFKC').replace(/\s+/g, '').toLowerCase();

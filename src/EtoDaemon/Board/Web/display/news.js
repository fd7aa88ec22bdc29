import { request, shopUrl } from '../common/api.js';
import { workersOf } from '../common/crews.js';
import { signal } from '../common/html.js';
import { keyOf, sameCrew } from '../common/plan-view.js';

/**
 * @typedef {object} Story One cause and all that came of it: a repaired plan together with the optimised one that followed.
 * @property {number} at
 * @property {PlanCause | undefined} cause
 * @property {boolean} searched Whether its first plan came from a search.
 * @property {boolean} routine Whether it is only about time passing and work starting, advancing and ending.
 * @property {boolean} first Whether there was no plan before it to differ from.
 * @property {boolean} open Whether an optimised plan may still follow.
 * @property {Set<string>} events
 * @property {Map<string, PlanChange>} changes Against the plan before the story.
 */

const ROUTINE = ['eto.task.started', 'eto.task.progressed', 'eto.task.completed'];
const MOST_STORIES = 30;
const MOST_FETCHED = 4;

/** What changed lately. It outlasts the plans that it came from, which can follow each other within a second. */
export class News {
  /** Newest first. */
  stories = signal(/** @type {Story[]} */ ([]));
  #version = 0;
  #added = 0;
  #queue = Promise.resolve();
  #mostFetched;

  /** A phone pass opens only the live plan. */
  constructor({ fetchesMissed = true } = {}) {
    this.#mostFetched = fetchesMissed ? MOST_FETCHED : 0;
  }

  /** Also fetches the few plans before it that this page missed. @param {Plan} plan */
  add(plan) {
    const turn = ++this.#added;
    this.#queue = this.#queue.then(async () => {
      if (plan.version <= this.#version) {
        this.stories.value = [];
        this.#version = 0;
      }
      // With more plans already in the queue, fetching would put a slow screen further behind.
      const first = Math.max(this.#version + 1, plan.version - (turn === this.#added ? this.#mostFetched : 0));
      const missed = await Promise.all(Array.from({ length: plan.version - first }, (_, index) =>
        request(shopUrl(plan.shop, `plans/${first + index}`), { signal: AbortSignal.timeout(10_000) }).catch(() => undefined)));
      [...missed.filter(Boolean), plan].forEach(each => this.#tell(each));
      this.#version = plan.version;
    });
    return this.#queue;
  }

  /** @param {Plan} plan */
  #tell(plan) {
    const events = plan.cause?.events ?? [];
    const ids = events.map(event => JSON.stringify([event.source, event.id]));
    const [last, ...older] = this.stories.value;
    if (plan.stage === 'optimised' && last?.open && ids.every(id => last.events.has(id))) {
      this.stories.value = [{ ...last, open: false, changes: merged(last.changes, plan) }, ...older];
      return;
    }
    this.stories.value = [{
      at: Date.parse(plan.asOf),
      cause: plan.cause,
      searched: plan.stage === 'optimised',
      routine: events.every(event => ROUTINE.includes(event.type)),
      first: plan.version === 1,
      open: plan.stage === 'repaired',
      events: new Set(ids),
      changes: new Map(plan.changes.map(change => [keyOf(change), change])),
    }, ...this.stories.value].slice(0, MOST_STORIES);
  }
}

/**
 * Adds a plan's changes to earlier ones. What was moved and then moved back is no change.
 * @param {Story['changes']} before @param {Plan} plan
 */
function merged(before, plan) {
  const changes = new Map(before);
  const crews = new Map(plan.tasks.map(task => [keyOf(task), workersOf(task)]));
  for (const change of plan.changes) {
    const key = keyOf(change);
    const earlier = changes.get(key);
    if (!earlier || change.kind === 'order-incomplete' || change.kind === 'order-plannable') {
      changes.set(key, change);
    } else if (['order-earlier', 'order-later', 'moved', 'crew-changed'].includes(earlier.kind)) {
      const net = { ...change, ...earlier, hours: Math.round(((earlier.hours ?? 0) + (change.hours ?? 0)) * 60) / 60 };
      const newCrew = net.previousWorkers !== undefined && !sameCrew(net.previousWorkers, crews.get(key) ?? []);
      if (net.hours === 0 && !newCrew) {
        changes.delete(key);
      } else if (net.task === undefined) {
        changes.set(key, { ...net, kind: net.hours > 0 ? 'order-later' : 'order-earlier' });
      } else {
        changes.set(key, { ...net, kind: newCrew ? 'crew-changed' : 'moved' });
      }
    }
  }
  return changes;
}

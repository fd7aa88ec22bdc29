import { post, request, shopUrl } from './api.js';

/** @typedef {{ id: string, status: string, reason?: string, warnings: string[] }} Outcome */

const POLL = 1000;
const MOST_LISTED = 1000;
// Room for what others have sent from the same source since.
const OTHERS = 50;

/** Events with equal times apply in order of id, so ids sort by creation. @param {string} prefix */
export const newEventId = prefix => `${prefix}-${Date.now()}-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;

/** In one request, so that all are stored or none. @param {ShopEvent[]} events @param {AbortSignal} [signal] */
export async function sendEvents(events, signal) {
  /** @type {Outcome[]} */
  const replies = (await post('/api/events?wait=true', events, signal)).events;
  // A repeat had its outcome when it was first sent.
  return replies.some(({ status }) => status === 'repeat') ? lookUp(events, replies) : replies;
}

/**
 * A busy daemon answers before it has planned. This waits until it has.
 * @param {ShopEvent[]} events
 * @param {Outcome[]} outcomes
 * @param {() => boolean} isWanted
 */
export async function settled(events, outcomes, isWanted) {
  let latest = outcomes;
  while (latest.some(({ status }) => status === 'stored') && isWanted()) {
    await new Promise(resolve => setTimeout(resolve, POLL));
    latest = await lookUp(events, latest).catch(() => latest);
  }
  return latest;
}

/** @param {ShopEvent[]} events @param {Outcome[]} known */
async function lookUp([{ subject, source, id }, ...others], known) {
  const query = new URLSearchParams(others.length ? { source, limit: `${Math.min(MOST_LISTED, known.length + OTHERS)}` } : { source, id });
  /** @type {Outcome[]} */
  const stored = await request(shopUrl(subject, `events?${query}`));
  return known.map(outcome => stored.find(each => each.id === outcome.id) ?? outcome);
}

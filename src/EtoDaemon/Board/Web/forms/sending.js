import { post, request, shopUrl } from '../common/api.js';
import { eventsOfAll, renewIds, SOURCE } from './drafts.js';

/** @typedef {{ id: string, status: string, reason?: string, warnings: string[] }} Outcome */

/**
 * Sends drafts in one request, so that all are stored or none. Throws where the shop took none, so that a form keeps its input.
 * @param {string} shop
 * @param {Draft[]} drafts
 */
export async function sendDrafts(shop, drafts) {
  await Promise.all(drafts.map(draft => draft.confirm?.()));
  const events = eventsOfAll(shop, drafts);
  /** @type {Outcome[]} */
  const replies = (await post('/api/events?wait=true', events)).events;
  /** A repeat had its outcome when it was first sent. @type {Outcome[]} */
  const stored = replies.some(({ status }) => status === 'repeat')
    ? await request(shopUrl(shop, `events?source=${SOURCE}&limit=${Math.min(1000, events.length + 50)}`))
    : [];
  const outcomes = replies.map(reply => stored.find(({ id }) => id === reply.id) ?? reply);
  if (outcomes.every(({ status }) => status === 'rejected')) {
    drafts.forEach(renewIds);
    throw new Error(`Rejected: ${[...new Set(outcomes.map(({ reason }) => reason))].join(' ')}`);
  }
  return { events, outcomes };
}

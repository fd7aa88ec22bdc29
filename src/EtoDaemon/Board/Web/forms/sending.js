import { sendEvents } from '../common/events.js';
import { labelled } from '../common/words.js';
import { say } from '../language/language.js';
import { eventsOfAll, renewIds } from './drafts.js';

/** Throws where the shop took none, so that a form keeps its input. @param {string} shop @param {Draft[]} drafts */
export async function sendDrafts(shop, drafts) {
  await Promise.all(drafts.map(draft => draft.confirm?.()));
  const events = eventsOfAll(shop, drafts);
  const outcomes = await sendEvents(events);
  if (outcomes.every(({ status }) => status === 'rejected')) {
    drafts.forEach(renewIds);
    refuseIfRejected(outcomes);
  }
  return { events, outcomes };
}

/** @param {{ status: string, reason?: string }[]} outcomes */
export function refuseIfRejected(outcomes) {
  const reasons = new Set(outcomes.filter(({ status }) => status === 'rejected').map(({ reason }) => reason));
  if (reasons.size) {
    throw new Error(labelled(say('verdict.rejected'), [...reasons].join(' ')));
  }
}

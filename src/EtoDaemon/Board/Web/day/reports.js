import { request, shopUrl } from '../common/api.js';
import { newEventId, sendEvents, settled } from '../common/events.js';

const SOURCE = 'eto-day-list';
const RETRACTED = 'eto.event.retracted';
const MOST_LISTED = 100;
// A foreman stands waiting, and can safely try again.
const PATIENCE = 20_000;

/**
 * @typedef {{ id: string, type: string, data: Record<string, any> }} Report
 * @typedef {Report & { status: string, reason?: string }} Outcome
 * @typedef {Outcome & { at: number, undone: boolean }} PastReport
 */

/**
 * Sends a foreman's reports as ordinary events. They carry no time, so they count from the shop's now, whatever the tablet's clock says.
 */
export class Reports {
  #shop;
  /**
   * A report that got no answer keeps its id, so that it counts once when it is tried again.
   * @type {{ content: string, id: string } | undefined}
   */
  #unanswered;

  /** @param {string} shop */
  constructor(shop) {
    this.#shop = shop;
  }

  /** @param {string} type @param {Report['data']} data @returns {Promise<Outcome>} */
  async send(type, data) {
    const content = JSON.stringify([type, data]);
    const id = this.#unanswered?.content === content ? this.#unanswered.id : newEventId('day');
    this.#unanswered = { content, id };
    const [{ status, reason }] = await sendEvents([this.#eventOf({ id, type, data })], AbortSignal.timeout(PATIENCE));
    this.#unanswered = undefined;
    return { id, type, data, status, reason };
  }

  /** What becomes of a report that was not yet planned. @param {Outcome} outcome @param {() => boolean} isWanted */
  async settled(outcome, isWanted) {
    const [{ status, reason }] = await settled([this.#eventOf(outcome)], [{ ...outcome, warnings: [] }], isWanted);
    return { ...outcome, status, reason };
  }

  /** @param {Report} report */
  undo(report) {
    return this.send(RETRACTED, { id: report.id });
  }

  /** From any tablet, newest first. @returns {Promise<PastReport[]>} */
  async latest() {
    /** @type {{ id: string, type: string, time?: string, receivedAt: string, status: string, reason?: string, body: string }[]} */
    const events = await request(shopUrl(this.#shop, `events?source=${SOURCE}&limit=${MOST_LISTED}`));
    return events.filter(({ type, status }) => type !== RETRACTED && status !== 'rejected').map(({ id, type, status, ...event }) => ({
      id,
      type,
      status,
      data: JSON.parse(event.body).data,
      at: Date.parse(event.time ?? event.receivedAt),
      undone: event.reason?.startsWith('Retracted by') ?? false,
    }));
  }

  /** @param {Report} report */
  #eventOf({ id, type, data }) {
    return { specversion: '1.0', source: SOURCE, id, type, subject: this.#shop, data };
  }
}

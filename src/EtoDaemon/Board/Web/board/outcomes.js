import { request, shopUrl } from '../common/api.js';
import { settled } from '../common/events.js';
import { button, html, mark, signal } from '../common/html.js';
import { keyOf } from '../common/plan-view.js';
import { because, labelled, messageOf } from '../common/words.js';
import { retraction } from '../forms/drafts.js';
import { sendDrafts } from '../forms/sending.js';
import { say } from '../language/language.js';

/** @typedef {'rejected' | 'waiting' | 'stored' | 'troubled' | 'noted' | 'applied'} Verdict */
/** @typedef {{ verdict: Verdict, heading: string, label: string, remarks: string[], undo?: Draft }} Notice */

const SHOWN_WHEN_APPLIED = 15_000;
const MOST_SHOWN = 4;
const MOST_PROBLEMS = 5;

/** Sends a planner's reports as ordinary events, and keeps what became of them. */
export class Outcomes {
  /** By a number of their own, oldest first. */
  notices = signal(/** @type {Map<number, Notice>} */ (new Map()));
  #made = 0;
  #live;
  #onSent;

  /** @param {import('../common/live-plan.js').LivePlan} live @param {() => void} onSent */
  constructor(live, onSent) {
    this.#live = live;
    this.#onSent = onSent;
  }

  /** @param {Draft[]} drafts */
  async send(drafts) {
    const before = this.#live.view;
    const { events, outcomes } = await sendDrafts(this.#live.shop, drafts).finally(this.#onSent);
    const label = drafts.map(draft => draft.label).join(say('semicolon'));
    const number = this.#tell(await noticeOf(label, events, outcomes, before));
    if (outcomes.some(({ status }) => status === 'stored')) {
      // One that was closed meanwhile comes back only with bad news.
      settled(events, outcomes, () => true).then(async (final) => {
        const notice = await noticeOf(label, events, final, before);
        this.#onSent();
        return (this.notices.value.has(number) || notice.verdict !== 'applied') && this.#tell(notice, number);
      });
    }
  }

  /** For a button, which has no form to show a failure in. @param {Draft} draft */
  sendOrTell(draft) {
    this.send([draft]).catch(error => this.tellFailure(error));
  }

  /** @param {unknown} error */
  tellFailure(error) {
    this.#tell({ verdict: 'rejected', heading: say('verdict.failed'), label: messageOf(error), remarks: [] });
  }

  /** @param {number} number */
  close(number) {
    this.notices.value = new Map([...this.notices.value].filter(([each]) => each !== number));
  }

  /** Only good news goes away by itself. @param {Notice} notice */
  #tell(notice, number = ++this.#made) {
    this.notices.value = new Map([...new Map(this.notices.value).set(number, notice)].slice(-MOST_SHOWN));
    if (notice.verdict === 'applied') {
      setTimeout(() => document.querySelector('#outcomes li:is(:hover, :focus-within)') || this.close(number), SHOWN_WHEN_APPLIED);
    }
    return number;
  }
}

/**
 * @param {string} label
 * @param {ShopEvent[]} events
 * @param {import('../common/events.js').Outcome[]} outcomes
 * @param {PlanView | undefined} before
 * @returns {Promise<Notice>}
 */
async function noticeOf(label, events, outcomes, before) {
  const worst = /** @type {const} */ (['rejected', 'waiting', 'stored']).find(each => outcomes.some(({ status }) => status === each));
  const concerned = outcomes.filter(({ status }) => status === (worst ?? 'applied'));
  const problems = !worst && before ? await newProblems(before, events) : [];
  const verdict = worst ?? (problems.length ? 'troubled' : 'applied');
  const reasons = [...concerned.flatMap(({ reason }) => reason ?? []), ...outcomes.flatMap(({ warnings }) => warnings)];
  const undoable = events.filter((event, index) => outcomes[index]?.status !== 'rejected' && event.type !== 'eto.event.retracted');
  return {
    verdict: verdict === 'applied' && reasons.length ? 'noted' : verdict,
    heading: because(say(`verdict.${verdict}`),
      worst && concerned.length < events.length && say('partOf', { part: concerned.length, whole: events.length })),
    label,
    remarks: [...new Set([...problems, ...reasons])],
    undo: undoable.length ? retraction(labelled(say('undone'), label), undoable) : undefined,
  };
}

/**
 * What the plan cannot do since some events were applied, although the shop took them.
 * @param {PlanView} before @param {ShopEvent[]} events
 */
async function newProblems(before, events) {
  const plan = await request(shopUrl(before.plan.shop, 'plan')).catch(() => undefined);
  if (!plan) {
    return [];
  }
  /** @param {string} type */
  const named = type => events.filter(event => event.type === type).map(({ data }) => /** @type {TaskIds} */ (data));
  /** @param {Plan} plan */
  const problemsOf = ({ unplanned, warnings }) => [
    ...unplanned.map(({ order, task, reason }) => ({ order, task, key: `unplanned ${keyOf({ order, task })}`, text: reason })),
    ...warnings.filter(({ code }) => code === 'pin-conflict')
      .map(({ order = '', task = '', message }) => ({ order, task, key: `pin ${keyOf({ order, task })}`, text: message })),
  ];
  const known = new Set(problemsOf(before.plan).map(({ key }) => key));
  // What was pinned or edited just now was meant to work, even if it did not before.
  const touched = new Set([...named('eto.task.pinned'), ...named('eto.task.changed')].map(keyOf));
  const held = new Set(named('eto.order.held').map(({ order }) => order));
  const fresh = problemsOf(plan).filter(problem => (!known.has(problem.key) || touched.has(keyOf(problem))) && !held.has(problem.order));
  return [
    ...fresh.slice(0, MOST_PROBLEMS).map(problem => labelled(before.fullName(problem), problem.text)),
    ...fresh.length > MOST_PROBLEMS ? [say('andMore', { count: fresh.length - MOST_PROBLEMS })] : [],
  ];
}

/** @param {{ outcomes: Outcomes }} props */
export function OutcomeList({ outcomes }) {
  /** @param {number} number @param {Draft} undo */
  function takeBack(number, undo) {
    outcomes.close(number);
    outcomes.sendOrTell(undo);
  }
  return html`
    <ul id="outcomes" class="outcomes" aria-live="polite" aria-label=${say('outcomes')}>
      ${[...outcomes.notices.value].map(([number, { verdict, heading, label, remarks, undo }]) => html`
        <li key=${number} class=${verdict}>
          <div>
            <p><strong>${mark(verdict === 'applied' ? 'done' : 'warning')}${labelled(heading, '')}</strong>${label}</p>
            ${remarks.map(remark => html`<p>${remark}</p>`)}
          </div>
          ${undo && button(say('undo'), () => takeBack(number, undo))}
          ${button(say('close'), () => outcomes.close(number))}
        </li>`)}
    </ul>`;
}

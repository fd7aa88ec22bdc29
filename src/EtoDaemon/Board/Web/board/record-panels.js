import { button, failure, html, note, spread } from '../common/html.js';
import { dotted, labelled, sentence } from '../common/words.js';
import { retraction, SOURCE } from '../forms/drafts.js';
import { hours, say, sayIfKnown } from '../language/language.js';
import { list, none, section } from '../panels/parts.js';
import { PAGE } from './records.js';

/** @typedef {import('./records.js').EventEntry} EventEntry */

const MOST_WARNINGS = 3;

/** What it means for a planner when the newest plan did not go out as it should. @param {import('./records.js').Records} records */
export function deliveryFailure(records) {
  const [newest] = records.plans.value;
  const why = sayIfKnown(`delivery.${newest?.delivery}`) ?? (records.waitsForBroker ? say('records.pending') : undefined);
  return why ? { title: say('records.undelivered', { version: newest.version }), why } : undefined;
}

/** @param {Store} store @param {PlanView} view */
export function planList(store, view) {
  const { records } = store;
  return html`
    ${failure(records.failure.value)}
    <ul class="history">
      ${records.plans.value.map(({ version, cause, stage, asOf, makespanHours, lateHours, delivery }) => html`
        <li key=${version}>
          <button type="button" aria-current=${version === view.plan.version} onClick=${() => store.showEarlier(version)}>
            <span>${sentence(cause)}</span>
            <span class="note">${dotted([
              say('header.plan', { version, stage: say(`stage.${stage}`), time: view.when(asOf) }),
              say('toGo', { time: hours(makespanHours) }),
              lateHours > 0 && say('late', { time: hours(lateHours) }),
              sayIfKnown(`delivery.${delivery}`),
            ])}</span>
          </button>
        </li>`)}
    </ul>
    ${records.hasOlderPlans && button(say('records.older'), () => records.loadOlderPlans(), 'link')}`;
}

/** The events that wait, were rejected or had no effect. @param {Store} store @param {PlanView} view */
export function eventProblems(store, view) {
  const { waiting, ineffective, stray, ...events } = store.records.events.value;
  // Whoever filled in a form was told at once, and History has it too.
  const rejected = events.rejected.filter(({ source }) => source !== SOURCE);
  const takesBack = !store.whatIf.value;
  /** @param {TextKey} title @param {EventEntry[]} some @param {boolean} canTakeBack */
  const eventSection = (title, some, canTakeBack) => section(say(title),
    list(some, event => eventItem(store, view, event, canTakeBack)) || none(),
    some.length >= PAGE && note(say('records.latest', { count: PAGE })));
  return {
    count: waiting.length + rejected.length + ineffective.length,
    draw: () => [
      failure(store.records.failure.value),
      eventSection('records.waiting', waiting, takesBack),
      eventSection('records.rejected', rejected, false),
      ineffective.length > 0 && eventSection('records.ineffective', ineffective, takesBack),
      stray.length > 0 && eventSection('records.stray', stray, false),
    ],
  };
}

/** @param {Store} store @param {PlanView} view @param {EventEntry} event @param {boolean} canTakeBack */
function eventItem(store, view, event, canTakeBack) {
  const { id, source, reason, time, receivedAt } = event;
  const title = titleOf(view, event);
  return [
    spread(html`<strong>${title}</strong>`, canTakeBack && id && button(say('do.takeBack'),
      () => store.outcomes.sendOrTell(retraction(labelled(say('undone'), title), [{ source, id }])), 'link')),
    html`<p>${reason}</p>`,
    event.warnings.filter(warning => !reason?.includes(warning)).slice(0, MOST_WARNINGS).map(note),
    note(dotted([
      time ? view.when(time) : say('records.received', { time: view.when(receivedAt) }),
      source && say('history.from', { source }),
      id && labelled(say('id'), id),
    ])),
  ];
}

/** "T-7 Lower the rotor started", as far as the event can be read. @param {PlanView} view @param {EventEntry} event */
function titleOf(view, { type = '', body = '' }) {
  let what = '…';
  try {
    const { order, task, worker, equipment } = JSON.parse(body).data;
    what = [order, task && view.taskName({ order, task }), worker && view.workerName(worker), equipment]
      .filter(name => typeof name === 'string' || typeof name === 'number').join(' ') || what;
  } catch {
    // Its type may still be known.
  }
  return (type.startsWith('eto.') && sayIfKnown(type, { what })) || say('records.unreadable');
}

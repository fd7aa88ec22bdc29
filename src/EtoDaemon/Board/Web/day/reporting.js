import { button, classes, html, mark, spread, useLayoutEffect, useRef } from '../common/html.js';
import { labelled } from '../common/words.js';
import { percent, say } from '../language/language.js';
import { addressWith } from '../language/links.js';

/** @typedef {import('./store.js').DayStore} DayStore */

const PERCENTS = [10, 20, 30, 40, 50, 60, 70, 80, 90];

/** Done is never where Start was. @param {DayStore} store @param {Task} task @param {string[]} crew The one shown, which a start names. */
export function reportButtons(store, task, crew) {
  const name = store.words.task(task);
  /** @param {'start' | 'progress' | 'done'} key @param {() => void} onClick */
  const action = (key, onClick) =>
    html`<button key=${key} type="button" class=${key} aria-label=${labelled(say(key), name)} onClick=${onClick}>${say(key)}</button>`;
  return task.status === 'planned'
    ? [action('start', () => start(store, task, crew))]
    : [action('progress', () => askProgress(store, task)), action('done', () => store.report('eto.task.completed', task))];
}

/**
 * A start counts from now, so it is asked about where its crew is not at work now.
 * @param {DayStore} store @param {Task} task @param {string[]} crew
 */
function start(store, task, crew) {
  const { words } = store;
  const { view, now } = words;
  const send = () => store.report('eto.task.started', task, { mode: task.mode, workers: crew.length ? crew : undefined });
  const absent = crew.filter(worker => !view.attendance.expected(worker, { from: now, until: now + 1 }).length);
  if (absent.length) {
    store.dialog.value = {
      title: words.task(task),
      content: html`
        <div class="ask">
          <p>${say('start.notThere', { names: words.workers(absent) })}</p>
          ${button(say('start.anyway'), send)}
        </div>`,
    };
  } else {
    send();
  }
}

/** @param {DayStore} store @param {Task} task */
function askProgress(store, task) {
  const choices = PERCENTS.map(percentDone =>
    button(percent(percentDone / 100), () => store.report('eto.task.progressed', task, { percentDone })));
  store.dialog.value = { title: store.words.task(task), content: html`<p>${say('howFar')}</p><div class="percents">${choices}</div>` };
}

/** The daemon moves a token from the address into a cookie. @param {DayStore} store */
function askToken(store) {
  /** @param {SubmitEvent & { currentTarget: HTMLFormElement }} event */
  function submit(event) {
    event.preventDefault();
    location.assign(addressWith({ token: `${new FormData(event.currentTarget).get('token')}`.trim() }));
  }
  store.dialog.value = {
    title: say('token.enter'),
    content: html`
      <form class="ask" onSubmit=${submit}>
        <input type="password" name="token" aria-label=${say('token')} required autofocus />
        <button type="submit">${say('token.use')}</button>
      </form>`,
  };
}

/** The latest reports from any tablet, each with the way to take it back. @param {DayStore} store */
export async function showReports(store) {
  const reports = await store.reports.latest().catch(error => store.tellFailure(error));
  const items = reports?.map(report => html`
    <li>
      <span class="note">${store.words.dates.near(report.at)}</span>
      <p>${store.label(report)}</p>
      ${report.undone ? html`<span class="note">${say('undone')}</span>` : button(say('undo'), () => store.undo(report))}
    </li>`);
  store.dialog.value = items && {
    title: say('reports'),
    content: items.length ? html`<ul class="reports">${items}</ul>` : html`<p>${say('noReports')}</p>`,
  };
}

/** @param {{ store: DayStore }} props */
export function Notice({ store }) {
  const notice = store.notice.value;
  const undo = notice?.undo;
  return html`
    <div id="outcome" role="status">${notice && html`
      <div class=${classes(!notice.isGood && 'trouble')}>
        <p>${mark(notice.isGood ? 'done' : 'warning')}${notice.text}${notice.detail && html`<small lang="en">${notice.detail}</small>`}</p>
        ${undo && button(say('undo'), () => store.undo(undo))}
        ${notice.needsToken && button(say('token.enter'), () => askToken(store))}
        ${button(say('close'), () => (store.notice.value = undefined))}
      </div>`}
    </div>`;
}

/** @param {{ store: DayStore }} props */
export function Question({ store }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const shown = store.dialog.value;
  const close = () => (store.dialog.value = undefined);
  useLayoutEffect(() => (shown ? dialog.current?.showModal() : dialog.current?.close()), [shown]);
  return html`
    <dialog ref=${dialog} aria-labelledby="dialog-title" onClose=${() => dialog.current?.open || close()}>
      ${shown && [spread(html`<h2 id="dialog-title">${shown.title}</h2>`, button(say('close'), close)), html`<div>${shown.content}</div>`]}
    </dialog>`;
}

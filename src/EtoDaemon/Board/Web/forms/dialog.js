import { button, el } from '../common/dom.js';
import { messageOf } from '../common/words.js';
import { FieldError } from './fields.js';

/**
 * @typedef {object} Outlets Where a filled-in form can go. Either may throw, which keeps the form open.
 * @property {(draft: Draft) => Promise<void>} [send] Missing while a what-if is open.
 * @property {(draft: Draft, cancelled: AbortSignal) => Promise<void>} [tryOut] Missing where there is no plan to compare with.
 */

/** Shows a form until it has been sent, tried or cancelled. Live updates never touch it. @param {Form} form @param {Outlets} outlets */
export function openDialog(form, { send, tryOut }) {
  const problem = el('p.callout.error', { role: 'alert' });
  const progress = el('span.note', { role: 'status' });
  const sendButton = send && el('button', { type: 'submit' }, form.verb);
  const tryButton = tryOut && el('button', { type: 'submit' }, send ? 'Try as what-if' : 'Add to what-if');
  const submitters = (form.triesFirst ? [tryButton, sendButton] : [sendButton, tryButton]).flatMap(each => each ?? []);
  submitters[0].classList.add('primary');
  const closed = new AbortController();
  let [busy, touched] = [false, false];
  /** The same input is sent again as the same draft, so that a retry after a lost answer counts once. */
  let last = { text: '', draft: /** @type {Draft | undefined} */ (undefined) };

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    if (busy) {
      return;
    }
    const tries = (event.submitter ?? submitters[0]) === tryButton;
    busy = true;
    problem.textContent = '';
    progress.textContent = tries ? 'Planning…' : 'Sending…';
    try {
      const typed = form.read();
      const text = JSON.stringify(typed);
      const draft = (text === last.text && last.draft) || typed;
      last = { text, draft };
      await (tries ? tryOut?.(draft, closed.signal) : send?.(draft));
      dialog.close();
    } catch (error) {
      problem.textContent = messageOf(error);
      if (error instanceof FieldError) {
        error.point();
      }
    } finally {
      busy = false;
      progress.textContent = '';
    }
  }

  /** @param {Event} event */
  function onInput({ target }) {
    touched = true;
    problem.replaceChildren();
    /** @type {Element} */ (target).removeAttribute('aria-invalid');
  }

  /** In a long form, Enter after one of many fields is not meant to send it. @param {KeyboardEvent} event */
  function onKey(event) {
    if (form.size === 'full' && event.key === 'Enter' && event.target instanceof HTMLInputElement) {
      event.preventDefault();
    }
  }

  const dialog = /** @type {HTMLDialogElement} */ (el('dialog', { class: [form.size], 'aria-labelledby': 'dialog-title' },
    el('form', { onsubmit: submit, oninput: onInput, onkeydown: onKey },
      el('header', null, el('h2', { id: 'dialog-title' }, form.title), form.subtitle && el('p.note', null, form.subtitle)),
      el('div.fields.form-body', null, form.fields),
      el('footer', null, problem, el('div.buttons', null, progress, submitters, button('Cancel', () => dialog.close(), '.quiet'))))));
  dialog.oncancel = (event) => {
    if (event.target === dialog && form.size === 'full' && touched) {
      event.preventDefault();
      problem.textContent = 'What you have typed is not saved yet. Cancel throws it away.';
    }
  };
  dialog.onclose = () => {
    closed.abort();
    dialog.remove();
  };
  document.body.append(dialog);
  dialog.showModal();
}

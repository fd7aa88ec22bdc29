import { button, el } from '../common/dom.js';
import { messageOf } from '../common/words.js';

/**
 * @typedef {object} Outlets Where a filled-in form can go. Either may throw, which keeps the form open.
 * @property {((draft: Draft) => Promise<void>) | undefined} send Missing while a what-if is open.
 * @property {(draft: Draft, cancelled: AbortSignal) => Promise<void>} tryOut
 */

/**
 * @typedef {object} Form
 * @property {string} title
 * @property {string} [subtitle]
 * @property {string} verb
 * @property {Child} fields
 * @property {() => Draft} read Throws what is wrong with the input.
 * @property {boolean} [wide]
 */

/** Shows a form until it has been sent, tried or cancelled. Live updates never touch it. @param {Form} form @param {Outlets} outlets */
export function openDialog(form, { send, tryOut }) {
  const problem = el('p.callout.error', { role: 'alert' });
  const progress = el('span.note', { role: 'status' });
  const tryButton = el(send ? 'button' : 'button.primary', { type: 'submit' }, send ? 'Try as what-if' : 'Add to what-if');
  const closed = new AbortController();
  let busy = false;
  /** The same input is sent again as the same draft, so that a retry after a lost answer counts once. @type {Draft | undefined} */
  let last;

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    if (busy) {
      return;
    }
    /** @type {Outlets['tryOut']} */
    const outlet = send && event.submitter !== tryButton ? send : tryOut;
    busy = true;
    problem.textContent = '';
    progress.textContent = outlet === send ? 'Sending…' : 'Planning…';
    try {
      const draft = form.read();
      last = last && JSON.stringify(last) === JSON.stringify(draft) ? last : draft;
      await outlet(last, closed.signal);
      dialog.close();
    } catch (error) {
      problem.textContent = messageOf(error);
    } finally {
      busy = false;
      progress.textContent = '';
    }
  }

  const dialog = /** @type {HTMLDialogElement} */ (el('dialog', { class: [form.wide && 'wide'], 'aria-labelledby': 'dialog-title' },
    el('form', { onsubmit: submit, oninput: () => problem.replaceChildren() },
      el('header', null, el('h2', { id: 'dialog-title' }, form.title), form.subtitle && el('p.note', null, form.subtitle)),
      form.fields,
      problem,
      el('footer.buttons', null,
        progress,
        send && el('button.primary', { type: 'submit' }, form.verb),
        tryButton,
        button('Cancel', () => dialog.close(), '.quiet')))));
  dialog.onclose = () => {
    closed.abort();
    dialog.remove();
  };
  document.body.append(dialog);
  dialog.showModal();
}

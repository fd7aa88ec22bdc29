import { button, classes, h, html, note, signal, useLayoutEffect, useMemo, useRef, useState } from '../common/html.js';
import { messageOf } from '../common/words.js';
import { say } from '../language/language.js';
import { FieldError } from './fields.js';

/**
 * @typedef {object} Outlets Where a filled-in form can go. Either may throw, which keeps the form open.
 * @property {(draft: Draft) => Promise<void>} [send] Missing while a what-if is open.
 * @property {(draft: Draft, cancelled: AbortSignal) => Promise<void>} [tryOut] Missing where there is no plan to compare with.
 * @property {() => void} [afterwards] Once it has gone and closed.
 */

const opened = signal(/** @type {{ form: FormSpec, outlets: Outlets, key: number } | undefined} */ (undefined));
let dialogsMade = 0;

/** Shows a form until it has been sent, tried or cancelled. Live updates never touch it. @param {FormSpec} form @param {Outlets} outlets */
export function openDialog(form, outlets) {
  opened.value = { form, outlets, key: ++dialogsMade };
}

/** The place of forms in a page. */
export const OpenForm = () => opened.value && h(Dialog, opened.value);

/** @param {{ form: FormSpec, outlets: Outlets }} props */
function Dialog({ form, outlets }) {
  const { send, tryOut, afterwards } = outlets;
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [problem, setProblem] = useState({ text: '', look: 'error' });
  const [progress, setProgress] = useState('');
  const closed = useMemo(() => new AbortController(), []);
  /** The same input is sent again as the same draft, so that a retry after a lost answer counts once. */
  const last = useRef({ text: '', draft: /** @type {Draft | undefined} */ (undefined) });
  const isTouched = useRef(false);
  const ways = (form.triesFirst ? ['try', 'send'] : ['send', 'try']).filter(way => (way === 'try' ? tryOut : send));

  useLayoutEffect(() => {
    dialog.current?.showModal();
    addEventListener('beforeunload', event => isTouched.current && event.preventDefault(), closed);
  }, []);

  function close() {
    closed.abort();
    dialog.current?.close();
    if (opened.value?.outlets === outlets) {
      opened.value = undefined;
    }
  }

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    if (progress) {
      return;
    }
    const tries = (event.submitter?.getAttribute('value') ?? ways[0]) === 'try';
    setProblem({ text: '', look: 'error' });
    setProgress(say(tries ? 'planning' : 'sending'));
    try {
      const typed = form.read();
      const text = JSON.stringify(typed);
      const again = text === last.current.text ? last.current.draft : undefined;
      const draft = again ?? typed;
      last.current = { text, draft };
      if (draft.doubts?.length && !again) {
        setProblem({ text: [...draft.doubts, say('form.anyway')].join(' '), look: 'warning' });
        return;
      }
      await (tries ? tryOut?.(draft, closed.signal) : send?.(draft));
      close();
      afterwards?.();
    } catch (error) {
      setProblem({ text: messageOf(error), look: 'error' });
      if (error instanceof FieldError) {
        error.point();
      }
    } finally {
      setProgress('');
    }
  }

  /** Adding, moving and removing a row count as input too. @param {Event & { target: Element }} event */
  function onInput({ type, target }) {
    if (type === 'input' || target.closest('.add, .row-tools')) {
      isTouched.current = true;
      target.removeAttribute('aria-invalid');
      setProblem(before => (before.text ? { ...before, text: '' } : before));
    }
  }

  /** In a long form, Enter after one of many fields is not meant to send it. @param {KeyboardEvent} event */
  function onKeyDown(event) {
    if (form.size === 'full' && event.key === 'Enter' && event.target instanceof HTMLInputElement) {
      event.preventDefault();
    }
  }

  /** @param {Event} event */
  function onCancel(event) {
    if (event.target === dialog.current && form.size === 'full' && isTouched.current) {
      event.preventDefault();
      setProblem({ text: say('form.unsaved'), look: 'error' });
    }
  }

  const tryLabel = say(send ? 'form.try' : 'form.addToWhatIf');
  return html`
    <dialog ref=${dialog} class=${form.size} aria-labelledby="dialog-title" onCancel=${onCancel} onClose=${close}>
      <form onSubmit=${submit} onInput=${onInput} onClick=${onInput} onKeyDown=${onKeyDown}>
        <header><h2 id="dialog-title">${form.title}</h2>${form.subtitle && note(form.subtitle)}</header>
        <div class="fields form-body">${form.fields}</div>
        <footer>
          <p class="callout ${problem.look}" role="alert">${problem.text}</p>
          <div class="buttons">
            <span class="note" role="status">${progress}</span>
            ${ways.map((way, index) => html`
              <button type="submit" value=${way} class=${classes(!index && 'primary')}>${way === 'try' ? tryLabel : form.verb}</button>`)}
            ${button(say('cancel'), close, 'quiet')}
          </div>
        </footer>
      </form>
    </dialog>`;
}

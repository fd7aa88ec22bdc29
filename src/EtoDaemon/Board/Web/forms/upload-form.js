import { request, shopUrl } from '../common/api.js';
import { newEventId } from '../common/events.js';
import { html, note, reactive, signal } from '../common/html.js';
import { messageOf } from '../common/words.js';
import { say, sayIfKnown, sayWith } from '../language/language.js';
import { field, newId } from './fields.js';
import { describePreview, stillHolds } from './preview.js';
import { table } from './table.js';

/** @typedef {{ setting: string, readings: { value: string, meaning: string }[] }} Doubt */
/** @typedef {{ sheet?: string, row?: number, column?: string, message: string, doubt?: Doubt }} Finding */
/** @typedef {import('./preview.js').Preview} Preview */
/** @typedef {{ events: Draft['events'], preview?: Preview, errors: Finding[], warnings: Finding[] }} Sheet */

/** Shows what a sheet would change as soon as it is chosen. Its orders go in together, or not at all. @type {FormMaker} */
export function uploadForm({ shop }) {
  const id = newId();
  const file = signal(/** @type {File | undefined} */ (undefined));
  const reading = signal(/** @type {{ sheet?: Sheet, draft?: Draft, trouble?: string }} */ ({}));
  /** A question stays once it is answered, so that the answer can be changed. */
  const doubts = signal(/** @type {(Doubt & { answer?: string })[]} */ ([]));
  let checking = new AbortController();

  async function check() {
    checking.abort();
    const { signal: cancelled } = checking = new AbortController();
    const chosen = file.value;
    reading.value = {};
    if (!chosen) {
      return;
    }
    try {
      const body = await chosen.arrayBuffer().catch(() => Promise.reject(new Error(say('upload.moved'))));
      const answers = doubts.value.flatMap(({ setting, answer }) => (answer ? [[setting, answer]] : []));
      const query = new URLSearchParams([...answers, ['revise', 'true'], ['name', chosen.name]]);
      /** @type {Sheet} */
      const sheet = await request(shopUrl(shop, `order-sheet?${query}`), { method: 'POST', body, signal: cancelled });
      doubts.value = [...doubts.value, ...sheet.errors.flatMap(({ doubt }) => doubt ?? [])]
        .filter((doubt, index, all) => index === all.findIndex(({ setting }) => setting === doubt.setting));
      reading.value = {
        sheet,
        draft: sheet.preview && sheet.events.length ? draftOf(chosen.name, sheet.events, sheet.preview) : undefined,
      };
    } catch (error) {
      if (!cancelled.aborted) {
        reading.value = { trouble: messageOf(error) };
      }
    }
  }

  /** @param {string} name @param {Draft['events']} events @param {Preview} preview */
  function draftOf(name, events, preview) {
    const orders = new Set(events.map(({ data }) => /** @type {{ order?: string }} */ (data).order).filter(Boolean));
    /** @type {Draft} */
    const made = {
      label: say('upload.label', { orders: say('orders', { count: orders.size }), name }),
      events,
      // Another reading is another draft, even with the same events.
      stem: newEventId('board'),
      async confirm() {
        if (!await stillHolds(shop, made, preview)) {
          const isOpen = document.getElementById(id) !== null;
          await (isOpen && check());
          throw new Error(say(isOpen ? 'upload.changed' : 'upload.again', { name }));
        }
      },
    };
    return made;
  }

  /** @param {Doubt & { answer?: string }} doubt */
  function question({ setting, readings, answer }) {
    /** @param {string} value */
    function settle(value) {
      doubts.value = doubts.value.map(each => (each.setting === setting ? { ...each, answer: value } : each));
      check();
    }
    return html`
      <fieldset class="field">
        <legend>${sayIfKnown(`question.${setting}`) ?? setting}</legend>
        <div class="choices">${readings.map(({ value, meaning }) => html`
          <label>
            <input type="radio" name=${setting} checked=${value === answer} onChange=${() => settle(value)} />
            ${meaning}<span class="note"> (${value})</span>
          </label>`)}
        </div>
      </fieldset>`;
  }

  /** @param {Typed} event */
  function choose({ currentTarget }) {
    file.value = currentTarget.files?.[0];
    doubts.value = [];
    check();
  }

  /** Choosing the same file again, after mending it, would otherwise not count as a change. @param {Typed} event */
  const forget = event => (event.currentTarget.value = '');
  /** @param {string} type @param {TextKey} label */
  const template = (type, label) => html`<a href=${shopUrl(shop, `order-sheet.${type}`)} download="">${say(label)}</a>`;
  const hint = sayWith('upload.hint', { xlsx: template('xlsx', 'upload.xlsx'), csv: template('csv', 'upload.csv') });
  return {
    title: say('upload.title'),
    verb: say('upload.verb'),
    size: 'wide',
    fields: [
      field(say('upload.file'), id, html`
        <input id=${id} type="file" accept=".csv,.tsv,.txt,.xlsx,.xlsm,.ods,.xml,.json" aria-describedby="${id}-hint"
          onClick=${forget} onChange=${choose} onCancel=${choose} />`, { hint }),
      reactive(() => {
        const { sheet, trouble } = reading.value;
        return html`
          ${doubts.value.map(question)}
          <div class="fields" aria-live="polite">
            ${sheet ? describe(sheet) : trouble ? html`<p class="callout error">${trouble}</p>` : file.value && note(say('loading'))}
          </div>`;
      }),
    ],
    read() {
      const { sheet, draft } = reading.value;
      if (!draft) {
        throw new Error(say(sheet ? 'upload.nothing' : 'upload.choose'));
      }
      return draft;
    },
  };
}

/** @param {Sheet} sheet */
function describe({ preview, errors, warnings }) {
  // Until a question is answered, the cells that it is about count as errors too.
  const faults = errors.some(error => error.doubt?.readings.length)
    ? errors.filter(error => !error.doubt && !error.message.includes('is ambiguous'))
    : errors;
  return [
    faults.length > 0 && [html`<p class="callout error">${say('upload.mend')}</p>`, findingsTable('upload.error', faults)],
    preview && describePreview(preview),
    warnings.length > 0 && findingsTable('upload.note', warnings),
  ];
}

/** @param {TextKey} heading @param {Finding[]} findings */
const findingsTable = (heading, findings) => table([say('row'), say('column'), say(heading)],
  findings.map(({ sheet, row, column, message }) => [[sheet, row].filter(Boolean).join(' '), column, message]));

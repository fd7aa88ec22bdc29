import { post, request, shopUrl } from '../common/api.js';
import { say } from '../language/language.js';
import { PATTERNS } from './calendar-editor.js';
import { draftOf, eventsOf } from './drafts.js';
import { Edit, editDraft, loadSetup, withChanges } from './edit.js';
import { refuse, textField } from './fields.js';
import { refuseIfRejected } from './sending.js';
import { setupEditor } from './setup-editor.js';

const WORKER = 'worker ';
/** @type {Record<string, TextKey>} */
const FIELD_NAMES = {
  name: 'setup.name',
  timeZone: 'setup.timeZone',
  calendar: 'setup.hours',
  calendars: 'teams',
  handover: 'field.handover',
  grades: 'grades',
  gradeSpeed: 'grades',
  substitution: 'grades',
  equipment: 'equipment',
  objective: 'setup.planning',
  calm: 'setup.calm',
  learntDurations: 'setup.planning',
};

/** Each worker is a field, so that two planners can edit two workers. @param {Setup} setup @returns {import('./edit.js').Fields} */
const flatten = ({ workers = [], ...rest }) =>
  ({ ...rest, ...Object.fromEntries(workers.map(worker => [WORKER + worker.worker, worker])) });

/** @param {import('./edit.js').Fields} fields @returns {Setup} */
const gather = fields => ({
  ...Object.fromEntries(Object.entries(fields).filter(([name]) => !name.startsWith(WORKER))),
  workers: Object.entries(fields).flatMap(([name, worker]) => (name.startsWith(WORKER) ? [worker] : [])),
});

/** @param {Situation} situation @returns {Promise<FormSpec>} */
export async function setupForm({ shop, view }) {
  const opened = await loadSetup(shop);
  const editor = setupEditor(opened.setup);
  const edit = new Edit(flatten(opened.setup), flatten(editor.value()), FIELD_NAMES, name => view.workerName(name.slice(WORKER.length)));
  return {
    title: say('setup'),
    subtitle: say('setup.hint'),
    verb: say('setup.save'),
    size: 'full',
    edits: 'setup',
    fields: editor.fields,
    read() {
      const changes = edit.changes(flatten(editor.value()));
      /** @param {typeof opened} stored */
      const eventOn = ({ setup, time }) => ({ type: 'eto.shop.configured', time, data: gather(withChanges(flatten(setup), changes)) });
      const draft = editDraft(edit.label(say('setup'), changes), eventOn(opened), async () => {
        const current = await loadSetup(shop);
        edit.check(changes, flatten(current.setup));
        return eventOn(current);
      });
      return Object.assign(draft, { doubts: editor.doubts() });
    },
  };
}

/** @param {string} [wanted] The id that was asked for. @returns {FormSpec & { shop: () => string }} */
export function newShopForm(wanted) {
  let followsName = wanted === undefined;
  const id = textField(say('setup.id'), wanted ?? 'hall-1',
    { required: true, hint: say('setup.idHint'), onText: () => (followsName = false) });
  const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const editor = setupEditor({ timeZone, grades: [say('grade.junior'), say('grade.senior')], ...PATTERNS[0][1] }, {
    id,
    onName(name) {
      if (followsName) {
        id.text.value = name.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join('-').slice(0, 40) ?? 'hall-1';
      }
    },
  });
  const shop = () => id.value() ?? '';
  return {
    title: say('setup.new'),
    subtitle: say('setup.later'),
    verb: say('setup.create'),
    size: 'full',
    fields: editor.fields,
    shop,
    read() {
      if (!/^[\p{L}\p{N}_-]+$/u.test(shop())) {
        refuse(say('setup.badId', { id: shop() }), id);
      }
      const draft = draftOf(say('eto.shop.configured'), 'shop.configured', editor.value());
      return {
        ...draft,
        doubts: editor.doubts(),
        async confirm() {
          /** @type {{ shop: string, version: number }[]} */
          const shops = await request('/api/shops');
          if (shops.some(other => other.shop === shop() && other.version > 0)) {
            refuse(say('setup.exists', { id: shop() }), id);
          }
          // Even a rejected event would put the shop on the list for good.
          refuseIfRejected((await post(shopUrl(shop(), 'preview'), eventsOf(shop(), draft))).events);
        },
      };
    },
  };
}

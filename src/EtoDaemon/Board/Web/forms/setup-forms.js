import { request } from '../common/api.js';
import { PATTERNS } from './calendar-editor.js';
import { draftOf } from './drafts.js';
import { Edit, editDraft, loadSetup, withChanges } from './edit.js';
import { refuse, textField } from './fields.js';
import { setupEditor } from './setup-editor.js';

const WORKER = 'worker ';
/** @type {Record<string, string>} */
const FIELD_NAMES = {
  timeZone: 'the time zone',
  calendar: 'the working hours',
  calendars: 'the teams',
  learntDurations: 'the use of learnt durations',
  gradeSpeed: 'the grades\' speeds',
};

/** Each worker is a field, so that two planners can edit two workers. @param {Setup} setup @returns {import('./edit.js').Fields} */
const flatten = ({ workers = [], ...rest }) =>
  ({ ...rest, ...Object.fromEntries(workers.map(worker => [WORKER + worker.worker, worker])) });

/** @param {import('./edit.js').Fields} fields @returns {Setup} */
const gather = fields => ({
  ...Object.fromEntries(Object.entries(fields).filter(([name]) => !name.startsWith(WORKER))),
  workers: Object.entries(fields).flatMap(([name, worker]) => (name.startsWith(WORKER) ? [worker] : [])),
});

/** @param {Situation} situation @returns {Promise<Form>} */
export async function setupForm({ shop, view }) {
  const opened = await loadSetup(shop);
  const editor = setupEditor(opened.setup);
  const edit = new Edit(flatten(opened.setup), flatten(editor.value()),
    name => (name.startsWith(WORKER) ? view.workerName(name.slice(WORKER.length)) : FIELD_NAMES[name] ?? `the ${name}`));
  return {
    title: 'Set-up',
    subtitle: 'A change counts from now on. The past keeps the hours that it had.',
    verb: 'Save set-up',
    size: 'full',
    edits: 'setup',
    fields: editor.fields,
    read() {
      const changes = edit.changes(flatten(editor.value()));
      /** @param {typeof opened} stored */
      const eventOn = ({ setup, time }) => ({ type: 'eto.shop.configured', time, data: gather(withChanges(flatten(setup), changes)) });
      return editDraft(`Set-up changed: ${edit.describe(changes)}`, eventOn(opened), async () => {
        const current = await loadSetup(shop);
        edit.check(changes, flatten(current.setup));
        return eventOn(current);
      });
    },
  };
}

/** @param {string} [wanted] The id that was asked for. @returns {Form & { shop: () => string }} */
export function newShopForm(wanted) {
  const id = textField('Id in addresses', wanted ?? 'hall-1', { required: true, hint: 'Letters, digits, - and _' });
  const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const editor = setupEditor({ timeZone, grades: ['junior', 'senior'], ...PATTERNS['One shift'] }, id);
  let followsName = wanted === undefined;
  id.control.oninput = () => (followsName = false);
  editor.name.oninput = () => {
    if (followsName) {
      id.control.value = editor.name.value.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join('-').slice(0, 40) ?? 'hall-1';
    }
  };
  const shop = () => id.value() ?? '';
  return {
    title: 'Set up a shop',
    subtitle: 'All of this can be changed later.',
    verb: 'Create shop',
    size: 'full',
    fields: editor.fields,
    shop,
    read() {
      if (!/^[\p{L}\p{N}_-]+$/u.test(shop())) {
        refuse(`The id “${shop()}” may hold only letters, digits, - and _.`, id.control);
      }
      return {
        ...draftOf(`Shop ${shop()} set up`, 'shop.configured', editor.value()),
        async confirm() {
          /** @type {{ shop: string, version: number }[]} */
          const shops = await request('/api/shops');
          if (shops.some(other => other.shop === shop() && other.version > 0)) {
            refuse(`There is already a shop with the id “${shop()}”. Choose another, or change its set-up on its board.`, id.control);
          }
        },
      };
    },
  };
}

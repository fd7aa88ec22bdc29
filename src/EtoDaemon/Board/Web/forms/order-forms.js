import { el } from '../common/dom.js';
import { count } from '../common/words.js';
import { draftOf } from './drafts.js';
import { Edit, editDraft, loadOrder, loadSetup } from './edit.js';
import { fold, group, line, numberField, refuse, textField } from './fields.js';
import { amountsField, RowList } from './lists.js';
import { taskEditor } from './task-editor.js';
import { dayField } from './time-fields.js';

/** @type {Record<string, string>} */
const FIELD_NAMES = { due: 'the due date', release: 'the earliest start', maxParallel: 'the floor space' };
/** Those that `order.changed` carries. Any other takes a revision. */
const TERMS = ['release', 'due', 'weight', 'maxParallel'];

/**
 * An order's own fields.
 * @param {Partial<OrderData>} order
 * @param {import('../common/shop-time.js').ShopTime} time
 * @param {Control<unknown>} [id]
 */
function termsEditor(order, time, id) {
  const [dueAt, releaseAt] = [order.due, order.release].map(text => (text ? Date.parse(text) : undefined));
  const name = textField('Order name', order.name);
  const due = dayField(time, 'Due', dueAt, { dateOnly: dueAt !== undefined && time.clock(dueAt) === '23:59' });
  const release = dayField(time, 'Earliest start', releaseAt, { dateOnly: releaseAt !== undefined && time.clock(releaseAt) === '00:00' });
  const weight = numberField('Weight', order.weight, { hint: 'Of an hour late' });
  const space = numberField('Floor space', order.maxParallel, { whole: true, hint: 'Tasks at once' });
  const equipment = amountsField('Equipment', 'Units', order.equipment, { whole: true });
  const budgets = amountsField('Budget', 'Most', order.budgets);
  return {
    fields: [
      line(id, name),
      line(due, release, weight, space),
      fold('Its own equipment, and budgets', order.equipment ?? order.budgets, equipment.element, budgets.element),
    ],
    value: () => ({
      name: name.value(),
      due: due.value(),
      release: release.value(),
      weight: weight.value(),
      maxParallel: space.value(),
      equipment: equipment.value(),
      budgets: budgets.value(),
    }),
  };
}

/** @param {Situation} situation @returns {Promise<Form>} */
export async function newOrderForm({ shop, view }) {
  const { setup } = await loadSetup(shop);
  const id = textField('Order id', undefined, { required: true });
  const terms = termsEditor({}, view.time, id);
  /** @type {RowList<TaskData, ReturnType<typeof taskEditor>>} */
  const tasks = new RowList('Task', /** @type {TaskData[]} */ ([]), (_, ownKey) => {
    const siblings = () => tasks.rows.map((row, index) => ({ key: row.key, id: row.id(), label: row.label() || `Task ${index + 1}` }))
      .filter(({ key }) => key !== ownKey);
    return taskEditor({ after: tasks.rows.slice(-1).map(row => row.key) }, { view, setup, siblings });
  }, { look: 'cards' });
  tasks.element.oninput = () => tasks.rows.forEach(row => row.refresh());
  tasks.add([undefined]);
  return {
    title: 'New order',
    subtitle: 'To quote a delivery date, try it as a what-if. Nothing is stored until you apply that.',
    verb: 'Place order',
    size: 'full',
    fields: [terms.fields, group('Tasks', 'A new task waits for the one above it, unless you remove that link.', tasks.element)],
    read() {
      const order = id.value() ?? '';
      if (view.orders.has(order)) {
        refuse(`There is already an order “${order}”.`, id.control);
      }
      const data = { order, ...terms.value(), tasks: tasks.distinct(({ task }) => task, 'Give each of them an id of its own.') };
      return draftOf(`Order ${order} with ${count(data.tasks.length, 'task')}`, 'order.placed', data);
    },
  };
}

/** @param {Situation} situation @param {string} order @returns {Promise<Form>} */
export async function editOrderForm({ shop, view }, order) {
  const opened = await loadOrder(shop, order);
  const terms = termsEditor(opened.order, view.time);
  const edit = new Edit(opened.order, terms.value(), name => FIELD_NAMES[name] ?? `the ${name}`);
  return {
    title: 'Edit an order',
    subtitle: view.orderName(order),
    verb: 'Save order',
    size: 'wide',
    edits: JSON.stringify([order]),
    fields: terms.fields,
    read() {
      const changes = edit.changes(terms.value());
      /**
       * Rework stays when it is not listed. Once listed, the next upload of the order's sheet would remove it.
       * @param {OrderFacts} facts
       */
      const eventOn = ({ order: { tasks }, progress, time }) => {
        const listed = tasks.filter((_, index) => !progress[index].rework);
        return Object.keys(changes).every(name => TERMS.includes(name))
          ? { type: 'eto.order.changed', data: { order, ...changes } }
          : { type: 'eto.order.revised', time, data: { order, ...changes, tasks: listed.length ? listed : tasks } };
      };
      return editDraft(`${order} changed: ${edit.describe(changes)}`, eventOn(opened), async () => {
        const current = await loadOrder(shop, order);
        edit.check(changes, current.order);
        return eventOn(current);
      });
    },
  };
}

/** @param {Situation} situation @param {string} order @returns {Form} */
export function holdForm({ view }, order) {
  const until = dayField(view.time, 'Work may go on from', undefined,
    { hint: 'Without a date, its tasks leave the plan until it is resumed.' });
  const reason = textField('Reason (optional)');
  return {
    title: 'Hold an order',
    subtitle: view.orderName(order),
    verb: 'Hold order',
    fields: [el('p', null, 'No task of it starts meanwhile. Running tasks go on.'), until.element, reason.element],
    read: () => draftOf(`${order} held${until.value() ? ` until ${until.text()}` : ''}`, 'order.held',
      { order, until: until.value(), reason: reason.value() }),
  };
}

/** @param {Situation} situation @param {string} order @returns {Form} */
export const resumeForm = ({ view }, order) => ({
  title: 'Resume an order',
  subtitle: view.orderName(order),
  verb: 'Resume order',
  fields: el('p', null, 'Its tasks may start again from now.'),
  read: () => draftOf(`${order} resumed`, 'order.resumed', { order }),
});

/** @param {Situation} situation @param {string} order @returns {Form} */
export const cancelForm = ({ view }, order) => ({
  title: 'Cancel an order',
  subtitle: view.orderName(order),
  verb: 'Cancel order',
  fields: el('p', null, 'All its tasks leave the plan, running ones too. This can be taken back under History.'),
  read: () => draftOf(`${order} cancelled`, 'order.cancelled', { order }),
});

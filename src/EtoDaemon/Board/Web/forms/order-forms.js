import { html } from '../common/html.js';
import { say } from '../language/language.js';
import { draftOf } from './drafts.js';
import { Edit, editDraft, loadOrder, loadSetup } from './edit.js';
import { fold, group, line, numberField, refuse, textField } from './fields.js';
import { amountsField, RowList } from './lists.js';
import { doubtsAbout, taskEditor } from './task-editor.js';
import { checkAhead, dayField } from './time-fields.js';

/** @type {Record<string, TextKey>} */
const FIELD_NAMES = {
  name: 'order.name',
  due: 'dueDate',
  release: 'order.release',
  weight: 'field.weight',
  maxParallel: 'order.space',
  equipment: 'equipment',
  budgets: 'amount.budget',
};
/** Those that `order.changed` carries. Any other takes a revision. */
const TERMS = ['release', 'due', 'weight', 'maxParallel'];

/**
 * An order's own fields.
 * @param {Partial<OrderData>} order @param {import('../common/shop-time.js').ShopTime} time @param {FormPart<unknown>} [id]
 */
function termsEditor(order, time, id) {
  /** @param {'due' | 'release'} term @param {string} usualClock What a date alone means. */
  function dateOf(term, usualClock) {
    const instant = order[term] ? Date.parse(order[term]) : undefined;
    return dayField(time, say(FIELD_NAMES[term]), instant, { dateOnly: instant !== undefined && time.clock(instant) === usualClock });
  }
  const name = textField(say('order.name'), order.name);
  const due = dateOf('due', '23:59');
  const release = dateOf('release', '00:00');
  const weight = numberField(say('field.weight'), order.weight, { hint: say('order.weightHint') });
  const space = numberField(say('order.space'), order.maxParallel, { whole: true, hint: say('order.spaceHint') });
  const equipment = amountsField('equipment', order.equipment);
  const budgets = amountsField('budget', order.budgets);
  return {
    equipment: equipment.names,
    budgets: budgets.names,
    fields: [
      line(id, name),
      line(due, release, weight, space),
      fold(say('order.more'), order.equipment ?? order.budgets, equipment.element, budgets.element),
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

/** @param {Situation} situation @returns {Promise<FormSpec>} */
export async function newOrderForm({ shop, view }) {
  const { setup } = await loadSetup(shop);
  const id = textField(say('order.id'), undefined, { required: true });
  const terms = termsEditor({}, view.time, id);
  /** @type {RowList<TaskData, ReturnType<typeof taskEditor>>} */
  const tasks = new RowList(['task', 'do.addTask'], /** @type {TaskData[]} */ ([]), (_, ownKey) => {
    const siblings = () => tasks.rows.map((row, index) => ({ key: row.key, id: row.id(), label: row.label() || tasks.title(index) }))
      .filter(({ key }) => key !== ownKey);
    return taskEditor({ after: tasks.rows.slice(-1).map(row => row.key) }, { ...terms, view, setup, siblings });
  }, { look: 'cards' });
  tasks.add([undefined]);
  return {
    title: say('order.new'),
    subtitle: say('order.quote'),
    verb: say('order.place'),
    size: 'full',
    fields: [terms.fields, group(say('tasksTitle'), say('order.tasksHint'), tasks.element)],
    read() {
      const order = id.value() ?? '';
      if (view.orders.has(order)) {
        refuse(say('order.exists', { order }), id);
      }
      const data = { order, ...terms.value(), tasks: tasks.distinct(({ task }) => task, 'form.idTwice') };
      tasks.rows.forEach(row => row.checkPlaces());
      return {
        ...draftOf(say('order.placed', { order, count: data.tasks.length }), 'order.placed', data),
        doubts: data.tasks.flatMap(task => doubtsAbout(task.name ?? task.task, task)),
      };
    },
  };
}

/** @param {Situation} situation @param {string} order @returns {Promise<FormSpec>} */
export async function editOrderForm({ shop, view }, order) {
  const opened = await loadOrder(shop, order);
  const terms = termsEditor(opened.order, view.time);
  const edit = new Edit(opened.order, terms.value(), FIELD_NAMES);
  return {
    title: say('order.edit'),
    subtitle: view.orderName(order),
    verb: say('order.save'),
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
      return editDraft(edit.label(order, changes), eventOn(opened), async () => {
        const current = await loadOrder(shop, order);
        edit.check(changes, current.order);
        return eventOn(current);
      });
    },
  };
}

/**
 * @param {Situation} situation @param {string} order @param {'held' | 'resumed' | 'cancelled'} type
 * @param {TextKey} verb @param {TextKey} hint
 * @returns {FormSpec}
 */
const orderForm = ({ view }, order, type, verb, hint) => ({
  title: say(verb),
  subtitle: view.orderName(order),
  verb: say(verb),
  fields: html`<p>${say(hint)}</p>`,
  read: () => draftOf(say(`eto.order.${type}`, { what: order }), `order.${type}`, { order }),
});

/** @param {Situation} situation @param {string} order @returns {FormSpec} */
export function holdForm(situation, order) {
  const form = orderForm(situation, order, 'held', 'hold.verb', 'hold.hint');
  const until = dayField(situation.view.time, say('hold.until'), undefined, { hint: say('hold.untilHint') });
  const reason = textField(say('form.reason'));
  return {
    ...form,
    fields: [form.fields, until.element, reason.element],
    read() {
      checkAhead(until, situation);
      return draftOf(`${form.read().label} ${say('until', { time: until.words() })}`, 'order.held',
        { order, until: until.value(), reason: reason.value() });
    },
  };
}

/** @param {Situation} situation @param {string} order */
export const resumeForm = (situation, order) => orderForm(situation, order, 'resumed', 'resume.verb', 'resume.hint');

/** @param {Situation} situation @param {string} order */
export const cancelForm = (situation, order) => orderForm(situation, order, 'cancelled', 'do.cancelOrder', 'cancel.hint');

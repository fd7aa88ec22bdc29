import { h, html, note, spread, useState } from '../common/html.js';
import { clauses, endsLate } from '../common/words.js';
import { number, percent, say } from '../language/language.js';
import { facts, heading, list, section, standingOf, taskLink } from './parts.js';
import { unplannedList } from './problems.js';
import { chance } from './risk.js';

/** @param {{ label: string, content: () => Content }} props */
function Folded({ label, content }) {
  const [open, setOpen] = useState(false);
  return html`
    <div>
      <button type="button" class="link" aria-expanded=${open} onClick=${() => setOpen(!open)}>${label}</button>
      ${open && content()}
    </div>`;
}

/** The dates that an order may be done by. @param {Context} context @param {Forecast} forecast */
export function forecastFacts({ view }, { p50, p80, p95, onTime }) {
  /** @param {number} share @param {string} instant @returns {[string, Content]} */
  const by = (share, instant) => [say('forecast.likely', { chance: percent(share) }), say('forecast.doneBy', { time: view.when(instant) })];
  return facts([
    [say('forecast.onTime'), onTime !== undefined && say('forecast.likely', { chance: chance(onTime) })],
    by(0.5, p50),
    by(0.8, p80),
    by(0.95, p95),
  ]);
}

/** An order against its due date, and the chain of tasks that sets its end. @param {Context} context @param {PlanOrder} order */
export function orderPanel(context, order) {
  const { view } = context;
  const { due, end, release, status, weight, chain, forecast } = order;
  const added = context.editing?.order(context, order);
  const tasks = view.tasks.filter(task => task.order === order.order);
  const unplanned = view.plan.unplanned.filter(task => task.order === order.order);
  const done = tasks.filter(task => task.status === 'done').length;
  return [
    heading(say('order'), view.orderName(order.order), standingOf(order)),
    added?.actions,
    section(say('order.dates'), facts([
      [say('dueDate'), due && view.when(due)],
      [say(status === 'done' ? 'ended' : 'plannedEnd'), status !== 'incomplete' && end && view.when(end)],
      [say('order.notBefore'), release && view.when(release)],
      [say('field.weight'), weight !== 1 && number(weight)],
    ])),
    added?.advice,
    forecast && section(say('forecast'), forecastFacts(context, forecast)),
    unplanned.length > 0 && section(say('problems.unplanned'), unplannedList(context, unplanned)),
    tasks.length > 0 && section(say('tasksTitle'),
      chain && h(Folded, {
        label: say(endsLate(order) ? 'order.whyLate' : 'order.whyLast', { count: chain.length }),
        content: () => html`
          <ol class="chain">
            ${chain.map(link => html`<li>${taskLink(context, link)}${note(view.find(link)?.waitsFor?.message)}</li>`)}
          </ol>`,
      }),
      h(Folded, {
        label: clauses([say('tasks', { count: tasks.length }), say('figure.done', { count: done })]),
        content: () => list(tasks, task => spread(taskLink(context, task),
          note(task.status === 'planned' ? view.day(task.from) : say(`status.${task.status}`)))),
      })),
    added?.history,
  ];
}

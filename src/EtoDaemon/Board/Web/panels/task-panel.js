import { el, mark } from '../common/dom.js';
import { sameCrew } from '../common/plan-view.js';
import { fromCode, hours, standing } from '../common/words.js';
import { KEYS } from '../gantt/keyboard.js';
import { changesSection } from './changes.js';
import { facts, section, taskLink } from './parts.js';

/** @typedef {import('./parts.js').Context} Context */

/** The selected task and why it starts when it does. @param {Context} context @param {Task} task @param {Child} actions */
export function taskPanel(context, task, actions) {
  const { view } = context;
  const order = view.orders.get(task.order);
  /** @param {number} instant */
  const when = instant => view.time.full(instant, view.asOf);
  return [
    el('header.task-head', { 'data-key': 'head' },
      el('p.note', null, [task.order, order?.name, task.name && task.task].filter(Boolean).join(' · ')),
      el('h2', null, task.title),
      el('p.tags', null,
        el(`span.tag.${task.status}`, null, task.status !== 'planned' && mark(task.status), fromCode(task.status)),
        task.critical && el('span.tag.critical', null, 'Critical chain'),
        task.pinned && el('span.tag', null, mark('pin'), 'Pinned'))),
    task.warnings.map(warning => el('p.callout.warning', null, mark('warning'), warning.message)),
    section(task.status === 'planned' ? 'Why it starts then' : 'Why it stands there', why(context, task)),
    section('Details', facts([
      [task.status === 'planned' ? 'Starts' : 'Started', when(task.from)],
      [task.status === 'done' ? 'Ended' : 'Ends', when(task.until)],
      ['Crew', task.elapsed && !task.workers.length ? 'None: it runs on the clock' : view.crew(task.workers)],
      ['Mode', task.mode?.toString()],
      ['Slack', task.slackHours !== undefined && (task.slackHours > 0 ? `${hours(task.slackHours)} of working time` : 'None')],
      ['Pinned to', task.pinned && when(Date.parse(task.pinned))],
      ['Order', order && [order.due && `Due ${view.time.day(Date.parse(order.due), view.asOf)}`, standing(order)].filter(Boolean).join(', ')],
    ])),
    actions,
    task.links && section('Links', task.links.map(link => el('p', null, linkWords(context, task, link)))),
    task.previous && section('In the previous plan', facts([
      ['Start', task.previous.from !== task.from && when(task.previous.from)],
      ['End', task.previous.until !== task.until && when(task.previous.until)],
      ['Crew', !sameCrew(task.previous.workers, task.workers) && view.crew(task.previous.workers)],
    ])),
  ];
}

/** With no task selected: what this plan changed, and how to get about. @param {Context} context */
export function overviewPanel(context) {
  return [
    el('p.callout', { 'data-key': 'hint' }, 'Select a task to see why it starts when it does.'),
    changesSection(context),
    section('Keys in the chart', el('dl.facts.keys', null,
      KEYS.map(([keys, effect]) => [el('dt', null, keys.split(' ').map(key => el('kbd', null, key))), el('dd', null, effect)]))),
  ];
}

/** @param {Context} context @param {Task} task @param {PlanLink} link */
function linkWords(context, task, link) {
  const [theirs, own] = (link.type ?? 'finish-start').split('-');
  const other = { order: link.order ?? task.order, task: link.task };
  const lag = link.lagHours && `${hours(link.lagHours)} ${link.elapsed ? 'on the clock' : 'of working time'}`;
  const distance = lag ? `${lag} ${(link.lagHours ?? 0) > 0 ? 'after' : 'before'} ` : '';
  return [
    `${own === 'start' ? 'Starts' : 'Ends'} no sooner than ${distance}the ${theirs === 'start' ? 'start' : 'end'} of `,
    context.view.find(other) ? taskLink(context, other) : `${other.order} ${other.task}`,
  ];
}

/** @param {Context} context @param {Task} task */
function why(context, task) {
  if (task.status !== 'planned') {
    return el('p.why', null, `The floor reported its ${task.status === 'done' ? 'completion' : 'start'}, so planning does not move it.`);
  }
  const wait = task.waitsFor;
  if (!wait) {
    return el('p.why', null, 'It waits for nothing and can start at once.');
  }
  return [
    el('p.why', null, wait.message),
    context.view.find(wait) && el('p', null, 'Go to ', taskLink(context, wait)),
  ];
}

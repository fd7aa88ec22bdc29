import { crewsOf } from '../common/crews.js';
import { el, mark } from '../common/dom.js';
import { sameCrew } from '../common/plan-view.js';
import { spanAt } from '../common/spans.js';
import { fromCode, hours } from '../common/words.js';
import { KEYS, PINNING_KEYS } from '../gantt/keyboard.js';
import { changesSection } from './changes.js';
import { crewLinks, facts, note, orderLink, section, taskLink } from './parts.js';
import { outlook } from './risk.js';

/** @typedef {import('./parts.js').Context} Context */

/** The selected task and why it starts when it does. @param {Context} context @param {Task} task */
export function taskPanel(context, task) {
  const { view, now } = context;
  const order = view.orders.get(task.order);
  const added = context.editing?.task(context, task);
  /** @param {number} instant */
  const when = instant => view.time.full(instant, view.asOf);
  /** @param {string} worker */
  const isAway = worker => task.status === 'running' && spanAt(view.attendance.absences(worker), now) !== undefined;
  const crews = crewsOf(task);
  const standsStill = crews.some(crew => crew.from <= now && now < crew.until && crew.workers.some(isAway))
    && !spanAt(view.attendance.advancing(task), now);
  return [
    el('header.task-head', { 'data-key': 'head' },
      el('p.note', null, orderLink(context, task.order), task.name && ` · ${task.task}`),
      el('h2', null, task.title),
      el('p.tags', null,
        el(`span.tag.${task.status}`, null, task.status !== 'planned' && mark(task.status), fromCode(task.status)),
        standsStill && el('span.tag.critical', null, 'Standing still'),
        task.critical && el('span.tag.critical', null, 'Critical chain'),
        task.pinned && el('span.tag', null, mark('pin'), 'Pinned'))),
    added?.actions,
    task.warnings.map(warning => el('p.callout.warning', null, mark('warning'), warning.message)),
    section(task.status === 'planned' ? 'Why it starts then' : 'Why it stands there', why(context, task)),
    section('In this plan', facts([
      [task.status === 'planned' ? 'Starts' : 'Started', when(task.from)],
      [task.status === 'done' ? 'Ended' : 'Ends', when(task.until)],
      [task.crews ? 'Crews' : 'Crew', task.workers.length
        ? crews.map(crew => el('div', null,
            crewLinks(context, crew.workers, worker => isAway(worker) && el('span.caution', null, ' (away)')),
            task.crews && note(`${when(crew.from)} to ${when(crew.until)}`)))
        : `None${task.elapsed ? ': it runs on the clock' : ''}`],
      ['Mode', !added?.facts && task.mode?.toString()],
      ['Slack', task.slackHours !== undefined && (task.slackHours > 0 ? `${hours(task.slackHours)} of working time` : 'None')],
      ['Pinned to', task.pinned && when(Date.parse(task.pinned))],
      ['Order', order
      && [order.due && `Due ${view.time.day(Date.parse(order.due), view.asOf)}`, outlook(order)].filter(Boolean).join(', ')],
    ])),
    added?.facts ?? (task.links && section('Links', task.links.map(link => el('p', null, linkWords(context, task, link))))),
    task.previous && section('In the previous plan', facts([
      ['Start', task.previous.from !== task.from && when(task.previous.from)],
      ['End', task.previous.until !== task.until && when(task.previous.until)],
      ['Crew', !sameCrew(task.previous.workers, task.workers) && view.crew(task.previous.workers)],
    ])),
    added?.history,
  ];
}

/** With nothing selected: what this plan changed, and how to get about. @param {Context} context */
export function changesPanel(context) {
  return [
    el('p.callout', { 'data-key': 'hint' }, 'Select a task to see why it starts when it does, or an order or a worker by its row\'s name.'),
    changesSection(context),
    section('Keys in the chart', el('dl.facts.keys', null,
      [...KEYS, ...context.editing ? PINNING_KEYS : []]
        .map(([keys, effect]) => [el('dt', null, keys.split(' ').map(key => el('kbd', null, key))), el('dd', null, effect)]))),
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
    taskLink(context, other),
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

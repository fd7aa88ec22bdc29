import { el, mark } from '../common/dom.js';
import { count, hours } from '../common/words.js';
import { percent, periodsOf } from './loads.js';
import { note, section } from './parts.js';

/** @typedef {import('../common/plan-view.js').PlanView} PlanView */

const HEADINGS = { grade: 'Grades', skill: 'Skills', team: 'Teams', equipment: 'Equipment' };
const FULL = 0.9;

/**
 * One grade, skill, team or kind of equipment: its load in all, and over time.
 * @param {PlanView} view
 * @param {import('./loads.js').Load} load
 */
export function loadChart(view, load) {
  const { periods, unit } = periodsOf(view);
  const dates = periods.map(period => view.time.date(period.from, view.asOf));
  const shares = load.byPeriod();
  const texts = shares.map((share, index) => `${dates[index]}: ${percent(share)}`);
  /** @param {string} instant */
  const when = instant => view.time.full(Date.parse(instant), view.asOf);
  return el('div.load', { 'data-key': load.name },
    el('div.spread', null,
      el('p', null, el('strong', null, load.name), el('span.note', null, ` · ${load.size}`,
        load.busyHours !== undefined && `, ${hours(load.busyHours)} of ${hours(load.availableHours ?? 0)}`)),
      el('strong.figure', null, percent(load.utilisation))),
    load.outages?.map(({ from, until, units }) => el('p.late', null, mark('warning'),
      `${units ? `${count(units, 'unit')} down` : 'Down'} from ${when(from)} until ${until ? when(until) : 'further notice'}`)),
    shares.length > 1 && [
      el('div.columns', { role: 'img', 'aria-label': `Load by ${unit}. ${texts.join(', ')}` }, shares.map((share, index) =>
        el('div', { title: texts[index] }, el('i', { class: [share >= FULL && 'full'], style: { height: percent(share) } })))),
      el('div.spread.note', { 'aria-hidden': 'true' }, [dates[0], `by ${unit}`, dates.at(-1)].map(text => el('span', null, text))),
    ]);
}

/** @param {import('./parts.js').Context} context */
export function loadPanel({ view, loads }) {
  if (!loads.length) {
    return note('This shop has no workers.');
  }
  return [
    Object.entries(HEADINGS).map(([kind, heading]) => loads.some(load => load.kind === kind)
      && section(heading, loads.filter(load => load.kind === kind).map(load => loadChart(view, load)))),
    el('p.note.footnote', null,
      'Load is the share of working time, less absences and outages, that is spent on tasks until the plan ends. ',
      `Dark columns are at ${percent(FULL)} or more. A skill's load is that of the people who have it, whatever they work on.`),
  ];
}

import { classes, html, mark, note, spread } from '../common/html.js';
import { because, clauses, labelled } from '../common/words.js';
import { hours, percent, say } from '../language/language.js';
import { periodsOf } from './loads.js';
import { section } from './parts.js';

const HEADINGS = { grade: say('grades'), skill: say('skills'), team: say('teams'), equipment: say('equipment') };
const FULL = 0.9;

/**
 * One grade, skill, team or kind of equipment: its load in all, and over time.
 * @param {PlanView} view @param {import('./loads.js').Load} load
 */
export function loadChart(view, load) {
  const { periods, unit } = periodsOf(view);
  const dates = periods.map(period => view.time.date(period.from, view.asOf));
  const shares = load.byPeriod();
  const texts = shares.map((share, index) => labelled(dates[index], percent(share)));
  const used = load.busyHours !== undefined && say('partOf', { part: hours(load.busyHours), whole: hours(load.availableHours ?? 0) });
  /** @param {EquipmentFacts['outages'][number]} outage */
  const down = ({ from, until, units }) => because(
    say('load.down', { from: view.when(from), until: until ? view.when(until) : say('furtherNotice') }),
    units && say('units', { count: units }));
  return html`
    <div class="load">
      ${spread(html`<p><strong>${load.name}</strong><span class="note"> · ${clauses([load.size, used])}</span></p>`,
        html`<strong class="figure">${percent(load.utilisation)}</strong>`)}
      ${load.outages?.map(outage => html`<p class="late">${mark('warning')}${down(outage)}</p>`)}
      ${shares.length > 1 && html`
        <div class="columns" role="img" aria-label=${say('load.chart', { unit, shares: clauses(texts) })}>
          ${shares.map((share, index) => html`
            <div title=${texts[index]}><i class=${classes(share >= FULL && 'full')} style=${{ height: `${share * 100}%` }} /></div>`)}
        </div>
        <div class="spread note" aria-hidden="true">${[dates[0], unit, dates.at(-1)].map(text => html`<span>${text}</span>`)}</div>`}
    </div>`;
}

/** @param {Context} context */
export function loadPanel({ view, loads }) {
  if (!loads.length) {
    return note(say('noWorkers'));
  }
  return [
    Object.entries(HEADINGS).map(([kind, heading]) => loads.some(load => load.kind === kind)
      && section(heading, loads.filter(load => load.kind === kind).map(load => loadChart(view, load)))),
    html`<p class="note footnote">${say('load.footnote', { share: percent(FULL) })}</p>`,
  ];
}

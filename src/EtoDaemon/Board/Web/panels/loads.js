import { overlap } from '../common/calendar.js';
import { crewsOf } from '../common/crews.js';
import { groupBy } from '../common/plan-view.js';
import { DAY } from '../common/shop-time.js';
import { unite, within } from '../common/spans.js';
import { openTime } from '../gantt/timeline.js';
import { say } from '../language/language.js';

/**
 * @typedef {object} Load
 * @property {'grade' | 'skill' | 'team' | 'equipment'} kind
 * @property {string} name
 * @property {string} size Such as "3 workers".
 * @property {number} utilisation
 * @property {number} [busyHours]
 * @property {number} [availableHours]
 * @property {() => number[]} byPeriod
 * @property {EquipmentFacts['outages']} [outages]
 */

const MOST_PERIODS = 40;

/** Works something out once for each plan. @template T @param {(view: PlanView) => T} make @returns {(view: PlanView) => T} */
function once(make) {
  const made = new WeakMap();
  return view => made.get(view) ?? made.set(view, make(view)).get(view);
}

/** Days, weeks or several weeks up to the plan's end, each with the time in which anyone works. */
export const periodsOf = once((view) => {
  const { time, asOf, end } = view;
  const weeks = Math.ceil((end - asOf) / (7 * DAY) / MOST_PERIODS);
  const daily = end - asOf <= MOST_PERIODS * DAY;
  const length = daily ? DAY : weeks * 7 * DAY;
  const open = openTime(view, { from: asOf, until: end });
  const periods = [];
  for (let wall = daily ? time.midnight(asOf) : time.monday(asOf); time.instant(wall) < end; wall += length) {
    const span = { from: Math.max(asOf, time.instant(wall)), until: Math.min(end, time.instant(wall + length)) };
    periods.push({ ...span, open: within(open, span) });
  }
  const unit = say(daily ? 'load.byDay' : 'load.byWeeks', { count: weeks });
  return { periods: periods.filter(period => period.open.length), unit };
});

/** Each worker's time on tasks and at work, by period. */
const workerTimes = once((view) => {
  const { periods } = periodsOf(view);
  const stints = view.tasks.filter(task => task.status !== 'done')
    .flatMap(task => crewsOf(task).map(crew => ({ workers: crew.workers, spans: view.attendance.advancing(task, [crew]) })));
  const byWorker = groupBy(stints, stint => stint.workers);
  /** @param {Span[]} spans */
  const split = spans => periods.map(period => overlap(within(spans, period), period.from, period.until));
  return new Map(view.plan.workers.map(({ worker }) => [worker, {
    busy: split(unite(byWorker.get(worker)?.flatMap(stint => stint.spans) ?? [])),
    available: split(view.attendance.atWork(worker, { from: view.asOf, until: view.end })),
  }]));
});

/** @param {number[]} numbers */
const sum = numbers => numbers.reduce((total, number) => total + number, 0);

/** @param {number} busy @param {number} available */
const share = (busy, available) => (available > 0 ? Math.min(1, busy / available) : 0);

const peopleLoads = once((view) => {
  const { grades, skills = [], teams = [], workers } = view.plan;
  /**
   * @param {Load['kind']} kind
   * @param {string} name
   * @param {GroupLoad} figures
   * @param {(worker: PlanWorker) => unknown} isIn
   * @returns {Load}
   */
  const load = (kind, name, figures, isIn) => ({
    ...figures,
    kind,
    name,
    size: say('workers', { count: figures.workers }),
    byPeriod() {
      const times = workers.filter(isIn).flatMap(({ worker }) => workerTimes(view).get(worker) ?? []);
      return periodsOf(view).periods.map((_, index) =>
        share(sum(times.map(({ busy }) => busy[index])), sum(times.map(({ available }) => available[index]))));
    },
  });
  return [
    ...grades.map(each => load('grade', each.grade, each, worker => worker.grade === each.grade)),
    ...skills.map(each => load('skill', each.skill, each, worker => worker.skills?.includes(each.skill))),
    ...teams.map(each => load('team', each.team ?? say('shopsHours'), each, worker => worker.calendar === each.team)),
  ];
});

/** @param {PlanView} view @param {EquipmentFacts} facts @returns {Load} */
function equipmentLoad(view, { equipment, units, outages, uses }) {
  const held = uses.flatMap((use) => {
    const task = view.find(use);
    return task && task.status !== 'done' && task.mode === use.mode ? [{ from: task.from, until: task.until, units: use.units }] : [];
  });
  // A plan takes an outage without an end to last another day.
  const down = outages.map(({ from, until, units: lost }) =>
    ({ from: Date.parse(from), until: until ? Date.parse(until) : Math.max(view.asOf, Date.parse(from)) + DAY, units: lost ?? units }));
  const times = periodsOf(view).periods.map(({ from, until, open }) => {
    /** @param {typeof held} spans */
    const total = spans => sum(spans.filter(span => span.from < until && span.until > from)
      .map(span => span.units * overlap(open, span.from, span.until)));
    return { busy: total(held), available: Math.max(0, total([{ from, until, units }]) - total(down)) };
  });
  return {
    kind: 'equipment',
    name: equipment,
    size: say('units', { count: units }),
    utilisation: share(sum(times.map(({ busy }) => busy)), sum(times.map(({ available }) => available))),
    byPeriod: () => times.map(({ busy, available }) => share(busy, available)),
    outages,
  };
}

const equipmentLoads = once(() => /** @type {WeakMap<EquipmentFacts, Load>} */ (new WeakMap()));

/** Grades, skills, teams and equipment. @param {PlanView} view @param {EquipmentFacts[]} equipment */
export function loadsOf(view, equipment) {
  const known = equipmentLoads(view);
  equipment.filter(facts => !known.has(facts)).forEach(facts => known.set(facts, equipmentLoad(view, facts)));
  return [...peopleLoads(view), ...equipment.flatMap(facts => known.get(facts) ?? [])];
}

/** The busiest first. @param {Load[]} loads */
export const busiest = loads => loads.filter(load => load.utilisation > 0).sort((a, b) => b.utilisation - a.utilisation);

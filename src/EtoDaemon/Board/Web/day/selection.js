import { workersOf } from '../common/crews.js';
import { turnsOf } from '../common/turns.js';
import { teamFault } from '../floor/page.js';
import { say } from '../language/language.js';
import { agendaOf, touches } from './agenda.js';
import { currentDay, parseDay, shiftsOfDay, workingDay, workingDayOf } from './working-day.js';

/** The day, shift and team that the address asks for, and the people and tasks that belong on their list. */
export class Selection {
  #view;
  #now;
  #teams;

  /** @param {PlanView} view @param {number} now @param {URLSearchParams} query */
  constructor(view, now, query) {
    const date = query.get('date') || undefined;
    const start = query.get('shift')?.padStart(5, '0');
    this.#view = view;
    this.#now = now;
    this.team = query.get('team') || undefined;
    const teams = this.team === undefined ? [...new Set(view.plan.workers.map(worker => worker.calendar))] : [this.team];
    const asked = date === undefined ? undefined : parseDay(date);
    this.firstDay = currentDay(view, teams, now);
    // While the night shift is still at work, the early shift's foreman wants the day that is about to begin.
    const over = shiftsOfDay(view, teams, this.firstDay).some(shift => shift.start === start && shift.until <= now);
    this.today = over ? view.time.midnight(now) : this.firstDay;
    this.day = asked ?? this.today;
    this.shifts = shiftsOfDay(view, teams, this.day);
    this.shift = this.shifts.find(shift => shift.start === start);
    this.span = this.shift ?? workingDay(view, this.team, this.day);
    this.#teams = this.shift?.teams ?? teams;

    /** An empty list would look like a day off. */
    this.fault = teamFault(view, this.team) ?? [
      date !== undefined && asked === undefined && say('badDate', { id: date }),
      this.day < this.firstDay && say('pastDay'),
      query.get('shift') && !this.shift && say('noSuchShift', { time: query.get('shift') ?? '' }),
    ].filter(fault => typeof fault === 'string').find(Boolean);
  }

  /** By name. A shift's list also has everyone else who works in its hours, for those hours. */
  agendas() {
    const view = this.#view;
    const { shift, team } = this;
    return view.names.sortWorkers(view.workers.keys()).flatMap((worker) => {
      const { calendar } = view.workers.get(worker) ?? {};
      if (this.#teams.includes(calendar)) {
        return agendaOf(view, worker, workingDayOf(view, worker, this.day), this.#now);
      }
      const joins = shift && team === undefined && view.attendance.shifts(worker, shift).length > 0;
      return joins ? agendaOf(view, worker, shift, this.#now) : [];
    });
  }

  /**
   * The open tasks that are in nobody's day: those without a crew, running ones whose crew is not at work, and those
   * that are planned for people who are away until further notice.
   * @param {import('./agenda.js').Agenda[]} agendas
   */
  unattended(agendas) {
    const view = this.#view;
    const listed = new Set(agendas.flatMap(({ entries }) => entries)
      .map(entry => (entry.kind === 'work' ? entry.turn.task : 'task' in entry && entry.task)));
    const people = new Set(agendas.map(({ worker }) => worker));
    const { span } = this;
    return view.tasks.filter((task) => {
      if (task.status === 'done' || listed.has(task) || !(touches(task, span) || (task.status === 'running' && this.day === this.today))) {
        return false;
      }
      const known = workersOf(task).filter(worker => view.workers.has(worker));
      const attended = turnsOf(view, task).some(turn => touches(turn, span));
      const running = task.status === 'running';
      const isOurs = known.some(worker => people.has(worker));
      const isLeft = attended && known.some(worker => people.has(worker) && view.attendance.away(worker).at(-1)?.until === Infinity);
      return known.length ? (running && !attended && isOurs) || isLeft : running || attended;
    });
  }
}

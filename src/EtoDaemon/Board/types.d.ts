// The daemon's JSON, as far as the pages read it. Instants are RFC 3339 text; the pages count milliseconds.

interface Plan {
  shop: string;
  name?: string;
  version: number;
  asOf: string;
  end: string;
  makespanHours: number;
  lowerBoundHours: number;
  lateHours: number;
  stage: 'repaired' | 'optimised';
  cause?: PlanCause;
  timeZone: string;
  calendar?: ShiftCalendar;
  calendars?: Record<string, ShiftCalendar>;
  workers: PlanWorker[];
  grades: (GroupLoad & { grade: string })[];
  skills?: (GroupLoad & { skill: string })[];
  teams?: (GroupLoad & { team?: string })[];
  learnt?: { summary: string };
  orders: PlanOrder[];
  tasks: PlanTask[];
  unplanned: { order: string; task: string; name?: string; reason: string }[];
  warnings: PlanWarning[];
  changes: PlanChange[];
}

interface PlanCause {
  summary: string;
  eventCount: number;
  events: { source: string; id: string; type: string; summary: string; about?: EventDetail }[];
}

interface EventDetail {
  order?: string;
  task?: string;
  worker?: string;
  equipment?: string;
  extraHours?: number;
  percentDone?: number;
  from?: string;
  until?: string;
  reason?: string;
}

interface ShiftCalendar {
  /** With a cycle, days are numbers from 1. */
  shifts: { days?: (string | number)[]; dates?: string[]; from: string; to: string }[];
  cycle?: { start: string; days: number };
  holidays?: string[];
}

interface PlanWorker {
  worker: string;
  name?: string;
  grade: string;
  skills?: string[];
  calendar?: string;
  absences: { from: string; until: string; open?: boolean }[];
  overtime?: { from: string; until: string }[];
}

interface GroupLoad {
  workers: number;
  busyHours: number;
  availableHours: number;
  utilisation: number;
}

interface PlanOrder {
  order: string;
  name?: string;
  end?: string;
  release?: string;
  due?: string;
  forecast?: Forecast;
  weight: number;
  lateHours: number;
  lateDays?: number;
  spareHours?: number;
  status: 'open' | 'incomplete' | 'done';
  chain?: { order: string; task: string }[];
}

interface Forecast {
  p50: string;
  p80: string;
  p95: string;
  onTime?: number;
}

interface PlanTask {
  order: string;
  task: string;
  name?: string;
  status: 'planned' | 'running' | 'done';
  start: string;
  end: string;
  mode?: number;
  elapsed?: boolean;
  workers: string[];
  crews?: { workers: string[]; start: string; end: string }[];
  links?: PlanLink[];
  pinned?: string;
  waitsFor?: {
    kind: string; message: string; order?: string; task?: string; resource?: string; until?: string;
    skill?: string; team?: string; reason?: string;
  };
  spans?: { from: string; until: string }[];
  slackHours?: number;
}

interface PlanLink {
  order?: string;
  task: string;
  type?: 'start-start' | 'finish-finish' | 'start-finish';
  lagHours?: number;
  elapsed?: boolean;
  from: string;
  until: string;
}

/** A link between two tasks of the plan, with the instants that it joins. */
interface TaskLink {
  earlier: Task;
  later: Task;
  from: number;
  to: number;
}

interface PlanWarning {
  code: string;
  order?: string;
  task?: string;
  message: string;
}

interface PlanChange {
  kind: 'added' | 'removed' | 'started' | 'completed' | 'paused' | 'retracted' | 'moved' | 'crew-changed'
    | 'order-earlier' | 'order-later' | 'order-incomplete' | 'order-plannable';
  order: string;
  task?: string;
  hours?: number;
  previousStart?: string;
  previousEnd?: string;
  previousWorkers?: string[];
}

/** A plan's task with what the pages look up again and again. */
interface Task extends PlanTask {
  key: string;
  title: string;
  from: number;
  until: number;
  critical: boolean;
  /** Whether it ends after its order is due. */
  late: boolean;
  warnings: PlanWarning[];
  /** Of the lags before its start, the one that ends last. */
  lag?: Span;
  /** Where it stood in the previous plan, if elsewhere. */
  previous?: { from: number; until: number; workers: string[] };
}

interface Span {
  from: number;
  until: number;
}

/** It works on its task within this span, whenever all of it is at work. */
interface Crew extends Span {
  workers: string[];
}

/** A crew's stretch of work on a task, short breaks included. It ends where the crew goes home, hands over or has to stop. */
interface Turn extends Crew {
  task: Task;
  /** The other crew that worked on it last, or works on it next. */
  previous?: Crew;
  next?: Crew;
}

/** One line of the chart: an order or a worker. */
interface Row {
  key: string;
  title: string;
  name?: string;
  note: string;
  late: boolean;
  /** By start. */
  tasks: Task[];
  lanes: Map<Task, number>;
  /** The tasks that stood in this row in the previous plan and have moved. */
  moved: Task[];
  /** Set on a worker's row. */
  worker?: string;
  due?: number;
  top: number;
  height: number;
}

/** What a planner wants to report. Without a time, it is dated when it is sent. */
interface Draft {
  label: string;
  events: { type: string; data: object; time?: string }[];
  /** Its time, if it has one, only puts it after what is stored. */
  isEdit?: boolean;
  /** Throws where the draft must no longer be sent. */
  confirm?: () => Promise<void>;
}

interface ShopEvent {
  specversion: string;
  source: string;
  id: string;
  type: string;
  subject: string;
  time?: string;
  data: object;
}

type Child = Node | string | false | null | undefined | Child[];

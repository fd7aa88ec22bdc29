// What the pages make of the daemon's JSON, which daemon.d.ts describes. They count time in milliseconds.

/** A link between two tasks of the plan, with the instants that it joins. */
interface TaskLink {
  earlier: Task;
  later: Task;
  from: number;
  to: number;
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

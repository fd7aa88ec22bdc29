// The pages' own types. They count instants in milliseconds.

type PlanView = import('./Web/common/plan-view.js').PlanView;
type Store = import('./Web/board/store.js').Store;
type TextKey = keyof typeof import('./Web/language/en.js').en;

/** What can be drawn. Numbers are left out, so that `length && …` cannot put a 0 on a page. */
type Content = import('preact').VNode<any> | string | false | null | undefined | Content[];

/** The event of an input or a select. */
type Typed = Event & { currentTarget: HTMLInputElement };

interface TaskIds {
  order: string;
  task: string;
  name?: string;
}

/** What a panel is drawn from. */
interface Context {
  view: PlanView;
  now: number;
  gantt: import('./Web/gantt/gantt.js').Gantt;
  loads: import('./Web/panels/loads.js').Load[];
  editing?: import('./Web/panels/parts.js').Editing;
  openTab: (name: import('./Web/panels/tabs.js').TabName) => void;
}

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
  /** What is allowed but seldom meant. The form asks about it once. */
  doubts?: string[];
  /** What its events' ids begin with, where that must not be left to chance. */
  stem?: string;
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

/** A part of a form. */
interface FormPart<T> {
  element: Content;
  /** Throws what is wrong with the input. */
  value: () => T;
}

interface FormSpec {
  title: string;
  subtitle?: string;
  verb: string;
  fields: Content;
  /** Throws what is wrong with the input. */
  read: () => Draft;
  size?: 'wide' | 'full';
  /** Its first button tries it as a what-if. */
  triesFirst?: boolean;
  /** What it edits. A what-if holds one edit of each thing. */
  edits?: string;
}

/** What a form starts from: the plan in view, and the shop's now. */
interface Situation {
  shop: string;
  view: PlanView;
  now: number;
  live: import('./Web/common/live-plan.js').LivePlan;
}

type FormMaker = (situation: Situation) => FormSpec | Promise<FormSpec>;

type Option = [value: string, label: string];

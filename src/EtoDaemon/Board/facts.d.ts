// What the board reads beside the plan, and what its forms send.

interface Setup {
  name?: string;
  timeZone?: string;
  calendar?: CalendarData;
  calendars?: Record<string, CalendarData>;
  handover?: boolean;
  grades?: string[];
  gradeSpeed?: Record<string, number>;
  substitution?: boolean;
  workers?: WorkerData[];
  equipment?: Record<string, number>;
  objective?: string;
  calm?: number;
  learntDurations?: boolean;
}

interface CalendarData {
  cycle?: { start: string; days: number };
  shifts?: ShiftData[];
  holidays?: string[];
}

interface ShiftData {
  days?: (string | number)[];
  dates?: string[];
  from: string;
  to: string;
}

interface WorkerData {
  worker: string;
  name?: string;
  grade: string;
  calendar?: string;
  skills?: string[];
}

interface OrderData {
  order: string;
  name?: string;
  release?: string;
  due?: string;
  weight?: number;
  maxParallel?: number;
  equipment?: Record<string, number>;
  budgets?: Record<string, number>;
  tasks: TaskData[];
}

interface TaskData {
  task: string;
  name?: string;
  after?: (string | LinkData)[];
  modes?: ModeData[];
  workHours?: number;
  minCrew?: number;
  maxCrew?: number;
  needs?: Record<string, number>;
  equipment?: Record<string, number>;
  handover?: boolean;
}

interface LinkData {
  order?: string;
  task: string;
  type?: string;
  lagHours?: number;
  elapsed?: boolean;
}

interface ModeData {
  hours: number;
  elapsed?: boolean;
  crew?: Record<string, number>;
  equipment?: Record<string, number>;
  spend?: Record<string, number>;
}

interface OrderFacts {
  order: OrderData;
  hold?: { until?: string; reason?: string };
  progress: { task: string; rework?: boolean; percentDone?: number; extraHours?: number; notBefore?: string; reason?: string }[];
  time?: string;
}

interface EquipmentFacts {
  equipment: string;
  units: number;
  outages: { from: string; until?: string; open?: boolean; units?: number }[];
  uses: { order: string; task: string; mode?: number; units: number }[];
}

/** A stored event in words. */
interface ReportEntry {
  number: number;
  source: string;
  id?: string;
  type?: string;
  time?: string;
  receivedAt: string;
  status: 'stored' | 'applied' | 'waiting' | 'rejected' | 'retracted';
  reason?: string;
  warnings: string[];
  summary: string;
  order?: string;
  task?: string;
  data?: object;
}

/** A part of a form. */
interface Control<T> {
  element: HTMLElement;
  /** Throws what is wrong with the input. */
  value: () => T;
}

interface Form {
  title: string;
  subtitle?: string;
  verb: string;
  fields: Child;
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
  view: import('./Web/common/plan-view.js').PlanView;
  now: number;
}

type MakeForm = (situation: Situation) => Form | Promise<Form>;

type Choice = [value: string, label: string];

// The board's forms.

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

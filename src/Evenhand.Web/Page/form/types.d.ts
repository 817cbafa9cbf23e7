import type { Amounts, Mark, Mode } from "../types.js";

/** What a form asks. */
export interface Question {
  mode: Mode;
  items: { name: string; times?: string }[];
  marks: Mark[];
  budget?: number;
  amounts?: Amounts;
}

/** Changes the form's answers, of which there is one for each item. */
export type Update = (update: (answers: string[]) => string[]) => void;

/** The controls for one kind of answer. */
export interface Rows {
  elements: HTMLElement[];
  /** Puts the answers into the controls, and sums them up. */
  show(answers: string[]): { text: string; isTrouble?: boolean };
}

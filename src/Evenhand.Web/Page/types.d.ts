// The shapes that the page's modules pass around. docs/formats.md describes instances and results.

export type Step = "job" | "wishes" | "collect" | "rules" | "result" | "send";
export type Mode = "ticks" | "ranks" | "points";
export type Mark = "want" | "maybe" | "rather" | "cannot";
/** What points stand for, where they are not shares of a wish. */
export type Amounts = "costs" | "money";
export type Side = "people" | "items";
export type Tags = Record<string, string>;

/** What one person said, by item id. Points and ranks are kept as they were typed. */
export interface Answers {
  marks: Record<number, Mark | undefined>;
  points: Record<number, string>;
  ranks: Record<number, string>;
}

export interface Person extends Answers {
  id: number;
  name: string;
  code?: string;
  email?: string;
  min?: number;
  max?: number;
  weight?: number;
  priority?: number;
  /** What they have done already, by the name of an even sum. */
  done?: Record<string, number>;
  /** The dated time that they last worked, after which they rest. */
  last?: string;
  tags: Tags;
  hasReplied?: boolean;
  /** When their reply was made, in milliseconds by their own clock. */
  repliedAt?: number;
  /** Other names under which they have replied. */
  aliases?: string[];
  /** Set for someone whom a reply added: whether the organiser has still to say that they are nobody on the list. */
  joined?: "unconfirmed" | "confirmed";
}

/** What one division hands on to the next about a person. */
export type Past = Pick<Person, "done" | "last">;

export interface Item {
  id: number;
  name: string;
  copies?: number;
  minCopies?: number;
  optional?: boolean;
  size?: number;
  appraisal?: number;
  times?: string;
  /** The id of the activity that it is a run of, and has replaced. */
  runOf?: number;
  tags: Tags;
}

/** What a rule has in the draft and in instance JSON alike. */
interface RuleTerms {
  name?: string;
  measure?: string;
  min?: number;
  max?: number;
  within?: number;
  soft?: boolean;
}

/** A rule that reads as a sentence. */
export interface Rule extends RuleTerms {
  kind:
    | ("together" | "friends" | "apart" | "spread" | "eachNeeds" | "placed" | "linked" | "limit")
    | ("onePer" | "even" | "total" | "rest" | "notRunning" | "gap" | "maxPer");
  people?: number[];
  items?: number[];
  /** Those chosen by a tag, as in "role=senior". */
  peopleWith?: string[];
  itemsWith?: string[];
  tag?: string;
  /** Whether friends count only if they name each other. */
  isMutual?: boolean;
  per?: string;
  even?: boolean;
  start?: [person: number, amount: number][];
}

export interface Settings {
  mode: Mode;
  big?: number;
  small?: number;
  min?: number;
  max?: number;
  minSize?: number;
  maxSize?: number;
  copies?: number;
  minCopies?: number;
  optional?: boolean;
  onlyWanted?: boolean;
  spare?: boolean;
  evenLoads?: boolean;
  evenItems?: boolean;
  rescale?: boolean;
  worstOff?: "agents" | "items";
  envyFree?: boolean;
  /** Whether the points are burdens. */
  costs?: boolean;
  /** What a reading has added to every number, so that none is negative. */
  shift?: number;
  money?: "appraisal" | "values";
  /** What is to be paid in all, and what is to be shared out. */
  total?: number;
  cash?: number;
  draw?: boolean;
  seed?: number;
  lots?: boolean;
  seconds?: number;
}

/** An entry of jobs/jobs.json. */
export interface JobDefinition {
  name: string;
  about: string;
  /** An SVG path, 24 units square. */
  icon: string;
  nouns: Record<"person" | "people" | "item" | "items" | "seat" | "seats", string>;
  /** The rules that it starts with. */
  settings: Settings;
  /** Whether, until the seats are given, there are just enough for everyone. Otherwise each item has one. */
  fitsEveryone?: boolean;
  /** Its steps between the first and the last, with their titles. */
  path: Partial<Record<Step, string>>;
  /** The rules in view: values of data-rule in index.html, kinds of Rule, and "tables" for side tables. The others are one click away. */
  rules: string[];
  /** The view in which its result opens; by person, unless it says otherwise. */
  view?: "item" | "calendar";
  /** The fields in view in the dialog for one person or item. */
  fields: string[];
  /** The marks that people choose from. */
  marks: Mark[];
  hints: Record<Side, string>;
  /** The paths are within examples/. */
  example: { title: string; wishes: string; tables?: Record<string, string>; settings?: Partial<Settings>; rules?: Rule[] };
}

/** What a file can say. */
export interface Content extends Settings {
  people: Person[];
  items: Item[];
  rules: Rule[];
  /** The pairs of a person's and an item's id that a file asks to keep. */
  keep?: [number, number][];
}

export interface Draft extends Content {
  version: 2;
  /** Stays the same for as long as the division lasts. Releases before 1.2 gave none. */
  id?: string;
  job: string;
  title: string;
  nextId: number;
  /** Changes whenever an answer could. */
  revision: string;
  /** A question about the file that is still open. */
  caution?: string;
  /** The lists that were sent out by link, by their ids. */
  lists: Record<string, { mode: Mode; items: number[] }>;
  /** The points that a link gives everyone to spread. */
  budget?: number;
  /** Whether a link carries the people's names. */
  sendsNames?: boolean;
  /** The file of wishes that was read last, against which a newer export shows what is new. */
  source?: { name: string; content: Content; settings?: unknown; writtenAt?: number };
  /** What counts as done, for each share, by someone who had no part in the last round: the average of the others. */
  newcomersDone?: Record<string, number>;
  /** The columns that have been offered as friends. */
  offeredColumns?: string[];
}

export interface Work {
  draft: Draft;
  outcome?: Outcome;
}

/** Work as the browser stores it. */
export interface Division extends Work {
  id: string;
  changedAt: number;
}

export interface Limit extends RuleTerms {
  agents?: string[];
  items?: string[];
  per?: string;
  even?: boolean;
  start?: Record<string, number>;
}

export interface InstanceRule extends RuleTerms {
  rule: string;
  tag?: string;
  agents?: string[];
  items?: string[];
}

export interface InstanceAgent {
  name: string;
  id?: string;
  email?: string;
  wants?: string[];
  values?: Record<string, number>;
  costs?: Record<string, number>;
  ranks?: (string | string[])[];
  willing?: string[];
  reluctant?: string[];
  conflicts?: string[];
  fixed?: string[];
  minItems?: number;
  maxItems?: number;
  weight?: number;
  priority?: number;
  done?: Record<string, number>;
  last?: string;
  tags?: Tags;
}

export interface InstanceItem {
  name: string;
  copies?: number;
  minCopies?: number;
  optional?: boolean;
  size?: number;
  appraisal?: number;
  times?: string[];
  tags?: Tags;
}

export interface Instance
  extends Pick<Settings, "onlyWanted" | "spare" | "evenLoads" | "evenItems" | "rescale" | "worstOff" | "envyFree" | "shift"> {
  formatVersion: 1;
  values?: { big: number; small: number };
  items: (string | InstanceItem)[];
  agents: InstanceAgent[];
  together?: string[][];
  linked?: string[][];
  limits?: Limit[];
  rules?: InstanceRule[];
  money?: { by: "appraisal" | "values"; total?: number };
  keep?: Record<string, string[]>;
}

export interface Bundle {
  name: string;
  items: string[];
}

export interface Result {
  status: string;
  agents: (Bundle & Past)[];
  notes: string[];
  offers?: { key: string; text: string }[];
  largestEnvy?: number;
  seed?: number;
  /** Only a draw has one. */
  order?: string[];
}

/** A result, what it was for, and any changes by hand. The ids are those of the instance's people and items, in its order. */
export interface Outcome {
  instance: Instance;
  result: Result;
  edited?: { agents: Bundle[] };
  people: number[];
  items: number[];
  revision: string;
}

/** What a reading or a refusal leaves to be settled. */
export interface Doubt {
  labels?: { label: string; meaning: string; leaning?: string; points?: number }[];
  columns?: { letter: string; header: string; role: string; cells: string[] }[];
  question?: string;
  options?: string[];
}

export interface Reading extends Doubt {
  notes: string[];
  instance: Instance;
}

export interface Problem extends Doubt {
  status: number;
  detail: string;
}

/** A line of a live solve. Only the site's worker sends soFar. */
export interface Line {
  id?: string;
  progress?: { gap: number };
  soFar?: Result;
  result?: Result;
  problem?: Problem;
}

/** What a link to answer carries, and what a reply does. An answer is a mark, or a number as it was typed. */
export interface List {
  id: string;
  title: string;
  mode: Mode;
  items: string[];
  people: string[];
  /** Release 1.1 sent none of the rest. */
  job?: string;
  budget?: number;
  amounts?: Amounts;
  times?: string[];
}

export interface Reply {
  list: string;
  name: string;
  answers: string[];
  /** When it was made. Release 1.1 did not say. */
  at?: number;
}

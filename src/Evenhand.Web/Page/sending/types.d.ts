// The shapes of the step "Send it out".

/** The names of each person's items, by the person's id. */
export type Holdings = Record<number, string[]>;

/** What the organiser chose in this step, and what people have been told. It is kept in the draft. */
export interface Sending {
  tags?: string[];
  firstDate?: string;
  lastDate?: string;
  timeZone?: string;
  told?: Holdings;
  /** What they had been told before anything of this allocation went out. */
  before?: { allocation: string; told?: Holdings };
}

export interface Slip {
  name: string;
  email: string;
  items: string[];
  lost: string[];
  sentences: string[];
  message: string;
}

/** The export format of that name. */
export interface Messages {
  title: string;
  times: "none" | "dated" | "weekly";
  slips: Slip[];
}

declare module "../types.js" {
  interface Draft {
    sending?: Sending;
  }
}

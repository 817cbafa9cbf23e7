// What the handlers say about how a file was read.
import "../types.js";

declare module "../types.js" {
  /** One way to read a file, and the parameters that choose it. */
  interface Choice {
    says: string;
    parameters: { name: string; value: string }[];
    taken?: boolean;
  }

  interface OpenQuestion {
    key: string;
    problem: string;
    note: string;
    warning: boolean;
    answers: Choice[];
  }

  interface Doubt {
    says?: string;
    questions?: OpenQuestion[];
    readings?: Choice[];
    rows?: { line: number; role: string; cells: string[] }[];
    sideRoles?: string[];
    sideColumns?: { letter: string; header: string; role: string; cells: string[] }[];
  }
}

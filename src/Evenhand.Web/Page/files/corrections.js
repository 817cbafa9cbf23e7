// All that the user has said about a file, as the parameters that say it to the handlers.
/** @import { Choice } from "../types.js" */

const MEANINGS = ["want", "willing", "accept", "reluctant", "conflict"];

export class Corrections {
  /** @type {Map<string, string>} */
  settings = new Map();
  /** @type {Map<string, string>} */
  roles = new Map();
  /** @type {Map<string, string>} */
  meanings = new Map();
  /** @type {Map<string, string>} */
  points = new Map();
  /** @type {Set<string>} */
  skippedRows = new Set();

  /** @param {Choice} choice */
  choose({ parameters }) {
    for (const { name, value } of parameters) {
      if (MEANINGS.includes(name) || (name === "noChoice" && value !== "blank")) this.meanings.set(value, name);
      else if (name === "column") this.setRole(.../** @type {[string, string]} */ (value.split("=")));
      else if (name === "skipRows") for (const line of value.split(",")) this.skippedRows.add(line);
      else this.settings.set(name, value);
    }
  }

  /**
   * Ranges may overlap, and the one that was given last counts.
   * @param {string} columns
   * @param {string} role
   */
  setRole(columns, role) {
    this.roles.delete(columns);
    this.roles.set(columns, role);
  }

  /**
   * @param {number} line
   * @param {string} role
   * @param {{ line: number, role: string }[]} rows The sheet's rows as they are read now.
   */
  setRowRole(line, role, rows) {
    const above = rows.filter(row => row.line <= line);
    const top = above.findIndex(row => row.role === "header");
    if (role === "skip") {
      this.skippedRows.add(`${line}`);
    } else if (role === "none") {
      for (const row of above.slice(0, -1)) this.skippedRows.add(`${row.line}`);
      this.#setHeader(0, 1);
    } else if (role === "last" && top >= 0) {
      this.#setHeader(above[top].line, above.length - top);
    } else {
      this.#setHeader(line, 1);
    }
  }

  /**
   * @param {[string, string][]} fields Those of the form, which count before any answer.
   * @param {boolean} givesPoints
   */
  parameters(fields, givesPoints) {
    const scores = givesPoints ? [...this.points].filter(([, worth]) => worth) : [];
    return [
      ...new Map([...this.settings, ...fields]),
      ...[...this.roles].map(([columns, role]) => ["column", `${columns}=${role}`]),
      ...[...this.skippedRows].map(line => ["skipRows", line]),
      ...[...this.meanings].filter(([label]) => !scores.some(([scored]) => scored === label)).map(([label, meaning]) => [meaning, label]),
      ...scores.map(([label, worth]) => ["score", `${label}=${worth}`]),
    ];
  }

  /**
   * @param {number} line
   * @param {number} rows
   */
  #setHeader(line, rows) {
    this.settings.set("headerRow", `${line}`);
    this.settings.set("headerRows", `${rows}`);
  }
}

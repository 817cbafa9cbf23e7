// A newer export of a form is read with the corrections that the last one needed.
/** @import { Doubt } from "../types.js" */
import { Corrections } from "./corrections.js";

const MAPS = /** @type {const} */ (["settings", "roles", "meanings", "points"]);

/**
 * @typedef {Record<(typeof MAPS)[number] | "fields", [string, string][]> & { skippedRows: string[], givesPoints: boolean, headers: string }} Remembered
 */

/** @param {Doubt} doubt */
export const headersOf = ({ columns = [] }) => JSON.stringify(columns.map(column => column.header));

/**
 * Undefined if nothing was corrected. Rows left out below the header are not kept, since other rows may stand there next time.
 * @param {Corrections} corrections
 * @param {[string, string][]} fields
 * @param {boolean} givesPoints
 * @param {Doubt} reading
 * @returns {Remembered | undefined}
 */
export function remembered(corrections, fields, givesPoints, reading) {
  if (corrections.parameters(fields, givesPoints).length === 0) return undefined;
  const header = reading.rows?.find(row => row.role === "header")?.line ?? 0;
  const { settings, roles, meanings, points, skippedRows } = corrections;
  return {
    ...{ settings: [...settings], roles: [...roles], meanings: [...meanings], points: [...points], fields, givesPoints },
    skippedRows: [...skippedRows].filter(line => Number(line) < header),
    headers: headersOf(reading),
  };
}

/** @param {Remembered} last */
export function recalled(last) {
  const corrections = new Corrections();
  for (const key of MAPS) corrections[key] = new Map(last[key]);
  corrections.skippedRows = new Set(last.skippedRows);
  return corrections;
}

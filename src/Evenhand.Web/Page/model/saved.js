// Tells saved work from a damaged file. What passes is stored, and must then open at every visit.
/** @import { Work } from "../types.js" */
import { blank } from "./storage.js";

/** @typedef {(value: unknown) => boolean} Check */

/** @type {Check} */
const isText = value => typeof value === "string";
/** @type {Check} */
const isNumber = value => typeof value === "number";
/** @type {(check: Check) => Check} */
const optional = check => value => value === undefined || check(value);
/** @type {(check: Check) => Check} */
const listOf = check => value => Array.isArray(value) && value.every(check);
/** @type {(check: Check) => Check} */
const tableOf = check => value => typeof value === "object" && value !== null && Object.values(value).every(check);
/** @type {(fields: Record<string, Check>) => Check} */
const having = fields => value =>
  typeof value === "object" && value !== null && Object.entries(fields).every(([key, check]) => check(Reflect.get(value, key)));

const texts = tableOf(isText);
const ids = listOf(isNumber);
const amounts = tableOf(isNumber);
const selectors = optional(listOf(isText));
const bundles = having({ agents: listOf(having({ name: isText, items: listOf(isText) })) });
const content = {
  mode: (/** @type {unknown} */ mode) => mode === "ticks" || mode === "ranks" || mode === "points",
  people: listOf(
    having({
      id: isNumber,
      name: isText,
      marks: texts,
      points: texts,
      ranks: texts,
      tags: texts,
      aliases: optional(listOf(isText)),
      done: optional(amounts),
    }),
  ),
  items: listOf(having({ id: isNumber, name: isText, times: optional(isText), tags: texts })),
  rules: listOf(
    having({
      kind: isText,
      people: optional(ids),
      items: optional(ids),
      tag: optional(isText),
      measure: optional(isText),
      per: optional(isText),
      peopleWith: selectors,
      itemsWith: selectors,
      start: optional(listOf(ids)),
    }),
  ),
};

const isWork = having({
  draft: having({
    ...content,
    version: version => version === blank.version,
    id: optional(isText),
    title: isText,
    nextId: isNumber,
    lists: tableOf(having({ items: ids })),
    newcomersDone: optional(amounts),
    offeredColumns: optional(listOf(isText)),
    source: optional(having({ name: isText, content: having(content) })),
  }),
  outcome: optional(
    having({
      instance: having({ agents: Array.isArray, items: Array.isArray }),
      result: bundles,
      edited: optional(bundles),
      people: ids,
      items: ids,
    }),
  ),
});

/**
 * @param {unknown} saved
 * @returns {Work}
 */
export function workIn(saved) {
  if (!isWork(saved)) throw new Error("This file was saved by a later version of Evenhand, or is damaged. Nothing was changed.");
  return /** @type {Work} */ (saved);
}

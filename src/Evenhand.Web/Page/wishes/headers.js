// What the grid writes above its columns and before its rows.
/** @import { Item, Person } from "../types.js" */
import { make } from "../dom.js";

const SHORT_NAME = 18;

/**
 * The words with which all long names start, as in a poll's "August 2020 Mon 17 ...". The corner shows them once.
 * @param {Item[]} items
 */
export function commonStart(items) {
  if (items.length < 2 || items.every(item => item.name.length <= SHORT_NAME)) return "";
  const words = items[0].name.split(" ").slice(0, -1);
  while (words.length > 0 && !items.every(item => item.name.startsWith(`${words.join(" ")} `))) words.pop();
  return words.join(" ");
}

/**
 * @param {Partial<Item & Person> & { name: string }} entry
 * @param {string} [omitted] The start of the name that stands elsewhere.
 * @param {boolean} [isDraw]
 */
export function nameButton({ name, copies, min, max, weight, priority }, omitted = "", isDraw = false) {
  const shares = isDraw ? { "priority ": priority, "tickets ": weight } : { "share ": weight };
  const rules = Object.entries({ "× ": copies, "min ": min, "max ": max, ...shares }).filter(([, value]) => value !== undefined);
  return make(
    "button",
    { title: name, "aria-label": omitted ? name : undefined },
    make("span", {}, name.slice(omitted.length)),
    make("small", {}, rules.map(rule => rule.join("")).join(", ")),
  );
}

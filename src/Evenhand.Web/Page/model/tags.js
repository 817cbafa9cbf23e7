// The facts about people and items that rules can go by. What they select is worked out by the solver, never here.
/** @import { Draft, Side } from "../types.js" */
import { folded } from "../words.js";
import { groupBy } from "./grouping.js";

/** The solver gives these to items that have times, a day or a date. */
const CALENDAR_TAGS = ["day", "week", "weekday", "weekend"];
export const WEEKEND = "weekend=yes";

/** @param {string} [text] */
export const parts = (text = "") =>
  text
    .split(";")
    .map(part => part.trim())
    .filter(part => part);

/** @param {Draft} draft */
export const hasDays = ({ items }) => items.some(({ times, tags }) => times || Object.keys(tags).some(tag => /^(day|date)$/i.test(tag)));

/** @param {Draft} draft */
export const hasSizes = ({ items }) => items.some(item => item.size !== undefined);

/**
 * @param {Draft} draft
 * @param {Side} side
 */
export function tagNames(draft, side) {
  const stated = draft[side].flatMap(({ tags }) => Object.keys(tags).filter(tag => tag.trim()));
  const all = side === "items" && hasDays(draft) ? [...stated, ...CALENDAR_TAGS] : stated;
  return [...groupBy(all, folded).values()].map(([first]) => first);
}

/**
 * Each stated fact that several share, as in "role=senior", with their ids.
 * @param {Draft} draft
 * @param {Side} side
 */
export function sharedFacts(draft, side) {
  const facts = draft[side].flatMap(({ id, tags }) =>
    Object.entries(tags).flatMap(([tag, cell]) => parts(cell).map(value => ({ id, selector: `${tag}=${value}` }))),
  );
  return [...groupBy(facts, fact => fact.selector)]
    .filter(([, members]) => members.length > 1)
    .map(([selector, members]) => ({ selector, ids: members.map(member => member.id) }));
}

/** @param {string} selector */
export const selectorInWords = selector =>
  selector
    .replace(/=yes$/i, "")
    .replace(/^(.*)=no$/i, "not $1")
    .replace("=", ": ");

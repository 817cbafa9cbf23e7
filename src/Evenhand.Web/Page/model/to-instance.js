// From the page's draft to instance JSON.
/** @import { Draft, Instance, InstanceAgent, InstanceItem, Item, Mark, Person } from "../types.js" */
import { jobNamed } from "../jobs/jobs.js";
import { friendsOf } from "./friends.js";
import { groupBy } from "./grouping.js";
import { limitsOf, parts } from "./limits.js";
import { pointsIn, rankIn } from "./numbers.js";

/**
 * The seats of an item that has no number of its own.
 * @param {Draft} draft
 */
export const usualCopies = ({ copies, job, people, items, max = 1 }) =>
  copies ?? (jobNamed(job).fitsEveryone && items.length > 0 ? Math.max(1, Math.ceil((people.length * max) / items.length)) : 1);

/**
 * @template T
 * @param {T[]} values
 */
const ifAny = values => (values.length > 0 ? values : undefined);

/**
 * @param {Draft} draft
 * @param {[number, number][]} [keep] The pairs of ids to keep.
 * @returns {Instance}
 */
export function toInstance(draft, keep = draft.keep) {
  const names = new Map([...draft.people, ...draft.items].map(({ id, name }) => [id, name]));
  const namesOf = (/** @type {number[]} */ ids = []) => ids.flatMap(id => names.get(id) ?? []);
  const placed = groupBy(
    draft.rules.filter(rule => rule.kind === "placed").flatMap(({ people = [], items }) => people.map(id => ({ id, items }))),
    pin => pin.id,
  );
  const kept = keep && groupBy(keep, ([person]) => person);
  return {
    formatVersion: 1,
    values: draft.mode === "ticks" ? { big: draft.big ?? 2, small: draft.small ?? 0 } : undefined,
    onlyWanted: draft.onlyWanted || undefined,
    spare: draft.spare || undefined,
    evenLoads: draft.evenLoads || undefined,
    evenItems: draft.evenItems || undefined,
    rescale: draft.rescale || undefined,
    items: draft.items.map(item => itemOf(draft, item)),
    agents: draft.people.map(person => ({
      ...agentOf(draft, person, names),
      fixed: ifAny(namesOf([...new Set(placed.get(person.id)?.flatMap(pin => pin.items ?? []))])),
    })),
    together: ifAny(
      draft.rules
        .flatMap(rule => (rule.kind === "together" ? [rule.people] : rule.kind === "friends" ? friendsOf(draft.people, rule).pairs : []))
        .map(ids => namesOf(ids))
        .filter(group => group.length > 1),
    ),
    limits: ifAny(limitsOf(draft, namesOf)),
    keep: kept && Object.fromEntries(draft.people.map(({ id, name }) => [name, namesOf(kept.get(id)?.map(([, item]) => item))])),
  };
}

/**
 * @param {Draft} draft
 * @param {Item} item
 * @returns {InstanceItem}
 */
const itemOf = (draft, item) => ({
  name: item.name,
  copies: item.copies ?? usualCopies(draft),
  minCopies: item.minCopies ?? draft.minCopies,
  optional: item.optional || draft.optional || undefined,
  size: item.size,
  times: ifAny(parts(item.times)),
});

/**
 * @param {Draft} draft
 * @param {Person} person
 * @param {Map<number, string>} names
 * @returns {InstanceAgent}
 */
function agentOf(draft, person, names) {
  const marked = (/** @type {Mark} */ mark) =>
    Object.keys(person.marks)
      .map(Number)
      .filter(id => person.marks[id] === mark)
      .flatMap(id => names.get(id) ?? []);
  return {
    name: person.name,
    id: person.code || undefined,
    email: person.email || undefined,
    wants: draft.mode === "ticks" ? marked("want") : undefined,
    values: draft.mode === "points" ? Object.fromEntries(numbers(person, "points", names)) : undefined,
    ranks: draft.mode === "ranks" ? ranking(numbers(person, "ranks", names)) : undefined,
    willing: ifAny(marked("maybe")),
    reluctant: ifAny(marked("rather")),
    conflicts: ifAny(marked("cannot")),
    minItems: person.min ?? draft.min,
    maxItems: person.max ?? draft.max,
    weight: person.weight,
  };
}

/**
 * @param {Person} person
 * @param {"points" | "ranks"} kind
 * @param {Map<number, string>} names
 * @returns {[string, number][]}
 */
function numbers(person, kind, names) {
  return Object.entries(person[kind]).flatMap(([id, text]) => {
    const name = names.get(Number(id));
    const number = kind === "points" ? pointsIn(text) : rankIn(text);
    if (name === undefined || person.marks[Number(id)] === "cannot" || number === 0) return [];
    if (!Number.isNaN(number)) return [[name, number]];
    const cure =
      kind === "points"
        ? "points. Type a plain number of 0 or more, such as 1200 or 2.5"
        : "as a rank. Type 1 for the best, then 2, and so on";
    throw new Error(`${person.name} gives ${name} “${text}” ${cure}.`);
  });
}

/** @param {[string, number][]} ranks */
function ranking(ranks) {
  const byRank = groupBy(ranks, ([, rank]) => rank);
  return Array.from({ length: Math.max(0, ...byRank.keys()) }, (_, place) => (byRank.get(place + 1) ?? []).map(([name]) => name));
}

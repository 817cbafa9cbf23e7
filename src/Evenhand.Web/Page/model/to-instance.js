// From the page's draft to instance JSON.
/** @import { Draft, Instance, InstanceAgent, InstanceItem, Item, Mark, Person, Tags } from "../types.js" */
import { jobNamed } from "../jobs/jobs.js";
import { groupBy } from "./grouping.js";
import { amountIn, amountsOf, pointsIn, rankIn } from "./numbers.js";
import { ifAny, statedRules } from "./stated-rules.js";
import { parts } from "./tags.js";

/**
 * The seats of an item that has no number of its own.
 * @param {Draft} draft
 */
export const usualCopies = ({ copies, job, people, items, max = 1 }) =>
  copies ?? (jobNamed(job).fitsEveryone && items.length > 0 ? Math.max(1, Math.ceil((people.length * max) / items.length)) : 1);

/**
 * The fewest items of someone who has no number of their own. A draw for too few seats promises nobody the job's usual one.
 * @param {Draft} draft
 */
export function usualMin(draft) {
  if (!draft.draw || draft.min !== jobNamed(draft.job).settings.min) return draft.min;
  const seats = draft.items.reduce((all, item) => all + (item.copies ?? usualCopies(draft)), 0);
  return seats < draft.people.length * (draft.min ?? 0) ? undefined : draft.min;
}

/**
 * The rent, where none is given: flatmates whose amounts all come to the same sum have split it.
 * @param {Draft} draft
 */
export function usualTotal({ job, money, people, items }) {
  if (money !== "values" || !jobNamed(job).rules.includes("rent")) return undefined;
  const sums = people.map(({ points }) => Number(items.reduce((all, { id }) => all + amountIn(points[id]), 0).toFixed(2)));
  return sums[0] > 0 && sums.every(sum => sum === sums[0]) ? sums[0] : undefined;
}

/**
 * @template V
 * @param {[string, V][]} entries
 */
const tableIfAny = entries => (entries.length > 0 ? Object.fromEntries(entries) : undefined);

/** @param {Tags} tags */
const statedTags = tags => tableIfAny(Object.entries(tags).filter(([tag, cell]) => tag.trim() && cell.trim()));

/**
 * @param {Draft} draft
 * @param {[number, number][]} [keep] The pairs of ids to keep.
 * @param {Person[]} [earlier] Those who took part in the division that they come from.
 * @returns {Instance}
 */
export function toInstance(draft, keep = draft.keep, earlier = draft.people) {
  const amounts = amountsOf(draft);
  if (amounts && draft.mode !== "points")
    throw new Error(
      `${amounts === "costs" ? "Burdens" : "Bids"} are numbers, and these wishes are ${draft.mode}. Choose Points in the wishes, or change that rule.`,
    );
  const names = new Map([...draft.people, ...draft.items].map(({ id, name }) => [id, name]));
  const namesOf = (/** @type {number[]} */ ids = []) => ids.flatMap(id => names.get(id) ?? []);
  const placed = groupBy(
    draft.rules.filter(rule => rule.kind === "placed").flatMap(({ people = [], items }) => people.map(id => ({ id, items }))),
    pin => pin.id,
  );
  const forEveryone = { ...draft, min: usualMin(draft) };
  const kept = keep && groupBy(keep, ([person]) => person);
  return {
    formatVersion: 1,
    values: draft.mode === "ticks" ? { big: draft.big ?? 2, small: draft.small ?? 0 } : undefined,
    onlyWanted: draft.onlyWanted || undefined,
    spare: draft.spare || undefined,
    evenLoads: draft.evenLoads || undefined,
    evenItems: draft.evenItems || undefined,
    rescale: draft.rescale || undefined,
    worstOff: draft.worstOff,
    envyFree: draft.envyFree || undefined,
    shift: draft.mode === "points" && !amounts ? draft.shift : undefined,
    money: draft.money && { by: draft.money, total: Number(((draft.total ?? usualTotal(draft) ?? 0) - (draft.cash ?? 0)).toFixed(6)) },
    items: draft.items.map(item => itemOf(draft, item)),
    agents: draft.people.map(person => ({
      ...agentOf(forEveryone, person, names),
      fixed: ifAny(namesOf([...new Set(placed.get(person.id)?.flatMap(pin => pin.items ?? []))])),
    })),
    ...statedRules(draft, namesOf),
    keep: kept && Object.fromEntries(earlier.map(({ id, name }) => [name, namesOf(kept.get(id)?.map(([, item]) => item))])),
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
  appraisal: item.appraisal,
  times: ifAny(parts(item.times)),
  tags: statedTags(item.tags),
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
  const points = draft.mode === "points" ? numbers(person, "points", names, amountsOf(draft) ? amountIn : pointsIn) : undefined;
  return {
    name: person.name,
    id: person.code || undefined,
    email: person.email || undefined,
    wants: draft.mode === "ticks" ? marked("want") : undefined,
    [draft.costs ? "costs" : "values"]: points && Object.fromEntries(points),
    ranks: draft.mode === "ranks" ? ranking(numbers(person, "ranks", names, rankIn)) : undefined,
    willing: ifAny(marked("maybe")),
    reluctant: ifAny(marked("rather")),
    conflicts: ifAny(marked("cannot")),
    minItems: person.min ?? draft.min,
    maxItems: person.max ?? draft.max,
    weight: person.weight,
    priority: person.priority,
    done: tableIfAny(doneBy(person, draft)),
    last: person.last,
    tags: statedTags(person.tags),
  };
}

/**
 * Someone new who started at 0 would get all the work until they had caught up.
 * @param {Person} person
 * @param {Draft} draft
 * @returns {[string, number][]}
 */
const doneBy = ({ done, weight = 1 }, { newcomersDone = {} }) =>
  done ? Object.entries(done) : Object.entries(newcomersDone).map(([sum, amount]) => [sum, Math.round(amount * weight)]);

/**
 * @param {Person} person
 * @param {"points" | "ranks"} kind
 * @param {Map<number, string>} names
 * @param {(text: string) => number} numberIn
 * @returns {[string, number][]}
 */
function numbers(person, kind, names, numberIn) {
  return Object.entries(person[kind]).flatMap(([id, text]) => {
    const name = names.get(Number(id));
    const number = numberIn(text);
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

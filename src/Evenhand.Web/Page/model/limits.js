// Turns the rules that read as sentences into the limits of instance JSON.
/** @import { Draft, Item, Limit, Rule } from "../types.js" */
import { jobNamed } from "../jobs/jobs.js";
import { list } from "../words.js";
import { groupBy } from "./grouping.js";

const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const DAY = 86_400_000;

/** @param {string} [text] */
export const parts = (text = "") =>
  text
    .split(";")
    .map(part => part.trim())
    .filter(part => part);

/**
 * An item's times give it a day, unless it has a tag of that name.
 * @param {Item} item
 * @returns {import("../types.js").Tags}
 */
const tagsOf = ({ times, tags }) =>
  times
    ? {
        day: parts(times)
          .map(time => time.split(/[ T]/)[0])
          .join(";"),
        ...tags,
      }
    : tags;

/** @param {Item[]} items */
export const tagNames = items => [...new Set(items.flatMap(item => Object.keys(tagsOf(item))))];

/**
 * The names of the items with each value of a tag.
 * @param {Item[]} items
 * @param {string} [tag]
 */
function groups(items, tag = "") {
  const pairs = items.flatMap(item => [...new Set(parts(tagsOf(item)[tag]))].map(value => ({ value, name: item.name })));
  return [...groupBy(pairs, pair => pair.value.toLowerCase()).values()].map(same => ({
    value: same[0].value,
    names: same.map(pair => pair.name),
  }));
}

/**
 * Where a weekday, a date or a number stands among its kind; NaN for anything else.
 * @param {string} value
 */
function position(value) {
  if (/^\d{4}-\d\d-\d\d$/.test(value)) return Date.parse(value) / DAY;
  const weekday = WEEKDAYS.indexOf(value.slice(0, 3).toLowerCase());
  return weekday >= 0 && /^[a-z]+$/i.test(value) ? weekday : Number(value);
}

/**
 * @param {Draft} draft
 * @param {Rule} rule
 * @returns {Limit[]}
 */
function notRunning(draft, { tag }) {
  const all = groups(draft.items, tag);
  const places = all.some(group => Number.isNaN(position(group.value)))
    ? all.map((_, index) => index)
    : all.map(group => position(group.value));
  const isOneEach = draft.rules.some(other => other.kind === "onePer" && other.tag === tag);
  return all.flatMap((first, index) =>
    all
      .filter((_, other) => places[other] === places[index] + 1)
      .flatMap(next => {
        const sets = isOneEach ? [[...first.names, ...next.names]] : first.names.flatMap(one => next.names.map(other => [one, other]));
        return sets.map(items => ({ name: `no ${tag} after the one before (${first.value} and ${next.value})`, items, max: 1 }));
      }),
  );
}

/**
 * @param {Draft} draft
 * @param {(ids?: number[]) => string[]} namesOf
 * @returns {Limit[]}
 */
export function limitsOf(draft, namesOf) {
  const words = jobNamed(draft.job).nouns;
  const limits = draft.rules.flatMap(rule => {
    const agents = namesOf(rule.people);
    switch (rule.kind) {
      case "apart":
        return agents.length < 2 ? [] : [{ name: `${list(agents)} are kept apart.`, agents, per: "item", max: 1 }];
      case "onePer":
        return groups(draft.items, rule.tag).map(({ value, names }) => ({
          name: `at most one ${words.item} each per ${rule.tag} (${value})`,
          items: names,
          max: 1,
        }));
      case "notRunning":
        return notRunning(draft, rule);
      case "maxPer":
        return groups(draft.items, rule.tag).map(({ value, names }) => ({
          name: `at most ${rule.max ?? 1} in all per ${rule.tag} (${value})`,
          items: names,
          per: "all",
          max: rule.max ?? 1,
        }));
      case "eachNeeds":
        return agents.length === 0
          ? []
          : [{ name: `every ${words.item} has at least ${rule.min ?? 1} of ${list(agents)}.`, agents, per: "item", min: rule.min ?? 1 }];
      case "limit":
        return plainLimit(rule, namesOf);
      default:
        return [];
    }
  });
  const hasSizeRange = draft.minSize !== undefined || draft.maxSize !== undefined;
  return hasSizeRange ? [...limits, { name: "hours", measure: "size", min: draft.minSize, max: draft.maxSize }] : limits;
}

/**
 * A limit whose people have all been removed no longer speaks of anyone.
 * @param {Rule} rule
 * @param {(ids?: number[]) => string[]} namesOf
 * @returns {Limit[]}
 */
function plainLimit({ name, people, items, per, measure, min, max }, namesOf) {
  if (min === undefined && max === undefined) return [];
  return [{ name, agents: people && namesOf(people), items: items && namesOf(items), per, measure, min, max }];
}

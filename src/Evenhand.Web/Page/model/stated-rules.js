// The draft's rules as instance JSON states them, and back. Both keep a rule as it was said.
/** @import { Draft, Instance, InstanceRule, Limit, Rule, Side } from "../types.js" */
/** @import { Ids } from "./from-instance.js" */
import { friendsOf } from "./friends.js";
import { hasSizes } from "./tags.js";

/** @typedef {(ids?: number[]) => string[]} NamesOf */

/**
 * What an empty field of a rule stands for.
 * @type {Partial<Record<Rule["kind"], Pick<Rule, "min" | "max">>>}
 */
export const ASSUMED = { notRunning: { max: 1 }, maxPer: { max: 1 }, gap: { min: 1 }, rest: { min: 11 }, eachNeeds: { min: 1 } };

/**
 * Whether a rule takes people or items by their tags too, and not by name alone.
 * @param {Rule} rule
 */
export const goesByTags = ({ kind, tag }) =>
  kind === "together" || kind === "linked" ? tag !== undefined : kind !== "friends" && kind !== "placed" && kind !== "limit";

/**
 * Whether a rule says nothing until some of this side are chosen. Otherwise none chosen means all.
 * @param {Rule} rule
 * @param {Side} side
 */
export const needsChoice = ({ kind, tag }, side) =>
  kind === "placed" || (tag === undefined && (side === "items" ? ["linked"] : ["together", "apart", "spread", "eachNeeds"]).includes(kind));

/**
 * @template T
 * @param {T[]} values
 */
export const ifAny = values => (values.length > 0 ? values : undefined);

/**
 * @param {Draft} draft
 * @param {NamesOf} namesOf
 * @returns {Pick<Instance, "together" | "linked" | "limits" | "rules">}
 */
export function statedRules(draft, namesOf) {
  const named = (/** @type {Rule["kind"]} */ kind) => draft.rules.filter(rule => rule.kind === kind && !goesByTags(rule));
  const groups = (/** @type {(number[] | undefined)[]} */ sets) => ifAny(sets.map(ids => namesOf(ids)).filter(set => set.length > 1));
  const friends = named("friends").flatMap(rule => friendsOf(draft.people, rule).pairs);

  /** @type {Rule} */
  const hours = { kind: "total", measure: "size", min: draft.minSize, max: draft.maxSize };
  return {
    together: groups([...named("together").map(rule => rule.people), ...friends]),
    linked: groups(named("linked").map(rule => rule.items)),
    limits: ifAny(named("limit").flatMap(rule => limitOf(rule, namesOf))),
    rules: ifAny([...draft.rules.filter(goesByTags), hours].flatMap(rule => instanceRuleOf(rule, namesOf, hasSizes(draft)))),
  };
}

/**
 * A rule that is not filled in, or whose people or items have all been removed, says nothing.
 * @param {Rule} rule
 * @param {NamesOf} namesOf
 * @param {boolean} isSized
 * @returns {InstanceRule[]}
 */
function instanceRuleOf(rule, namesOf, isSized) {
  const { kind, name, tag, measure, min = ASSUMED[kind]?.min, max = ASSUMED[kind]?.max, within, soft } = rule;
  const [agents, items] = /** @type {const} */ (["people", "items"]).map(side => {
    const [ids, selectors] = [rule[side], rule[`${side}With`]];
    return ids || selectors || needsChoice(rule, side) ? [...(selectors ?? []), ...namesOf(ids)] : undefined;
  });
  const isAlone = kind === "apart" && !tag && !rule.peopleWith && agents?.length === 1;
  if (agents?.length === 0 || items?.length === 0 || isAlone || (kind === "total" && min === undefined && max === undefined)) return [];
  return [
    {
      rule: kind === "notRunning" ? "maxRun" : kind,
      ...{ name, tag, agents, items, min, max, soft },
      measure: measure === "size" && !isSized ? "hours" : measure,
      within: measure && measure !== "count" ? within : undefined,
    },
  ];
}

/**
 * @param {Rule} rule
 * @param {NamesOf} namesOf
 * @returns {Limit[]}
 */
function limitOf({ name, people, items, per, measure, min, max, soft, even, within, start }, namesOf) {
  if (min === undefined && max === undefined && !even) return [];
  return [
    {
      ...{ name, per, measure, min, max, soft, even, within },
      agents: people && namesOf(people),
      items: items && namesOf(items),
      start: start && Object.fromEntries(start.flatMap(([id, amount]) => namesOf([id]).map(person => [person, amount]))),
    },
  ];
}

/**
 * @param {Instance} instance
 * @param {Ids} ids
 * @returns {Rule[]}
 */
export function rulesIn(instance, ids) {
  const people = (/** @type {string[]} */ names) => names.map(name => ids.of("people", name));
  const things = (/** @type {string[]} */ names) => names.map(name => ids.of("items", name));
  const agentNames = new Set(instance.agents.map(agent => agent.name));
  const itemNames = new Set(instance.items.map(item => (typeof item === "string" ? item : item.name)));

  /** @param {InstanceRule} stated */
  const byTags = ({ rule, agents = [], items = [], ...rest }) => ({
    kind: rule === "maxRun" ? "notRunning" : rule,
    ...rest,
    people: ifAny(people(agents.filter(selector => agentNames.has(selector)))),
    peopleWith: ifAny(agents.filter(selector => !agentNames.has(selector))),
    items: ifAny(things(items.filter(selector => itemNames.has(selector)))),
    itemsWith: ifAny(items.filter(selector => !itemNames.has(selector))),
  });
  return /** @type {Rule[]} */ ([
    ...instance.agents.flatMap(({ name, fixed = [] }) =>
      fixed.map(item => ({ kind: "placed", people: people([name]), items: things([item]) })),
    ),
    ...(instance.together ?? []).map(group => ({ kind: "together", people: people(group) })),
    ...(instance.linked ?? []).map(set => ({ kind: "linked", items: things(set) })),
    ...(instance.limits ?? []).map(({ agents, items, start, ...limit }) => ({
      kind: "limit",
      ...limit,
      people: agents && people(agents),
      items: items && things(items),
      start: start && Object.entries(start).map(([name, amount]) => [ids.of("people", name), amount]),
    })),
    ...(instance.rules ?? []).map(byTags),
  ]);
}

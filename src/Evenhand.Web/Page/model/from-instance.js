// From a reading, as the handlers give it, to the content of a draft.
/** @import { Content, InstanceAgent, Item, Mark, Person, Reading, Side } from "../types.js" */
import { rulesIn } from "./stated-rules.js";

/** Gives each name an id, and the same one every time. */
export class Ids {
  /** @param {Pick<import("../types.js").Draft, "people" | "items" | "nextId">} known */
  constructor({ people, items, nextId }) {
    this.next = nextId;
    this.byName = { people: new Map(people.map(({ name, id }) => [name, id])), items: new Map(items.map(({ name, id }) => [name, id])) };
  }

  /**
   * @param {Side} side
   * @param {string} name
   */
  of(side, name) {
    const id = this.byName[side].get(name) ?? this.next++;
    this.byName[side].set(name, id);
    return id;
  }
}

/**
 * @param {Reading} reading
 * @param {Ids} ids
 * @returns {Content}
 */
export function contentOf({ instance }, ids) {
  const things = (/** @type {string[]} */ names) => names.map(name => ids.of("items", name));
  const isRanked = instance.agents.every(agent => agent.ranks);
  const longest = instance.agents.reduce((most, agent) => Math.max(most, agent.ranks?.length ?? 0), 0);

  /** @type {Item[]} */
  const items = instance.items.map(entry => {
    const { times, tags = {}, ...item } = typeof entry === "string" ? { name: entry } : entry;
    return { ...item, id: ids.of("items", item.name), times: times?.join("; "), tags };
  });
  const rules = rulesIn(instance, ids);
  const { onlyWanted, spare, evenLoads, evenItems, rescale, worstOff, envyFree, shift } = instance;
  const { by: money, total = 0 } = instance.money ?? {};
  const settings = {
    ...{ onlyWanted, spare, evenLoads, evenItems, rescale, worstOff, envyFree, shift, money },
    costs: instance.agents.some(agent => agent.costs),
    total: Math.max(0, total),
    cash: Math.max(0, -total),
  };
  return {
    ...instance.values,
    ...Object.fromEntries(Object.entries(settings).filter(([, isSet]) => isSet)),
    mode: instance.values ? "ticks" : isRanked ? "ranks" : "points",
    items,
    people: instance.agents.map(agent => personOf(agent, ids, isRanked ? 0 : longest)),
    rules,
    keep:
      instance.keep &&
      Object.entries(instance.keep).flatMap(([name, held]) =>
        things(held).map(item => /** @type {[number, number]} */ ([ids.of("people", name), item])),
      ),
  };
}

/**
 * @param {InstanceAgent} agent
 * @param {Ids} ids
 * @param {number} longest Where only some rank, their ranks become points, counted down from this; otherwise 0.
 * @returns {Person}
 */
function personOf(agent, ids, longest) {
  const marks = (/** @type {Mark} */ mark, /** @type {string[]} */ names = []) => names.map(name => [ids.of("items", name), mark]);
  const ranked = (agent.ranks ?? []).flatMap((tied, place) => [tied].flat().map(name => ({ id: ids.of("items", name), place })));
  const values = Object.entries(agent.costs ?? agent.values ?? {}).map(([name, value]) => [ids.of("items", name), `${value}`]);
  return {
    id: ids.of("people", agent.name),
    name: agent.name,
    code: agent.id,
    email: agent.email,
    min: agent.minItems,
    max: agent.maxItems,
    weight: agent.weight,
    priority: agent.priority,
    done: agent.done,
    tags: agent.tags ?? {},
    marks: Object.fromEntries([
      ...marks("maybe", agent.willing),
      ...marks("rather", agent.reluctant),
      ...marks("want", agent.wants),
      ...marks("cannot", agent.conflicts),
    ]),
    points: Object.fromEntries(longest > 0 ? [...values, ...ranked.map(({ id, place }) => [id, `${longest - place}`])] : values),
    ranks: Object.fromEntries(longest > 0 ? [] : ranked.map(({ id, place }) => [id, `${place + 1}`])),
  };
}

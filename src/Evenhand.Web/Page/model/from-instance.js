// From a reading, as the handlers give it, to the content of a draft.
/** @import { Content, InstanceAgent, Item, Mark, Person, Reading, Rule, Side } from "../types.js" */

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
 * @param {Record<string, string[]>} columns
 * @param {number} row
 */
const tagsIn = (columns, row) =>
  Object.fromEntries(
    Object.entries(columns)
      .map(([tag, cells]) => [tag, cells[row]])
      .filter(([, cell]) => cell),
  );

/**
 * @param {Reading} reading
 * @param {Ids} ids
 * @returns {Content}
 */
export function contentOf({ instance, agentTags, itemTags }, ids) {
  const people = (/** @type {string[]} */ names) => names.map(name => ids.of("people", name));
  const things = (/** @type {string[]} */ names) => names.map(name => ids.of("items", name));
  const isRanked = instance.agents.every(agent => agent.ranks);
  const longest = instance.agents.reduce((most, agent) => Math.max(most, agent.ranks?.length ?? 0), 0);

  /** @type {Item[]} */
  const items = instance.items.map((entry, row) => {
    const { times, ...item } = typeof entry === "string" ? { name: entry, times: undefined } : entry;
    const tags = tagsIn(itemTags, row);

    // A day that follows from the times must follow when they are changed, too.
    if (times?.every(time => time.startsWith(tags.day))) delete tags.day;
    return { ...item, id: ids.of("items", item.name), times: times?.join("; "), tags };
  });

  /** @type {Rule[]} */
  const rules = [
    ...instance.agents.flatMap(({ name, fixed = [] }) =>
      fixed.map(item => /** @type {Rule} */ ({ kind: "placed", people: people([name]), items: things([item]) })),
    ),
    ...(instance.together ?? []).map(group => /** @type {Rule} */ ({ kind: "together", people: people(group) })),
    ...(instance.limits ?? []).map(
      ({ agents, items: named, ...limit }) =>
        /** @type {Rule} */ ({ kind: "limit", ...limit, people: agents && people(agents), items: named && things(named) }),
    ),
  ];
  const { onlyWanted, spare, evenLoads, evenItems, rescale } = instance;
  return {
    ...instance.values,
    ...Object.fromEntries(Object.entries({ onlyWanted, spare, evenLoads, evenItems, rescale }).filter(([, isSet]) => isSet)),
    mode: instance.values ? "ticks" : isRanked ? "ranks" : "points",
    items,
    people: instance.agents.map((agent, row) => ({ ...personOf(agent, ids, isRanked ? 0 : longest), tags: tagsIn(agentTags, row) })),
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
 * @returns {Omit<Person, "tags">}
 */
function personOf(agent, ids, longest) {
  const marks = (/** @type {Mark} */ mark, /** @type {string[]} */ names = []) => names.map(name => [ids.of("items", name), mark]);
  const ranked = (agent.ranks ?? []).flatMap((tied, place) => [tied].flat().map(name => ({ id: ids.of("items", name), place })));
  const values = Object.entries(agent.values ?? {}).map(([name, value]) => [ids.of("items", name), `${value}`]);
  return {
    id: ids.of("people", agent.name),
    name: agent.name,
    code: agent.id,
    email: agent.email,
    min: agent.minItems,
    max: agent.maxItems,
    weight: agent.weight,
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

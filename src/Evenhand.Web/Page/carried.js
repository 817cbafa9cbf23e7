// Rules that came with a file and have no controls on the page. They name people by key and items by id, so they survive renaming.
//
// carried: { spare, evenLoads, evenItems, rescale, together, limits, keep, items: { [id]: rules }, people: { [key]: lists } }

const FLAGS = { spare: "spare seats", evenLoads: "even loads", evenItems: "even items", rescale: "rescaled values" };
const ITEM_RULES = { minCopies: "least group sizes", optional: "items that may be cancelled", size: "sizes", times: "times" };
const PERSON_LISTS = { fixed: "fixed items", willing: "maybes", reluctant: "rather-nots" };

const mapValues = (object, convert) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value)]));
const pick = (object, keys) => Object.fromEntries(Object.entries(object).filter(([key]) => Object.hasOwn(keys, key)));
const lookUp = (keys, table) => keys?.filter(key => table.has(key)).map(key => table.get(key));

/** The same rules with everyone and everything called by other names. Whoever has no other name is left out. */
function translate({ together, limits, keep }, people, items) {
  return {
    together: together?.map(group => lookUp(group, people)).filter(group => group.length > 1),
    limits: limits?.map(limit => ({ ...limit, agents: lookUp(limit.agents, people), items: lookUp(limit.items, items) })),
    keep: keep?.filter(([person]) => people.has(person)).map(([person, held]) => [people.get(person), lookUp(held, items)]),
  };
}

export function carry(instance, itemIds) {
  const keys = new Map(instance.agents.map(({ name }, key) => [name, key]));
  const keep = instance.keep && Object.entries(instance.keep);
  return {
    ...pick(instance, FLAGS),
    ...translate({ ...instance, keep }, keys, itemIds),
    items: instance.items.map(item => (typeof item === "string" ? {} : pick(item, ITEM_RULES))),
    people: instance.agents.map(agent => mapValues(pick(agent, PERSON_LISTS), names => lookUp(names, itemIds))),
  };
}

/** The carried rules as parts of instance JSON: those of the whole, of an item, and of a person. */
export function restore({ carried = { items: [], people: [] }, people, items }) {
  const itemNames = new Map(items.map(({ id, name }) => [id, name]));
  const rules = translate(carried, new Map(people.map(({ key, name }) => [key, name])), itemNames);

  // A tick or a cross made on the page replaces a maybe or a rather-not.
  const listsOf = ({ key, marks }) =>
    Object.entries(carried.people[key] ?? {}).map(([list, ids]) => [list, lookUp(ids.filter(id => list === "fixed" || !marks[id]), itemNames)]);
  return {
    whole: { ...pick(carried, FLAGS), ...rules, keep: rules.keep && Object.fromEntries(rules.keep) },
    ofItem: ({ id }) => carried.items[id] ?? {},
    ofPerson: person => Object.fromEntries(listsOf(person)),
  };
}

export function describe(carried) {
  if (!carried) return [];
  const used = (names, holders) => Object.keys(names).filter(key => holders.some(holder => holder[key] !== undefined));
  const kinds = [
    [{ ...FLAGS, limits: "limits", together: "people who go together", keep: "an earlier result to keep" }, [carried]],
    [ITEM_RULES, carried.items],
    [PERSON_LISTS, carried.people],
  ];
  return kinds.flatMap(([names, holders]) => used(names, holders).map(key => names[key]));
}

// Finds the people and items of a file among those that a division has already.
/** @import { Draft, Instance } from "../types.js" */
import { folded } from "../words.js";
import { Ids } from "./from-instance.js";
import { groupBy } from "./grouping.js";

/** @typedef {{ name: string, email?: string, code?: string }} Identity */

/**
 * From the surest to the least sure. A number alone proves little, since every form counts its replies from 1.
 * @type {((entry: Identity) => string | undefined)[]}
 */
const KEYS = [
  ({ name }) => name,
  ({ name }) => folded(name),
  ({ email }) => email && folded(email),
  ({ name, code }) => code && `${code} ${folded(name).split(" ")[0]}`,
];

/**
 * A key counts only where it is unique on both sides, so siblings with a parent's address stay two people.
 * @param {Identity[]} entries
 * @param {(Identity & { id: number })[]} known The same id may come under several names.
 */
function match(entries, known) {
  /** @type {Map<string, number>} */
  const ids = new Map();
  const taken = new Set();
  for (const keyOf of KEYS) {
    const candidates = groupBy(known, keyOf);
    for (const [key, [entry, ...twins]] of groupBy(entries, keyOf)) {
      const [id, ...others] = new Set(candidates.get(key)?.map(each => each.id));
      if (!key || twins.length + others.length > 0 || id === undefined || ids.has(entry.name) || taken.has(id)) continue;
      ids.set(entry.name, id);
      taken.add(id);
    }
  }
  return ids;
}

/**
 * Names are also sought as the last file had them, since the user may have changed or removed them since.
 * @param {Instance} instance
 * @param {Draft} draft
 */
export function idsIn(instance, { people, items, source, nextId }) {
  const withEarlier = (/** @type {(Identity & { id: number })[]} */ own, /** @type {typeof own} */ earlier = []) => {
    const names = new Set(own.map(entry => entry.name));
    return [...own, ...earlier.filter(entry => !names.has(entry.name))];
  };
  const aliases = people.flatMap(({ id, aliases = [] }) => aliases.map(name => ({ id, name })));
  const ids = new Ids({ people: [], items: [], nextId });
  ids.byName.people = match(
    instance.agents.map(({ name, email, id }) => ({ name, email, code: id })),
    withEarlier([...people, ...aliases], source?.content.people),
  );
  ids.byName.items = match(
    instance.items.map(item => ({ name: typeof item === "string" ? item : item.name })),
    withEarlier(items, source?.content.items),
  );
  return ids;
}

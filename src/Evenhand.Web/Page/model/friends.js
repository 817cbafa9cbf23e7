// A column in which people name each other, as in a form's "Is there a friend you'd like to be with?".
/** @import { Person, Rule } from "../types.js" */
import { folded } from "../words.js";
import { groupBy } from "./grouping.js";

/**
 * Finds someone by their whole name, or by a first name that only they have.
 * @param {Person[]} people
 */
function finder(people) {
  const byName = groupBy(people, person => folded(person.name));
  const byFirstName = groupBy(people, person => folded(person.name).split(" ")[0]);
  return (/** @type {string} */ name) => {
    const found = byName.get(folded(name)) ?? byFirstName.get(folded(name));
    return found?.length === 1 ? found[0] : undefined;
  };
}

/**
 * Each name in the column, with who wrote it and whom it means.
 * @param {Person[]} people
 * @param {string} tag
 * @param {ReturnType<typeof finder>} find
 */
const mentions = (people, tag, find) =>
  people.flatMap(person => {
    const cell = Object.hasOwn(person.tags, tag) ? person.tags[tag] : "";
    const names = find(cell) ? [cell] : cell.split(/[,;&/]| and /).filter(name => /\p{L}/u.test(name));
    return names
      .filter(name => !/^(no|none|nobody|no one)$/.test(folded(name)))
      .map(name => ({ person, name: name.trim(), friend: find(name) }));
  });

/**
 * The columns in which at least half of what is written names somebody else.
 * @param {Person[]} people
 */
export function friendColumns(people) {
  const tags = [...new Set(people.flatMap(person => Object.keys(person.tags)))];
  if (tags.length === 0) return [];
  const find = finder(people);
  return tags.filter(tag => {
    const all = mentions(people, tag, find);
    const others = all.filter(({ person, friend }) => friend && friend !== person);
    return others.length > 0 && others.length * 2 >= all.length;
  });
}

/**
 * The pairs of ids that a rule keeps together, and the names in its column that mean nobody for certain.
 * @param {Person[]} people
 * @param {Rule} rule
 */
export function friendsOf(people, { tag = "", isMutual }) {
  const all = mentions(people, tag, finder(people));
  const wishes = all.flatMap(({ person, friend }) => (friend && friend !== person ? [[person.id, friend.id]] : []));
  const byPair = groupBy(wishes, pair => `${pair.toSorted((one, other) => one - other)}`);
  const kept = [...byPair.values()].filter(same => !isMutual || same.some(([wisher]) => wisher !== same[0][0]));
  return { pairs: kept.map(([pair]) => pair), unknown: [...new Set(all.filter(({ friend }) => !friend).map(({ name }) => name))] };
}

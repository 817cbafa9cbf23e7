// Telling people apart, and making one of two.
/** @import { Answers, Draft, Person } from "../types.js" */
import { folded } from "../words.js";

/** @type {Answers} */
export const NO_ANSWERS = { marks: {}, points: {}, ranks: {} };

/**
 * @param {number} id
 * @param {string} name
 * @returns {Person}
 */
export const newPerson = (id, name) => ({ id, name, ...NO_ANSWERS, tags: {} });

/** @param {Answers} answers */
export const hasAnswers = ({ marks, points, ranks }) => [marks, points, ranks].some(given => Object.values(given).some(Boolean));

/**
 * Whoever has this name, or else the only one who has it but for case and accents, or who has replied under it.
 * @template {{ name: string, aliases?: string[] }} T
 * @param {T[]} entries
 * @param {string} name
 */
export function named(entries, name) {
  const sought = folded(name);
  const alike = entries.filter(entry => [entry.name, ...(entry.aliases ?? [])].some(each => folded(each) === sought));
  return alike.find(entry => entry.name === name) ?? (alike.length === 1 ? alike[0] : undefined);
}

/**
 * The others, in the order in which they may be this person: those still to answer first, and then by how their names start.
 * @param {Person} person
 * @param {Person[]} people
 */
export function likeliestMatches(person, people) {
  const letters = [...folded(person.name)];
  const likeness = (/** @type {Person} */ other) => {
    const theirs = [...folded(other.name)];
    const shared = letters.findIndex((letter, place) => letter !== theirs[place]);
    return (hasAnswers(other) ? 0 : 1000) + (shared < 0 ? letters.length : shared);
  };
  const others = people.filter(other => other.id !== person.id).map(other => ({ other, likeness: likeness(other) }));
  return others.sort((one, two) => two.likeness - one.likeness).map(({ other }) => other);
}

/**
 * The one who stays keeps their name and limits, gets the later answers, and is known by both names from now on.
 * @param {Draft} draft
 * @param {number} goingId
 * @param {number} stayingId
 * @returns {Partial<Draft>}
 */
export function withPeopleMerged({ people, rules }, goingId, stayingId) {
  const [going, staying] = [goingId, stayingId].map(id => people.find(person => person.id === id));
  if (!going || !staying) return {};
  const isLater = hasAnswers(going) && (!hasAnswers(staying) || (going.repliedAt ?? 0) >= (staying.repliedAt ?? 0));
  const { marks, points, ranks, repliedAt } = isLater ? going : staying;
  const merged = {
    ...staying,
    ...{ marks: { ...marks, ...ownConflicts(staying) }, points, ranks, repliedAt },
    hasReplied: going.hasReplied || staying.hasReplied,
    aliases: [...(staying.aliases ?? []), going.name, ...(going.aliases ?? [])],
    tags: { ...going.tags, ...staying.tags },
  };
  const moved = (/** @type {number[]} */ ids) => [...new Set(ids.map(id => (id === goingId ? stayingId : id)))];
  return {
    people: people.filter(person => person !== going).map(person => (person === staying ? merged : person)),
    rules: rules.map(rule => (rule.people ? { ...rule, people: moved(rule.people) } : rule)),
  };
}

/**
 * What someone cannot have, where that came from the organiser and from no reply.
 * @param {Person} person
 */
const ownConflicts = person => (person.hasReplied ? {} : conflictsOf(person));

/** @param {Answers} answers */
export const conflictsOf = ({ marks }) => Object.fromEntries(Object.entries(marks).filter(([, mark]) => mark === "cannot"));

// Merges a file of wishes into a division by person. The file brings what has changed in it, and everything else stays.
/** @import { Content, Draft, Item, Person } from "../types.js" */
import { mergeFields, mergeRules, same, settingsOf } from "./merge.js";
import { conflictsOf, hasAnswers, NO_ANSWERS } from "./people.js";
import { spreadOverRuns } from "./runs.js";

/**
 * @template {{ id: number }} T
 * @param {T[]} [entries]
 */
const byId = (entries = []) => new Map(entries.map(entry => [entry.id, entry]));

/** @param {Person} person */
const answersOf = ({ marks, points, ranks }) => ({ marks, points, ranks });

/**
 * A conflict that came from elsewhere outlasts any answer. A ranking is taken whole, as two merged would make no order.
 * @param {Person | undefined} was As the last file had them.
 * @param {Person} is
 * @param {Person} own
 * @returns {Person}
 */
function mergePerson(was, is, own) {
  const details = mergeFields({ ...(was ?? { name: is.name, tags: {} }), ...NO_ANSWERS }, { ...is, ...NO_ANSWERS }, own, false);
  if (was ? same(answersOf(was), answersOf(is)) : !hasAnswers(is)) return details;
  const last = was ?? own;
  const conflicts = Object.entries(conflictsOf(own)).filter(([id]) => was?.marks[Number(id)] !== "cannot");
  return {
    ...details,
    marks: { ...mergeFields(last.marks, is.marks, own.marks, true), ...Object.fromEntries(conflicts) },
    points: mergeFields(last.points, is.points, own.points, true),
    ranks: same(last.ranks, is.ranks) ? own.ranks : is.ranks,
  };
}

/**
 * @param {Item | undefined} was
 * @param {Item} is
 * @param {Item} own
 */
const mergeItem = (was, is, own) => mergeFields(was ?? { name: is.name, tags: {} }, is, own, false);

/**
 * Whoever the user has removed stays removed.
 * @template {{ id: number }} T
 * @param {T[] | undefined} before
 * @param {T[]} after
 * @param {T[]} mine
 * @param {(was: T | undefined, is: T, own: T) => T} mergeOne
 */
function mergeSide(before, after, mine, mergeOne) {
  const [old, read, own] = [byId(before), byId(after), byId(mine)];
  const kept = mine.map(entry => {
    const is = read.get(entry.id);
    return is ? mergeOne(old.get(entry.id), is, entry) : entry;
  });
  return [...kept, ...after.filter(entry => !own.has(entry.id) && !old.has(entry.id))];
}

/**
 * Items that nobody has answered about give way to a file that has none of them, as last month's shifts do to this month's.
 * @param {Draft} draft
 * @param {Content} content
 * @returns {Draft}
 */
export function withExport(draft, content) {
  const last = draft.source?.content;
  const read = byId(content.items);
  const keepsItems = draft.people.some(hasAnswers) || draft.items.some(item => read.has(item.id));
  const spread = (/** @type {Person[]} */ people) => people.map(person => spreadOverRuns(person, keepsItems ? draft.items : []));
  const lastSettings = last ? settingsOf(last) : {};
  return {
    ...mergeFields(lastSettings, settingsOf(content), draft, true),
    people: mergeSide(last && spread(last.people), spread(content.people), draft.people, mergePerson),
    items: keepsItems ? mergeSide(last?.items, content.items, draft.items, mergeItem) : content.items,
    rules: mergeRules(last?.rules ?? [], content.rules, draft.rules),
  };
}

/**
 * What a merge did, by name.
 * @param {Draft} before
 * @param {Draft} after
 * @param {Content} content
 */
export function differences(before, after, content) {
  const [old, now, read] = [byId(before.people), byId(after.people), byId(content.people)];
  const [oldItems, items, readItems, lastItems] = [before.items, after.items, content.items, before.source?.content.items].map(each =>
    byId(each),
  );
  const inLastFile = before.source && byId(before.source.content.people);
  const pairs = after.people.flatMap(is => {
    const was = old.get(is.id);
    return was ? [{ was, is }] : [];
  });
  const answered = pairs.filter(({ was, is }) => !same(answersOf(was), answersOf(is)));
  return {
    added: after.people.filter(({ id }) => !old.has(id)),
    firstAnswers: answered.filter(({ was }) => !hasAnswers(was)).map(({ is }) => is),
    changed: answered.filter(({ was }) => hasAnswers(was)).map(({ is }) => is),
    renamed: pairs.filter(({ was, is }) => was.name !== is.name),
    absent: before.people.filter(({ id }) => !read.has(id) && (inLastFile?.has(id) ?? true)),
    leftOut: content.people.filter(({ id }) => !now.has(id)),
    absentItems: after.items.filter(({ id }) => !readItems.has(id) && lastItems.has(id)),
    addedItems: after.items.filter(({ id }) => !oldItems.has(id)),
    droppedItems: before.items.filter(({ id }) => !items.has(id)),
  };
}

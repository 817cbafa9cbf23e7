// When a file is read anew, only what the new reading changes is taken. Whatever the user did since the last one stays.
/** @import { Content, Draft, Rule } from "../types.js" */

/** @typedef {Record<string, unknown>} Fields */

/**
 * @param {unknown} one
 * @param {unknown} other
 */
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/**
 * @param {unknown} value
 * @returns {value is Fields}
 */
const hasFields = value => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * @template {object} T
 * @param {object} before
 * @param {object} after
 * @param {T} mine
 * @param {boolean} readingWins Whether a field that both have changed takes the new reading's value.
 * @returns {T}
 */
export function mergeFields(before, after, mine, readingWins) {
  const [old, read, merged] = /** @type {Fields[]} */ ([before, after, { ...mine }]);
  for (const key of new Set([...Object.keys(old), ...Object.keys(read)])) {
    const [was, is, own] = [old[key], read[key], merged[key]];
    if (was === is) continue;
    if (hasFields(was) && hasFields(is) && hasFields(own)) merged[key] = mergeFields(was, is, own, readingWins);
    else if (!same(was, is) && (readingWins || same(was, own))) merged[key] = is;
    if (merged[key] === undefined) delete merged[key];
  }
  return /** @type {T} */ (merged);
}

/**
 * @template {{ id: number }} T
 * @param {T[]} before
 * @param {T[]} after
 * @param {T[]} mine
 * @param {boolean} readingWins
 */
function mergeEntries(before, after, mine, readingWins) {
  const [old, read, own] = [before, after, mine].map(entries => new Map(entries.map(entry => [entry.id, entry])));
  const kept = after.flatMap(entry => {
    const [was, mineNow] = [old.get(entry.id), own.get(entry.id)];
    if (!was) return [mineNow ?? entry];
    return mineNow ? [mergeFields(was, entry, mineNow, readingWins)] : [];
  });
  return [...kept, ...mine.filter(entry => !old.has(entry.id) && !read.has(entry.id))];
}

/** @param {Content} content */
export const settingsOf = content => ({ ...content, people: undefined, items: undefined, rules: undefined });

/**
 * @param {Rule[]} before
 * @param {Rule[]} after
 * @param {Rule[]} mine
 */
export function mergeRules(before, after, mine) {
  const [old, read, own] = [before, after, mine].map(rules => new Set(rules.map(rule => JSON.stringify(rule))));
  const isDropped = (/** @type {string} */ rule) => old.has(rule) && !read.has(rule);
  const isNew = (/** @type {string} */ rule) => !old.has(rule) && !own.has(rule);
  return [...mine.filter(rule => !isDropped(JSON.stringify(rule))), ...after.filter(rule => isNew(JSON.stringify(rule)))];
}

/**
 * @param {Content} before
 * @param {Content} after
 * @param {Draft} mine
 * @param {boolean} readingWins
 * @returns {Draft}
 */
export const merge = (before, after, mine, readingWins) => ({
  ...mergeFields(settingsOf(before), settingsOf(after), mine, readingWins),
  people: mergeEntries(before.people, after.people, mine.people, readingWins),
  items: mergeEntries(before.items, after.items, mine.items, readingWins),
  rules: mergeRules(before.rules, after.rules, mine.rules),
});

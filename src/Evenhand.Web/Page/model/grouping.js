/**
 * Map.groupBy, which Safari lacks before 17.4.
 * @template T, K
 * @param {Iterable<T>} values
 * @param {(value: T) => K} keyOf
 */
export function groupBy(values, keyOf) {
  /** @type {Map<K, T[]>} */
  const groups = new Map();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

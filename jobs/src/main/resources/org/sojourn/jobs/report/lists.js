// Grouping and summing of rows.

/**
 * @template T
 * @param {T[]} values
 */
export function distinct(values) {
  return [...new Set(values)];
}

/**
 * Returns the groups in the order in which their keys first occur.
 * @template T, K
 * @param {T[]} items
 * @param {(item: T) => K} keyOf
 */
export function groupBy(items, keyOf) {
  /** @type {Map<K, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

/**
 * Adds up the values that exist.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} amountOf
 */
export function sum(items, amountOf) {
  return items.reduce((total, item) => total + (amountOf(item) || 0), 0);
}

/**
 * Returns the least and the greatest of the values that exist.
 * @param {number[]} values
 */
export function extent(values) {
  const known = values.filter(Number.isFinite);
  return [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
}

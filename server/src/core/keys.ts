// Builds the texts that stand for values as keys of a Map, in time that is linear however the values nest.

/**
 * The key of a collection, from those of its items. Concatenating copies nothing, where `join` would copy the innermost
 * key again at each level. Sorting goes by length first for the same reason: comparing two texts copies them.
 */
export function combinedKey(keys: string[], isOrdered: boolean): string {
  if (!isOrdered) keys.sort((a, b) => a.length - b.length || (a < b ? -1 : a > b ? 1 : 0));
  let combined = "";
  for (const key of keys) combined += `${key.length} ${key}`;
  return combined;
}

/** V8 hashes any longer text by its length alone, so a Map has to compare it with every other key of that length. */
const LONGEST_HASHED = 16_383;

/**
 * The key as a Map should hold it. A long one gets a checksum in front, which makes each such comparison end at once.
 */
export function hashable(key: string): string {
  if (key.length <= LONGEST_HASHED) return key;
  let checksum = 0;
  for (let at = 0; at < key.length; at++) checksum = (Math.imul(checksum, 16_777_619) + key.charCodeAt(at)) | 0;
  return `${checksum} ${key}`;
}

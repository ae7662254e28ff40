// Tells which of the written entries of a Dict or Set its value keeps, from their scalar keys alone.
import type { Keys, RepeatedKeys } from "./scalar-keys";

/**
 * A repeated key keeps its first place and spelling, and takes the last value. For each entry of the value, these give
 * the index of the written entry that supplies its key, and of the one that supplies its value.
 */
export interface KeptEntries {
  readonly keys: readonly number[];
  readonly values: readonly number[];
}

/** Undefined if no key repeats. `lists` hold the key of every entry, and `repeated` numbers those that repeat. */
export function keptEntries(lists: readonly Keys[], repeated: RepeatedKeys): KeptEntries | undefined {
  if (repeated.size === 0) return undefined;
  // By a key's number. With millions of repeats, this is several times quicker than a Map.
  const places: number[] = [];
  const keys: number[] = [];
  const values: number[] = [];
  let index = 0;
  for (const { identities } of lists) {
    for (const identity of identities) {
      const number = repeated.get(identity);
      const place = number === undefined ? keys.length : (places[number] ??= keys.length);
      if (place === keys.length) keys.push(index);
      values[place] = index;
      index++;
    }
  }
  return { keys, values };
}

/** The same for the keys of a short bracket, which has no table of them. */
export function keptAmong(keys: Keys): KeptEntries | undefined {
  const { identities } = keys;
  if (new Set(identities).size === identities.length) return undefined;
  return keptEntries([keys], new Map(identities.map((identity, index) => [identity, index])));
}

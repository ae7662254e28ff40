// Looks up fields, keys, positions and slices.
import type { Budget } from "../../../core/budget";
import { Failure } from "../../../core/result";
import { Candidates } from "../../../core/suggest";
import { build } from "./collections";
import { positionOf } from "./identity";
import { quoted } from "./print";
import { gather, isIterable, type Sequence, sequenceOf } from "./sequence";
import type { Collection, Item, Range, Text, Value } from "./value";
import { described, holeIn, int, isKeyed, keyOf, NULL, string, symbol, typeError, valueOf } from "./value";

/** Left of `??`, a lookup is lenient: what is missing, or looked for in `null`, is `null`. */
export interface LookupContext {
  readonly budget: Budget;
  readonly lenient: boolean;
}

const KEYS_SUGGESTED_FROM = 1000;

export function entryValue(value: Collection, key: Value, budget: Budget): Item | undefined {
  const position = positionOf(value, key, budget);
  return position === undefined ? undefined : valueOf(value.items[position] as Item);
}

/** The text of each String or Symbol key that may be suggested. */
export function keyNames(value: Collection): string[] {
  if (value.kind === "Pair") return ["first", "second"];
  const names: string[] = [];
  for (const entry of value.items.slice(0, KEYS_SUGGESTED_FROM)) {
    const key = keyOf(entry);
    if (key.kind === "String" || key.kind === "Symbol") names.push(key.value);
  }
  return names;
}

/** The built-in that does what a field or method of JavaScript's does. */
const CALLS_FOR_FIELDS: ReadonlyMap<string, string> = new Map([
  ...["length", "keys", "values", "trim", "split", "join"].map((name) => [name, name] as const),
  ["size", "length"],
  ["toUpperCase", "uppercase"],
  ["toLowerCase", "lowercase"],
]);

const callAdvice = (name: string): string =>
  CALLS_FOR_FIELDS.has(name) ? `; write \`${CALLS_FOR_FIELDS.get(name)}(…)\`` : "";

const candidateKeys = new WeakMap<Collection, Candidates>();

/** What to say of a name that was looked up in vain, as a String, a Symbol or both. */
function keyAdvice(value: Collection, name: string, budget: Budget): string {
  if (value.kind !== "Pair" && [string(name), symbol(name)].some((key) => entryValue(value, key, budget)))
    return "; a String and a Symbol are different keys";
  const candidates = candidateKeys.get(value) ?? new Candidates(keyNames(value));
  candidateKeys.set(value, candidates);
  const meant = candidates.nearest(name, budget);
  return meant === undefined ? "" : `; did you mean \`${meant}\`?`;
}

function missingKey(value: Collection, what: string, advice: string): never {
  throw new Failure("KeyError", `this ${value.kind} has no ${what}${advice}`);
}

export function field(value: Value, name: string, context: LookupContext): Item {
  const { budget, lenient } = context;
  if (value.kind === "Null" && lenient) return NULL;
  if (value.kind !== "Pair" && !isKeyed(value))
    throw typeError(`${described(value)} has no fields, so no \`${name}\`${callAdvice(name)}`);
  const found =
    value.kind === "Pair"
      ? value.items[keyNames(value).indexOf(name)]
      : (entryValue(value, string(name), budget) ?? entryValue(value, symbol(name), budget));
  if (found || lenient) return found ?? NULL;
  const what = `${value.kind === "Dict" ? "key" : "field"} \`${name}\``;
  return missingKey(value, what, keyAdvice(value, name, budget) || callAdvice(name));
}

export function lookUp(value: Value, index: Value, context: LookupContext): Item {
  const { budget, lenient } = context;
  if (value.kind === "Null" && lenient) return NULL;
  const hole = value.kind === "Template" ? value.hole : holeIn(index);
  if (hole) return hole;
  if (value.kind === "Dict" || (value.kind === "NamedTuple" && index.kind === "Symbol")) {
    const found = entryValue(value, index, budget);
    if (found || lenient) return found ?? NULL;
    const isName = index.kind === "String" || index.kind === "Symbol";
    return missingKey(value, `key ${quoted(index)}`, isName ? keyAdvice(value, index.value, budget) : "");
  }
  if (value.kind === "Set" || !isIterable(value)) throw typeError(`${described(value)} has no positions to look up`);
  if (index.kind !== "Int" && index.kind !== "Range") throw typeError(`a position is an Int, not ${described(index)}`);

  const sequence = sequenceOf(value, budget, "a lookup");
  // Finding the last position of a huge range is slow, and only the error needs it.
  if (lenient && index.kind === "Range" && overshoots(index, sequence.length)) return NULL;
  const ends = index.kind === "Int" ? [index.value] : endsOf(index);
  const outside = ends.find((position) => position < 1n || position > sequence.length);
  if (outside === undefined) {
    return index.kind === "Int" ? sequence.at(index.value - 1n) : slice(value, sequence, index, budget);
  }
  if (lenient) return NULL;
  const extent = sequence.length === 0n ? "it is empty" : `its positions are 1 to ${quoted(int(sequence.length))}`;
  throw new Failure(
    "BoundsError",
    `this ${value.kind} has no position ${quoted(int(outside))}: ${extent.replaceAll("`", "")}`,
  );
}

/** Whether comparisons alone show that a range has a position outside 1 to `size`. */
const overshoots = ({ first, step, length }: Range, size: bigint): boolean =>
  length > size || (length > 0n && (first < 1n || first > size)) || (length > 1n && (step > size || step < -size));

const endsOf = ({ first, step, length }: Range): bigint[] => (length > 0n ? [first, first + (length - 1n) * step] : []);

function slice(value: Value, sequence: Sequence, { first, step, length }: Range, budget: Budget): Item {
  const items = gather(length, budget, (index) => sequence.at(first + index * step - 1n));
  if (value.kind === "String") return string(items.map((item) => (item as Text).value).join(""));
  return build(value.kind === "Tuple" ? "Tuple" : "Vector", items, budget);
}

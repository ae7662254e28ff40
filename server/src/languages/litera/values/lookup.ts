// Looks up fields, keys, positions and slices.
import type { Budget } from "../../../core/budget";
import { Failure } from "../../../core/result";
import { build } from "./collections";
import { positionOf } from "./identity";
import { quoted } from "./print";
import { gather, isIterable, type Sequence, sequenceOf } from "./sequence";
import { nearest } from "./suggest";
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

/** The text of each String or Symbol key. */
export function keyNames(value: Collection, limit = KEYS_SUGGESTED_FROM): string[] {
  if (value.kind === "Pair") return ["first", "second"];
  const keys = value.items.slice(0, limit).map(keyOf);
  return keys.flatMap((key) => (key.kind === "String" || key.kind === "Symbol" ? key.value : []));
}

function missingKey(value: Collection, what: string, name: string | undefined, { lenient }: LookupContext): Value {
  if (lenient) return NULL;
  const names = keyNames(value);
  const meant = name === undefined ? undefined : nearest(name, names);
  let advice = meant === undefined ? "" : `; did you mean \`${meant}\`?`;
  if (name !== undefined && names.includes(name)) advice = "; a String and a Symbol are different keys";
  throw new Failure("KeyError", `this ${value.kind} has no ${what}${advice}`);
}

export function field(value: Value, name: string, context: LookupContext): Item {
  const { budget, lenient } = context;
  if (value.kind === "Null" && lenient) return NULL;
  if (value.kind !== "Pair" && !isKeyed(value)) throw typeError(`${described(value)} has no fields, so no \`${name}\``);
  const found =
    value.kind === "Pair"
      ? value.items[keyNames(value).indexOf(name)]
      : (entryValue(value, string(name), budget) ?? entryValue(value, symbol(name), budget));
  return found ?? missingKey(value, `${value.kind === "Dict" ? "key" : "field"} \`${name}\``, name, context);
}

export function lookUp(value: Value, index: Value, context: LookupContext): Item {
  const { budget, lenient } = context;
  if (value.kind === "Null" && lenient) return NULL;
  const hole = value.kind === "Template" ? value.hole : holeIn(index);
  if (hole) return hole;
  if (value.kind === "Dict" || (value.kind === "NamedTuple" && index.kind === "Symbol")) {
    const name = index.kind === "String" || index.kind === "Symbol" ? index.value : undefined;
    return entryValue(value, index, budget) ?? missingKey(value, `key ${quoted(index)}`, name, context);
  }
  if (value.kind === "Set" || !isIterable(value)) throw typeError(`${described(value)} has no positions to look up`);
  if (index.kind !== "Int" && index.kind !== "Range") throw typeError(`a position is an Int, not ${described(index)}`);

  const sequence = sequenceOf(value, budget, "a lookup");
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

const endsOf = ({ first, step, length }: Range): bigint[] => (length > 0n ? [first, first + (length - 1n) * step] : []);

function slice(value: Value, sequence: Sequence, { first, step, length }: Range, budget: Budget): Item {
  const items = gather(length, budget, (index) => sequence.at(first + index * step - 1n));
  if (value.kind === "String") return string(items.map((item) => (item as Text).value).join(""));
  return build(value.kind === "Tuple" ? "Tuple" : "Vector", items, budget);
}

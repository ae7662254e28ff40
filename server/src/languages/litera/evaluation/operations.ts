// The operations that syntax other than operators and calls of built-ins compiles to, and what the core's evaluator
// needs to know of Litera's values.
import type { Context, Operation, Semantics } from "../../../core/expression";
import { Failure, Hole } from "../../../core/result";
import { callValue } from "../builtins/constructors";
import { build, mustBeEntry } from "../values/collections";
import { truthOf } from "../values/operators";
import { iterate, sequenceOf } from "../values/sequence";
import { template, textOf } from "../values/text";
import type { CollectionKind } from "../values/types";
import {
  bool,
  type Collection,
  collection,
  described,
  holeIn,
  type Item,
  string,
  typeError,
  type Value,
} from "../values/value";

export const SEMANTICS: Semantics<Value> = {
  holeIn,
  iterate: (value, { budget }) => iterate(value, budget, "a loop or spread"),
  isTrue: (value) => truthOf(value, "`if`"),
};

const gathering = (kind: CollectionKind): Operation<Value> => ({
  isFree: true,
  accepts: "holes",
  run: (items, { budget }) => build(kind, items, budget),
});

export const GATHER: Readonly<Record<CollectionKind, Operation<Value>>> = {
  Vector: gathering("Vector"),
  Set: gathering("Set"),
  Dict: gathering("Dict"),
  Pair: gathering("Pair"),
  Tuple: gathering("Tuple"),
  NamedTuple: gathering("NamedTuple"),
};

export const AS_TEXT: Operation<Value> = { run: ([value], { budget }) => string(textOf(value as Value, budget)) };
export const TEMPLATE: Operation<Value> = { accepts: "holes", run: (parts, { budget }) => template(parts, budget) };

export const CALL: Operation<Value> = {
  run: ([target, ...values], { budget }) => callValue(target as Value, values, budget),
};

/** Its operand, unless that has a hole at any depth. */
export const KNOWN: Operation<Value> = { isFree: true, run: ([value]) => value as Value };

/** Holds what an entry with a condition stands for, until `keptItems` spreads it. It is no value, and has no limits. */
export const KEPT: Operation<Value> = { isFree: true, accepts: "holes", run: (items) => collection("Tuple", items) };
export const keptItems = (kept: Value): readonly Item[] => (kept as Collection).items;

export const mustBeBool = (who: string): Operation<Value> => ({
  isFree: true,
  run: ([value]) => bool(truthOf(value as Value, who)),
});

export const MUST_BE_CONSTANT: Operation<Value> = {
  isFree: true,
  accepts: "holes",
  run: ([value]) => {
    const hole = holeIn(value as Item);
    if (!hole) return value as Item;
    throw new Failure("ArgumentError", `\`##( )\` needs a constant, but this ${hole.reason}`, { code: "not-constant" });
  },
};

/** Fails at the entry itself, before the entries after it are evaluated. */
export const checkingEntry = (kind: "Dict" | "NamedTuple"): Operation<Value> => ({
  isFree: true,
  accepts: "partials",
  run: ([item]) => {
    mustBeEntry(kind, item as Value);
    return item as Value;
  },
});

export const spreadingInto =
  (kind: "Dict" | "NamedTuple") =>
  (source: Value, context: Context<Value>): Iterable<Item> | Hole => {
    if (source.kind === "NamedTuple") return source.items;
    const items = SEMANTICS.iterate(source, context);
    return items instanceof Hole ? items : checkedEntries(kind, items);
  };

function* checkedEntries(kind: "Dict" | "NamedTuple", items: Iterable<Item>): Iterable<Item> {
  for (const item of items) {
    mustBeEntry(kind, item);
    yield item;
  }
}

export const splittingInto =
  (count: number) =>
  (value: Value, { budget }: Context<Value>): Item[] => {
    if (!["Tuple", "Vector", "Range", "Pair"].includes(value.kind)) {
      throw typeError(`this pattern takes a Tuple, Vector, Range or Pair, not ${described(value)}`);
    }
    const { length, at } = sequenceOf(value, budget, "a pattern");
    if (length === BigInt(count)) return Array.from({ length: count }, (_, index) => at(BigInt(index)));
    throw new Failure("BoundsError", `this pattern has ${count} parts, but the ${value.kind} has ${length}`);
  };

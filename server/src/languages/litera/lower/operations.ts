import { Budget } from "../../../core/budget";
import type { Context, Operation, Semantics } from "../../../core/expression";
import { Failure, Hole } from "../../../core/result";
import { callValue } from "../builtins/constructors";
import type { BracketForm } from "../syntax/forms";
import type { Opener } from "../syntax/outline";
import { asType, build, type Declared, denotesType, mustBeEntry } from "../values/collections";
import { lookUp } from "../values/lookup";
import { truthOf } from "../values/operators";
import { iterate, sequenceOf } from "../values/sequence";
import { template, textOf } from "../values/text";
import { type CollectionKind, composite, isBare, PART_COUNTS, type Type } from "../values/types";
import type { Item, Text, Value } from "../values/value";
import {
  argumentError,
  bool,
  described,
  holeIn,
  isPair,
  keyOf,
  string,
  typeError,
  typeValue,
  valueOf,
} from "../values/value";

export const SEMANTICS: Semantics<Value> = {
  holeIn,
  iterate: (value, { budget }) => iterate(value, budget, "a loop or spread"),
  isTrue: (value) => truthOf(value, "`if`"),
};

/** For written-out data, which costs nothing. */
export const unlimited = (): Budget => new Budget({ steps: Infinity, bytes: Infinity });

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
    if (items instanceof Hole) return items;
    return (function* () {
      for (const item of items) {
        mustBeEntry(kind, item);
        yield item;
      }
    })();
  };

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

/** A bracket with something right before or after it, whose meaning the value of that something decides. */
export interface Decorated {
  readonly opener: Opener;
  readonly literal: BracketForm;
  /** The first operands are these, where they are written; the rest are the entries. */
  readonly hasTarget: boolean;
  readonly hasSuffix: boolean;
  /** The target is a written `(K => V)`. */
  readonly dictPrefix: boolean;
  /** Its entries could be the indexes of a lookup. */
  readonly indexes: boolean;
  readonly lenient: boolean;
  /** All its entries are written-out data, and it is evaluated once. */
  readonly free: boolean;
}

export function decorated(how: Decorated): Operation<Value> {
  return {
    isFree: how.free,
    accepts: "holes",
    run: (operands, context) => {
      const target = how.hasTarget ? operands[0] : undefined;
      const suffix = how.hasSuffix ? operands[how.hasTarget ? 1 : 0] : undefined;
      const entries = operands.slice(Number(how.hasTarget) + Number(how.hasSuffix));
      if (target instanceof Hole) return target;
      if (suffix instanceof Hole) return suffix;
      if (how.opener === "{" && target?.kind === "Type" && isBare(target.type)) {
        if (suffix) throw typeError(`\`${target.type.name}{…}\` is a type, so no name can follow it`);
        return entries.map(holeIn).find(Boolean) ?? withParts(target.type, entries as Value[], how, context.budget);
      }
      const types = how.dictPrefix && target && isPair(target) ? target.items : [target];
      if (target && !types.every((type) => type && denotesType(type))) {
        // A hole may yet turn out to be a type.
        const maybeTypes = (type: Item | undefined): boolean =>
          type instanceof Hole || type?.kind === "Type" || (type?.kind === "Tuple" && type.items.every(maybeTypes));
        const hole = types.every(maybeTypes) ? holeIn(target) : undefined;
        return hole ?? indexed(target, entries, how, context.budget);
      }
      const budget = how.free ? unlimited() : context.budget;
      const kind = how.literal.form as CollectionKind;
      return build(kind, entries, budget, declaredBy(kind, types, suffix, context.budget));
    },
  };
}

function declaredBy(
  kind: CollectionKind,
  before: readonly (Item | undefined)[],
  suffix: Value | undefined,
  budget: Budget,
): Declared {
  const [first, second] = before.map((value) => value && asType(value as Value, budget));
  const after = suffix && asType(suffix, budget);
  if (second) return [first, second];
  return kind === "Dict" ? [after, first] : [first ?? after];
}

function indexed(target: Value, entries: readonly Item[], how: Decorated, budget: Budget): Item {
  if (how.opener === "{" || !how.indexes)
    throw typeError(`a type is needed before this bracket, not ${described(target)}`);
  const [index] = entries;
  if (!index || entries.length > 1) throw argumentError(`a lookup takes one index, not ${entries.length}`);
  return index instanceof Hole ? index : lookUp(target, index, { budget, lenient: how.lenient });
}

/** `Dict{String, Int}`, `NamedTuple{a: Int}`. */
function withParts({ name }: Type, entries: readonly Value[], { literal }: Decorated, budget: Budget): Value {
  const named = name === "NamedTuple";
  if (entries.length > 0 && named !== (literal.form === "Dict")) {
    throw typeError(
      named ? "a NamedTuple type is written `NamedTuple{name: Type}`" : `\`${name}{…}\` takes types, with no keys`,
    );
  }
  const symbolKeyed = (entry: Value): Item => {
    const key = keyOf(entry);
    return build("Pair", [key.kind === "String" ? { ...key, kind: "Symbol" } : key, valueOf(entry)], budget);
  };
  const fields = named
    ? (build("NamedTuple", entries.map(symbolKeyed), budget) as Value & { items: Item[] }).items
    : undefined;
  const parts = (fields?.map(valueOf) ?? entries).map((part) => asType(part as Value, budget));
  const count = PART_COUNTS[name] ?? parts.length;
  if (parts.length !== count)
    throw argumentError(`\`${name}{…}\` takes ${count === 1 ? "one type" : "two types"}, not ${parts.length}`);
  const type = composite(
    name as CollectionKind,
    parts,
    fields?.map((entry) => (keyOf(entry) as Text).value),
  );
  budget.mustFit(type.weight);
  budget.mustNestWithin(type.depth);
  return typeValue(type);
}

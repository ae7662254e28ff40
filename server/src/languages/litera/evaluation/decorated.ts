// Evaluates a bracket that has something right before or after it. The value of that decides whether the bracket is
// a typed literal (`Int[1]`, `{1}Real`), a type with parts (`Vector{Int}`) or a lookup (`xs[1]`).
import type { Budget } from "../../../core/budget";
import type { Operation } from "../../../core/expression";
import { Hole } from "../../../core/result";
import type { Opener } from "../syntax/outline";
import { asType, build, type Declared, denotesType, takesParts } from "../values/collections";
import { lookUp } from "../values/lookup";
import { type CollectionKind, composite, PART_COUNTS, type Type } from "../values/types";
import { UNLIMITED } from "../values/unlimited";
import type { Item, Text, Value } from "../values/value";
import { argumentError, described, holeIn, isPair, keyOf, typeError, typeValue, valueOf } from "../values/value";

/** What syntax alone tells of the bracket. */
export interface Decorated {
  readonly opener: Opener;
  /** What it builds, if it turns out to be a literal. */
  readonly kind: CollectionKind;
  /** The operands are the target and the suffix, if it has them, and then the entries. */
  readonly hasTarget: boolean;
  readonly hasSuffix: boolean;
  /** The target is spelt `(K => V)`. */
  readonly hasDictPrefix: boolean;
  /** Its entries could be the indexes of a lookup. */
  readonly mayIndex: boolean;
  readonly lenient: boolean;
  /** All its entries are literal data, and it stands in no loop. */
  readonly isFree: boolean;
}

export function decorated(how: Decorated): Operation<Value> {
  return {
    isFree: how.isFree,
    accepts: "holes",
    run: (operands, context) => {
      const target = how.hasTarget ? operands[0] : undefined;
      const suffix = how.hasSuffix ? operands[how.hasTarget ? 1 : 0] : undefined;
      const entries = operands.slice(Number(how.hasTarget) + Number(how.hasSuffix));
      if (target instanceof Hole) return target;
      if (suffix instanceof Hole) return suffix;
      if (how.opener === "{" && target && takesParts(target)) {
        if (suffix) throw typeError(`\`${target.type.name}{…}\` is a type, so no name can follow it`);
        return entries.map(holeIn).find(Boolean) ?? withParts(target.type, entries as Value[], how, context.budget);
      }
      const types = how.hasDictPrefix && target && isPair(target) ? target.items : [target];
      if (target && !types.every((type) => type && denotesType(type))) {
        // A hole may yet turn out to be a type.
        const maybeTypes = (type: Item | undefined): boolean =>
          type instanceof Hole || type?.kind === "Type" || (type?.kind === "Tuple" && type.items.every(maybeTypes));
        const hole = types.every(maybeTypes) ? holeIn(target) : undefined;
        return hole ?? indexed(target, entries, how, context.budget);
      }
      const budget = how.isFree ? UNLIMITED : context.budget;
      const { kind } = how;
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
  if (how.opener === "{" || !how.mayIndex)
    throw typeError(`a type is needed before this bracket, not ${described(target)}`);
  const [index] = entries;
  if (!index || entries.length > 1) throw argumentError(`a lookup takes one index, not ${entries.length}`);
  return index instanceof Hole ? index : lookUp(target, index, { budget, lenient: how.lenient });
}

/** `Dict{String, Int}`, `NamedTuple{a: Int}`. */
function withParts({ name }: Type, entries: readonly Value[], { kind }: Decorated, budget: Budget): Value {
  const named = name === "NamedTuple";
  if (entries.length > 0 && named !== (kind === "Dict")) {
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

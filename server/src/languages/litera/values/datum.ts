// Presents a value as the core's `Datum`, which is how features see the values of any language.
import type { Datum, Run, Shape } from "../../../core/datum";
import type { Layout } from "../../../core/layout";
import { Hole, type Part } from "../../../core/result";
import { identityOf } from "./identity";
import { layoutOf } from "./print";
import { typeText } from "./types";
import type { Collection, Item, Range, Value } from "./value";
import { holeIn, int, keyOf, typeOf, valueOf, weightOf } from "./value";

const SEQUENCES = { Vector: "vector", Set: "set", Tuple: "tuple" } as const;
const MAPPINGS = { Dict: "dictionary", NamedTuple: "named-tuple", Pair: "pair" } as const;
/** A lighter collection is read again about as quickly as anything about it is looked up. */
const LEAST_RUN_WEIGHT = 4096;

export class LiteraDatum implements Datum {
  constructor(readonly value: Value) {}

  get size(): number {
    return weightOf(this.value);
  }

  type(): string {
    return typeText(typeOf(this.value));
  }

  layout(): Layout {
    return layoutOf(this.value);
  }

  identity(): string | undefined {
    return holeIn(this.value) ? undefined : identityOf(this.value);
  }

  shape(): Shape {
    const { value } = this;
    switch (value.kind) {
      case "Null":
        return { kind: "null" };
      case "Bool":
        return { kind: "boolean", value: value.value };
      case "Int":
        return { kind: "integer", value: value.value, spelling: value.spelling };
      case "Float":
        return { kind: "float", value: value.value, spelling: value.spelling };
      case "String":
        return { kind: "string", value: value.value };
      case "Symbol":
        return { kind: "symbol", value: value.value };
      case "Template":
        return { kind: "template", parts: value.parts };
      case "Type":
        return { kind: "other" };
      case "Range":
        return rangeShape(value);
      case "Vector":
      case "Set":
      case "Tuple":
        return sequenceShape(value, SEQUENCES[value.kind]);
      default:
        return mappingShape(value, MAPPINGS[value.kind]);
    }
  }
}

// These stand apart from `shape`, which would otherwise allocate for their closures even for a scalar.

function rangeShape({ first, step, length }: Range): Shape {
  const item = (index: number): Datum => datumOf(int(first + BigInt(index) * step));
  return { kind: "sequence", form: "range", count: Number(length), item };
}

function sequenceShape(value: Collection, form: (typeof SEQUENCES)[keyof typeof SEQUENCES]): Shape {
  const item = (index: number): Part<Datum> => partOf(value.items[index] as Item);
  return { kind: "sequence", form, count: value.items.length, item, runs: runsOf(value) };
}

function mappingShape(value: Collection, form: (typeof MAPPINGS)[keyof typeof MAPPINGS]): Shape {
  const entries = value.kind === "Pair" ? [value] : value.items;
  const entry = (index: number): [Part<Datum>, Part<Datum>] => [
    partOf(keyOf(entries[index] as Item)),
    partOf(valueOf(entries[index] as Item)),
  ];
  return { kind: "mapping", form, count: entries.length, entry, runs: runsOf(value, entries.length) };
}

/** A value never changes, so it is its own token. */
const runsOf = (value: Collection, count = value.items.length): (() => Run[]) | undefined =>
  value.weight < LEAST_RUN_WEIGHT ? undefined : () => [{ count, token: value }];

export const datumOf = (value: Value): Datum => new LiteraDatum(value);
const partOf = (item: Item): Part<Datum> => (item instanceof Hole ? item : datumOf(item));

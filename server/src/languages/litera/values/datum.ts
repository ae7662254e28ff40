// Presents a value as the core's `Datum`, which is how features see the values of any language.
import type { Datum, Shape } from "../../../core/datum";
import type { Layout } from "../../../core/layout";
import { Hole, type Part } from "../../../core/result";
import { identityOf } from "./identity";
import { layoutOf } from "./print";
import { typeText } from "./types";
import { holeIn, int, type Item, keyOf, typeOf, type Value, valueOf } from "./value";

const SEQUENCES = { Vector: "vector", Set: "set", Tuple: "tuple" } as const;
const MAPPINGS = { Dict: "dictionary", NamedTuple: "named-tuple", Pair: "pair" } as const;

export class LiteraDatum implements Datum {
  constructor(readonly value: Value) {}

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
        return { ...value, kind: "integer" };
      case "Float":
        return { ...value, kind: "float" };
      case "String":
        return { kind: "string", value: value.value };
      case "Symbol":
        return { kind: "symbol", value: value.value };
      case "Template":
        return { kind: "template", parts: value.parts };
      case "Type":
        return { kind: "other" };
      case "Range": {
        const item = (index: number): Datum => datumOf(int(value.first + BigInt(index) * value.step));
        return { kind: "sequence", form: "range", count: Number(value.length), item };
      }
      case "Vector":
      case "Set":
      case "Tuple": {
        const item = (index: number): Part<Datum> => partOf(value.items[index] as Item);
        return { kind: "sequence", form: SEQUENCES[value.kind], count: value.items.length, item };
      }
      default: {
        const entries = value.kind === "Pair" ? [value] : value.items;
        const entry = (index: number): [Part<Datum>, Part<Datum>] => [
          partOf(keyOf(entries[index] as Item)),
          partOf(valueOf(entries[index] as Item)),
        ];
        return { kind: "mapping", form: MAPPINGS[value.kind], count: entries.length, entry };
      }
    }
  }
}

export const datumOf = (value: Value): Datum => new LiteraDatum(value);
const partOf = (item: Item): Part<Datum> => (item instanceof Hole ? item : datumOf(item));

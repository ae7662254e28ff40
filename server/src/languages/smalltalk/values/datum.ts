// Presents Smalltalk's values as the core's `Datum`, through which features print, compare and convert them.
import type { Datum, Shape } from "../../../core/datum";
import type { Layout } from "../../../core/layout";
import { Hole, type Part } from "../../../core/result";
import type { Dialect } from "../syntax/dialect";
import { certainKey, isSmall } from "./identity";
import { progressionOf } from "./interval";
import { jsonLayout, showsAsJson } from "./json";
import { layoutOf } from "./print";
import { Instance, integer, type Item, keyOf, type Value, valueOf } from "./value";

const TYPES = {
  fraction: "Fraction",
  float: "Float",
  scaled: "ScaledDecimal",
  nil: "UndefinedObject",
  character: "Character",
  symbol: "Symbol",
  class: "Class",
  binding: "BindingReference",
  block: "BlockClosure",
};

/** The name of a value's class, as it is shown to the user. */
export function typeOf(value: Value, dialect: Dialect | undefined): string {
  if (value instanceof Instance) return value.className;
  if (value.kind === "boolean") return value.value ? "True" : "False";
  if (value.kind !== "integer") return TYPES[value.kind];
  if (isSmall(value, dialect ?? "dolphin")) return "SmallInteger";
  // Between the two dialects' ranges, only the common superclass is certain.
  return !dialect && isSmall(value, "pharo") ? "Integer" : "LargeInteger";
}

/** A snapshot, as features see it. */
export class SmalltalkDatum implements Datum {
  constructor(
    readonly value: Value,
    private readonly dialect: Dialect | undefined,
    /** It is a key of an identity collection. */
    private readonly byIdentity = false,
  ) {}

  type(): string {
    return typeOf(this.value, this.dialect);
  }

  layout(): Layout {
    return showsAsJson(this.value) ? jsonLayout(this.value) : layoutOf(this.value);
  }

  identity(): string | undefined {
    return certainKey(this.value, this.byIdentity, this.dialect);
  }

  shape(): Shape {
    const { value } = this;
    if (value instanceof Instance) return this.#instanceShape(value);
    switch (value.kind) {
      case "nil":
        return { kind: "null" };
      case "boolean":
      case "integer":
      case "float":
        return value;
      case "symbol":
        return { kind: "symbol", value: value.text };
      case "character":
        return { kind: "character", value: String.fromCodePoint(value.code) };
      default:
        return { kind: "other" };
    }
  }

  #part(item: Item | undefined): Part<Datum> {
    return item instanceof Hole ? item : new SmalltalkDatum(item as Value, this.dialect);
  }

  #instanceShape(instance: Instance): Shape {
    const { kind, items } = instance;
    const entry = (item: Item): [Part<Datum>, Part<Datum>] => [this.#part(keyOf(item)), this.#part(valueOf(item))];
    switch (kind) {
      case "string":
        return { kind, value: instance.text };
      case "template":
        return { kind, parts: items.map((part) => (part instanceof Hole ? part : (part as Instance).text)) };
      case "sequence":
      case "set": {
        const form = kind === "set" ? kind : "vector";
        return { kind: "sequence", form, count: items.length, item: (index) => this.#part(items[index]) };
      }
      case "dictionary":
        return { kind: "mapping", form: kind, count: items.length, entry: (index) => entry(items[index] as Item) };
      case "association":
        return { kind: "mapping", form: "pair", count: 1, entry: () => entry(instance) };
      default: {
        const steps = kind === "interval" && progressionOf(instance);
        if (!steps) return { kind: "other" };
        const item = (index: number): Part<Datum> => this.#part(integer(steps.start + steps.step * BigInt(index)));
        return { kind: "sequence", form: "range", count: Number(steps.count), item };
      }
    }
  }
}

// Presents a Julia value as the `Datum` that features work with.
import type { Datum, Shape } from "../../../core/datum";
import { certainDigits } from "../../../core/interval";
import { flat } from "../../../core/layout";
import { Hole, type Part, type Result, type UnknownResult } from "../../../core/result";
import { toText } from "../syntax/bytes";
import { keyIdentity } from "./equality";
import { type Meter, UNMETERED } from "./meter";
import { show } from "./show";
import { orHole } from "./stop";
import { BOOL, type OwnType } from "./type";
import { contentsOf, doubtOf, isText, type JuliaValue, NOTHING, type Partial, symbol, typeOf } from "./value";

const LONGEST_RANGE_AS_KEY = 1000n;
const OTHER: Shape = { kind: "other" };

export function datumOf(value: JuliaValue): Datum {
  return {
    type: () => typeName(value),
    layout: () => show(UNMETERED, value),
    shape: () => shapeOf(value),
    identity: () => identityOf(value),
    fact: factOf(value),
  };
}

function factOf(value: JuliaValue): string | undefined {
  if (value.kind === "atom") return value.number && `number ${value.number.value}`;
  if (value.kind !== "instance" || value.type.own?.form === "data") return undefined;
  return value.fields.length === 1 ? "1 field" : `${value.fields.length} fields`;
}

/** A result as the rest of Litera may see it: a value that is or holds an approximation is unknown, but can be shown. */
export function exactOrUnknown<Given extends Result<JuliaValue>>(result: Given): Given | UnknownResult {
  if (!("value" in result) || result.value.kind === "lazy") return result;
  const { value, ...assumed } = result;
  const doubt = doubtOf(value);
  if (!doubt) return result;
  const shown = datumOf(value);
  if (value.kind !== "approximate") {
    const reason = result.status === "partial" ? result.reason : doubt;
    return { ...assumed, status: "unknown", reason, approximation: { shown } };
  }
  const decimal = certainDigits(value);
  return decimal
    ? {
        ...assumed,
        status: "unknown",
        reason: doubt,
        approximation: { shown: { ...shown, layout: () => `≈ ${decimal}` }, decimal },
      }
    : { status: "unknown", reason: `${doubt}, and that leaves no digit of the result certain` };
}

function typeName(value: JuliaValue): string {
  if (value.kind === "partial") return value.typeText;
  if (value.kind === "transposed") {
    const wrapper = value.name === "adjoint" ? "Adjoint" : "Transpose";
    return `LinearAlgebra.${wrapper}{${value.matrix.element.text}, ${value.parent.type.text}}`;
  }
  if (value.kind !== "type" || value.name !== "Union") return typeOf(value).text;
  return value.parameters.length > 0 ? "Union" : "Core.TypeofBottom";
}

/** The value's identity as a key. Undefined where that is not certain, or would take long to find. */
export function identityOf(
  value: JuliaValue,
  identify: (meter: Meter, value: JuliaValue) => string = keyIdentity,
): string | undefined {
  const stack = [value];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (next.kind === "partial" || (next.kind === "range" && next.length > LONGEST_RANGE_AS_KEY)) return undefined;
    for (const item of contentsOf(next)) stack.push(item as JuliaValue);
  }
  const identity = orHole(() => identify(UNMETERED, value));
  return identity instanceof Hole ? undefined : identity;
}

const partOf = (part: Part<JuliaValue> | undefined): Part<Datum> =>
  part instanceof Hole ? part : datumOf(part as JuliaValue);

const sequence = (
  form: "vector" | "tuple" | "set",
  items: readonly Part<JuliaValue>[],
): Shape & { kind: "sequence" } => ({
  kind: "sequence",
  form,
  count: items.length,
  item: (index) => partOf(items[index]),
});

function mapping(
  form: "dictionary" | "named-tuple" | "pair",
  pairs: readonly Part<JuliaValue>[],
): Shape & { kind: "mapping" } {
  const entry = (index: number): [Part<Datum>, Part<Datum>] => {
    const found = pairs[index] as Part<JuliaValue>;
    if (found instanceof Hole || !("items" in found)) return [partOf(found), partOf(found)];
    return [partOf(found.items[0]), partOf(found.items[1])];
  };
  return { kind: "mapping", form, count: pairs.length, entry };
}

const record = (names: readonly string[], items: readonly JuliaValue[]): Shape => ({
  kind: "mapping",
  form: "named-tuple",
  count: items.length,
  entry: (index) => [datumOf(symbol(names[index] as string)), partOf(items[index])],
});

function shapeOf(value: JuliaValue): Shape {
  switch (value.kind) {
    case "int":
      return value.type === BOOL
        ? { kind: "boolean", value: value.value === 1n }
        : { kind: "integer", value: value.value };
    case "float":
      return { kind: "float", value: value.value };
    case "string":
    case "char": {
      const text = toText(value.bytes);
      return text === undefined ? OTHER : { kind: value.kind === "char" ? "character" : "string", value: text };
    }
    case "symbol":
      return { kind: "symbol", value: value.name };
    case "tuple":
    case "set":
      return sequence(value.kind, value.items);
    case "array":
      return value.dimensions.length === 1 ? sequence("vector", value.items) : OTHER;
    case "range":
      return {
        kind: "sequence",
        form: "range",
        count: Number(value.length),
        item: (index) => datumOf(value.at(BigInt(index))),
      };
    case "pair":
      return mapping("pair", [value]);
    case "dict":
      return mapping("dictionary", value.items);
    case "named-tuple":
      return record(value.names, value.items);
    case "instance": {
      const { form, fieldNames } = value.type.own as OwnType;
      return form === "data" ? shapeOf(value.fields[0] as JuliaValue) : record(fieldNames, value.fields);
    }
    case "partial":
      return partialShape(value);
    default:
      return value === NOTHING ? { kind: "null" } : OTHER;
  }
}

function partialShape(value: Partial): Shape {
  const { form, items } = value;
  if (form === "vector" || form === "tuple") return sequence(form, items);
  if (form === "set") return { ...sequence(form, (items[0] as Partial).items), isCountUncertain: true };
  if (form === "pair") return mapping(form, [value]);
  if (form !== "template") return { ...mapping(form, items), isCountUncertain: !hasDistinctKeys(value) };
  const parts = items.map((part) => (part instanceof Hole ? part : isText(part) ? toText(part.bytes) : undefined));
  return parts.every((part) => part !== undefined) ? { kind: "template", parts } : OTHER;
}

/** A Dict with any other type of key may convert two keys to one, and an IdDict compares them in another way. */
const KEEPS_KEYS = /^Dict($|\{(Symbol|String|Any),)/;

/** Whether each written entry of a partial Dict or NamedTuple is certainly an entry of its value. */
function hasDistinctKeys({ form, prefix, items }: Partial): boolean {
  if (form === "dictionary" && !KEEPS_KEYS.test(prefix)) return false;
  const keys = items.map((item) => (item instanceof Hole ? item : (item as Partial).items[0]));
  const identities = new Set(keys.map((key) => (key instanceof Hole ? undefined : identityOf(key as JuliaValue))));
  return !identities.has(undefined) && identities.size === items.length;
}

export const textOf = (value: JuliaValue): string => flat(show(UNMETERED, value));

// The items that a value yields when it is iterated, and their type.
import { characters } from "../syntax/bytes";
import { widen } from "./lattice";
import type { Meter } from "./meter";
import { HASH_ORDER } from "./show";
import { fail, unknown, unmodelled } from "./stop";
import { BOTTOM, CHAR, generic, type JuliaType } from "./type";
import { char, isNumberLike, isNumeric, type JuliaValue, typeOf } from "./value";

export const isUnordered = (value: JuliaValue): boolean =>
  ("index" in value || (value.kind === "lazy" && value.isUnordered)) && value.items.length > 1;

/** What iteration yields, in any order. */
export function members(meter: Meter, value: JuliaValue): readonly JuliaValue[] {
  if (value.kind === "partial") throw value.hole;
  if (value.kind === "range") {
    meter.visit(Number(value.length));
    return Array.from({ length: meter.reserve(value.length) }, (_, index) => value.at(BigInt(index)));
  }
  if (value.kind === "string") {
    meter.visit(meter.reserve(value.bytes.length));
    return characters(value.bytes).map(char);
  }
  if ("items" in value && !(value.kind === "box" && value.type.name === "Some")) {
    meter.visit(value.items.length);
    return value.items;
  }
  if (isNumberLike(value) || value.kind === "char") return [value];
  if (value.kind === "symbol") fail("MethodError", "a `Symbol` cannot be iterated");
  return unmodelled(`a \`${typeOf(value).text}\` as a collection`);
}

/** What iteration yields, in order. */
export const elements = (meter: Meter, value: JuliaValue): readonly JuliaValue[] =>
  isUnordered(value) ? unknown(HASH_ORDER) : members(meter, value);

/** Pays for comparing a type with another, which reads its text. The types of ordinary data cost nothing. */
export function comparable(meter: Meter, type: JuliaType): JuliaType {
  meter.scan(type.size / 16);
  return type;
}

/** The type that holds all the items without converting any. */
export function joinedType(meter: Meter, items: readonly JuliaValue[]): JuliaType {
  return items.reduce<JuliaType>((joined, item) => {
    const type = comparable(meter, typeOf(item));
    return joined === BOTTOM ? type : widen(meter, joined, type);
  }, BOTTOM);
}

/** Julia's `eltype`. Undefined for a generator, which has none. */
export function elementType(meter: Meter, value: JuliaValue): JuliaType | undefined {
  if ("element" in value) return value.element;
  switch (value.kind) {
    case "range":
    case "set":
    case "box":
      return value.type.at(0);
    case "dict":
      return generic("Pair", value.type.at(0), value.type.at(1));
    case "string":
      return CHAR;
    case "tuple":
    case "named-tuple":
      return joinedType(meter, members(meter, value));
    default:
      return isNumeric(value) || value.kind === "char" ? typeOf(value) : unmodelled("this element type");
  }
}

export const INFERRED = "is empty, so its element type comes from the compiler's inference";

/** The element type of what `collect` makes of it. */
export function collectedType(meter: Meter, value: JuliaValue): JuliaType {
  const declared = elementType(meter, value);
  return declared ?? (members(meter, value).length > 0 ? joinedType(meter, members(meter, value)) : unknown(INFERRED));
}

import { characters } from "../syntax/bytes";
import { widen } from "./lattice";
import { fail, reserve, unknown, unmodelled } from "./meter";
import { HASH_ORDER } from "./show";
import { BOTTOM, CHAR, generic, type JuliaType } from "./type";
import { char, isNumeric, type JuliaValue, typeOf } from "./value";

export const isUnordered = (value: JuliaValue): boolean =>
  ("index" in value || (value.kind === "lazy" && value.isUnordered)) && value.items.length > 1;

/** What iteration yields, in any order. */
export function members(value: JuliaValue): readonly JuliaValue[] {
  if (value.kind === "partial") throw value.hole;
  if (value.kind === "range") {
    return Array.from({ length: reserve(value.length) }, (_, index) => value.at(BigInt(index)));
  }
  if (value.kind === "string") {
    reserve(value.bytes.length);
    return characters(value.bytes).map(char);
  }
  if ("items" in value && !(value.kind === "box" && value.type.name === "Some")) {
    reserve(value.items.length / 4);
    return value.items;
  }
  if (isNumeric(value) || value.kind === "char") return [value];
  if (value.kind === "symbol") fail("MethodError", "a `Symbol` cannot be iterated");
  return unmodelled(`a \`${typeOf(value).text}\` as a collection`);
}

/** What iteration yields, in order. */
export const elements = (value: JuliaValue): readonly JuliaValue[] =>
  isUnordered(value) ? unknown(HASH_ORDER) : members(value);

/** The type that holds all the items without converting any. */
export function joinedType(items: readonly JuliaValue[]): JuliaType {
  return items.reduce<JuliaType>((type, item) => (type === BOTTOM ? typeOf(item) : widen(type, typeOf(item))), BOTTOM);
}

/** Julia's `eltype`. Undefined for a generator, which has none. */
export function elementType(value: JuliaValue): JuliaType | undefined {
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
      return joinedType(value.items);
    default:
      return isNumeric(value) || value.kind === "char" ? typeOf(value) : unmodelled("this element type");
  }
}

export const INFERRED = "is empty, so its element type comes from the compiler's inference";

/** The element type of what `collect` makes of it. */
export function collectedType(value: JuliaValue): JuliaType {
  const declared = elementType(value);
  return declared ?? (members(value).length > 0 ? joinedType(members(value)) : unknown(INFERRED));
}

// Applies types to parameters, as in `Dict{K,V}`, and holds Base's functions on types.
import { flat } from "../../../core/layout";
import { toText } from "../syntax/bytes";
import { convert } from "../values/containers";
import { elementType } from "../values/iteration";
import { bitsOf, isIntegerType, isSubtype, typejoin, union } from "../values/lattice";
import type { Meter } from "../values/meter";
import { represented, show } from "../values/show";
import { unmodelled } from "../values/stop";
import {
  ancestor,
  ANY,
  ANY_TUPLE,
  declaredBound,
  Free,
  generic,
  INT64,
  isSingleton,
  JuliaType,
  type Parameter,
  STRING,
  tupleType,
  variableNames,
} from "../values/type";
import { int, isa, isBool, type JuliaValue, namedTupleType, tuple, typeOf } from "../values/value";
import { asSize, binary, type Method, type Methods, unary, unexpected } from "./arguments";
import { parameterValue, substituted } from "./where";

/** Names that are only of use with parameters. */
export const UNION = generic("Union{…}");
export const NTUPLE = generic("NTuple");
export const VARARG = generic("Vararg");
const FRAGMENTS = new Set([UNION.name, NTUPLE.name, VARARG.name, "<:"]);

/** `<:Real` among a type's parameters. */
export const bounded = (bound: JuliaType): JuliaType => generic("<:", bound);

export const isPlainType = (value: JuliaValue): value is JuliaType => value.kind === "type" && !value.isFragment;
const plainType = (value: JuliaValue | undefined): JuliaType =>
  value && isPlainType(value) ? value : unmodelled("this type parameter");

/** A plain type, or one that holds type variables. */
export const typeArgument = (value: JuliaValue | undefined): JuliaType =>
  value?.kind === "type" && !FRAGMENTS.has(value.name) ? value : unmodelled("this type parameter");

/** The next parameter of a type after the `earlier` ones. It gives up on a value that Julia may reject there. */
export function parameterOf(
  meter: Meter,
  type: JuliaType,
  earlier: readonly Parameter[],
  value: JuliaValue,
): Parameter {
  const variable = type.own ? undefined : variableNames(type)[earlier.length];
  const declared = type.name === "NamedTuple" && variable !== "names" ? ANY_TUPLE : declaredBound(type, earlier.length);
  if (value.kind === "type" && value.variables.length > 0 && value.name !== "<:") return typeArgument(value);
  if (variable === "N") return asSize(value);
  if (value.kind === "type" && variable !== "names") {
    const given = typeArgument(value.name === "<:" ? value.at(0) : value);
    const known = (type.own?.variables ?? []).flatMap((each, at) =>
      declared.variables.includes(each) ? [[each, parameterValue(earlier[at] as Parameter)] as const] : [],
    );
    const bound = substituted(meter, declared, new Map(known));
    if (!isSubtype(meter, given, bound) || (bound === ANY_TUPLE && given.name !== "Tuple")) unexpected(value);
    if (value.name === "<:" && bound !== ANY && given.is(bound)) unmodelled("a bound that the type already has");
    return value.name === "<:" ? new Free(given === ANY ? undefined : given) : given;
  }
  const isNames = value.kind === "tuple" && value.items.every((item) => item.kind === "symbol");
  const isFixed = value.kind === "symbol" || value.kind === "char" || isBool(value) || typeOf(value) === INT64;
  const isSole =
    type.own !== undefined && value.kind !== "builtin" && value.kind !== "tuple" && isSingleton(typeOf(value));
  if (
    variable === "names"
      ? !isNames
      : !((isFixed || isNames || isSole) && (type.name === "Val" || (type.own && declared === ANY)))
  )
    unmodelled("this type parameter");
  return { text: isSole ? flat(show(meter, value)) : (toText(represented(meter, value)) as string), value };
}

/** `Vararg{T}` or `Vararg{T,N}`. */
export function varargOf([type, count, more]: readonly JuliaValue[]): JuliaType {
  if (more) return unexpected(more);
  if (!count) return generic("Vararg", typeArgument(type));
  return generic(
    "Vararg",
    typeArgument(type),
    count.kind === "type" && count.name === "TypeVar" ? count : asSize(count),
  );
}

/** `Tuple{values...}`. */
export function tupleOf(meter: Meter, values: readonly JuliaValue[]): JuliaType {
  const fields = values.flatMap((value, at) => {
    if (value.kind !== "type" || value.name !== "Vararg" || value === VARARG || at < values.length - 1)
      return typeArgument(value);
    const [, count] = value.parameters;
    return typeof count === "number" ? Array<JuliaType>(meter.reserve(count)).fill(value.at(0)) : value;
  });
  return fields.some((field) => field.text.includes("Union{}"))
    ? unmodelled("a tuple type that has no values")
    : tupleType(fields);
}

/** `type{values...}`. */
export function applyType(meter: Meter, type: JuliaType, values: readonly JuliaValue[]): JuliaType {
  if (type === UNION) return union(meter, values.map(typeArgument));
  if (type === VARARG) return varargOf(values);
  if (type === NTUPLE && values.length === 2) return tupleOf(meter, [varargOf(values.toReversed())]);
  if (type.text === "Tuple") return tupleOf(meter, values);
  const [first, ...rest] = values;
  if (type.name === "where" && first) {
    const upper = type.at(0).at(0);
    const isChecked = first.kind === "type" && first.variables.length === 0;
    if (isChecked ? !isSubtype(meter, plainType(first), upper) : first.kind !== "type" && upper !== ANY)
      unexpected(first);
    const applied = substituted(meter, type.at(1), new Map([[type.at(0), first]]));
    return rest.length > 0 ? applyType(meter, applied, rest) : applied;
  }
  const left = [...values];
  const parameters: Parameter[] = [];
  for (const parameter of type.parameters) {
    const value = parameter instanceof Free && !parameter.bound ? left.shift() : undefined;
    parameters.push(value ? parameterOf(meter, type, parameters, value) : parameter);
  }
  // A parameter that stays open is printed with its bound, if that depends on the others.
  const hasOpenBound = parameters.some(
    (each, at) => each instanceof Free && declaredBound(type, at).variables.length > 0,
  );
  if (left.length > 0 || !first || variableNames(type).length === 0 || type.text.includes("<:") || hasOpenBound)
    unmodelled(`these parameters of \`${type.text}\``);
  const applied = type.name === "NamedTuple" ? checkedNames(parameters) : type.with(parameters);
  // Julia remembers whether an open parameter was written so, and prints it accordingly.
  const hasBounds = values.some((value) => value.kind === "type" && value.name === "<:");
  return hasBounds && applied.text.includes(" where ") ? unmodelled("`<:Any` here") : applied;
}

function checkedNames([names, fields]: readonly Parameter[]): JuliaType {
  const listed =
    typeof names === "object" && "value" in names && names.value.kind === "tuple" ? names.value.items : undefined;
  const texts = listed?.map((name) => (name.kind === "symbol" ? name.name : ""));
  if (!texts || new Set(texts).size < texts.length) return unmodelled("these names");
  if (!(fields instanceof JuliaType)) return generic("NamedTuple", names as Parameter, fields as Parameter);
  return fields.parameters.length === texts.length && !fields.text.includes("Vararg")
    ? namedTupleType(texts, fields)
    : unmodelled("these names");
}

function byteSize(type: JuliaType): number {
  if (type.name === "Complex" || type.name === "Rational") return 2 * byteSize(type.at(0));
  if (type.name === "Ptr" && !type.isOpen) return 8;
  if (type.name === "Char" || type.name === "Nothing") return type.name === "Char" ? 4 : 0;
  const isBits = /^Float\d/.test(type.name) || (isIntegerType(type) && type.name !== "BigInt");
  return isBits ? Math.ceil(bitsOf(type) / 8) : unexpected(type);
}

const typeOrTypeOf = (value: JuliaValue): JuliaType => (value.kind === "type" ? plainType(value) : typeOf(value));
const dictionarySide = (index: number): Method =>
  unary("constant", (_meter, value) => ancestor(typeOrTypeOf(value), "AbstractDict")?.at(index) ?? unexpected(value));

export const TYPES: Methods = {
  typeof: unary("constant", (_meter, value) => typeOf(value)),
  convert: binary("metered", (meter, type, value) => convert(meter, plainType(type), value)),
  oftype: binary("metered", (meter, like, value) => convert(meter, typeOf(like), value)),
  typejoin: binary("metered", (meter, a, b) => typejoin(meter, plainType(a), plainType(b))),
  typeassert: binary("metered", (meter, value, type) =>
    isa(meter, value, plainType(type)) ? value : unmodelled("a failing type assertion"),
  ),
  eltype: unary("metered", (meter, value) => {
    if (value.kind !== "type") return (value.kind !== "lazy" && elementType(meter, value)) || unexpected(value);
    return (ancestor(value, "AbstractArray") ?? ancestor(value, "AbstractSet"))?.at(0) ?? unexpected(value);
  }),
  instances: unary("constant", (_meter, type) => tuple(plainType(type).own?.instances ?? unexpected(type))),
  keytype: dictionarySide(0),
  valtype: dictionarySide(1),
  // Unlike Base's, it measures an array's header: a reference to the items, and a length for each dimension.
  "Core.sizeof": unary("constant", (_meter, value) => {
    if (value.kind === "array" && value.type.name === "Array") return int(16 + 8 * value.dimensions.length);
    return int(value.kind === "string" && value.type === STRING ? value.bytes.length : byteSize(typeOrTypeOf(value)));
  }),
  sizeof: unary("constant", (_meter, value) => {
    if (value.kind === "string") return int(value.bytes.length);
    const isArray = value.kind === "array" && value.type.name === "Array";
    return int(isArray ? value.items.length * byteSize(value.element) : byteSize(typeOrTypeOf(value)));
  }),
};

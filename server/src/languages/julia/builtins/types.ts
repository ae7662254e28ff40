// Applies types to parameters, as in `Dict{K,V}`, and holds Base's functions on types.
import { toText } from "../syntax/bytes";
import { convert } from "../values/containers";
import { elementType } from "../values/iteration";
import { bitsOf, isIntegerType, isSubtype, typejoin, union } from "../values/lattice";
import type { Meter } from "../values/meter";
import { represented } from "../values/show";
import { unmodelled } from "../values/stop";
import {
  ancestor,
  ANY,
  FAMILIES,
  Free,
  generic,
  INT64,
  JuliaType,
  type Parameter,
  STRING,
  tupleType,
  typeNamed,
} from "../values/type";
import { int, isa, isBool, type JuliaValue, namedTupleType, typeOf } from "../values/value";
import { asSize, binary, type Method, type Methods, unary, unexpected } from "./arguments";

/** Names that are only of use with parameters. */
export const UNION = generic("Union{…}");
export const NTUPLE = generic("NTuple");
export const VARARG = generic("Vararg");

/** `<:Real` among a type's parameters. */
export const bounded = (bound: JuliaType): JuliaType => generic("<:", bound);

const BOUNDS: Readonly<Record<string, string>> = {
  Complex: "Real",
  Rational: "Integer",
  SubString: "AbstractString",
  UnitRange: "Real",
  "Base.OneTo": "Integer",
};

export const isPlainType = (value: JuliaValue): value is JuliaType => value.kind === "type" && !value.isFragment;
const plainType = (value: JuliaValue | undefined): JuliaType =>
  value && isPlainType(value) ? value : unmodelled("this type parameter");

function parameterOf(meter: Meter, type: JuliaType, variable: string | undefined, value: JuliaValue): Parameter {
  if (variable === "N") return asSize(value);
  if (value.kind === "type" && variable !== "names") {
    const given = plainType(value.name === "<:" ? value.at(0) : value);
    const bound =
      type.name === "NamedTuple" ? "Tuple" : Object.hasOwn(BOUNDS, type.name) ? BOUNDS[type.name] : undefined;
    if (bound && (bound === "Tuple" ? given.name !== bound : !isSubtype(meter, given, typeNamed(bound))))
      unexpected(value);
    if (value.name === "<:" && given.text === bound) unmodelled("a bound that the type already has");
    return value.name === "<:" ? new Free(given === ANY ? undefined : given) : given;
  }
  const isNames = value.kind === "tuple" && value.items.every((item) => item.kind === "symbol");
  const isFixed = value.kind === "symbol" || value.kind === "char" || isBool(value) || typeOf(value) === INT64;
  if (variable === "names" ? !isNames : !((isFixed || isNames) && type.name === "Val"))
    unmodelled("this type parameter");
  return { text: toText(represented(meter, value)) as string, value };
}

/** `type{values...}`. */
export function applyType(meter: Meter, type: JuliaType, values: readonly JuliaValue[]): JuliaType {
  if (type === UNION) return union(meter, values.map(plainType));
  if (type === VARARG && values.length === 1) return generic("Vararg", plainType(values[0]));
  if (type === NTUPLE && values.length === 2)
    return tupleType(Array<JuliaType>(meter.reserve(asSize(values[0]))).fill(plainType(values[1])));
  if (type.text === "Tuple") {
    const isRest = (value: JuliaValue, at: number): boolean =>
      value.kind === "type" && value.name === "Vararg" && value !== VARARG && at === values.length - 1;
    const fields = values.map((value, at) => (isRest(value, at) ? (value as JuliaType) : plainType(value)));
    return fields.some((field) => field.text.includes("Union{}"))
      ? unmodelled("a tuple type that has no values")
      : tupleType(fields);
  }
  const variables = FAMILIES.get(type.name)?.variables ?? [];
  const rest = [...values];
  const parameters = type.parameters.map((parameter, at) =>
    parameter instanceof Free && !parameter.bound && rest.length > 0
      ? parameterOf(meter, type, variables[at], rest.shift() as JuliaValue)
      : parameter,
  );
  if (rest.length > 0 || values.length === 0 || variables.length === 0 || type.text.includes("<:"))
    unmodelled(`these parameters of \`${type.text}\``);
  const applied = type.name === "NamedTuple" ? checkedNames(parameters) : new JuliaType(type.name, parameters);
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

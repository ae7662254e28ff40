// Calls of types: `Int8(1)`, `Dict(…)`, `Set(…)`. A helper here returns undefined for arguments that it does not know.
import { isOneOf } from "../syntax/kinds";
import { exactQuotient } from "../values/arithmetic";
import { convert, dict, dictOf, isArrayLike, joinedDict, keyAndValue, mustNotCollide, set } from "../values/containers";
import { dimensionsOf } from "../values/equality";
import { collectedType, elements, members } from "../values/iteration";
import { isNumberType, isSubtype } from "../values/lattice";
import type { Meter } from "../values/meter";
import { copied, replaceItems, unfilled } from "../values/mutation";
import { CONSTRUCTORS, mustNotOverloadOn } from "../values/overloads";
import { complex, convertNumber } from "../values/numbers";
import { colon, oneTo } from "../values/ranges";
import { printed, symbolName } from "../values/show";
import { unmodelled } from "../values/stop";
import { ancestor, ANY, BOOL, BOTTOM, fieldNames, FREE, generic, isConcrete, JuliaType, UINT8 } from "../values/type";
import {
  array,
  asMatrix,
  atom,
  bitArray,
  box,
  COLON,
  IDENTITY,
  isNumeric,
  type JuliaValue,
  keyOf,
  MISSING,
  namedTuple,
  NOTHING,
  pair,
  string,
  symbol,
  tuple,
  typeOf,
  UNDEF,
  valueOf,
} from "../values/value";
import { asCount, asInteger, asReal, asSize, noMethod, unexpected } from "./arguments";
import { identityMatrix } from "./stdlib";
import { codeUnits, printedTogether } from "./strings";
import { applyType, isPlainType } from "./types";

type Values = readonly JuliaValue[];

/** Whether the type is written without parameters: `Dict`, but not `Dict{Int}`. */
const isBare = (type: JuliaType): boolean => type.text === type.name;

function number(meter: Meter, type: JuliaType, values: Values): JuliaValue | undefined {
  const [first, second] = values;
  if (!first || values.length > 2) return undefined;
  if (second && type.name === "Complex") {
    const part = (value: JuliaValue): ReturnType<typeof asReal> =>
      asReal(type.isOpen ? value : convert(meter, type.at(0), asReal(value)));
    return isBare(type) || isConcrete(type.at(0)) ? complex(meter, part(first), part(second)) : undefined;
  }
  if (second)
    return type.name === "Rational" && isBare(type)
      ? exactQuotient(meter, asInteger(first), asInteger(second))
      : undefined;
  if (isNumeric(first)) return convertNumber(meter, type, first);
  if (first.kind === "atom" && first.number)
    return ancestor(type, "Integer") && convertNumber(meter, type, first.number);
  if (first.kind === "string" && /^(U?Int|Float)\d/.test(type.name)) return noMethod(type.text, first);
  return first.kind === "char" || first.kind === "approximate" ? convert(meter, type, first) : undefined;
}

function dictionary(meter: Meter, type: JuliaType, values: Values): JuliaValue | undefined {
  const [first] = values;
  const source = values.length === 1 && first?.kind !== "pair" ? first : undefined;
  if (!source && values.some((value) => value.kind !== "pair")) return undefined;
  if (source && !isOneOf(source.kind, "array", "tuple", "lazy", "dict", "set")) return undefined;
  if (!type.isOpen) {
    const result = dict(
      meter,
      type,
      (source ? members(meter, source) : values).map((entry) => keyAndValue(meter, entry)),
    );
    return source ? mustNotCollide(meter, source, result) : result;
  }
  if (!isBare(type)) return undefined;
  if (source) return dictOf(meter, type.name, source);
  const shared = (index: number): JuliaType | undefined => {
    const types = values.map((value) => typeOf(value).at(index));
    return types.every((other) => other.is(types[0])) ? types[0] : undefined;
  };
  const [key, value] = [shared(0), shared(1)];
  const entries = values.map((entry) => keyAndValue(meter, entry));
  if (type.name === "IdDict" || (key && value))
    return dict(meter, generic(type.name, key ?? ANY, value ?? ANY), entries);
  return joinedDict(meter, type.name, entries);
}

function setOf(meter: Meter, type: JuliaType, values: Values): JuliaValue | undefined {
  const [source] = values;
  if (values.length > 1) return noMethod(type.text, ...values.slice(0, 2));
  if (type.isOpen && !isBare(type)) return undefined;
  if (!source) return set(meter, type.isOpen ? ANY : type.at(0), []);
  const element = type.isOpen ? collectedType(meter, source) : type.at(0);
  return element.is(BOTTOM) ? undefined : mustNotCollide(meter, source, set(meter, element, members(meter, source)));
}

function arrayOf(meter: Meter, type: JuliaType, [source, ...sizes]: Values): JuliaValue | undefined {
  const [element, rank] = type.parameters;
  const [more] = sizes;
  if (source === IDENTITY && sizes.length === 2 && element instanceof JuliaType && rank === 2)
    return identityMatrix(meter, element, asSize(more), asSize(sizes[1]));
  if (source === UNDEF && more && element instanceof JuliaType && (rank === FREE || rank === sizes.length))
    return unfilled(meter, element, sizes.map(asSize));
  if (more || type.text.includes("<:")) return undefined;
  if (!source) return rank === 1 ? array(element instanceof JuliaType ? element : ANY, []) : undefined;
  if (source.kind === "string" && element === UINT8 && rank !== 2)
    return convert(meter, type, codeUnits(meter, source.bytes));
  return isArrayLike(asMatrix(source)) ? copied(meter, convert(meter, type, asMatrix(source))) : undefined;
}

function named(meter: Meter, type: JuliaType, [source, more]: Values): JuliaValue | undefined {
  const names = fieldNames(type);
  if (more) return undefined;
  if (!source) return isBare(type) ? namedTuple([], []) : undefined;
  if (!names) return isBare(type) ? fieldsOf(meter, source) : undefined;
  if (source.kind !== "tuple" || source.items.length !== names.length) return undefined;
  if (type.isOpen) return type.text.includes("<:") ? undefined : namedTuple(names, source.items);
  return isConcrete(type.at(1)) ? namedTuple(names, elements(meter, convert(meter, type.at(1), source))) : undefined;
}

/** The named tuple of a collection of pairs, as in `(; pairs...)`. */
export function fieldsOf(meter: Meter, source: JuliaValue): JuliaValue {
  if (source.kind === "named-tuple") return source;
  const fields = new Map<string, JuliaValue>();
  for (const [name, value] of elements(meter, source).map((entry) => keyAndValue(meter, entry))) {
    fields.set(name.kind === "symbol" ? name.name : unexpected(name), value);
  }
  return namedTuple([...fields.keys()], [...fields.values()]);
}

function text(meter: Meter, source: JuliaValue): JuliaValue | undefined {
  if (source.kind === "string" || source.kind === "symbol") return string(printed(meter, source));
  if (source.kind !== "array" || source.dimensions.length > 1) return undefined;
  if (source.element.name === "Char") return string(printedTogether(meter, elements(meter, source)));
  return source.element === UINT8
    ? string(
        elements(meter, source)
          .map((byte) => String.fromCharCode(Number(asInteger(byte).value)))
          .join(""),
      )
    : undefined;
}

function ofOne(meter: Meter, type: JuliaType, source: JuliaValue): JuliaValue | undefined {
  switch (type.name) {
    case "String": {
      const result = text(meter, source);
      // It takes the bytes out of the vector.
      if (result && source.kind === "array" && source.type.text === "Vector{UInt8}") replaceItems(meter, source, []);
      return result;
    }
    case "Char":
      return source.kind === "int" || source.kind === "char" ? convert(meter, type, source) : undefined;
    case "Tuple":
      if (type.text === "Tuple") return tuple(elements(meter, source));
      return source.kind === "tuple" ? convert(meter, type, source) : undefined;
    case "BitArray":
      if (!isArrayLike(source) || !isSubtype(meter, generic("BitArray", dimensionsOf(source).length), type))
        return undefined;
      return bitArray(
        elements(meter, source).map((item) => convert(meter, BOOL, item)),
        dimensionsOf(source),
      );
    case "Val":
      return isBare(type) ? construct(meter, applyType(meter, type, [source]), []) : undefined;
    case "Ref":
    case "Base.RefValue":
      if (isBare(type)) return box(generic("Base.RefValue", typeOf(source)), source);
      // `Ref{T}` of an array or of another `Ref` refers into it.
      return source.kind === "box" || (source.kind === "array" && type.name === "Ref")
        ? undefined
        : box(generic("Base.RefValue", type.at(0)), convert(meter, type.at(0), source));
    case "Some":
      return isBare(type) && source.kind !== "type" ? box(generic("Some", typeOf(source)), source) : undefined;
    case "Base.OneTo":
      return isBare(type) ? oneTo(asSize(source)) : undefined;
    default:
      return undefined;
  }
}

function constructed(meter: Meter, type: JuliaType, values: Values): JuliaValue | undefined {
  const [first, second] = values;
  if (isNumberType(type)) return number(meter, type, values);
  switch (type.name) {
    case "Dict":
    case "IdDict":
      return dictionary(meter, type, values);
    case "Set":
      return setOf(meter, type, values);
    case "Array":
      return arrayOf(meter, type, values);
    case "NamedTuple":
      return named(meter, type, values);
    case "Symbol": {
      const isBytes = values.length === 1 && first?.kind === "array" && first.type.text === "Vector{UInt8}";
      const bytes = printedTogether(meter, isBytes ? [text(meter, first) as JuliaValue] : values);
      return bytes.includes("\0") || !first ? undefined : symbol(symbolName(bytes));
    }
    case "VersionNumber": {
      const parts = values.map(asCount);
      if (parts.length < 1 || parts.length > 3 || parts.some((part) => part < 0 || part >= 2 ** 32 - 1))
        return undefined;
      return atom(type, `v"${[...parts, 0, 0].slice(0, 3).join(".")}"`);
    }
  }
  if (!first) {
    if (type.name === "Val" && !type.isOpen) return atom(type, `${type.text}()`);
    return [NOTHING, MISSING, COLON].find((value) => value.type === type);
  }
  if (!second) return ofOne(meter, type, first);
  if (values.length > 2) return undefined;
  if (type.name === "UnitRange" && isBare(type)) return colon(meter, asInteger(first), undefined, asInteger(second));
  if (type.name !== "Pair") return undefined;
  const plain = pair(first, second);
  return isBare(type)
    ? plain
    : pair(convert(meter, type.at(0), keyOf(plain)), convert(meter, type.at(1), valueOf(plain)), type);
}

/** `type(values...)`. */
export function construct(meter: Meter, type: JuliaType, values: Values): JuliaValue {
  for (const value of [type, ...values]) mustNotOverloadOn(value, CONSTRUCTORS);
  return (isPlainType(type) && constructed(meter, type, values)) || unmodelled(`\`${type.text}\` with these arguments`);
}

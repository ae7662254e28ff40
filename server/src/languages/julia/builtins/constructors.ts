import { convert, dict, dictOf, isArrayLike, joinedDict, keyAndValue, mustNotCollide, set } from "../values/containers";
import { collectedType, elements, members } from "../values/iteration";
import { isNumberType, isSubtype } from "../values/lattice";
import { unmodelled } from "../values/meter";
import { complex, convertNumber } from "../values/numbers";
import { colon, oneTo } from "../values/ranges";
import { printed, symbolName } from "../values/show";
import { ANY, BOOL, BOTTOM, fieldNames, generic, isConcrete, JuliaType, UINT8 } from "../values/type";
import {
  array,
  atom,
  bitArray,
  box,
  COLON,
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
  valueOf,
} from "../values/value";
import { asCount, asInteger, asReal, asSize, noMethod, unexpected } from "./arguments";
import { exactQuotient } from "../values/arithmetic";
import { codeUnits, concatenated } from "./strings";
import { applyType, isPlainType } from "./types";
import { dimensionsOf } from "../values/equality";

type Values = readonly JuliaValue[];

const isBare = (type: JuliaType): boolean => type.text === type.name;

function number(type: JuliaType, values: Values): JuliaValue | undefined {
  const [first, second] = values;
  if (!first || values.length > 2) return undefined;
  if (second && type.name === "Complex") {
    const part = (value: JuliaValue): ReturnType<typeof asReal> =>
      asReal(type.isOpen ? value : convert(type.at(0), asReal(value)));
    return isBare(type) || isConcrete(type.at(0)) ? complex(part(first), part(second)) : undefined;
  }
  if (second)
    return type.name === "Rational" && isBare(type) ? exactQuotient(asInteger(first), asInteger(second)) : undefined;
  if (isNumeric(first)) return convertNumber(type, first);
  if (first.kind === "string" && /^(U?Int|Float)\d/.test(type.name)) return noMethod(type.text, first);
  return first.kind === "char" ? convert(type, first) : undefined;
}

function dictionary(type: JuliaType, values: Values): JuliaValue | undefined {
  const [first] = values;
  const source = values.length === 1 && first?.kind !== "pair" ? first : undefined;
  if (!source && values.some((value) => value.kind !== "pair")) return undefined;
  if (source && !/^(array|tuple|lazy|dict|set)$/.test(source.kind)) return undefined;
  if (!type.isOpen) {
    const result = dict(type, (source ? members(source) : values).map(keyAndValue));
    return source ? mustNotCollide(source, result) : result;
  }
  if (!isBare(type)) return undefined;
  if (source) return dictOf(type.name, source);
  const shared = (index: number): JuliaType | undefined => {
    const types = values.map((value) => typeOf(value).at(index));
    return types.every((other) => other.is(types[0])) ? types[0] : undefined;
  };
  const [key, value] = [shared(0), shared(1)];
  const entries = values.map(keyAndValue);
  if (type.name === "IdDict" || (key && value)) return dict(generic(type.name, key ?? ANY, value ?? ANY), entries);
  return joinedDict(type.name, entries);
}

function setOf(type: JuliaType, values: Values): JuliaValue | undefined {
  const [source] = values;
  if (values.length > 1) return noMethod(type.text, ...values.slice(0, 2));
  if (type.isOpen && !isBare(type)) return undefined;
  if (!source) return set(type.isOpen ? ANY : type.at(0), []);
  const element = type.isOpen ? collectedType(source) : type.at(0);
  return element.is(BOTTOM) ? undefined : mustNotCollide(source, set(element, members(source)));
}

function arrayOf(type: JuliaType, [source, more]: Values): JuliaValue | undefined {
  const [element, rank] = type.parameters;
  if (more || type.text.includes("<:")) return undefined;
  if (!source) return rank === 1 ? array(element instanceof JuliaType ? element : ANY, []) : undefined;
  if (source.kind === "string" && element === UINT8 && rank !== 2) return convert(type, codeUnits(source.bytes));
  return isArrayLike(source) ? convert(type, source) : undefined;
}

function named(type: JuliaType, [source, more]: Values): JuliaValue | undefined {
  const names = fieldNames(type);
  if (more) return undefined;
  if (!source) return isBare(type) ? namedTuple([], []) : undefined;
  if (!names) return isBare(type) ? fieldsOf(source) : undefined;
  if (source.kind !== "tuple" || source.items.length !== names.length) return undefined;
  if (type.isOpen) return type.text.includes("<:") ? undefined : namedTuple(names, source.items);
  return isConcrete(type.at(1)) ? namedTuple(names, elements(convert(type.at(1), source))) : undefined;
}

/** The named tuple of a collection of pairs, as in `(; pairs...)`. */
export function fieldsOf(source: JuliaValue): JuliaValue {
  if (source.kind === "named-tuple") return source;
  const fields = new Map<string, JuliaValue>();
  for (const [name, value] of elements(source).map(keyAndValue)) {
    fields.set(name.kind === "symbol" ? name.name : unexpected(name), value);
  }
  return namedTuple([...fields.keys()], [...fields.values()]);
}

function text(source: JuliaValue): JuliaValue | undefined {
  if (source.kind === "string" || source.kind === "symbol") return string(printed(source));
  if (source.kind !== "array" || source.dimensions.length > 1) return undefined;
  if (source.element.name === "Char") return string(concatenated(elements(source).map(printed)));
  // `String` empties a vector of bytes, but only one that is written in place can get here.
  return source.element === UINT8
    ? string(
        elements(source)
          .map((byte) => String.fromCharCode(Number(asInteger(byte).value)))
          .join(""),
      )
    : undefined;
}

function ofOne(type: JuliaType, source: JuliaValue): JuliaValue | undefined {
  switch (type.name) {
    case "String":
      return text(source);
    case "Char":
      return source.kind === "int" || source.kind === "char" ? convert(type, source) : undefined;
    case "Tuple":
      if (type.text === "Tuple") return tuple(elements(source));
      return source.kind === "tuple" ? convert(type, source) : undefined;
    case "BitArray":
      if (!isArrayLike(source) || !isSubtype(generic("BitArray", dimensionsOf(source).length), type)) return undefined;
      return bitArray(
        elements(source).map((item) => convert(BOOL, item)),
        dimensionsOf(source),
      );
    case "Val":
      return isBare(type) ? construct(applyType(type, [source]), []) : undefined;
    case "Ref":
    case "Base.RefValue":
      if (isBare(type)) return box(generic("Base.RefValue", typeOf(source)), source);
      // `Ref{T}` of an array or of another `Ref` refers into it.
      return source.kind === "box" || (source.kind === "array" && type.name === "Ref")
        ? undefined
        : box(generic("Base.RefValue", type.at(0)), convert(type.at(0), source));
    case "Some":
      return isBare(type) && source.kind !== "type" ? box(generic("Some", typeOf(source)), source) : undefined;
    case "Base.OneTo":
      return isBare(type) ? oneTo(asSize(source)) : undefined;
    default:
      return undefined;
  }
}

function constructed(type: JuliaType, values: Values): JuliaValue | undefined {
  const [first, second] = values;
  if (isNumberType(type)) return number(type, values);
  switch (type.name) {
    case "Dict":
    case "IdDict":
      return dictionary(type, values);
    case "Set":
      return setOf(type, values);
    case "Array":
      return arrayOf(type, values);
    case "NamedTuple":
      return named(type, values);
    case "Symbol": {
      const bytes = concatenated(values.map(printed));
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
  if (!second) return ofOne(type, first);
  if (values.length > 2) return undefined;
  if (type.name === "UnitRange" && isBare(type)) return colon(asInteger(first), undefined, asInteger(second));
  if (type.name !== "Pair") return undefined;
  const plain = pair(first, second);
  return isBare(type) ? plain : pair(convert(type.at(0), keyOf(plain)), convert(type.at(1), valueOf(plain)), type);
}

/** `type(values...)`. */
export function construct(type: JuliaType, values: Values): JuliaValue {
  return (isPlainType(type) && constructed(type, values)) || unmodelled(`\`${type.text}\` with these arguments`);
}

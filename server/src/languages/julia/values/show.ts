// Prints values as Julia's `repr` and `print` do.
import { decimal } from "../../../core/digits";
import { abs } from "../../../core/exact";
import { certainDigits } from "../../../core/interval";
import { flat, type Layout, list } from "../../../core/layout";
import { quotedLazily, together } from "../../../core/long-text";
import { Hole, type Part } from "../../../core/result";
import { type Bytes, isAscii, toBytes, toText } from "../syntax/bytes";
import { undecided } from "./approximate";
import { floatText, signBit } from "./floats";
import { bitsOf, isSubtype, tupleFields, withoutAbsence } from "./lattice";
import type { Meter } from "./meter";
import { mustNotOverload } from "./overloads";
import { unknown } from "./stop";
import { charText, fieldText, isOperator, nameText, stringContent, stringText, symbolText } from "./text";
import { ancestor, ANY, BOOL, generic, isConcrete, isSingleton, JuliaType } from "./type";
import {
  type Complex,
  contentsOf,
  doubtOf,
  type Float,
  float,
  type Instance,
  int,
  isNumeric,
  isRow,
  isText,
  type JuliaArray,
  type JuliaValue,
  type Keyed,
  keyOf,
  type Pair,
  type Partial,
  type Range,
  type Real,
  sizeOf,
  typeOf,
  valueOf,
} from "./value";

/** Julia's `repr`. `expected` is the type that the surrounding text has already given, so that it is not repeated. */
export function show(meter: Meter, value: JuliaValue, expected = ANY): Layout {
  switch (value.kind) {
    case "int":
    case "float":
    case "rational":
    case "irrational":
      return realText(value, withoutAbsence(meter, expected));
    case "approximate":
      return `≈${certainDigits(value) ?? "?"}`;
    case "transposed":
      // Julia writes out a row whose items are conjugated.
      return isRow(value) && !(value.name === "adjoint" && value.matrix.element.name === "Complex")
        ? [`${value.name}(`, show(meter, value.parent), ")"]
        : show(meter, value.matrix);
    case "complex":
      return complexText(value);
    case "string":
      return quotedLazily(value.bytes, stringText);
    case "char":
      return charText(value.bytes);
    case "symbol":
      chargeSymbol(meter, value.name);
      return symbolText(value.name);
    case "atom":
    case "type":
      return value.text;
    case "builtin":
      return value.name;
    case "instance":
      if (value.type.own?.form === "data") return showData(meter, value, expected);
      return list(`${value.type.text}(`, ", ", ")", value.fields, (field) => show(meter, field));
    case "range":
      return rangeText(meter, value);
    case "pair":
      return showPair(meter, value, expected);
    case "tuple": {
      const close = value.items.length === 1 ? ",)" : ")";
      return list("(", ", ", close, value.items, (item, index) =>
        show(meter, item, fieldOf(meter, value.type, expected, index)),
      );
    }
    case "named-tuple": {
      if (value.items.length === 0) return "NamedTuple()";
      const isGiven = expected.name === "NamedTuple" && expected.is(value.type);
      return list("(", ", ", value.items.length === 1 ? ",)" : ")", value.items, (item, index) => [
        `${fieldText(value.names[index] as string)} = `,
        show(meter, item, isGiven ? typeOf(item) : ANY),
      ]);
    }
    case "box": {
      const item = value.items[0] as JuliaValue;
      if (value.type.name !== "Some") return [`${value.type.text}(`, show(meter, item), ")"];
      return expected.is(value.type) ? show(meter, item, expected) : ["Some(", show(meter, item, expected), ")"];
    }
    case "array":
      return showArray(meter, value, expected);
    case "set":
      if (value.items.length === 0) return expected.is(value.type) ? "Set()" : `${value.type.text}()`;
      return showItems(meter, value.items, value.type, value.type.at(0), expected, "Set(", ")");
    case "dict":
      return showDict(meter, value, expected);
    case "partial":
      return showPartial(meter, value);
    case "lambda":
    case "lazy":
    case "unfilled":
      return "…";
  }
}

function showDict(meter: Meter, { type, items }: Keyed, expected: JuliaType): Layout {
  const entry = generic("Pair", type.at(0), type.at(1));
  const isPlain = entry.is(elementOf(meter, type, expected)) || (items.length > 0 && isImplicit(entry));
  return list(`${isPlain ? type.label : type.text}(`, ", ", ")", items, (item) => show(meter, item, entry));
}

/** A package's collection prints as Base's does, under its own type. */
const showData = (meter: Meter, { type, fields }: Instance, expected: JuliaType): Layout =>
  show(meter, { ...(fields[0] as JuliaArray | Keyed), type }, expected);

function realText(value: Real, expected: JuliaType): Layout {
  if (value.kind === "irrational") return value.name;
  if (value.kind === "float") return typedFloatText(value, expected !== value.type);
  if (value.kind === "rational") {
    const part = (whole: bigint): Layout => realText(int(whole, value.type.at(0)), ANY);
    const isWhole = value.denominator === 1n && expected.name === "Rational";
    return isWhole ? part(value.numerator) : together(part(value.numerator), "//", part(value.denominator));
  }
  if (value.type === BOOL && expected !== BOOL) return value.value === 1n ? "true" : "false";
  if (!value.type.name.startsWith("U")) return decimal(value.value);
  return `0x${value.value.toString(16).padStart(bitsOf(value.type) / 4, "0")}`;
}

function typedFloatText({ value, type }: Float, namesType: boolean): string {
  const text = floatText(value, type);
  if (type.name === "Float64") return text;
  if (!Number.isFinite(value)) return namesType ? text + type.name.slice(-2) : text;
  if (type.name === "Float16") return namesType ? `Float16(${text})` : text;
  return text.includes("e") ? text.replace("e", "f") : namesType ? `${text}f0` : text;
}

/** Only for printing: the size of a type's least integer does not fit in that type. */
function withoutSign(value: Real): Real {
  if (value.kind === "rational") return { ...value, numerator: abs(value.numerator) };
  return value.kind === "int" ? int(abs(value.value), value.type) : float(Math.abs(value.value), value.type);
}

function complexText({ re, im }: Complex): Layout {
  if (re.type === BOOL) {
    const [a, b] = [realText(re, ANY), realText(im, ANY)];
    return a === "false" && b === "true" ? "im" : together("Complex(", a, ",", b, ")");
  }
  const isNegative = im.kind === "float" ? signBit(im.value) : (im.kind === "rational" ? im.numerator : im.value) < 0;
  const size = realText(withoutSign(im), ANY);
  const isBare = im.kind === "int" || (im.kind === "float" && Number.isFinite(im.value));
  return together(realText(re, ANY), isNegative ? " - " : " + ", size, isBare ? "im" : "*im");
}

function rangeText(meter: Meter, { type, length, step, isUnit, at }: Range): string {
  const text = (value: JuliaValue): string => flat(show(meter, value));
  if (type.name === "Base.OneTo") return `Base.OneTo(${length})`;
  const [first, last] = [text(at(0n)), text(at(length - 1n))];
  if (isUnit) return `${first}:${last}`;
  return /^-?0(\.0)?$/.test(text(step))
    ? `StepRangeLen(${first}, ${text(step)}, ${length})`
    : `${first}:${text(step)}:${last}`;
}

function fieldOf(meter: Meter, type: JuliaType, expected: JuliaType, index: number): JuliaType {
  if (expected.name !== "Tuple" || !isSubtype(meter, type, expected)) return expected;
  const field = expected.parameters[index];
  return field instanceof JuliaType && field.name !== "Vararg" ? field : (tupleFields(expected)[1] ?? ANY);
}

const isInfix = ({ type, items }: Pair, expected: JuliaType): boolean =>
  expected.is(type) || items.every((item, index) => typeOf(item).is(type.parameters[index]));

function showPair(meter: Meter, value: Pair, expected: JuliaType): Layout {
  if (!isInfix(value, expected))
    return [`${value.type.text}(`, show(meter, keyOf(value)), ", ", show(meter, valueOf(value)), ")"];
  const side = (item: JuliaValue, index: number): Layout => {
    const field = expected.name === "Pair" && isSubtype(meter, value.type, expected) && expected.parameters[index];
    const given = field instanceof JuliaType ? field : ANY;
    const isBare = item.kind === "pair" ? !isInfix(item, given) : !(item.kind === "builtin" && isOperator(item.name));
    return isBare ? show(meter, item, given) : ["(", show(meter, item, given), ")"];
  };
  return [side(keyOf(value), 0), " => ", side(valueOf(value), 1)];
}

const implicitTypes = new WeakMap<JuliaType, boolean>();

/** Whether the text of a value gives away this type, so that an array of such values needs no prefix. */
function isImplicit(type: JuliaType): boolean {
  // Each level of a nested array asks this of all the levels inside it.
  const answer = implicitTypes.get(type) ?? findIfImplicit(type);
  implicitTypes.set(type, answer);
  return answer;
}

function findIfImplicit(type: JuliaType): boolean {
  if (/^(Float64|Int64|Char|String|Symbol)$/.test(type.name) || isSingleton(type)) return true;
  if (!isConcrete(type)) return false;
  if (type.name === "Array" || type.name === "NamedTuple") return isImplicit(type.at(type.name === "Array" ? 0 : 1));
  return (
    /^(Tuple|Pair|Dict|IdDict|#OrderedDict)$/.test(type.name) && (type.parameters as JuliaType[]).every(isImplicit)
  );
}

/** The element type that `expected` has already given for a collection of `type`. */
function elementOf(meter: Meter, type: JuliaType, expected: JuliaType): JuliaType | undefined {
  if (expected === ANY || !isSubtype(meter, type, expected)) return undefined;
  const [first, second] = (ancestor(expected, "AbstractDict") ?? ANY).parameters;
  if (first instanceof JuliaType && second instanceof JuliaType) return generic("Pair", first, second);
  const element = (ancestor(expected, "AbstractArray") ?? ancestor(expected, "AbstractSet"))?.parameters[0];
  return element instanceof JuliaType ? element : undefined;
}

/** What stands before an array's bracket, and the type that its items then count as given. */
function prefixOf(
  meter: Meter,
  count: number,
  type: JuliaType,
  element: JuliaType,
  expected: JuliaType,
): [string, JuliaType] {
  if (element.is(elementOf(meter, type, expected))) return ["", element];
  if (count > 0 && isImplicit(element)) return ["", expected];
  return [element.text, element];
}

function showItems(
  meter: Meter,
  items: readonly JuliaValue[],
  type: JuliaType,
  element: JuliaType,
  expected: JuliaType,
  before = "",
  after = "",
): Layout {
  const [prefix, given] = prefixOf(meter, items.length, type, element, expected);
  return list(`${before}${prefix}[`, ", ", `]${after}`, items, (item) => show(meter, item, given));
}

function showArray(meter: Meter, { type, element, dimensions, items }: JuliaArray, expected: JuliaType): Layout {
  const [rows = 0, columns = 0] = dimensions;
  if (dimensions.length === 1) return showItems(meter, items, type, element, expected);
  if (items.length === 0) {
    return type.name === "Array"
      ? `${type.text}(undef, ${dimensions.join(", ")})`
      : `${dimensions.join("×")} ${type.text}`;
  }
  const [prefix, given] = prefixOf(meter, items.length, type, element, expected);
  // A line must not break inside a row or slice, so those are text and not lists.
  const joined = (separator: string, count: number, item: (index: number) => Layout): Layout =>
    count === 1 ? [item(0)] : (room) => flat({ open: "", separator, close: "", count, item }, room);
  const row = (start: number): Layout =>
    joined(" ", columns, (column) => show(meter, items[start + column * rows] as JuliaValue, given));
  const slice = (rank: number, start: number): Layout => {
    if (rank === 1) return row(start);
    const stride = rank === 2 ? 1 : dimensions.slice(0, rank - 1).reduce((a, b) => a * b);
    const count = rank === 2 ? rows : (dimensions[rank - 1] as number);
    return joined(separator(rank), count, (index) => slice(rank - 1, start + index * stride));
  };
  const separator = (rank: number): string => `${";".repeat(rank === 2 ? 1 : rank)} `;
  const rank = dimensions.length;
  const count = rank === 2 ? rows : (dimensions.at(-1) as number);
  return {
    open: `${prefix}[`,
    separator: separator(rank),
    close: `${dimensions.at(-1) === 1 ? ";".repeat(rank) : ""}]`,
    count,
    item: (index) => slice(rank - 1, index * (rank === 2 ? 1 : items.length / count)),
  };
}

const showPart = (meter: Meter, part: Part<JuliaValue>): Layout =>
  part instanceof Hole ? part.source : show(meter, part);

function showPartial(meter: Meter, { form, prefix, items }: Partial): Layout {
  const comma = items.length === 1 ? "," : "";
  switch (form) {
    case "template": {
      const piece = (part: Part<JuliaValue>): string =>
        part instanceof Hole ? `$(${part.source})` : stringContent(isText(part) ? part.bytes : "");
      return `"${items.map(piece).join("")}"`;
    }
    case "pair": {
      const [key, value] = items as [Part<JuliaValue>, Part<JuliaValue>];
      const isPair = !(key instanceof Hole) && (key.kind === "pair" || (key.kind === "partial" && key.form === "pair"));
      return [isPair ? ["(", showPart(meter, key), ")"] : showPart(meter, key), " => ", showPart(meter, value)];
    }
    case "named-tuple":
      return list("(", ", ", `${comma})`, items, (entry) => {
        const [name, value] = (entry as Pair | Partial).items as [JuliaValue, Part<JuliaValue>];
        return [nameText(name.kind === "symbol" ? name.name : ""), " = ", showPart(meter, value)];
      });
    case "tuple":
      return list("(", ", ", `${comma})`, items, (part) => showPart(meter, part));
    case "vector":
      return list(`${prefix}[`, ", ", "]", items, (part) => showPart(meter, part));
    case "set":
    case "dictionary":
      return list(`${prefix}(`, ", ", ")", items, (part) => showPart(meter, part));
  }
}

/** `repr` as a value that the program computes. It gives up where the order of a Dict or Set would show in the text. */
export function represented(meter: Meter, value: JuliaValue): Bytes {
  // This gives up on a function, a lazy iterator or a partial value.
  typeOf(value);
  const doubt = doubtOf(value);
  if (doubt) undecided(doubt);
  meter.spend(sizeOf(value) / 4);
  meter.allocate(sizeOf(value));
  const stack = [value];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if ("index" in next && next.items.length > 1) unknown(HASH_ORDER);
    // Writing a large integer in decimal takes far longer than a pass over it.
    if (isNumeric(next)) meter.spend(sizeOf(next) - 8);
    mustNotOverload(next.kind === "type" ? next : typeOf(next), "show", "print", "string", "repr");
    for (const item of contentsOf(next)) stack.push(item as JuliaValue);
  }
  return toBytes(flat(show(meter, value)));
}

export const HASH_ORDER = "depends on the order of a Dict or Set, which Julia does not define";

/** Julia's `print`, as in interpolation. */
export function printed(meter: Meter, value: JuliaValue): Bytes {
  if (isText(value)) return value.bytes;
  if (value.kind === "symbol") return symbolBytes(meter, value.name);
  if (value.kind === "float") {
    meter.spend(2);
    return floatText(value.value, value.type);
  }
  if (value.kind === "atom" && value.type.name === "VersionNumber") return value.text.slice(2, -1);
  return value.kind === "int" && value.type.name.startsWith("U") ? String(value.value) : represented(meter, value);
}

/** Pays for writing a symbol. Beyond ASCII, its characters are encoded one by one. */
function chargeSymbol(meter: Meter, name: string): void {
  meter.scan(name.length);
  if (!isAscii(name)) meter.visit(name.length);
}

export function symbolBytes(meter: Meter, name: string): Bytes {
  chargeSymbol(meter, name);
  return toBytes(name);
}

export const symbolName = (bytes: Bytes): string => toText(bytes) ?? unknown("is a symbol that is not valid Unicode");

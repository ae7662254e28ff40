// Writes each operator and built-in of Litera in Julia, with a warning where the two may differ.
import { type CallName, isConstant, isText, type RuntimeType, type Term } from "../../../contract/term";
import { group, indent, line } from "../../../convert/layout";
import { type Operation as OperationOf, unsupported, withAtMost, withWarning } from "../../../convert/program-writer";
import { isNumeric, itemTypeOf, keyTypesOf, mayBe, typeOf } from "../../../convert/types";
import { atom, call, type Code, type JuliaWriter, LEVEL, operand } from "./code";
import type { Helper } from "./helpers";
import { checkKey, checkPrinting, mayHashDifferently } from "./warnings";

type Operation = OperationOf<Code, Helper>;

/** Comparisons are not left-associative: Julia reads `a == b == c` as a chain, so the left one needs parentheses. */
function infix(operator: string, level: number, left: Code, right: Code, isLeftAssociative = true): Code {
  const doc = [
    operand(left, isLeftAssociative ? level : level + 1),
    ` ${operator}`,
    indent([line, operand(right, level + 1)]),
  ];
  return { doc: group(doc), level };
}

const binary =
  (operator: string, level: number): Operation =>
  ([left, right], writer) =>
    infix(operator, level, writer.code(left), writer.code(right), level !== LEVEL.comparison);

const prefix = (operator: string, code: Code): Code => ({
  doc: [operator, operand(code, LEVEL.atom)],
  level: LEVEL.unary,
});

/** Calls a function with the operands as they are, after `leading`. */
const direct =
  (name: string, ...leading: string[]): Operation =>
  (operands, writer) =>
    call(name, ...leading, ...operands.map((term) => writer.code(term)));

/** Warns of overflow, where the result may be an integer. */
const mayOverflow = (operation: Operation): Operation =>
  withWarning(
    "Julia's integers wrap around or fail beyond 64 bits, where the dialect's grow: pass such inputs as `BigInt`",
    operation,
    (_, term) => typeOf(term) !== "float" && typeOf(term) !== "string",
  );

const plus: Operation = (operands, writer, term, isOrdered) => {
  if (operands.length === 1) return writer.code(operands[0]);
  const type = typeOf(term);
  if (!type) return direct(writer.helper("plus"))(operands, writer, term, isOrdered);
  const operation = type === "string" ? binary("*", LEVEL.product) : binary("+", LEVEL.sum);
  return operation(operands, writer, term, isOrdered);
};

const minus: Operation = ([left, right], writer, { operands }) =>
  operands.length === 1 ? prefix("-", writer.code(left)) : infix("-", LEVEL.sum, writer.code(left), writer.code(right));

const power: Operation = ([base, exponent], writer, term) => {
  if (typeOf(term) !== "integer" && !(exponent.kind === "integer" && exponent.value === 2n)) {
    writer.warn(term, "in Julia, a power of a float may differ in its last digit, and a negative exponent may fail");
  }
  const doc = [operand(writer.code(base), LEVEL.atom), "^", operand(writer.code(exponent), LEVEL.atom)];
  return { doc, level: LEVEL.power };
};

const isTextType = (type: RuntimeType | undefined): boolean => type === "string" || type === "symbol";

/** Whether Julia, for which `true == 1`, compares anything with this term as Litera does. */
function comparesAlike(term: Term): boolean {
  if (term.kind === "integer" || term.kind === "float") return Number(term.value) !== 0 && Number(term.value) !== 1;
  return typeOf(term) === "null" || isTextType(typeOf(term));
}

const equality =
  (isNegated: boolean): Operation =>
  ([left, right], writer, term) => {
    const types = [left, right].map(typeOf);
    // `===` tells `true` from 1.
    const isIdentity = types.some((type) => type === "null" || type === "boolean");
    const isExact = isIdentity || types.every(isNumeric) || comparesAlike(left) || comparesAlike(right);
    if (!isExact) writer.warnOf("equality", term);
    const operator = (isNegated ? "!=" : "==") + (isIdentity ? "=" : "");
    return infix(operator, LEVEL.comparison, writer.code(left), writer.code(right), false);
  };

const membership: Operation = ([item, whole], writer, term) => {
  const type = typeOf(whole);
  if (type !== "string" && !comparesAlike(item) && !isTextType(itemTypeOf(whole))) {
    writer.warnOf("equality", term);
  }
  const sought = writer.code(type === "dictionary" ? writer.key(item) : item);
  if (type === "string") return call("occursin", sought, writer.code(whole));
  if (type === "dictionary") return call("haskey", writer.code(whole), sought);
  if (type) return infix("in", LEVEL.comparison, sought, writer.code(whole), false);
  const { keys } = writer.options;
  if (keys) writer.warn(term, `if this looks in a dictionary, the key is not made a ${keys}`);
  return call(writer.helper("isin"), sought, writer.code(whole));
};

const coalescing: Operation = ([value, fallback], writer) => {
  // `something` fails if all its arguments are `nothing`, unless the last is wrapped in `Some`.
  const last = mayBe(fallback, "null") ? call("Some", writer.code(fallback)) : writer.code(fallback);
  // The macro does not evaluate the fallback unless it is needed.
  const cannotFail = isConstant(fallback) || writer.unfolded(fallback).kind === "name";
  return call(cannotFail ? "something" : "@something", writer.code(value), last);
};

/** Julia's `max(1, 0.5)` converts its result to 1.0, while `argmax` returns the item as it is. */
const extreme =
  (name: "min" | "max"): Operation =>
  (operands, writer, term) => {
    const codes = operands.length === 1 ? [] : operands.map((part) => writer.code(part));
    const type = typeOf(term);
    if (codes.length > 0 && (type === "integer" || type === "string")) return call(name, ...codes);
    return call(`arg${name}`, "identity", codes.length > 0 ? call("", ...codes) : writer.items(operands[0], false));
  };

/** `keys`, `values` or `pairs`, as a vector. */
const ofEntries =
  (name: string): Operation =>
  ([source], writer, term, isOrdered) => {
    if (isOrdered && typeOf(source) !== "named-tuple") writer.warnOf("order", term);
    return call("collect", call(name, writer.code(source)));
  };

/** Calls a lazy function on the items of the operands, and collects what it yields in a vector. */
const gathered =
  (name: string): Operation =>
  (operands, writer) =>
    call("collect", call(name, ...operands.map((part) => writer.items(part, true))));

const vectorOf = (source: Term, writer: JuliaWriter, isOrdered: boolean): Code => {
  const code = writer.items(source, isOrdered);
  // Unlike `collect`, this leaves each item of a tuple as it is.
  return typeOf(source) === "vector" ? code : atom(["Any[", operand(code, LEVEL.atom), "...]"]);
};

const ofSets =
  (name: string): Operation =>
  (operands, writer, term) => {
    if (operands.some(mayHashDifferently)) writer.warnOf("equality", term);
    const [first, ...rest] = operands.map((part) => writer.items(part, false));
    return call(name, call("Set{Any}", first as Code), ...rest);
  };

/** A function of a dictionary and a key. */
const ofKey =
  (name: string): Operation =>
  ([source, key, ...rest], writer) => {
    checkKey(source, key, writer);
    return call(name, ...[source, writer.key(key), ...rest].map((part) => writer.code(part)));
  };

const join: Operation = ([items, separator], writer, term) => {
  checkPrinting(itemTypeOf(items), term, writer);
  return call("join", writer.items(items, true), writer.code(separator));
};

const reverse: Operation = ([source], writer) => {
  const type = typeOf(source);
  const isReversible = type === undefined || type === "string" || type === "vector";
  return call("reverse", isReversible ? writer.code(source) : vectorOf(source, writer, true));
};

const deepmerge: Operation = (operands, writer) =>
  operands.map((part) => writer.code(part)).reduce((a, b) => call(writer.helper("deepmerge"), a, b));

const without: Operation = ([source, ...keys], writer) => {
  for (const key of keys) checkKey(source, key, writer);
  return call(writer.helper("without"), writer.code(source), ...keys.map((key) => writer.code(writer.key(key))));
};

const groupby: Operation = ([source], writer, term) => {
  const [types, { keys }] = [[...keyTypesOf(term)], writer.options];
  if (keys && types.some((type) => type !== keys && !isNumeric(type) && type !== "boolean")) {
    return writer.refusal(term, `the keys that \`groupby\` gives are not converted, so they must be ${keys}s already`);
  }
  if (types.some((type) => type !== "integer" && !isTextType(type))) writer.warnOf("equality", term);
  return call(writer.helper("groupby"), writer.items(source, true, true));
};

const padded =
  (helper: Helper): Operation =>
  ([value, ...rest], writer) => {
    const text: Term = typeOf(value) === "string" ? value : { kind: "template", parts: [value] };
    return call(writer.helper(helper), ...[text, ...rest].map((part) => writer.code(part)));
  };

const parse: Operation = ([type, text], writer, term) => {
  const isInt = isText(type) && type.value === "Int";
  writer.warn(
    term,
    `Julia's \`parse\` fails on a number that is beyond the range of ${isInt ? "an `Int`" : "a `Float64`"}`,
  );
  return call("parse", isInt ? "Int" : "Float64", writer.code(text));
};

const CASE_WARNING = "Julia changes case a character at a time, so that `ß` and a final `Σ` differ from the dialect's";

export const OPERATIONS: Readonly<Record<CallName, Operation>> = {
  "+": mayOverflow(plus),
  "-": mayOverflow(minus),
  "*": mayOverflow(binary("*", LEVEL.product)),
  "/": binary("/", LEVEL.product),
  "%": binary("%", LEVEL.product),
  "^": mayOverflow(power),
  "==": equality(false),
  "!=": equality(true),
  "<": binary("<", LEVEL.comparison),
  "<=": binary("<=", LEVEL.comparison),
  ">": binary(">", LEVEL.comparison),
  ">=": binary(">=", LEVEL.comparison),
  in: membership,
  "!": ([value], writer) => prefix("!", writer.code(value)),
  "&&": binary("&&", LEVEL.and),
  "||": binary("||", LEVEL.or),
  "??": coalescing,

  length: ([source], writer) => call("length", writer.code(source)),
  first: ([source], writer) => call("first", writer.items(source, true)),
  last: ([source], writer) => call("last", writer.items(source, true)),
  collect: ([source], writer, _, isOrdered) => vectorOf(source, writer, isOrdered),
  reverse,
  keys: ofEntries("keys"),
  values: ofEntries("values"),
  pairs: ofEntries("pairs"),
  sort: ([source], writer) => call("sort", vectorOf(source, writer, false)),
  unique: ([source], writer, term, isOrdered) => {
    if (mayHashDifferently(source)) writer.warnOf("equality", term);
    return call("unique", vectorOf(source, writer, isOrdered));
  },
  enumerate: gathered("enumerate"),
  zip: gathered("zip"),
  take: ([source, count], writer) =>
    call("collect", call("Iterators.take", writer.items(source, true), writer.code(count))),
  count: direct("Iterators.countfrom"),
  haskey: ofKey("haskey"),
  get: ofKey("get"),
  union: ofSets("union"),
  intersect: ofSets("intersect"),
  setdiff: ofSets("setdiff"),
  deepmerge,
  without,
  sortby: ([source], writer) => call(writer.helper("sortby"), writer.items(source, true, true)),
  groupby,
  any: ([source], writer) => call("any", writer.items(source, false)),
  all: ([source], writer) => call("all", writer.items(source, false)),

  sum: mayOverflow(([source], writer) =>
    atom(["sum(", writer.items(source, itemTypeOf(source) !== "integer").doc, "; init = 0)"]),
  ),
  min: extreme("min"),
  max: extreme("max"),
  abs: direct("abs"),
  sqrt: withWarning("in Julia, `sqrt` of a negative number fails instead of giving `NaN`", direct("sqrt")),
  div: withWarning("Julia's `div` of floats may differ by one", direct("div"), (_, term) => typeOf(term) !== "integer"),
  mod: direct("mod"),
  floor: mayOverflow(direct("floor", "Int")),
  ceil: mayOverflow(direct("ceil", "Int")),
  round: withAtMost(1, mayOverflow(direct("round", "Int"))),
  parse,
  Int: mayOverflow(direct("Int")),
  Float: direct("Float64"),

  string: unsupported,
  join,
  Symbol: direct("Symbol"),
  split: withWarning(
    "if the string and the separator are both empty, Julia's `split` gives one empty string",
    direct("split"),
    ([, separator]) => separator.kind !== "string" || separator.value === "",
  ),
  replace: direct("replace"),
  repeat: direct("repeat"),
  trim: withWarning("Julia's `strip` and `trim` differ on U+0085, U+2028, U+2029 and U+FEFF", direct("strip")),
  uppercase: withWarning(CASE_WARNING, direct("uppercase")),
  lowercase: withWarning(CASE_WARNING, direct("lowercase")),
  startswith: direct("startswith"),
  endswith: direct("endswith"),
  lpad: padded("padleft"),
  rpad: padded("padright"),
  dedent: unsupported,
  hex: ([number], writer) => atom(["string(", writer.code(number).doc, "; base = 16)"]),
  base64: unsupported,
  tojson: unsupported,
  toyaml: unsupported,

  assert: ([ok, message], writer, { operands }) =>
    infix(
      "||",
      LEVEL.or,
      writer.code(ok),
      call("error", operands.length > 1 ? writer.code(message) : '"assertion failed"'),
    ),
  error: direct("error"),
  typeof: unsupported,
};

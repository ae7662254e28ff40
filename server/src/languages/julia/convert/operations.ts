import { group, indent, line } from "../../../convert/layout";
import { isNumeric, itemTypeOf, mayBe, mayYield, typeOf } from "../../../convert/types";
import { type Call, isConstant, isKeyed, type Lookup, type Term } from "../../../contract/term";
import { atom, call, type Code, LEVEL, operand } from "./code";
import { isPlainName } from "./scalars";
import type { JuliaWriter } from "./writer";

type Operands = readonly [Term, Term, Term, ...Term[]];
/** `isOrdered` is false where the order of the result's items does not matter. */
type Operation = (operands: Operands, writer: JuliaWriter, term: Call, isOrdered: boolean) => Code;

function infix(operator: string, level: number, left: Code, right: Code, isChained = true): Code {
  const doc = [operand(left, isChained ? level : level + 1), ` ${operator}`, indent([line, operand(right, level + 1)])];
  return { doc: group(doc), level };
}

const binary =
  (operator: string, level: number): Operation =>
  ([a, b], writer) =>
    infix(operator, level, writer.code(a), writer.code(b), level !== LEVEL.comparison);

const prefix = (operator: string, code: Code): Code => ({
  doc: [operator, operand(code, LEVEL.atom)],
  level: LEVEL.unary,
});

/** Calls a function with the operands as they are, after `leading`. */
const direct =
  (name: string, ...leading: string[]): Operation =>
  (operands, writer) =>
    call(name, ...leading, ...operands.map((term) => writer.code(term)));

const warning =
  (message: string, operation: Operation, holds: (operands: Operands, term: Call) => boolean = () => true): Operation =>
  (operands, writer, term, isOrdered) => {
    if (holds(operands, term)) writer.warn(term, message);
    return operation(operands, writer, term, isOrdered);
  };

const wrapping = (operation: Operation): Operation =>
  warning(
    "Julia's integers wrap around or fail beyond 64 bits, where the dialect's grow: pass such inputs as `BigInt`",
    operation,
    (_, term) => typeOf(term) !== "float" && typeOf(term) !== "string",
  );

const plus: Operation = (operands, writer, term, isOrdered) => {
  if (operands.length === 1) return writer.code(operands[0]);
  const sort = typeOf(term);
  const operation = sort === "string" ? binary("*", LEVEL.product) : sort && binary("+", LEVEL.sum);
  return (operation ?? direct(writer.helper("plus")))(operands, writer, term, isOrdered);
};

const minus: Operation = ([a, b], writer, { operands }) =>
  operands.length === 1 ? prefix("-", writer.code(a)) : infix("-", LEVEL.sum, writer.code(a), writer.code(b));

const power: Operation = ([a, b], writer, term) => {
  if (typeOf(term) !== "integer" && !(b.kind === "integer" && b.value === 2n)) {
    writer.warn(term, "in Julia, a power of a float may differ in its last digit, and a negative exponent may fail");
  }
  const [base, exponent] = [a, b].map((part) => operand(writer.code(part), LEVEL.atom));
  return { doc: [base ?? "", "^", exponent ?? ""], level: LEVEL.power };
};

/** Whether Julia, for which `true == 1`, compares anything with this term as the dialect does. */
function comparesAlike(term: Term): boolean {
  if (term.kind === "integer" || term.kind === "float") return Number(term.value) !== 0 && Number(term.value) !== 1;
  return /^(null|string|symbol)$/.test(typeOf(term) ?? "");
}

const equality =
  (isNegated: boolean): Operation =>
  ([a, b], writer, term) => {
    const sorts = [a, b].map(typeOf);
    const isIdentity = sorts.some((sort) => sort === "null" || sort === "boolean");
    if (!isIdentity && !sorts.every(isNumeric) && !comparesAlike(a) && !comparesAlike(b)) writer.warnOfEquality(term);
    const operator = (isNegated ? "!=" : "==") + (isIdentity ? "=" : "");
    return infix(operator, LEVEL.comparison, writer.code(a), writer.code(b), false);
  };

const membership: Operation = ([item, whole], writer, term) => {
  const sort = typeOf(whole);
  if (sort !== "string" && !comparesAlike(item) && !/^(string|symbol)$/.test(itemTypeOf(whole) ?? "")) {
    writer.warnOfEquality(term);
  }
  const sought = writer.code(sort === "dictionary" ? writer.key(item) : item);
  if (sort === "string") return call("occursin", sought, writer.code(whole));
  if (sort === "dictionary") return call("haskey", writer.code(whole), sought);
  if (sort) return infix("in", LEVEL.comparison, sought, writer.code(whole), false);
  if (writer.options.keys)
    writer.warn(term, `if this looks in a dictionary, the key is not made a ${writer.options.keys}`);
  return call(writer.helper("isin"), sought, writer.code(whole));
};

const coalescing: Operation = ([value, fallback], writer) => {
  const last = mayBe(fallback, "null") ? call("Some", writer.code(fallback)) : writer.code(fallback);
  // The macro does not evaluate the fallback unless it is needed.
  const isSafe = isConstant(fallback) || writer.unfolded(fallback).kind === "name";
  return call(isSafe ? "something" : "@something", writer.code(value), last);
};

/** `max(1, 0.5)` would be converted to 1.0. */
const extreme =
  (name: "min" | "max"): Operation =>
  (operands, writer, term) => {
    const codes = operands.length === 1 ? [] : operands.map((part) => writer.code(part));
    if (codes.length > 0 && /^(integer|string)$/.test(typeOf(term) ?? "")) return call(name, ...codes);
    return call(`arg${name}`, "identity", codes.length > 0 ? call("", ...codes) : writer.items(operands[0], false));
  };

const ofEntries =
  (name: string): Operation =>
  ([source], writer, term, isOrdered) => {
    if (isOrdered && typeOf(source) !== "named-tuple") writer.warnOfOrder(term);
    return call("collect", call(name, writer.code(source)));
  };

/** A function of what loops over its operands yield, whose result is then gathered in a vector. */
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
    if (operands.some((part) => mayYield(part, "boolean") || mayYield(part, "float"))) writer.warnOfEquality(term);
    const [first, ...rest] = operands.map((part) => writer.items(part, false));
    return call(name, call("Set{Any}", first as Code), ...rest);
  };

const ofKey =
  (name: string): Operation =>
  ([source, key, ...rest], writer) => {
    writer.checkKey(source, key);
    return call(name, ...[source, writer.key(key), ...rest].map((part) => writer.code(part)));
  };

const join: Operation = ([items, separator], writer, term) => {
  if (!/^(string|symbol|integer|boolean)$/.test(itemTypeOf(items) ?? "")) writer.warnOfText(term);
  return call("join", writer.items(items, true), writer.code(separator));
};

const reverse: Operation = ([source], writer) =>
  call(
    "reverse",
    /^(string|vector|)$/.test(typeOf(source) ?? "") ? writer.code(source) : vectorOf(source, writer, true),
  );

const CASE = "Julia changes case a character at a time, so that `ß` and a final `Σ` differ from the dialect's";

const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries<Operation>({
    "+": wrapping(plus),
    "-": wrapping(minus),
    "*": wrapping(binary("*", LEVEL.product)),
    "/": binary("/", LEVEL.product),
    "%": binary("%", LEVEL.product),
    "^": wrapping(power),
    "==": equality(false),
    "!=": equality(true),
    ...Object.fromEntries(["<", "<=", ">", ">="].map((operator) => [operator, binary(operator, LEVEL.comparison)])),
    in: membership,
    "!": ([a], writer) => prefix("!", writer.code(a)),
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
      if (mayYield(source, "boolean") || mayYield(source, "float")) writer.warnOfEquality(term);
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

    sum: wrapping(([source], writer) =>
      atom(["sum(", writer.items(source, itemTypeOf(source) !== "integer").doc, "; init = 0)"]),
    ),
    min: extreme("min"),
    max: extreme("max"),
    abs: direct("abs"),
    sqrt: warning("in Julia, `sqrt` of a negative number fails instead of giving `NaN`", direct("sqrt")),
    div: warning("Julia's `div` of floats may differ by one", direct("div"), (_, term) => typeOf(term) !== "integer"),
    mod: direct("mod"),
    floor: wrapping(direct("floor", "Int")),
    ceil: wrapping(direct("ceil", "Int")),
    round: wrapping(direct("round", "Int")),
    Int: wrapping(direct("Int")),
    Float: direct("Float64"),

    join,
    Symbol: direct("Symbol"),
    split: warning(
      "if the string and the separator are both empty, Julia's `split` gives one empty string",
      direct("split"),
      ([, separator]) => separator.kind !== "string" || separator.value === "",
    ),
    replace: direct("replace"),
    repeat: direct("repeat"),
    trim: warning("Julia's `strip` and `trim` differ on U+0085, U+2028, U+2029 and U+FEFF", direct("strip")),
    uppercase: warning(CASE, direct("uppercase")),
    lowercase: warning(CASE, direct("lowercase")),
  }),
);

export function callCode(term: Call, writer: JuliaWriter, isOrdered = true): Code {
  const operation = OPERATIONS.get(term.name);
  if (operation) return operation(term.operands as Operands, writer, term, isOrdered);
  return atom(writer.refuse(term, `Julia has nothing that does what \`${term.name}\` does`));
}

export function lookupCode(term: Lookup, writer: JuliaWriter): Code {
  const { target, lenient, isField } = term;
  const sought = writer.sought(term);
  if (typeof sought === "string") return atom([operand(writer.code(target), LEVEL.atom), `.${sought}`]);
  const [sort, keySort] = [typeOf(target), typeOf(sought)];
  if (keySort === "range" && (lenient || sort === "range")) {
    return atom(writer.refuse(term, "Julia has no such slice: take it of a vector, outside `??`"));
  }
  const isPosition = !isKeyed(sort) && keySort !== "string" && keySort !== "symbol";
  if (isPosition && sort === undefined) writer.warnOfString(target);
  const key = writer.code(sought);
  if (lenient) writer.checkKey(target, sought);
  if (lenient) return lenientCode(term, key, writer);
  if (isPosition && sort === "string") {
    return call("join", atom([call("collect", writer.code(target)).doc, "[", key.doc, "]"]));
  }
  const whole = operand(writer.code(target), LEVEL.atom);
  const hasFields = sort === "named-tuple" || (sort === undefined && writer.options.objects === "named-tuple");
  if (isField && hasFields && sought.kind === "symbol" && isPlainName(sought.value)) {
    return atom([whole, `.${sought.value}`]);
  }
  return atom([whole, "[", key.doc, "]"]);
}

/** A chain of lookups left of `??`, in which anything may be missing or null. */
function lenientCode({ target }: Lookup, key: Code, writer: JuliaWriter): Code {
  const path = [key];
  let root = target;
  while (root.kind === "lookup" && root.lenient && typeOf(root.key) !== "range") {
    const sought = writer.sought(root);
    if (typeof sought === "string") break;
    path.unshift(writer.code(sought));
    root = root.target;
  }
  const whole = typeOf(root) === "string" ? writer.items(root, true) : writer.code(root);
  if (path.length === 1 && !mayBe(root, "null")) return call("get", whole, key, "nothing");
  return call(writer.helper("dig"), whole, ...path);
}

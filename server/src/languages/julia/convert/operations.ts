import { group, indent, line } from "../../../convert/layout";
import { isNumeric, itemSortOf, mayBe, mayYield, sortOf } from "../../../convert/sorts";
import { type Call, isConstant, isKeyed, type Lookup, type Term } from "../../../contract/term";
import { atom, call, type Code, LEVEL, operand } from "./code";
import { isPlainName } from "./scalars";
import type { JuliaWriting } from "./writer";

type Operands = readonly [Term, Term, Term, ...Term[]];
/** `isOrdered` is false where the order of the result's items does not matter. */
type Operation = (operands: Operands, writing: JuliaWriting, term: Call, isOrdered: boolean) => Code;

function infix(operator: string, level: number, left: Code, right: Code, isChained = true): Code {
  const doc = [operand(left, isChained ? level : level + 1), ` ${operator}`, indent([line, operand(right, level + 1)])];
  return { doc: group(doc), level };
}

const binary =
  (operator: string, level: number): Operation =>
  ([a, b], writing) =>
    infix(operator, level, writing.code(a), writing.code(b), level !== LEVEL.comparison);

const prefix = (operator: string, code: Code): Code => ({
  doc: [operator, operand(code, LEVEL.atom)],
  level: LEVEL.unary,
});

/** Calls a function with the operands as they are, after `leading`. */
const direct =
  (name: string, ...leading: string[]): Operation =>
  (operands, writing) =>
    call(name, ...leading, ...operands.map((term) => writing.code(term)));

const warning =
  (message: string, operation: Operation, holds: (operands: Operands, term: Call) => boolean = () => true): Operation =>
  (operands, writing, term, isOrdered) => {
    if (holds(operands, term)) writing.warn(term, message);
    return operation(operands, writing, term, isOrdered);
  };

const wrapping = (operation: Operation): Operation =>
  warning(
    "Julia's integers wrap around or fail beyond 64 bits, where the dialect's grow: pass such inputs as `BigInt`",
    operation,
    (_, term) => sortOf(term) !== "float" && sortOf(term) !== "string",
  );

const plus: Operation = (operands, writing, term, isOrdered) => {
  if (operands.length === 1) return writing.code(operands[0]);
  const sort = sortOf(term);
  const operation = sort === "string" ? binary("*", LEVEL.product) : sort && binary("+", LEVEL.sum);
  return (operation ?? direct(writing.helper("plus")))(operands, writing, term, isOrdered);
};

const minus: Operation = ([a, b], writing, { operands }) =>
  operands.length === 1 ? prefix("-", writing.code(a)) : infix("-", LEVEL.sum, writing.code(a), writing.code(b));

const power: Operation = ([a, b], writing, term) => {
  if (sortOf(term) !== "integer" && !(b.kind === "integer" && b.value === 2n)) {
    writing.warn(term, "in Julia, a power of a float may differ in its last digit, and a negative exponent may fail");
  }
  const [base, exponent] = [a, b].map((part) => operand(writing.code(part), LEVEL.atom));
  return { doc: [base ?? "", "^", exponent ?? ""], level: LEVEL.power };
};

/** Whether Julia, for which `true == 1`, compares anything with this term as the dialect does. */
function comparesAlike(term: Term): boolean {
  if (term.kind === "integer" || term.kind === "float") return Number(term.value) !== 0 && Number(term.value) !== 1;
  return /^(null|string|symbol)$/.test(sortOf(term) ?? "");
}

const equality =
  (isNegated: boolean): Operation =>
  ([a, b], writing, term) => {
    const sorts = [a, b].map(sortOf);
    const isIdentity = sorts.some((sort) => sort === "null" || sort === "boolean");
    if (!isIdentity && !sorts.every(isNumeric) && !comparesAlike(a) && !comparesAlike(b)) writing.warnOfEquality(term);
    const operator = (isNegated ? "!=" : "==") + (isIdentity ? "=" : "");
    return infix(operator, LEVEL.comparison, writing.code(a), writing.code(b), false);
  };

const membership: Operation = ([item, whole], writing, term) => {
  const sort = sortOf(whole);
  if (sort !== "string" && !comparesAlike(item) && !/^(string|symbol)$/.test(itemSortOf(whole) ?? "")) {
    writing.warnOfEquality(term);
  }
  const sought = writing.code(sort === "dictionary" ? writing.key(item) : item);
  if (sort === "string") return call("occursin", sought, writing.code(whole));
  if (sort === "dictionary") return call("haskey", writing.code(whole), sought);
  if (sort) return infix("in", LEVEL.comparison, sought, writing.code(whole), false);
  if (writing.options.keys)
    writing.warn(term, `if this looks in a dictionary, the key is not made a ${writing.options.keys}`);
  return call(writing.helper("isin"), sought, writing.code(whole));
};

const coalescing: Operation = ([value, fallback], writing) => {
  const last = mayBe(fallback, "null") ? call("Some", writing.code(fallback)) : writing.code(fallback);
  // The macro does not evaluate the fallback unless it is needed.
  const isSafe = isConstant(fallback) || writing.unfolded(fallback).kind === "name";
  return call(isSafe ? "something" : "@something", writing.code(value), last);
};

/** `max(1, 0.5)` would be converted to 1.0. */
const extreme =
  (name: "min" | "max"): Operation =>
  (operands, writing, term) => {
    const codes = operands.length === 1 ? [] : operands.map((part) => writing.code(part));
    if (codes.length > 0 && /^(integer|string)$/.test(sortOf(term) ?? "")) return call(name, ...codes);
    return call(`arg${name}`, "identity", codes.length > 0 ? call("", ...codes) : writing.items(operands[0], false));
  };

const ofEntries =
  (name: string): Operation =>
  ([source], writing, term, isOrdered) => {
    if (isOrdered && sortOf(source) !== "named-tuple") writing.warnOfOrder(term);
    return call("collect", call(name, writing.code(source)));
  };

/** A function of what loops over its operands yield, whose result is then gathered in a vector. */
const gathered =
  (name: string): Operation =>
  (operands, writing) =>
    call("collect", call(name, ...operands.map((part) => writing.items(part, true))));

const vectorOf = (source: Term, writing: JuliaWriting, isOrdered: boolean): Code => {
  const code = writing.items(source, isOrdered);
  // Unlike `collect`, this leaves each item of a tuple as it is.
  return sortOf(source) === "vector" ? code : atom(["Any[", operand(code, LEVEL.atom), "...]"]);
};

const ofSets =
  (name: string): Operation =>
  (operands, writing, term) => {
    if (operands.some((part) => mayYield(part, "boolean") || mayYield(part, "float"))) writing.warnOfEquality(term);
    const [first, ...rest] = operands.map((part) => writing.items(part, false));
    return call(name, call("Set{Any}", first as Code), ...rest);
  };

const ofKey =
  (name: string): Operation =>
  ([source, key, ...rest], writing) => {
    writing.checkKey(source, key);
    return call(name, ...[source, writing.key(key), ...rest].map((part) => writing.code(part)));
  };

const join: Operation = ([items, separator], writing, term) => {
  if (!/^(string|symbol|integer|boolean)$/.test(itemSortOf(items) ?? "")) writing.warnOfText(term);
  return call("join", writing.items(items, true), writing.code(separator));
};

const reverse: Operation = ([source], writing) =>
  call(
    "reverse",
    /^(string|vector|)$/.test(sortOf(source) ?? "") ? writing.code(source) : vectorOf(source, writing, true),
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
    "!": ([a], writing) => prefix("!", writing.code(a)),
    "&&": binary("&&", LEVEL.and),
    "||": binary("||", LEVEL.or),
    "??": coalescing,

    length: ([source], writing) => call("length", writing.code(source)),
    first: ([source], writing) => call("first", writing.items(source, true)),
    last: ([source], writing) => call("last", writing.items(source, true)),
    collect: ([source], writing, _, isOrdered) => vectorOf(source, writing, isOrdered),
    reverse,
    keys: ofEntries("keys"),
    values: ofEntries("values"),
    pairs: ofEntries("pairs"),
    sort: ([source], writing) => call("sort", vectorOf(source, writing, false)),
    unique: ([source], writing, term, isOrdered) => {
      if (mayYield(source, "boolean") || mayYield(source, "float")) writing.warnOfEquality(term);
      return call("unique", vectorOf(source, writing, isOrdered));
    },
    enumerate: gathered("enumerate"),
    zip: gathered("zip"),
    take: ([source, count], writing) =>
      call("collect", call("Iterators.take", writing.items(source, true), writing.code(count))),
    count: direct("Iterators.countfrom"),
    haskey: ofKey("haskey"),
    get: ofKey("get"),
    union: ofSets("union"),
    intersect: ofSets("intersect"),
    setdiff: ofSets("setdiff"),

    sum: wrapping(([source], writing) =>
      atom(["sum(", writing.items(source, itemSortOf(source) !== "integer").doc, "; init = 0)"]),
    ),
    min: extreme("min"),
    max: extreme("max"),
    abs: direct("abs"),
    sqrt: warning("in Julia, `sqrt` of a negative number fails instead of giving `NaN`", direct("sqrt")),
    div: warning("Julia's `div` of floats may differ by one", direct("div"), (_, term) => sortOf(term) !== "integer"),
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

export function callCode(term: Call, writing: JuliaWriting, isOrdered = true): Code {
  const operation = OPERATIONS.get(term.name);
  if (operation) return operation(term.operands as Operands, writing, term, isOrdered);
  return atom(writing.refuse(term, `Julia has nothing that does what \`${term.name}\` does`));
}

export function lookupCode(term: Lookup, writing: JuliaWriting): Code {
  const { target, lenient, isField } = term;
  const sought = writing.sought(term);
  if (typeof sought === "string") return atom([operand(writing.code(target), LEVEL.atom), `.${sought}`]);
  const [sort, keySort] = [sortOf(target), sortOf(sought)];
  if (keySort === "range" && (lenient || sort === "range")) {
    return atom(writing.refuse(term, "Julia has no such slice: take it of a vector, outside `??`"));
  }
  const isPosition = !isKeyed(sort) && keySort !== "string" && keySort !== "symbol";
  if (isPosition && sort === undefined) writing.warnOfString(target);
  const key = writing.code(sought);
  if (lenient) writing.checkKey(target, sought);
  if (lenient) return lenientCode(term, key, writing);
  if (isPosition && sort === "string") {
    return call("join", atom([call("collect", writing.code(target)).doc, "[", key.doc, "]"]));
  }
  const whole = operand(writing.code(target), LEVEL.atom);
  const hasFields = sort === "named-tuple" || (sort === undefined && writing.options.objects === "named-tuple");
  if (isField && hasFields && sought.kind === "symbol" && isPlainName(sought.value)) {
    return atom([whole, `.${sought.value}`]);
  }
  return atom([whole, "[", key.doc, "]"]);
}

/** A chain of lookups left of `??`, in which anything may be missing or null. */
function lenientCode({ target }: Lookup, key: Code, writing: JuliaWriting): Code {
  const path = [key];
  let root = target;
  while (root.kind === "lookup" && root.lenient && sortOf(root.key) !== "range") {
    const sought = writing.sought(root);
    if (typeof sought === "string") break;
    path.unshift(writing.code(sought));
    root = root.target;
  }
  const whole = sortOf(root) === "string" ? writing.items(root, true) : writing.code(root);
  if (path.length === 1 && !mayBe(root, "null")) return call("get", whole, key, "nothing");
  return call(writing.helper("dig"), whole, ...path);
}

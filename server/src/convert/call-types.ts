// What each operator and built-in of Litera gives, as far as types go. types.ts applies this table.
import type { CallName, RuntimeType } from "../contract/term";

/** How the type of a result follows from the operands, where it is not always the same. */
type ResultRule =
  /** A float if any operand is one, and an integer if all are. */
  | "arithmetic"
  /** As "arithmetic", unless it joins two strings. */
  | "addition"
  /** As "arithmetic", but a negative exponent makes a float of integers. */
  | "power"
  /** A string for a string, and a vector for any other collection. */
  | "string-or-vector"
  /** One of the operands or, if there is only one, one of its items. */
  | "extreme"
  /** One of the first operand's items. */
  | "item"
  /** What the first operand holds under the second, or else the third. */
  | "entry-or-default"
  /** The first operand unless it is null, or else the second. */
  | "coalescing"
  /** The first operand, less some of its entries. */
  | "part-of-first"
  /** The entries of all the operands, at any depth. */
  | "blend-of-all"
  /** It always fails. */
  | "never"
  | "unknown";

/** What a loop over the result yields. */
type ItemRule =
  /** Items of the first operand. */
  | "of-first"
  /** Items of any operand. */
  | "of-all"
  /** The keys, the values or the pairs of the first operand. */
  | "keys"
  | "values"
  | "pairs"
  /** Tuples of a position and an item of the first operand. */
  | "enumerated"
  /** Tuples of one item from each operand. */
  | "zipped"
  /** The second part of each item of the first operand. */
  | "seconds"
  /** Pairs of such an item's first part and a vector of second parts. */
  | "grouped"
  | "strings";

interface CallType {
  readonly result: RuntimeType | ResultRule;
  /** Without it the items are unknown, except that a string yields strings and a range integers. */
  readonly items?: ItemRule;
}

export const CALL_TYPES: Readonly<Record<CallName, CallType>> = {
  "+": { result: "addition" },
  "-": { result: "arithmetic" },
  "*": { result: "arithmetic" },
  "/": { result: "float" },
  "%": { result: "arithmetic" },
  "^": { result: "power" },
  "==": { result: "boolean" },
  "!=": { result: "boolean" },
  "<": { result: "boolean" },
  "<=": { result: "boolean" },
  ">": { result: "boolean" },
  ">=": { result: "boolean" },
  in: { result: "boolean" },
  "!": { result: "boolean" },
  "&&": { result: "boolean" },
  "||": { result: "boolean" },
  "??": { result: "coalescing" },

  length: { result: "integer" },
  first: { result: "item" },
  last: { result: "item" },
  collect: { result: "vector", items: "of-first" },
  reverse: { result: "string-or-vector", items: "of-first" },
  keys: { result: "vector", items: "keys" },
  values: { result: "vector", items: "values" },
  pairs: { result: "vector", items: "pairs" },
  sort: { result: "vector", items: "of-first" },
  unique: { result: "vector", items: "of-first" },
  enumerate: { result: "vector", items: "enumerated" },
  zip: { result: "vector", items: "zipped" },
  take: { result: "vector", items: "of-first" },
  count: { result: "range" },
  haskey: { result: "boolean" },
  get: { result: "entry-or-default" },
  union: { result: "set", items: "of-all" },
  intersect: { result: "set", items: "of-first" },
  setdiff: { result: "set", items: "of-first" },
  deepmerge: { result: "blend-of-all" },
  without: { result: "part-of-first" },
  sortby: { result: "vector", items: "seconds" },
  groupby: { result: "dictionary", items: "grouped" },
  any: { result: "boolean" },
  all: { result: "boolean" },

  sum: { result: "number" },
  min: { result: "extreme" },
  max: { result: "extreme" },
  abs: { result: "arithmetic" },
  sqrt: { result: "float" },
  div: { result: "arithmetic" },
  mod: { result: "arithmetic" },
  floor: { result: "integer" },
  ceil: { result: "integer" },
  // No writer translates `round` with digits.
  round: { result: "integer" },
  parse: { result: "number" },
  Int: { result: "integer" },
  Float: { result: "float" },

  // `string` is read as a template. It stays a call only on a generator, and no writer translates that.
  string: { result: "unknown" },
  join: { result: "string" },
  Symbol: { result: "symbol" },
  split: { result: "vector", items: "strings" },
  replace: { result: "string" },
  repeat: { result: "string" },
  trim: { result: "string" },
  uppercase: { result: "string" },
  lowercase: { result: "string" },
  startswith: { result: "boolean" },
  endswith: { result: "boolean" },
  lpad: { result: "string" },
  rpad: { result: "string" },
  dedent: { result: "string" },
  hex: { result: "string" },
  base64: { result: "string" },
  tojson: { result: "string" },
  toyaml: { result: "string" },

  assert: { result: "boolean" },
  error: { result: "never" },
  typeof: { result: "unknown" },
};

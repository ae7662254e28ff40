// The tree that conversion goes through: data, and what Litera can do with it at run time, in no language's syntax.
// A source is read into terms, and a language's writer turns terms into code.
import type { Datum, Shape } from "../core/datum";
import type { Location, Span } from "../core/span";
import type { SourceValue } from "./source-value";

/**
 * Where a term was written. Finding the span of a part of a value takes a search, so a part records only the step that
 * leads to it from the whole, and the search is made if a diagnostic points at it.
 */
export type TermOrigin =
  | Span
  | Location
  | SourceValue
  | { readonly within: TermOrigin | undefined; readonly step: Datum | number; readonly inKey?: boolean };

type TermOf<Kind extends string, Fields> = { readonly kind: Kind; readonly origin?: TermOrigin } & Readonly<Fields>;

export type Scalar = Exclude<Shape, { kind: "template" | "sequence" | "mapping" | "other" }> & {
  readonly origin?: TermOrigin;
};

export type Form = "vector" | "tuple" | "set" | "dictionary" | "named-tuple";

/** The type of a term's value at run time. A "number" is an integer or a float. */
export type RuntimeType = Scalar["kind"] | "number" | Form | "range" | "pair";

/** The comments around an entry or a statement, without their delimiters. */
export interface Commented {
  /** The lines of the comments above it. */
  before?: readonly string[];
  /** The comment that follows it on the same line. */
  after?: string;
}

export interface Entry extends Commented {
  /** In a dictionary or named tuple, every entry but a spread has a key. */
  readonly key?: Term;
  readonly value: Term;
  readonly spread?: boolean;
  /** The entry is evaluated, and is there, only if this holds. A tuple or a comprehension has none. */
  readonly condition?: Term;
}

export interface Collection {
  readonly kind: "collection";
  readonly origin?: TermOrigin;
  readonly form: Form;
  readonly entries: readonly Entry[];
  /** Present in a comprehension, which has exactly one entry. That entry is never a spread. */
  readonly clauses?: readonly Clause[];
  readonly constant: boolean;
  /** The comments after the last entry. */
  closing?: readonly string[];
}

/**
 * An input, a binding, a parameter or a loop name. Variables are told apart by object identity: `name` is only a
 * suggestion, and each writer picks a name that is free in its own code.
 */
export interface Variable {
  readonly name: string;
  /** The term that the variable is bound to. */
  readonly value?: Term;
  /** For a loop name, the term whose items it takes. */
  readonly over?: Term;
  /** For a parameter, a term that has the same types, at every depth, as all its arguments. */
  readonly like?: Term;
  /** For an input, its default. Only Litera's own writer keeps it. */
  readonly fallback?: Term;
  /** Its value may fail on a path that does not need it, so the value is written at each use instead of once. */
  inline?: boolean;
}

export type BoundVariable = Variable & { readonly value: Term };

export type Pattern = Variable | readonly Pattern[];
export type Loop = { readonly pattern: Pattern; readonly source: Term };
export type Clause = Loop | { readonly test: Term };

/**
 * The operators, built-in functions and constructors of Litera that a term can call, by their names there.
 * The table of result types (convert/call-types.ts) and each writer's table of operations cover this list, so the
 * compiler shows what a new name needs. `merge`, `flatten`, `Vector`, `Set`, `Dict` and `Pair` are read as collections
 * and pairs. The type that `parse` takes is read as the symbol of its name.
 */
// prettier-ignore
const CALL_NAMES = [
  "+", "-", "*", "/", "%", "^", "==", "!=", "<", "<=", ">", ">=", "in", "!", "&&", "||", "??",
  "length", "first", "last", "collect", "reverse", "keys", "values", "pairs", "sort", "unique", "enumerate", "zip",
  "take", "count", "haskey", "get", "union", "intersect", "setdiff",
  "deepmerge", "without", "sortby", "groupby", "any", "all",
  "sum", "min", "max", "abs", "sqrt", "div", "mod", "floor", "ceil", "round", "parse", "Int", "Float",
  "string", "join", "Symbol", "split", "replace", "repeat", "trim", "uppercase", "lowercase",
  "startswith", "endswith", "lpad", "rpad", "dedent", "hex", "base64", "tojson", "toyaml",
  "assert", "error", "typeof",
] as const;

export type CallName = (typeof CALL_NAMES)[number];

export type Call = TermOf<"call", { name: CallName; operands: readonly Term[] }> & {
  /** Set on a `+` that is known to add numbers, and so does not join strings. */
  numeric?: boolean;
};

export type Lookup = TermOf<
  "lookup",
  {
    target: Term;
    key: Term;
    /** It was written `.name`, so the key is a string that finds either a string or a symbol. */
    isField?: boolean;
    /** It stands left of `??`, so a missing key or a null target gives null. */
    lenient?: boolean;
  }
>;
export type Template = TermOf<"template", { parts: readonly (string | Term)[] }>;
export type Range = TermOf<"range", { first: Term; step?: Term; last: Term }>;
export type Pair = TermOf<"pair", { first: Term; second: Term }>;
export type Conditional = TermOf<"conditional", { test: Term; consequence: Term; alternative: Term }>;
export type Let = TermOf<"let", { variables: readonly BoundVariable[]; body: Term }>;
/** A call of one of the program's own functions. */
export type Invocation = TermOf<"invocation", { callee: TermFunction; operands: readonly Term[] }>;

/** Each term means what the same form means in Litera. */
export type Term =
  | Scalar
  | Collection
  | Range
  | Pair
  | TermOf<"name", { variable: Variable }>
  | Template
  | Lookup
  | Call
  | Conditional
  | Let
  | Invocation
  /** What no other language can hold. Writing it is an error, whose message `reason` gives for the target language. */
  | TermOf<"untranslatable", { reason: (target: string) => string }>;

/** A function of the source, for arguments of certain types. One function of the source may give several of these. */
export interface TermFunction {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly body: Term;
  readonly origin?: TermOrigin;
}

/** A binding, a function, or an assertion that is left for run time. */
export type TermStatement = Commented &
  ({ readonly variable: BoundVariable } | { readonly callee: TermFunction } | { readonly assertion: Term });

/** All that one conversion writes: an expression, or a function if there are inputs or the user gave a name. */
export interface TermProgram {
  readonly inputs: readonly Variable[];
  /** Each uses only the inputs and those before it. */
  readonly statements: readonly TermStatement[];
  readonly result: Entry;
  /** The comments before the first statement. */
  readonly opening?: readonly string[];
  /** The comments after the last statement. */
  readonly closing?: readonly string[];
}

export const programOf = (value: Term): TermProgram => ({ inputs: [], statements: [], result: { value } });

export const isKeyed = (type: RuntimeType | undefined): boolean => type === "dictionary" || type === "named-tuple";
export const isText = (term: Term | undefined): term is Term & { kind: "string" | "symbol"; value: string } =>
  term?.kind === "string" || term?.kind === "symbol";
/** Whether a pattern takes its value apart, as `(key, value)` does. */
export const isDestructuring = (pattern: Pattern): pattern is readonly Pattern[] => Array.isArray(pattern);
export const isCallName = (name: string): name is CallName => (CALL_NAMES as readonly string[]).includes(name);

export function isConstant(term: Term): boolean {
  switch (term.kind) {
    case "null":
    case "boolean":
    case "integer":
    case "float":
    case "string":
    case "symbol":
    case "character":
      return true;
    case "collection":
      return term.constant;
    case "pair":
      return isConstant(term.first) && isConstant(term.second);
    case "range":
      return isConstant(term.first) && isConstant(term.last) && (!term.step || isConstant(term.step));
    case "name":
    case "template":
    case "lookup":
    case "call":
    case "conditional":
    case "let":
    case "invocation":
    case "untranslatable":
      return false;
  }
}

/** Whether an entry stands for exactly one, whatever happens at run time. */
export const isSingle = ({ spread, condition }: Entry): boolean => !spread && !condition;

const isConstantEntry = (entry: Entry): boolean =>
  isSingle(entry) && isConstant(entry.value) && (!entry.key || isConstant(entry.key));

export function collection(form: Form, entries: readonly Entry[], origin?: TermOrigin, clauses?: Clause[]): Collection {
  return { kind: "collection", origin, form, entries, clauses, constant: !clauses && entries.every(isConstantEntry) };
}

export const integer = (value: bigint | number, origin?: TermOrigin): Scalar => ({
  kind: "integer",
  value: BigInt(value),
  origin,
});

export const nameOf = (variable: Variable, origin?: TermOrigin): Term => ({ kind: "name", variable, origin });

export const noEquivalent = (target: string, name: string): string =>
  `${target} has nothing that does what \`${name}\` does`;

/** A call of one of Litera's operators or built-ins. Every writer refuses a name that is not a `CallName`. */
export const callOf = (name: string, operands: readonly Term[], origin?: TermOrigin): Term =>
  isCallName(name)
    ? { kind: "call", name, operands, origin }
    : { kind: "untranslatable", reason: (target) => noEquivalent(target, name), origin };

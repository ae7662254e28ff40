import type { Datum, Shape } from "../core/datum";
import type { Span } from "../core/span";
import type { SourceValue } from "./source-value";

/** Where a term comes from. A part of a value is traced to its source only when there is something to say about it. */
export type TermOrigin =
  | Span
  | SourceValue
  | { readonly within: TermOrigin | undefined; readonly step: Datum | number; readonly inKey?: boolean };

type Placed<Kind extends string, Fields> = { readonly kind: Kind; readonly origin?: TermOrigin } & Readonly<Fields>;

export type Scalar = Exclude<Shape, { kind: "template" | "sequence" | "mapping" | "other" }> & {
  readonly origin?: TermOrigin;
};

export type Form = "vector" | "tuple" | "set" | "dictionary" | "named-tuple";

/** The comments around something, a line each, without their delimiters. */
export interface Commented {
  before?: readonly string[];
  /** It stays on the same line. */
  after?: string;
}

export interface Entry extends Commented {
  /** In a dictionary or named tuple, every entry but a spread has one. */
  readonly key?: Term;
  readonly value: Term;
  readonly spread?: boolean;
}

export interface Collection {
  readonly kind: "collection";
  readonly origin?: TermOrigin;
  readonly form: Form;
  readonly entries: readonly Entry[];
  /** They make it a comprehension, which has one entry, and that is no spread. */
  readonly clauses?: readonly Clause[];
  readonly constant: boolean;
  /** The comments after the last entry. */
  closing?: readonly string[];
}

/** An input, a binding or a loop name. Its identity is what counts: each writer picks a name that is free. */
export interface Variable {
  readonly name: string;
  /** What it is bound to. */
  readonly value?: Term;
  /** What it loops over. */
  readonly over?: Term;
  /** Working it out may fail on a path that does not need it, so its value is written wherever it is used. */
  inline?: boolean;
}

export type Pattern = Variable | readonly Pattern[];
export type Loop = { readonly pattern: Pattern; readonly source: Term };
export type Clause = Loop | { readonly test: Term };

/** With `isField`, the key is a string that stands for a string or a symbol. A `lenient` one gives null for a miss. */
export type Lookup = Placed<"lookup", { target: Term; key: Term; isField?: boolean; lenient?: boolean }>;
/** An operator or built-in function of the dialect, by its name there. A `numeric` sum cannot be of strings. */
export type Call = Placed<"call", { name: string; operands: readonly Term[] }> & { numeric?: boolean };
export type Template = Placed<"template", { parts: readonly (string | Term)[] }>;
export type Range = Placed<"range", { first: Term; step?: Term; last: Term }>;

/** Data, and what the dialect can do with it at run time, in no language's syntax. It means what it does in the dialect. */
export type Term =
  | Scalar
  | Collection
  | Range
  | Placed<"pair", { first: Term; second: Term }>
  | Placed<"name", { variable: Variable }>
  | Template
  | Lookup
  | Call
  | Placed<"conditional", { test: Term; consequence: Term; alternative: Term }>
  /** What no other language can hold. TermWriter it is an error. */
  | Placed<"untranslatable", { reason: (target: string) => string }>;

export interface Binding extends Commented {
  readonly variable: Variable & { readonly value: Term };
}

/** All that is written at once: an expression or, given inputs or a name, a function. */
export interface TermProgram {
  readonly inputs: readonly Variable[];
  readonly bindings: readonly Binding[];
  readonly result: Entry;
  readonly opening?: readonly string[];
  readonly closing?: readonly string[];
}

export const programOf = (value: Term): TermProgram => ({ inputs: [], bindings: [], result: { value } });

export const isKeyed = (form: string | undefined): boolean => form === "dictionary" || form === "named-tuple";
export const isText = (term: Term | undefined): term is Term & { kind: "string" | "symbol"; value: string } =>
  term?.kind === "string" || term?.kind === "symbol";
export const isParts = (pattern: Pattern): pattern is readonly Pattern[] => Array.isArray(pattern);

export function isConstant(term: Term): boolean {
  switch (term.kind) {
    case "collection":
      return term.constant;
    case "pair":
      return isConstant(term.first) && isConstant(term.second);
    case "range":
      return isConstant(term.first) && isConstant(term.last) && (!term.step || isConstant(term.step));
    default:
      return term.kind === "null" || "value" in term;
  }
}

const isConstantEntry = ({ key, value, spread }: Entry): boolean =>
  !spread && isConstant(value) && (!key || isConstant(key));

export function collection(form: Form, entries: readonly Entry[], origin?: TermOrigin, clauses?: Clause[]): Collection {
  return { kind: "collection", origin, form, entries, clauses, constant: !clauses && entries.every(isConstantEntry) };
}

export const integer = (value: bigint | number, origin?: TermOrigin): Scalar => ({
  kind: "integer",
  value: BigInt(value),
  origin,
});
export const nameOf = (variable: Variable, origin?: TermOrigin): Term => ({ kind: "name", variable, origin });

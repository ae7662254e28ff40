// What every language's writer builds on: the diagnostics of one conversion, and the checks of keys and numbers.
import { readsBackAs } from "../contract/precision";
import {
  type Collection,
  isConstant,
  isKeyed,
  isText,
  type Scalar,
  type Term,
  type TermProgram,
} from "../contract/term";
import type { ConversionDiagnostic, WriteOptions } from "../contract/writer";
import { shortened } from "../core/layout";
import { identityOf, type KeyRules } from "./keys";
import { typeOf } from "./types";

/** The most errors that one conversion reports, and the most warnings. */
const MAX_DIAGNOSTICS = 20;
/** Inlined bindings that use each other can double the code at each step, so their uses are counted. */
const MAX_INLINED = 10_000;

/** A term for a message: a scalar as Litera writes it, and anything else by its type. */
export function described(term: Term): string {
  if (term.kind === "null") return "`null`";
  if (!("value" in term)) return `this ${typeOf(term) ?? "value"}`;
  const text = term.kind === "string" || term.kind === "character" ? JSON.stringify(term.value) : String(term.value);
  return `\`${shortened(term.kind === "symbol" ? `:${text}` : text, 40)}\``;
}

const isSameScalar = (a: Term, b: Term): boolean =>
  a.kind === b.kind && (a.kind === "null" || ("value" in a && "value" in b && Object.is(a.value, b.value)));

/** The state of one conversion. A writer of data extends this, and a writer of functions uses `ProgramWriter`. */
export class TermWriter {
  readonly diagnostics: ConversionDiagnostic[] = [];
  readonly #warnings = new Set<string>();
  #errorCount = 0;
  #inlinedCount = 0;

  constructor(
    /** The name of the language, for messages. */
    readonly target: string,
    readonly options: WriteOptions,
  ) {}

  /** Reports an error. Returns empty text to stand for the term, so that writing goes on and finds the other errors. */
  refuse(term: Pick<Term, "origin">, message: string): string {
    this.#errorCount++;
    if (this.#errorCount <= MAX_DIAGNOSTICS) this.diagnostics.push({ severity: "error", message, origin: term.origin });
    return "";
  }

  /** For a writer of data, which has no run time. */
  refuseAssertions({ statements }: TermProgram): void {
    const message = "this assertion depends on an input, and data cannot keep it: give the input a value";
    for (const statement of statements) {
      const term = "assertion" in statement && statement.assertion;
      if (term) this.refuse(term, term.kind === "untranslatable" ? term.reason(this.target) : message);
    }
  }

  /** Each warning is given once, at the first term that it applies to. */
  warn(term: Term, message: string): void {
    if (this.#warnings.has(message) || this.#warnings.size >= MAX_DIAGNOSTICS) return;
    this.#warnings.add(message);
    this.diagnostics.push({ severity: "warning", message, origin: term.origin });
  }

  /** For the name of a variable that is marked `inline`, its value. Any other term is returned as it is. */
  unfolded(term: Term): Term {
    if (term.kind !== "name" || !term.variable.inline || !term.variable.value) return term;
    this.#inlinedCount++;
    if (this.#inlinedCount <= MAX_INLINED) return this.unfolded(term.variable.value);
    const reason = (): string => "the bindings that only conditions use are too many to write in place";
    return { kind: "untranslatable", reason, origin: term.origin };
  }

  /** A key made a string or a symbol, as the `keys` option asks. A key that is computed is converted at run time. */
  key(key: Term, keys = this.options.keys): Term {
    if (!keys) return key;
    if (isText(key)) return { kind: keys, value: key.value, origin: key.origin };
    const type = typeOf(key);
    if (type === undefined) this.warn(key, `this key is used as it is given, so it must already be a ${keys}`);
    if (type !== (keys === "string" ? "symbol" : "string")) return key;
    const { origin } = key;
    return keys === "string"
      ? { kind: "template", parts: [key], origin }
      : { kind: "call", name: "Symbol", operands: [key], origin };
  }

  /**
   * For each entry, the key to write (in a set, the item), or undefined for a spread. Refuses a constant key that the
   * target would take for an earlier one.
   */
  distinctKeys({ form, entries }: Collection, rules: KeyRules, keys = this.options.keys): (Term | undefined)[] {
    const seen = new Map<string, Term>();
    // An entry with a condition may repeat a key on purpose.
    const mayRepeat = entries.some(({ condition }) => condition);
    return entries.map((entry) => {
      const original = form === "set" && !entry.spread ? entry.value : entry.key;
      const key = original && isKeyed(form) ? this.key(original, keys) : original;
      if (!original || !key || !isConstant(key) || entries.length === 1) return key;
      const identity = identityOf(key, rules);
      const earlier = seen.get(identity);
      if (earlier && !(mayRepeat && isSameScalar(earlier, original))) {
        const what = form === "set" ? "item of a set" : "key";
        const both = `${described(original)} and ${described(earlier)}`;
        this.refuse(original, `${both} would be one ${what} in ${this.target}`);
      }
      seen.set(identity, original);
      return key;
    });
  }

  /** An integer's digits, for a target that does not keep its spelling. */
  integerText(term: Scalar & { kind: "integer" }): string {
    if (term.spelling === "-0")
      this.warn(term, "`-0` is an integer, and becomes `0`; for a negative zero, write `-0.0`");
    return String(term.value);
  }

  /** Warns if a float was spelt with more digits or range than 64 bits hold. Returns whether its spelling is exact. */
  checkFloat(term: Scalar & { kind: "float" }): boolean {
    const { value, spelling } = term;
    if (spelling === undefined) return false;
    if (readsBackAs(value, spelling)) return true;
    this.warn(term, `\`${shortened(spelling, 40)}\` becomes ${value}, the nearest that a 64-bit float holds`);
    return false;
  }
}

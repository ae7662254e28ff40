import { shortened } from "../core/layout";
import { identityOf, type KeyRules } from "./keys";
import { fieldKindOf, typeOf } from "./types";
import { type Collection, isConstant, isKeyed, isText, type Lookup, type Scalar, type Term } from "../contract/term";
import type { ConversionDiagnostic, WriteOptions } from "../contract/writer";

const MAX_PROBLEMS = 20;
const MAX_INLINED = 10_000;

/** A scalar for a message, as the dialect writes it. */
export function described(term: Term): string {
  if (term.kind === "null") return "`null`";
  if (!("value" in term)) return `this ${typeOf(term) ?? "value"}`;
  const text = term.kind === "string" || term.kind === "character" ? JSON.stringify(term.value) : String(term.value);
  return `\`${shortened(term.kind === "symbol" ? `:${text}` : text, 40)}\``;
}

const digitsOf = (number: string): string => number.replace(/e.*$|\D/gi, "").replace(/^0+|(?<!0)0+$/g, "");

/** The state of one conversion, and the checks that every writer makes. */
export class TermWriter {
  readonly diagnostics: ConversionDiagnostic[] = [];
  readonly #said = new Set<string>();
  #errors = 0;
  #inlined = 0;

  constructor(
    /** The language, for messages. */
    readonly target: string,
    readonly options: WriteOptions,
  ) {}

  /** Answers a stand-in, so that writing goes on and finds the other errors. */
  refuse(term: Term, message: string): string {
    if (this.#errors++ < MAX_PROBLEMS) this.diagnostics.push({ severity: "error", message, origin: term.origin });
    return "";
  }

  /** Each warning is given once, at the first place that it holds for. */
  warn(term: Term, message: string): void {
    if (this.#said.has(message) || this.#said.size >= MAX_PROBLEMS) return;
    this.#said.add(message);
    this.diagnostics.push({ severity: "warning", message, origin: term.origin });
  }

  /** The term, or what it names if that is written in place. */
  unfolded(term: Term): Term {
    if (term.kind !== "name" || !term.variable.inline || !term.variable.value) return term;
    if (this.#inlined++ < MAX_INLINED) return this.unfolded(term.variable.value);
    const reason = (): string => "the bindings that only conditions use are too many to write in place";
    return { kind: "untranslatable", reason, origin: term.origin };
  }

  /** A key as the `keys` option has it. One that is a string only at run time is converted there. */
  key(key: Term, keys = this.options.keys): Term {
    if (!keys) return key;
    if (isText(key)) return { kind: keys, value: key.value, origin: key.origin };
    const sort = typeOf(key);
    if (sort === undefined) this.warn(key, `this key is used as it is given, so it must already be a ${keys}`);
    if (sort !== (keys === "string" ? "symbol" : "string")) return key;
    const { origin } = key;
    return keys === "string"
      ? { kind: "template", parts: [key], origin }
      : { kind: "call", name: "Symbol", operands: [key], origin };
  }

  /** What a lookup looks for: a key or position, or a side of a pair. */
  sought(lookup: Lookup): Term | "first" | "second" {
    const { target, key, isField } = lookup;
    const sort = typeOf(target);
    if (sort === "pair" && key.kind === "integer" && (key.value === 1n || key.value === 2n)) {
      return key.value === 1n ? "first" : "second";
    }
    if (!isField || !isText(key)) return sort === undefined || isKeyed(sort) ? this.key(key) : key;
    const kind = fieldKindOf(lookup);
    if (kind === "pair" && (key.value === "first" || key.value === "second")) return key.value;
    if (kind === undefined && !this.options.keys) {
      this.refuse(
        lookup,
        `\`.${key.value}\` may meet more than one kind of key here: make them all strings or symbols`,
      );
    }
    const own: Term = { kind: kind === "symbol" ? kind : "string", value: key.value, origin: key.origin };
    return this.key(own);
  }

  /** The keys of a collection's entries, or a set's items, having refused those that the target would merge. */
  distinctKeys({ form, entries }: Collection, rules: KeyRules, keys = this.options.keys): (Term | undefined)[] {
    const seen = new Map<string, Term>();
    return entries.map((entry) => {
      const written = form === "set" && !entry.spread ? entry.value : entry.key;
      const key = written && isKeyed(form) ? this.key(written, keys) : written;
      if (!written || !key || !isConstant(key) || entries.length === 1) return key;
      const identity = identityOf(key, rules);
      const earlier = seen.get(identity);
      if (earlier) {
        const what = form === "set" ? "item of a set" : "key";
        this.refuse(written, `${described(written)} and ${described(earlier)} would be one ${what} in ${this.target}`);
      }
      seen.set(identity, written);
      return key;
    });
  }

  /** Warns if a number's spelling says more than its double does. Answers whether the spelling is exact. */
  checkFloat(term: Scalar & { kind: "float" }): boolean {
    const { value, spelling } = term;
    if (spelling === undefined) return false;
    if (Number.isFinite(value) && digitsOf(spelling) === digitsOf(String(value))) return true;
    this.warn(term, `\`${shortened(spelling, 40)}\` becomes ${value}, the nearest that a 64-bit float holds`);
    return false;
  }
}

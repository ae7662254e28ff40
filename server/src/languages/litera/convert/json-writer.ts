// Writes terms as JSON, JSONC, JSON5 or JSON Lines. These hold only constants, so anything computed is refused.
import { scalarText } from "../../../convert/formats/data";
import { isJson } from "../../../convert/formats/json";
import { integersOf, MAX_RANGE_ITEMS } from "../../../convert/ranges";
import { above, below, bracketed, commented, type Doc, hardline, join } from "../../../convert/layout";
import { lineComment, rendered, type Style } from "../../../convert/layout";
import { type Collection, collection, integer, isConstant, isKeyed, isSingle } from "../../../contract/term";
import type { Range, Scalar, Term } from "../../../contract/term";
import type { WriteOptions, Writer } from "../../../contract/writer";
import { described, TermWriter } from "../../../convert/term-writer";
import { type Mode, MODE_NAMES } from "../syntax/mode";

class JsonWriter extends TermWriter {
  readonly style: Style;
  #rangeItemsLeft = BigInt(MAX_RANGE_ITEMS);

  constructor(
    private readonly mode: Mode,
    options: WriteOptions,
  ) {
    super(mode === "json5" ? MODE_NAMES.json5 : "JSON", options);
    this.style = { indent: 2, comment: mode === "jsonc" || mode === "json5" ? lineComment("//") : undefined };
  }

  value(term: Term): Doc {
    switch (term.kind) {
      case "collection":
        if (term.clauses || !term.entries.every(isSingle)) return this.#refuseComputed(term);
        return isKeyed(term.form) ? this.#object(term) : this.#array(term);
      case "pair":
        return this.#object(collection("dictionary", [{ key: term.first, value: term.second }]));
      case "range":
        return isConstant(term) ? this.#range(term) : this.#refuseComputed(term);
      case "untranslatable":
        return this.refuse(term, term.reason(this.target));
      case "name":
        if (!term.variable.value) return this.#refuseComputed(term);
        // JSON has no bindings, so every one is written in place.
        return this.value(this.unfolded({ ...term, variable: { ...term.variable, inline: true } }));
      case "template":
      case "lookup":
      case "call":
      case "conditional":
      case "let":
      case "invocation":
        return this.#refuseComputed(term);
      default:
        return this.#scalar(term);
    }
  }

  #refuseComputed(term: Term): string {
    return this.refuse(term, `this depends on an input, and ${this.target} holds only constants`);
  }

  #scalar(term: Scalar): string {
    return !isJson(term) && this.mode !== "json5"
      ? this.refuse(term, `JSON cannot hold ${described(term)}`)
      : scalarText(term);
  }

  #array(term: Collection): Doc {
    const items: Doc[] = [];
    for (const { value } of term.entries) items.push(this.value(value));
    return bracketed(["[", ",", "]"], term, items, this.style);
  }

  #range(term: Range): Doc {
    const items = integersOf(term, this.#rangeItemsLeft);
    if (!items) return this.refuse(term, "this range is too long to write out");
    this.#rangeItemsLeft -= BigInt(items.length);
    const entries = items.map((item) => ({ value: integer(item) }));
    return this.#array(collection("vector", entries));
  }

  #object(term: Collection): Doc {
    const taken = new Set<string>();
    const members: Doc[] = [];
    for (const { key, value } of term.entries) {
      const name = this.#name(key as Term, taken);
      const doc = this.value(value);
      members.push(typeof doc === "string" ? `${name}: ${doc}` : [`${name}: `, doc]);
    }
    return bracketed(["{", ",", "}"], term, members, this.style);
  }

  /** A key as a JSON string. `taken` holds those of the earlier keys, and this one is added to it. */
  #name(key: Term, taken: Set<string>): string {
    if (key.kind === "untranslatable") return this.refuse(key, key.reason(this.target));
    if (!isConstant(key)) return this.refuse(key, `this key depends on an input, and JSON holds only constants`);
    if (!("value" in key)) return this.refuse(key, `JSON cannot hold ${described(key)} as a key: its keys are strings`);
    const text = this.#scalar(key);
    const name = text.startsWith('"') ? text : `"${text}"`;
    if (taken.has(name)) this.refuse(key, `the key ${described(key)} and an earlier one would both be ${name} in JSON`);
    taken.add(name);
    return name;
  }
}

export function jsonWriter(mode: Mode): Writer {
  return (program, options) => {
    const { result, opening, closing } = program;
    const writer = new JsonWriter(mode, options);
    writer.refuseAssertions(program);
    const { style, diagnostics } = writer;
    const { value } = result;
    if (mode !== "jsonl") {
      const doc = [above(opening, style), commented(writer.value(value), result, style), below(closing, style)];
      return { text: rendered(doc, style, options), diagnostics };
    }
    // A JSON Lines file is read as a vector of its records, so a whole file's vector is written one item on a line.
    const isRecords = options.isFile && value.kind === "collection" && value.form === "vector" && value.constant;
    const records = isRecords ? value.entries.map((entry) => writer.value(entry.value)) : [writer.value(value)];
    return { text: rendered(join(hardline, records), style, { lineWidth: Infinity }), diagnostics };
  };
}

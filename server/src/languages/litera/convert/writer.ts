// Writes terms as Litera source. It writes data, inputs and templates, and refuses anything else that is computed.
import { scalarText } from "../../../convert/formats/data";
import { above, below, bracketed, commented, type Doc, hardline, join } from "../../../convert/layout";
import { lineComment, onOneLine, rendered, type Style } from "../../../convert/layout";
import { Names } from "../../../convert/names";
import { type Collection, isSingle, isText, type Scalar, type Term } from "../../../contract/term";
import type { Writer } from "../../../contract/writer";
import { type KeyRules, numberIdentity } from "../../../convert/keys";
import { TermWriter } from "../../../convert/term-writer";
import { isName, RESERVED } from "../syntax/vocabulary";
import { templateText } from "../values/print";

const STYLE: Style = { indent: 2, comment: lineComment("//"), trailingSeparator: true };

/** Litera takes an integer and the float that equals it for one key. */
const KEYS: KeyRules = {
  scalar: (key) => (key.kind === "integer" || key.kind === "float" ? numberIdentity(key.value) : literaScalarText(key)),
};

function literaScalarText(term: Scalar): string {
  if (term.kind !== "symbol") return scalarText(term);
  return isName(term.value) ? `:${term.value}` : `Symbol(${scalarText(term)})`;
}

/** Names and templates reach this writer when the value of a Julia or Smalltalk expression has holes. */
class LiteraWriter extends TermWriter {
  readonly names = new Names([...RESERVED, "Set", "Symbol"], (name) => name);

  value(term: Term): Doc {
    switch (term.kind) {
      case "collection":
        return term.clauses || !term.entries.every(isSingle) ? this.#refuseComputed(term) : this.#collection(term);
      case "pair":
        return [this.#grouped(term.first, "pair"), " => ", this.value(term.second)];
      case "range":
        return [term.first, term.step, term.last].flatMap((end) => (end ? [":", this.value(end)] : [])).slice(1);
      case "name":
        return term.variable.value ? this.#refuseComputed(term) : this.names.of(term.variable);
      case "template": {
        const write = (part: string | Term): string =>
          typeof part === "string" ? templateText(part) : `\${${onOneLine(this.value(part), STYLE)}}`;
        return `\`${term.parts.map(write).join("")}\``;
      }
      case "untranslatable":
        return this.refuse(term, term.reason(this.target));
      case "lookup":
      case "call":
      case "conditional":
      case "let":
      case "invocation":
        return this.#refuseComputed(term);
      default:
        return literaScalarText(term);
    }
  }

  #refuseComputed(term: Term): string {
    return this.refuse(term, "from Litera to Litera only data can be rewritten, and this is worked out at run time");
  }

  /** The term, in parentheses if it is of one of these kinds. */
  #grouped(term: Term, ...kinds: Term["kind"][]): Doc {
    return kinds.includes(term.kind) ? ["(", this.value(term), ")"] : this.value(term);
  }

  #collection(term: Collection): Doc {
    const { form, entries } = term;
    if (form === "vector" || form === "tuple") {
      const items = entries.map(({ value }) => this.value(value));
      if (form === "vector") return bracketed(["[", ",", "]"], term, items, STYLE);
      if (items.length !== 1) return bracketed(["(", ",", ")"], term, items, STYLE);
      return bracketed(["(", ",", ")"], term, [[items, ","]], { ...STYLE, trailingSeparator: false });
    }
    if (form === "set") {
      this.distinctKeys(term, KEYS);
      const items = entries.map(({ value }) => this.#grouped(value, "pair", "range"));
      return bracketed(items.length > 0 ? ["{", ",", "}"] : ["Set(", ",", ")"], term, items, STYLE);
    }

    const wantsFields = this.options.objects === "named-tuple" || (form === "named-tuple" && !this.options.keys);
    const isNamed = wantsFields && entries.every(({ key }) => isText(key) && isName(key.value));
    const keys = this.distinctKeys(term, KEYS, isNamed ? "symbol" : this.options.keys) as Term[];
    const members = entries.map(({ value }, index) => [this.#key(keys[index] as Term, isNamed), this.value(value)]);
    return bracketed(isNamed ? [members.length > 0 ? "(" : "(;", ",", ")"] : ["{", ",", "}"], term, members, STYLE);
  }

  /** A key, with the `=`, `:` or `=>` that follows it. */
  #key(key: Term, isField: boolean): Doc {
    if (isField && isText(key)) return `${key.value} = `;
    if (key.kind === "string" || key.kind === "character") {
      return `${isName(key.value) ? key.value : scalarText(key)}: `;
    }
    return [this.#grouped(key, "pair", "range"), " => "];
  }
}

export const writeLitera: Writer = (program, options) => {
  const { inputs, result, opening, closing } = program;
  const writer = new LiteraWriter("Litera", options);
  writer.refuseAssertions(program);
  const declared = inputs.map((input) => [
    writer.names.declare(input),
    input.fallback ? [" = ", writer.value(input.fallback)] : "",
  ]);
  const doc = [
    above(opening, STYLE),
    inputs.length > 0 ? ["input ", join(", ", declared), hardline, hardline] : "",
    commented(writer.value(result.value), result, STYLE),
    below(closing, STYLE),
  ];
  return { text: rendered(doc, STYLE, options), diagnostics: writer.diagnostics };
};

import { above, below, commented, type Doc, group, hardline, indent } from "../../../convert/layout";
import { join, line, onOneLine, rendered } from "../../../convert/layout";
import { Names } from "../../../convert/names";
import { isNumeric, keyTypesOf, mayBe, typeOf } from "../../../convert/types";
import type { Template, Term, TermProgram } from "../../../contract/term";
import type { WriteOptions, Writer } from "../../../contract/writer";
import { TermWriter } from "../../../convert/term-writer";
import { toBytes } from "../syntax/bytes";
import { isIdentifier } from "../syntax/lexer";
import { KEYWORDS } from "../syntax/words";
import { stringContent } from "../values/text";
import { atom, call, type Code, HELPERS, LEVEL, operand, STYLE, USED_NAMES } from "./code";
import { collectionCode, pairCode } from "./collections";
import { callCode, lookupCode } from "./operations";
import { scalarCode } from "./scalars";

const RESERVED = [...KEYWORDS, ...USED_NAMES];

function legalName(wanted: string): string {
  // Julia takes names that normalise alike for one.
  const name = wanted.normalize("NFKC").replace(/[^\p{L}\p{Nd}_]/gu, "_");
  if (!isIdentifier(name)) return `x${name.replace(/\W/g, "_")}`;
  return /^_*$/.test(name) ? "each" : RESERVED.includes(name) ? `${name}_` : name;
}

export class JuliaWriter extends TermWriter {
  readonly names = new Names(RESERVED, legalName);
  readonly helpers = new Set<keyof typeof HELPERS>();

  constructor(options: WriteOptions) {
    super("Julia", options.objects === "named-tuple" ? { ...options, keys: "symbol" } : options);
  }

  code(written: Term): Code {
    const term = this.unfolded(written);
    switch (term.kind) {
      case "collection":
        return collectionCode(term, this);
      case "pair":
        return pairCode(this.code(term.first), this.code(term.second));
      case "range": {
        const ends = [term.first, term.step, term.last].flatMap((end) => (end ? this.code(end) : []));
        const docs = ends.map((end) => operand(end, LEVEL.unary));
        return { doc: join(":", docs), level: LEVEL.range };
      }
      case "name":
        return this.#typed(atom(this.names.of(term.variable)), term);
      case "template":
        return this.#template(term);
      case "lookup":
        return lookupCode(term, this);
      case "call":
        return this.#typed(callCode(term, this), term);
      case "conditional": {
        const [test, yes, no] = [term.test, term.consequence, term.alternative].map((part) => this.code(part)) as [
          Code,
          Code,
          Code,
        ];
        const otherwise = no.level === LEVEL.conditional ? no.doc : operand(no, LEVEL.or);
        const doc = group([
          operand(test, LEVEL.or),
          " ?",
          indent([line, operand(yes, LEVEL.or), " :", line, otherwise]),
        ]);
        return { doc, level: LEVEL.conditional, type: yes.type === no.type ? yes.type : undefined };
      }
      case "untranslatable":
        return atom(this.refuse(term, term.reason(this.target)));
      default:
        return scalarCode(term, this);
    }
  }

  /** Code over which Julia loops as the dialect does over `source`. */
  items(source: Term, isOrdered: boolean, takesParts = false): Code {
    const term = this.unfolded(source);
    const sort = typeOf(term);
    const code = term.kind === "call" ? callCode(term, this, isOrdered) : this.code(term);
    if (sort === "string") return atom(["string.(", call("collect", code).doc, ")"]);
    if (sort === undefined && !takesParts) this.warnOfString(source);
    if (isOrdered && (sort === "dictionary" || sort === "set" || (sort === undefined && takesParts))) {
      this.warnOfOrder(source);
    }
    const mayBeObject = sort === "dictionary" || (sort === undefined && takesParts);
    return mayBeObject && this.options.objects === "named-tuple" ? call(this.helper("eachentry"), code) : code;
  }

  helper(name: keyof typeof HELPERS): string {
    this.helpers.add(name);
    return name;
  }

  warnOfString(term: Term): void {
    this.warn(term, "this is taken to be a vector: a string would give `Char`s, and a `Dict` has no order");
  }

  warnOfOrder(term: Term): void {
    this.warn(term, "a Julia `Dict` or `Set` keeps no order, so the items that come from one may be in another");
  }

  warnOfEquality(term: Term): void {
    this.warn(term, "Julia takes `true` for 1 and `false` for 0, and as keys tells `-0.0` from 0");
  }

  /** Warns if Julia may find a key that the dialect would miss. */
  checkKey(holder: Term, key: Term): void {
    const sorts = [...keyTypesOf(holder)];
    const mayMatch = sorts.includes("boolean") ? mayBe(key, "integer") : sorts.some(isNumeric) && mayBe(key, "boolean");
    if (mayMatch) this.warnOfEquality(key);
  }

  warnOfText(term: Term): void {
    this.warn(term, "Julia writes `null`, collections, and floats from a million up or below 0.0001 in its own way");
  }

  #typed(code: Code, term: Term): Code {
    return typeOf(term) === "boolean" ? { ...code, type: "Bool" } : code;
  }

  #template({ parts }: Template): Code {
    const texts = parts.map((part, index) => {
      if (typeof part === "string") return stringContent(toBytes(part));
      if (!/^(string|symbol|integer|boolean)$/.test(typeOf(part) ?? "")) this.warnOfText(part);
      const text = onOneLine(this.code(part).doc, STYLE);
      const next = parts[index + 1];
      const isBare = /^[a-z]\w*$/i.test(text) && !(typeof next === "string" && /^[\w!?\P{ASCII}]/u.test(next));
      return isBare ? `$${text}` : `$(${text})`;
    });
    return atom(`"${texts.join("")}"`, "String");
  }
}

function functionDoc({ inputs, bindings, result }: TermProgram, writer: JuliaWriter): Doc {
  const { names, options } = writer;
  const parameters = inputs.map((input) => names.declare(input));
  const statements = bindings.map((binding) => {
    const { doc } = writer.code(binding.variable.value);
    return commented([`${names.declare(binding.variable)} = `, doc], binding, STYLE);
  });
  statements.push(commented(["return ", writer.code(result.value).doc], result, STYLE));
  const helpers = [...writer.helpers].map((name) => HELPERS[name]);
  const heading = call(`function ${legalName(options.name ?? options.defaultName ?? "build")}`, ...parameters);
  return [heading.doc, indent([hardline, join(hardline, [...helpers, ...statements])]), hardline, "end"];
}

export const writeJulia: Writer = (program, options) => {
  const writer = new JuliaWriter(options);
  const { inputs, result, opening, closing } = program;
  const isFunction = inputs.length > 0 || options.name !== undefined;
  const body = isFunction ? functionDoc(program, writer) : commented(writer.code(result.value).doc, result, STYLE);
  const doc = [above(opening, STYLE), body, below(closing, STYLE)];
  return { text: rendered(doc, STYLE, options), diagnostics: writer.diagnostics };
};

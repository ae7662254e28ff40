import { above, below, commented, type Doc, hardline, indent, join } from "../../../convert/layout";
import { rendered } from "../../../convert/layout";
import { Names } from "../../../convert/names";
import { keyTypesOf, mayBe, typeOf } from "../../../convert/types";
import { isConstant, type RuntimeType, type Template, type Term, type TermProgram } from "../../../contract/term";
import type { WriteOptions, Writer } from "../../../contract/writer";
import { templateCascade, type TemplatePart } from "../syntax/cascades";
import { TermWriter } from "../../../convert/term-writer";
import { block, cascade, type Code, HELPERS, lazily, LEVEL, operand, primary, RESERVED, send, STYLE } from "./code";
import { collectionCode } from "./collections";
import { callCode, lookupCode } from "./operations";
import { scalarCode, textParts } from "./scalars";

const MAX_ARGUMENTS = 15;
/** What a statement may follow. Anywhere else, pasted code is an operand. */
const BEFORE_STATEMENT = /(^|:=|[\^.[({|!"])\s*$/;

/** `max_age` and `MaxAge` become `maxAge`: a capital would name a global. */
function legalName(wanted: string): string {
  const words = wanted
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z\d]+/gi) ?? ["each"];
  const name = words
    .map(capitalised)
    .join("")
    .replace(/^[A-Z]+/, (start) => start.toLowerCase());
  return /^\d/.test(name) || RESERVED.includes(name) ? `a${capitalised(name)}` : name;
}

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export class SmalltalkWriter extends TermWriter {
  readonly names = new Names(RESERVED, legalName);
  readonly helpers = new Set<keyof typeof HELPERS>();
  readonly dictionaryClass: string;
  /** Constant parts are wrapped in `##( )`. It is off inside one. */
  #shares: boolean;

  constructor(options: WriteOptions, isMethod: boolean) {
    const hasTables = options.objects === "lookup-table" && options.smalltalk !== "pharo";
    super("Smalltalk", hasTables ? { ...options, smalltalk: "dolphin" } : options);
    this.dictionaryClass = hasTables ? "LookupTable" : "Dictionary";
    this.#shares = isMethod && this.options.smalltalk === "dolphin" && options.share !== false;
  }

  code(written: Term): Code {
    const term = this.unfolded(written);
    if (this.#shares && isConstant(term)) return this.#shared(term);
    switch (term.kind) {
      case "collection":
        return collectionCode(term, this);
      case "pair":
        return send(primary(operand(this.code(term.first), LEVEL.unary)), "->", this.code(term.second));
      case "range": {
        const [first, last] = [this.code(term.first), this.code(term.last)];
        return term.step ? send(first, "to:by:", last, this.code(term.step)) : send(first, "to:", last);
      }
      case "name":
        return primary(this.names.of(term.variable));
      case "template":
        return this.#template(term);
      case "lookup":
        return lookupCode(term, this);
      case "call":
        return callCode(term, this);
      case "conditional": {
        const arms = [term.consequence, term.alternative].map((arm) => lazily(this.code(arm)));
        return send(this.code(term.test), "ifTrue:ifFalse:", ...arms);
      }
      case "untranslatable":
        return primary(this.refuse(term, term.reason(this.target)));
      default:
        return scalarCode(term, this);
    }
  }

  /** An Array of what the dialect's loop over `source` yields. */
  items(source: Term, isOrdered: boolean, takesParts = false): Code {
    const term = this.unfolded(source);
    const sort = typeOf(term);
    const code = term.kind === "call" ? callCode(term, this, isOrdered) : this.code(term);
    const isHashed = sort === "dictionary" || sort === "named-tuple" || sort === "set";
    if (isOrdered && (isHashed || (sort === undefined && takesParts))) this.warnOfOrder(source);
    switch (sort) {
      case "vector":
      case "tuple":
        return code;
      case "dictionary":
        return send(code, "associations");
      case "named-tuple":
        return send(code, "values");
      case "string":
      case "pair":
        return this.names.scoped(() => {
          const each = this.names.fresh("each");
          if (sort === "pair") return send(block([each], [`{${each} key. ${each} value}`]), "value:", code);
          if (this.options.smalltalk !== "pharo") this.warn(source, "Dolphin may loop over a string's UTF-8 bytes");
          return send(send(code, "asArray"), "collect:", block([each], [`String with: ${each}`]));
        });
      case undefined:
        if (takesParts) return send(this.helper("pairsOf"), "value:", code);
        this.warnOfString(source);
    }
    return send(code, "asArray");
  }

  helper(name: keyof typeof HELPERS): string {
    this.helpers.add(name);
    return name;
  }

  /** How a stream is to write a value of this sort. */
  partKind(sort: RuntimeType | undefined, term: Term): TemplatePart<Doc>["kind"] {
    if (sort === "string" || sort === "symbol") return "string";
    if (sort === "integer" || sort === "boolean") return "number";
    const { smalltalk } = this.options;
    const locale = smalltalk === "pharo" ? "" : ", and Dolphin displays numbers by the user's locale";
    const cut = smalltalk ? "" : "; with no dialect chosen, a long string is cut short";
    this.warn(term, `Smalltalk writes \`null\`, collections and some floats in its own way${locale}${cut}`);
    return sort === "number" || sort === "float" ? "number" : "any";
  }

  warnOfString(term: Term): void {
    this.warn(term, "this is taken to be an array: a string would give characters, and a dictionary only its values");
  }

  warnOfOrder(term: Term): void {
    this.warn(term, "a `Dictionary` or `Set` keeps no order, so the items that come from one may be in another");
  }

  warnOfEquality(term: Term): void {
    this.warn(term, "in Smalltalk a symbol equals the string with its text, and a tuple the vector with its items");
  }

  /** The code of a key to look for, with a warning if Smalltalk may find it where the dialect would miss it. */
  soughtKey(holder: Term, key: Term): Code {
    const isOfSymbols = keyTypesOf(holder).has("symbol");
    if (!this.options.keys && mayBe(key, isOfSymbols ? "string" : "symbol")) this.warnOfEquality(key);
    return this.code(this.key(key));
  }

  warnOfNil(term: Term, mayHoldNull: boolean): void {
    if (mayHoldNull && this.options.smalltalk !== "pharo") this.warn(term, "a Dolphin `Set` leaves out `nil`");
  }

  #shared(term: Term): Code {
    this.#shares = false;
    const code = this.code(term);
    this.#shares = true;
    return code.isLiteral ? code : primary(["##(", code.doc, ")"]);
  }

  #template(term: Template): Code {
    const parts = term.parts.flatMap((part) =>
      typeof part === "string"
        ? textParts(part, term, this)
        : { kind: this.partKind(typeOf(part), part), code: operand(this.code(part), LEVEL.unary) },
    );
    return cascade(templateCascade(parts, this.options.smalltalk));
  }
}

/** `button` with `user` and `size` is `buttonWithUser: user size: size`. */
function patternOf(name: string, parameters: readonly string[]): string {
  const keywords = parameters.map((parameter, index) =>
    index > 0 ? parameter : `${name}With${capitalised(parameter)}`,
  );
  return parameters.map((parameter, index) => `${keywords[index]}: ${parameter}`).join(" ") || name;
}

function methodDoc({ inputs, bindings, result, opening, closing }: TermProgram, writer: SmalltalkWriter): Doc {
  const { names, options } = writer;
  if (inputs.length > MAX_ARGUMENTS) {
    writer.refuse(
      result.value,
      `a Smalltalk method takes at most ${MAX_ARGUMENTS} arguments: gather the inputs in one`,
    );
  }
  const parameters = inputs.map((input) => names.declare(input));
  // All are named first, as no block may use the name of a temporary.
  const temporaries = bindings.map(({ variable }) => names.declare(variable));
  const statements = bindings.map((binding, index) =>
    commented([`${temporaries[index]} := `, writer.code(binding.variable.value).doc, "."], binding, STYLE),
  );
  statements.push(commented(["^", writer.code(result.value).doc], result, STYLE));

  const helpers = [...writer.helpers].map((name) => [`${name} := `, join(hardline, HELPERS[name].split("\n")), "."]);
  const declared = [...writer.helpers, ...temporaries];
  const body = [...(declared.length > 0 ? [`| ${declared.join(" ")} |`] : []), ...helpers, ...statements];
  const pattern = patternOf(legalName(options.name ?? options.defaultName ?? "build"), parameters);
  return [pattern, indent([hardline, above(opening, STYLE), join(hardline, body), below(closing, STYLE)])];
}

function expressionDoc({ result, opening, closing }: TermProgram, writer: SmalltalkWriter): Doc {
  const isStatement = BEFORE_STATEMENT.test(writer.options.preceding ?? "");
  const code = operand(writer.code(result.value), isStatement ? LEVEL.cascade : LEVEL.unary);
  return [above(opening, STYLE), commented(code, result, STYLE), below(closing, STYLE)];
}

export const writeSmalltalk: Writer = (program, options) => {
  const isMethod = program.inputs.length > 0 || options.name !== undefined;
  const writer = new SmalltalkWriter(options, isMethod);
  if (options.objects === "lookup-table" && options.smalltalk === "pharo") {
    writer.refuse(program.result.value, "Pharo has no `LookupTable`");
  }
  const text = rendered((isMethod ? methodDoc : expressionDoc)(program, writer), STYLE, options);
  return { text: options.chunk ? text.replaceAll("!", "!!") : text, diagnostics: writer.diagnostics };
};

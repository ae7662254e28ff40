// Writes pairs, ranges, templates, conditionals, `let`, calls of blocks and the sources of loops in Smalltalk.
import type { Conditional, Range, Template, Term } from "../../../contract/term";
import { bracketed } from "../../../convert/layout";
import type { LoopSource } from "../../../convert/program-writer";
import { typeOf } from "../../../convert/types";
import { templateCascade } from "../syntax/cascades";
import {
  block,
  blockOf,
  cascade,
  type Code,
  lazily,
  LEVEL,
  operand,
  primary,
  send,
  type SmalltalkWriter,
  STYLE,
} from "./code";
import { textParts } from "./scalars";
import { checkedPartKind, warnForDolphin } from "./warnings";

/** Both dialects have `value:` with up to this many keywords. */
const MAX_VALUE_KEYWORDS = 4;

export const pairCode = (key: Code, value: Code): Code => send(primary(operand(key, LEVEL.unary)), "->", value);

export function rangeCode(term: Range, writer: SmalltalkWriter): Code {
  const [first, last] = [writer.code(term.first), writer.code(term.last)];
  return term.step ? send(first, "to:by:", last, writer.code(term.step)) : send(first, "to:", last);
}

export function templateCode(term: Template, writer: SmalltalkWriter): Code {
  const parts = term.parts.flatMap((part) =>
    typeof part === "string"
      ? textParts(part, term, writer)
      : { kind: checkedPartKind(typeOf(part), part, writer), code: operand(writer.code(part), LEVEL.unary) },
  );
  return cascade(templateCascade(parts, writer.options.smalltalk));
}

export function conditionalCode({ test, consequence, alternative }: Conditional, writer: SmalltalkWriter): Code {
  const arms = [consequence, alternative].map((arm) => lazily(writer.code(arm)));
  return send(writer.code(test), "ifTrue:ifFalse:", ...arms);
}

export function letCode(bindings: readonly (readonly [string, Code])[], body: Code): Code {
  const assignments = bindings.map(([name, value]) => [`${name} := `, value.doc]);
  const names = bindings.map(([name]) => name);
  return send(block([], [...assignments, body.doc], names), "value");
}

export function invocationCode(name: string, operands: readonly Code[]): Code {
  if (operands.length <= MAX_VALUE_KEYWORDS)
    return send(name, "value:".repeat(operands.length) || "value", ...operands);
  const docs = operands.map(({ doc }) => doc);
  return send(name, "valueWithArguments:", primary(bracketed(["{", ".", "}"], { entries: [] }, docs, STYLE)));
}

/** An Array of what Litera's loop over the source yields. */
export function itemsCode({ term, code, type, isDestructured }: LoopSource<Code>, writer: SmalltalkWriter): Code {
  switch (type) {
    case "vector":
    case "tuple":
      return code;
    case "dictionary":
      return send(code, "associations");
    case "named-tuple":
      return send(code, "values");
    case "string":
    case "pair":
      return writer.names.scoped(() => {
        const each = writer.names.fresh("each");
        if (type === "pair") return send(block([each], [`{${each} key. ${each} value}`]), "value:", code);
        warnForDolphin(term, "Dolphin may loop over a string's UTF-8 bytes", writer);
        return send(send(code, "asArray"), "collect:", block([each], [`String with: ${each}`]));
      });
    case undefined:
      return isDestructured ? send(writer.helper("pairsOf"), "value:", code) : send(code, "asArray");
    default:
      return send(code, "asArray");
  }
}

/** Gives `body` the items of a term under a name, so that the term is evaluated once. */
export function withItems(source: Term, writer: SmalltalkWriter, body: (items: Code) => Code): Code {
  const items = writer.items(source, true);
  return send(blockOf(writer, ["items"], body), "value:", items);
}

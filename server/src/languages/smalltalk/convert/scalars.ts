// Writes nil, booleans, numbers and texts in Smalltalk, and says which of them Smalltalk takes for one key.
import type { Doc } from "../../../convert/layout";
import type { Scalar, Term } from "../../../contract/term";
import { type KeyRules, numberIdentity } from "../../../convert/keys";
import { floatText, stringText, symbolText } from "../values/print";
import { templateCascade, type TemplatePart } from "../syntax/cascades";
import { cascade, type Code, LEVEL, literal, operand, send, type SmalltalkWriter } from "./code";

/** Keys are compared with `=`: a symbol equals the string with its text, and tuples and ranges equal arrays. */
export const KEYS: KeyRules = {
  scalar: (key) => {
    if (key.kind === "integer" || key.kind === "float") return numberIdentity(key.value);
    return key.kind === "null" ? key.kind : `${key.kind === "symbol" ? "string" : key.kind} ${key.value}`;
  },
  forms: { tuple: "vector", range: "vector", "named-tuple": "dictionary" },
};

/** In a string literal, these characters would not show, or would change with the file's line ends. */
const UNWRITABLE = /([\p{Cc}\u2028\u2029\ufeff])/u;
const CHARACTER_NAMES = new Map([
  ["\t", "tab"],
  ["\n", "lf"],
  ["\r", "cr"],
]);

function characterCode(character: string): Code {
  if (/^[!-~]$/.test(character)) return literal(`$${character}`);
  const name = character === " " ? "space" : CHARACTER_NAMES.get(character);
  return name ? send("Character", name) : send("Character", "value:", literal(String(character.codePointAt(0))));
}

/** Splits a text into what a stream is given: string literals, and between them the unwritable characters. */
export function textParts(text: string, term: Term, writer: SmalltalkWriter): TemplatePart<Doc>[] {
  if (/\p{Cs}/u.test(text)) writer.refuse(term, "Smalltalk's strings cannot hold half of a surrogate pair");
  return text.split(UNWRITABLE).flatMap((fragment, index): TemplatePart<Doc>[] => {
    if (index % 2 === 1) return [{ kind: "character", code: operand(characterCode(fragment), LEVEL.unary) }];
    return fragment === "" ? [] : [{ kind: "string", code: stringText(fragment) }];
  });
}

export function scalarCode(term: Scalar, writer: SmalltalkWriter): Code {
  switch (term.kind) {
    case "null":
      return literal("nil");
    case "boolean":
      return literal(String(term.value));
    case "integer":
      return literal(writer.integerText(term));
    case "float": {
      writer.checkFloat(term);
      const text = floatText(term.value);
      return Number.isFinite(term.value) ? literal(text) : { doc: text, level: LEVEL.unary };
    }
    case "character":
      return characterCode(term.value);
    default: {
      const { kind, value } = term;
      const parts = textParts(value, term, writer);
      if (parts.some((part) => part.kind === "character")) {
        const text = cascade(templateCascade(parts, writer.options.smalltalk));
        return kind === "symbol" ? send(text, "asSymbol") : text;
      }
      // The dialects differ on which sequences of operator characters make one selector, so those are quoted.
      const isBare = kind === "symbol" && /^[a-z]/i.test(value);
      return literal(isBare ? symbolText(value) : (kind === "symbol" ? "#" : "") + stringText(value));
    }
  }
}

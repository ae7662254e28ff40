// Warnings, given from several places, that Smalltalk code may not do what the Litera source does.
import type { RuntimeType, Term } from "../../../contract/term";
import type { Caveat } from "../../../convert/program-writer";
import { keyTypesOf, mayBe } from "../../../convert/types";
import type { TemplatePart } from "../syntax/cascades";
import type { Code, SmalltalkWriter } from "./code";

export const CAVEATS: Readonly<Record<Caveat, string>> = {
  "assumed-vector": "this is taken to be an array: a string would give characters, and a dictionary only its values",
  order: "a `Dictionary` or `Set` keeps no order, so the items that come from one may be in another",
  equality: "in Smalltalk a symbol equals the string with its text, and a tuple the vector with its items",
};

export const NIL_IN_SET = "a Dolphin `Set` leaves out `nil`";

/** Code for no chosen dialect may run in Dolphin too. */
export const mayBeDolphin = ({ options }: SmalltalkWriter): boolean => options.smalltalk !== "pharo";

export function warnForDolphin(term: Term, message: string, writer: SmalltalkWriter): void {
  if (mayBeDolphin(writer)) writer.warn(term, message);
}

/** The code of a key to look for, with a warning if Smalltalk may find it where Litera would miss it. */
export function checkedKey(dictionary: Term, key: Term, writer: SmalltalkWriter): Code {
  const hasSymbols = keyTypesOf(dictionary).has("symbol");
  if (!writer.options.keys && mayBe(key, hasSymbols ? "string" : "symbol")) writer.warnOf("equality", key);
  return writer.code(writer.key(key));
}

/** How a stream is to write a value of this type, with a warning at `term` if the text may differ from Litera's. */
export function checkedPartKind(
  type: RuntimeType | undefined,
  term: Term,
  writer: SmalltalkWriter,
): TemplatePart<unknown>["kind"] {
  if (type === "string" || type === "symbol") return "string";
  if (type === "integer" || type === "boolean") return "number";
  const locale = mayBeDolphin(writer) ? ", and Dolphin displays numbers by the user's locale" : "";
  const cut = writer.options.smalltalk ? "" : "; with no dialect chosen, a long string is cut short";
  writer.warn(term, `Smalltalk writes \`null\`, collections and some floats in its own way${locale}${cut}`);
  return type === "number" || type === "float" ? "number" : "any";
}

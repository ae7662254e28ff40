// Writes null, booleans, numbers and texts in Julia, and says which of them Julia takes for one key.
import type { Scalar } from "../../../contract/term";
import { type KeyRules, numberIdentity } from "../../../convert/keys";
import type { TermWriter } from "../../../convert/term-writer";
import { toBytes } from "../syntax/bytes";
import { floatText } from "../values/floats";
import { NULL_TEXT, textLiteral } from "../values/spelling";
import { charText } from "../values/text";
import { FLOAT64 } from "../values/type";
import { atom, type Code, LEVEL } from "./code";
import { isPlainName } from "./names";

const INT64 = 2n ** 63n;
const LEAST_NORMAL = 2 ** -1022;

/** Julia compares keys with `isequal`: `true` is 1, and `-0.0` is not 0. A range equals the vector of its items. */
export const KEYS: KeyRules = {
  scalar: (key) => {
    if (key.kind === "boolean") return key.value ? "1" : "0";
    if (key.kind === "integer" || key.kind === "float") {
      return Object.is(key.value, -0) ? "-0.0" : numberIdentity(key.value);
    }
    return key.kind === "null" ? key.kind : `${key.kind} ${key.value}`;
  },
  forms: { range: "vector" },
};

const number = (doc: string, type: string | undefined): Code => ({
  doc,
  type,
  level: doc.startsWith("-") ? LEVEL.unary : LEVEL.atom,
});

export function scalarCode(term: Scalar, writer: TermWriter): Code {
  switch (term.kind) {
    case "null":
      return atom(NULL_TEXT, "Nothing");
    case "boolean":
      return atom(String(term.value), "Bool");
    case "integer":
      // A longer literal is an Int128 or a BigInt, to which a vector would convert its other items.
      return number(writer.integerText(term), term.value >= -INT64 && term.value < INT64 ? "Int" : undefined);
    case "float": {
      const keepsSpelling = writer.checkFloat(term) && Math.abs(term.value) >= LEAST_NORMAL;
      return number((keepsSpelling && term.spelling) || floatText(term.value, FLOAT64), "Float64");
    }
    case "string":
      return atom(textLiteral(term.value), "String");
    case "character":
      return atom(charText(toBytes(term.value)), "Char");
    case "symbol": {
      const { value } = term;
      if (value.includes("\0")) return atom(writer.refuse(term, "a Julia symbol cannot hold the character NUL"));
      return atom(isPlainName(value) ? `:${value}` : `Symbol(${textLiteral(value)})`, "Symbol");
    }
  }
}

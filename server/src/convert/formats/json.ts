// Writes a value as JSON, laid out as `JSON.stringify` does, but with its numbers exact.
import type { Scalar, TermOrigin } from "../../contract/term";
import type { Budget } from "../../core/budget";
import type { Datum } from "../../core/datum";
import { described } from "../term-writer";
import { type Data, readData, scalarText, Unwritable } from "./data";
import { type Nested, nestedText, type Put } from "./nested";

type Spacing = Readonly<Record<"indent" | "comma" | "colon", string>>;

/** With no line break at its end. `indent` is one level; with none, there are no spaces. Throws as `readData` does. */
export const jsonText = (value: Datum, budget: Budget, indent = "", origin?: TermOrigin): string =>
  jsonOf(readData(value, "JSON", budget, origin), budget, indent);

export const jsonOf = (data: Data, budget: Budget, indent = ""): string =>
  nestedText(budget, (put) => write(data, indent && "\n", { indent, comma: ",", colon: indent ? ": " : ":" }, put));

/** An item on each line, as a conversion to JSON Lines has it. What is not a sequence is one record. */
export function jsonLinesText(value: Datum, budget: Budget, origin?: TermOrigin): string {
  const data = readData(value, "JSON", budget, origin);
  return nestedText(budget, function* (put) {
    for (const record of data.kind === "array" ? data.items : [data]) {
      yield* write(record, "", { indent: "", comma: ", ", colon: ": " }, put);
      put("\n");
    }
  });
}

/** A number that is written too large for a float, such as `1e999`, is still JSON. */
export const isJson = (scalar: Scalar): boolean =>
  scalar.kind !== "float" || scalar.spelling !== undefined || Number.isFinite(scalar.value);

function jsonScalar(scalar: Scalar): string {
  if (!isJson(scalar)) throw new Unwritable(`JSON cannot hold ${described(scalar)}`, scalar.origin);
  return scalarText(scalar);
}

/** `margin` starts a new line at the depth of `data`. */
function* write(data: Data, margin: string, spacing: Spacing, put: Put): Nested {
  const { indent, comma, colon } = spacing;
  const inner = margin + indent;
  if (data.kind === "array") {
    for (const [index, item] of data.items.entries()) {
      put(`${index === 0 ? "[" : comma}${inner}`);
      yield write(item, inner, spacing, put);
    }
    put(data.items.length === 0 ? "[]" : `${margin}]`);
  } else if (data.kind === "object") {
    for (const [index, { name, key, value }] of data.members.entries()) {
      put(`${index === 0 ? "{" : comma}${inner}`);
      put(key.kind === "float" ? `"${jsonScalar(key)}"` : JSON.stringify(name));
      put(colon);
      yield write(value, inner, spacing, put);
    }
    put(data.members.length === 0 ? "{}" : `${margin}}`);
  } else {
    put(jsonScalar(data));
  }
}

// A value as plain JSON data: what `JSON.parse` makes of the text that `litera eval --to json` prints.
import type { TermOrigin } from "../contract/term";
import { type Data, readData, Unwritable } from "../convert/formats/data";
import { jsonOf } from "../convert/formats/json";
import { described } from "../convert/term-writer";
import type { Datum } from "../core/datum";
import { outputBudget, written } from "../features/convert/formats";
import type { LocatedDiagnostic } from "../features/convert/value";
import type { LiteraError } from "./error";
import type { JsonData } from "./types";

/** Throws `errorOf` the first part that JSON cannot hold, or that parsing would change. */
export function toJsonData(
  value: Datum,
  origin: TermOrigin,
  errorOf: (diagnostic: LocatedDiagnostic) => LiteraError,
): JsonData {
  const budget = outputBudget();
  const { text, diagnostics } = written(() => jsonOf(checked(readData(value, "JSON", budget, origin)), budget), origin);
  if (text === undefined) throw errorOf(diagnostics[0] as LocatedDiagnostic);
  return JSON.parse(text) as JsonData;
}

/** `JSON.parse` takes every number as a double. */
function checked(root: Data): Data {
  const pending = [root];
  for (let data = pending.pop(); data; data = pending.pop()) {
    if (data.kind === "array") for (const item of data.items.toReversed()) pending.push(item);
    else if (data.kind === "object") for (const { value } of data.members.toReversed()) pending.push(value);
    else if (data.kind === "integer" && !Number.isSafeInteger(Number(data.value))) {
      throw new Unwritable(`${described(data)} is too large to be exact as a JavaScript number`, data.origin);
    } else if (data.kind === "float" && !Number.isFinite(data.value)) {
      throw new Unwritable(`JSON cannot hold ${described(data)}`, data.origin);
    }
  }
  return root;
}

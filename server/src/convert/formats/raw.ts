// Writes a string as its own text.
import type { TermOrigin } from "../../contract/term";
import type { Budget } from "../../core/budget";
import type { Datum } from "../../core/datum";
import { brief } from "../../core/layout";
import { Unwritable } from "./data";

/** Throws as `readData` does. */
export function rawText(value: Datum, budget: Budget, origin?: TermOrigin): string {
  const shape = value.shape();
  if (shape.kind !== "string") {
    const reason = `only a string can be written as raw text, not \`${brief(value.layout(), 40)}\`, of type ${value.type()}`;
    throw new Unwritable(reason, origin);
  }
  budget.allocate(shape.value.length);
  if (/\p{Cs}/u.test(shape.value)) throw new Unwritable("UTF-8 cannot hold a string with a lone surrogate", origin);
  return shape.value;
}

// Tells how large values are before any of them is built, so that one too large is refused at once.
import { grouped } from "../../core/budget";
import type { Datum } from "../../core/datum";
import type { Result } from "../../core/result";

/** The server answers nothing else while it writes a copy, and this many take it a few seconds. */
const MAX_COPIED = 300_000;

/** How many keys and values are written in those of the results that are not built. */
export function writtenPartsOf(values: readonly { readonly result: Result<Datum> }[]): number {
  return values.reduce((sum, { result }) => sum + ("value" in result ? (result.value.writtenParts ?? 0) : 0), 0);
}

/** Why the results are not copied to the clipboard, if they are not. */
export function excessForCopy(values: readonly { readonly result: Result<Datum> }[]): string | undefined {
  if (writtenPartsOf(values) <= MAX_COPIED) return undefined;
  return `this has more than ${grouped(MAX_COPIED)} keys and values, which is too many to copy: use \`litera convert\``;
}

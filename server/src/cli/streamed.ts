// The short cut that `eval` and `convert` take to JSON.
import type { Language } from "../contract/language";
import type { Datum } from "../core/datum";
import { convertOptions } from "./conversion";
import type { Options } from "./options";
import type { Output } from "./printers";
import type { Source } from "./sources";

/** The pieces of a value's text, or by default of the source's own. Undefined if the writers must make that text. */
export async function streamed(
  { document }: Source,
  { target, indent }: Pick<Output, "target" | "indent">,
  options: Options,
  value?: Datum,
): Promise<Iterable<string> | undefined> {
  const isJson = typeof target === "object" ? isWrittenAsJson(target) : target === "json";
  if (!target || !isJson || document.language.hasRecords) return undefined;
  const { lineWidth } = convertOptions(options, typeof target === "string" ? { id: target } : target);
  const style = indent === undefined ? { lineWidth: lineWidth ?? document.settings.format.lineWidth } : { indent };
  const { streamedDocument, streamedValue } = await import("../features/convert/streamed");
  return value ? streamedValue(value, style) : streamedDocument(document, style);
}

/** Whether a value with no comments is written for a language just as for JSON. */
const isWrittenAsJson = ({ isData, hasRecords }: Language): boolean => isData === true && !hasRecords;

// The short cut that `eval` and `convert` take to JSON, JSON Lines and YAML.
import type { Datum } from "../core/datum";
import type { DataStyle } from "../features/convert/streamed";
import type { Output } from "./printers";
import type { Source } from "./sources";

/** What a command writes. With `splitsItems`, each record of JSON Lines, or each item of an array, stands by itself. */
export interface Streaming extends Pick<Output, "target" | "indent"> {
  readonly lineWidth: number | undefined;
  readonly splitsItems: boolean;
}

/** The pieces of a value's text, or by default of the source's own. Undefined if the writers must make that text. */
export async function streamed(
  { document }: Source,
  streaming: Streaming,
  value?: Datum,
): Promise<Iterable<string> | undefined> {
  const style = styleOf(streaming, document.settings.format.lineWidth);
  if (!style) return undefined;
  const { streamedDocument, streamedValue } = await import("../features/convert/streamed");
  return value ? streamedValue(value, style) : streamedDocument(document, style, streaming.splitsItems);
}

function styleOf({ target, indent, lineWidth, splitsItems }: Streaming, usualWidth: number): DataStyle | undefined {
  if (target === "yaml") return target;
  if (target === "json") return { indent: indent ?? "" };
  // A value with no comments is written for every kind of JSON in the same way.
  if (typeof target !== "object" || !target.isData) return undefined;
  return { lineWidth: splitsItems || target.hasRecords ? Infinity : (lineWidth ?? usualWidth) };
}

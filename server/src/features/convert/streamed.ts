// Writes JSON a piece at a time, where a document or a value is plain enough to need no terms.
import type * as Prettier from "prettier";
import * as standalone from "prettier/standalone";
import { compactJson } from "../../convert/formats/compact-json";
import { type JsonLayout, laidOutJson } from "../../convert/formats/json-layout";
import type { Datum } from "../../core/datum";
import { finish } from "../../core/work";
import { escapeControls } from "../../text/controls";
import type { OpenDocument } from "../../workspace/open-document";

/** The standalone build has it too, though its types leave it out. */
const { getStringWidth } = (standalone as unknown as typeof Prettier).util;

/** As the writer of JSON lays it out, to fit a line; or as `JSON.stringify` does with an indent. */
export type JsonStyle = { readonly lineWidth: number } | { readonly indent: string };

function layoutFor(style: JsonStyle): JsonLayout {
  const { indent = "  ", lineWidth = 0 }: { indent?: string; lineWidth?: number } = style;
  const respell = (quoted: string): { text: string; width: number } => {
    const text = quoted.includes("\\") ? JSON.stringify(JSON.parse(quoted)) : quoted;
    return { text: escapeControls(text), width: lineWidth && getStringWidth(text) };
  };
  return { indent, indentWidth: indent.length, lineBreak: "\n", lineWidth, respell };
}

/** Undefined unless the document is plain JSON. */
export function streamedDocument({ analysis, text }: OpenDocument, style: JsonStyle): Iterable<string> | undefined {
  const isPlain = analysis.wholeFile && finish(analysis.wholeFile.isPlainJson());
  return isPlain ? laidOutJson(text.toString(), layoutFor(style)) : undefined;
}

/** Undefined unless the value is ordinary data. */
export function streamedValue(value: Datum, style: JsonStyle): Iterable<string> | undefined {
  const compact = compactJson(value);
  return compact === undefined ? undefined : laidOutJson(compact, layoutFor(style));
}

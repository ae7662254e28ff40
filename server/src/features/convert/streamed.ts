// Writes JSON or YAML a piece at a time, where a document or a value is plain enough to need no terms.
import type * as Prettier from "prettier";
import * as standalone from "prettier/standalone";
import { compactJson } from "../../convert/formats/compact-json";
import { type JsonLayout, laidOutJson } from "../../convert/formats/json-layout";
import { yamlOfJson } from "../../convert/formats/yaml-of-json";
import type { Datum } from "../../core/datum";
import { finish } from "../../core/work";
import { escapeControls } from "../../text/controls";
import type { OpenDocument } from "../../workspace/open-document";

/** The standalone build has it too, though its types leave it out. */
const { getStringWidth } = (standalone as unknown as typeof Prettier).util;

/** As the writer of JSON lays it out, to fit a line; or as `JSON.stringify` does with an indent. */
type JsonStyle = { readonly lineWidth: number } | { readonly indent: string };
export type DataStyle = JsonStyle | "yaml";

function layoutFor(style: JsonStyle): JsonLayout {
  const { indent = "  ", lineWidth = 0 }: { indent?: string; lineWidth?: number } = style;
  const respell = (quoted: string): { text: string; width: number } => {
    const text = quoted.includes("\\") ? JSON.stringify(JSON.parse(quoted)) : quoted;
    return { text: escapeControls(text), width: lineWidth && getStringWidth(text) };
  };
  return { indent, indentWidth: indent.length, lineBreak: "\n", lineWidth, respell };
}

const piecesOf = (json: string, style: DataStyle, splitsItems = false): Iterable<string> =>
  style === "yaml" ? yamlOfJson(json, splitsItems) : laidOutJson(json, { ...layoutFor(style), splitsItems });

/**
 * Undefined unless the document is plain JSON. JSON Lines count as an array. With `splitsItems`, each item of an array
 * is written by itself.
 */
export function streamedDocument(
  { analysis, language, text }: OpenDocument,
  style: DataStyle,
  splitsItems = false,
): Iterable<string> | undefined {
  if (!analysis.wholeFile || !finish(analysis.wholeFile.isPlainJson())) return undefined;
  const source = text.toString();
  const json = language.hasRecords ? `[${source.trimEnd().replaceAll("\n", ",")}]` : source;
  const isSplit = splitsItems && /^\s*\[/.test(json);
  return isSplit && /^\s*\[\s*\]/.test(json) ? [] : piecesOf(json, style, isSplit);
}

/** Undefined unless the value is ordinary data. */
export function streamedValue(value: Datum, style: DataStyle): Iterable<string> | undefined {
  const compact = compactJson(value);
  return compact === undefined ? undefined : piecesOf(compact, style);
}

// Formats a whole document.
import type { Diagnostic } from "../contract/diagnostic";
import type { Style } from "../contract/editing";
import { usualIndent, widthOf } from "../contract/indentation";
import { laidOutJson, wholeText } from "../convert/formats/json-layout";
import { finish } from "../core/work";
import type { SourceText } from "../text/source-text";
import { applyEdits } from "./fix-all";
import type { OpenDocument } from "../workspace/open-document";

/**
 * A document's formatted text, or the syntax error or limit that stands in the way. Undefined if its language has no
 * formatter. By default the width and spacing are those of the settings, and the indentation the document's own.
 */
export async function format(
  { analysis, language, text, settings }: OpenDocument,
  style: Partial<Style> = {},
): Promise<{ text: string } | { error: Diagnostic } | undefined> {
  const chosen = { ...settings.format, ...style, lineWidth: style.lineWidth ?? settings.format.lineWidth };
  const isPlain = !language.hasRecords && analysis.wholeFile && finish(analysis.wholeFile.isPlainJson());
  if (isPlain) return formattedJson(text, chosen);
  const formatter = await analysis.editing?.loadFormatter();
  if (!formatter) {
    const error = finish(analysis.diagnostics()).find(({ code }) => code === "limit");
    return error && { error };
  }
  const outcome = finish(formatter(chosen, { start: 0, end: text.length }));
  return "edits" in outcome ? { text: applyEdits(text.toString(), outcome.edits) } : outcome;
}

/** Plain JSON needs no tokens and no edits. */
function formattedJson(text: SourceText, style: Style): { text: string } | { error: Diagnostic } {
  const source = text.toString();
  const indent = style.indent ?? usualIndent(/[\n\r]([ \t]+)\S/.exec(source.trimStart())?.[1]);
  const layout = {
    ...style,
    indent,
    indentWidth: widthOf(indent, style),
    lineBreak: text.lineBreak,
    keepsBreaks: true,
  };
  const formatted = wholeText(laidOutJson(source, layout));
  if (formatted !== undefined) return { text: formatted };
  return { error: { code: "limit", span: { start: 0, end: 0 }, message: "the result would be too large to hold" } };
}

// Formats a whole document.
import type { Diagnostic } from "../contract/diagnostic";
import type { Style } from "../contract/editing";
import { finish } from "../core/work";
import { applyEdits } from "./fix-all";
import type { OpenDocument } from "../workspace/open-document";

/**
 * A document's formatted text, or the syntax error or limit that stands in the way. Undefined if its language has no
 * formatter. By default the width and spacing are those of the settings, and the indentation the document's own.
 */
export async function format(
  { analysis, text, settings }: OpenDocument,
  style: Partial<Style> = {},
): Promise<{ text: string } | { error: Diagnostic } | undefined> {
  const formatter = await analysis.editing?.loadFormatter();
  if (!formatter) {
    const error = finish(analysis.diagnostics()).find(({ code }) => code === "limit");
    return error && { error };
  }
  const lineWidth = style.lineWidth ?? settings.format.lineWidth;
  const outcome = finish(formatter({ ...settings.format, ...style, lineWidth }, { start: 0, end: text.length }));
  return "edits" in outcome ? { text: applyEdits(text.toString(), outcome.edits) } : outcome;
}

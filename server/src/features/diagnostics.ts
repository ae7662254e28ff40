// A document's diagnostics as the user wants them: with their severities, and without the silenced ones.
import { CODES, type Diagnostic, type Severity } from "../contract/diagnostic";
import { refusalOf } from "../contract/limits";
import { grouped } from "../core/budget";
import { overlaps, type Span } from "../core/span";
import type { Work } from "../core/work";
import type { OpenDocument } from "../workspace/open-document";
import { schemaDiagnostics } from "./schema/diagnostics";

export type Reported = Diagnostic & { readonly severity: Severity };

const DIRECTIVE = "litera-ignore";
const CODES_AFTER_DIRECTIVE = /litera-ignore:?((?:[ \t,]+[a-z-]+)+)/;
/** A directive ends its line, so a long line need not be read whole. */
const TAIL = 400;

/** The document's diagnostics in source order, with the user's severities and without the silenced ones. */
export function* diagnostics(document: OpenDocument, within?: Span): Work<Reported[]> {
  const silenced = new Map<number, string[]>();
  const reported: Reported[] = [];
  const own = yield* document.analysis.diagnostics();
  for (const diagnostic of [...encodingWarnings(document), ...own, ...(yield* schemaDiagnostics(document))]) {
    const { code, span } = diagnostic;
    const severity = document.settings.diagnostics[code] ?? diagnostic.severity ?? CODES[code];
    if (severity === "off" || (within && !overlaps(span, within))) continue;
    const { line } = document.text.positionAt(span.start);
    const codes = silenced.get(line) ?? [...directive(document, line, false), ...directive(document, line - 1, true)];
    silenced.set(line, codes);
    if (codes.includes(code)) continue;
    reported.push({ ...diagnostic, severity });
    if (reported.length % 1024 === 0) yield;
  }
  return reported.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
}

export function encodingWarnings({ strayByte: start, text }: OpenDocument): Reported[] {
  // A binary file is refused as such.
  if (start === undefined || refusalOf(text)) return [];
  const span = { start, end: start + 1 };
  const message = `this file is UTF-8 but for some bytes, which are read as Windows-1252: the first as \`${text.of(span)}\``;
  return [{ code: "encoding", severity: CODES.encoding, span, message }];
}

/**
 * The codes that a `litera-ignore` comment on a line names. With `alone`, only a comment that has its line to itself
 * counts.
 */
function directive({ text, analysis }: OpenDocument, line: number, alone: boolean): string[] {
  if (line < 0) return [];
  const { start, end } = text.lineSpan(line);
  const tail = { start: Math.max(start, end - TAIL), end };
  if (!text.of(tail).includes(DIRECTIVE)) return [];
  return analysis
    .commentsIn(tail)
    .filter((comment) => !alone || (tail.start === start && text.slice(start, comment.span.start).trim() === ""))
    .flatMap((comment) => CODES_AFTER_DIRECTIVE.exec(comment.text)?.[1]?.split(/[ \t,]+/) ?? []);
}

/** An editor shows no more than this for a file, and slows down on more. */
export const MAX_SHOWN = 1000;
const BY_SEVERITY: readonly Severity[] = ["error", "warning", "info", "hint"];

/** The most severe diagnostics, and a last one that says how many were left out. */
export function capped(all: readonly Reported[]): readonly Reported[] {
  if (all.length <= MAX_SHOWN) return all;
  const ranked = BY_SEVERITY.flatMap((severity) => all.filter((found) => found.severity === severity));
  const shown = ranked.slice(0, MAX_SHOWN - 1);
  const message = `${grouped(all.length - shown.length)} more diagnostics are not shown; \`litera check\` lists them all`;
  return [...shown, { code: "limit", severity: "info", span: (ranked[shown.length] as Reported).span, message }];
}

// Makes diagnostics and their fixes, moves them, and tells the causes among syntax errors from their consequences.
import { type Code, type Diagnostic, type Fix, mapSpans } from "../../../contract/diagnostic";
import { grouped, MAX_DEPTH } from "../../../core/budget";
import { encloses, overlaps, type Span, spanOf } from "../../../core/span";
import { type Mode, MODE_NAMES } from "./mode";
import type { InvalidNode, Node, RankedDiagnostic } from "./nodes";

export function diagnostic(code: Code, span: Span, message: string, ...fixes: Fix[]): RankedDiagnostic {
  return { code, span: spanOf(span), message, ...(fixes.length > 0 && { fixes }) };
}

export const syntaxError = (span: Span, message: string, ...fixes: Fix[]): RankedDiagnostic =>
  diagnostic("syntax", span, message, ...fixes);

export const tooDeep = (start: number): RankedDiagnostic =>
  diagnostic("limit", { start, end: start + 1 }, `this nests deeper than the limit of ${grouped(MAX_DEPTH)} levels`);

export const replacing = (title: string, span: Span, text: string): Fix => ({
  title,
  edits: [{ span: spanOf(span), text }],
});

export const inserting = (text: string, at: number): Fix =>
  replacing(`Insert \`${text.trim()}\``, { start: at, end: at }, text);

export const missingComma = (span: Span, at: number): RankedDiagnostic => ({
  ...syntaxError(span, "missing `,` between entries", inserting(",", at)),
  isMissingComma: true,
});

export const removing = (text: string, span: Span): Fix => replacing(`Remove \`${text}\``, span, "");

/** The diagnostic with `by` added to each of its offsets, which `place` then maps. */
export function moved<T extends RankedDiagnostic>(found: T, by: number, place?: (offset: number) => number): T {
  if (by === 0 && !place) return found;
  const at = ({ start, end }: Span): Span =>
    place ? { start: place(start + by), end: place(end + by) } : { start: start + by, end: end + by };
  return { ...mapSpans(found, at), ...(found.covers && { covers: at(found.covers) }) };
}

/** For the JSON modes. */
export const noSuchSyntax = (node: Node, mode: Mode): RankedDiagnostic =>
  syntaxError(
    node,
    `${MODE_NAMES[mode]} has no such syntax: a value is an object, array, string, number, \`true\`, \`false\` or \`null\``,
  );

export function invalid(
  { start, end }: Span,
  found: RankedDiagnostic | undefined,
  parts: readonly Node[],
): InvalidNode {
  return { kind: "invalid", start, end, diagnostic: found && moved(found, -start), parts };
}

/** How surely an error is a cause and not a consequence. An error hides those of a lower rank in the span it covers. */
export const RANK = { gap: 1, bracket: 2, token: 3 } as const;

/** Each cause is compared with every other diagnostic, so only this many are. */
const MAX_CAUSES = 64;

/** Whether a diagnostic leaves its statement without a value. */
export const breaksStatement = ({ code }: Diagnostic): boolean =>
  code === "syntax" || code === "mixed-entries" || code === "limit";

const isDuplicate = ({ code }: Diagnostic): boolean => code === "duplicate-key" || code === "duplicate-element";

/** Drops those of a statement's diagnostics that follow from another, so that one mistake gives one message. */
export function causesAmong(diagnostics: readonly RankedDiagnostic[]): readonly RankedDiagnostic[] {
  const limit = diagnostics.find(({ code }) => code === "limit");
  if (limit) return [limit];
  // An unclosed string may have swallowed any bracket of its statement.
  const tokens = diagnostics.some(({ rank }) => rank === RANK.token);
  const kept = diagnostics.filter(({ rank }) => !(tokens && rank === RANK.bracket));
  const causes = diagnostics.filter(({ covers }) => covers).slice(0, MAX_CAUSES);
  const follows = (found: RankedDiagnostic, { covers, rank }: RankedDiagnostic): boolean => {
    if (!covers || (found.rank ?? 0) >= RANK.bracket || isDuplicate(found)) return false;
    return rank ? rank > (found.rank ?? 0) && overlaps(covers, found.span) : encloses(covers, found.span);
  };
  // Of two that cover each other, the ranked one stays. Without either, the statement would pass as sound.
  const hides = (cause: RankedDiagnostic, found: RankedDiagnostic): boolean =>
    cause !== found && follows(found, cause) && !(found.rank && follows(cause, found));
  return kept.filter((found) => !causes.some((cause) => hides(cause, found)));
}

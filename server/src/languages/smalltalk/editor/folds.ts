// The brackets and comments that can be folded, and which folds to keep when there are too many.
import type { Capped, Fold } from "../../../contract/structure";
import { Scanner } from "../syntax/scanner";

export interface NestedFold extends Fold {
  /** How many brackets are open around it. */
  readonly depth: number;
}

/** Sections and methods lie outside every bracket. */
export const [SECTION_DEPTH, METHOD_DEPTH] = [-2, -1];

/** The brackets and comments of a unit that span lines. */
export function foldsWithin(text: string): NestedFold[] {
  const folds: NestedFold[] = [];
  const lineBreak = /[\r\n]/g;
  /** Where the last line break before the scanner stands, and the first one after that. */
  let [last, next] = [-1, lineBreak.exec(text)?.index ?? Infinity];
  for (const scanner = new Scanner(text); scanner.next();) {
    const start =
      scanner.kind === "comment" ? scanner.start : scanner.kind === "close" ? scanner.closed?.start : undefined;
    if (start === undefined) continue;
    while (next < scanner.end) [last, next] = [next, lineBreak.exec(text)?.index ?? Infinity];
    const kind = scanner.kind === "comment" ? "comment" : "brackets";
    if (last > start) folds.push({ span: { start, end: scanner.end }, kind, depth: scanner.open.length });
  }
  return folds;
}

/** At most `limit` folds, in source order. The most deeply nested are left out first. */
export function outermostFolds(folds: readonly NestedFold[], limit: number): Capped<Fold> {
  const capped = folds.length > limit;
  const kept = capped ? folds.toSorted((a, b) => a.depth - b.depth).slice(0, limit) : folds;
  const items = kept.toSorted((a, b) => a.span.start - b.span.start).map(({ span, kind }) => ({ span, kind }));
  return { items, capped };
}

// Applies edits to a text, and tells where its offsets then lie.
import type { Edit } from "../../contract/diagnostic";
import { lastStartingBy, type Span } from "../../core/span";

export const inOrder = (edits: readonly Edit[]): Edit[] =>
  edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let at = 0;
  for (const edit of inOrder(edits)) {
    result += text.slice(at, edit.span.start) + edit.text;
    at = edit.span.end;
  }
  return result + text.slice(at);
}

/** The least span that encloses all the edits. */
export function extentOf(edits: readonly Edit[]): Span {
  let [start, end] = [Infinity, -Infinity];
  for (const { span } of edits) [start, end] = [Math.min(start, span.start), Math.max(end, span.end)];
  return { start, end };
}

/** Where an offset lies after edits: before and after whatever they insert just there. No edit may straddle it. */
export function movesOf(edits: readonly Edit[]): (offset: number) => Span {
  const spans: Span[] = [];
  const shifts = [0];
  for (const { span, text } of inOrder(edits)) {
    spans.push(span);
    shifts.push((shifts.at(-1) as number) + text.length - (span.end - span.start));
  }
  const countBy = (side: keyof Span, offset: number): number =>
    lastStartingBy(spans.length, (index) => (spans[index] as Span)[side], offset) + 1;
  return (offset) => ({
    start: offset + (shifts[countBy("start", offset - 1)] as number),
    end: offset + (shifts[countBy("end", offset)] as number),
  });
}

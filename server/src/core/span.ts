// Spans of text, locations in files, and the relations between them.

/** A stretch of a document, in UTF-16 units from its start. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span in any file. */
export interface Location {
  readonly uri: string;
  readonly span: Span;
  /** The text that `span` counts in, if the file is not the document at hand and its text is still held. */
  readonly text?: string;
}

/** The two offsets alone, so that keeping a span does not keep the syntax node that it came from. */
export const spanOf = ({ start, end }: Span): Span => ({ start, end });
export const between = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });
export const shifted = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

export const contains = (span: Span, offset: number): boolean => span.start <= offset && offset < span.end;
/** As `contains`, but a cursor just after the span counts too. */
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;
export const encloses = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;
/** Spans that only meet at an end count too, so an empty span at a cursor overlaps its neighbours. */
export const overlaps = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

/** The index of the last of `count` ascending starts that is at or before `offset`, or -1. */
export function lastStartingBy(count: number, startOf: (index: number) => number, offset: number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (startOf(middle) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

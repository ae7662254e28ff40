// A document's text: applies edits, and converts between offsets and positions of line and character.
import { lastStartingBy, type Span } from "../core/span";

/** As in LSP: from zero, in UTF-16 units. LF, CRLF and a lone CR each end a line. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** `removed` units at `start` were replaced by `inserted` units. */
export interface Change {
  readonly start: number;
  readonly removed: number;
  readonly inserted: number;
}

/** A stretch of the text. None ends between the CR and the LF of one line break. */
interface Segment {
  readonly text: string;
  /** The offset in `text` just after each line break. */
  readonly breaks: Uint16Array;
  /** The offset and the line at which the segment starts in the whole text. */
  start: number;
  line: number;
}

/** A segment may grow to twice this before it is split. Its offsets must still fit in 16 bits. */
const SEGMENT_LENGTH = 16_384;
const LF = 10;
const CR = 13;
const NO_LINE = { start: 0, end: 0, line: 0 };
/** Where `segmentOf` gathers line breaks before it knows their number. It holds nothing between calls. */
const scratch = new Uint16Array(2 * SEGMENT_LENGTH + 1);

function segmentOf(text: string): Segment {
  let count = 0;
  if (text.includes("\r")) {
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) scratch[count++] = at + 1;
    }
  } else {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) scratch[count++] = at + 1;
  }
  return { text, breaks: scratch.slice(0, count), start: 0, line: 0 };
}

/** As `lastStartingBy`. An outline asks for tens of thousands of positions, and this takes half the time. */
function lastBreakBy(breaks: Uint16Array, offset: number): number {
  let low = 0;
  for (let high = breaks.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((breaks[middle] as number) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function segmentsOf(text: string): Segment[] {
  const segments: Segment[] = [];
  let start = 0;
  do {
    let end = text.length - start <= 2 * SEGMENT_LENGTH ? text.length : start + SEGMENT_LENGTH;
    if (text.charCodeAt(end - 1) === CR && text.charCodeAt(end) === LF) end++;
    segments.push(segmentOf(text.slice(start, end)));
    start = end;
  } while (start < text.length);
  return segments;
}

let lastRead: WeakRef<SourceText> | undefined;

/** A document's text, kept in segments so that an edit neither copies nor re-indexes the whole. */
export class SourceText {
  #segments: Segment[];
  #whole: string | undefined;
  /** The line looked up last, cut off at its segment's end. Long lists of ranges ask for each line many times. */
  #recent = NO_LINE;
  #recentSegment: Segment | undefined;
  length = 0;
  /** It differs after each edit. */
  version = 0;

  constructor(text: string) {
    this.#segments = segmentsOf(text);
    this.#whole = text;
    this.#renumber(0);
  }

  /** A text that will not be edited. Many places in one other file are asked for in a row, so the last is kept. */
  static of(text: string): SourceText {
    const known = lastRead?.deref();
    const found = known?.toString() === text ? known : new SourceText(text);
    lastRead = new WeakRef(found);
    return found;
  }

  /** The whole text. After an edit this copies it, so keep it off the path of a keystroke in a large file. */
  toString(): string {
    return (this.#whole ??= this.#segments.map((segment) => segment.text).join(""));
  }

  slice(start: number, end: number): string {
    if (this.#whole !== undefined) return this.#whole.slice(Math.max(0, start), Math.max(0, end));
    let text = "";
    for (let index = this.#indexAt(start); index < this.#segments.length; index++) {
      const segment = this.#segment(index);
      if (segment.start >= end) break;
      text += segment.text.slice(Math.max(0, start - segment.start), end - segment.start);
    }
    return text;
  }

  readonly of = (span: Span): string => this.slice(span.start, span.end);

  /** The stretch of text that holds `offset`, for readers that go through it unit by unit. */
  windowAt(offset: number): { readonly text: string; readonly start: number } {
    return this.#segment(this.#indexAt(offset));
  }

  /** The one shortest edit that would give it another text. */
  leastEditTo(text: string): { span: Span; text: string } {
    const { start, removed, inserted } = leastChange(this.toString(), text);
    return { span: { start, end: start + removed }, text: text.slice(start, start + inserted) };
  }

  replace({ start, end }: Span, text: string): Change {
    // The segments of the units on both sides are rebuilt too, as the edit may join a CR to an LF.
    const first = this.#indexAt(start - 1);
    const last = this.#indexAt(end);
    const [head, tail] = [this.#segment(first), this.#segment(last)];
    const joined = head.text.slice(0, start - head.start) + text + tail.text.slice(end - tail.start);
    this.#segments = this.#segments.slice(0, first).concat(segmentsOf(joined), this.#segments.slice(last + 1));
    this.#whole = undefined;
    this.#recent = NO_LINE;
    this.#recentSegment = undefined;
    this.version++;
    this.#renumber(first);
    return { start, removed: end - start, inserted: text.length };
  }

  positionAt(offset: number): Position {
    const at = Math.max(0, Math.min(offset, this.length));
    const recent = this.#recent;
    if (recent.start <= at && at < recent.end) return { line: recent.line, character: at - recent.start };

    const { text, breaks, start, line } = this.#segmentAt(at);
    const index = lastBreakBy(breaks, at - start);
    const lineStart = index < 0 ? this.#lineStart(line) : start + (breaks[index] as number);
    this.#recent = { start: lineStart, end: start + (breaks[index + 1] ?? text.length), line: line + index + 1 };
    return { line: line + index + 1, character: at - lineStart };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    const { start, end } = this.lineSpan(line);
    return Math.min(start + Math.max(0, character), end);
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  spanOf(range: Range): Span {
    const [a, b] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return { start: Math.min(a, b), end: Math.max(a, b) };
  }

  get lineCount(): number {
    const { line, breaks } = this.#segment(this.#segments.length - 1);
    return line + breaks.length + 1;
  }

  /** A line without its line break. */
  lineSpan(line: number): Span {
    const start = this.#lineStart(line);
    if (line + 1 >= this.lineCount) return { start, end: this.length };
    const next = this.#lineStart(line + 1);
    return { start, end: next - (this.slice(next - 2, next) === "\r\n" ? 2 : 1) };
  }

  /** The line break that the text uses first. */
  get lineBreak(): string {
    const { end } = this.lineSpan(0);
    return this.slice(end, this.#lineStart(1)) || "\n";
  }

  #lineStart(line: number): number {
    if (line <= 0) return 0;
    const segment = this.#segment(
      lastStartingBy(this.#segments.length, (index) => this.#segment(index).line, line - 1),
    );
    const offset = segment.breaks[line - 1 - segment.line];
    return offset === undefined ? this.length : segment.start + offset;
  }

  #segment(index: number): Segment {
    return this.#segments[index] as Segment;
  }

  #segmentAt(offset: number): Segment {
    const recent = this.#recentSegment;
    if (recent && recent.start <= offset && offset < recent.start + recent.text.length) return recent;
    return (this.#recentSegment = this.#segment(this.#indexAt(offset)));
  }

  #indexAt(offset: number): number {
    return Math.max(
      0,
      lastStartingBy(this.#segments.length, (index) => this.#segment(index).start, offset),
    );
  }

  /** Sets where each segment starts, from the index `from` on. */
  #renumber(from: number): void {
    const before = this.#segments[from - 1];
    let start = before ? before.start + before.text.length : 0;
    let line = before ? before.line + before.breaks.length : 0;
    for (let index = from; index < this.#segments.length; index++) {
      const segment = this.#segment(index);
      segment.start = start;
      segment.line = line;
      start += segment.text.length;
      line += segment.breaks.length;
    }
    this.length = start;
  }
}

/** Comparing slices of this length is much faster than comparing their units. */
const STRIDE = 1024;

/** The one change that makes `text` of `old`, and keeps as much as it can at both ends. */
export function leastChange(old: string, text: string): Change {
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  for (const step of [STRIDE, 1]) {
    while (head + step <= shorter && old.slice(head, head + step) === text.slice(head, head + step)) head += step;
  }
  for (const step of [STRIDE, 1]) {
    const before = (whole: string): string => whole.slice(whole.length - tail - step, whole.length - tail);
    while (head + tail + step <= shorter && before(old) === before(text)) tail += step;
  }
  return { start: head, removed: old.length - tail - head, inserted: text.length - tail - head };
}

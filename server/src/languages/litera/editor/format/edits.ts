// The formatter's last step: makes an edit for each gap whose white space changes.
import type { Edit } from "../../../../contract/diagnostic";
import type { Span } from "../../../../core/span";

/** An editor is slow to apply more, so the rest become one edit. */
const MAX_EDITS = 5000;
/** The text of that one edit is joined this many parts at a time, which takes less memory than keeping them all. */
const PARTS_PER_JOIN = 8192;
const INDENTATION = /[^\n\r]*$/;

/** Turns new white space into edits that lie within a span. */
export class GapEdits {
  readonly #edits: Edit[] = [];
  readonly #joined: string[] = [];
  #parts: string[] = [];
  #rest: { start: number; end: number } | undefined;

  constructor(
    private readonly source: string,
    private readonly within: Span,
  ) {}

  /** Gaps come in source order. */
  put(start: number, end: number, text: string): void {
    const { source, within } = this;
    // A gap belongs to the token after it.
    if (end < within.start || (end >= within.end && within.end < source.length)) return;
    if (end - start === text.length && source.startsWith(text, start)) return;
    if (start < within.start) return this.#reindent(start, end, text);
    if (end === within.start && end < source.length) return;

    if (this.#edits.length < MAX_EDITS) return void this.#edits.push({ span: { start, end }, text });
    this.#rest ??= { start, end: start };
    this.#parts.push(source.slice(this.#rest.end, start), text);
    if (this.#parts.length >= PARTS_PER_JOIN) {
      this.#joined.push(this.#parts.join(""));
      this.#parts = [];
    }
    this.#rest.end = end;
  }

  all(): Edit[] {
    if (!this.#rest) return this.#edits;
    return [...this.#edits, { span: this.#rest, text: this.#joined.join("") + this.#parts.join("") }];
  }

  /** Of a gap that begins before the span, only the indentation of the span's first line is changed. */
  #reindent(start: number, end: number, text: string): void {
    const gap = this.source.slice(start, end);
    const lineStart = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;
    const wanted = INDENTATION.exec(text)?.[0] ?? "";
    if (lineStart === 0 || wanted === text || wanted === gap.slice(lineStart)) return;
    this.#edits.push({ span: { start: start + lineStart, end }, text: wanted });
  }
}

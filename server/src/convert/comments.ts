import { lastStartingBy, type Span } from "../core/span";
import type { SourceText } from "../text/source-text";
import type { Comment } from "../contract/analysis";
import type { SourceCollection, SourceValue } from "../contract/source-value";
import type { Collection, Commented, Entry, Term } from "../contract/term";

/** What ends a line in any of the languages. */
const LINE_BREAK = /\r\n|[\n\v\f\r\x85\u2028\u2029]/;
/** Control characters, and those that turn the text's direction, which Julia rejects in a comment. */
const UNSAFE = /[^\t\P{Cc}]|[\u202a-\u202e\u2066-\u2069\p{Cs}]/gu;

function linesOf({ text }: Comment): string[] {
  const lines = text.split(LINE_BREAK).map((line) => line.replace(UNSAFE, "\ufffd").trim());
  const isStarred = lines.length > 1 && lines.slice(1, -1).every((line) => line.startsWith("*"));
  const bare = isStarred ? lines.map((line) => line.replace(/^\*+( |$)/, "")) : lines;
  return bare.length === 1 ? bare : bare.slice(bare.findIndex(Boolean), bare.findLastIndex(Boolean) + 1);
}

/** Something written in a list: an entry or a statement. Without `holder`, its comments go to the next one. */
export interface Listed {
  readonly span: Span;
  readonly holder: Commented | undefined;
}

/** Where a name that was folded away is defined, so that the comments there go with its value. */
export type Follow = (written: SourceValue) => SourceValue | undefined;

/** Hands out each of a source's comments once. The inner parts of a source take theirs first. */
export class CommentPool {
  readonly #taken = new Set<Comment>();

  constructor(
    private readonly comments: readonly Comment[],
    private readonly text: SourceText,
    private readonly follow?: Follow,
  ) {}

  /** The lines of the comments that start between two offsets. */
  take(start: number, end: number): string[] {
    const found = this.#between(start, end);
    for (const comment of found) this.#taken.add(comment);
    return found.flatMap(linesOf);
  }

  /** Gives each of a list the comments above it, inside it and after it on its line. Answers those left at the end. */
  distribute(whole: Span, list: readonly Listed[]): string[] {
    if (this.#between(whole.start, whole.end).length === 0) return [];
    let from = whole.start;
    list.forEach(({ span, holder }, index) => {
      if (!holder) return;
      const before = [...this.take(from, span.end), ...(holder.before ?? [])];
      const next = list[index + 1]?.span.start;
      const lineEnd = this.#lineEnd(span.end);
      // In `1, /* two */ 2` the comment is about what follows it.
      const after = next !== undefined && next < lineEnd ? [] : this.take(span.end, Math.min(lineEnd, whole.end));
      if (after.length === 1) holder.after = after[0];
      holder.before = after.length > 1 ? [...before, ...after] : before;
      from = span.end;
    });
    return this.take(from, whole.end);
  }

  /** Puts the comments of a written value on the term that was made of its value. */
  annotate(term: Term, written: SourceValue, holder?: Commented): void {
    if (this.#taken.size === this.comments.length) return;
    const definition = this.follow?.(written);
    if (definition) {
      const { end } = definition.span;
      if (holder) holder.before = [...(holder.before ?? []), ...this.take(end, this.#lineEnd(end))];
      return this.annotate(term, definition);
    }
    const { span } = written;
    if (term.kind !== "collection" || (!this.follow && this.#between(span.start, span.end).length === 0)) return;
    const source = written.collection();
    if (!source) return;
    const holders = matched(term, source);
    const list = source.entries.map((entry, index) => ({ span: entry.span, holder: holders[index] }));
    source.entries.forEach(({ value }, index) => {
      const entry = holders[index];
      if (entry) this.annotate(entry.value, value, entry);
    });
    term.closing = this.distribute(span, list);
  }

  #lineEnd(offset: number): number {
    return this.text.lineSpan(this.text.positionAt(offset).line).end;
  }

  #between(start: number, end: number): Comment[] {
    const { comments } = this;
    const indexAt = (offset: number): number =>
      lastStartingBy(comments.length, (index) => (comments[index] as Comment).span.start, offset - 1) + 1;
    return comments.slice(indexAt(start), indexAt(end)).filter((comment) => !this.#taken.has(comment));
  }
}

/** For each written entry, the entry of the value that it became, where that is certain. */
function matched({ entries }: Collection, source: SourceCollection): (Entry | undefined)[] {
  const spreads = source.entries.map(({ spread }) => spread === true);
  const [firstSpread, lastSpread] = [spreads.indexOf(true), spreads.lastIndexOf(true)];
  const surplus = entries.length - source.entries.length;
  if (firstSpread < 0 && surplus === 0) return [...entries];
  if (source.form === "vector" || source.form === "tuple") {
    return spreads.map((_, index) =>
      index < firstSpread ? entries[index] : index > lastSpread ? entries[index + surplus] : undefined,
    );
  }
  const byKey = new Map<string | undefined, Entry>();
  for (const entry of entries) {
    const origin = entry.key?.origin;
    if (origin && "step" in origin && typeof origin.step !== "number") byKey.set(origin.step.identity(), entry);
  }
  byKey.delete(undefined);
  return source.entries.map(({ key }) => {
    const result = key?.result();
    return result?.status === "constant" ? byKey.get(result.value.identity()) : undefined;
  });
}

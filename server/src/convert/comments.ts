// Attaches a source's comments to the terms that were read from it, so that a writer can keep them.
import { lastStartingBy, type Span } from "../core/span";
import type { SourceText } from "../text/source-text";
import type { Comment } from "../contract/analysis";
import type { SourceCollection, SourceValue } from "../contract/source-value";
import type { Collection, Commented, Entry, Term } from "../contract/term";

/** What ends a line in any of the languages. */
const LINE_BREAK = /\r\n|[\n\v\f\r\x85\u2028\u2029]/;
/** Control characters, and those that turn the text's direction, which Julia rejects in a comment. */
const UNSAFE = /[^\t\P{Cc}]|[\u202a-\u202e\u2066-\u2069\p{Cs}]/gu;

/** The lines of a comment, without the stars that may start them and without blank lines at either end. */
function linesOf({ text }: Comment): string[] {
  const lines = text.split(LINE_BREAK).map((line) => line.replace(UNSAFE, "\ufffd").trim());
  const isStarred = lines.length > 1 && lines.slice(1, -1).every((line) => line.startsWith("*"));
  const bare = isStarred ? lines.map((line) => line.replace(/^\*+( |$)/, "")) : lines;
  return bare.length === 1 ? bare : bare.slice(bare.findIndex(Boolean), bare.findLastIndex(Boolean) + 1);
}

/** An entry or a statement of the source. `holder` receives its comments; without one, they go to the next item. */
export interface ListItem {
  readonly span: Span;
  readonly holder: Commented | undefined;
}

/** For a name that was replaced by its value, the expression that defines it. The comments there go with the value. */
export type FindDefinition = (expression: SourceValue) => SourceValue | undefined;

/** Hands out each of a source's comments once. Inner parts must take theirs before the parts around them do. */
export class CommentPool {
  readonly #taken = new Set<Comment>();

  constructor(
    private readonly comments: readonly Comment[],
    private readonly text: SourceText,
    private readonly findDefinition?: FindDefinition,
  ) {}

  /** Takes the comments that start between two offsets, and returns their lines. */
  take(start: number, end: number): string[] {
    const found = this.#between(start, end);
    for (const comment of found) this.#taken.add(comment);
    return found.flatMap(linesOf);
  }

  /** Gives each item the comments above it, inside it and after it on its line. Returns those after the last item. */
  distribute(whole: Span, list: readonly ListItem[]): string[] {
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

  /** Puts the comments inside an expression on the term that was made of its value. */
  annotate(term: Term, expression: SourceValue, holder?: Commented): void {
    if (this.#taken.size === this.comments.length) return;
    const definition = this.findDefinition?.(expression);
    if (definition) {
      const { end } = definition.span;
      if (holder) holder.before = [...(holder.before ?? []), ...this.take(end, this.#lineEnd(end))];
      return this.annotate(term, definition);
    }
    const { span } = expression;
    if (term.kind !== "collection") return;
    // A collection without comments of its own may still hold a name whose definition has some.
    if (!this.findDefinition && this.#between(span.start, span.end).length === 0) return;
    const source = expression.collection();
    if (!source) return;
    const holders = matchingEntries(term, source);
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

  /** The comments not yet taken that start between two offsets. */
  #between(start: number, end: number): Comment[] {
    const { comments } = this;
    const indexAt = (offset: number): number =>
      lastStartingBy(comments.length, (index) => (comments[index] as Comment).span.start, offset - 1) + 1;
    return comments.slice(indexAt(start), indexAt(end)).filter((comment) => !this.#taken.has(comment));
  }
}

/** For each entry in the source, the entry of the value that it became, where that is certain. */
function matchingEntries({ entries }: Collection, source: SourceCollection): (Entry | undefined)[] {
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

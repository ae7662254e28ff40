// Tries edits out on a copy of a document.
import type { Edit } from "../../contract/diagnostic";
import { shifted, type Span } from "../../core/span";
import { restarting, type Work } from "../../core/work";
import { SourceText } from "../../text/source-text";
import type { OpenDocument } from "../../workspace/open-document";
import { applyEdits, movesOf } from "./edits";

export interface Trial {
  readonly before: OpenDocument;
  readonly after: OpenDocument;
  /** What `after` is a copy of. */
  readonly part: Span;
  /** Where an offset of `before` lies in `after`: on each side of what is inserted there. */
  readonly move: (offset: number) => Span;
}

/** Each document's last whole copy. Editing that costs about as much as a keystroke, and a new one as opening. */
const spares = new WeakMap<OpenDocument, OpenDocument>();

/** Answers what `judge` makes of the edited copy, which holds only `part` of the text. */
export function* tryOut<T>(
  before: OpenDocument,
  edits: readonly Edit[],
  part: Span,
  judge: (trial: Trial) => Work<T>,
): Work<T> {
  const local = edits.map(({ span, text }) => ({ span: shifted(span, -part.start), text }));
  const text = applyEdits(before.text.of(part), local);
  // Another request may run at any pause, so the copy is taken out for as long as it is in use.
  const isWhole = part.end - part.start === before.text.length;
  const spare = isWhole ? spares.get(before) : undefined;
  if (spare) {
    spares.delete(before);
    const edit = spare.text.leastEditTo(text);
    spare.edit(edit.span, edit.text);
  }
  const after = spare ?? before.withText(new SourceText(text));
  after.analysis.dependencies?.use(before.loader?.loaded);

  const move = movesOf(local);
  const verdict = yield* restarting(() => judge({ before, after, part, move: (offset) => move(offset - part.start) }));
  if (isWhole) spares.set(before, after);
  return verdict;
}

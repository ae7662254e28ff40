// The preview of a value, as a tree or as text.
import type { Datum } from "../../core/datum";
import { approximationOf } from "../../core/result";
import { overlaps, type Span, touches } from "../../core/span";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import { causeOf } from "../errors";
import { reasonOf, type Scope, type Subject, subjectAt } from "./subject";
import { textIn, type TextTarget } from "./text";
import { type Branches, type Row, treeOf } from "./tree";

export interface PreviewOptions {
  readonly scope: Scope;
  /** For the tree. */
  readonly branches?: Branches;
  /** For text: about how many lines to write. */
  readonly lines?: number;
}

export interface Preview {
  /** What there is to say of the value, or of why there is none. Code stands in backticks. */
  readonly notes: readonly string[];
  /** The text is broken, and this is the last value that it had. */
  readonly stale: boolean;
  readonly tree?: Row;
  readonly text?: string;
  /** The text goes on past the lines that were asked for. */
  readonly cut?: boolean;
}

interface Shown {
  readonly scope: Scope;
  readonly span: Span;
  /** The document's length at the time. */
  readonly length: number;
  /** Missing if it was read from the text, and so does not outlast an edit. Then only `view` can be shown again. */
  readonly value: Datum | undefined;
  readonly target: TextTarget | undefined;
  readonly view: View | Promise<View>;
}

type View = Omit<Preview, "stale">;

const DEFAULT_LINES = 1000;
const lastGood = new WeakMap<OpenDocument, Shown>();

/** `target` is the language of a text view. */
export function* preview(
  document: OpenDocument,
  offset: number,
  options: PreviewOptions,
  target: TextTarget | undefined,
): Work<Preview | Promise<Preview>> {
  const { scope, branches = {}, lines = DEFAULT_LINES } = options;
  const subject = yield* subjectAt(document, offset, scope);
  const result = subject?.result;
  const nothing = scope === "file" ? "The file holds no value" : "There is no value at the cursor";
  const notes = !result ? [nothing] : result.status === "constant" ? [] : [reasonOf(document, result)];
  // Text may be copied into code, where nothing else would show that an input has been given a value.
  const source = target && result && "value" in result ? subject.source : undefined;
  const assumption = source && (yield* source())?.assumption?.();
  if (assumption) notes.push(assumption);

  yield;
  const viewOf = (value: Datum): Shown["view"] =>
    target
      ? textIn(target, document, value, lines)
      : { tree: treeOf(value, branches, document.analysis.notation), notes: [] };
  const answer = (view: Shown["view"], stale: boolean): Preview | Promise<Preview> => {
    const withNotes = (ready: View): Preview => ({ ...ready, notes: [...notes, ...ready.notes], stale });
    return view instanceof Promise ? view.then(withNotes) : withNotes(view);
  };

  if (subject && result && "value" in result) {
    const view = viewOf(result.value);
    const value = result.value.writtenParts === undefined ? result.value : undefined;
    lastGood.set(document, { scope, span: subject.span, length: document.text.length, value, target, view });
    return answer(view, false);
  }
  // Only as a tree, since text would be taken for source or data.
  const approximation = result && !target ? approximationOf(result) : undefined;
  if (approximation) return answer(viewOf(approximation.shown), false);
  const last = shownBeforeBreak(document, offset, scope, subject);
  if (last?.value) return answer(viewOf(last.value), true);
  return last && last.target === target ? answer(last.view, true) : { notes, stale: false };
}

/**
 * The last good value, if the text that had it is the text that is now broken. The value of other text would mislead.
 */
function shownBeforeBreak(
  document: OpenDocument,
  offset: number,
  scope: Scope,
  subject: Subject | undefined,
): Shown | undefined {
  const last = lastGood.get(document);
  if (last?.scope !== scope || subject?.result.status === "unknown") return undefined;
  // Only typing in this document is a passing state. A value that another file has broken is simply gone.
  if (subject?.result.status === "error" && causeOf(document, subject.result).uri !== document.uri) return undefined;
  if (scope === "file") return subject && last;
  const growth = document.text.length - last.length;
  const span = { start: last.span.start, end: last.span.end + growth };
  const isSame = subject ? overlaps(subject.span, span) : growth !== 0 && touches(span, offset);
  return isSame ? last : undefined;
}

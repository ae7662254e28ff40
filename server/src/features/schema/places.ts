// Where a part of a value that a schema objects to is marked.
import type { Note } from "../../contract/diagnostic";
import { makerOf, originOf } from "../../contract/origin";
import type { SourceValue } from "../../contract/source-value";
import { encloses, type Span } from "../../core/span";
import type { Work } from "../../core/work";
import type { Problem } from "../../schema/problems";
import type { OpenDocument } from "../../workspace/open-document";

export interface Place {
  /** In the document. */
  readonly span: Span;
  readonly notes: readonly Note[];
  /** The key or value itself, if it is written in the document. */
  readonly written: SourceValue | undefined;
}

/** The part's origin. If that is in another file, the expression of the document that leads there. */
export function* placeOf(document: OpenDocument, root: SourceValue, { path, isKey }: Problem): Work<Place> {
  const isOwn = ({ file }: SourceValue): boolean => (file?.uri ?? document.uri) === document.uri;
  const visited: SourceValue[] = [];
  const onVisit = (source: SourceValue): void => void visited.push(source);
  /** The last expression on the way to the part, before the way first leaves some region. */
  const lastWithin = (isWithin: (source: SourceValue) => boolean): SourceValue => {
    const outside = visited.findIndex((source) => !isWithin(source));
    return visited.slice(0, outside < 0 ? undefined : outside).at(-1) ?? root;
  };
  const { value, key, isExact } = yield* originOf(root, path, { onVisit });
  const entry = isKey && key ? key : value;
  const made = entry === key || !isExact ? entry : yield* makerOf(value, { onVisit });
  const isMadeThere = made.span.start === entry.span.start && made.file?.uri === entry.file?.uri;

  const noteAt = ({ span, file }: SourceValue, message: string): Note => ({
    uri: document.uri,
    ...file,
    span,
    message,
  });
  const used = isMadeThere ? [] : [noteAt(key ?? value, "it is used here")];
  if (!isOwn(made)) {
    const notes = [...(isOwn(entry) ? [] : used), noteAt(made, "it is written here")];
    return { span: markOf(document, lastWithin(isOwn)), notes, written: undefined };
  }
  // A part that stands at its own place in a function or a binding is reached through a call or a name.
  const isInRoot = (source: SourceValue): boolean => encloses(root.span, source.span);
  const isReached = visited.every(isOwn) && !isInRoot(made) && isMadeThere;
  const caller = isReached ? [noteAt(lastWithin(isInRoot), "it is used here")] : [];
  const isCollection = made !== key && made.collection() !== undefined;
  const span = isCollection && isMadeThere && key ? key.span : markOf(document, made);
  return { span, notes: [...used, ...caller], written: isExact && (!isKey || key) ? made : undefined };
}

/** Of an expression of several lines, only the first is marked. */
function markOf({ text }: OpenDocument, { span }: SourceValue): Span {
  return { start: span.start, end: Math.min(span.end, text.lineSpan(text.positionAt(span.start).line).end) };
}

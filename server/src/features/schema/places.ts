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
  let use = root;
  let hasLeft = false;
  const onVisit = (source: SourceValue): void => {
    hasLeft ||= !isOwn(source);
    if (!hasLeft) use = source;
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
    return { span: markOf(document, use), notes, written: undefined };
  }
  // A part that stands at its own place in a function or a binding is reached through a call or a name.
  const caller =
    hasLeft || encloses(root.span, made.span) || !isMadeThere
      ? []
      : [noteAt(yield* useOf(root, path), "it is used here")];
  const isCollection = made !== key && made.collection() !== undefined;
  const span = isCollection && isMadeThere && key ? key.span : markOf(document, made);
  return { span, notes: [...used, ...caller], written: isExact && (!isKey || key) ? made : undefined };
}

/** The innermost expression of the root's own statement on the way to a part. */
function* useOf(root: SourceValue, path: Problem["path"]): Work<SourceValue> {
  let use = root;
  let hasLeft = false;
  const onVisit = (source: SourceValue): void => {
    hasLeft ||= source.file !== root.file || !encloses(root.span, source.span);
    if (!hasLeft) use = source;
  };
  yield* originOf(root, path, { onVisit });
  return use;
}

/** Of an expression of several lines, only the first is marked. */
function markOf({ text }: OpenDocument, { span }: SourceValue): Span {
  return { start: span.start, end: Math.min(span.end, text.lineSpan(text.positionAt(span.start).line).end) };
}

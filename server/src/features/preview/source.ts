import type { SourceValue, Step } from "../../contract/source-value";
import type { Datum } from "../../core/datum";
import { Hole, type Part } from "../../core/result";
import { contains, type Span } from "../../core/span";
import type { Work } from "../../core/work";
import { collectionsAround, locate } from "../locate";
import type { OpenDocument } from "../../workspace/open-document";
import { type Scope, type Subject, subjectAt } from "./subject";
import { collectionOf, entryOf } from "./tree";

/** Where the row at `path` is written, or the nearest thing around it that is. While the text is broken, the error. */
export function* sourceOf(
  document: OpenDocument,
  offset: number,
  scope: Scope,
  path: readonly number[],
): Work<Span | undefined> {
  const whole = yield* subjectAt(document, offset, scope);
  const record = path[0] === undefined ? undefined : whole?.records?.[path[0]];
  const subject: Subject | undefined = record ?? whole;
  if (!subject) return undefined;
  const { span, result } = subject;
  if (!("value" in result)) return result.status === "error" ? result.span : span;
  const written = writtenAt(yield* document.analysis.literalAt(span.start), span);
  return written ? locate(written, stepsOf(result.value, path.slice(record ? 1 : 0))) : span;
}

/** The part of a literal whose value is that of `span`, which may be a key. */
function writtenAt(root: SourceValue | undefined, span: Span): SourceValue | undefined {
  const around = collectionsAround(root, span.start);
  const keyed = around.find(({ entry }) => entry?.key && contains(entry.key.span, span.start));
  const candidates = [root, ...around.map(({ entry }) => entry?.value)];
  const exact = candidates.find((written) => written?.span.start === span.start && written.span.end === span.end);
  return exact ?? keyed?.entry?.value;
}

function stepsOf(value: Datum, path: readonly number[]): Step[] {
  const steps: Step[] = [];
  let part: Part<Datum> = value;
  for (const index of path) {
    const collection = collectionOf(part);
    if (!collection || !(index >= 0 && index < collection.count)) break;
    const [key, inner] = entryOf(collection, index);
    if (key instanceof Hole) break;
    steps.push(key ?? index + 1);
    part = inner;
  }
  return steps;
}

// From a row of the preview back to the text.
import { originOf } from "../../contract/origin";
import type { Step } from "../../contract/source-value";
import type { Datum } from "../../core/datum";
import { Hole, type Part } from "../../core/result";
import type { Location } from "../../core/span";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import { causeOf } from "../errors";
import { type Scope, type Subject, subjectAt } from "./subject";
import { collectionOf, entryOf } from "./tree";

export interface RowOptions {
  readonly scope: Scope;
  /** The row's index at each level, counted from 0. */
  readonly path: readonly number[];
  /** Whether the answer may be in another file. If not, what is written there is traced only as far as this one. */
  readonly anyFile?: boolean;
}

/** Where a row is written, or the nearest thing around it that is. While the value is an error, the error's cause. */
export function* sourceOf(document: OpenDocument, offset: number, row: RowOptions): Work<Location | undefined> {
  const { scope, path, anyFile } = row;
  const whole = yield* subjectAt(document, offset, scope);
  const record = path[0] === undefined ? undefined : whole?.records?.[path[0]];
  const subject: Subject | undefined = record ?? whole;
  if (!subject) return undefined;
  const found = yield* locate(document, subject, path.slice(record ? 1 : 0));
  return anyFile || found.uri === document.uri ? found : { uri: document.uri, span: subject.span };
}

function* locate(document: OpenDocument, subject: Subject, path: readonly number[]): Work<Location> {
  const { uri } = document;
  const { span, result } = subject;
  if (result.status === "error") return causeOf(document, result);
  const source = subject.source && (yield* subject.source());
  if (!source || !("value" in result)) return { uri, span };
  // The row is one that the value shows, so no entry with an unknown key has replaced it there.
  const { value } = yield* originOf(source, stepsOf(result.value, path), { guesses: true });
  return { uri, ...value.file, span: value.span };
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

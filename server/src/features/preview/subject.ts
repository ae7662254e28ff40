// Picks the value that is previewed or copied.
import type { Evaluated } from "../../contract/analysis";
import type { Datum } from "../../core/datum";
import { type Layout, list, shortened } from "../../core/layout";
import { Hole, type Part, type Result } from "../../core/result";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import { causeOf, describeLocation } from "../errors";

/** The file's value, the outermost literal at the cursor, or what a hover at the cursor shows. */
export type Scope = "file" | "literal" | "expression";

/** What is previewed or copied. */
export interface Subject extends Pick<Evaluated, "span" | "result" | "source"> {
  /** In JSON Lines, the records that are the value's items. */
  readonly records?: readonly Evaluated[];
}

const MAX_REASON_LENGTH = 600;

export function* subjectAt(document: OpenDocument, offset: number, scope: Scope): Work<Subject | undefined> {
  const { analysis, language, text } = document;
  if (scope === "file") {
    const records = yield* analysis.fileValue();
    if (!language.hasRecords) return records[0];
    return { span: { start: 0, end: text.length }, result: together(document, records), records };
  }
  const evaluated = scope === "expression" ? yield* analysis.valueAt(offset) : undefined;
  if (evaluated) return evaluated;
  const source = yield* analysis.literalAt(offset);
  if (source) {
    return {
      span: source.span,
      result: source.result(),
      *source() {
        return source;
      },
    };
  }
  // An expression that is not a constant has no literal, but may have a reason to give.
  return scope === "literal" ? yield* analysis.valueAt(offset) : undefined;
}

/** Why a result is not a constant, in the words of a hover. */
export function reasonOf(document: OpenDocument, result: Exclude<Result<Datum>, { status: "constant" }>): string {
  const reason = shortened(result.reason, MAX_REASON_LENGTH);
  if (result.status === "unknown" && result.approximation) return `Approximate: ${reason}`;
  if (result.status !== "error") return `${result.status === "partial" ? "Partly known" : "Unknown"}: ${reason}`;
  return `${result.type} ${describeLocation(document, causeOf(document, result))}: ${reason}`;
}

/** The records of JSON Lines as one vector, with a hole for each that is broken. */
function together({ text, analysis }: OpenDocument, records: readonly Evaluated[]): Result<Datum> {
  const partOf = ({ result, span }: Evaluated): Part<Datum> =>
    "value" in result
      ? result.value
      : new Hole(`has an error: ${result.reason}`, `line ${text.positionAt(span.start).line + 1}`);
  const layoutOf = (part: Part<Datum>): Layout => (part instanceof Hole ? part.source : part.layout());
  let broken: Hole | undefined;
  let writtenParts: number | undefined;
  for (const record of records) {
    const part = partOf(record);
    if (part instanceof Hole) broken ??= part;
    else if (part.writtenParts !== undefined) writtenParts = (writtenParts ?? 0) + part.writtenParts;
  }
  const value: Datum = {
    writtenParts,
    type: () => analysis.label(),
    identity: () => undefined,
    layout: () => list("[", ", ", "]", records, (record) => layoutOf(partOf(record))),
    shape: () => ({
      kind: "sequence",
      form: "vector",
      count: records.length,
      item: (index) => partOf(records[index] as Evaluated),
    }),
  };
  return broken
    ? { status: "partial", value, reason: `${broken.source} ${broken.reason}` }
    : { status: "constant", value };
}

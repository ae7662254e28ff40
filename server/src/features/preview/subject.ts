// Picks the value that is previewed or copied.
import type { Evaluated } from "../../contract/analysis";
import type { Datum } from "../../core/datum";
import { list, shortened } from "../../core/layout";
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
  if (result.status !== "error") return `${result.status === "partial" ? "Partly known" : "Unknown"}: ${reason}`;
  return `${result.type} ${describeLocation(document, causeOf(document, result))}: ${reason}`;
}

/** The records of JSON Lines as one vector, with a hole for each that is broken. */
function together({ text, analysis }: OpenDocument, records: readonly Evaluated[]): Result<Datum> {
  const items = records.map(({ result, span }): Part<Datum> => {
    if ("value" in result) return result.value;
    return new Hole(`has an error: ${result.reason}`, `line ${text.positionAt(span.start).line + 1}`);
  });
  const value: Datum = {
    type: () => analysis.label(),
    identity: () => undefined,
    layout: () => list("[", ", ", "]", items, (item) => (item instanceof Hole ? item.source : item.layout())),
    shape: () => ({
      kind: "sequence",
      form: "vector",
      count: items.length,
      item: (index) => items[index] as Part<Datum>,
    }),
  };
  const broken = items.find((item) => item instanceof Hole);
  return broken
    ? { status: "partial", value, reason: `${broken.source} ${broken.reason}` }
    : { status: "constant", value };
}

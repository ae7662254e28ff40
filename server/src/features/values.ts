// The records of `litera values`.
import type { Evaluated } from "../contract/analysis";
import { flat } from "../core/layout";
import { approximationOf } from "../core/result";
import type { Position, SourceText } from "../text/source-text";

/** A line of `litera values`, but for its `file`. */
export interface ValueRecord {
  readonly start: Position;
  readonly end: Position;
  readonly source: string;
  readonly status: "constant" | "partial" | "unknown" | "error";
  readonly type?: string;
  readonly value?: string;
  readonly approximate?: string;
  readonly reason?: string;
  readonly closed: boolean;
}

export function recordOf(text: SourceText, { span, result, closed }: Evaluated): ValueRecord {
  const approximation = approximationOf(result);
  return {
    ...text.rangeOf(span),
    source: text.of(span),
    status: result.status,
    ...("value" in result && { type: result.value.type(), value: flat(result.value.layout()) }),
    ...(approximation && { type: approximation.shown.type() }),
    ...(approximation?.decimal && { approximate: approximation.decimal }),
    ...(result.status === "error" && { type: result.type }),
    ...(result.status !== "constant" && { reason: result.reason }),
    closed,
  };
}

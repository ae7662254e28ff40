// An evaluated method or script, and its place in a file.
import type { Datum } from "../../../core/datum";
import { mapResult, type Result } from "../../../core/result";
import { type Location, shifted, type Span } from "../../../core/span";
import type { Evaluation } from "../evaluation/evaluation";
import type { Node } from "../syntax/nodes";
import { SmalltalkDatum } from "../values/datum";
import type { Value } from "../values/value";
import { SourceCollections } from "./collections";
import { ReachTable } from "./reach";

/**
 * An evaluation, and what is worked out from it on demand. Its spans count from the unit's start, so edits elsewhere in
 * the file leave it valid.
 */
export class EvaluatedUnit {
  readonly collections: SourceCollections;
  #reach: ReachTable | undefined;

  constructor(readonly evaluation: Evaluation) {
    this.collections = new SourceCollections(evaluation);
  }

  get reach(): ReachTable {
    return (this.#reach ??= new ReachTable(this.evaluation));
  }
}

/** An evaluated unit at the offset where it stands now. It answers in the file's offsets, and in the core's `Datum`. */
export class PlacedUnit {
  constructor(
    readonly evaluated: EvaluatedUnit,
    readonly offset: number,
    /** Only for a constant that another file defines. */
    readonly file?: Omit<Location, "span">,
  ) {}

  place(span: Span): Span {
    return shifted(span, this.offset);
  }

  /** `byIdentity` is for a key of an identity collection. */
  datum(value: Value, byIdentity = false): Datum {
    return new SmalltalkDatum(value, this.evaluated.evaluation.context.mode.dialect, byIdentity);
  }

  resultAt(node: Node, byIdentity = false): Result<Datum> {
    const result = this.evaluated.evaluation.result(node);
    return result.status === "error"
      ? { ...result, span: this.place(result.span) }
      : mapResult(result, (value) => this.datum(value, byIdentity));
  }
}

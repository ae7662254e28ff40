// The diagnostics of a whole document. Those of a code unit are kept until that unit, or what it means, changes.
import { type Diagnostic, mapSpans } from "../../../contract/diagnostic";
import type { Limits } from "../../../core/budget";
import { shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { DocumentState, UnitKey } from "../semantics/document-state";
import { isCode } from "../syntax/files/code-unit";
import type { UnitDiagnostic } from "./stops";
import { checkUnit, unreadIn } from "./unit";

export interface Findings {
  readonly diagnostics: Diagnostic[];
  /** The code that Litera cannot read, and that no diagnostic marks, as it may be valid in some Smalltalk. */
  readonly unread: Span[];
}

interface CheckSummary {
  readonly diagnostics: readonly UnitDiagnostic[];
  readonly unread: readonly Span[];
  /** What evaluating the unit took from the pass's budget. */
  readonly used: Limits;
}

export class DocumentChecker {
  readonly #summaries = new WeakMap<UnitKey, CheckSummary>();

  *check(state: DocumentState): Work<Findings> {
    const { pass } = state;
    const found: Diagnostic[] = [];
    const unread = [...(state.file.strays ?? [])];
    let hasReportedSkip = false;
    for (const unit of state.file.units.filter(isCode)) {
      const key = state.keyOf(unit);
      let summary = this.#summaries.get(key);
      if (summary && pass.hasRoomFor(summary.used)) {
        pass.recharge(summary.used);
      } else {
        const evaluated = yield* state.evaluate(unit, pass);
        summary = { diagnostics: checkUnit(evaluated), unread: unreadIn(evaluated), used: evaluated.evaluation.used };
        if (!pass.exhausted) this.#summaries.set(key, summary);
        yield;
      }
      for (const span of summary.unread) unread.push(shifted(span, unit.start));
      for (const { isSkipped = false, ...diagnostic } of summary.diagnostics) {
        // Once the file's budget is used up, every later statement is skipped. Saying so once is enough.
        if (!isSkipped || !hasReportedSkip) found.push(mapSpans(diagnostic, (span) => shifted(span, unit.start)));
        hasReportedSkip ||= isSkipped;
      }
    }
    return { diagnostics: found, unread: unread.sort((a, b) => a.start - b.start) };
  }
}

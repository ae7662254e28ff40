// A document's comments, with their text as the compiler sees it.
import type { Comment } from "../../../contract/analysis";
import { overlaps, shifted, type Span } from "../../../core/span";
import type { DocumentState, UnitKey } from "../semantics/document-state";
import { undoubled } from "../syntax/dialect";
import { commentSpans } from "../syntax/scanner";

export class Comments {
  readonly #spans = new WeakMap<UnitKey, readonly Span[]>();

  within(state: DocumentState, span: Span): Comment[] {
    return state.within(span).flatMap((unit) => {
      const key = state.keyOf(unit);
      const spans = this.#spans.get(key) ?? commentSpans(unit.text);
      this.#spans.set(key, spans);
      const wanted = shifted(span, -unit.start);
      return spans
        .filter((comment) => overlaps(comment, wanted))
        .map((comment) => ({
          span: shifted(comment, unit.start),
          text: undoubled(unit.text.slice(comment.start + 1, comment.end - 1), state.mode).replaceAll('""', '"'),
        }));
    });
  }
}

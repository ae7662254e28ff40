// A document's tokens, outline and folds. What is found in a code unit is kept until that unit changes.
import type { Capped, Fold, OutlineSymbol, Structure, Token } from "../../../contract/structure";
import { overlaps, shifted, type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { DocumentState, UnitKey } from "../semantics/document-state";
import { isCode } from "../syntax/files/code-unit";
import { foldsWithin, METHOD_DEPTH, type NestedFold, outermostFolds, SECTION_DEPTH } from "./folds";
import { outline } from "./outline";
import { tokensOf } from "./tokens";

export class DocumentStructure implements Structure {
  readonly #tokens = new WeakMap<UnitKey, readonly Token[]>();
  readonly #folds = new WeakMap<UnitKey, readonly NestedFold[]>();

  constructor(private readonly currentState: () => DocumentState) {}

  *tokensIn(span: Span): Work<Token[]> {
    const state = this.currentState();
    const found: Token[] = [];
    for (const unit of state.within(span).filter(isCode)) {
      let tokens = this.#tokens.get(state.keyOf(unit));
      if (!tokens) {
        const root = yield* state.treeOf(unit);
        tokens = tokensOf(root, unit.text, state.namesIn(unit, root));
        this.#tokens.set(state.keyOf(unit), tokens);
        yield;
      }
      const wanted = shifted(span, -unit.start);
      for (const token of tokens)
        if (overlaps(token.span, wanted)) found.push({ ...token, span: shifted(token.span, unit.start) });
    }
    return found;
  }

  *symbols(limit: number): Work<Capped<OutlineSymbol>> {
    const { file, declarations } = this.currentState();
    return outline(file, declarations, limit);
  }

  *folds(limit: number): Work<Capped<Fold>> {
    const state = this.currentState();
    const block = (span: Span, depth: number): NestedFold => ({ span: spanOf(span), kind: "block", depth });
    const folds = state.file.sections.map((section) => block(section, SECTION_DEPTH));
    for (const unit of state.file.units) {
      if (unit.kind === "method" && /[\r\n]/.test(unit.text)) folds.push(block(unit.outer ?? unit, METHOD_DEPTH));
      const key = state.keyOf(unit);
      const inner = this.#folds.get(key) ?? foldsWithin(unit.text);
      this.#folds.set(key, inner);
      for (const fold of inner) folds.push({ ...fold, span: shifted(fold.span, unit.start) });
    }
    return outermostFolds(folds, limit);
  }
}

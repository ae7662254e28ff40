import type { Action, Analysis, Comment, Evaluated } from "../../contract/analysis";
import type { Capped, Fold, OutlineSymbol, Structure, Token } from "../../contract/structure";
import type { Location } from "../../core/span";
import type { SourceValue } from "../../contract/source-value";
import type { ConvertOptions } from "../../contract/writer";
import type { Diagnostic } from "../../contract/diagnostic";
import type { Document } from "../../contract/language";
import { type Limits, PassBudget, SKIPPED } from "../../core/budget";
import { contains, overlaps, shifted, type Span, spanOf } from "../../core/span";
import type { Work } from "../../core/work";
import type { Grammar } from "../../text/grammar";
import { check } from "./checks/check";
import type { WorkspaceIndex } from "./names/workspace-index";
import { DIALECT_NAMES, undoubled } from "./syntax/dialect";
import { Findings } from "./semantics/records";
import { hoverFinding, nodeAt, pathText } from "./editor/hover";
import { literalAt, staticActions } from "./editor/literals";
import { foldsWithin, type NestedFold, outline } from "./editor/outline";
import { tokensOf } from "./editor/tokens";
import type { Piece } from "./syntax/files/piece";
import { commentSpans, Scanner } from "./syntax/files/scanner";
import { isCoreClass } from "./builtins/classes";
import { isCode, Pieces } from "./semantics/pieces";
import { isShared } from "./syntax/nodes";

function moved(diagnostic: Diagnostic, by: number): Diagnostic {
  const { span, related, fixes } = diagnostic;
  return {
    ...diagnostic,
    span: shifted(span, by),
    ...(related && { related: { ...related, span: shifted(related.span, by) } }),
    ...(fixes && {
      fixes: fixes.map((fix) => ({
        ...fix,
        edits: fix.edits.map((edit) => ({ ...edit, span: shifted(edit.span, by) })),
      })),
    }),
  };
}

/** Charges a pass for work that was done earlier, so that the cache does not change where the budget runs out. */
function recharge(pass: PassBudget, used: Limits): void {
  for (let { steps, bytes } = used; steps > 0 || bytes > 0; steps -= pass.limits.steps, bytes -= pass.limits.bytes) {
    pass.charge({ steps: Math.max(0, steps), bytes: Math.max(0, bytes) });
  }
}

/** Whether a piece may use a name that another file defines. */
function needsIndex({ kind, text }: Piece): boolean {
  for (const scanner = new Scanner(text); kind === "script" && scanner.next();) {
    if (
      scanner.kind === "word" &&
      isShared(scanner.text) &&
      !/^\d/.test(scanner.text) &&
      !isCoreClass(scanner.text, undefined)
    )
      return true;
  }
  return kind === "method";
}

export class SmalltalkAnalysis implements Analysis, Structure {
  readonly structure: Structure = this;
  #pieces: Pieces | undefined;
  #isEdited = false;

  constructor(
    private readonly document: Document,
    private readonly grammar: Grammar,
    private readonly index: WorkspaceIndex,
  ) {}

  get pieces(): Pieces {
    if (!this.#pieces || this.#isEdited || this.#pieces.indexVersion !== this.index.version) {
      this.#pieces = new Pieces(this.document, this.grammar, this.index, this.#pieces);
      this.#isEdited = false;
      // Even a name that this file seems to settle may be hidden by one in another.
      if (!this.index.isLoaded && this.#needsIndex(this.#pieces)) void this.index.load();
    }
    return this.#pieces;
  }

  #needsIndex({ file, reading }: Pieces): boolean {
    return !reading.foreign && file.pieces.some(needsIndex);
  }

  label(): string {
    const { dialect, foreign } = this.pieces.reading;
    return `Smalltalk (${foreign ? `${foreign}, literals only` : dialect ? DIALECT_NAMES[dialect] : "Dolphin or Pharo"})`;
  }

  codeOptions(): ConvertOptions {
    const { dialect, doubled } = this.pieces.reading;
    return { smalltalk: dialect, chunk: doubled };
  }

  edited(): void {
    this.#isEdited = true;
  }

  async contextLoaded(): Promise<void> {
    if (this.index.isLoaded || this.#needsIndex(this.pieces)) await this.index.load();
  }

  #newPass(): PassBudget {
    return new PassBudget(this.document.settings.budget);
  }

  *diagnostics(): Work<Diagnostic[]> {
    const [pieces, pass] = [this.pieces, this.#newPass()];
    const found: Diagnostic[] = [];
    let saidExhausted = false;
    for (const piece of pieces.file.pieces.filter(isCode)) {
      const memo = pieces.memoOf(piece);
      let checked = pass.exhausted ? undefined : memo.checked;
      if (checked) recharge(pass, checked.used);
      if (!checked) {
        const study = yield* pieces.evaluate(piece, pass);
        checked = { diagnostics: check(study), used: study.evaluation.used };
        if (!pass.exhausted) memo.checked = checked;
        yield;
      }
      for (const diagnostic of checked.diagnostics) {
        const isExhausted = diagnostic.code === "over-budget" && diagnostic.message.endsWith(SKIPPED);
        if (!isExhausted || !saidExhausted) found.push(moved(diagnostic, piece.start));
        saidExhausted ||= isExhausted;
      }
    }
    return found;
  }

  *records(): Work<Evaluated[]> {
    const [pieces, pass] = [this.pieces, this.#newPass()];
    const found: Evaluated[][] = [];
    for (const piece of pieces.file.pieces.filter(isCode)) {
      found.push(new Findings(yield* pieces.evaluate(piece, pass), piece.start).records());
      yield;
    }
    return found.flat();
  }

  *fileValue(): Work<Evaluated[]> {
    const { pieces } = this;
    for (const piece of pieces.file.pieces.filter(({ kind }) => kind === "script").reverse()) {
      const focus = (yield* pieces.parse(piece)).statements.at(-1)?.end;
      const last = new Findings(yield* pieces.study(piece, focus), piece.start).last();
      if (last) return [last];
    }
    return [];
  }

  *#findingsAt(offset: number): Work<Findings | undefined> {
    const { pieces } = this;
    const piece = pieces.codeAt(offset);
    return piece && new Findings(yield* pieces.study(piece, offset - piece.start), piece.start);
  }

  *valueAt(offset: number): Work<Evaluated | undefined> {
    const findings = yield* this.#findingsAt(offset);
    return findings && hoverFinding(findings, offset - findings.offset);
  }

  *literalAt(offset: number, maxLength = Infinity): Work<SourceValue | undefined> {
    const findings = yield* this.#findingsAt(offset);
    return findings && literalAt(findings, offset - findings.offset, maxLength);
  }

  *actionsAt(span: Span): Work<Action[]> {
    const findings = yield* this.#findingsAt(span.start);
    return findings ? staticActions(findings, shifted(span, -findings.offset)) : [];
  }

  *computedIn(span: Span): Work<Evaluated[]> {
    const [pieces, pass] = [this.pieces, this.#newPass()];
    const found: Evaluated[][] = [];
    for (const piece of pieces.within(span).filter(isCode)) {
      found.push(
        new Findings(yield* pieces.study(piece, undefined, pass), piece.start).computed(shifted(span, -piece.start)),
      );
      yield;
    }
    return found.flat();
  }

  commentsIn(span: Span): Comment[] {
    const { pieces } = this;
    return pieces.within(span).flatMap((piece) =>
      (pieces.memoOf(piece).comments ??= commentSpans(piece.text))
        .filter((comment) => overlaps(comment, shifted(span, -piece.start)))
        .map((comment) => ({
          span: shifted(comment, piece.start),
          text: undoubled(piece.text.slice(comment.start + 1, comment.end - 1), pieces.reading).replaceAll('""', '"'),
        })),
    );
  }

  readonly pathText = pathText;

  *tokensIn(span: Span): Work<Token[]> {
    const { pieces } = this;
    const found: Token[] = [];
    for (const piece of pieces.within(span).filter(isCode)) {
      const memo = pieces.memoOf(piece);
      if (!memo.tokens) {
        const root = yield* pieces.parse(piece);
        memo.tokens = tokensOf(root, piece.text, pieces.resolver.namesFor(piece.owner, root.namespace));
        yield;
      }
      const wanted = shifted(span, -piece.start);
      for (const token of memo.tokens)
        if (overlaps(token.span, wanted)) found.push({ ...token, span: shifted(token.span, piece.start) });
    }
    return found;
  }

  *symbols(limit: number): Work<Capped<OutlineSymbol>> {
    return outline(this.pieces.file, this.pieces.declarations, limit);
  }

  *folds(limit: number): Work<Capped<Fold>> {
    const { pieces } = this;
    const folds = pieces.file.sections.map((section): NestedFold => ({
      span: spanOf(section),
      kind: "block",
      depth: -2,
    }));
    for (const piece of pieces.file.pieces) {
      if (piece.kind === "method" && /[\r\n]/.test(piece.text))
        folds.push({ span: spanOf(piece.outer ?? piece), kind: "block", depth: -1 });
      for (const fold of (pieces.memoOf(piece).folds ??= foldsWithin(piece.text)))
        folds.push({ ...fold, span: shifted(fold.span, piece.start) });
    }
    const kept = folds.length > limit ? folds.sort((a, b) => a.depth - b.depth).slice(0, limit) : folds;
    const items = kept.sort((a, b) => a.span.start - b.span.start).map(({ span, kind }) => ({ span, kind }));
    return { items, capped: folds.length > limit };
  }

  *definitionAt(offset: number): Work<Location | undefined> {
    const { pieces } = this;
    const piece = pieces.codeAt(offset);
    if (!piece) return undefined;
    const root = yield* pieces.parse(piece);
    const at = offset - piece.start;
    const node = [at, at - 1]
      .map((each) => nodeAt(root, each))
      .find((each) => each.kind === "name" || (each.kind === "literal" && contains(each, at)));
    const names = pieces.resolver.namesFor(piece.owner, root.namespace);
    if (node?.kind === "literal")
      return node.form === "binding" ? names.resolve(/[\w.]+/.exec(node.text)?.[0] ?? "").location : undefined;
    if (node?.kind !== "name") return undefined;
    if (!node.local) return names.resolve(node.name).location;
    const [first] = node.local.assignments;
    const declaration = node.local.declaration ?? (first?.kind === "assignment" ? first.target : undefined);
    return declaration && { uri: this.document.uri, span: shifted(declaration, piece.start) };
  }
}

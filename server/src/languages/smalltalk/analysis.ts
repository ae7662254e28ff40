// Smalltalk's side of the contract. It keeps each document's state current, and passes every question to its folder.
import type { Action, Analysis, Comment, Evaluated } from "../../contract/analysis";
import type { Diagnostic } from "../../contract/diagnostic";
import type { Document, Host, LanguageService } from "../../contract/language";
import type { SourceValue } from "../../contract/source-value";
import type { Structure } from "../../contract/structure";
import type { ConvertOptions } from "../../contract/writer";
import { type Location, shifted, type Span } from "../../core/span";
import type { Work } from "../../core/work";
import { type Grammar, loadGrammar } from "../../text/grammar";
import { DocumentChecker } from "./checks/document";
import { staticActions } from "./editor/actions";
import { Comments } from "./editor/comments";
import { definitionAt } from "./editor/definition";
import { pathText } from "./editor/entries";
import { hoverAt } from "./editor/hover";
import { literalAt } from "./editor/literals";
import { DocumentStructure } from "./editor/structure";
import { needsIndex } from "./names/needs-index";
import { WorkspaceIndex } from "./names/workspace-index";
import { computedIn } from "./semantics/computed";
import { type DocumentContext, DocumentState } from "./semantics/document-state";
import { fileValue, records } from "./semantics/records";
import { DIALECT_NAMES } from "./syntax/dialect";

export async function start(host: Host): Promise<LanguageService> {
  const grammar = await loadGrammar("smalltalk", host.readAsset);
  const index = new WorkspaceIndex(host);
  return {
    open: (document) => new SmalltalkAnalysis(document, grammar, index),
    fileChanged: (uri) => index.fileChanged(uri),
  };
}

export class SmalltalkAnalysis implements Analysis {
  readonly structure: Structure = new DocumentStructure(() => this.state);
  readonly pathText = pathText;
  readonly #checker = new DocumentChecker();
  readonly #comments = new Comments();
  readonly #context: DocumentContext;
  #state: DocumentState | undefined;
  #isEdited = false;

  constructor(
    document: Document,
    grammar: Grammar,
    private readonly index: WorkspaceIndex,
  ) {
    this.#context = { document, grammar, index, latestDeclarations: () => this.state.declarations };
  }

  /** The document as it is now. */
  get state(): DocumentState {
    if (!this.#state || this.#isEdited || this.#state.indexVersion !== this.index.version) {
      this.#state = new DocumentState(this.#context, this.#state);
      this.#isEdited = false;
      // Even a name that this file seems to settle may be hidden by one in another.
      if (!this.index.isLoaded && this.#needsIndex(this.#state)) void this.index.load();
    }
    return this.#state;
  }

  #needsIndex({ file, mode }: DocumentState): boolean {
    return !mode.foreign && file.units.some(needsIndex);
  }

  label(): string {
    const { dialect, foreign } = this.state.mode;
    if (foreign) return `Smalltalk (${foreign}, literals only)`;
    return `Smalltalk (${dialect ? DIALECT_NAMES[dialect] : "Dolphin or Pharo"})`;
  }

  codeOptions(): ConvertOptions {
    const { dialect, doubled } = this.state.mode;
    return { smalltalk: dialect, chunk: doubled };
  }

  edited(): void {
    this.#isEdited = true;
  }

  async contextLoaded(): Promise<void> {
    if (this.index.isLoaded || this.#needsIndex(this.state)) await this.index.load();
  }

  *diagnostics(): Work<Diagnostic[]> {
    return yield* this.#checker.check(this.state);
  }

  *records(): Work<Evaluated[]> {
    return yield* records(this.state);
  }

  *fileValue(): Work<Evaluated[]> {
    return yield* fileValue(this.state);
  }

  *computedIn(span: Span): Work<Evaluated[]> {
    return yield* computedIn(this.state, span);
  }

  *valueAt(offset: number): Work<Evaluated | undefined> {
    const placed = yield* this.state.placedAt(offset);
    return placed && hoverAt(placed, offset - placed.offset);
  }

  *literalAt(offset: number, maxLength = Infinity): Work<SourceValue | undefined> {
    const placed = yield* this.state.placedAt(offset);
    return placed && literalAt(placed, offset - placed.offset, maxLength);
  }

  *actionsAt(span: Span): Work<Action[]> {
    const placed = yield* this.state.placedAt(span.start);
    return placed ? staticActions(placed, shifted(span, -placed.offset)) : [];
  }

  *definitionAt(offset: number): Work<Location | undefined> {
    return yield* definitionAt(this.state, offset);
  }

  commentsIn(span: Span): Comment[] {
    return this.#comments.within(this.state, span);
  }
}

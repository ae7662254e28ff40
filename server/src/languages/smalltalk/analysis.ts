// Smalltalk's side of the contract. It keeps each document's state current, and passes every question to its folder.
import type { Action, Analysis, Comment, Evaluated } from "../../contract/analysis";
import type { Diagnostic } from "../../contract/diagnostic";
import type { EditFacts } from "../../contract/edit-facts";
import type { Dependencies, DependencyRequest } from "../../contract/files";
import type { Document, Host, LanguageService } from "../../contract/language";
import type { SourceValue } from "../../contract/source-value";
import type { Structure } from "../../contract/structure";
import type { ConvertOptions } from "../../contract/writer";
import { type Location, shifted, type Span } from "../../core/span";
import { asRequest, sharedWork, type Work } from "../../core/work";
import { type Grammar, loadGrammar } from "../../text/grammar";
import { DocumentChecker, type Findings } from "./checks/document";
import { staticActions } from "./editor/actions";
import { Comments } from "./editor/comments";
import { definitionAt } from "./editor/definition";
import { editFactsOf } from "./editor/edit-facts";
import { pathText } from "./editor/entries";
import { hoverAt } from "./editor/hover";
import { literalAt } from "./editor/literals";
import { DocumentStructure } from "./editor/structure";
import { IndexLoader, WorkspaceIndex } from "./names/workspace-index";
import { computedIn } from "./semantics/computed";
import { type DocumentContext, DocumentState } from "./semantics/document-state";
import { type DocumentSyntax, documentSyntaxOf } from "./semantics/document-syntax";
import { fileValue, records } from "./semantics/records";
import { DIALECT_NAMES, type Target } from "./syntax/dialect";
import { repositoryTarget } from "./syntax/files/repository";

export async function start(host: Host): Promise<LanguageService> {
  const grammar = await loadGrammar("smalltalk", host.readAsset);
  const indexes = new IndexLoader();
  return { open: (document) => new SmalltalkAnalysis(document, grammar, indexes) };
}

interface OtherFiles {
  readonly index: WorkspaceIndex;
  readonly repository: Target;
}

export class SmalltalkAnalysis implements Analysis {
  readonly structure: Structure = new DocumentStructure(() => this.state);
  readonly dependencies: Dependencies<OtherFiles> = {
    request: () => this.#request(),
    use: (loaded) => this.#use(loaded ?? { index: WorkspaceIndex.PENDING, repository: this.#repository }),
  };
  readonly pathText = pathText;
  readonly editFacts: EditFacts = editFactsOf(() => this.state);
  readonly #checker = new DocumentChecker();
  readonly #comments = new Comments();
  readonly #context: DocumentContext;
  #state: DocumentState | undefined;
  #pass: { readonly state: DocumentState; readonly work: () => Work<Findings> } | undefined;
  #syntax: DocumentSyntax | undefined;
  #index = WorkspaceIndex.PENDING;
  #repository: Target = {};

  constructor(
    document: Document,
    grammar: Grammar,
    private readonly indexes: IndexLoader,
  ) {
    this.#context = { document, grammar, latestDeclarations: () => this.#currentSyntax().declarations };
  }

  /** The document as it is now. */
  get state(): DocumentState {
    const syntax = this.#currentSyntax();
    const index = syntax.needsIndex ? this.#index : WorkspaceIndex.UNUSED;
    if (this.#state?.syntax !== syntax || this.#state.index !== index) {
      this.#state = new DocumentState(this.#context, syntax, index, this.#state);
    }
    return this.#state;
  }

  #currentSyntax(): DocumentSyntax {
    return (this.#syntax ??= documentSyntaxOf(this.#context.document, this.#repository));
  }

  *#request(): Work<DependencyRequest<OtherFiles> | undefined> {
    const { needsIndex, needsRepository } = this.#currentSyntax();
    if (!needsIndex && !needsRepository) return undefined;
    return {
      key: `${needsIndex} ${needsRepository}`,
      load: async (files) => ({
        repository: needsRepository ? await repositoryTarget(files) : {},
        index: needsIndex ? await this.indexes.load(files) : WorkspaceIndex.PENDING,
      }),
    };
  }

  #use({ index, repository }: OtherFiles): boolean {
    const isSameIndex = index.isSameAs(this.#index);
    const isSameRepository = JSON.stringify(repository) === JSON.stringify(this.#repository);
    if (!isSameIndex) this.#index = index;
    if (!isSameRepository) [this.#repository, this.#syntax] = [repository, undefined];
    return !isSameIndex || !isSameRepository;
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
    this.#syntax = undefined;
  }

  *diagnostics(): Work<Diagnostic[]> {
    return (yield* this.#check()).diagnostics;
  }

  *unreadCode(): Work<Span[]> {
    return (yield* this.#check()).unread;
  }

  #check(): Work<Findings> {
    // The pass over the file has its own budget, so a request that needs it keeps all of its own.
    const { state } = this;
    if (this.#pass?.state !== state)
      this.#pass = { state, work: sharedWork(asRequest(() => this.#checker.check(state))) };
    return this.#pass.work();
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

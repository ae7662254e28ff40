// Connects Julia to the contract: keeps each open document's parse and evaluation, and passes requests on to them.
import type { Action, Analysis, Comment, Evaluated } from "../../contract/analysis";
import type { Diagnostic } from "../../contract/diagnostic";
import type { EditFacts } from "../../contract/edit-facts";
import type { Dependencies, DependencyRequest } from "../../contract/files";
import type { Document, LanguageService } from "../../contract/language";
import type { SourceValue } from "../../contract/source-value";
import type { ConvertOptions } from "../../contract/writer";
import { lastStartingBy, type Location, overlaps, type Span } from "../../core/span";
import { sharedWork, finish, type Work } from "../../core/work";
import { canonicalUri } from "../../text/uri";
import { Checker, checkOnce } from "./checks/checker";
import { actionsAt } from "./editor/actions";
import { editFactsOf } from "./editor/edit-facts";
import { pathText } from "./editor/entries";
import { valueAt } from "./editor/hover";
import { literalAt } from "./editor/literal-at";
import { definitionAt } from "./editor/navigation";
import { Evaluation } from "./evaluation/evaluation";
import { type Chain, isSameChain, NO_FILES, NOT_LOADED } from "./names/chain";
import { canHaveChain, ChainLoader } from "./names/load-chain";
import { type Model, modelOf, SourceFile } from "./names/model";
import { computedIn } from "./semantics/computed";
import { fileValue, records } from "./semantics/records";

export function start(): LanguageService {
  const chains = new ChainLoader();
  return { open: (document) => new JuliaAnalysis(document, chains) };
}

class JuliaAnalysis implements Analysis {
  readonly dependencies: Dependencies<Chain> | undefined;
  readonly #uri: string;
  /** The parse of the current text, which any request may carry on with. */
  #reading: Work<Model> | undefined;
  /** The last that this document has made for itself, which the next draws on. */
  #model: Model | undefined;
  #file: SourceFile | undefined;
  #evaluation: Evaluation | undefined;
  /** After a key, an editor asks for diagnostics and for actions at once, and both need the pass over the file. */
  #pass: (() => Work<Diagnostic[]>) | undefined;
  readonly #checker = new Checker();
  #chain = NO_FILES;

  constructor(
    private readonly document: Document,
    private readonly chains: ChainLoader,
  ) {
    this.#uri = canonicalUri(document.uri);
    if (!canHaveChain(this.#uri)) return;
    this.#chain = NOT_LOADED;
    this.dependencies = { request: () => this.#requestChain(), use: (chain) => this.#useChain(chain ?? NOT_LOADED) };
  }

  readonly pathText = pathText;
  readonly editFacts: EditFacts = editFactsOf(() => this.#current());

  get #isLegacy(): boolean {
    return this.document.settings.julia.version === "0.3";
  }

  label(): string {
    return this.#isLegacy ? "Julia 0.3" : "Julia";
  }

  codeOptions(): ConvertOptions {
    return {};
  }

  edited(): void {
    this.#reading = this.#file = this.#evaluation = this.#pass = undefined;
  }

  *#requestChain(): Work<DependencyRequest<Chain>> {
    // The request outlives this version of the text, so it must not hold the file's syntax tree.
    const { uri, includes } = yield* this.#read();
    const member = { uri, includes: includes.map(({ path, uri }) => ({ path, uri })) };
    return {
      key: JSON.stringify(includes.map(({ path }) => path)),
      load: (files) => this.chains.load(files, member),
    };
  }

  #useChain(chain: Chain): boolean {
    if (isSameChain(chain, this.#chain)) return false;
    this.#chain = chain;
    this.#evaluation = this.#pass = undefined;
    return true;
  }

  *#read(): Work<SourceFile> {
    if (!this.#isLegacy) this.#file ??= this.chains.sharedFile(this.#uri, this.document.text.toString());
    while (!this.#file) {
      const keepsFacts = this.document.isInEditor;
      const options = { isLegacy: this.#isLegacy, keepsFacts, earlier: keepsFacts ? this.#model : undefined };
      const step = (this.#reading ??= modelOf(this.document.text.toString(), options)).next();
      if (step.done) this.#file = new SourceFile(this.#uri, (this.#model = step.value), "always");
      else yield;
    }
    return this.#file;
  }

  *#current(): Work<Evaluation> {
    const file = yield* this.#read();
    return (this.#evaluation ??= new Evaluation(file, this.#chain, this.document.settings));
  }

  *diagnostics(): Work<Diagnostic[]> {
    const evaluation = yield* this.#current();
    this.#pass ??= sharedWork(this.document.isInEditor ? this.#checker.diagnostics(evaluation) : checkOnce(evaluation));
    return yield* this.#pass();
  }

  *records(): Work<Evaluated[]> {
    return yield* records(yield* this.#current());
  }

  *fileValue(): Work<Evaluated[]> {
    return yield* fileValue(yield* this.#current());
  }

  *valueAt(offset: number): Work<Evaluated | undefined> {
    return yield* valueAt(yield* this.#current(), offset);
  }

  *computedIn(span: Span): Work<Evaluated[]> {
    return yield* computedIn(yield* this.#current(), span);
  }

  *literalAt(offset: number): Work<SourceValue | undefined> {
    const evaluation = yield* this.#current();
    return literalAt(evaluation, offset) ?? literalAt(evaluation, offset - 1);
  }

  *actionsAt(span: Span): Work<Action[]> {
    return actionsAt(yield* this.#current(), span);
  }

  *definitionAt(offset: number): Work<Location | undefined> {
    const evaluation = yield* this.#current();
    return (yield* definitionAt(evaluation, offset)) ?? (yield* definitionAt(evaluation, offset - 1));
  }

  commentsIn(span: Span): Comment[] {
    const { text, comments } = finish(this.#read()).model.tree;
    const all = comments();
    const upTo = (offset: number): number => lastStartingBy(all.length, (index) => (all[index] as Span).start, offset);
    return all
      .slice(Math.max(0, upTo(span.start) - 1), upTo(span.end) + 1)
      .filter((comment) => overlaps(comment, span))
      .map((comment) => {
        const source = text.slice(comment.start, comment.end);
        return { span: comment, text: source.startsWith("#=") ? source.slice(2, -2) : source.slice(1) };
      });
  }
}

// Connects Julia to the contract: keeps each open document's parse and evaluation, and passes requests on to them.
import type { Action, Analysis, Comment, Evaluated } from "../../contract/analysis";
import type { Diagnostic } from "../../contract/diagnostic";
import type { Document, Host, LanguageService } from "../../contract/language";
import type { SourceValue } from "../../contract/source-value";
import type { ConvertOptions } from "../../contract/writer";
import { lastStartingBy, type Location, overlaps, type Span } from "../../core/span";
import { finish, type Work } from "../../core/work";
import { diagnostics } from "./checks/diagnostics";
import { actionsAt } from "./editor/actions";
import { pathText } from "./editor/entries";
import { valueAt } from "./editor/hover";
import { literalAt } from "./editor/literal-at";
import { definitionAt } from "./editor/navigation";
import { Evaluation } from "./evaluation/evaluation";
import { type Model, modelOf, SourceFile } from "./names/model";
import { canonical, type Chain, includesOf, Project } from "./names/project";
import { computedIn } from "./semantics/computed";
import { fileValue, records } from "./semantics/records";

export class JuliaService implements LanguageService {
  readonly project: Project;
  readonly analyses = new Set<JuliaAnalysis>();

  constructor(readonly host: Host) {
    this.project = new Project(host);
  }

  open(document: Document): Analysis {
    const analysis = new JuliaAnalysis(document, this);
    this.analyses.add(analysis);
    return analysis;
  }

  fileChanged(uri: string): void {
    if (!/\.jl$/i.test(uri)) return;
    this.project.forget(uri);
    for (const analysis of this.analyses) analysis.otherFileChanged(uri);
  }
}

class JuliaAnalysis implements Analysis {
  /** The parse of the current text, which any request may carry on with. */
  #reading: Work<Model> | undefined;
  #file: SourceFile | undefined;
  #evaluation: Evaluation | undefined;
  #chain: Chain | undefined;
  /** The includes that the chain was loaded for. Undefined once it needs loading again. */
  #includes: string | undefined;
  #loading: Promise<void> = Promise.resolve();

  constructor(
    private readonly document: Document,
    private readonly service: JuliaService,
  ) {}

  readonly pathText = pathText;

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
    this.#reading = this.#file = this.#evaluation = undefined;
  }

  close(): void {
    this.service.analyses.delete(this);
  }

  otherFileChanged(uri: string): void {
    if (canonical(uri) === canonical(this.document.uri)) return;
    this.#includes = undefined;
    if (this.#file) this.#load(this.#file);
  }

  async contextLoaded(): Promise<void> {
    await this.service.project.run(this.#read());
    for (let awaited; awaited !== this.#loading;) await (awaited = this.#loading);
  }

  *#read(): Work<SourceFile> {
    while (!this.#file) {
      const step = (this.#reading ??= modelOf(this.document.text.toString(), this.#isLegacy)).next();
      if (step.done) this.#file = new SourceFile(this.document.uri, step.value, true);
      else yield;
    }
    this.#load(this.#file);
    return this.#file;
  }

  /** Starts reading the other files, unless what this one includes is as it was. */
  #load({ uri, summary }: SourceFile): void {
    const includes = includesOf(uri, summary);
    if (this.#includes === includes.join()) return;
    this.#includes = includes.join();
    // One load runs at a time, and of those that wait only the last.
    const loading: Promise<void> = this.#loading.then(async () => {
      const chain = this.#loading === loading ? await this.service.project.chainOf(uri, includes) : undefined;
      if (!chain) return;
      const before = this.#chain ?? { files: [], isBase: false };
      const isSame =
        before.isBase === chain.isBase &&
        before.files.length === chain.files.length &&
        before.files.every((file, index) => file === chain.files[index]);
      const wasWaiting = !this.#chain && includes.length > 0;
      this.#chain = isSame ? before : chain;
      if (isSame && !wasWaiting) return;
      this.#evaluation = undefined;
      this.service.host.contextChanged();
    });
    this.#loading = loading;
  }

  *#current(): Work<Evaluation> {
    const file = yield* this.#read();
    this.#evaluation ??= new Evaluation(file, this.#chain, this.document.settings);
    this.#evaluation.chargeTo();
    return this.#evaluation;
  }

  *diagnostics(): Work<Diagnostic[]> {
    return yield* diagnostics(yield* this.#current());
  }

  *records(): Work<Evaluated[]> {
    return yield* records(yield* this.#current());
  }

  *fileValue(): Work<Evaluated[]> {
    return yield* fileValue(yield* this.#current());
  }

  *valueAt(offset: number): Work<Evaluated | undefined> {
    return valueAt(yield* this.#current(), offset);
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
    return definitionAt(evaluation, offset) ?? definitionAt(evaluation, offset - 1);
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

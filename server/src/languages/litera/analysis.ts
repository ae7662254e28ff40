// Connects Litera and JSON to the contract: opens documents, and passes each request on to the file that answers it.
import type { Action, Analysis, Comment, Evaluated, Notation, WholeFile } from "../../contract/analysis";
import type { Diagnostic } from "../../contract/diagnostic";
import type { EditFacts } from "../../contract/edit-facts";
import type {
  Colour,
  Completion,
  Editing,
  FileEdits,
  Formatter,
  Link,
  Opening,
  Reference,
  Refusal,
  Signature,
  WrittenPart,
} from "../../contract/editing";
import type { RequestFiles } from "../../contract/files";
import type { Host, LanguageService } from "../../contract/language";
import type { SourceValue } from "../../contract/source-value";
import type { Capped, Fold, OutlineSymbol, Structure, Token } from "../../contract/structure";
import type { ConvertOptions, ReadResult } from "../../contract/writer";
import type { Location, Span } from "../../core/span";
import { asRequest, finish, sharedWork, type Work } from "../../core/work";
import { loadGrammar } from "../../text/grammar";
import type { Change } from "../../text/source-text";
import { diagnose, syntaxDiagnostics } from "./checks/diagnose";
import { pathText } from "./editor/access-path";
import { actionsAt } from "./editor/actions";
import { completionsAt } from "./editor/completion";
import { partAt } from "./editor/destinations";
import { editFactsOf } from "./editor/edit-facts";
import { foldsOf } from "./editor/folds";
import { valueAt } from "./editor/hover";
import { editsForMoves } from "./editor/import-paths";
import { JSON_NOTATION, jsonPathText } from "./editor/json-notation";
import { coloursOf, linksOf } from "./editor/marks";
import { definitionAt, referencesAt } from "./editor/navigation";
import { openingAt } from "./editor/opening";
import { type ProjectSource, projectSource } from "./editor/project";
import { rename, renameableAt } from "./editor/rename";
import { selectionsAt } from "./editor/selections";
import { signatureAt } from "./editor/signature";
import { symbolsOf } from "./editor/symbols";
import { Highlighter } from "./editor/tokens";
import { inputsOf } from "./evaluation/given-inputs";
import { ModuleGraph } from "./evaluation/modules/graph";
import { importsReaderOf } from "./evaluation/modules/importers";
import { Linker, type LinkerOptions } from "./evaluation/modules/linker";
import { Program, type ProgramOptions } from "./evaluation/program";
import { computedIn } from "./semantics/computed";
import { literalAt } from "./semantics/literal-at";
import { entryOfValue, fileValue, firstFlaw, inputsIn, records, undecidedAssertion } from "./semantics/records";
import { breaksStatement } from "./syntax/diagnostics";
import { type Mode, MODE_NAMES } from "./syntax/mode";
import { SyntaxTree } from "./syntax/tree";
import { commentsIn } from "./syntax/trivia";

export async function start(mode: Mode, host: Host): Promise<LanguageService> {
  const grammar = await loadGrammar("litera", host.readAsset);
  const reader = importsReaderOf(grammar);
  /** A command opens its files one after another, and they mostly import the same ones. */
  let latest: { key: string; options: ProgramOptions; graph: ModuleGraph } | undefined;
  return {
    editsForMoves: (moves, files) => editsForMoves(moves, files, { reader, grammar, pause: host.pause }),
    open: ({ uri, text, settings, isInEditor, isForOutput, inputs = new Map<string, string>() }) => {
      const tree = new SyntaxTree(text, mode, grammar);
      const limits = settings.budget;
      if (mode !== "litera")
        return new LiteraAnalysis(new Program(tree, { uri, limits, isInEditor, inputs: new Map() }));

      const sampled = isForOutput ? [] : Object.entries(settings.inputs);
      const samples = sampled.map(([name, data]) => [name, JSON.stringify(data)] as const);
      const key = JSON.stringify([limits, [...inputs], samples]);
      let shared = !isInEditor && !isForOutput && latest?.key === key ? latest : undefined;
      if (!shared) {
        const given = { inputs: inputsOf(inputs, grammar, limits), samples: inputsOf(samples, grammar, limits) };
        const options = { uri, limits, isInEditor, ...given };
        shared = { key, options, graph: new ModuleGraph(grammar, options) };
        if (!isInEditor && !isForOutput) latest = shared;
      }
      const importers = isInEditor ? "programs" : isForOutput ? "none" : "names";
      return new LiteraAnalysis(new Program(tree, { ...shared.options, uri }), {
        graph: shared.graph,
        reader,
        importers,
      });
    },
  };
}

/** A document of Litera, or of one of the kinds of JSON. */
export class LiteraAnalysis implements Analysis, Structure, Editing, WholeFile {
  readonly structure: Structure = this;
  readonly editing: Editing = this;
  readonly wholeFile: WholeFile = this;
  /** Undefined for JSON, which imports nothing. */
  readonly dependencies: Linker | undefined;
  readonly editFacts: EditFacts;
  readonly pathText: Analysis["pathText"];
  readonly notation: Notation | undefined;
  readonly #highlighter: Highlighter;
  #diagnostics: (() => Work<Diagnostic[]>) | undefined;

  constructor(
    readonly program: Program,
    private readonly linking?: LinkerOptions,
  ) {
    this.dependencies = linking && new Linker(program, linking, () => (this.#diagnostics = undefined));
    this.#highlighter = new Highlighter(program);
    const isJson = program.tree.mode !== "litera";
    this.pathText = isJson ? jsonPathText : pathText;
    this.notation = isJson ? JSON_NOTATION : undefined;
    this.editFacts = editFactsOf(program);
  }

  label(): string {
    return MODE_NAMES[this.program.tree.mode];
  }

  codeOptions(): ConvertOptions {
    return {};
  }

  edited(change: Change): void {
    this.program.edited(change);
    this.dependencies?.edited();
    this.#diagnostics = undefined;
  }

  diagnostics(): Work<Diagnostic[]> {
    return (this.#diagnostics ??= sharedWork(asRequest(() => diagnose(this.program, this.dependencies))))();
  }

  isPlainJson(): Work<boolean> {
    return this.program.tree.isPlainJson();
  }

  *syntaxErrors(): Work<Diagnostic[]> {
    return syntaxDiagnostics(yield* this.program.listing(), this.program.tree.mode).filter(breaksStatement);
  }

  firstFlaw(inputsAreOpen?: boolean): Work<Evaluated | undefined> {
    return firstFlaw(this.program, inputsAreOpen);
  }

  undecidedAssertion(): ReturnType<WholeFile["undecidedAssertion"]> {
    return undecidedAssertion(this.program, this.dependencies);
  }

  records(): Work<Evaluated[]> {
    return records(this.program);
  }

  fileValue(): Work<Evaluated[]> {
    return fileValue(this.program);
  }

  entryOfValue(key: string): Work<SourceValue | undefined> {
    return entryOfValue(this.program, key);
  }

  inputs(): Work<string[]> {
    return inputsIn(this.program, this.dependencies);
  }

  async forConversion(): Promise<ReadResult | undefined> {
    const { tree } = this.program;
    if (tree.mode !== "litera") return undefined;
    const { RunReader } = await import("./convert/run");
    const programs = this.dependencies?.run.flatMap(({ program }) => program ?? []);
    return new RunReader(programs ?? [this.program]).read();
  }

  valueAt(offset: number): Work<Evaluated | undefined> {
    return valueAt(this.program, offset);
  }

  computedIn(span: Span): Work<Evaluated[]> {
    return computedIn(this.program, span);
  }

  literalAt(offset: number, maxLength = Infinity): Work<SourceValue | undefined> {
    return literalAt(this.program, offset, maxLength);
  }

  commentsIn(span: Span): Comment[] {
    const { tree } = this.program;
    return commentsIn(finish(tree.chunks()), span, tree);
  }

  tokensIn(span: Span): Work<Token[]> {
    return this.#highlighter.tokensIn(span);
  }

  symbols(limit: number): Work<Capped<OutlineSymbol>> {
    return symbolsOf(this.program.tree, limit, this.notation?.firstPosition ?? 1);
  }

  folds(limit: number): Work<Capped<Fold>> {
    return foldsOf(this.program.tree, limit);
  }

  colours(limit: number): Work<Capped<Colour>> {
    return coloursOf(this.program, limit);
  }

  links(limit: number): Work<Capped<Link>> {
    return linksOf(this.program, limit, this.dependencies);
  }

  selectionsAt(offset: number): Work<Span[]> {
    return selectionsAt(this.program.tree, offset);
  }

  completionsAt(offset: number, files: RequestFiles): Work<Capped<Completion>> {
    return completionsAt(this.program, offset, files);
  }

  partAt(offset: number): Work<WrittenPart | undefined> {
    return partAt(this.program, offset);
  }

  openingAt(offset: number): Work<Opening | undefined> {
    return openingAt(this.program, offset);
  }

  signatureAt(offset: number): Work<Signature | undefined> {
    return signatureAt(this.program, offset);
  }

  definitionAt(offset: number): Work<Location | undefined> {
    return definitionAt(this.program, offset, this.dependencies);
  }

  referencesAt(offset: number, files?: RequestFiles): Work<Reference[]> {
    return referencesAt(this.program, offset, files && this.#projectFrom(files));
  }

  renameableAt(offset: number, files: RequestFiles): Work<{ span: Span } | Refusal> {
    return renameableAt(this.program, offset, this.#projectFrom(files));
  }

  rename(offset: number, name: string, files: RequestFiles): Work<FileEdits[] | Refusal> {
    return rename(this.program, offset, name, this.#projectFrom(files));
  }

  actionsAt(span: Span, files?: RequestFiles): Work<Action[]> {
    return actionsAt(this.program, span, files && this.#projectFrom(files));
  }

  #projectFrom(files: RequestFiles): ProjectSource {
    return projectSource(this.program, this.linking?.reader, files);
  }

  async loadFormatter(): Promise<Formatter> {
    const { format } = await import("./editor/format/formatter");
    return (style, span) => format(this.program, style, span);
  }
}

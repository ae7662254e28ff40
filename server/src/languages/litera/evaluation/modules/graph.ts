// The files that a document builds on, and in an editor those that build on it, as programs that last from one load
// to the next.
import { type Limits, PassBudget } from "../../../../core/budget";
import type { Work } from "../../../../core/work";
import type { Grammar } from "../../../../text/grammar";
import { SourceText } from "../../../../text/source-text";
import type { Statement } from "../../names/statements";
import { SyntaxTree } from "../../syntax/tree";
import { type Evaluation, evaluationWith } from "../evaluation";
import { type Imports, NO_IMPORTS, NOT_READ, Program, type ProgramOptions } from "../program";
import { evaluateImport } from "./evaluate-import";
import { type Link, linkKeyOf, type ModuleFile } from "./load";
import { Module } from "./module";

const SKIPPED_IMPORT = evaluationWith({
  status: "unknown",
  reason: "was not evaluated, as the files that were imported before it used up the budget",
  overBudget: true,
});

export class ModuleGraph {
  readonly #modules = new Map<string, { readonly module: Module; file: ModuleFile }>();
  /** The modules that build on the document, through any number of others. Each comes after those that it imports. */
  importers: readonly Module[] = [];
  #files: ReadonlyMap<string, ModuleFile> | undefined;

  constructor(
    private readonly grammar: Grammar,
    private readonly options: ProgramOptions,
  ) {}

  get(key: string): Module | undefined {
    return this.#modules.get(key)?.module;
  }

  /**
   * Comes to hold just these files, in which each follows those that it imports. A link to none of them leads to
   * `own`. Answers whether any differs.
   */
  update(files: ReadonlyMap<string, ModuleFile>, own: Module): boolean {
    if (files === this.#files) return false;
    this.#files = files;
    const changed = new Set<Module>();
    const importers = new Set<Module>();
    let hasLost = false;
    for (const key of this.#modules.keys()) if (!files.has(key)) hasLost = this.#modules.delete(key);

    for (const [key, file] of files) {
      const known = this.#modules.get(key);
      const module = known?.module ?? this.#create(file);
      const isEdited = known !== undefined && known.file.text !== file.text;
      if (isEdited) module.rewrite(file.text);
      this.#modules.set(key, { module, file });
      const links = this.resolved(file.links, own);
      if ([...links.values()].some((link) => link === own || importers.has(link as Module))) importers.add(module);
      if (
        known &&
        !isEdited &&
        isSameLinks(links, module.links) &&
        !module.imported.some((other) => changed.has(other))
      ) {
        continue;
      }
      module.links = links;
      relink(module);
      changed.add(module);
    }
    this.importers = [...importers];
    return hasLost || changed.size > 0;
  }

  resolved(links: ReadonlyMap<string, Link>, own: Module): Module["links"] {
    return new Map([...links].map(([key, link]) => [key, "key" in link ? (this.get(link.key) ?? own) : link.failure]));
  }

  #create({ uri, kind, text: source }: ModuleFile): Module {
    const text = new SourceText(source);
    const options = { ...this.options, uri, isImported: true };
    return new Module(
      text,
      kind === "text" ? undefined : new Program(new SyntaxTree(text, kind, this.grammar), options),
    );
  }
}

export const isSameLinks = (a: Module["links"], b: Module["links"]): boolean =>
  a.size === b.size && [...a].every(([key, target]) => b.get(key) === target);

/** What only the module that starts a run has. */
export interface Run extends Pick<Imports, "importers"> {
  /** Evaluates the files that it builds on, and answers those that fitted the budget. */
  affordable(): Work<ReadonlySet<Module>>;
}

/** Has a module evaluate its imports afresh. */
export function relink(module: Module, run?: Run): void {
  const evaluations = new Map<Statement, Evaluation>();
  const targetOf = (statement: Statement): Module | string | undefined =>
    statement.import && module.links.get(linkKeyOf(statement.import));
  const imports: Imports = {
    *evaluationOf(statement) {
      const target = targetOf(statement);
      if (target === undefined || !statement.import) return NOT_READ;
      if (run && target instanceof Module && !(yield* run.affordable()).has(target)) return SKIPPED_IMPORT;
      const evaluation = evaluations.get(statement) ?? (yield* evaluateImport(statement, statement.import, target));
      // Another request may have got there during a pause, and both must build on one evaluation.
      if (!evaluations.has(statement)) evaluations.set(statement, evaluation);
      return evaluations.get(statement) as Evaluation;
    },
    programOf(statement) {
      const target = targetOf(statement);
      return target instanceof Module ? target.program : undefined;
    },
    importers: () => (run ?? NO_IMPORTS).importers(),
  };
  module.forget();
  module.program?.link(imports);
}

/** The modules that some build on, and themselves. Each comes after those that it imports. */
export function inOrder(roots: readonly Module[]): Module[] {
  const ordered: Module[] = [];
  const seen = new Set<Module>();
  const pending = roots.map((module) => ({ module, isOpen: false })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { module, isOpen } = next;
    if (isOpen) ordered.push(module);
    if (seen.has(module)) continue;
    seen.add(module);
    pending.push({ module, isOpen: true });
    for (const other of module.imported.reverse()) pending.push({ module: other, isOpen: false });
  }
  return ordered;
}

/** Evaluates modules, and those that they build on, for as long as one file's budget lasts. Answers those that it has. */
export function* evaluateAll(roots: readonly Module[], limits: Limits): Work<ReadonlySet<Module>> {
  const pass = new PassBudget(limits);
  const evaluated = new Set<Module>();
  for (const module of inOrder(roots)) {
    // Data costs nothing, so it is never left out.
    if (pass.exhausted && module.program?.tree.mode === "litera") continue;
    pass.recharge((yield* module.outcome()).cost);
    evaluated.add(module);
  }
  return evaluated;
}

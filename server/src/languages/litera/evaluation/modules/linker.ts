// Joins one document to the files that it imports, and to those that import it.
import type { Dependencies, DependencyRequest, Files } from "../../../../contract/files";
import { sharedWork, type Work } from "../../../../core/work";
import { valueStatementOf } from "../../names/statements";
import type { Program } from "../program";
import { evaluateAll, inOrder, isSameLinks, type ModuleGraph, relink, type Run } from "./graph";
import { importersIn, type importsReaderOf } from "./importers";
import { type Link, linkKeyOf, type ModuleFile, ModuleLoader, type Wanted } from "./load";
import { Module } from "./module";

export interface LinkerOptions {
  readonly graph: ModuleGraph;
  readonly reader: ReturnType<typeof importsReaderOf>;
  /** What is found out of the files that import the document: nothing, which names they take, or all of them. */
  readonly importers: "none" | "names" | "programs";
}

/** All that other files contribute to a document. */
export interface Loaded {
  /** It holds the programs of `files`. A trial copy of the document uses those of the original. */
  readonly owner: Linker;
  readonly files: ReadonlyMap<string, ModuleFile>;
  readonly links: ReadonlyMap<string, Link>;
  /** The document's names that other files import. */
  readonly importedNames: ReadonlySet<string>;
}

export class Linker implements Dependencies<Loaded>, Run {
  readonly module: Module;
  #loaded: Loaded | undefined;
  #affordable: (() => Work<ReadonlySet<Module>>) | undefined;

  constructor(
    private readonly program: Program,
    private readonly options: LinkerOptions,
    /** Told when a result may differ although the text is the same. */
    private readonly onChange: () => void,
  ) {
    this.module = new Module(program.tree.text, program, true);
  }

  /** Undefined while other files have not been read. */
  get importedNames(): ReadonlySet<string> | undefined {
    return this.#loaded?.importedNames;
  }

  /** The document and all the files that it builds on. The document comes last. */
  get run(): Module[] {
    return inOrder([this.module]);
  }

  /** The files that import the document, through any number of others. A trial copy has none. */
  get importingModules(): readonly Module[] {
    return this.#loaded?.owner === this ? this.options.graph.importers : [];
  }

  /** The real place of the file that one of the document's imports has read. */
  uriOf(wanted: Wanted): string | undefined {
    const link = this.#loaded?.links.get(linkKeyOf(wanted));
    return link && "key" in link ? this.#loaded?.files.get(link.key)?.uri : undefined;
  }

  *importers(): Work<Program[]> {
    const modules = this.importingModules;
    const evaluated = yield* evaluateAll(modules, this.program.context.limits);
    return modules.flatMap((module) => (evaluated.has(module) && module.program) || []);
  }

  affordable(): Work<ReadonlySet<Module>> {
    return (this.#affordable ??= sharedWork(evaluateAll(this.module.imported, this.program.context.limits)))();
  }

  *request(): Work<DependencyRequest<Loaded> | undefined> {
    const { imports, definers } = yield* this.program.listing();
    const wanted = imports.flatMap((statement) => statement.import ?? []);
    const { importers } = this.options;
    const mayBeImported =
      importers === "programs" ? definers.size > 0 : importers === "names" && (yield* this.#mayHaveUnused());
    if (wanted.length === 0 && !mayBeImported) return undefined;
    const key = JSON.stringify([mayBeImported, wanted.map(({ path, isText }) => [path, isText])]);
    return { key, load: (files) => this.#load(files, wanted, mayBeImported) };
  }

  use(loaded: Loaded | undefined): boolean {
    const before = this.#loaded;
    this.#loaded = loaded;
    const { options, module: own } = loaded?.owner ?? this;
    const hasOtherFiles = loaded !== undefined && options.graph.update(loaded.files, own);
    const links = loaded ? options.graph.resolved(loaded.links, own) : new Map<string, Module>();
    const namesOf = (each: Loaded | undefined): string => JSON.stringify(each && [...each.importedNames].sort());
    if (!hasOtherFiles && isSameLinks(links, this.module.links) && namesOf(before) === namesOf(loaded)) return false;
    this.module.links = links;
    this.edited();
    this.onChange();
    return true;
  }

  /** What builds on the document must be evaluated again. */
  edited(): void {
    this.#affordable = undefined;
    relink(this.module, this);
    for (const importer of this.importingModules) relink(importer);
  }

  /** Only then does it matter which names are imported, which takes a search of the whole workspace to find out. */
  *#mayHaveUnused(): Work<boolean> {
    const listing = yield* this.program.listing();
    const used = new Set(listing.statements.flatMap(({ mentions, hasLocals }) => (hasLocals ? [] : mentions)));
    const last = valueStatementOf(listing);
    return [...listing.definers].some(([name, definer]) => definer !== last && !used.has(name));
  }

  async #load(files: Files, wanted: readonly Wanted[], mayBeImported: boolean): Promise<Loaded> {
    const { reader, importers: depth } = this.options;
    const own = await files.identify(files.uri);
    const loader = new ModuleLoader(files, reader, own);
    const links = await loader.linksOf(own, wanted);
    const all = mayBeImported ? importersIn(await files.index(reader)) : undefined;
    const importedNames = new Set(
      all?.get(own)?.flatMap((each) => each.import.originals?.map(({ name }) => name) ?? []),
    );

    const reached = new Set(depth === "programs" ? [own] : []);
    for (const target of reached) {
      for (const { uri } of all?.get(target) ?? []) {
        const id = await files.identify(uri);
        if (!reached.has(id)) await loader.read(uri, "", false);
        reached.add(id);
      }
    }
    return { owner: this, files: loader.loaded, links, importedNames };
  }
}

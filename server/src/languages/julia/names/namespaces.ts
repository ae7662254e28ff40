// Joins the parts of a module. `include` spreads one module over many files, and each file's summary has one part.
import { append } from "../../../core/lists";
import type { Link } from "./chain";
import type { SourceFile } from "./model";
import type { Summaries } from "./summaries";
import type { Declaration, ModuleSummary, Using } from "./summary";
import type { Event } from "./timeline";

export type Declared = Event<Declaration>;

/** How many files, each with several includers, are followed upwards. */
const MAX_SHARED_DEPTH = 100;

/** All the text that makes up a module, as seen from one part: what includes that part, and all that those include. */
export class Namespace {
  /** The `module` block, if that is known. */
  readonly block: ModuleSummary | undefined;
  /** For a file that several modules or scripts include: their namespaces. A name may differ from one to the next. */
  homes: readonly Namespace[] = [];
  #exports: string[] | undefined;
  /** Its parts in each file. */
  readonly #partsIn = new Map<SourceFile, ModuleSummary[]>();

  constructor(
    readonly parts: readonly ModuleSummary[],
    private readonly fileOf: ReadonlyMap<ModuleSummary, SourceFile>,
    private readonly summaries: Summaries,
  ) {
    this.block = parts.find((part) => part.parent);
    for (const part of parts) append(this.#partsIn, fileOf.get(part) as SourceFile, part);
  }

  get exports(): readonly string[] {
    return (this.#exports ??= this.parts.flatMap((part) => [...part.exports]));
  }

  get usings(): Event<Using>[] {
    return this.parts.flatMap((part) =>
      part.usings.map((effect) => ({ effect, file: this.fileOf.get(part) as SourceFile })),
    );
  }

  declarations(name: string): Declared[] {
    const found: Declared[] = [];
    for (const file of this.summaries.naming(name)) {
      for (const part of this.#partsIn.get(file) ?? [])
        for (const effect of part.declarations.get(name) ?? []) found.push({ effect, file });
    }
    return found;
  }
}

export class Namespaces {
  readonly #fileOf = new Map<ModuleSummary, SourceFile>();
  readonly #included = new Map<ModuleSummary, ModuleSummary[]>();
  readonly #includers = new Map<ModuleSummary, ModuleSummary[]>();
  readonly #namespaces = new Map<ModuleSummary, Namespace>();
  readonly #blocks = new Map<string, ModuleSummary[]>();
  /** The files that are included in a module that cannot be told. */
  readonly strays = new Set<SourceFile>();

  /** `cells` are the URIs of the other cells of the document's notebook. */
  constructor(
    private readonly summaries: Summaries,
    links: readonly Link[],
    cells: readonly string[],
  ) {
    const { files, document } = summaries;
    for (const file of files) {
      for (const module of file.summary.modules) {
        this.#fileOf.set(module, file);
        if (module.parent) append(this.#blocks, module.name, module);
      }
      if (document && cells.includes(file.uri)) this.#join(document.summary.root, file);
    }
    for (const { inclusion, to } of links) {
      const [module, another] =
        inclusion.target === undefined ? [inclusion.module] : this.blocksNamed(inclusion.target);
      if (to && module && !another) this.#join(module, to);
      else if (to) this.strays.add(to);
    }
    for (const { summary } of this.strays)
      for (const part of this.#included.get(summary.root) ?? []) this.strays.add(this.#fileOf.get(part) as SourceFile);
  }

  #join(includer: ModuleSummary, { summary: { root } }: SourceFile): void {
    append(this.#included, includer, root);
    append(this.#includers, root, includer);
  }

  /** Whether a part of a module that is known is also included in one that is not. */
  isAlsoStray(part: ModuleSummary): boolean {
    return !part.parent && this.strays.has(this.#fileOf.get(part) as SourceFile) && this.#includers.has(part);
  }

  blocksNamed(name: string): readonly ModuleSummary[] {
    return this.#blocks.get(name) ?? [];
  }

  of(module: ModuleSummary, depth = 0): Namespace {
    // A part with just one includer sees what that includer sees, so a package's files share one namespace.
    const sharing = new Set<ModuleSummary>();
    let top = module;
    while (!this.#namespaces.has(top) && !sharing.has(top)) {
      sharing.add(top);
      const [includer, ...others] = this.#includers.get(top) ?? [];
      if (includer && others.every((other) => other === includer)) top = includer;
    }
    const namespace = this.#namespaces.get(top) ?? this.#create(top, depth);
    for (const part of sharing) this.#namespaces.set(part, namespace);
    return namespace;
  }

  #create(top: ModuleSummary, depth: number): Namespace {
    const joined = new Namespace(this.#partsAround(top), this.#fileOf, this.summaries);
    // Files may include each other, and then the search for the includers' namespaces comes back here.
    this.#namespaces.set(top, joined);
    const includers = depth < MAX_SHARED_DEPTH ? (this.#includers.get(top) ?? []) : [];
    const around = includers.map((includer) => this.of(includer, depth + 1)).filter((each) => each !== joined);
    const homes = [...new Set(around.flatMap((each) => (each.homes.length > 0 ? each.homes : each)))];
    if (homes.length === 1) return homes[0] as Namespace;
    joined.homes = homes;
    return joined;
  }

  #partsAround(module: ModuleSummary): ModuleSummary[] {
    const parts = new Set([module]);
    for (const edges of [this.#includers, this.#included]) {
      for (const part of parts) for (const other of edges.get(part) ?? []) parts.add(other);
    }
    return [...parts];
  }
}

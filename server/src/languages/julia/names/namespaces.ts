// Joins the parts of a module. `include` spreads one module over many files, and each file's summary has one part.
import { append } from "../../../core/lists";
import type { Chain } from "./chain";
import type { SourceFile } from "./model";
import type { Declaration, ModuleSummary } from "./summary";

export interface Declared {
  readonly declaration: Declaration;
  readonly file: SourceFile;
}

/** A module of up to this many parts is searched part by part. A larger one is merged first. */
const MAX_SEARCHED_PARTS = 300;

/** All the text that makes up a module, as seen from one part: what includes that part, and all that those include. */
export class Namespace {
  /** The `module` block, if that is known. */
  readonly block: ModuleSummary | undefined;
  #exports: string[] | undefined;
  #declaring: Map<string, ModuleSummary[]> | undefined;

  constructor(
    readonly parts: readonly ModuleSummary[],
    private readonly fileOf: ReadonlyMap<ModuleSummary, SourceFile>,
  ) {
    this.block = parts.find((part) => part.parent);
  }

  get exports(): readonly string[] {
    return (this.#exports ??= this.parts.flatMap((part) => [...part.exports]));
  }

  declarations(name: string): Declared[] {
    const parts = this.parts.length <= MAX_SEARCHED_PARTS ? this.parts : (this.#merged().get(name) ?? []);
    return parts.flatMap((part) => {
      const found = part.declarations.get(name);
      return found?.map((declaration) => ({ declaration, file: this.fileOf.get(part) as SourceFile })) ?? [];
    });
  }

  #merged(): ReadonlyMap<string, readonly ModuleSummary[]> {
    if (this.#declaring) return this.#declaring;
    const declaring = new Map<string, ModuleSummary[]>();
    for (const part of this.parts) for (const name of part.declarations.keys()) append(declaring, name, part);
    return (this.#declaring = declaring);
  }
}

export class Namespaces {
  readonly #fileOf = new Map<ModuleSummary, SourceFile>();
  readonly #included = new Map<ModuleSummary, ModuleSummary[]>();
  readonly #includers = new Map<ModuleSummary, ModuleSummary[]>();
  readonly #namespaces = new Map<ModuleSummary, Namespace>();

  constructor(document: SourceFile, { files, aliases, cells }: Chain) {
    const all = [document, ...files];
    const roots = new Map(all.map((file) => [file.uri, file.summary.root]));
    const join = (includer: ModuleSummary, uri: string): void => {
      const root = roots.get(aliases.get(uri) ?? uri);
      if (!root) return;
      append(this.#included, includer, root);
      append(this.#includers, root, includer);
    };
    for (const file of all) {
      for (const module of file.summary.modules) this.#fileOf.set(module, file);
      for (const { module, uri } of file.includes) join(module, uri);
    }
    for (const cell of cells) join(document.summary.root, cell);
  }

  of(module: ModuleSummary): Namespace {
    // A part with just one includer sees what that includer sees, so a package's files share one namespace.
    const sharing = new Set<ModuleSummary>();
    let top = module;
    while (!this.#namespaces.has(top) && !sharing.has(top)) {
      sharing.add(top);
      const [includer, another] = this.#includers.get(top) ?? [];
      if (includer && !another) top = includer;
    }
    const namespace = this.#namespaces.get(top) ?? new Namespace(this.#partsAround(top), this.#fileOf);
    for (const part of sharing) this.#namespaces.set(part, namespace);
    return namespace;
  }

  #partsAround(module: ModuleSummary): ModuleSummary[] {
    const parts = new Set([module]);
    for (const edges of [this.#includers, this.#included]) {
      for (const part of parts) for (const other of edges.get(part) ?? []) parts.add(other);
    }
    return [...parts];
  }
}

// Resolves a global name to a built-in, a constant or a module, or says why its value cannot be known.
import type { Span } from "../../../core/span";
import { BUILT_INS, IN_CORE, isMissingFromCore, PLATFORM_TYPES } from "../builtins/names";
import { isBaseModule } from "../syntax/words";
import type { JuliaValue } from "../values/value";
import type { Chain } from "./chain";
import { Exposure } from "./exposure";
import type { SourceFile } from "./model";
import { type Declared, type Namespace, Namespaces } from "./namespaces";
import type { ModulePath, ModuleSummary, Signature } from "./summary";

/** The name in a global's definition. */
export interface Place {
  readonly file: SourceFile;
  readonly span: Span;
}

/** What a global name means. */
export type Resolution =
  | { readonly kind: "builtin"; readonly value: JuliaValue; readonly overrides: readonly Signature[] }
  | { readonly kind: "const"; readonly place: Place; readonly region: Span | undefined }
  | { readonly kind: "module"; readonly module: ModuleSummary | "Base" | "Core" | "Iterators"; readonly place?: Place }
  | {
      readonly kind: "unknown";
      readonly reason: string;
      readonly place?: Place;
      readonly isConst?: boolean;
      readonly isUndefined?: boolean;
    };

const BASE: Resolution = { kind: "module", module: "Base" };
const baseModule = (name: string): Resolution => (name === "Core" ? { kind: "module", module: name } : BASE);
const ITERATORS: Resolution = { kind: "module", module: "Iterators" };
const unknown = (reason: string, place?: Place, isConst?: boolean): Resolution => ({
  kind: "unknown",
  reason,
  place,
  isConst,
});

/** What a module's `using` statements bring in. */
interface Used {
  /** Each exported name, with the first module that exports it. */
  readonly exporters: Map<string, ModuleSummary>;
  readonly hasBase: boolean;
}

/** Resolves global names over the modules of one include chain. */
export class Globals {
  readonly #files: readonly SourceFile[];
  readonly #namespaces: Namespaces;
  readonly #resolutions = new Map<Namespace, Map<string, Resolution>>();
  readonly #used = new Map<Namespace, Used>();

  constructor(
    private readonly document: SourceFile,
    private readonly chain: Chain,
  ) {
    this.#files = [document, ...chain.files];
    this.#namespaces = new Namespaces(document, chain);
  }

  /** The `module` block that a part belongs to, if that is known. */
  #blockOf(module: ModuleSummary): ModuleSummary | undefined {
    return this.#namespaces.of(module).block;
  }

  resolve(module: ModuleSummary, name: string): Resolution {
    const namespace = this.#namespaces.of(module);
    const known = this.#resolutions.get(namespace) ?? new Map<string, Resolution>();
    this.#resolutions.set(namespace, known);
    let resolution = known.get(name);
    if (!resolution) {
      known.set(name, unknown(`depends on \`${name}\`, which is imported in a circle`));
      resolution = this.#unlessHidden(name, this.#search(module, name));
      known.set(name, resolution);
    }
    return resolution;
  }

  /** Why a name has no certain meaning, if the chain lacks a file. That file may define any name, or add any method. */
  gapReason(name: string): string | undefined {
    const { gap } = this.chain;
    return gap === undefined ? undefined : `depends on \`${name}\`, and ${gap}`;
  }

  #unlessHidden(name: string, resolution: Resolution): Resolution {
    const reason = this.gapReason(name);
    if (reason === undefined) return resolution;
    const place = resolution.kind === "builtin" ? undefined : resolution.place;
    const isConst = resolution.kind === "const" || (resolution.kind === "unknown" && resolution.isConst);
    return unknown(reason, place, isConst);
  }

  /** `Owner.name`. */
  member(owner: Resolution, name: string): Resolution {
    if (owner.kind !== "module") return owner.kind === "unknown" ? owner : unknown(`depends on \`${name}\``);
    if (owner.module === "Iterators")
      return (
        this.#builtin(`Iterators.${name}`, []) ?? unknown(`uses \`Iterators.${name}\`, which Litera does not evaluate`)
      );
    if (owner.module === "Core") {
      const reason = `uses \`Core.${name}\`, which Litera does not evaluate`;
      const found = this.#builtin(IN_CORE.has(name) ? name : `Core.${name}`, []);
      return found ?? { kind: "unknown", reason, isUndefined: isMissingFromCore(name) };
    }
    if (owner.module !== "Base") return this.resolve(owner.module, name);
    return (
      this.#builtin(BUILT_INS.has(name) ? name : `Base.${name}`, []) ??
      (isBaseModule(name) ? baseModule(name) : unknown(`uses \`Base.${name}\`, which Litera does not evaluate`))
    );
  }

  /** Whether the module, or one of its imports, gives the name a meaning of its own. */
  isDeclared(module: ModuleSummary, name: string): boolean {
    const isOwn = ({ declaration }: Declared): boolean =>
      declaration.kind !== "import" || !/^(Base|Core|Test|Printf|Logging)$/.test(declaration.path.names[0] ?? "");
    return !this.#isBase(module) && this.#declarations(module, name).some(isOwn);
  }

  /** Whether the name of one of Base's functions still means that function in the module. */
  isFromBase(module: ModuleSummary, name: string): boolean {
    return (
      this.resolve(module, name).kind === "builtin" ||
      this.#isBase(module) ||
      this.#declarations(module, name).length === 0
    );
  }

  /** What all the files' uses of a global could do to it. */
  exposure(name: string): Exposure {
    const total = new Exposure();
    if (this.chain.gap !== undefined) total.note(0);
    for (const { summary } of this.#files) {
      const { depth = Infinity, readers = [] } = summary.exposures.get(name) ?? {};
      total.note(depth);
      for (const reader of readers) total.note(depth, reader);
    }
    return total;
  }

  #isBase(module: ModuleSummary): boolean {
    return this.chain.isBase && isBaseModule(this.#blockOf(module)?.name ?? "Base");
  }

  /** Those of the document come first, as that is where a reader looks for a name that is defined more than once. */
  #declarations(module: ModuleSummary, name: string): Declared[] {
    const rank = ({ file }: Declared): number => (file === this.document ? 0 : 1);
    return this.#namespaces
      .of(module)
      .declarations(name)
      .sort((a, b) => rank(a) - rank(b));
  }

  #usedBy(module: ModuleSummary): Used {
    const namespace = this.#namespaces.of(module);
    let used = this.#used.get(namespace);
    if (used) return used;
    const paths = namespace.parts.flatMap((part) => part.usings);
    used = { exporters: new Map(), hasBase: paths.some(({ names }) => names.at(-1) === "Base") };
    // Following a path may look up a name in this same module. As in Julia, it then sees only the earlier statements.
    this.#used.set(namespace, used);
    for (const path of paths) {
      const from = this.#followed(module, path);
      if (from.kind !== "module" || typeof from.module === "string") continue;
      for (const name of this.#namespaces.of(from.module).exports) {
        if (!used.exporters.has(name)) used.exporters.set(name, from.module);
      }
    }
    return used;
  }

  #builtin(name: string, added: readonly Signature[]): Resolution | undefined {
    if (/^(Base\.)?Iterators$/.test(name)) return ITERATORS;
    const value = BUILT_INS.get(name);
    if (!value)
      return PLATFORM_TYPES.test(name)
        ? unknown(`uses \`${name}\`, which differs from platform to platform`)
        : undefined;
    const overrides = this.chain.isBase
      ? []
      : [...added, ...this.#files.flatMap(({ summary }) => summary.overrides.get(name) ?? [])];
    return { kind: "builtin", value, overrides };
  }

  #search(module: ModuleSummary, name: string): Resolution {
    // Some of Base's types are defined in its submodules.
    const isBase = this.#isBase(module) || (this.chain.isBase && BUILT_INS.get(name)?.kind === "type");
    const own = isBase ? (this.#builtin(name, []) ?? this.#builtin(`Base.${name}`, [])) : undefined;
    if (own || isBaseModule(name)) return own ?? baseModule(name);
    const found = this.#declarations(module, name);
    if (found.length > 0) return this.#declared(module, name, found);
    const block = this.#blockOf(module);
    if (block?.name === name) return { kind: "module", module: block };

    const { exporters, hasBase } = this.#usedBy(module);
    const builtin = !block?.isBare || this.chain.isBase || hasBase ? this.#builtin(name, []) : undefined;
    const exporter = exporters.get(name);
    if (exporter) {
      const exported = this.resolve(exporter, name);
      return !builtin || exported.kind === "builtin"
        ? exported
        : unknown(`depends on \`${name}\`, which two modules export`);
    }
    return builtin ?? unknown(`depends on \`${name}\`, which Litera does not know`);
  }

  #declared(module: ModuleSummary, name: string, found: readonly Declared[]): Resolution {
    const { declaration: first, file } = found[0] as Declared;
    const place = { file, span: first.span };
    const which = (what: string, isConst = false): Resolution =>
      unknown(`depends on \`${name}\`, which ${what}`, place, isConst);
    const declarations = found.map(({ declaration }) => declaration);
    const imports = declarations.filter((declaration) => declaration.kind === "import");
    const methods = declarations.filter((declaration) => declaration.kind === "method");
    const added = methods.flatMap(({ signature }) => (signature ? [signature] : []));

    const block = declarations.find((declaration) => declaration.kind === "module");
    if (block && imports.length + 1 === declarations.length) return { kind: "module", module: block.module, place };
    if (imports.length + methods.length === declarations.length) {
      const sources = imports.map(({ path }) => this.#followed(module, path));
      const [source = this.#builtin(name, [])] = sources;
      // A method joins Base's function only if that was imported, but a constructor always joins its type.
      const joins =
        imports.some((declaration) => declaration.extends) ||
        (source?.kind === "builtin" && source.value.kind === "type" && added.length === 0);
      if (methods.length > 0 && !joins) return which("is a function defined here");
      if (!source || sources.some((other) => other.kind !== source.kind) || source.kind === "unknown") {
        return source?.kind === "unknown" && source.place ? source : which("is imported from elsewhere");
      }
      return source.kind === "builtin" && !this.chain.isBase
        ? { ...source, overrides: [...source.overrides, ...added] }
        : source;
    }
    const { declaration: constant, file: constantFile } = found.find((each) => each.declaration.kind === "const") ?? {};
    // Methods on a constant that names a type are that type's constructors.
    if (
      constant?.kind === "const" &&
      constantFile &&
      declarations.length === 1 + methods.length &&
      added.length === 0
    ) {
      return { kind: "const", place: { file: constantFile, span: constant.span }, region: constant.region };
    }
    if (constant) return which("is defined more than once", true);
    if (declarations.some(({ kind }) => kind === "type")) return which("is a type defined here");
    return which(
      first.kind === "global" ? "is a global that is not `const`" : "may be defined by code that Litera cannot follow",
    );
  }

  /** What an import's path leads to, within this chain or Base. */
  #followed(module: ModuleSummary, { dots, names }: ModulePath): Resolution {
    const [first = "", ...rest] = names;
    let from: ModuleSummary | undefined = module;
    for (let up = 1; up < dots && from; up++) from = this.#blockOf(from)?.parent;
    let start: Resolution | undefined;
    if (isBaseModule(first)) start = baseModule(first);
    else if (dots > 0) {
      const inner =
        from && this.#declarations(from, first).find((each) => each.declaration.kind === "module")?.declaration;
      start =
        inner?.kind === "module"
          ? { kind: "module", module: inner.module }
          : from === module
            ? undefined
            : from && this.resolve(from, first);
    } else {
      // A package may name itself, but nothing else that is outermost here is a package.
      let outermost = this.#blockOf(module);
      for (let up = 0; up < 100 && outermost?.parent && this.#blockOf(outermost.parent); up++)
        outermost = this.#blockOf(outermost.parent);
      if (outermost?.name === first) start = { kind: "module", module: outermost };
    }
    return rest.reduce((owner, name) => this.member(owner, name), start ?? unknown("is imported from elsewhere"));
  }
}

// Resolves a global name to a built-in, a constant or a module, or says why its value cannot be known.
import type { Span } from "../../../core/span";
import { BUILT_INS, PLATFORM_TYPES } from "../builtins/names";
import { isBaseModule } from "../syntax/words";
import type { JuliaValue } from "../values/value";
import { Exposure } from "./exposure";
import type { SourceFile } from "./model";
import { canonical, type Chain, resolved } from "./project";
import type { Declaration, ModulePath, ModuleSummary, Signature } from "./summary";

/** The name in a global's definition. */
export interface Place {
  readonly file: SourceFile;
  readonly span: Span;
}

/** What a global name means. */
export type Meaning =
  | { readonly kind: "builtin"; readonly value: JuliaValue; readonly overrides: readonly Signature[] }
  | { readonly kind: "const"; readonly place: Place; readonly region: Span | undefined }
  | { readonly kind: "module"; readonly module: ModuleSummary | "Base" | "Iterators"; readonly place?: Place }
  | { readonly kind: "unknown"; readonly reason: string; readonly place?: Place; readonly isConst?: boolean };

type Found = readonly [Declaration, SourceFile];

const BASE: Meaning = { kind: "module", module: "Base" };
const ITERATORS: Meaning = { kind: "module", module: "Iterators" };
const unknown = (reason: string, place?: Place, isConst?: boolean): Meaning => ({
  kind: "unknown",
  reason,
  place,
  isConst,
});

/** Resolves global names over the modules of one include chain. */
export class Globals {
  readonly #files: readonly SourceFile[];
  readonly #fileOf = new Map<ModuleSummary, SourceFile>();
  readonly #included = new Map<ModuleSummary, ModuleSummary[]>();
  readonly #includers = new Map<ModuleSummary, ModuleSummary[]>();
  readonly #parts = new Map<ModuleSummary, readonly ModuleSummary[]>();
  readonly #meanings = new Map<ModuleSummary, Map<string, Meaning>>();
  /** The file includes others that have not been read yet. */
  readonly #isWaiting: boolean;

  constructor(
    own: SourceFile,
    private readonly chain: Chain | undefined,
  ) {
    this.#files = [own, ...(chain?.files ?? [])];
    this.#isWaiting = !chain && own.summary.modules.some(({ includes }) => includes.length > 0);
    const roots = new Map(this.#files.map((file) => [canonical(file.uri), file.summary.root]));
    for (const file of this.#files) {
      for (const module of file.summary.modules) {
        this.#fileOf.set(module, file);
        const included = module.includes.flatMap((path) => roots.get(canonical(resolved(file.uri, path) ?? "")) ?? []);
        this.#included.set(module, included);
        for (const root of included) this.#includers.set(root, [...(this.#includers.get(root) ?? []), module]);
      }
    }
  }

  /** All the text that makes up a module: what includes this part, and all that any of those includes. */
  #partsOf(module: ModuleSummary): readonly ModuleSummary[] {
    let parts = this.#parts.get(module);
    if (!parts) {
      const all = new Set([module]);
      for (const edges of [this.#includers, this.#included]) {
        for (const part of all) for (const other of edges.get(part) ?? []) all.add(other);
      }
      this.#parts.set(module, (parts = [...all]));
    }
    return parts;
  }

  /** The `module` block that a part belongs to, if that is known. */
  #blockOf(module: ModuleSummary): ModuleSummary | undefined {
    return this.#partsOf(module).find((part) => part.parent);
  }

  meaning(module: ModuleSummary, name: string): Meaning {
    const known = this.#meanings.get(module) ?? new Map<string, Meaning>();
    this.#meanings.set(module, known);
    let meaning = known.get(name);
    if (!meaning) {
      known.set(name, unknown(`depends on \`${name}\`, which is imported in a circle`));
      known.set(name, (meaning = this.#resolve(module, name)));
    }
    return meaning;
  }

  /** `Owner.name`. */
  member(owner: Meaning, name: string): Meaning {
    if (owner.kind !== "module") return owner.kind === "unknown" ? owner : unknown(`depends on \`${name}\``);
    if (owner.module === "Iterators")
      return (
        this.#builtin(`Iterators.${name}`, []) ?? unknown(`uses \`Iterators.${name}\`, which Litera does not evaluate`)
      );
    if (owner.module !== "Base") return this.meaning(owner.module, name);
    return (
      this.#builtin(BUILT_INS.has(name) ? name : `Base.${name}`, []) ??
      (isBaseModule(name) ? BASE : unknown(`uses \`Base.${name}\`, which Litera does not evaluate`))
    );
  }

  /** Whether the module, or one of its imports, gives the name a meaning of its own. */
  isDeclared(module: ModuleSummary, name: string): boolean {
    const isOwn = ([declaration]: Found): boolean =>
      declaration.kind !== "import" || !/^(Base|Core|Test|Printf|Logging)$/.test(declaration.path.names[0] ?? "");
    return !this.#isBase(module) && this.#declarations(module, name).some(isOwn);
  }

  /** Whether the name of one of Base's functions still means that function in the module. */
  isFromBase(module: ModuleSummary, name: string): boolean {
    return (
      this.meaning(module, name).kind === "builtin" ||
      this.#isBase(module) ||
      this.#declarations(module, name).length === 0
    );
  }

  /** What all the files' uses of a global could do to it. */
  exposure(name: string): Exposure {
    const total = new Exposure();
    if (this.#isWaiting) total.note(0);
    for (const { summary } of this.#files) {
      const { depth = Infinity, readers = [] } = summary.exposures.get(name) ?? {};
      total.note(depth);
      for (const reader of readers) total.note(depth, reader);
    }
    return total;
  }

  #isBase(module: ModuleSummary): boolean {
    return this.chain?.isBase === true && isBaseModule(this.#blockOf(module)?.name ?? "Base");
  }

  #declarations(module: ModuleSummary, name: string): Found[] {
    return this.#partsOf(module).flatMap((part) =>
      (part.declarations.get(name) ?? []).map((found) => [found, this.#fileOf.get(part) as SourceFile] as const),
    );
  }

  #builtin(name: string, added: readonly Signature[]): Meaning | undefined {
    if (/^(Base\.)?Iterators$/.test(name)) return ITERATORS;
    const value = BUILT_INS.get(name);
    if (!value)
      return PLATFORM_TYPES.test(name)
        ? unknown(`uses \`${name}\`, which differs from platform to platform`)
        : undefined;
    const overrides = this.chain?.isBase
      ? []
      : [...added, ...this.#files.flatMap(({ summary }) => summary.overrides.get(name) ?? [])];
    return { kind: "builtin", value, overrides };
  }

  #resolve(module: ModuleSummary, name: string): Meaning {
    // Some of Base's types are defined in its submodules.
    const isBase = this.#isBase(module) || (this.chain?.isBase && BUILT_INS.get(name)?.kind === "type");
    const own = isBase ? (this.#builtin(name, []) ?? this.#builtin(`Base.${name}`, [])) : undefined;
    if (own || isBaseModule(name)) return own ?? BASE;
    const found = this.#declarations(module, name);
    if (found.length > 0) return this.#declared(module, name, found);
    const block = this.#blockOf(module);
    if (block?.name === name) return { kind: "module", module: block };

    const usings = this.#partsOf(module).flatMap((part) => part.usings);
    const usesBase = !block?.isBare || this.chain?.isBase || usings.some(({ names }) => names.at(-1) === "Base");
    const builtin = usesBase ? this.#builtin(name, []) : undefined;
    for (const path of usings) {
      const from = path.names[0] === name ? undefined : this.#followed(module, path);
      if (
        from?.kind !== "module" ||
        typeof from.module === "string" ||
        !this.#partsOf(from.module).some(({ exports }) => exports.has(name))
      )
        continue;
      const exported = this.meaning(from.module, name);
      return !builtin || exported.kind === "builtin"
        ? exported
        : unknown(`depends on \`${name}\`, which two modules export`);
    }
    if (this.#isWaiting && !(builtin?.kind === "builtin" && (builtin.value.kind === "type" || !/^\w/.test(name)))) {
      return unknown(`depends on \`${name}\`, and the included files have not been read yet`);
    }
    return builtin ?? unknown(`depends on \`${name}\`, which Litera does not know`);
  }

  #declared(module: ModuleSummary, name: string, found: readonly Found[]): Meaning {
    const [first, file] = found[0] as Found;
    const place = { file, span: first.span };
    const which = (what: string, isConst = false): Meaning =>
      unknown(`depends on \`${name}\`, which ${what}`, place, isConst);
    const declarations = found.map(([declaration]) => declaration);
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
      return source.kind === "builtin" && !this.chain?.isBase
        ? { ...source, overrides: [...source.overrides, ...added] }
        : source;
    }
    const constants = found.filter(([{ kind }]) => kind === "const");
    const [constant, constantFile] = constants[0] ?? [];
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
  #followed(module: ModuleSummary, { dots, names }: ModulePath): Meaning {
    const [first = "", ...rest] = names;
    let from: ModuleSummary | undefined = module;
    for (let up = 1; up < dots && from; up++) from = this.#blockOf(from)?.parent;
    let start: Meaning | undefined;
    if (isBaseModule(first)) start = BASE;
    else if (dots > 0) {
      const inner = from && this.#declarations(from, first).find(([{ kind }]) => kind === "module")?.[0];
      start =
        inner?.kind === "module"
          ? { kind: "module", module: inner.module }
          : from === module
            ? undefined
            : from && this.meaning(from, first);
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

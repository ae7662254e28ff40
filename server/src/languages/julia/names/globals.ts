// Resolves a global name to a built-in, a variable, a function or a module, or says why its meaning cannot be known.
import { append } from "../../../core/lists";
import { Memo } from "../../../core/memo";
import { BUILT_INS, IN_CORE, isMissingFromCore, PLATFORM_TYPES } from "../builtins/names";
import { PACKAGES } from "../builtins/packages";
import { isBaseModule } from "../syntax/words";
import type { JuliaValue } from "../values/value";
import type { Chain } from "./chain";
import type { Declared, Namespace, Namespaces } from "./namespaces";
import type { Summaries } from "./summaries";
import type { Declaration, ModulePath, ModuleSummary } from "./summary";
import { type Event, placesOf } from "./timeline";

/** A global that is assigned, or a type. Which of its definitions holds depends on the moment. */
export interface GlobalVariable {
  readonly kind: "variable";
  readonly name: string;
  readonly definitions: readonly Declared[];
  /** Those that give it a type, to which all the others convert their values. */
  readonly typed: readonly Declared[];
  readonly isConst: boolean;
  /** Until it is defined, the name means what Base or another module exports. */
  readonly shadows: boolean;
}

export interface OwnFunction {
  readonly kind: "function";
  readonly name: string;
  /** Its methods in its own module. */
  readonly definitions: readonly Declared[];
}

/** What a global name means. */
export type Resolution =
  | GlobalVariable
  | OwnFunction
  | { readonly kind: "builtin"; readonly value: JuliaValue }
  /** A string names one of Julia's own modules, or one of the `PACKAGES`. */
  | { readonly kind: "module"; readonly module: ModuleSummary | string }
  /** With no `definitions`, it comes from outside the chain, if from anywhere. */
  | {
      readonly kind: "unknown";
      readonly reason: string;
      readonly definitions?: readonly Declared[];
      readonly isUndefined?: boolean;
    };

const moduleNamed = (module: string): Resolution => ({ kind: "module", module });
const unknown = (reason: string, definitions?: readonly Declared[]): Resolution => ({
  kind: "unknown",
  reason,
  definitions,
});

/** What a module's `using` statements bring in. */
interface Used {
  /** Each exported name, with the modules that export it. */
  readonly exporters: Map<string, ModuleSummary[]>;
  /** Each of those names, and each of the `PACKAGES`' names, with the statements that bring it in. */
  readonly statements: Map<string, Event[]>;
  readonly hasBase: boolean;
  /** Those of the `PACKAGES` that it uses. */
  readonly packages: string[];
}

export const definitionsOf = (resolution: Resolution | undefined): readonly Declared[] =>
  (resolution && "definitions" in resolution && resolution.definitions) || [];

function isSame(a: Resolution, b: Resolution): boolean {
  if (a.kind === "builtin" && b.kind === "builtin") return a.value === b.value;
  if (a.kind === "module" && b.kind === "module") return a.module === b.module;
  const [these, those] = [definitionsOf(a), definitionsOf(b)];
  return (
    a.kind === b.kind &&
    these.length === those.length &&
    these.every(({ effect }, index) => effect === those[index]?.effect)
  );
}

const isUnconditional = ({ effect }: Event): boolean => effect.timing.until === Infinity;

/** Resolves global names over the modules of one include chain. */
export class Globals {
  readonly #resolutions = new Map<Namespace, Map<string, Resolution>>();
  readonly #memo = new Memo();
  readonly #used = new Map<Namespace, Used>();
  /** What may be declared in any module. */
  readonly #elsewhere = new Map<string, Declared[]>();

  constructor(
    private readonly summaries: Summaries,
    private readonly chain: Chain,
    private readonly namespaces: Namespaces,
  ) {
    for (const file of summaries.files) {
      const { elsewhere, root } = file.summary;
      for (const declarations of namespaces.strays.has(file) ? [elsewhere, root.declarations] : [elsewhere]) {
        for (const [name, effects] of declarations)
          for (const effect of effects) append(this.#elsewhere, name, { file, effect });
      }
    }
  }

  resolve(module: ModuleSummary, name: string): Resolution {
    const resolution = this.#resolveIn(this.namespaces.of(module), name);
    return resolution.kind === "builtin" || !this.namespaces.isAlsoStray(module)
      ? resolution
      : unknown(
          `depends on \`${name}\`, in a file that is included in a module that Litera cannot tell`,
          definitionsOf(resolution),
        );
  }

  #resolveIn(namespace: Namespace, name: string): Resolution {
    const known = this.#resolutions.get(namespace) ?? new Map<string, Resolution>();
    this.#resolutions.set(namespace, known);
    let resolution = known.get(name);
    if (!resolution) {
      known.set(name, unknown(`depends on \`${name}\`, which is imported in a circle`));
      resolution = namespace.homes.length > 0 ? this.#inAllHomes(namespace, name) : this.#search(namespace, name);
      const gap = this.gapReason(name);
      if (gap !== undefined) resolution = unknown(gap, definitionsOf(resolution));
      known.set(name, resolution);
    }
    return resolution;
  }

  #inAllHomes(namespace: Namespace, name: string): Resolution {
    const [first, ...others] = namespace.homes.map((home) => this.#resolveIn(home, name)) as [
      Resolution,
      ...Resolution[],
    ];
    if (others.every((other) => isSame(first, other))) return first;
    const definitions = this.#declarations(namespace, name);
    const where = definitions.length > 0 ? `: see ${placesOf(definitions)}` : "";
    return unknown(
      `depends on \`${name}\`, which differs between the files that include this one${where}`,
      definitions,
    );
  }

  /** Why a name has no certain meaning, if the chain lacks a file. That file may define any name, or add any method. */
  gapReason(name: string): string | undefined {
    const { gap } = this.chain;
    return gap === undefined ? undefined : `depends on \`${name}\`, and ${gap}`;
  }

  /** `Owner.name`. */
  member(owner: Resolution, name: string): Resolution {
    if (owner.kind !== "module") return owner.kind === "unknown" ? owner : unknown(`depends on \`${name}\``);
    const { module } = owner;
    if (typeof module !== "string") return this.resolve(module, name);
    if (isBaseModule(module) && isBaseModule(name)) return moduleNamed(name);
    const isShared = module === "Base" ? BUILT_INS.has(name) : module === "Core" && IN_CORE.has(name);
    const reason = `uses \`${module}.${name}\`, which Litera does not evaluate`;
    const isUndefined = module === "Core" && isMissingFromCore(name);
    return (
      fromPackage(module, name) ??
      builtin(isShared ? name : `${module}.${name}`) ?? { kind: "unknown", reason, isUndefined }
    );
  }

  /** Whether the module, or one of its imports, gives the name a meaning of its own. */
  isDeclared(module: ModuleSummary, name: string): boolean {
    const namespace = this.namespaces.of(module);
    const isOwn = ({ effect }: Declared): boolean =>
      effect.kind !== "import" || !/^(Base|Core|Test|Printf|Logging)$/.test(effect.path.names[0] ?? "");
    const isDeclared = (): boolean =>
      this.#declarations(namespace, name).some(isOwn) || this.#usedBy(namespace).exporters.has(name);
    return !this.#isBase(namespace) && this.#memo.get(namespace, `declares ${name}`, isDeclared);
  }

  /** Whether the name of one of Base's functions still means that function in the module. */
  isFromBase(module: ModuleSummary, name: string): boolean {
    return (
      this.resolve(module, name).kind === "builtin" ||
      !this.isDeclared(module, name) ||
      this.importsOf(module, name).some(({ names }) => isBaseModule(names[0] ?? ""))
    );
  }

  /** The statements that import a name. It means what it resolves to only once one of them has run. */
  importers(module: ModuleSummary, name: string): readonly Event[] {
    const namespace = this.namespaces.of(module);
    return this.#memo.get(namespace, `importers ${name}`, () => this.#findImporters(namespace, name));
  }

  #findImporters(namespace: Namespace, name: string): readonly Event[] {
    const declared = this.#declarations(namespace, name);
    const imports = declared.filter(({ effect }) => effect.kind === "import");
    const isOwn = imports.length === 0 && declared.length > 0;
    const isAlwaysThere = isBaseModule(name) || isSame(this.#resolveIn(namespace, name), builtin(name) ?? unknown(""));
    if (isOwn || isAlwaysThere || declared.some(({ effect }) => effect.kind === "module")) return [];
    return imports.length > 0 ? imports : (this.#usedBy(namespace).statements.get(name) ?? []);
  }

  /** The paths by which the module imports a name so as to add methods to it. */
  importsOf(module: ModuleSummary, name: string): ModulePath[] {
    const namespace = this.namespaces.of(module);
    const declared = this.#memo.get(namespace, `imports ${name}`, () =>
      this.#declarations(namespace, name).filter(({ effect }) => effect.kind === "import"),
    );
    return declared.flatMap(({ effect }) => (effect.kind === "import" && effect.extends ? effect.path : []));
  }

  /**
   * What an own type prints as: its name, with that of its module if another type has the same. Undefined if even that
   * does not tell them apart.
   */
  typeLabel(module: ModuleSummary, name: string): string | undefined {
    const moduleName = (part: ModuleSummary): string | undefined => this.namespaces.of(part).block?.name;
    const homes = this.summaries
      .naming(name)
      .flatMap(({ summary }) => summary.modules)
      .flatMap(
        (part) =>
          part.declarations
            .get(name)
            ?.filter(({ kind }) => kind === "type")
            .map(() => moduleName(part)) ?? [],
      );
    const isTaken = BUILT_INS.has(name) || [...PACKAGES.values()].some((types) => types.has(name));
    const own = moduleName(module);
    if (homes.filter((home) => home === own).length > 1 || (isTaken && own === undefined)) return undefined;
    return own !== undefined && (isTaken || homes.length > 1) ? `${own}.${name}` : name;
  }

  #isBase({ block }: Namespace): boolean {
    return this.chain.isBase && isBaseModule(block?.name ?? "Base");
  }

  /** Those of the document come first, as that is where a reader looks for a name that is defined more than once. */
  #declarations(namespace: Namespace, name: string): Declared[] {
    const rank = ({ file }: Declared): number => (file === this.summaries.document ? 0 : 1);
    const own = namespace.declarations(name);
    const others =
      this.#elsewhere.get(name)?.filter((other) => !own.some(({ effect }) => effect === other.effect)) ?? [];
    const asUncertain = ({ file, effect: { span, timing } }: Declared): Declared => ({
      file,
      effect: { kind: "uncertain", span, timing: { ...timing, until: timing.at } },
    });
    // A method that is evaluated in another module takes no name from this one, but may join one of its functions.
    const unsure = others.filter(({ effect }) => effect.kind !== "method" || own.length === 0).map(asUncertain);
    return [...own, ...unsure].sort((a, b) => rank(a) - rank(b));
  }

  #usedBy(namespace: Namespace): Used {
    let used = this.#used.get(namespace);
    if (used) return used;
    const { usings } = namespace;
    used = {
      exporters: new Map(),
      statements: new Map(),
      packages: [],
      hasBase: usings.some(({ effect: { path } }) => path.names.at(-1) === "Base"),
    };
    // Following a path may look up a name in this same module. As in Julia, it then sees only the earlier statements.
    this.#used.set(namespace, used);
    for (const using of usings) {
      const from = this.#followed(namespace, using.effect.path);
      const blocks =
        from.kind === "module"
          ? [from.module]
          : definitionsOf(from).flatMap(({ effect }) => (effect.kind === "module" ? effect.module : []));
      for (const block of blocks) {
        const isPackage = typeof block === "string";
        if (isPackage) used.packages.push(block);
        for (const name of isPackage ? (PACKAGES.get(block)?.keys() ?? []) : this.namespaces.of(block).exports) {
          if (!isPackage) append(used.exporters, name, block);
          if (from.kind === "module") append(used.statements, name, using);
        }
      }
    }
    return used;
  }

  #search(namespace: Namespace, name: string): Resolution {
    // Some of Base's types are defined in its submodules.
    const isBase = this.#isBase(namespace) || (this.chain.isBase && BUILT_INS.get(name)?.kind === "type");
    const own = isBase ? (builtin(name) ?? builtin(`Base.${name}`)) : undefined;
    if (own || isBaseModule(name)) return own ?? moduleNamed(name);
    const found = this.#declarations(namespace, name);
    if (found.length > 0) return this.#declared(namespace, name, found);
    const { block } = namespace;
    if (block?.name === name) return { kind: "module", module: block };

    const { exporters, statements, hasBase, packages } = this.#usedBy(namespace);
    const seesBase = !block?.isBare || this.chain.isBase || hasBase;
    const fromBase =
      (seesBase ? builtin(name) : undefined) ?? packages.map((each) => fromPackage(each, name)).find(Boolean);
    const blocks = exporters.get(name) ?? [];
    const meanings = [...blocks.map((exporter) => this.resolve(exporter, name)), ...(fromBase ? [fromBase] : [])];
    const [first] = meanings;
    if (!first) return unknown(`depends on \`${name}\`, which Litera does not know`);
    const definitions = meanings.flatMap(definitionsOf);
    if (!meanings.every((other) => isSame(first, other)))
      return unknown(
        `depends on \`${name}\`, which more than one module exports: see ${placesOf(definitions)}`,
        definitions,
      );
    return fromBase || statements.has(name)
      ? first
      : unknown(`depends on \`${name}\`, whose module Litera cannot tell`, definitions);
  }

  #declared(namespace: Namespace, name: string, found: readonly Declared[]): Resolution {
    const which = (what: string, events = found): Resolution =>
      unknown(`depends on \`${name}\`, which ${what} at ${placesOf(events)}`, found);
    const ofKind = (...kinds: Declaration["kind"][]): Declared[] =>
      found.filter(({ effect }) => kinds.includes(effect.kind));
    const [imports, methods, blocks] = [ofKind("import"), ofKind("method"), ofKind("module")];
    const assigned = ofKind("const", "global", "type");
    const shadows = builtin(name) !== undefined || this.#usedBy(namespace).exporters.has(name);

    const [{ effect: block } = found[0] as Declared] = blocks;
    if (block.kind === "module")
      return imports.length + 1 === found.length
        ? { kind: "module", module: block.module }
        : which("is defined", blocks);
    if (imports.length > 0 && imports.length + methods.length === found.length) {
      const joins = methods.length === 0 || imports.some(({ effect }) => effect.kind === "import" && effect.extends);
      const source = this.#imported(namespace, name, imports);
      // A method joins a function only if that was imported, but a constructor always joins its type.
      return joins || source.kind === "variable" || isType(source) ? source : which("may be defined");
    }
    if (methods.length === found.length) {
      const exporter = this.#usedBy(namespace).exporters.get(name)?.[0];
      const outer = exporter ? this.resolve(exporter, name) : builtin(name);
      if (!outer || !(outer.kind === "variable" || isType(outer)))
        return { kind: "function", name, definitions: found };
      // Julia 1.12 adds these to the type, with a warning that a later version may not.
      const added = this.summaries.naming(name).flatMap(({ summary }) => summary.methods.get(name) ?? []);
      return outer.kind === "builtin" && !added.some(({ signature }) => signature?.takesBaseTypes ?? true)
        ? outer
        : which("may be defined");
    }
    const isConst = assigned.some(({ effect }) => effect.kind !== "global");
    if (assigned.length === 0 || imports.length > 0 || (methods.length > 0 && !isConst)) return which("may be defined");
    const isShared = ({ file, effect }: Declared): boolean =>
      effect.kind === "type" && this.namespaces.of(file.moduleAt(effect.span.start)).homes.some(({ block }) => block);
    if (assigned.some(isShared)) return which("is another type in each module that includes its definition");
    const typed = assigned.filter(({ effect }) => "isTyped" in effect && effect.isTyped);
    return {
      kind: "variable",
      name,
      definitions: ofKind("const", "global", "type", "uncertain"),
      typed,
      isConst,
      shadows,
    };
  }

  #imported(namespace: Namespace, name: string, imports: readonly Declared[]): Resolution {
    const sources = imports.map(({ effect }) =>
      this.#followed(namespace, (effect as Declaration & { kind: "import" }).path),
    );
    const [first, source] = [imports[0] as Declared, sources[0] as Resolution];
    const fromBase = builtin(name);
    // Julia ignores an import of a name that is already imported.
    const firstWins = isUnconditional(first) && imports.every(({ file }) => file === first.file);
    const others = imports.some(isUnconditional) || !fromBase ? sources : [...sources, fromBase];
    if (!firstWins && !others.every((other) => isSame(source, other)))
      return unknown(`depends on \`${name}\`, which may be imported at ${placesOf(imports)}`, imports);
    return source.kind === "unknown" && definitionsOf(source).length === 0
      ? unknown(`depends on \`${name}\`, which is imported from elsewhere`)
      : source;
  }

  /** What an import's path leads to, within this chain or Base. */
  #followed(namespace: Namespace, { dots, names }: ModulePath): Resolution {
    const [first = "", ...rest] = names;
    const own = isBaseModule(first)
      ? undefined
      : dots > 0
        ? this.#relative(namespace, dots, first)
        : this.#package(namespace, first);
    const start = own ?? (isBaseModule(first) || (dots === 0 && PACKAGES.has(first)) ? moduleNamed(first) : undefined);
    return rest.reduce((owner, name) => this.member(owner, name), start ?? unknown("is imported from elsewhere"));
  }

  #relative(namespace: Namespace, dots: number, name: string): Resolution | undefined {
    let from: Namespace | undefined = namespace;
    for (let up = 1; up < dots && from; up++) from = from.block?.parent && this.namespaces.of(from.block.parent);
    if (from !== namespace) return from && this.#resolveIn(from, name);
    // The import declares this very name, so resolving it would go in a circle.
    const blocks = this.#declarations(namespace, name).filter(({ effect }) => effect.kind === "module");
    const [only] = blocks;
    if (blocks.length > 1) return unknown(`depends on \`${name}\`, which is defined at ${placesOf(blocks)}`, blocks);
    return only?.effect.kind === "module" ? { kind: "module", module: only.effect.module } : undefined;
  }

  /** A package may name itself, and its extensions may name it. Nothing else that is outermost here is a package. */
  #package(namespace: Namespace, name: string): Resolution | undefined {
    let outermost = namespace.block;
    for (let up = 0; up < 100 && outermost?.parent && this.namespaces.of(outermost.parent).block; up++)
      outermost = this.namespaces.of(outermost.parent).block;
    const entry =
      this.chain.extensions.length > 0
        ? this.summaries.files.find(({ uri }) => uri.endsWith(`/src/${name}.jl`))
        : undefined;
    const module = outermost?.name === name ? outermost : entry?.summary.modules.find((block) => block.name === name);
    return module && { kind: "module", module };
  }
}

const isType = (resolution: Resolution): boolean => resolution.kind === "builtin" && resolution.value.kind === "type";

function fromPackage(module: string, name: string): Resolution | undefined {
  const value = PACKAGES.get(module)?.get(name);
  return value && { kind: "builtin", value };
}

function builtin(name: string): Resolution | undefined {
  if (name === "Base.Order") return moduleNamed(name);
  if (/^(Base\.)?Iterators$/.test(name)) return moduleNamed("Iterators");
  const value = BUILT_INS.get(name);
  if (value) return { kind: "builtin", value };
  return PLATFORM_TYPES.test(name) ? unknown(`uses \`${name}\`, which differs from platform to platform`) : undefined;
}

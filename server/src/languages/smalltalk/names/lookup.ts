// The rules for finding a class, constant or variable by name.
import type { ClassDefinition, ConstantSource, Declaration, DeclaredVariable } from "./declaration";
import type { MethodName } from "./read-methods";

type Owner = MethodName["owner"];

/** Where a search for a name ends. */
export type LookupResult =
  | { readonly kind: "class"; readonly id: string; readonly declaration?: Declaration }
  | { readonly kind: "constant"; readonly declaration: Declaration; readonly source: ConstantSource }
  | { readonly kind: "variable"; readonly declaration: Declaration; readonly variable: DeclaredVariable }
  /** A class that must be searched first cannot be read. It might hide any later match, so the search stops. */
  | { readonly kind: "blocked"; readonly why: string };

/** Dolphin's own root classes and namespaces. Where the workspace lacks them, they are taken to hide no name. */
const BUILT_IN =
  /^((Core\.)?Object|(Kernel\.|Core\.)?(SharedPool|Namespace)|Smalltalk|Core|Kernel|External|Graphics|OS|UI|Tools)$/;
const EMPTY: ClassDefinition = { superclass: undefined, imports: [], usesTraits: false };
const MAX_LINEAGE = 200;

const namespaceOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf(".")));
/** Code without its white space, except that in strings and characters. */
export const withoutSpace = (code: string): string => code.replace(/('[^']*'|\$[^])|\s+/g, "$1");

/** Looks names up for one document. It caches what it reads, so it is valid only until a declaration changes. */
export class Lookup {
  readonly #definitions = new Map<string, ClassDefinition | LookupResult>();
  readonly #lineages = new Map<string, Lineage>();

  constructor(
    /** The open document's declarations, if it has any, come first. */
    private readonly declarationsOf: (name: string) => readonly Declaration[],
    /** Whether some class might be named `X.name`. Most names are spared a search of every class around them for it. */
    private readonly mayNest: (name: string) => boolean,
    private readonly ownUri: string,
  ) {}

  /** A class file's declaration is preferred to the copy in a package file. */
  readonly #byPreference = (a: Declaration, b: Declaration): number => {
    const isCopy = ({ uri }: Declaration): boolean => uri !== this.ownUri && /\.pa[cx]$/i.test(uri);
    return Number(isCopy(a)) - Number(isCopy(b));
  };

  /** The class with exactly this name. */
  declared(id: string): LookupResult | undefined {
    const [declaration] = this.declarationsOf(id)
      .filter(({ definition }) => definition)
      .sort(this.#byPreference);
    return declaration && { kind: "class", id, declaration };
  }

  /** The class that an alias stands for, such as the name that it had before Dolphin 8. */
  #aliased(alias: string): LookupResult | undefined {
    const targets = new Set(this.declarationsOf(alias).flatMap(({ aliasOf }) => aliasOf ?? []));
    const [target] = targets;
    if (target === undefined) return undefined;
    const found = targets.size === 1 ? this.declared(target) : undefined;
    return found ?? { kind: "blocked", why: `\`${alias}\` is not one class of the workspace` };
  }

  /**
   * Looks up a name as all Smalltalks but Dolphin do: in the class and its pools, then in each superclass and its pools,
   * and then among the classes. Without an owner, it is looked up from a script.
   */
  withoutNamespaces(name: string, owner: Owner | undefined): LookupResult | undefined {
    const { lineage, blocked } = this.#lineageOf(owner);
    const search = { name, around: new Set(lineage), visited: new Set<string>() };
    const found =
      this.#instanceVariable(lineage, name, owner) ??
      first(lineage, (each) => this.#member(each, name) ?? this.#imported(each, search)) ??
      blocked;
    // Nearly every project extends classes that it does not hold. Their variables are taken to hide no class.
    return found && found.kind !== "blocked" ? found : (this.declared(name) ?? found);
  }

  /** Looks up a name as Dolphin does. It may have dots. */
  withNamespaces(name: string, owner: Owner | undefined, namespace: string | undefined): LookupResult | undefined {
    const [head = "", ...path] = name.split(".");
    let found = this.#unqualified(head, owner, namespace);
    if (head === "Smalltalk" && path.length > 0) found = { kind: "class", id: head };
    // `OS.Flags` can be in the workspace when its namespace is not.
    if (path.length > 0 && (!found || found.kind === "blocked"))
      found = this.declared(`${head}.${path.shift()}`) ?? found;
    for (const part of path) {
      if (found?.kind === "blocked") break;
      found = found?.kind === "class" ? this.#qualified(found.id, part) : undefined;
    }
    return found;
  }

  #lineageOf(owner: Owner | undefined): Lineage {
    return owner ? this.lineage(this.fullName(owner.name)) : { lineage: [], blocked: undefined };
  }

  #variable(id: string, name: string, kind: DeclaredVariable["kind"]): LookupResult | undefined {
    const holders = this.declarationsOf(id).filter((each) => each.variable(kind, name));
    const declaration = holders.length > 1 ? holders.sort(this.#byPreference)[0] : holders[0];
    const variable = declaration?.variable(kind, name);
    return declaration && variable && { kind: "variable", declaration, variable };
  }

  #instanceVariable(lineage: readonly string[], name: string, owner: Owner | undefined): LookupResult | undefined {
    const search = (isClassSide: boolean): LookupResult | undefined =>
      first(lineage, (each) => this.#variable(each, name, isClassSide ? "class instance" : "instance"));
    // `##( )` is compiled for the class on either side, so a name of the other side is not trusted to mean anything else.
    return search(!!owner?.classSide) ?? search(!owner?.classSide);
  }

  /** Searches the class and its superclasses, then its namespaces, and then the imports of each. */
  #unqualified(name: string, owner: Owner | undefined, namespace: string | undefined): LookupResult | undefined {
    const { lineage, blocked } = this.#lineageOf(owner);
    const namespaces: string[] = [];
    for (let each = namespace ?? namespaceOf(lineage[0] ?? ""); each; each = namespaceOf(each)) namespaces.push(each);
    if (!namespaces.includes("Smalltalk")) namespaces.push("Smalltalk");
    const around = [...lineage, ...namespaces];
    const search = { name, around: new Set(around), visited: new Set(lineage.slice(0, 1)) };

    // A class outside any namespace is Dolphin 7's, whose pools come before the globals.
    const globalsComeLast = lineage.length > 0 && namespaces.length === 1;
    return (
      this.#instanceVariable(lineage, name, owner) ??
      first(lineage, (each) => this.#member(each, name)) ??
      blocked ??
      first(namespaces, (each) => this.#member(each, name) ?? this.#blockedAt(each)) ??
      (globalsComeLast ? first(lineage, (each) => this.#imported(each, search)) : undefined) ??
      this.declared(name) ??
      first(around, (each) => this.#imported(each, search))
    );
  }

  /** Looks up `outer.name`. */
  #qualified(outer: string, name: string): LookupResult | undefined {
    const global = outer === "Smalltalk" ? this.declared(name) : undefined;
    return global ?? this.#visible(outer, { name, around: new Set(), visited: new Set() });
  }

  /** Adds the namespace to a class's name, where an older file's definition or header leaves it out. */
  fullName(name: string): string {
    if (name.includes(".") || this.declarationsOf(name).length > 0) return name;
    const aliased = this.#aliased(`Smalltalk.${name}`);
    if (aliased?.kind === "class") return aliased.id;
    const { imports = [] } = this.#definition("Smalltalk") as ClassDefinition;
    return imports.map((each) => `${each.name}.${name}`).find((id) => this.declared(id)) ?? name;
  }

  /** A class's definition, or a `blocked` result if it has none that is certain. */
  #definition(id: string): ClassDefinition | LookupResult {
    let definition = this.#definitions.get(id);
    if (!definition) {
      definition = this.#readDefinition(id);
      this.#definitions.set(id, definition);
    }
    return definition;
  }

  #readDefinition(id: string): ClassDefinition | LookupResult {
    const [chosen, ...others] = this.declarationsOf(id).filter(({ definition }) => definition);
    if (!chosen) return BUILT_IN.test(id) ? EMPTY : { kind: "blocked", why: `\`${id}\` is not in the workspace` };
    if (others.length === 0) return chosen.definition as ClassDefinition;
    const outline = ({ definition }: Declaration): string =>
      JSON.stringify([definition?.superclass, definition?.imports]);
    if (chosen.uri === this.ownUri || others.every((other) => outline(other) === outline(chosen)))
      return chosen.definition as ClassDefinition;
    return { kind: "blocked", why: `the workspace's files define \`${id}\` in different ways` };
  }

  #blockedAt(id: string): LookupResult | undefined {
    const definition = this.#definition(id);
    return "kind" in definition ? definition : undefined;
  }

  lineage(id: string): Lineage {
    const lineage = this.#lineages.get(id) ?? this.#readLineage(id);
    this.#lineages.set(id, lineage);
    return lineage;
  }

  #readLineage(id: string): Lineage {
    const lineage = [id];
    for (let each = id; lineage.length < MAX_LINEAGE;) {
      const definition = this.#definition(each);
      if ("kind" in definition) return { lineage, blocked: definition };
      if (!definition.superclass || /\bNamespace$/.test(definition.superclass)) return { lineage, blocked: undefined };
      each = this.fullName(definition.superclass);
      lineage.push(each);
    }
    return { lineage, blocked: { kind: "blocked", why: `\`${id}\` inherits from itself` } };
  }

  /** A constant, class variable or nested class that a class declares itself, and does not inherit. */
  #member(id: string, name: string): LookupResult | undefined {
    const holders = this.declarationsOf(id).filter((each) => each.constants.has(name));
    const declaration = holders.length > 1 ? holders.sort(this.#byPreference)[0] : holders[0];
    if (!declaration) return this.#variable(id, name, "class") ?? this.#nested(id, name);
    const sourceIn = (holder: Declaration): ConstantSource => holder.constants.get(name) as ConstantSource;
    const source = sourceIn(declaration);
    if (
      declaration.uri === this.ownUri ||
      holders.every((each) => withoutSpace(sourceIn(each).code) === withoutSpace(source.code))
    ) {
      return { kind: "constant", declaration, source };
    }
    return { kind: "blocked", why: `the workspace's files give \`${id}.${name}\` different values` };
  }

  #nested(id: string, name: string): LookupResult | undefined {
    return this.mayNest(name) ? (this.declared(`${id}.${name}`) ?? this.#aliased(`${id}.${name}`)) : undefined;
  }

  /** Searches the imports of a class or namespace, in order. */
  #imported(id: string, search: Search): LookupResult | undefined {
    const definition = this.#definition(id);
    if ("kind" in definition) return definition;
    return first(definition.imports, ({ name, isPrivate }) => {
      const imported = this.fullName(name);
      if ((isPrivate && !search.around.has(id)) || search.visited.has(imported)) return undefined;
      search.visited.add(imported);
      return this.#visible(imported, search);
    });
  }

  /** Searches what a class makes visible to others: its own and inherited members, and then its imports. */
  #visible(id: string, search: Search): LookupResult | undefined {
    const { lineage, blocked } = this.lineage(id);
    return first(lineage, (each) => this.#member(each, search.name)) ?? blocked ?? this.#imported(id, search);
  }
}

/** A class and its superclasses. If one cannot be read, it is the last in the list, and `blocked` says why. */
export interface Lineage {
  readonly lineage: readonly string[];
  readonly blocked: LookupResult | undefined;
}

/** The state of one search for a name. */
interface Search {
  readonly name: string;
  /** The classes and namespaces whose private imports count. */
  readonly around: ReadonlySet<string>;
  readonly visited: Set<string>;
}

function first<T>(places: readonly T[], search: (place: T) => LookupResult | undefined): LookupResult | undefined {
  for (const place of places) {
    const found = search(place);
    if (found) return found;
  }
  return undefined;
}

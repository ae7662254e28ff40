import type { ConstantSource, Declaration, ClassDefinition } from "./declarations";

/** Where a search for a name ends. */
export type LookupResult =
  | { readonly kind: "class"; readonly id: string; readonly declaration?: Declaration }
  | { readonly kind: "constant"; readonly declaration: Declaration; readonly source: ConstantSource }
  | { readonly kind: "variable"; readonly of: "instance" | "class" }
  /** A place that comes first cannot be read, so no later match would prove anything. */
  | { readonly kind: "blocked"; readonly why: string };

/** Dolphin's own root classes and namespaces. Where the workspace lacks them, they are taken to hide no name. */
const BUILT_IN =
  /^((Core\.)?Object|(Kernel\.|Core\.)?(SharedPool|Namespace)|Smalltalk|Core|Kernel|External|Graphics|OS|UI|Tools)$/;
const EMPTY: ClassDefinition = { superclass: undefined, instanceVariables: [], classVariables: [], imports: [] };
const MAX_LINEAGE = 200;

const namespaceOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf(".")));
const squeezed = (code: string): string => code.replace(/('[^']*'|\$[^])|\s+/g, "$1");

/** Dolphin's rules for finding a name: the class and its superclasses, its namespaces, then the imports of each. */
export class Lookup {
  readonly #definitions = new Map<string, ClassDefinition | LookupResult>();

  constructor(
    /** The open document's declarations, if it has any, come first. */
    private readonly declarationsOf: (name: string) => readonly Declaration[],
    private readonly ownUri: string,
  ) {}

  /** The class with exactly this name. */
  declared(id: string): LookupResult | undefined {
    const definitions = this.declarationsOf(id).filter(({ definition }) => definition);
    const declaration = definitions.find(({ uri }) => uri === this.ownUri || !/\.pa[cx]$/i.test(uri)) ?? definitions[0];
    return declaration && { kind: "class", id, declaration };
  }

  /** The class that a package has given this other name. */
  #aliased(alias: string): LookupResult | undefined {
    const targets = new Set(this.declarationsOf(alias).flatMap(({ aliasOf }) => aliasOf ?? []));
    const [target] = targets;
    if (target === undefined) return undefined;
    return (
      (targets.size === 1 && this.declared(target)) || {
        kind: "blocked",
        why: `\`${alias}\` is not one class of the workspace`,
      }
    );
  }

  /** A name without dots, as seen from a class, or from a script if there is none. */
  unqualified(name: string, className: string | undefined, namespace?: string): LookupResult | undefined {
    const { lineage, gap } = className ? this.#lineage(this.#fullName(className)) : { lineage: [], gap: undefined };
    const namespaces: string[] = [];
    for (let each = namespace ?? namespaceOf(lineage[0] ?? ""); each; each = namespaceOf(each)) namespaces.push(each);
    if (!namespaces.includes("Smalltalk")) namespaces.push("Smalltalk");
    const around = [...lineage, ...namespaces];
    const search = { name, around: new Set(around), visited: new Set(lineage.slice(0, 1)) };

    const isInstanceVariable = lineage.some((each) =>
      (this.#definition(each) as ClassDefinition).instanceVariables?.includes(name),
    );
    if (isInstanceVariable) return { kind: "variable", of: "instance" };
    // A class outside any namespace is Dolphin 7's, whose pools come before the globals.
    const globalsComeLast = lineage.length > 0 && namespaces.length === 1;
    return (
      first(lineage, (each) => this.#member(each, name)) ??
      gap ??
      first(namespaces, (each) => this.#member(each, name) ?? this.#gap(each)) ??
      (globalsComeLast ? first(lineage, (each) => this.#imported(each, search)) : undefined) ??
      this.declared(name) ??
      first(around, (each) => this.#imported(each, search))
    );
  }

  /** What `Outer.name` is. */
  qualified(outer: string, name: string): LookupResult | undefined {
    const global = outer === "Smalltalk" ? this.declared(name) : undefined;
    return global ?? this.#visible(outer, { name, around: new Set(), visited: new Set() });
  }

  /** A class's name as a definition or header writes it, which in an older file lacks its namespace. */
  #fullName(name: string): string {
    if (name.includes(".") || this.declarationsOf(name).length > 0) return name;
    const aliased = this.#aliased(`Smalltalk.${name}`);
    if (aliased?.kind === "class") return aliased.id;
    const { imports = [] } = this.#definition("Smalltalk") as ClassDefinition;
    return imports.map((each) => `${each.name}.${name}`).find((id) => this.declared(id)) ?? name;
  }

  #definition(id: string): ClassDefinition | LookupResult {
    let definition = this.#definitions.get(id);
    if (!definition) this.#definitions.set(id, (definition = this.#readDefinition(id)));
    return definition;
  }

  #readDefinition(id: string): ClassDefinition | LookupResult {
    const [chosen, ...others] = this.declarationsOf(id).filter(({ definition }) => definition);
    if (!chosen) return BUILT_IN.test(id) ? EMPTY : { kind: "blocked", why: `\`${id}\` is not in the workspace` };
    const outline = ({ definition }: Declaration): string =>
      JSON.stringify([definition?.superclass, definition?.imports]);
    if (chosen.uri === this.ownUri || others.every((other) => outline(other) === outline(chosen)))
      return chosen.definition as ClassDefinition;
    return { kind: "blocked", why: `the workspace's files define \`${id}\` in different ways` };
  }

  #gap(id: string): LookupResult | undefined {
    const definition = this.#definition(id);
    return "kind" in definition ? definition : undefined;
  }

  /** A class and its superclasses, up to and including the first that cannot be read. */
  #lineage(id: string): { lineage: string[]; gap: LookupResult | undefined } {
    const lineage = [id];
    for (let each = id; lineage.length < MAX_LINEAGE;) {
      const definition = this.#definition(each);
      if ("kind" in definition) return { lineage, gap: definition };
      if (!definition.superclass || /\bNamespace$/.test(definition.superclass)) return { lineage, gap: undefined };
      lineage.push((each = this.#fullName(definition.superclass)));
    }
    return { lineage, gap: { kind: "blocked", why: `\`${id}\` inherits from itself` } };
  }

  /** A constant, class variable or nested class of this very class. */
  #member(id: string, name: string): LookupResult | undefined {
    const declarations = this.declarationsOf(id);
    const holders = declarations.filter((each) => each.constants.has(name));
    const declaration = holders.find(({ uri }) => uri === this.ownUri || !/\.pa[cx]$/i.test(uri)) ?? holders[0];
    if (!declaration) {
      const isVariable = declarations.some(({ definition }) => definition?.classVariables.includes(name));
      return isVariable
        ? { kind: "variable", of: "class" }
        : (this.declared(`${id}.${name}`) ?? this.#aliased(`${id}.${name}`));
    }
    const sourceIn = (holder: Declaration): ConstantSource => holder.constants.get(name) as ConstantSource;
    const source = sourceIn(declaration);
    if (
      declaration.uri === this.ownUri ||
      holders.every((each) => squeezed(sourceIn(each).code) === squeezed(source.code))
    ) {
      return { kind: "constant", declaration, source };
    }
    return { kind: "blocked", why: `the workspace's files give \`${id}.${name}\` different values` };
  }

  #imported(id: string, search: Search): LookupResult | undefined {
    const definition = this.#definition(id);
    if ("kind" in definition) return definition;
    return first(definition.imports, ({ name, isPrivate }) => {
      const imported = this.#fullName(name);
      if ((isPrivate && !search.around.has(id)) || search.visited.has(imported)) return undefined;
      search.visited.add(imported);
      return this.#visible(imported, search);
    });
  }

  /** What a class shows to those that import it or name it. */
  #visible(id: string, search: Search): LookupResult | undefined {
    const { lineage, gap } = this.#lineage(id);
    return first(lineage, (each) => this.#member(each, search.name)) ?? gap ?? this.#imported(id, search);
  }
}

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

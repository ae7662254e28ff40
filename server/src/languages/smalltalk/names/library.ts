// The classes of the workspace and the document together, with their class-side methods and the code that writes to
// their variables.
import type { Target } from "../syntax/dialect";
import { type Declaration, plainName } from "./declaration";
import { Lookup, withoutSpace } from "./lookup";
import type { ClassMethod, Write } from "./read-methods";
import { type Facts, type FileSummary, methodKey, type Topic, WorkspaceIndex } from "./workspace-index";

/** Where a search for a method ends. A method that is in doubt is not run, and `why` completes "the method …". */
export type MethodLookup =
  | { readonly kind: "method"; readonly method: ClassMethod; readonly holder: string }
  | { readonly kind: "doubtful"; readonly why: string };

const COMPILER_CHOICES = ["classSideCompiler", "classSideCompilerClass"];

/** Nearly always just one file has anything on a name, and `flat` is slow. */
const joined = <T>(lists: readonly (readonly T[])[]): readonly T[] =>
  lists.length > 1 ? lists.flat() : (lists[0] ?? []);

/** It caches what it reads, so it is valid only until a file's summary changes. */
export class Library {
  readonly lookup: Lookup;
  readonly #own: WorkspaceIndex;
  readonly #declarations = new Map<string, readonly Declaration[]>();
  readonly #found = new Map<string, MethodLookup | undefined>();

  constructor(
    private readonly index: WorkspaceIndex,
    private readonly target: Target,
    own: Omit<FileSummary, "target">,
    ownUri: string,
  ) {
    this.#own = WorkspaceIndex.of({ ...own, target });
    this.lookup = new Lookup(
      (name) => this.#declarationsOf(name),
      (name) => this.#own.mayNest(name) || index.mayNest(name),
      ownUri,
    );
  }

  /** The class-side method that a class has or inherits. With `isSuper`, the search starts at its superclass. */
  findMethod(className: string, selector: string, isSuper = false): MethodLookup | undefined {
    const key = `${className} ${selector} ${isSuper}`;
    if (!this.#found.has(key)) this.#found.set(key, this.#search(className, selector, isSuper));
    return this.#found.get(key);
  }

  #search(className: string, selector: string, isSuper: boolean): MethodLookup | undefined {
    const { lineage } = this.lookup.lineage(this.lookup.fullName(className));
    for (const holder of lineage.slice(isSuper ? 1 : 0)) {
      const found = this.ownMethod(holder, selector);
      if (found) return found;
      // A trait's method would come before an inherited one.
      if (this.#declarationsOf(holder).some(({ definition }) => definition?.usesTraits)) break;
    }
    return undefined;
  }

  /** The class-side method that a class has itself. */
  ownMethod(holder: string, selector: string): MethodLookup | undefined {
    const [method, ...others] = this.#methodsOf(holder, selector);
    if (!method) return undefined;
    if (this.#hasOwnCompiler(holder)) return { kind: "doubtful", why: "is compiled by its class's own compiler" };
    if (others.every(({ code }) => withoutSpace(code ?? "") === withoutSpace(method.code ?? "")))
      return { kind: "method", method, holder };
    return { kind: "doubtful", why: "is defined in more than one way" };
  }

  hasSubclass(id: string): boolean {
    return this.#factsOn("subclasses", plainName(id)).length > 0;
  }

  /** For each file, the code in it that may assign to some variable of this name. */
  writesTo(name: string): (readonly Write[])[] {
    return this.#factsOn("writes", name);
  }

  /** The names of all the instance variables of a class, the inherited ones first. Undefined if they are not certain. */
  instanceVariablesOf(className: string): string[] | undefined {
    const { lineage, blocked } = this.lookup.lineage(this.lookup.fullName(className));
    if (blocked) return undefined;
    const names: string[] = [];
    for (const id of lineage.toReversed()) {
      const definitions = this.#declarationsOf(id).filter(({ definition }) => definition);
      // The search for a superclass stops at a namespace.
      if (id === lineage.at(-1) && definitions.some(({ definition }) => definition?.superclass)) return undefined;
      const [own = [], ...others] = definitions.map(({ variables }) =>
        variables.flatMap(({ name, kind }) => (kind === "instance" ? [name] : [])),
      );
      if (others.some((other) => other.join() !== own.join())) return undefined;
      for (const name of own) names.push(name);
    }
    return names;
  }

  /** A class of Pharo may choose the compiler of its class-side methods, and so what their text means. */
  #hasOwnCompiler(id: string): boolean {
    const { lineage } = this.lookup.lineage(id);
    return lineage.some((each) => COMPILER_CHOICES.some((selector) => this.#methodsOf(each, selector).length > 0));
  }

  /** The document's own come first. */
  #factsOn<T extends Topic>(topic: T, name: string): (readonly Facts[T][])[] {
    const found: (readonly Facts[T][])[] = [];
    for (const index of [this.#own, this.index]) index.addFactsOn(topic, name, this.target, found);
    return found;
  }

  #declarationsOf(name: string): readonly Declaration[] {
    let all = this.#declarations.get(name);
    if (!all) this.#declarations.set(name, (all = joined(this.#factsOn("declares", name))));
    return all;
  }

  #methodsOf(id: string, selector: string): ClassMethod[] {
    return joined(this.#factsOn("defines", methodKey(id, selector))).filter(
      ({ owner }) => this.lookup.fullName(owner.name) === id,
    );
  }
}

// The classes of the workspace and the document together, with their class-side methods and the code that writes to
// their variables.
import { append } from "../../../core/lists";
import type { Target } from "../syntax/dialect";
import { type Declaration, plainName } from "./declaration";
import { Lookup, withoutSpace } from "./lookup";
import type { ClassMethod, Write } from "./read-methods";
import type { FileSummary, Topic, WorkspaceIndex } from "./workspace-index";

/** Where a search for a method ends. A method that is in doubt is not run, and `why` completes "the method …". */
export type MethodLookup =
  | { readonly kind: "method"; readonly method: ClassMethod; readonly holder: string }
  | { readonly kind: "doubtful"; readonly why: string };

/** It caches what it reads, so it is valid only until a file's summary changes. */
export class Library {
  readonly lookup: Lookup;
  readonly #own = new Map<string, Declaration>();
  readonly #declarations = new Map<string, readonly Declaration[]>();
  readonly #methods = new Map<string, ReadonlyMap<string, readonly ClassMethod[]>>();

  constructor(
    private readonly index: WorkspaceIndex,
    private readonly target: Target,
    private readonly own: Omit<FileSummary, "target">,
    ownUri: string,
  ) {
    for (const declaration of own.declarations) this.#own.set(declaration.name, declaration);
    this.lookup = new Lookup((name) => this.#declarationsOf(name), ownUri);
  }

  /** The class-side method that a class has or inherits. With `isSuper`, the search starts at its superclass. */
  findMethod(className: string, selector: string, isSuper = false): MethodLookup | undefined {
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
    const [method, ...others] = this.#methodsOf(holder).get(selector) ?? [];
    if (!method) return undefined;
    if (this.#hasOwnCompiler(holder)) return { kind: "doubtful", why: "is compiled by its class's own compiler" };
    if (others.every(({ code }) => withoutSpace(code ?? "") === withoutSpace(method.code ?? "")))
      return { kind: "method", method, holder };
    return { kind: "doubtful", why: "is defined in more than one way" };
  }

  hasSubclass(id: string): boolean {
    const name = plainName(id);
    return this.#filesOn("subclasses", name).some(({ declarations }) =>
      declarations.some(({ definition }) => plainName(definition?.superclass ?? "") === name),
    );
  }

  /** For each file, the code in it that may assign to some variable of this name. */
  writesTo(name: string): Write[][] {
    return this.#filesOn("writes", name).map(({ writes }) => writes.filter((write) => plainName(write.name) === name));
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
    return this.lookup.lineage(id).lineage.some((each) => {
      const methods = this.#methodsOf(each);
      return methods.has("classSideCompiler") || methods.has("classSideCompilerClass");
    });
  }

  #filesOn(topic: Topic, name: string): Omit<FileSummary, "target">[] {
    return [this.own, ...this.index.filesOn(topic, name, this.target)];
  }

  #declarationsOf(name: string): readonly Declaration[] {
    let all = this.#declarations.get(name);
    if (!all) {
      const files = this.index.filesOn("declares", name, this.target);
      const others = files.flatMap(({ declarations }) => declarations.filter((each) => each.name === name));
      const own = this.#own.get(name);
      this.#declarations.set(name, (all = own ? [own, ...others] : others));
    }
    return all;
  }

  #methodsOf(id: string): ReadonlyMap<string, readonly ClassMethod[]> {
    const kept = this.#methods.get(id);
    if (kept) return kept;
    const bySelector = new Map<string, ClassMethod[]>();
    for (const { methods } of this.#filesOn("has methods of", plainName(id))) {
      for (const method of methods) {
        if (this.lookup.fullName(method.owner.name) === id) append(bySelector, method.selector, method);
      }
    }
    this.#methods.set(id, bySelector);
    return bySelector;
  }
}

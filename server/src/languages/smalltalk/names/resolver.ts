// Resolves the names that are not local variables, from the document's own declarations and the workspace's.
import type { Location, Span } from "../../../core/span";
import { isCoreClass } from "../builtins/classes";
import type { SourceMode } from "../syntax/dialect";
import type { Owner } from "../syntax/files/code-unit";
import { isShared } from "../syntax/lexicon";
import type { ClassValue } from "../values/value";
import type { Declaration } from "./declarations";
import { Lookup, type LookupResult } from "./lookup";
import type { Constant, NameScope, Resolution } from "./resolution";
import { WorkspaceIndex } from "./workspace-index";

export interface ResolutionContext {
  readonly uri: string;
  readonly mode: SourceMode;
  readonly index: WorkspaceIndex;
  /** The document's own declarations, in the version that this resolver is for. */
  readonly declarations: readonly Declaration[];
  /** The same in the document's latest version. Results are kept across edits that only move a definition. */
  readonly latestDeclarations: () => readonly Declaration[];
}

/** Its answers hold for as long as neither the text of the document's declarations nor the index changes. */
export class Resolver {
  readonly #lookup: Lookup;
  readonly #own = new Map<string, Declaration>();
  readonly #declarations = new Map<string, readonly Declaration[]>();
  readonly #scopes = new Map<string, NameScope>();

  constructor(private readonly context: ResolutionContext) {
    for (const declaration of context.declarations) this.#own.set(declaration.name, declaration);
    this.#lookup = new Lookup((name) => this.#declarationsOf(name), context.uri);
  }

  /** The scope of a method of `owner`, which may have a `<namespace: X>`. Without an owner, that of a script. */
  namesFor(owner?: Owner, namespace?: string): NameScope {
    const key = `${owner?.name} ${namespace}`;
    let names = this.#scopes.get(key);
    if (!names) {
      const resolutions = new Map<string, Resolution>();
      const resolve = (name: string): Resolution => {
        let resolution = resolutions.get(name);
        if (!resolution) resolutions.set(name, (resolution = this.#resolve(name, owner?.name, namespace)));
        return resolution;
      };
      names = { resolve, ownClass: owner && this.#classValue(owner.name, owner.name) };
      this.#scopes.set(key, names);
    }
    return names;
  }

  isInDocument({ declaration }: Constant): boolean {
    return declaration.uri === this.context.uri;
  }

  /** Where a span of a constant's code is now. Undefined if that code has since been changed or removed. */
  locate(constant: Constant, span: Span): Location | undefined {
    const { declaration, source } = constant;
    // A change to another file gives a new index, and so a new resolver.
    if (!this.isInDocument(constant)) return declaration.locate(source, span);
    const latest = this.context.latestDeclarations().find((each) => each.name === declaration.name);
    const moved = latest?.constants.get(source.name);
    return latest && moved?.code === source.code ? latest.locate(moved, span) : undefined;
  }

  #declarationsOf(name: string): readonly Declaration[] {
    let all = this.#declarations.get(name);
    if (!all) {
      const { index, mode } = this.context;
      const own = this.#own.get(name);
      all = [...(own ? [own] : []), ...index.declarationsOf(name, mode.dialect)];
      this.#declarations.set(name, all);
    }
    return all;
  }

  #classValue(name: string, id: string): ClassValue {
    const plain = id.replace(/^(Core\.|Graphics\.(?=Point$|Rectangle$))/, "");
    const isCore = isCoreClass(plain, this.context.mode.dialect);
    return { kind: "class", name, id: isCore ? plain : id, isCore };
  }

  /** Pharo has neither namespaces nor constants. */
  #findInPharo(name: string, className: string | undefined): LookupResult | undefined {
    const definition = this.#own.get(className ?? "")?.definition;
    if (definition?.instanceVariables.includes(name) || definition?.classInstanceVariables.includes(name))
      return { kind: "variable", of: "instance" };
    return definition?.classVariables.includes(name) ? { kind: "variable", of: "class" } : this.#lookup.declared(name);
  }

  #findInDolphin(name: string, className: string | undefined, namespace: string | undefined): LookupResult | undefined {
    const [head = "", ...path] = name.split(".");
    let found = this.#lookup.unqualified(head, className, namespace);
    if (head === "Smalltalk" && path.length > 0) found = { kind: "class", id: head };
    // `OS.Flags` can be in the workspace when its namespace is not.
    if (path.length > 0 && (!found || found.kind === "blocked"))
      found = this.#lookup.declared(`${head}.${path.shift()}`) ?? found;
    for (const part of path) {
      if (found?.kind === "blocked") break;
      found = found?.kind === "class" ? this.#lookup.qualified(found.id, part) : undefined;
    }
    return found;
  }

  #resolve(name: string, className: string | undefined, namespace: string | undefined): Resolution {
    const { index, mode } = this.context;
    if (mode.foreign) return { kind: "unknown", reason: `depends on \`${name}\`` };
    const isPharo = mode.dialect === "pharo";
    const found = isPharo ? this.#findInPharo(name, className) : this.#findInDolphin(name, className, namespace);
    if (found?.kind === "variable")
      return { kind: "variable", reason: `depends on the ${found.of} variable \`${name}\`` };
    if (index === WorkspaceIndex.PENDING && (isShared(name) || (className && !isPharo))) {
      // In a Dolphin method, even a name in lower case may be a constant that a file not yet read defines.
      return unresolved(name, "the workspace is still being read");
    }
    if (found?.kind === "class") {
      const location = found.declaration && { uri: found.declaration.uri, span: found.declaration.nameSpan };
      return { kind: "class", value: this.#classValue(name, found.id), location };
    }
    if (found?.kind === "constant")
      return { ...found, name, location: { uri: found.declaration.uri, span: found.source.nameSpan } };
    const core = this.#classValue(name, name);
    if (core.isCore) return { kind: "class", value: core };
    if (!isShared(name)) return { kind: "variable", reason: `depends on the variable \`${name}\`` };
    return unresolved(name, found?.why);
  }
}

function unresolved(name: string, blockedBy: string | undefined): Resolution {
  const why = blockedBy ? `cannot be looked up: ${blockedBy}` : "is not a class or constant that the workspace defines";
  return { kind: "unknown", reason: `depends on \`${name}\`, which ${why}` };
}

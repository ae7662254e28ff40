// Resolves the names that are not local variables, from the document's own declarations and the workspace's.
import type { Location, Span } from "../../../core/span";
import { isCoreClass } from "../builtins/classes";
import type { Dialect, SourceMode } from "../syntax/dialect";
import { isShared } from "../syntax/lexicon";
import type { ClassValue } from "../values/value";
import type { Declaration } from "./declaration";
import { Library } from "./library";
import type { LookupResult } from "./lookup";
import type { FileCode, MethodName } from "./read-methods";
import type { Constant, NameScope, Resolution } from "./resolution";
import { WorkspaceIndex } from "./workspace-index";

export interface ResolutionContext {
  readonly uri: string;
  readonly mode: SourceMode;
  readonly index: WorkspaceIndex;
  /** The document's own declarations and code, in the version that this resolver is for. */
  readonly declarations: readonly Declaration[];
  readonly code: FileCode;
  /** The declarations of its latest version. Results are kept across edits that only move a definition. */
  readonly latestDeclarations: () => readonly Declaration[];
}

/** Where code stands. A script has no owner. */
export interface Place {
  readonly owner?: MethodName["owner"];
  /** The argument of a method's `<namespace: X>`. */
  readonly namespace?: string;
  /** That of another file's code. It counts where the document's own is not known. */
  readonly dialect?: Dialect;
}

/** Its answers hold for as long as neither the document's declarations and code nor the index changes. */
export class Resolver {
  readonly library: Library;
  readonly #scopes = new Map<string, NameScope>();

  constructor(private readonly context: ResolutionContext) {
    const { index, mode, declarations, code, uri } = context;
    this.library = new Library(index, mode, { declarations, ...code }, uri);
  }

  /** Whether the workspace has been read. Until then, any method or variable may turn out to be another. */
  get seesWorkspace(): boolean {
    return this.context.index !== WorkspaceIndex.PENDING && this.context.index !== WorkspaceIndex.UNUSED;
  }

  namesFor(place: Place = {}): NameScope {
    const { owner, namespace, dialect } = place;
    const key = `${owner?.name} ${owner?.classSide} ${namespace} ${dialect}`;
    let names = this.#scopes.get(key);
    if (!names) {
      const resolutions = new Map<string, Resolution>();
      const resolve = (name: string): Resolution => {
        let resolution = resolutions.get(name);
        if (!resolution) resolutions.set(name, (resolution = this.#resolve(name, place)));
        return resolution;
      };
      const ownClass = owner && !this.context.mode.foreign ? this.classValue(owner.name, owner.name) : undefined;
      this.#scopes.set(key, (names = { resolve, ownClass }));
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

  classValue(name: string, id: string): ClassValue {
    const plain = id.replace(/^(Core\.|Graphics\.(?=Point$|Rectangle$))/, "");
    const isCore = isCoreClass(plain, this.context.mode.dialect);
    return { kind: "class", name, id: isCore ? plain : id, isCore };
  }

  #resolve(name: string, { owner, namespace, dialect }: Place): Resolution {
    const { index, mode } = this.context;
    const { lookup } = this.library;
    const hasNamespaces = !mode.foreign && (mode.dialect ?? dialect) !== "pharo";
    const found = hasNamespaces ? lookup.withNamespaces(name, owner, namespace) : lookup.withoutNamespaces(name, owner);
    const location = locationOf(found);
    if (found?.kind === "variable") {
      const { variable, declaration } = found;
      if (variable.kind === "class" && !mode.foreign && this.seesWorkspace)
        return { kind: "class variable", name: variable.name, holder: declaration.name, location };
      const kind = variable.kind === "class" ? "class" : "instance";
      return { kind: "variable", reason: `depends on the ${kind} variable \`${name}\``, location };
    }
    if (mode.foreign) return { kind: "unknown", reason: `depends on \`${name}\``, location };
    if (index === WorkspaceIndex.PENDING && (isShared(name) || (owner && hasNamespaces))) {
      // In a Dolphin method, even a name in lower case may be a constant that a file not yet read defines.
      return unresolved(name, "the workspace is still being read");
    }
    if (found?.kind === "class") return { kind: "class", value: this.classValue(name, found.id), location };
    if (found?.kind === "constant") return { ...found, name, location };
    const core = this.classValue(name, name);
    if (core.isCore) return { kind: "class", value: core };
    if (!isShared(name)) return { kind: "variable", reason: `depends on the variable \`${name}\`` };
    return unresolved(name, found?.why);
  }
}

function locationOf(found: LookupResult | undefined): Location | undefined {
  if (!found || found.kind === "blocked" || !found.declaration) return undefined;
  const { uri, nameSpan } = found.declaration;
  if (found.kind === "class") return { uri, span: nameSpan };
  return { uri, span: found.kind === "constant" ? found.source.nameSpan : found.variable.span };
}

function unresolved(name: string, blockedBy: string | undefined): Resolution {
  const why = blockedBy ? `cannot be looked up: ${blockedBy}` : "is not a class or constant that the workspace defines";
  return { kind: "unknown", reason: `depends on \`${name}\`, which ${why}` };
}

import { MAX_DEPTH } from "../../../core/budget";
import type { Variable } from "../../../core/scope";
import type { Span } from "../../../core/span";
import type { Node } from "../syntax/node";
import { type Declaration, Exposure } from "./summary";

/** What an assignment gives a name. */
export interface Site {
  readonly value: Node;
  /** In `a, (b, c) = value`, the way to the name. */
  readonly path: readonly number[];
  /** In `a::T = value`. */
  readonly type: Node | undefined;
  /** Where the assignment has certainly run. */
  readonly region: Span | undefined;
}

/** `bound` is by a comprehension or a lambda, which Litera can run. */
export type Role = "bound" | "argument" | "variable";

export class Local implements Variable {
  readonly exposure = new Exposure();
  writes = 0;
  site: Site | undefined;

  constructor(
    readonly name: string,
    readonly span: Span,
    /** The construct whose scope holds it. */
    readonly owner: Node,
    readonly role: Role,
  ) {}
}

export class LocalScope {
  readonly locals = new Map<string, Local>();
  /** The names that it declares `global`. */
  globals: Set<string> | undefined;
  readonly depth: number;

  constructor(
    readonly owner: Node,
    readonly outer: LocalScope | undefined,
  ) {
    this.depth = outer ? outer.depth + 1 : 1;
    // Each lookup goes through all the scopes around it.
    if (this.depth > 3 * MAX_DEPTH) throw new RangeError("too many scopes");
  }

  declare(name: string, span: Span, role: Role): Local {
    const local = this.locals.get(name) ?? new Local(name, span, this.owner, role);
    this.locals.set(name, local);
    return local;
  }
}

/** The local of that name, or "global" if a scope on the way out says so. */
export function findLocal(innermost: LocalScope | undefined, name: string): Local | "global" | undefined {
  for (let scope = innermost; scope; scope = scope.outer) {
    const found = scope.locals.get(name) ?? (scope.globals?.has(name) ? "global" : undefined);
    if (found) return found;
  }
  return undefined;
}

export interface Write {
  readonly name: Node;
  readonly scope: LocalScope | undefined;
  readonly site: Site | undefined;
  /** What it is if the name turns out to be global. */
  readonly declaration: Declaration;
}

export interface Use {
  readonly name: Node;
  readonly scope: LocalScope;
  readonly depth: number;
  readonly reader: string | undefined;
  /** A macro was given the name, and so may assign it. */
  readonly mayWrite: boolean;
}

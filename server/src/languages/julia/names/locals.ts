// Local variables and their scopes.
import { MAX_DEPTH } from "../../../core/budget";
import type { Variable } from "../../../core/scope";
import type { Span } from "../../../core/span";
import type { Node } from "../syntax/node";
import { Exposure } from "./exposure";
import type { Declaration, Timing } from "./summary";

/** What an assignment gives one of its names. */
export interface Site {
  readonly value: Node;
  /** In `a, (b, c) = value`, the positions that lead to the name, from zero: `[1, 0]` for `b`. */
  readonly path: readonly number[];
  /** The `T` of `a::T = value`. */
  readonly type: Node | undefined;
  /** The `T` and `N` of `A{T,N} = value`. */
  readonly variables?: readonly Node[];
  /** The code that runs only after the assignment has. A use outside it may see no value. */
  readonly region: Span | undefined;
}

/** Whether the name gets the right side just as it is written. */
export const isPlainSite = ({ type, variables, path }: Site): boolean => !type && !variables && path.length === 0;

/** How a local comes to be. A `bound` one belongs to a comprehension or a lambda, which Litera can run itself. */
export type Role = "bound" | "argument" | "variable" | "type variable";

export class Local implements Variable {
  readonly exposure = new Exposure();
  /** How many places may assign it. It has a value only if there is just one. */
  writes = 0;
  site: Site | undefined;
  /** The types that it is declared to have. Every assignment converts to that. */
  readonly types: Node[] = [];
  /** What a loop takes its values from, and the positions that lead to it in each item. */
  loop: Pick<Site, "value" | "path"> | undefined;
  /** What a type variable is written as: `T`, `T <: Real`. */
  bounds: Node | undefined;

  constructor(
    readonly name: string,
    /** The name where it is first declared. */
    readonly declaration: Node,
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
    /** A `global` scope is a block at the top level. It holds only the names that it declares `local`. */
    readonly kind: "plain" | "closure" | "global" = "plain",
  ) {
    this.depth = outer ? outer.depth + 1 : 1;
    // Each lookup goes through all the scopes around it, so without a limit binding would take quadratic time.
    if (this.depth > 3 * MAX_DEPTH) throw new RangeError("too many scopes");
  }

  declare(name: string, declaration: Node, role: Role): Local {
    const local = this.locals.get(name) ?? new Local(name, declaration, this.owner, role);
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

/** Whether an inner function or a generator lies between a scope and the one that holds the local. */
export function isCaptured(innermost: LocalScope | undefined, local: Local): boolean {
  for (let scope = innermost; scope && scope.owner !== local.owner; scope = scope.outer) {
    if (scope.kind === "closure") return true;
  }
  return false;
}

/** An assignment to a name. Which variable it assigns is decided once the whole statement has been walked. */
export interface Write {
  readonly name: Node;
  readonly scope: LocalScope | undefined;
  readonly site: Site | undefined;
  /** The `T` of `name::T`. */
  readonly type: Node | undefined;
  /** What it is if the name turns out to be global, and what else is to be done then. */
  readonly declaration: Declaration;
  readonly ifGlobal: (() => void) | undefined;
  readonly isElsewhere: boolean;
}

/** A use of a name. `depth` and `reader` are as in `Exposure`. */
export interface Use {
  readonly name: Node;
  readonly scope: LocalScope | undefined;
  readonly depth: number;
  readonly reader: string | undefined;
  /** A macro was given the name, and so may assign it. */
  readonly mayAssign: boolean;
  /** The macro is given it as an operand of arithmetic. */
  readonly isOperand?: boolean;
  readonly context: Context;
}

/** Where a walk stands, apart from its scope. */
export interface Context {
  /** That of any part of the innermost statement. */
  readonly timing: Timing;
  readonly isRepeated: boolean;
  /** Directly inside a loop that does nothing but include each file of a list: the timing of that loop. */
  readonly wholeLoop?: Timing;
  /** The outermost named function that it is in. */
  readonly holder?: string;
  /** Inside a macro that Litera does not know. */
  readonly isOpaque?: boolean;
  /** The name of that macro, with its `@`, unless there are several. */
  readonly macro?: string;
  /** Under `@generated`, a method's body gives code, and not its value. */
  readonly isGenerated?: boolean;
  /** Inside what `eval` runs as global code, in this module or in another. */
  readonly evaluatedIn?: "here" | "elsewhere";
}

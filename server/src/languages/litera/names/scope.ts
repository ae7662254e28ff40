// Name resolution. Every question of what a name means, or of which names are visible, is answered here.
// From the innermost out, a name is a local, a name that an earlier statement defines, a type or a built-in function.
import { BUILTINS } from "../builtins";
import type { Builtin } from "../builtins/builtin";
import type { NameNode, Node } from "../syntax/nodes";
import type { Path } from "../syntax/paths";
import { type Type, TYPES_BY_NAME } from "../values/types";
import { clausesOf, namesInPattern, patternOf } from "./declarations";
import { definedNamed, type Listing, type Statement } from "./statements";

/** A name that is declared inside an expression, such as a loop's, or is a parameter. */
export interface Local {
  readonly node: NameNode;
  /** The node that declares it, outside which it is not visible. */
  readonly owner: Node;
}

export type Resolution =
  | { readonly kind: "local"; readonly local: Local }
  /** A binding, an input, a function or an import. */
  | { readonly kind: "defined"; readonly definer: Statement }
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "builtin"; readonly builtin: Builtin }
  | { readonly kind: "undefined" };

const UNDEFINED: Resolution = { kind: "undefined" };

/** The locals of a scope, the innermost first. Nested scopes share their tails. */
interface Locals {
  readonly local: Local;
  readonly outer: Locals | undefined;
  readonly count: number;
  /** At every `BLOCK`th local: the last so many by name, and those before them. A `let` may have thousands. */
  readonly block?: { readonly byName: ReadonlyMap<string, Local>; readonly rest: Locals | undefined };
}

const BLOCK = 128;

function withLocal(local: Local, outer: Locals | undefined): Locals {
  const locals = { local, outer, count: (outer?.count ?? 0) + 1 };
  if (locals.count % BLOCK !== 0) return locals;
  const byName = new Map<string, Local>();
  let rest: Locals | undefined = locals;
  for (; rest && rest.count > locals.count - BLOCK; rest = rest.outer) {
    if (!byName.has(rest.local.node.name)) byName.set(rest.local.node.name, rest.local);
  }
  return { ...locals, block: { byName, rest } };
}

/** The names that are visible at one place in a document. */
export class Scope {
  /** A scope that no statement adds to: for literal data, and for questions about locals alone. */
  static readonly EMPTY = new Scope(new Map(), 0, undefined);

  private constructor(
    private readonly definers: Listing["definers"],
    /** The names that are defined before this offset are visible. It is the start of a statement, or of one input. */
    private readonly limit: number,
    private readonly innermost: Locals | undefined,
  ) {}

  /** The scope of the statement that starts at an offset. It sees the statements above it, and not itself. */
  static ofStatementAt({ definers }: Listing, start: number): Scope {
    return new Scope(definers, start, undefined);
  }

  /** The scope at the end of a path, given that this is the scope of its statement. A pattern sees its own names. */
  along(path: Path): Scope {
    return path.reduce<Scope>((scope, node, index) => {
      if (node.kind === "parameter" && path[index - 1]?.kind === "input") return scope.ofInput(node);
      const clauses = clausesOf(node);
      if (!clauses || (node.kind === "function" && path[index + 1] === node.name)) return scope;
      const position = clauses.findIndex((clause) => clause === path[index + 1]);
      const pattern = patternOf(clauses[position]);
      const isInPattern = pattern !== undefined && pattern === path[index + 2];
      const seen = position < 0 ? clauses : clauses.slice(0, isInPattern ? position + 1 : position);
      return seen.reduce((outer, clause) => outer.after(clause, node), scope);
    }, this);
  }

  /** The scope of an input's default, which also sees the inputs before it in its declaration. */
  ofInput({ start }: Node): Scope {
    return new Scope(this.definers, start, undefined);
  }

  /** The scope that follows one of the clauses of `owner`. */
  after(clause: Node, owner: Node): Scope {
    const pattern = patternOf(clause);
    if (!pattern) return this;
    let { innermost } = this;
    for (const node of namesInPattern(pattern)) innermost = withLocal({ node, owner }, innermost);
    return new Scope(this.definers, this.limit, innermost);
  }

  resolve(name: string): Resolution {
    const local = this.localNamed(name);
    if (local) return { kind: "local", local };
    const definer = this.definerOf(name);
    if (definer) return { kind: "defined", definer };
    const type = TYPES_BY_NAME.get(name);
    if (type) return { kind: "type", type };
    const builtin = BUILTINS.get(name);
    return builtin ? { kind: "builtin", builtin } : UNDEFINED;
  }

  /** Whether the document itself gives a name its meaning here. It then hides any built-in or type of that name. */
  binds(name: string): boolean {
    return this.localNamed(name) !== undefined || this.definerOf(name) !== undefined;
  }

  localNamed(name: string): Local | undefined {
    for (let link = this.innermost; link; link = link.block ? link.block.rest : link.outer) {
      const found = link.block ? link.block.byName.get(name) : link.local;
      if (found?.node.name === name) return found;
    }
    return undefined;
  }

  /** What a comprehension's bare key stands for. Any other name than a loop's leaves the key as it is written. */
  loopLocalNamed(name: string): Local | undefined {
    const local = this.localNamed(name);
    return local?.owner.kind === "comprehension" ? local : undefined;
  }

  /** The earlier statement that defines a name, even if a local hides it. */
  definerOf(name: string): Statement | undefined {
    const definer = this.definers.get(name);
    if (!definer || definer.start >= this.limit) return undefined;
    if (definer.start + definer.length <= this.limit) return definer;
    return definer.start + (definedNamed(definer, name)?.start ?? 0) < this.limit ? definer : undefined;
  }

  get hasLocals(): boolean {
    return this.innermost !== undefined;
  }

  /** The innermost first, with those that are hidden. */
  locals(): Local[] {
    const locals: Local[] = [];
    for (let link = this.innermost; link; link = link.outer) locals.push(link.local);
    return locals;
  }

  /** The names that earlier statements define, in source order. */
  *defined(): Iterable<readonly [name: string, definer: Statement]> {
    for (const entry of this.definers) if (this.definerOf(entry[0])) yield entry;
  }
}

/** The scope at the end of a path of a document. */
export const scopeAt = (listing: Listing, path: Path): Scope =>
  Scope.ofStatementAt(listing, path[0]?.start ?? 0).along(path);

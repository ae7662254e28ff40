// What binding finds out about a file, besides its summary. All of it refers to the file's syntax tree.
import type { Span } from "../../../core/span";
import type { Node } from "../syntax/node";
import type { Local, Site } from "./locals";
import type { FileSummary } from "./summary";

/** A `struct`, `abstract type` or `primitive type`. */
export interface TypeSite {
  readonly struct: Node;
  /** It is under `@kwdef`. */
  readonly takesKeywords: boolean;
}

/** The type of an `@enum` or, with an index, one of its members. */
export interface EnumSite {
  readonly enumeration: Node;
  readonly index?: number;
}

export type GlobalSite = Site | TypeSite | EnumSite;

export interface Deferred extends Span {
  /** The function that it is a part of, if that can be called by name alone. */
  readonly holder: string | undefined;
  /** It is a lambda's or a generator's, and so is often run at once. */
  readonly isAnonymous: boolean;
}

/** A statement that may assign or change globals, with their names. */
export interface Changer {
  readonly node: Node;
  readonly names: Set<string>;
}

/** What is known of a node from its own statement alone. All the versions of a document share these tables. */
export interface NodeTables {
  /** The local that each name refers to. A global name has no entry. */
  readonly locals: WeakMap<Node, Local>;
  /** The names that are assigned to, be they local or global. */
  readonly targets: WeakSet<Node>;
  /** The names of locals that stand in an inner function or a generator. */
  readonly captures: WeakSet<Node>;
  /** By the construct whose scope holds them. */
  readonly ownedLocals: WeakMap<Node, Local[]>;
}

/** Weak tables are slower, and only a text that is edited loses nodes. */
export const nodeTables = (isWeak: boolean): NodeTables =>
  isWeak
    ? { locals: new WeakMap(), targets: new WeakSet(), captures: new WeakSet(), ownedLocals: new WeakMap() }
    : { locals: new Map(), targets: new Set(), captures: new Set(), ownedLocals: new Map() };

export class Bindings implements NodeTables {
  readonly locals: NodeTables["locals"];
  readonly targets: NodeTables["targets"];
  readonly captures: NodeTables["captures"];
  readonly ownedLocals: NodeTables["ownedLocals"];
  readonly localNames = new Set<string>();
  /** What each definition of a global gives it, by the offset of its name. */
  readonly sites = new Map<number, GlobalSite>();
  /** The definition of each plain method, by the offset of its name. */
  readonly definitions = new Map<number, Node>();
  /** By the offset of the statement. */
  readonly changers = new Map<number, Changer>();
  /** The outermost pieces of code that run later than the statement around them, in source order. */
  readonly deferred: Deferred[] = [];
  /** Statements that nest too deep to bind. Nothing in them is evaluated. */
  tooDeep: Set<Node> | undefined;

  constructor(
    readonly summary: FileSummary,
    tables: NodeTables,
  ) {
    ({ locals: this.locals, targets: this.targets, captures: this.captures, ownedLocals: this.ownedLocals } = tables);
  }
}

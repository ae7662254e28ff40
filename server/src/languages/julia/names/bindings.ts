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

export class Bindings {
  /** The local that each name refers to. A global name has no entry. */
  readonly locals = new Map<Node, Local>();
  readonly localNames = new Set<string>();
  /** The names that are assigned to, be they local or global. */
  readonly targets = new Set<Node>();
  /** The names of locals that stand in an inner function or a generator. */
  readonly captures = new Set<Node>();
  /** By the construct whose scope holds them. */
  readonly ownedLocals = new Map<Node, Local[]>();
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

  constructor(readonly summary: FileSummary) {}
}

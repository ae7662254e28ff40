// The parts that a Smalltalk file is split into, whatever its format.
import type { Span } from "../../../../core/span";

export type Format = "chunks" | "tonel" | "filetree" | "gnu" | "workspace";

/** The class that a method belongs to, as the file names it. */
export interface Owner {
  readonly name: string;
  readonly classSide: boolean;
  /** It is empty in FileTree, where only the path has the name. */
  readonly nameSpan: Span;
}

/** A method or script, which is parsed and evaluated alone. Spans within a unit count from its start. */
export interface CodeUnit extends Span {
  /**
   * A `definition` is not evaluated. It is the head of a Tonel file or, in GNU Smalltalk, what stands before the `[` of a
   * class or namespace, `| a b |`, a class variable's `Name :=`, or an `<attribute: …>`. Those have their class as `owner`.
   */
  readonly kind: "method" | "script" | "definition";
  readonly text: string;
  readonly owner?: Owner;
  /** A bracketed method's extent, with its class name and closing bracket. */
  readonly outer?: Span;
}

/** One header of a chunk file with the methods or the text under it, or one class body of GNU Smalltalk. */
export interface Section extends Span {
  readonly owner: Owner;
  readonly holds: "methods" | "text";
}

export interface FileParts {
  /** In source order. */
  readonly units: CodeUnit[];
  readonly sections: Section[];
  /** Code that belongs to no unit, as the format has no place for it. */
  readonly strays?: Span[];
}

export const isCode = ({ kind }: CodeUnit): boolean => kind !== "definition";

export function codeUnitOf(kind: CodeUnit["kind"], source: string, { start, end }: Span, owner?: Owner): CodeUnit {
  return { kind, start, end, text: source.slice(start, end), owner };
}

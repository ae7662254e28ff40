// The parts that a Smalltalk file is split into, whatever its format.
import type { Span } from "../../../../core/span";

export type Format = "chunks" | "tonel" | "workspace";

/** The class that a method belongs to, as the file names it. */
export interface Owner {
  readonly name: string;
  readonly classSide: boolean;
  readonly nameSpan: Span;
}

/** A method or script, which is parsed and evaluated alone. Spans within a unit count from its start. */
export interface CodeUnit extends Span {
  /** A `definition` is the head of a Tonel file, which is not Smalltalk. */
  readonly kind: "method" | "script" | "definition";
  readonly text: string;
  readonly owner?: Owner;
  /** A Tonel method's extent, with its class name and closing bracket. */
  readonly outer?: Span;
}

/** One header of a chunk file, with the methods or the text under it. */
export interface Section extends Span {
  readonly owner: Owner;
  readonly holds: "methods" | "text";
}

export interface FileParts {
  /** In source order. */
  readonly units: CodeUnit[];
  readonly sections: Section[];
}

export const isCode = ({ kind }: CodeUnit): boolean => kind !== "definition";

export function codeUnitOf(kind: CodeUnit["kind"], source: string, { start, end }: Span, owner?: Owner): CodeUnit {
  return { kind, start, end, text: source.slice(start, end), owner };
}

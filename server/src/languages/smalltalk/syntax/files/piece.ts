import type { Span } from "../../../../core/span";

export type Format = "chunks" | "tonel" | "workspace";

/** The class that a method belongs to, as the file names it. */
export interface Owner {
  readonly name: string;
  readonly classSide: boolean;
  readonly nameSpan: Span;
}

/** A stretch of a file that is parsed and evaluated alone. Spans within a piece count from its start. */
export interface Piece extends Span {
  /** A `definition` is the head of a Tonel file, which is not Smalltalk. */
  readonly kind: "method" | "script" | "definition";
  readonly text: string;
  readonly owner?: Owner;
  /** A Tonel method's extent, with its class name and closing bracket. */
  readonly outer?: Span;
}

/** A run of methods or text under one header in a chunk file. */
export interface Section extends Span {
  readonly owner: Owner;
  readonly holds: "methods" | "text";
}

export interface Cut {
  /** In source order. */
  readonly pieces: Piece[];
  readonly sections: Section[];
}

export function pieceOf(kind: Piece["kind"], source: string, { start, end }: Span, owner?: Owner): Piece {
  return { kind, start, end, text: source.slice(start, end), owner };
}

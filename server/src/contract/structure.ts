// How a document is built up, for highlighting, the outline and folding.
import type { Span } from "../core/span";
import type { Work } from "../core/work";

export interface Structure {
  /** In source order, none overlapping. */
  tokensIn(span: Span): Work<Token[]>;
  /** At most `limit` in all, the outermost first. */
  symbols(limit: number): Work<Capped<OutlineSymbol>>;
  folds(limit: number): Work<Capped<Fold>>;
}

/** LSP's standard names, so that every theme colours them. */
export const TOKEN_TYPES = [
  "property",
  "enumMember",
  "type",
  "variable",
  "parameter",
  "function",
  "method",
  "class",
  "macro",
  "keyword",
  "operator",
  "string",
  "number",
  "comment",
] as const;
export const TOKEN_MODIFIERS = ["declaration", "readonly", "defaultLibrary"] as const;

export interface Token {
  readonly span: Span;
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifiers?: readonly (typeof TOKEN_MODIFIERS)[number][];
}

export interface Capped<T> {
  readonly items: T[];
  /** Some were left out. */
  readonly capped: boolean;
}

export type SymbolKind =
  | "class"
  | "method"
  | "function"
  | "constant"
  | "variable"
  | "object"
  | "array"
  | "string"
  | "number"
  | "boolean"
  | "null"
  | "key";

export interface OutlineSymbol {
  readonly name: string;
  readonly detail?: string;
  readonly kind: SymbolKind;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: OutlineSymbol[];
}

export interface Fold {
  readonly span: Span;
  readonly kind: "brackets" | "comment" | "block" | "region";
}

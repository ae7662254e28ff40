// A Julia expression with its precedence, and the smallest ways to combine expressions.
import { bracketed, type Doc, lineComment, type Style } from "../../../convert/layout";
import type { ProgramWriter } from "../../../convert/program-writer";
import type { Helper } from "./helpers";

export type JuliaWriter = ProgramWriter<Code, Helper>;

export const STYLE: Style = { indent: 4, comment: lineComment("#"), trailingSeparator: true };

/** Precedence, lowest first. A range is lower here than in Julia, so that it gets parentheses and reads better. */
export const LEVEL = {
  conditional: 0,
  pair: 1,
  range: 2,
  or: 3,
  and: 4,
  comparison: 5,
  sum: 6,
  product: 7,
  unary: 8,
  power: 9,
  atom: 10,
} as const;

export interface Code {
  readonly doc: Doc;
  readonly level: number;
  /** Its Julia type, if known. A vector of mixed types is written `Any[…]`, or else Julia would convert its items. */
  readonly type?: string;
}

export const atom = (doc: Doc, type?: string): Code => ({ doc, level: LEVEL.atom, type });

/** The code, in parentheses if its precedence is below `least`. */
export const operand = ({ doc, level }: Code, least: number): Doc => (level < least ? ["(", doc, ")"] : doc);

export function call(name: string, ...operands: readonly (Code | string)[]): Code {
  const docs = operands.map((code) => (typeof code === "string" ? code : code.doc));
  if (docs.length === 1) return atom([name, "(", docs, ")"]);
  return atom(bracketed([`${name}(`, ",", ")"], { entries: [] }, docs, STYLE));
}

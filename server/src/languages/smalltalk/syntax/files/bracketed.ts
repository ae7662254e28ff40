// What Tonel and GNU Smalltalk share: a head, such as a method's pattern, and then a body in square brackets.
import { type Span, spanOf } from "../../../../core/span";
import { Scanner } from "../scanner";
import type { CodeUnit, Owner } from "./code-unit";

export interface Head {
  /** Its names, keywords and operators, without the comments between them. */
  readonly words: readonly Span[];
  /** The words with one space between them. */
  readonly text: string;
  /** Where its `[` stands. */
  readonly bracket: number;
}

const MAX_HEAD_TOKENS = 200;
/** Looking for the end of an unbalanced body may scan the rest of the file. After this many, only layout is used. */
export const MAX_FUTILE_SCANS = 4;

/** Undefined unless only names, keywords, operators and comments stand between `from` and a `[`. */
export function headAt(source: string, from: number): Head | undefined {
  const words: Span[] = [];
  const scanner = new Scanner(source, from);
  for (let count = 0; count < MAX_HEAD_TOKENS && scanner.next(); count++) {
    if (scanner.kind === "word" || scanner.kind === "operator") words.push(spanOf(scanner));
    else if (scanner.kind !== "comment") break;
  }
  if (words.length === 0 || scanner.text !== "[") return undefined;
  return { words, text: words.map(({ start, end }) => source.slice(start, end)).join(" "), bracket: scanner.start };
}

/** The `]` that matches a `[`. Undefined if brackets or quotes are out of balance, as they are while someone types. */
export function closingBracket(source: string, bracket: number): number | undefined {
  const scanner = new Scanner(source, bracket);
  while (scanner.next() && scanner.open.length > 0) {
    if (scanner.kind === "close" && !scanner.closed) return undefined;
  }
  return scanner.kind === "close" && scanner.open.length === 0 ? scanner.start : undefined;
}

/** The method in `span`, which runs from its pattern up to its `]`. Its class's name may stand before, at `outerStart`. */
export function bracketedMethod(
  source: string,
  { start, end }: Span,
  bracket: number,
  outerStart: number,
  owner: Owner,
): CodeUnit {
  // With its opening bracket blanked, the method reads as it would in a chunk.
  const text = `${source.slice(start, bracket)} ${source.slice(bracket + 1, end)}`;
  const outer = { start: outerStart, end: Math.min(end + 1, source.length) };
  return { kind: "method", start, end, text, owner, outer };
}

// The tokens of text that does not parse, as error recovery looks at them.
import type { Span } from "../../../core/span";
import { SourceText } from "../../../text/source-text";
import { Lexer, type TokenKind } from "./lexer";
import type { Mode } from "./mode";

/**
 * A token of a flat entry, in which each bracket is one token with nothing inside. A `let` and its bracket are one
 * operator, which stands before an operand as `!` does.
 */
export interface Word extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  readonly firstOnLine: boolean;
}

const OPERANDS: readonly TokenKind[] = ["string", "template", "number", "symbol", "word", "open"];

export const isOperand = (word: Word | undefined): boolean => word !== undefined && OPERANDS.includes(word.kind);
export const isLet = ({ kind, text }: Word): boolean => kind === "operator" && text === "let";

export function wordsOf(text: string, mode: Mode): Word[] {
  const lexer = new Lexer(new SourceText(text), mode);
  const words: Word[] = [];
  for (let kind = lexer.next(); kind !== "end"; kind = lexer.next()) {
    const { start, end, firstOnLine } = lexer;
    const last = words.at(-1);
    if (last && lexer.opensBindings && text[end] === ")") {
      words[words.length - 1] = { ...last, kind: "operator", end: end + 1 };
      lexer.jump(end + 1, lexer.indent);
    } else if (kind === "close" && last?.kind === "open" && last.text.length === 1) {
      words[words.length - 1] = { ...last, end, text: text.slice(last.start, end) };
    } else if (kind !== "comment") {
      words.push({ kind, start, end, firstOnLine, text: text.slice(start, end) });
    }
  }
  return words;
}

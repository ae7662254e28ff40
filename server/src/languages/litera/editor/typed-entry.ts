// Reads the tokens of the entry at a cursor. Unlike the tree, they mean the same however little has been typed.
import { lastStartingBy, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import { Lexer, type TokenKind } from "../syntax/lexer";
import type { GroupNode, Node } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import { CLAUSE_KEYWORDS } from "../syntax/vocabulary";

/** A bracket and all that it holds is one token, of the kind `open`. */
export interface Token extends Span {
  readonly kind: TokenKind;
  /** Empty unless it is an operator. */
  readonly sign: string;
  readonly firstOnLine: boolean;
}

export interface TypedEntry {
  /** The entry's tokens before `current`. */
  readonly before: readonly Token[];
  /** The word, number or string that the cursor is in. */
  readonly current: Token | undefined;
  /** Those that follow in the bracket, up to a limit. */
  readonly after: readonly Token[];
  /** Where the entry before this one lacks its comma, if it does. */
  readonly missingComma: number | undefined;
  /** The keys of the entries nearby, each with its value if that is one token. A stray quote hides them from the tree. */
  readonly nearby: readonly (readonly [key: Token, value: Token | undefined])[];
}

const TOKENS_PER_PAUSE = 4096;
const WORD_PART = /^[\p{L}\p{N}_$-]*/u;
const MAX_WORD = 200;
const MAX_AFTER = 100;

export const isWritten = (token: Token | undefined): boolean =>
  token?.kind === "string" || token?.kind === "word" || token?.kind === "number" || token?.kind === "symbol";

export const isOperand = (token: Token | undefined): boolean =>
  isWritten(token) || token?.kind === "open" || token?.kind === "template";

export const isSeparator = (token: Token | undefined): boolean => [":", "=", "=>", "->"].includes(token?.sign ?? "");

/** `group` is the innermost bracket around the offset. Undefined in a comment or template, or at a string's end. */
export function* typedEntryAt(tree: SyntaxTree, group: GroupNode, offset: number): Work<TypedEntry | undefined> {
  const { text, mode } = tree;
  const { items } = group;
  const lexer = new Lexer(text, mode);
  lexer.lineBreaks = mode === "jsonl";
  const nearest = lastStartingBy(items.length, (index) => (items[index] as Node).start, offset);
  const previous = items[nearest - 1];
  lexer.jump(previous?.kind === "chunk" ? previous.start : group.start + 1, 0);
  const token = (kind: TokenKind): Token => {
    const { start, end, firstOnLine } = lexer;
    return { kind, start, end, firstOnLine, sign: kind === "operator" ? text.slice(start, end) : "" };
  };

  const passed: Token[] = [];
  let before: Token[] = [];
  let current: Token | undefined;
  let missingComma: number | undefined;
  let isComplete = false;
  /** In the dialect, only a line break tells a new entry from more of the last one. */
  const beginEntry = (isOnNewLine: boolean): void => {
    if (isComplete && (isOnNewLine || mode !== "litera")) [before, missingComma] = [[], before.at(-1)?.end];
  };

  let kind = lexer.next();
  for (; kind !== "end" && lexer.start < offset && !current; kind = lexer.next()) {
    if (lexer.count % TOKENS_PER_PAUSE === 0) yield;
    let found = token(kind);
    if (kind === "comment") {
      const isEnded = !lexer.unclosed && text.slice(found.start, found.start + 2) === "/*";
      if (offset < found.end || (offset === found.end && !isEnded)) return undefined;
      continue;
    }
    if (isOperand(found) || found.sign === "-") beginEntry(found.firstOnLine && (mode !== "litera" || !found.sign));
    if (kind === "string") {
      // A quote that has just been typed may pair with the one that opens the next string.
      const isOpen = lexer.unclosed || WORD_PART.exec(text.slice(found.end, found.end + 2))?.[0];
      const isReached = offset <= found.end || (lexer.unclosed && /^[ \t]*$/.test(text.slice(found.end, offset)));
      if (isOpen && isReached) {
        found = { ...found, end: offset + (WORD_PART.exec(text.slice(offset, offset + MAX_WORD))?.[0].length ?? 0) };
        lexer.jump(found.end, 0, true);
      } else if (offset === found.end) {
        return undefined;
      }
    } else if (kind === "open") {
      const { opensBindings } = lexer;
      yield* passBracket(tree, lexer);
      if (opensBindings) lexer.afterOperand = false;
      found = { ...found, end: lexer.end };
    }
    if (isWritten(found) && offset <= found.end) current = found;
    else if (offset < found.end || (offset === found.end && isOperand(found))) return undefined;
    else if (kind === "comma" || kind === "semicolon") [before, missingComma] = [[], undefined];
    else before.push(found);
    isComplete = lexer.afterOperand;
    if (!current) passed.push(found);
  }

  const last = before.at(-1);
  if (!current && last) beginEntry(text.positionAt(last.end).line < text.positionAt(offset).line);
  const after: Token[] = [];
  for (let isInside = true; isInside && after.length < MAX_AFTER; kind = lexer.next()) {
    if (kind !== "comment") after.push(token(kind));
    if (kind === "open") yield* passBracket(tree, lexer);
    isInside = kind !== "close" && kind !== "end" && kind !== "line-break";
  }
  // With no operand before it yet, the lexer takes a keyword for a word.
  const [next, second] = after as [Token, Token?];
  const isClause = mode === "litera" && next.kind === "word" && CLAUSE_KEYWORDS.some((word) => word === text.of(next));
  if (isClause && !isSeparator(second)) after[0] = { ...next, kind: "keyword" };
  return { before, current, after, missingComma, nearby: [...entriesAmong(passed), ...entriesAmong(after)] };
}

const entriesAmong = (tokens: readonly Token[]): TypedEntry["nearby"] =>
  tokens.flatMap((key, index) => {
    const [separator, value, next] = tokens.slice(index + 1, index + 4);
    const isFirst = index === 0 || tokens[index - 1]?.kind === "comma" || (key.firstOnLine && !tokens[index - 1]?.sign);
    const isWhole = next === undefined || next.kind === "comma" || next.kind === "close";
    return isFirst && isWritten(key) && isSeparator(separator) ? [[key, isWhole ? value : undefined] as const] : [];
  });

/** Reads up to the closer of the bracket that has just been opened. The tree knows where a long one ends. */
function* passBracket(tree: SyntaxTree, lexer: Lexer): Work<void> {
  const { start } = lexer;
  for (let depth = 1, count = 1; depth > 0; count++) {
    const kind = lexer.next();
    depth = kind === "end" ? 0 : depth + Number(kind === "open") - Number(kind === "close");
    if (count % TOKENS_PER_PAUSE !== 0) continue;
    const group = (yield* tree.pathTo({ start, end: start + 1 })).at(-1);
    if (group?.kind === "group" && group.start === start && !group.error) return lexer.jump(group.end, 0, true);
    yield;
  }
}

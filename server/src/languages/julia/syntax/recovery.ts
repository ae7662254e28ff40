// Recovery from a syntax error: skips the broken statement, going by indentation, so that the others are still read.
import { ParseError, TOO_DENSE, tooDeep } from "./errors";
import { Node } from "./node";
import type { Parser } from "./parser";
import { BLOCK_CLOSERS } from "./words";

const LONGEST_LOOK_BACK = 400;
/** A line break, the indentation after it and, if that line cannot begin a statement, what it starts with. */
const LINE = new RegExp(
  String.raw`(?:\r\n?|\n)([ \t]*)(?=((?:${[...BLOCK_CLOSERS].join("|")})\b|[)\]}]|[#\r\n]|"""\s*$)?)`,
  "gm",
);

/** The indentation of the line that holds `offset`. */
export function indentationAt({ text }: Parser, offset: number): number {
  const before = text.slice(Math.max(0, offset - LONGEST_LOOK_BACK), offset);
  const line = before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
  return line.length - line.trimStart().length;
}

/** The end of the line before the next statement: one that is indented no further, and closes nothing. */
function statementEnd({ text }: Parser, from: number, indentation: number): number {
  LINE.lastIndex = from;
  for (let line = LINE.exec(text); line; line = LINE.exec(text)) {
    const [, spaces = "", first] = line;
    if (first && /^[#\r\n]/.test(first)) continue;
    if (spaces.length < indentation || (spaces.length === indentation && !first)) return line.index;
  }
  return text.length;
}

/** Reads a statement. If it is broken, it becomes an `error` node, and reading goes on with the next. */
export function recovering(parser: Parser, read: (parser: Parser) => Node): Node {
  const { token, mode, depth } = parser;
  const known = parser.errors.length;
  try {
    return read(parser);
  } catch (thrown) {
    const error = thrown instanceof RangeError ? tooDeep(token) : thrown;
    if (!(error instanceof ParseError) || error === TOO_DENSE || (error.kind === "limit" && depth > 0)) throw thrown;
    // A bracket or quote that was left open may have swallowed later statements, so the next one is looked for from
    // the start of this one. Once the allowance for reading text again is spent, it is looked for from the error on.
    const reached = Math.max(parser.token.start, error.span.start, error.reachedEnd ? parser.text.length : 0);
    parser.rereading -= reached - token.start;
    const from = parser.rereading > 0 && error.kind !== "limit" ? token.start : reached;
    const limit = error.kind === "limit";
    let end = limit
      ? afterDeepCode(parser, token.start)
      : statementEnd(parser, from, indentationAt(parser, token.start));
    while (end > token.end && /\s/.test(parser.text.charAt(end - 1))) end--;
    parser.mode = mode;
    parser.depth = depth;
    parser.pending = undefined;
    parser.errors.length = known;
    const reported = error.span.start <= end ? error : leftOpen(error, token.start, end);
    parser.errors.push(reported);
    parser.moveTo(Math.max(end, token.start + 1));
    const node = new Node("error", token.start, parser.end, undefined, reported.message);
    if (limit && reported === error) parser.pastLimit.add(node);
    return node;
  }
}

/** The mistake showed only on a later line, so what needs mending is the end of this statement. */
const leftOpen = ({ kind }: ParseError, start: number, end: number): ParseError =>
  new ParseError("this is not complete: a bracket or quote is left open, or a value is missing", { start, end }, kind);

/** The end of the line on which the brackets that open from `start` on are closed again. */
function afterDeepCode(parser: Parser, start: number): number {
  const { text } = parser;
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    else if (depth <= 0 && at >= parser.token.start && (character === "\n" || character === "\r")) return at;
  }
  return text.length;
}

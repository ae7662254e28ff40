// Parses string and character literals: escapes, interpolation, and the indentation of triple-quoted strings.
import { items } from "./brackets";
import { type Bytes, characters, encode, toBytes } from "./bytes";
import { ParseError } from "./errors";
import type { Token } from "./lexer";
import { Node } from "./node";
import type { Parser } from "./parser";
import { isBoolWord } from "./words";

const SIMPLE = new Map([..."abefnrtv\\'\"$`"].map((letter, index) => [letter, "\x07\b\x1b\f\n\r\t\v\\'\"$`"[index]]));
const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|[^])|\r\n?/gu;
const RAW_ESCAPE = /(?<!\\)\\+(?="|$)|\r\n?/g;
const SPECIAL = /["`$\\\r\n]/g;
const CONTINUATION = /\\(?:\r\n?|\n)[ \t]*/y;

function unescaped(escape: string, raw: boolean): Bytes | undefined {
  if (escape.startsWith("\r")) return "\n";
  if (raw) return "\\".repeat(escape.length >> 1);
  const letter = escape.charAt(1);
  const isOctal = letter >= "0" && letter <= "7";
  if (!isOctal && escape.length < 3) return SIMPLE.get(letter);
  const code = isOctal ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
  if (isOctal || letter === "x") return code <= 0xff ? String.fromCharCode(code) : undefined;
  return code <= 0x10ffff ? encode(code) : undefined;
}

/** Gives `emit` the bytes of each stretch of a string's source, which begins at `start`, with the stretch's offset. */
export function decode(source: string, start: number, raw: boolean, emit: (bytes: Bytes, at: number) => void): void {
  let done = 0;
  for (const { 0: escape, index } of source.matchAll(raw ? RAW_ESCAPE : ESCAPE)) {
    const bytes = unescaped(escape, raw);
    const at = start + index;
    if (bytes === undefined) {
      throw new ParseError(`\`${escape}\` is not a valid escape`, { start: at, end: at + escape.length }, "literal");
    }
    emit(toBytes(source.slice(done, index)), start + done);
    emit(bytes, at);
    done = index + escape.length;
  }
  emit(toBytes(source.slice(done)), start + done);
}

function bytesOf(text: string, start: number, end: number, raw: boolean): Bytes {
  const source = text.slice(start, end);
  if (!source.includes("\\") && !source.includes("\r")) return toBytes(source);
  let all = "";
  decode(source, start, raw, (bytes) => (all += bytes));
  return all;
}

export function charLiteral(parser: Parser, token: Token): Node {
  const bytes = bytesOf(parser.text, token.start + 1, token.end - 1, false);
  if (characters(bytes).length !== 1) {
    throw new ParseError("a `Char` holds one character: a string needs double quotes", token, "literal");
  }
  parser.take(token);
  return parser.node("char", token.start, undefined, bytes);
}

/** A stretch of source between interpolations and line breaks. */
interface Segment {
  start: number;
  readonly end: number;
  readonly startsLine: boolean;
}

export function stringLiteral(parser: Parser, opener: Token, raw: boolean): Node {
  const { text } = parser;
  const isTriple = opener.text.length === 3;
  const parts: (Segment | Node)[] = [];
  let start = opener.end;
  if (isTriple) start += /^(\r\n?|\n)?/.exec(text.slice(start, start + 2))?.[0].length ?? 0;
  let startsLine = start > opener.end;
  // A line starts with an interpolation, so the lines share no indentation.
  let hasUnindentedLine = false;
  const endSegment = (end: number): void => {
    if (end > start) parts.push({ start, end, startsLine });
    startsLine &&= end === start;
    start = end;
  };

  for (let at = start; ;) {
    SPECIAL.lastIndex = at;
    if (!SPECIAL.test(text))
      throw new ParseError("this string is never closed: the file ends first", opener, "literal", true);
    at = SPECIAL.lastIndex;
    const mark = text.charAt(at - 1);
    if (text.startsWith(opener.text, at - 1)) {
      endSegment(at - 1);
      break;
    } else if (mark === "\\") {
      CONTINUATION.lastIndex = at - 1;
      if (!raw && CONTINUATION.test(text)) {
        endSegment(at - 1);
        at = start = CONTINUATION.lastIndex;
      } else if (!/[\r\n]/.test(text.charAt(at))) at++;
    } else if (mark === "$" && !raw) {
      endSegment(at - 1);
      hasUnindentedLine ||= startsLine;
      startsLine = false;
      parts.push(interpolation(parser, at));
      at = start = parser.end;
    } else if (isTriple && (mark === "\n" || (mark === "\r" && text.charAt(at) !== "\n"))) {
      endSegment(at);
      startsLine = true;
    }
  }

  if (isTriple && !hasUnindentedLine && !startsLine) dedent(text, parts);
  parser.moveTo(start + opener.text.length);
  const children = parts.map((part) =>
    part instanceof Node
      ? part
      : new Node("text", part.start, part.end, undefined, bytesOf(text, part.start, part.end, raw)),
  );
  return parser.node(opener.text.startsWith("`") ? "command" : "string", opener.start, children, raw ? "raw" : "");
}

function interpolation(parser: Parser, at: number): Node {
  const token = parser.lexer.tokenAt(at);
  if (!token.spaced && token.text === "(") {
    const list = items(parser, token);
    if (!list.commas && list.parts.length === 1) return list.grouped(at);
  } else if (!token.spaced && token.kind === "name") {
    parser.end = token.end;
    return parser.node(isBoolWord(token.text) ? "bool" : "name", at, undefined, token.text);
  }
  const message = "expected a name or `(…)` after `$`: write `\\$` for a dollar sign";
  throw new ParseError(message, { start: at - 1, end: at }, "literal");
}

/** Drops the indentation that all lines share. Empty lines do not count, but that of the closing quotes does. */
function dedent(text: string, parts: readonly (Segment | Node)[]): void {
  const lines = parts.filter(
    (part): part is Segment => "startsLine" in part && part.startsLine && !/[\r\n]/.test(text.charAt(part.start)),
  );
  const [first] = lines;
  if (!first) return;
  let shared = /^[ \t]*/.exec(text.slice(first.start, first.end))?.[0].length ?? 0;
  for (const { start } of lines) {
    let length = 0;
    while (length < shared && text.charCodeAt(start + length) === text.charCodeAt(first.start + length)) length++;
    shared = length;
  }
  for (const line of lines) line.start += shared;
}

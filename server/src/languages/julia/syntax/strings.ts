import { items } from "./brackets";
import { type Bytes, characters, encode, toBytes } from "./bytes";
import type { Token } from "./lexer";
import { Node } from "./node";
import { type Parser, Problem } from "./parser";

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
      throw new Problem(`\`${escape}\` is not a valid escape`, { start: at, end: at + escape.length }, "literal");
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

export function charLiteral(p: Parser, token: Token): Node {
  const bytes = bytesOf(p.text, token.start + 1, token.end - 1, false);
  if (characters(bytes).length !== 1) {
    throw new Problem("a `Char` holds one character: a string needs double quotes", token, "literal");
  }
  p.take(token);
  return p.node("char", token.start, undefined, bytes);
}

/** A stretch of source between interpolations and line breaks. */
interface Piece {
  start: number;
  readonly end: number;
  readonly startsLine: boolean;
}

export function stringLiteral(p: Parser, opener: Token, raw: boolean): Node {
  const { text } = p;
  const isTriple = opener.text.length === 3;
  const parts: (Piece | Node)[] = [];
  let start = opener.end;
  if (isTriple) start += /^(\r\n?|\n)?/.exec(text.slice(start, start + 2))?.[0].length ?? 0;
  let startsLine = start > opener.end;
  let flush = false;
  const piece = (end: number): void => {
    if (end > start) parts.push({ start, end, startsLine });
    startsLine &&= end === start;
    start = end;
  };

  for (let at = start; ;) {
    SPECIAL.lastIndex = at;
    if (!SPECIAL.test(text)) throw new Problem("this string is never closed: the file ends first", opener, "literal");
    at = SPECIAL.lastIndex;
    const mark = text.charAt(at - 1);
    if (text.startsWith(opener.text, at - 1)) {
      piece(at - 1);
      break;
    } else if (mark === "\\") {
      CONTINUATION.lastIndex = at - 1;
      if (!raw && CONTINUATION.test(text)) {
        piece(at - 1);
        at = start = CONTINUATION.lastIndex;
      } else if (!/[\r\n]/.test(text.charAt(at))) at++;
    } else if (mark === "$" && !raw) {
      piece(at - 1);
      flush ||= startsLine;
      startsLine = false;
      parts.push(interpolation(p, at));
      at = start = p.end;
    } else if (isTriple && (mark === "\n" || (mark === "\r" && text.charAt(at) !== "\n"))) {
      piece(at);
      startsLine = true;
    }
  }

  if (isTriple && !flush && !startsLine) dedent(text, parts);
  p.moveTo(start + opener.text.length);
  const children = parts.map((part) =>
    part instanceof Node
      ? part
      : new Node("text", part.start, part.end, undefined, bytesOf(text, part.start, part.end, raw)),
  );
  return p.node(opener.text.startsWith("`") ? "command" : "string", opener.start, children, raw ? "raw" : "");
}

function interpolation(p: Parser, at: number): Node {
  const token = p.lexer.tokenAt(at);
  if (!token.spaced && token.text === "(") {
    const list = items(p, token);
    if (!list.commas && list.parts.length === 1) return list.grouped(at);
  } else if (!token.spaced && token.kind === "name") {
    p.end = token.end;
    return p.node(token.text === "true" || token.text === "false" ? "bool" : "name", at, undefined, token.text);
  }
  const message = "expected a name or `(…)` after `$`: write `\\$` for a dollar sign";
  throw new Problem(message, { start: at - 1, end: at }, "literal");
}

/** Drops the indentation that all lines share. Empty lines do not count, but that of the closing quotes does. */
function dedent(text: string, parts: readonly (Piece | Node)[]): void {
  const lines = parts.filter(
    (part): part is Piece => "startsLine" in part && part.startsLine && !/[\r\n]/.test(text.charAt(part.start)),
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

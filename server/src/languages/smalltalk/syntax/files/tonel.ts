// Splits a file in Pharo's Tonel format into its class definition and its methods.
import { type FileParts, type Owner, codeUnitOf } from "./code-unit";
import { Scanner } from "../scanner";

/** The start of a method, after its metadata if it has any: `Tile class >> at: i [`. */
const METHOD_HEAD =
  /^([\w\u00aa-\uffff]+)[ \t]+(?:(class|classSide)[ \t]*)?>>[ \t]*([^["\n\r]{1,2000}(?:[\r\n][^["]{0,2000})?)\[/gm;
const NEXT_METHOD = /\s*(?:$|\{|[\w\u00aa-\uffff]+[ \t]+(?:class\w*[ \t]*)?>>)/y;
const METADATA = /^\{\s*#category/gm;
const OPENING = /^(Class|Extension|Trait|Package)\s*\{/;

/** Where `Class {` or the like stands, if the text opens as a Tonel file does. */
export function tonelDefinitionStart(source: string): number | undefined {
  const scanner = new Scanner(source);
  while (scanner.next() && scanner.kind === "comment");
  return OPENING.test(source.slice(scanner.start, scanner.start + 100)) ? scanner.start : undefined;
}

function search(pattern: RegExp, source: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(source);
}

/** Looking for the end of an unbalanced method may scan the rest of the file. After this many, only layout is used. */
const MAX_FUTILE_SCANS = 4;

export function splitTonel(source: string): FileParts {
  const definitionStart = tonelDefinitionStart(source) ?? 0;
  let head = search(METHOD_HEAD, source, definitionStart);
  const definitionEnd = source.indexOf("}", definitionStart) + 1 || source.length;
  const units = [codeUnitOf("definition", source, { start: 0, end: Math.min(definitionEnd, head?.index ?? Infinity) })];
  let futileScans = 0;

  while (head) {
    const [whole, name = "", side, pattern = ""] = head;
    const bracket = head.index + whole.length - 1;
    let end = futileScans < MAX_FUTILE_SCANS ? closingBracket(source, bracket) : undefined;
    if (end === undefined) futileScans++;
    end ??= endByLayout(source, bracket);
    const nameSpan = { start: head.index, end: head.index + name.length };
    const owner: Owner = { name, classSide: side !== undefined, nameSpan };
    const start = bracket - pattern.length;
    // With its opening bracket blanked, the method reads as it would in a chunk.
    const text = `${pattern} ${source.slice(bracket + 1, end)}`;
    const outer = { start: head.index, end: Math.min(end + 1, source.length) };
    units.push({ kind: "method", start, end, text, owner, outer });
    head = search(METHOD_HEAD, source, end);
  }
  return { units, sections: [] };
}

/** The `]` that ends a method. Undefined if brackets or quotes are out of balance, as they are while someone types. */
function closingBracket(source: string, bracket: number): number | undefined {
  const scanner = new Scanner(source, bracket);
  while (scanner.next() && scanner.open.length > 0) {
    if (scanner.kind === "close" && !scanner.closed) return undefined;
  }
  return scanner.kind === "close" && scanner.open.length === 0 && search(NEXT_METHOD, source, scanner.end)
    ? scanner.start
    : undefined;
}

/** Guesses where an unbalanced method ends: at the last code before the next method. */
function endByLayout(source: string, bracket: number): number {
  const nextHead = search(METHOD_HEAD, source, bracket)?.index ?? source.length;
  const body = source.slice(bracket, nextHead);
  const code = body.slice(0, search(METADATA, body, 0)?.index).trimEnd();
  return bracket + code.length - (code.endsWith("]") ? 1 : 0);
}

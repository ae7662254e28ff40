// Splits a file in Pharo's Tonel format into its class definition and its methods.
import { shifted, type Span } from "../../../../core/span";
import { bracketedMethod, closingBracket, type Head, headAt, MAX_FUTILE_SCANS } from "./bracketed";
import { type FileParts, type Owner, codeUnitOf } from "./code-unit";
import { Scanner } from "../scanner";

/** The start of a method, after its metadata if it has any: `Tile class >>`. */
const METHOD_START = /^([\w\u00aa-\uffff]+)[ \t]+(?:(class|classSide)[ \t]*)?>>[ \t]*/gm;
const NEXT_METHOD = /\s*(?:$|\{|"|[\w\u00aa-\uffff]+[ \t]+(?:class\w*[ \t]*)?>>)/y;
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

/** The next method's head: the match for its class, and its pattern. */
function nextHead(source: string, from: number): (Head & { readonly match: RegExpExecArray }) | undefined {
  for (let match = search(METHOD_START, source, from); match; match = METHOD_START.exec(source)) {
    const head = headAt(source, match.index + match[0].length);
    if (head) return { ...head, match };
  }
  return undefined;
}

/** The first token between two methods that is neither a comment nor part of their metadata. */
function strayIn(source: string, start: number, end: number): Span | undefined {
  for (const scanner = new Scanner(source.slice(start, end)); scanner.next();) {
    if (scanner.kind !== "comment" && scanner.open.length === 0 && scanner.text !== "}") return shifted(scanner, start);
  }
  return undefined;
}

export function splitTonel(source: string): FileParts {
  const definitionStart = tonelDefinitionStart(source) ?? 0;
  let head = nextHead(source, definitionStart);
  const definitionEnd = source.indexOf("}", definitionStart) + 1 || source.length;
  const definition = { start: 0, end: Math.min(definitionEnd, head?.match.index ?? Infinity) };
  const units = [codeUnitOf("definition", source, definition)];
  const strays = [strayIn(source, source.indexOf("{", definitionStart), head?.match.index ?? source.length)];
  let futileScans = 0;

  while (head) {
    const { match, bracket } = head;
    const [whole, name = "", side] = match;
    let end = futileScans < MAX_FUTILE_SCANS ? closingBracket(source, bracket) : undefined;
    if (end === undefined || !search(NEXT_METHOD, source, end + 1)) {
      futileScans++;
      end = endByLayout(source, bracket);
    }
    const nameSpan = { start: match.index, end: match.index + name.length };
    const owner: Owner = { name, classSide: side !== undefined, nameSpan };
    units.push(bracketedMethod(source, { start: match.index + whole.length, end }, bracket, match.index, owner));
    head = nextHead(source, end);
    strays.push(strayIn(source, end + 1, head?.match.index ?? source.length));
  }
  return { units, sections: [], strays: strays.filter((stray) => stray !== undefined) };
}

/** Guesses where an unbalanced method ends: at the last code before the next method. */
function endByLayout(source: string, bracket: number): number {
  const body = source.slice(bracket, nextHead(source, bracket)?.match.index);
  const code = body.slice(0, search(METADATA, body, 0)?.index).trimEnd();
  return bracket + code.length - (code.endsWith("]") ? 1 : 0);
}

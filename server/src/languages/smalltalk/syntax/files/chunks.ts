// Splits a file in the chunk format, in which `!` ends each method or script, into code units. An empty chunk announces
// a header, such as `!Tile methodsFor!`, which says what the chunks after it hold.
import type { Span } from "../../../../core/span";
import { type FileParts, type Owner, codeUnitOf } from "./code-unit";

const SPACE = /\s*/y;
const HEADER = /^([\w.\u00aa-\uffff]+)\s+(?:(class|classSide)\s+)?(\w+)/;
/** What Cuis tells its package loader, such as `requires: 'Sound' 1 nil nil`. It is not code. */
const DIRECTIVE = /\w+:\s/y;
const METHODS = new Set(["methodsFor", "methods"]);

/** Reads chunks one at a time. Each runs from its first visible character up to a `!` that is not doubled. */
class ChunkReader {
  position = 0;

  constructor(private readonly source: string) {}

  next(): Span | undefined {
    SPACE.lastIndex = this.position;
    if (!SPACE.test(this.source) || SPACE.lastIndex >= this.source.length) return undefined;
    const start = SPACE.lastIndex;
    let end = this.source.indexOf("!", start);
    while (end >= 0 && this.source[end + 1] === "!") end = this.source.indexOf("!", end + 2);
    if (end < 0) end = this.source.length;
    this.position = Math.min(end + 1, this.source.length);
    return { start, end };
  }

  /** The chunks up to the next empty one. */
  list(): Span[] {
    const chunks: Span[] = [];
    for (let chunk = this.next(); chunk && chunk.end > chunk.start; chunk = this.next()) chunks.push(chunk);
    return chunks;
  }

  /** Passes over the text that a header other than `methodsFor` announces. */
  skipText(selector: string): void {
    if (selector === "categoriesForMethods") while (this.list().length > 0);
    else if (selector === "commentStamp" || selector === "reorganize") this.next();
    else this.list();
  }
}

export function splitChunks(source: string): FileParts {
  const parts: FileParts = { units: [], sections: [] };
  const reader = new ChunkReader(source);
  let afterEmpty = false;
  for (let chunk = reader.next(); chunk; chunk = reader.next()) {
    const header: RegExpExecArray | null = afterEmpty ? HEADER.exec(source.slice(chunk.start, chunk.end)) : null;
    const [, name = "", side, selector = ""] = header ?? [];
    DIRECTIVE.lastIndex = chunk.start;
    const isText = (afterEmpty && DIRECTIVE.test(source)) || source.startsWith("]style[", chunk.start);
    afterEmpty = chunk.end === chunk.start;
    // Squeak ends a comment with a spare empty chunk, so what follows one may still be plain code.
    if (!METHODS.has(selector) && !/^(categoriesFor|commentStamp$|reorganize$)/.test(selector)) {
      if (!afterEmpty && !isText) parts.units.push(codeUnitOf("script", source, chunk));
      continue;
    }
    const nameSpan = { start: chunk.start, end: chunk.start + name.length };
    const owner: Owner = { name, classSide: side !== undefined, nameSpan };
    const holds = METHODS.has(selector) ? "methods" : "text";
    if (holds === "text") reader.skipText(selector);
    else for (const method of reader.list()) parts.units.push(codeUnitOf("method", source, method, owner));
    parts.sections.push({ start: chunk.start, end: reader.position, owner, holds });
  }
  return parts;
}

// Finds the colours and links in strings.
import type { Colour, Link } from "../../../contract/editing";
import type { Capped } from "../../../contract/structure";
import { encloses, shifted, type Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Linker } from "../evaluation/modules/linker";
import type { Program } from "../evaluation/program";
import { childrenOf, type StringNode, walk } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import { ChunkIndex, inner, item, NO_PARTS, type Part } from "./chunk-index";
import { computedColours, digitsOf } from "./computed-colours";

/** Only the web's: a click on a `command:` or `file:` link could run something. */
const WHOLE_URL = /^https?:\/\/[^\s/?#]\S*$/i;
const URL_IN_TEXT = /\bhttps?:\/\/[\w[][^\s"'`<>\\]*/gi;
const MAX_URL_LENGTH = 8192;

type Mark = readonly [span: Span, text: string];

/** What `find` sees in strings. A chunk that lacks the `sign` is not even parsed. */
function inStrings(sign: RegExp, find: (node: StringNode, source: string) => Mark[]): ChunkIndex<string> {
  return new ChunkIndex((chunk, { text }) => {
    if (!chunk.outline.containers && !sign.test(text.of(chunk))) return NO_PARTS;
    const parts: Part<string>[] = [];
    walk(chunk.parse(chunk).nodes, (node) => {
      if (node.kind === "chunk") parts.push(inner(node, chunk.start));
      if (node.kind !== "string") return childrenOf(node);
      for (const [span, found] of find(node, text.of(node))) parts.push(item(span, chunk.start, found));
      return NO_PARTS;
    });
    return parts;
  });
}

const COLOURS = inStrings(/["']#[\da-f]{3}/i, (node, source) => {
  const isPlain = /^["']/.test(source) && source.length === node.value.length + 2;
  const digits = isPlain ? digitsOf(node.value) : undefined;
  return digits ? [[node, digits]] : [];
});

const LINKS = inStrings(/https?:/i, ({ start, end, value }, source) => {
  // The text of a template has no quotes of its own, and may be only the beginning of a URL.
  if (!/^["']/.test(source) || source.length < value.length + 2) return [];
  if (value.length <= MAX_URL_LENGTH && WHOLE_URL.test(value)) return [[{ start: start + 1, end: end - 1 }, value]];
  return [...source.matchAll(URL_IN_TEXT)].flatMap(({ 0: found, index }): Mark[] => {
    if (found.length > MAX_URL_LENGTH || /^\\[^nrt"']/.test(source.slice(index + found.length))) return [];
    const url = withoutPunctuation(found);
    return [[{ start: start + index, end: start + index + url.length }, url]];
  });
});

/** What ends a sentence, or closes a bracket opened before the URL, is not part of it. */
function withoutPunctuation(url: string): string {
  const endings = `.,;:!?${url.includes("(") ? "" : ")"}${url.includes("[") ? "" : "]"}`;
  let end = url.length;
  while (endings.includes(url.charAt(end - 1))) end--;
  return url.slice(0, end);
}

function* listed<T>(
  index: ChunkIndex<string>,
  tree: SyntaxTree,
  limit: number,
  make: (span: Span, text: string) => T,
): Work<Capped<T>> {
  const items: T[] = [];
  const isWhole = yield* index.breadthFirst(tree, true, (found, base) => {
    if (items.length >= limit) return undefined;
    items.push(make(shifted(found, base), found.data));
    return true;
  });
  return { items, capped: !isWhole };
}

/** The written colours and the computed ones. An expression with its colour written inside has that swatch alone. */
export function* coloursOf(program: Program, limit: number): Work<Capped<Colour>> {
  const written = yield* listed(COLOURS, program.tree, limit, (span, digits) => ({ span, digits }));
  if (written.capped || program.tree.mode !== "litera") return written;
  const computed = (yield* computedColours(program)).filter(
    ({ span, digits }) => !written.items.some((inner) => inner.digits === digits && encloses(span, inner.span)),
  );
  const items = [...written.items, ...computed].sort((a, b) => a.span.start - b.span.start);
  return { items: items.slice(0, limit), capped: items.length > limit };
}

/** The addresses in strings, and the paths of the imports that lead to a file inside the root. */
export function* linksOf(program: Program, limit: number, linker: Linker | undefined): Work<Capped<Link>> {
  const addresses = yield* listed(LINKS, program.tree, limit, (span, target) => ({ span, target }));
  if (!linker) return addresses;
  const paths = (yield* program.listing()).imports.flatMap(({ import: imported, start }) => {
    const target = imported && linker.uriOf(imported);
    if (!target) return [];
    return { span: { start: start + imported.pathSpan.start + 1, end: start + imported.pathSpan.end - 1 }, target };
  });
  const items = [...paths, ...addresses.items].sort((a, b) => a.span.start - b.span.start);
  return { items: items.slice(0, limit), capped: addresses.capped || items.length > limit };
}

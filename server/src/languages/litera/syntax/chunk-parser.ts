import { grouped } from "../../../core/budget";
import { lastStartingBy } from "../../../core/span";
import { finish } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { SourceText } from "../../../text/source-text";
import { diagnostic, moved, tooDeep } from "./diagnostics";
import { nodesOf, TooDeep } from "./from-tree";
import { readJson } from "./json-reader";
import { holdsOneValue, type Mode } from "./mode";
import { childrenOf, type GroupNode, type Node, type Parsed, type RankedDiagnostic, walk } from "./nodes";
import { MAX_TOKENS } from "./open-container";
import { type ChunkOutline, CLOSERS, type Container, type Opener, type TokenError } from "./outline";
import { invalid, recover } from "./recovery";
import { scan } from "./scanner";

/** A piece and where it stands. */
export interface PlacedChunk {
  readonly outline: ChunkOutline;
  readonly text: SourceText;
  readonly start: number;
  readonly opener: Opener | undefined;
}

/** A piece's text with the contents of its sections left out, and the way back to the document's offsets. */
export interface Skeleton {
  readonly text: string;
  readonly place: (offset: number) => number;
  /** The sections, by the offsets of their openers in `text`. */
  readonly containers: ReadonlyMap<number, Container>;
}

export function skeletonOf({ outline, text, start }: PlacedChunk): Skeleton {
  const containers = new Map<number, Container>();
  // From each of `ends` on, an offset in the shell is that of `shifts` short of the document's.
  const ends = [0];
  const shifts = [start];
  let skeleton = "";
  let at = start;
  for (const container of outline.containers ?? []) {
    const opener = container.opener as Opener;
    skeleton += text.slice(at, start + container.offset);
    containers.set(skeleton.length, container);
    skeleton += opener + CLOSERS[opener];
    at = start + container.offset + container.length;
    ends.push(skeleton.length);
    shifts.push(at - skeleton.length);
  }
  const shiftAt = (offset: number): number =>
    shifts[
      Math.max(
        0,
        lastStartingBy(ends.length, (index) => ends[index] as number, offset),
      )
    ] as number;
  return {
    text: skeleton + text.slice(at, start + outline.length),
    containers,
    place: (offset) => offset + shiftAt(offset),
  };
}

/** A text as the grammar is given it. Entries go between brackets; the line break ends a last comment. */
export function wrapped(text: string, opener: Opener | undefined, mode: Mode): { text: string; lead: number } {
  const bracket = opener ?? (holdsOneValue(mode) ? "[" : undefined);
  return bracket ? { text: `${bracket}${text}\n${CLOSERS[bracket]}`, lead: 1 } : { text, lead: 0 };
}

/** Gives the contents of a section that stands at `start`. */
type Fill = (container: Container, start: number) => Pick<GroupNode, "items" | "trailingComma">;

/**
 * Parses pieces. One that has an error is cut into flat entries, until the error lies in a few tokens that can be
 * explained. So the parser's own recovery, whose outcome depends on the text around, is never relied on.
 */
export class ChunkParser {
  constructor(
    private readonly grammar: Grammar,
    private readonly mode: Mode,
  ) {}

  /** With `shortCut`, strict JSON is read without the grammar. */
  parse(placed: PlacedChunk, shortCut: boolean, fill: Fill): Parsed {
    const { outline, text, start, opener } = placed;
    const refused = (found: (start: number) => RankedDiagnostic): Parsed => {
      const lead = text.slice(start, start + outline.length).search(/\S/);
      const span = { start: start + Math.max(0, lead), end: start + outline.length };
      return { nodes: [invalid(span, found(span.start), [])] };
    };
    if (outline.error?.kind === "too-deep") return refused(tooDeep);

    try {
      if (!outline.containers) {
        const source = text.slice(start, start + outline.length);
        return (
          this.#read(source, start, opener, shortCut, this.mode !== "jsonl" || !!opener) ??
          this.#split(placed, shortCut)
        );
      }
      const skeleton = skeletonOf(placed);
      const read = outline.error
        ? undefined
        : this.#read(skeleton.text, 0, opener, shortCut || outline.dense, !outline.dense);
      if (!read && outline.dense) return refused(tooDense);
      const attempt = (part: string, base: number, bracket: Opener | undefined): readonly Node[] | undefined =>
        this.#read(part, base, bracket, shortCut, true)?.nodes;
      const parsed =
        read ??
        recover(
          skeleton.text,
          errorInSkeleton(outline),
          { mode: this.mode, opener, atEnd: start + outline.length === text.length },
          attempt,
        );
      restore(parsed.nodes, skeleton, fill);
      return parsed;
    } catch (error) {
      if (error instanceof TooDeep) return refused(tooDeep);
      throw error;
    }
  }

  #read(text: string, base: number, opener: Opener | undefined, json: boolean, grammar: boolean): Parsed | undefined {
    const several = (parsed: Parsed): boolean =>
      !opener &&
      holdsOneValue(this.mode) &&
      (parsed.nodes.length > 1 || parsed.nodes[0]?.kind === "marker" || parsed.trailingComma !== undefined);
    const spansLines = ({ start, end }: Node): boolean => /[\n\r]/.test(text.slice(start - base, end - base));

    const quick = json ? readJson(text, base, opener) : undefined;
    if (quick) return several(quick) || (this.mode === "jsonl" && quick.nodes.some(spansLines)) ? undefined : quick;
    if (!grammar) return undefined;

    const whole = wrapped(text, opener, this.mode);
    const nodes = this.grammar.readValid(whole.text, (root) => nodesOf(root, whole.text, base - whole.lead));
    if (!nodes || whole.lead === 0) return nodes && { nodes };
    const [group] = nodes;
    if (nodes.length !== 1 || group?.kind !== "group") return undefined;
    const parsed = { nodes: group.items, trailingComma: group.trailingComma && group.trailingComma - 2 };
    return several(parsed) ? undefined : parsed;
  }

  /** Parses each entry of a piece alone, and each bracket in it alone. */
  #split({ outline, text, start, opener }: PlacedChunk, shortCut: boolean): Parsed {
    const source = text.slice(start, start + outline.length);
    const alone = new SourceText(opener ? `${opener}${source}\n${CLOSERS[opener]}` : source);
    const root = finish(scan(alone, opener && this.mode === "jsonl" ? "json" : this.mode, 0));

    const contents = (container: Container, at: number, end: number): Parsed => {
      const nodes: Node[] = [];
      let trailingComma: number | undefined;
      container.chunks.forEach((inner, index) => {
        const innerStart = at + (container.starts[index] as number);
        const flat = { ...inner, containers: inner.containers ?? [] };
        const parsed = this.parse(
          { outline: flat, text: alone, start: innerStart, opener: container.opener },
          shortCut,
          fill,
        );
        for (const node of parsed.nodes) nodes.push(node);
        if (parsed.nodes.length === 0) return;
        trailingComma = parsed.trailingComma && end - (innerStart + inner.length - parsed.trailingComma);
      });
      return { nodes, trailingComma };
    };
    const fill: Fill = (container, at) => {
      const { nodes, trailingComma } = contents(container, at, at + container.length);
      return { items: nodes, trailingComma };
    };

    const lead = opener ? 1 : 0;
    const container = opener ? root.chunks[0]?.containers?.[0] : root;
    const parsed = container ? contents(container, 0, lead + source.length) : { nodes: [] };
    move(parsed.nodes, start - lead);
    return parsed;
  }
}

function errorInSkeleton({ error, containers = [] }: ChunkOutline): TokenError | undefined {
  const before = containers.filter(({ offset }) => error && offset < error.offset);
  return error && { ...error, offset: before.reduce((offset, { length }) => offset - (length - 2), error.offset) };
}

function tooDense(start: number): RankedDiagnostic {
  const message = `this is longer than the limit of ${grouped(MAX_TOKENS)} tokens between two commas`;
  return diagnostic("limit", { start, end: start + 1 }, message);
}

export function move(nodes: readonly Node[], by: number): void {
  walk(nodes, (node) => {
    node.start += by;
    node.end += by;
    return childrenOf(node);
  });
}

/** Puts a shell's nodes at the document's offsets, and gives its brackets their contents back. */
function restore(nodes: readonly Node[], { place, containers }: Skeleton, fill: Fill): void {
  walk(nodes, (node) => {
    const children = childrenOf(node);
    const container = node.kind === "group" ? containers.get(node.start) : undefined;
    if (node.kind === "invalid" && node.diagnostic) {
      const found = moved(node.diagnostic, node.start, place);
      Object.assign(node, { diagnostic: moved(found, -place(node.start)) });
    }
    node.start = place(node.start);
    node.end = place(node.end);
    if (container) {
      const { items, trailingComma } = fill(container, node.start);
      const suffix = node.end - node.start - container.length;
      Object.assign(node, { items, trailingComma: trailingComma && trailingComma + suffix, error: container.error });
    }
    return children;
  });
}

// A document's syntax: its outline, and the nodes of those chunks that have been asked for.
import type { Span } from "../../../core/span";
import { sharedWork, type Work } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import type { Change, SourceText } from "../../../text/source-text";
import { ChunkParser } from "./chunk-parser";
import type { Mode } from "./mode";
import { type ChunkNode, move, type Node, openChildrenOf, type Parsed, within } from "./nodes";
import type { ChunkOutline, Container } from "./outline";
import { isPlainJson, isPlainJsonLines } from "./plain-json";
import { Reuse } from "./reuse";
import { scan } from "./scanner";

export interface Tuning {
  /** About how long a chunk is. A keystroke costs the parse of one chunk, and a step for each other in its bracket. */
  readonly chunkLength: number;
  /** From what length of document strict JSON is read without the grammar. */
  readonly shortCutFrom: number;
}

export const TUNING: Tuning = { chunkLength: 1024, shortCutFrom: 16_384 };

/** Each change since the last scan slows the search for old chunks. Past this many, scanning afresh is quicker. */
const MAX_CHANGES = 256;
/**
 * How many chunks, at least, keep their nodes only because they were used lately. With more, the nodes would live long
 * enough for the garbage collector to move them out of its young generation, which is slow.
 */
const RECENT = 24;

interface Cached {
  readonly parsed: Parsed;
  start: number;
}

export class SyntaxTree {
  readonly #parser: ChunkParser;
  readonly #kept = new WeakMap<ChunkOutline, Cached>();
  /**
   * The chunks that were parsed last, and the batch before them. Deleting the oldest from one Map would not free its
   * nodes: V8 chains the tables that a Map outgrows, so all that they held would last until a full collection.
   */
  #recent = new Map<ChunkOutline, Cached>();
  #earlier = new Map<ChunkOutline, Cached>();
  #outline: Container | undefined;
  #changes: Change[] = [];
  #scanning: Work<Container> | undefined;
  #chunks: readonly ChunkNode[] | undefined;
  /** Only the text as it was opened is tested. An edit costs less by chunks than a pass over the whole would. */
  #isPlain: (() => Work<boolean>) | undefined;

  constructor(
    readonly text: SourceText,
    readonly mode: Mode,
    readonly grammar: Grammar,
    private readonly tuning = TUNING,
  ) {
    this.#parser = new ChunkParser(grammar, mode);
    if (mode !== "litera" && text.length >= tuning.shortCutFrom)
      this.#isPlain = sharedWork((mode === "jsonl" ? isPlainJsonLines : isPlainJson)(text.toString()));
  }

  *isPlainJson(): Work<boolean> {
    return this.#isPlain ? yield* this.#isPlain() : false;
  }

  edited(change: Change): void {
    if (this.#changes.length >= MAX_CHANGES) this.#outline = undefined;
    this.#changes = this.#outline ? [...this.#changes, change] : [];
    this.#chunks = this.#scanning = this.#isPlain = undefined;
  }

  /** The chunks of statements that make up the document. Requests that overlap in time share one scan. */
  *chunks(): Work<readonly ChunkNode[]> {
    while (!this.#chunks) {
      const reuse = this.#outline && new Reuse(this.#outline, this.#changes);
      const step = (this.#scanning ??= scan(this.text, this.mode, this.tuning.chunkLength, reuse)).next();
      if (step.done) {
        this.#outline = step.value;
        this.#changes = [];
        this.#chunks = this.#chunkNodesOf(step.value, 0);
      } else {
        yield;
      }
    }
    return this.#chunks;
  }

  /** The nodes that hold a span, from its statement inwards, without the chunks between them. */
  *pathTo(span: Span): Work<Node[]> {
    const path: Node[] = [];
    for (let nodes: readonly Node[] = yield* this.chunks(); ;) {
      const holders = within(nodes, span).filter((node) => node.start <= span.start && span.end <= node.end);
      const node = holders.at(-1);
      if (!node) return path;
      if (node.kind !== "chunk") path.push(node);
      nodes = openChildrenOf(node);
    }
  }

  /** Keeps a chunk's nodes for as long as the chunk lives. Those of other chunks are parsed again when needed. */
  keep(chunk: ChunkNode): void {
    const cached = this.#recent.get(chunk.outline) ?? this.#earlier.get(chunk.outline);
    if (cached) this.#kept.set(chunk.outline, cached);
  }

  #chunkNodesOf({ chunks, starts, opener }: Container, containerStart: number): ChunkNode[] {
    return chunks.map((outline, index) => {
      const start = containerStart + (starts[index] as number);
      return { kind: "chunk", start, end: start + outline.length, outline, opener, parse: this.#parse };
    });
  }

  readonly #parse = ({ outline, start, opener }: ChunkNode): Parsed => {
    let cached = this.#kept.get(outline) ?? this.#recent.get(outline) ?? this.#earlier.get(outline);
    if (!cached) {
      const shortCut = this.text.length >= this.tuning.shortCutFrom;
      const parsed = this.#parser.parse({ outline, text: this.text, start, opener }, shortCut, (container, at) => ({
        items: this.#chunkNodesOf(container, at),
      }));
      cached = { parsed, start };
      // A flat chunk has few nodes of its own, but it may hold many chunks, and every path into it needs their nodes.
      if (outline.containers) this.#kept.set(outline, cached);
      else this.#recent.set(outline, cached);
      if (this.#recent.size >= RECENT) [this.#earlier, this.#recent] = [this.#recent, new Map<ChunkOutline, Cached>()];
    }
    if (cached.start !== start) move(cached.parsed.nodes.concat(cached.parsed.absorbed ?? []), start - cached.start);
    cached.start = start;
    return cached.parsed;
  };
}

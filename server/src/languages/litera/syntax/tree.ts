import type { Span } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import type { Change, SourceText } from "../../../text/source-text";
import type { Mode } from "./mode";
import { type Node, openChildrenOf, type Parsed, type RunNode, within } from "./nodes";
import type { Piece, Section } from "./outline";
import { move, PieceParser } from "./piece-parser";
import { Reuse } from "./reuse";
import { scan } from "./scanner";

export interface Tuning {
  /** About how long a piece is. A keystroke costs one piece's parse, and a step for each piece of its bracket. */
  readonly pieceLength: number;
  /** From what length of document strict JSON is read without the grammar. */
  readonly shortCutFrom: number;
}

export const TUNING: Tuning = { pieceLength: 1024, shortCutFrom: 16_384 };

/** Each one slows every look-up of an old piece; past this many, scanning afresh is quicker. */
const MAX_CHANGES = 256;
/** How many pieces keep their nodes only because they were used lately. More would outlive the young heap. */
const RECENT = 24;

interface Cached {
  readonly parsed: Parsed;
  start: number;
}

/** A document's syntax: its outline, and the nodes of the pieces that have been asked for. */
export class SyntaxTree {
  readonly #parser: PieceParser;
  readonly #kept = new WeakMap<Piece, Cached>();
  readonly #recent = new Map<Piece, Cached>();
  #outline: Section | undefined;
  #changes: Change[] = [];
  #scanning: Work<Section> | undefined;
  #runs: readonly RunNode[] | undefined;

  constructor(
    readonly text: SourceText,
    readonly mode: Mode,
    readonly grammar: Grammar,
    private readonly tuning = TUNING,
  ) {
    this.#parser = new PieceParser(grammar, mode);
  }

  edited(change: Change): void {
    if (this.#changes.length >= MAX_CHANGES) this.#outline = undefined;
    this.#changes = this.#outline ? [...this.#changes, change] : [];
    this.#runs = this.#scanning = undefined;
  }

  /** The runs of statements that make up the document. Requests that overlap in time share one scan. */
  *runs(): Work<readonly RunNode[]> {
    while (!this.#runs) {
      const reuse = this.#outline && new Reuse(this.#outline, this.#changes);
      const step = (this.#scanning ??= scan(this.text, this.mode, this.tuning.pieceLength, reuse)).next();
      if (step.done) {
        this.#outline = step.value;
        this.#changes = [];
        this.#runs = this.#runsOf(step.value, 0);
      } else {
        yield;
      }
    }
    return this.#runs;
  }

  /** The nodes that hold a span, from its statement inwards, without the runs between them. */
  *pathTo(span: Span): Work<Node[]> {
    const path: Node[] = [];
    for (let nodes: readonly Node[] = yield* this.runs(); ;) {
      const holders = within(nodes, span).filter((node) => node.start <= span.start && span.end <= node.end);
      const node = holders.at(-1);
      if (!node) return path;
      if (node.kind !== "run") path.push(node);
      nodes = openChildrenOf(node);
    }
  }

  /** Holds on to a run's nodes for as long as its piece lives. The others are parsed again when needed. */
  keep(run: RunNode): void {
    const cached = this.#recent.get(run.piece);
    if (cached) this.#kept.set(run.piece, cached);
  }

  #runsOf({ pieces, starts, opener }: Section, sectionStart: number): RunNode[] {
    return pieces.map((piece, index) => {
      const start = sectionStart + (starts[index] as number);
      return { kind: "run", start, end: start + piece.length, piece, opener, parse: this.#parse };
    });
  }

  readonly #parse = ({ piece, start, opener }: RunNode): Parsed => {
    let cached = this.#kept.get(piece) ?? this.#recent.get(piece);
    if (!cached) {
      const shortCut = this.text.length >= this.tuning.shortCutFrom;
      const parsed = this.#parser.parse({ piece, text: this.text, start, opener }, shortCut, (section, at) => ({
        items: this.#runsOf(section, at),
      }));
      cached = { parsed, start };
      // A flat piece is small, but its runs may be many, and every path into it needs them.
      if (piece.sections) this.#kept.set(piece, cached);
      else this.#recent.set(piece, cached);
      if (this.#recent.size > RECENT) this.#recent.delete(this.#recent.keys().next().value as Piece);
    }
    if (cached.start !== start) move(cached.parsed.nodes, start - cached.start);
    cached.start = start;
    return cached.parsed;
  };
}

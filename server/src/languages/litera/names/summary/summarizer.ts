// A summary is all that can be told of some nodes without knowing what any name means: their syntax errors, the names
// that they mention, and whether they are literal data.
import type { Work } from "../../../../core/work";
import { bottomUp } from "../../syntax/bottom-up";
import { breaksStatement } from "../../syntax/diagnostics";
import { formOf, KEYED, summarizeChunk } from "../../syntax/forms";
import { childrenOf, type ChunkNode, type GroupNode, type Node, type RankedDiagnostic, walk } from "../../syntax/nodes";
import { type ChunkOutline, isRefused } from "../../syntax/outline";
import type { SyntaxTree } from "../../syntax/tree";
import { triviaOf } from "../../syntax/trivia";
import { checkTrivia } from "../../syntax/validation/json";
import { DataTypes } from "./data-types";
import { type DiagnosticTree, flattened } from "./diagnostic-tree";
import type { FileTotals } from "./file-totals";
import { keptAmong, type KeptEntries, keptEntries } from "./kept-entries";
import { KeyTables } from "./key-tables";
import { type Keys, keysOf, NO_KEYS } from "./scalar-keys";
import { PARTS, SummaryBuilder } from "./summary-builder";

/** Literal data of this length or more is built only as far as it is shown. Any shorter is built in a moment. */
export const LONG_DATA = 100_000;

/** Offsets count from the start of the nodes that it describes. */
export interface Summary {
  readonly diagnosticTree: DiagnosticTree;
  /** It is literal data: it names nothing and computes nothing, so it need not be evaluated until it is asked for. */
  readonly isData: boolean;
  /** Every name that is spelt in it, whatever that means there, but for some that it defines. It uses no other. */
  readonly mentions: readonly string[];
  /** It has a loop, a `let` or parameters, so a name that it mentions may be its own. */
  readonly hasLocals: boolean;
  /** It has keys that can be checked only by resolving names or by evaluating. */
  readonly hasUncheckedKeys: boolean;
  /** How deeply its brackets and operators nest. */
  readonly height: number;
  /** How many scalars and brackets are written in it. */
  readonly parts: number;
  /** Syntax nodes that must stay in memory because they are code. Literal data is parsed again on demand. */
  readonly retainedNodes: number;
  /** The part of `retainedNodes` that is outside nested chunks. */
  readonly ownRetainedNodes: number;
}

interface ChunkSummary extends Summary {
  readonly keys: Keys;
}

/** Each chunk is summarized once, and a long bracket from the summaries of its chunks. */
export class Summarizer {
  readonly #byChunk = new WeakMap<ChunkOutline, ChunkSummary>();
  readonly #keptByGroup = new WeakMap<GroupNode, KeptEntries | undefined>();
  readonly keyTables = new KeyTables();
  readonly dataTypes = new DataTypes((group) => this.keptIn(group));

  constructor(readonly tree: SyntaxTree) {}

  /**
   * Summarizes the chunks inside some nodes in slices, so that summarizing the nodes themselves is quick. It adds what
   * it meets to `totals`, and gives up once those are past a limit.
   */
  *prepare(nodes: readonly Node[], totals: FileTotals): Work<void> {
    const counted = new Set<ChunkNode>();
    const pending = (chunk: ChunkNode): boolean => {
      const known = this.#byChunk.get(chunk.outline);
      // A chunk that is summarized already is not visited, so it is counted here, though only the first time.
      if (known && known.diagnosticTree.errors + known.retainedNodes > 0 && !counted.has(chunk)) {
        counted.add(chunk);
        totals.add(known.diagnosticTree.errors, known.retainedNodes, () =>
          flattened(known.diagnosticTree).find(breaksStatement),
        );
      }
      return !known && !totals.isPastLimit;
    };
    yield* bottomUp(nodes, pending, (chunk) => {
      const { diagnosticTree, ownRetainedNodes } = this.ofChunk(chunk);
      const errors = diagnosticTree.own.filter(breaksStatement);
      totals.add(errors.length, ownRetainedNodes, () => errors[0]);
    });
  }

  ofStatement(node: Node, json: boolean): Summary {
    return new SummaryBuilder(this, json).summary([node], node.start, undefined);
  }

  ofChunk(chunk: ChunkNode): ChunkSummary {
    const known = this.#byChunk.get(chunk.outline);
    if (known) return known;
    const { nodes, json = false } = chunk.parse(chunk);
    const { kinds } = summarizeChunk(chunk);
    const builder = new SummaryBuilder(this, json);
    for (const found of this.triviaErrors(chunk)) builder.report(found);
    const summary = builder.summary(nodes, chunk.start, chunk.opener);
    const keys = kinds & KEYED || chunk.opener === "{" ? keysOf(nodes, chunk.start, !(kinds & KEYED)) : NO_KEYS;
    if (!summary.isData) this.tree.keep(chunk);
    const whole = { ...summary, keys };
    this.#byChunk.set(chunk.outline, whole);
    // A hover names the type of long data, and parsing it all again for that would take as long as opening it.
    const mayBeAsked = this.tree.mode === "litera" && this.tree.text.length >= LONG_DATA && !chunk.outline.containers;
    if (mayBeAsked && this.isLiteralData(chunk)) this.dataTypes.ofChunk(chunk);
    return whole;
  }

  /** `Summary.parts` of any node, without checking it again. */
  partsIn(root: Node): number {
    let parts = 0;
    walk([root], (node) => {
      parts += node.kind === "chunk" ? this.ofChunk(node).parts : Number(PARTS.has(node.kind));
      return childrenOf(node);
    });
    return parts;
  }

  /** Which entries a Dict or Set of sound literal data keeps. Undefined if it keeps them all. */
  keptIn(group: GroupNode): KeptEntries | undefined {
    if (group.items[0]?.kind !== "chunk") return keptAmong(keysOf(group.items, 0, formOf(group).form === "Set"));
    if (!this.#keptByGroup.has(group)) {
      const chunks = group.items as readonly ChunkNode[];
      const lists = chunks.map((chunk) => this.ofChunk(chunk).keys);
      this.#keptByGroup.set(group, keptEntries(lists, this.keyTables.repeatedIn(chunks, lists)));
    }
    return this.#keptByGroup.get(group);
  }

  /** In the JSON modes every chunk counts as data, whatever it holds, so only one without errors is known to be. */
  isLiteralData(chunk: ChunkNode): boolean {
    const { isData, diagnosticTree } = this.ofChunk(chunk);
    return isData && diagnosticTree.errors === 0;
  }

  /** Comments and white space that the mode does not allow. */
  triviaErrors(chunk: ChunkNode): RankedDiagnostic[] {
    const { mode } = this.tree;
    if (mode === "litera" || chunk.parse(chunk).json || isRefused(chunk.outline)) return [];
    return triviaOf(chunk, this.tree).flatMap((trivia) => checkTrivia(trivia, mode) ?? []);
  }
}

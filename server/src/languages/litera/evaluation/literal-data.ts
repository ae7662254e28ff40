// The values of the chunks that are literal data. They depend on nothing, so each lasts as long as its chunk.
import { grouped, OverBudget } from "../../../core/budget";
import type { Work } from "../../../core/work";
import { lowerLiteralData } from "../lower/lower";
import type { Summarizer } from "../names/summary/summarizer";
import { bottomUp } from "../syntax/bottom-up";
import type { ChunkNode, Node } from "../syntax/nodes";
import type { ChunkOutline } from "../syntax/outline";
import type { Value } from "../values/value";
import { Compiler, dataContext } from "./compile";

/** The most keys and values that are built to compute with in an editor. They take up to 1.5 GB. */
export const MAX_BUILT_PARTS = 3_000_000;

export const TOO_MANY_PARTS = new OverBudget(
  `has more than ${grouped(MAX_BUILT_PARTS)} keys and values, which is too many to compute with in an editor`,
);

export class LiteralData {
  readonly #byChunk = new WeakMap<ChunkOutline, readonly Value[] | undefined>();
  readonly #compiler = new Compiler(dataContext((chunk) => this.of(chunk)));

  constructor(
    private readonly summarizer: Summarizer,
    readonly maxParts: number,
  ) {}

  isTooLarge(node: Node): boolean {
    return node.end - node.start > this.maxParts && this.summarizer.partsIn(node) > this.maxParts;
  }

  /** Reads the data under a node in slices, so that compiling the node is then quick. */
  *prepare(node: Node): Work<void> {
    if (this.isTooLarge(node)) return;
    yield* bottomUp([node], (chunk) => !this.#byChunk.has(chunk.outline), this.of);
  }

  /** One value for each entry of a chunk. Undefined if it is not literal data, or if building an entry fails. */
  readonly of = (chunk: ChunkNode): readonly Value[] | undefined => {
    if (this.#byChunk.has(chunk.outline)) return this.#byChunk.get(chunk.outline);

    let values: Value[] | undefined;
    if (this.summarizer.isLiteralData(chunk)) {
      const operands = this.#compiler.brackets.entries(lowerLiteralData(chunk, this.summarizer), undefined);
      values = operands.flatMap((operand) => (operand.kind === "literal" ? [operand.value] : []));
      if (values.length < operands.length) values = undefined;
    }
    this.#byChunk.set(chunk.outline, values);
    return values;
  };
}

import type { Work } from "../../../core/work";
import type { Summarizer } from "../names/summary/summarizer";
import { bottomUp } from "../syntax/bottom-up";
import type { ChunkNode, Node } from "../syntax/nodes";
import type { ChunkOutline } from "../syntax/outline";
import type { Value } from "../values/value";
import { Lowering } from "./lower";

/** The values of the pieces that are written-out data. They depend on nothing, so they last as long as the piece. */
export class LiteralData {
  readonly #byChunk = new WeakMap<ChunkOutline, readonly Value[] | undefined>();

  constructor(private readonly summarizer: Summarizer) {}

  /** Reads the data under a node in slices, so that lowering it is then quick. */
  *prepare(node: Node): Work<void> {
    yield* bottomUp([node], (chunk) => !this.#byChunk.has(chunk.outline), this.of);
  }

  readonly of = (chunk: ChunkNode): readonly Value[] | undefined => {
    if (this.#byChunk.has(chunk.outline)) return this.#byChunk.get(chunk.outline);
    const { isData, diagnosticTree } = this.summarizer.ofChunk(chunk);
    let values: Value[] | undefined;
    if (isData && diagnosticTree.errors === 0) {
      const operands = new Lowering({ definitionOf: () => undefined, dataOf: this.of }).brackets.entries(
        chunk.parse(chunk).nodes,
      );
      values = operands.flatMap((operand) => (operand.kind === "literal" ? [operand.value] : []));
      if (values.length < operands.length) values = undefined;
    }
    this.#byChunk.set(chunk.outline, values);
    return values;
  };
}

import type { Work } from "../../../core/work";
import type { Surveyor } from "../checks/survey";
import { bottomUp } from "../syntax/bottom-up";
import type { Node, RunNode } from "../syntax/nodes";
import type { Piece } from "../syntax/outline";
import type { Value } from "../values/value";
import { Lowering } from "./lower";

/** The values of the pieces that are written-out data. They depend on nothing, so they last as long as the piece. */
export class WrittenData {
  readonly #ofPieces = new WeakMap<Piece, readonly Value[] | undefined>();

  constructor(private readonly surveyor: Surveyor) {}

  /** Reads the data under a node in slices, so that lowering it is then quick. */
  *prepare(node: Node): Work<void> {
    yield* bottomUp([node], (run) => !this.#ofPieces.has(run.piece), this.of);
  }

  readonly of = (run: RunNode): readonly Value[] | undefined => {
    if (this.#ofPieces.has(run.piece)) return this.#ofPieces.get(run.piece);
    const { isData, findings } = this.surveyor.ofRun(run);
    let values: Value[] | undefined;
    if (isData && findings.errors === 0) {
      const operands = new Lowering({ definitionOf: () => undefined, dataOf: this.of }).brackets.entries(
        run.parse(run).nodes,
      );
      values = operands.flatMap((operand) => (operand.kind === "literal" ? [operand.value] : []));
      if (values.length < operands.length) values = undefined;
    }
    this.#ofPieces.set(run.piece, values);
    return values;
  };
}

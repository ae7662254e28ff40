import { WrittenCollections } from "./source-values";
import type { Evaluation } from "../evaluation/evaluation";
import { Facts } from "../evaluation/facts";

/** An evaluated method or script, with what is worked out from it on demand. */
export class Study {
  readonly written: WrittenCollections;
  #facts: Facts | undefined;

  constructor(readonly evaluation: Evaluation) {
    this.written = new WrittenCollections(evaluation);
  }

  get facts(): Facts {
    return (this.#facts ??= new Facts(this.evaluation));
  }
}

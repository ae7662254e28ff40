// Works out how far each expression reaches outside itself: which names it uses, and what effects it has.
import type { Local, Node } from "../syntax/nodes";
import { walk } from "../syntax/tree";
import type { Evaluation } from "../evaluation/evaluation";

/**
 * How far outside itself an expression reaches, in three respects. Each number is the offset of the outermost block
 * that declares a variable involved: Infinity if there is none, and -1 for anything outside all blocks. An expression
 * keeps to itself in one respect if that number is not before its own start.
 */
interface Reach {
  /** Through the names that it uses, other than core classes. */
  names: number;
  /** Through assignments, returns and unknown code. */
  effects: number;
  /** Through variables that hold an object that can be changed. */
  objects: number;
  changesObjects: boolean;
}

const reachOf = (local: Local | undefined): number => (local?.home.parent ? local.home.start : -1);

export class ReachTable {
  readonly #reaches = new Map<Node, Reach>();

  constructor(private readonly evaluation: Evaluation) {
    const nodes: Node[] = [];
    walk(evaluation.root, (node) => {
      if (node.kind !== "literal") nodes.push(node);
      return true;
    });
    // In reverse, every node comes before its parent.
    for (const node of nodes.reverse()) {
      const reach = this.#own(node);
      if (!node.parent) continue;
      const outer = this.#of(node.parent);
      outer.names = Math.min(outer.names, reach.names);
      outer.effects = Math.min(outer.effects, reach.effects);
      outer.objects = Math.min(outer.objects, reach.objects);
      outer.changesObjects ||= reach.changesObjects;
    }
  }

  /** Whether it names nothing but core classes and its own variables. */
  isClosed(node: Node): boolean {
    return this.#of(node).names >= node.start;
  }

  /** Whether leaving it out would change nothing else. */
  isPure(node: Node): boolean {
    return this.#of(node).effects >= node.start && !(this.#of(node).changesObjects && this.sharesObjects(node));
  }

  /** Whether its value may hold an object that a variable outside it also holds. */
  sharesObjects(node: Node): boolean {
    return this.#of(node).objects < node.start;
  }

  #of(node: Node): Reach {
    let reach = this.#reaches.get(node);
    if (!reach) {
      reach = { names: Infinity, effects: Infinity, objects: Infinity, changesObjects: false };
      this.#reaches.set(node, reach);
    }
    return reach;
  }

  /** Adds what the node itself does to what its children do. */
  #own(node: Node): Reach {
    const { lowering, machine, context } = this.evaluation;
    const reach = this.#of(node);
    const effect = lowering.effects.get(node);
    if (effect === "unknown" || node.kind === "unparsed" || (node.kind === "return" && node.parent?.kind !== "static"))
      reach.effects = -1;
    reach.changesObjects ||= effect === "change";
    if (node.kind === "unparsed" || lowering.calls.has(node)) reach.names = -1;
    if (node.kind === "assignment") reach.effects = Math.min(reach.effects, reachOf(node.target.local));
    if (node.kind === "name") {
      const resolution = node.local ? undefined : context.names.resolve(node.name);
      if (resolution?.kind !== "class" || !resolution.value.isCore) reach.names = reachOf(node.local);
      if (this.evaluation.instanceAt(node)) reach.objects = reachOf(node.local);
    }
    if (node.kind === "block" && !machine.inlined.has(node)) {
      // Its body was evaluated alone, with unknown parameters. What it did when it ran is noted on its caller.
      reach.effects = Infinity;
      for (const [local, assigns] of node.free ?? []) {
        if (assigns) reach.effects = Math.min(reach.effects, reachOf(local));
        reach.objects = Math.min(reach.objects, reachOf(local));
      }
    }
    return reach;
  }
}

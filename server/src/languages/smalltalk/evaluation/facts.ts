import { isBody, type Local, type Node, walk } from "../syntax/nodes";
import type { Evaluation } from "./evaluation";

/** How far out an expression reaches: the start of the outermost block whose variables it involves, or -1. */
interface Reach {
  /** For any name that is not built in. */
  names: number;
  /** For assignments, returns and unknown code. */
  effects: number;
  /** For variables that hold an object that can be changed. */
  objects: number;
  changesObjects: boolean;
}

const reachOf = (local: Local | undefined): number => (local?.home.parent ? local.home.start : -1);

/** What each expression depends on and does, apart from giving its value. */
export class Facts {
  readonly #reaches = new Map<Node, Reach>();

  constructor(private readonly evaluation: Evaluation) {
    const nodes: Node[] = [];
    walk(evaluation.root, (node) => node.kind !== "literal" && nodes.push(node) > 0);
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

  /** It names nothing but core classes and its own variables. */
  isClosed(node: Node): boolean {
    return this.#of(node).names >= node.start;
  }

  /** Leaving it out would change nothing else. */
  isPure(node: Node): boolean {
    return this.#of(node).effects >= node.start && !(this.#of(node).changesObjects && this.sharesObjects(node));
  }

  /** Its value may hold an object that a variable outside it also holds. */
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
    const { lowering, machine, setting } = this.evaluation;
    const reach = this.#of(node);
    const effect = lowering.effects.get(node);
    if (effect === "unknown" || node.kind === "broken" || (node.kind === "return" && node.parent?.kind !== "static"))
      reach.effects = -1;
    reach.changesObjects ||= effect === "change";
    if (node.kind === "broken") reach.names = -1;
    if (node.kind === "assignment") reach.effects = Math.min(reach.effects, reachOf(node.target.local));
    if (node.kind === "name") {
      const meaning = node.local ? undefined : setting.names.resolve(node.name);
      if (meaning?.kind !== "class" || !meaning.value.isCore) reach.names = reachOf(node.local);
      if (this.evaluation.instanceAt(node)) reach.objects = reachOf(node.local);
    }
    if (isBody(node) && node.kind === "block" && !machine.inlined.has(node)) {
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

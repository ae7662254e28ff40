// Which other expression a node took its value from. The answers come from what was observed while the code ran,
// because objects are shared and can change: the syntax alone does not show what a variable holds.
import { Hole } from "../../../core/result";
import type { Evaluation } from "../evaluation/evaluation";
import type { Constant } from "../names/resolution";
import { comparesByIdentity } from "../syntax/lexicon";
import type { Name, Node, Send } from "../syntax/nodes";
import { childrenOf, unwrapped } from "../syntax/tree";
import { certainKey } from "../values/identity";
import { changedBetween } from "../values/snapshot";
import { Instance, type Item, keyOf, type Value } from "../values/value";

export type NodeDerivation =
  | { readonly kind: "same"; readonly source: Node }
  | { readonly kind: "constant"; readonly constant: Constant }
  | { readonly kind: "lookup"; readonly receiver: Node; readonly key: Node; readonly byIdentity: boolean }
  | { readonly kind: "concatenation"; readonly operands: readonly Node[] };

/** Finds the derivations that still hold at one time on the machine's clock. */
export class Derivations {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly time: number,
  ) {}

  of(node: Node): NodeDerivation | undefined {
    const value = this.#unchangedValueOf(node);
    if (!value) return undefined;
    switch (node.kind) {
      case "group":
        return { kind: "same", source: node.inner };
      case "assignment":
      case "return":
        return this.#same(value, node.value);
      case "static":
        return this.#same(value, node.statements.at(-1));
      case "name":
        return this.#ofName(node, value);
      case "send":
        return this.#ofSend(node, value);
      case "literal":
      case "array":
      case "cascade":
      case "dictionary":
      case "template":
      case "block":
      case "method":
      case "script":
      case "unparsed":
        return undefined;
    }
  }

  /** What an expression gave, unless it ran in a loop or not at all, or some part of that has changed since. */
  #unchangedValueOf(node: Node): Item | undefined {
    const observation = this.evaluation.observations.of(unwrapped(node));
    if (!observation || changedBetween(observation.value, observation.time, this.time)) return undefined;
    return observation.value;
  }

  #same(value: Item, source: Node | undefined): NodeDerivation | undefined {
    return source && this.#unchangedValueOf(source) === value ? { kind: "same", source } : undefined;
  }

  #ofName(name: Name, value: Item): NodeDerivation | undefined {
    const { observations, context } = this.evaluation;
    if (value instanceof Hole) return undefined;
    if (name.local) return this.#same(value, observations.of(name)?.assignedBy?.value);
    const resolution = context.names.resolve(name.name);
    return resolution.kind === "constant" ? { kind: "constant", constant: resolution } : undefined;
  }

  #ofSend(send: Send, value: Item): NodeDerivation | undefined {
    const { receiver, selector, args } = send;
    const [argument] = args;
    if (!receiver || send.cascaded) return undefined;
    if (argument && (selector === "at:" || selector === "at:ifAbsent:")) return this.#ofLookup(receiver, argument);
    if (argument && selector === ",") return this.#ofConcatenation(value, [receiver, argument]);
    for (const operand of childrenOf(send)) {
      // A conditional answers the value of the arm that it ran in place.
      if (operand.kind === "block" && this.evaluation.machine.inlined.has(operand))
        return this.#same(value, operand.statements.at(-1));
    }
    // `yourself`, `??` and their like answer an operand. Only objects tell: every `nil` is the same value.
    if (!(value instanceof Instance)) return undefined;
    return this.#same(value, receiver) ?? this.#same(value, argument);
  }

  #ofLookup(receiver: Node, key: Node): NodeDerivation | undefined {
    // A lookup that was not evaluated let its receiver escape, which counts as a change.
    if (!this.#unchangedValueOf(receiver)) return undefined;
    const [holder, sought] = [this.evaluation.result(receiver), this.evaluation.result(key)];
    if (!("value" in holder) || !(holder.value instanceof Instance) || sought.status !== "constant") return undefined;
    const byIdentity = comparesByIdentity(holder.value.className);
    return this.#holds(holder.value, sought.value, byIdentity)
      ? { kind: "lookup", receiver, key, byIdentity }
      : undefined;
  }

  #holds({ kind, items }: Instance, key: Value, byIdentity: boolean): boolean {
    if (kind === "sequence") return key.kind === "integer" && key.value >= 1n && key.value <= items.length;
    const identityOf = (value: Value): string | undefined =>
      certainKey(value, byIdentity, this.evaluation.context.mode.dialect);
    const identity = kind === "dictionary" ? identityOf(key) : undefined;
    return identity !== undefined && items.some((entry) => identityOf(keyOf(entry) as Value) === identity);
  }

  #ofConcatenation(value: Item, operands: readonly Node[]): NodeDerivation | undefined {
    const isSequence = value instanceof Instance && value.kind === "sequence";
    const isCertain = isSequence && operands.every((operand) => this.#unchangedValueOf(operand));
    return isCertain ? { kind: "concatenation", operands } : undefined;
  }
}

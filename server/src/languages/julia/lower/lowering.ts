// The state of lowering one file, with the helpers that build expressions.
import type { Definition, Expression, Operand } from "../../../core/expression";
import { Hole, type Part } from "../../../core/result";
import type { Pending } from "../../../core/task";
import type { Globals, Place } from "../names/globals";
import type { Local } from "../names/locals";
import type { SourceFile } from "../names/model";
import { descendants, Node, unwrapped } from "../syntax/node";
import { isIndexWord } from "../syntax/words";
import type { Meter } from "../values/meter";
import { orHole } from "../values/stop";
import type { JuliaValue } from "../values/value";
import { type ScopeUse, GLOBAL_SCOPE, NO_SCOPE, noScopeUse } from "./scope-use";
import { lowerForm } from "./forms";
import { literalValue } from "./literals";
import { splatted, strict, type Values } from "./operations";

/**
 * Lowered Julia. `node` is the source map. It is set on the operation that gives a node's value, and not on its steps.
 */
export type Code = Expression<JuliaValue> & { node?: Node };

export interface Lowered extends ScopeUse {
  readonly code: Code;
}

/** What lowering needs from the evaluation that it serves. */
export interface LoweringContext {
  readonly globals: Globals;
  readonly isLegacy: boolean;
  /** The global constant that is defined at `place`. */
  constant(name: string, place: Place): Definition<JuliaValue>;
  /** A local whose one value is that of `code`. */
  definition(name: string, code: Code, file: SourceFile): Definition<JuliaValue>;
}

/** Subtrees are lowered from the bottom up in layers this thick, so that the stack stays shallow. */
const LAYER = 64;

/** Turns one file's syntax into the core's expressions, on demand and once for each node. */
export class Lowering {
  readonly #done = new Map<Node, Lowered>();
  /** That of the expression that is being lowered, gathered as its parts are. */
  #scopeUse = noScopeUse();
  /** The `begin` and `end` of each index that has been lowered. */
  readonly ends = new Map<Node, Lowered>();
  #depth = 0;

  constructor(
    readonly file: SourceFile,
    readonly context: LoweringContext,
  ) {}

  lowered(node: Node): Lowered {
    const known = this.#done.get(node);
    if (known) return known;
    if (this.#depth > LAYER && node.height > LAYER) this.#lowerLayers(node);
    const outer = this.#scopeUse;
    const scopeUse = noScopeUse();
    this.#scopeUse = scopeUse;
    this.#depth++;
    try {
      const value = node.height <= 1 ? orHole(() => literalValue(node)) : undefined;
      const code = value ? this.value(node, value) : lowerForm(this, node);
      if (code.kind === "apply" && code.span === node) code.node = node;
      const { nameReach, variableReach, unknownReason } = scopeUse;
      const lowered = { code, nameReach, variableReach, unknownReason };
      if (node.height > 0 && !value) this.#done.set(node, lowered);
      return lowered;
    } finally {
      this.#scopeUse = outer;
      this.#depth--;
    }
  }

  #lowerLayers(root: Node): void {
    const depth = this.#depth;
    const nodes = [...descendants(root)].slice(1);
    // What `begin` and `end` mean is known only once the index around them is being lowered.
    if (nodes.some(({ kind, text }) => kind === "name" && isIndexWord(text))) return;
    this.#depth = -Infinity;
    try {
      for (const node of nodes.reverse()) if (node.height % LAYER === LAYER - 1) this.lowered(node);
    } finally {
      this.#depth = depth;
    }
  }

  /** Lowers a part of the expression that is being lowered, which then uses the scopes that the part uses. */
  lower(node: Node): Code {
    return this.adopt(this.lowered(node));
  }

  adopt({ code, nameReach, variableReach, unknownReason }: Lowered): Code {
    this.#reach(nameReach, variableReach);
    this.#scopeUse.unknownReason ??= unknownReason;
    return code;
  }

  /** Notes that the expression does not mean the same outside this file, so that it is not closed. */
  dependOnFile(): void {
    this.#reach(GLOBAL_SCOPE, NO_SCOPE);
  }

  dependOnName({ owner }: Local): void {
    this.#reach(owner.height, NO_SCOPE);
  }

  /** Notes that the expression reads or assigns the local while it runs. */
  dependOnVariable({ owner }: Local): void {
    this.#reach(owner.height, owner.height);
  }

  #reach(nameReach: number, variableReach: number): void {
    this.#scopeUse.nameReach = Math.max(this.#scopeUse.nameReach, nameReach);
    this.#scopeUse.variableReach = Math.max(this.#scopeUse.variableReach, variableReach);
  }

  operand(node: Node): Operand<JuliaValue> {
    return node.kind === "..."
      ? { kind: "spread", span: node, source: this.lower(node.at(0)), expand: splatted }
      : this.lower(node);
  }

  /** An item of a collection. A function there is left as it is written. */
  item(node: Node): Operand<JuliaValue> {
    return unwrapped(node).kind === "->" ? this.opaque(node, "holds a function") : this.operand(node);
  }

  value(node: Node, value: Part<JuliaValue>): Code {
    return value instanceof Hole ? this.unknown(node, value.reason) : { kind: "literal", span: node, value };
  }

  unknown(node: Node, reason: string): Code {
    this.#scopeUse.unknownReason ??= reason;
    return { kind: "unknown", span: node, reason };
  }

  /** Code that is not looked into, and so may name anything. */
  opaque(node: Node, reason: string): Code {
    this.dependOnFile();
    return this.unknown(node, reason);
  }

  /**
   * An operation that needs all its operands. If one is already known to be unknown, so is the whole, without being
   * run.
   */
  apply(
    node: Node,
    operands: readonly Operand<JuliaValue>[],
    run: (meter: Meter, values: Values) => Pending<Part<JuliaValue>>,
    isFree = false,
  ): Code {
    for (const operand of operands) {
      const code = operand.kind === "spread" ? operand.source : operand;
      if (code.kind === "unknown") return this.unknown(node, code.reason);
    }
    return { kind: "apply", span: node, operands, operation: strict(node.end - node.start, run, isFree) };
  }

  /**
   * Loops, functions and blocks are evaluated only if no part is unknown, since such a part could change their
   * variables.
   */
  repeatable(node: Node, code: Code): Code {
    const { unknownReason } = this.#scopeUse;
    return unknownReason === undefined ? code : this.unknown(node, unknownReason);
  }
}

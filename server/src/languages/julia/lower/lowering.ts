import type { Definition, Expression, Operand } from "../../../core/expression";
import { Hole, type Part } from "../../../core/result";
import type { Globals, Place } from "../names/globals";
import type { SourceFile } from "../names/model";
import { descendants, type Node, unwrapped } from "../syntax/node";
import { metered } from "../values/meter";
import type { JuliaValue } from "../values/value";
import { lowerForm } from "./forms";
import { literalValue } from "./literals";
import { splatted, strict, type Values } from "./operations";

export type Code = Expression<JuliaValue>;

/** What an expression needs from around it. A scope is given by the height of the node that opens it. */
interface Needs {
  /** The outermost scope whose names it uses: Infinity for a global that is not built in. */
  names: number;
  /** The outermost scope whose variables it reads or assigns while running. */
  variables: number;
  /** Why some part of it is code that Litera does not follow, if one is. */
  doubt: string | undefined;
}

export interface Lowered extends Needs {
  readonly code: Code;
}

/** What lowering needs from the evaluation that it serves. */
export interface Surroundings {
  readonly globals: Globals;
  readonly isLegacy: boolean;
  constant(name: string, place: Place): Definition<JuliaValue>;
  definition(name: string, code: Code, file: SourceFile): Definition<JuliaValue>;
}

/** Subtrees are lowered from the bottom up in layers this thick, so that the stack stays shallow. */
const LAYER = 64;

/** Turns one file's syntax into the core's expressions, on demand and once for each node. */
export class Lowering {
  readonly #done = new Map<Node, Lowered>();
  #needs: Needs = { names: -1, variables: -1, doubt: undefined };
  /** The `begin` and `end` of each index that has been lowered. */
  readonly ends = new Map<Node, Lowered>();
  #depth = 0;

  constructor(
    readonly file: SourceFile,
    readonly surroundings: Surroundings,
  ) {}

  lowered(node: Node): Lowered {
    const known = this.#done.get(node);
    if (known) return known;
    if (this.#depth > LAYER && node.height > LAYER) this.#lowerLayers(node);
    const outer = this.#needs;
    const needs: Needs = (this.#needs = { names: -1, variables: -1, doubt: undefined });
    this.#depth++;
    try {
      const value = node.height <= 1 ? metered(undefined, () => literalValue(node)) : undefined;
      const code = value ? this.value(node, value) : lowerForm(this, node);
      const lowered = {
        code,
        names: needs.names,
        variables: needs.variables,
        doubt: needs.doubt,
      };
      if (node.height > 0 && !value) this.#done.set(node, lowered);
      return lowered;
    } finally {
      this.#needs = outer;
      this.#depth--;
    }
  }

  #lowerLayers(root: Node): void {
    const depth = this.#depth;
    const nodes = [...descendants(root)].slice(1);
    // What `end` means is only known from above.
    if (nodes.some(({ kind, text }) => kind === "name" && (text === "end" || text === "begin"))) return;
    this.#depth = -Infinity;
    try {
      for (const node of nodes.reverse()) if (node.height % LAYER === LAYER - 1) this.lowered(node);
    } finally {
      this.#depth = depth;
    }
  }

  /** A part of the expression being lowered. */
  lower(node: Node): Code {
    return this.adopt(this.lowered(node));
  }

  adopt({ code, names, variables, doubt }: Lowered): Code {
    this.need(names, variables);
    this.#needs.doubt ??= doubt;
    return code;
  }

  need(names: number, variables = -1): void {
    this.#needs.names = Math.max(this.#needs.names, names);
    this.#needs.variables = Math.max(this.#needs.variables, variables);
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
    this.#needs.doubt ??= reason;
    return { kind: "unknown", span: node, reason };
  }

  /** Code that is not looked into, and so may name anything. */
  opaque(node: Node, reason: string): Code {
    this.need(Infinity);
    return this.unknown(node, reason);
  }

  /** An operation that needs all its operands. One that is plainly unknown spares the evaluator the work. */
  apply(
    node: Node,
    operands: readonly Operand<JuliaValue>[],
    run: (values: Values) => Part<JuliaValue>,
    written = false,
  ): Code {
    for (const operand of operands) {
      const code = operand.kind === "spread" ? operand.source : operand;
      if (code.kind === "unknown") return this.unknown(node, code.reason);
    }
    return { kind: "apply", span: node, operands, operation: strict(node.end - node.start, run, written) };
  }

  /** Code that is run again and again must hold nothing unknown, which could change its variables unseen. */
  repeatable(node: Node, code: Code): Code {
    const { doubt } = this.#needs;
    return doubt === undefined ? code : this.unknown(node, doubt);
  }
}

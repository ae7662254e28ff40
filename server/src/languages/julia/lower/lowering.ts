// The state of lowering one file, with the helpers that build expressions.
import type { Definition, Expression, Operand } from "../../../core/expression";
import { Hole, type Part } from "../../../core/result";
import type { Pending } from "../../../core/task";
import type { Span } from "../../../core/span";
import type { GlobalVariable } from "../names/globals";
import type { Local } from "../names/locals";
import type { Model, SourceFile } from "../names/model";
import type { Program } from "../names/program";
import type { Event, Moment } from "../names/timeline";
import { descendants, Node, unwrapped } from "../syntax/node";
import { isIndexWord } from "../syntax/words";
import type { Meter } from "../values/meter";
import { orHole } from "../values/stop";
import { hold, type JuliaValue } from "../values/value";
import { type ScopeUse, GLOBAL_SCOPE, NO_SCOPE, noScopeUse } from "./scope-use";
import { lowerForm } from "./forms";
import type { Memo } from "../../../core/memo";
import { literalValue } from "./literals";
import { lowerStatement } from "./statements";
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
  readonly program: Program;
  readonly isLegacy: boolean;
  /** When the code that is being evaluated would run. That is also when the functions that it calls would. */
  readonly moment: Moment;
  /** The reasons that already name the line that stopped a run. */
  readonly locatedReasons: Set<string>;
  /** What lasts as long as the program does, and what lasts only for the code that is being evaluated. */
  readonly memo: Memo;
  readonly runMemo: Memo;
  /** The value that a global has when the code at `use` runs. */
  global(variable: GlobalVariable, file: SourceFile, use: Span): Definition<JuliaValue>;
  /** A local, or anything else whose one value is that of `code`. */
  definition(name: string, code: Code, file: SourceFile): Definition<JuliaValue>;
  /** The lowering of a file in which all locals are variables. */
  imperative(file: SourceFile): Lowering;
  /** Notes that the result may share its contents with another name. */
  borrow(): void;
  /** Notes that the result may change with the code of a method. */
  noteSource(method: Event): void;
}

/** Subtrees are lowered from the bottom up in layers this thick, so that the stack stays shallow. */
const LAYER = 64;

/**
 * Turns one file's syntax into the core's expressions, on demand and once for each node.
 *
 * Without a `frame`, each expression can be evaluated where it stands, and a local is known only if it is assigned
 * once. With one, the lowering is imperative: code is run from the start of a block or function, every local is a
 * variable, and so are the globals in the frame.
 */
export class Lowering {
  readonly #done = new Map<Node, Lowered>();
  readonly #statements = new Map<Node, Lowered>();
  /** That of the expression that is being lowered, gathered as its parts are. */
  #scopeUse = noScopeUse();
  /** The `begin` and `end` of each index that has been lowered. */
  readonly ends = new Map<Node, Lowered>();
  #depth = 0;
  /** Its code refers to the nodes of this very parse, which must therefore stay the file's. */
  readonly model: Model;

  constructor(
    readonly file: SourceFile,
    readonly context: LoweringContext,
    readonly frame?: ReadonlySet<GlobalVariable>,
  ) {
    this.model = file.model;
  }

  /** As a statement, a node may also assign, loop or jump. */
  lowered(node: Node, isStatement = false): Lowered {
    const done = isStatement ? this.#statements : this.#done;
    const known = done.get(node);
    if (known) return known;
    if (this.#depth > LAYER && node.height > LAYER && !this.frame) this.#lowerLayers(node);
    const outer = this.#scopeUse;
    const scopeUse = noScopeUse();
    this.#scopeUse = scopeUse;
    this.#depth++;
    try {
      const value = node.height <= 1 ? orHole(() => literalValue(node)) : undefined;
      const code = value ? this.value(node, value) : (isStatement ? lowerStatement : lowerForm)(this, node);
      if (code.kind === "apply" && code.span === node && !this.frame) code.node = node;
      const { nameReach, variableReach, unknownReason } = scopeUse;
      const lowered = { code, nameReach, variableReach, unknownReason };
      if (node.height > 0 && !value) done.set(node, lowered);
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

  statement(node: Node): Code {
    return this.adopt(this.lowered(node, true));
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
    return value instanceof Hole
      ? this.unknown(node, value.reason)
      : { kind: "literal", span: node, value: hold(value) };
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
   * Loops and functions are evaluated only if no part is unknown, since such a part could change their variables.
   * Imperative code needs no such care, as it stops where it reaches that part.
   */
  repeatable(node: Node, code: Code): Code {
    const { unknownReason } = this.#scopeUse;
    return unknownReason === undefined || this.frame ? code : this.unknown(node, unknownReason);
  }
}

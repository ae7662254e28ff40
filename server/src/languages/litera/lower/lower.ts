import type { Definition, Expression, Operand, Operation, Pattern } from "../../../core/expression";
import type { Hole } from "../../../core/result";
import type { Variable } from "../../../core/scope";
import { type Span, spanOf } from "../../../core/span";
import { BUILTINS } from "../builtins";
import { type Builtin, callBuiltin, signatureOf } from "../builtins/builtin";
import { LAZY_COUNT } from "../builtins/collections";
import { type BracketForm, formOf, ungrouped } from "../syntax/forms";
import type { ApplicationNode, BinaryNode, ChunkNode, GroupNode, NameNode, Node } from "../syntax/nodes";
import { entriesOf, isPair, isRange } from "../syntax/nodes";
import { field } from "../values/lookup";
import { BINARY_OPERATIONS, MAKE_RANGE, type StrictOperator, truthOf, UNARY_OPERATIONS } from "../values/operators";
import { scalarOf } from "../values/scalars";
import { TYPES_BY_NAME } from "../values/types";
import { holeIn, typeValue, type Value } from "../values/value";
import { apply, BracketLowering, literal } from "./brackets";
import { AS_TEXT, CALL, GATHER, MUST_BE_CONSTANT, mustBeBool, splittingInto, TEMPLATE } from "./operations";

export type Lowered = Expression<Value>;

/** What lowering needs from the document around the node, and what it tells those who check or inspect it. */
export interface Surroundings {
  /** The binding or input of this name that is visible here. */
  readonly definitionOf: (name: string) => Definition<Value> | undefined;
  /** The entries of a run that is written-out data, each as one value. */
  readonly dataOf: (run: ChunkNode) => readonly Value[] | undefined;
  readonly onUndefined?: (name: NameNode) => void;
  readonly onLiteral?: (group: GroupNode, literal: BracketForm, target: Node | undefined, lowering: Lowering) => void;
  /** The node whose expression is wanted in `Lowering.watched`. It may be a name of a loop's pattern. */
  readonly watch?: Node;
}

const failure = (span: Span, type: string, reason: string, code?: string): Lowered => ({
  kind: "failure",
  span: spanOf(span),
  type,
  reason,
  code,
});

const calling = (called: Builtin): Operation<Value> => ({
  run: (values, { budget }) => callBuiltin(called, values, budget),
});

/** Turns syntax into the core's expressions. It resolves names and picks operations, and evaluates nothing. */
export class Lowering {
  watched: Lowered | undefined;
  /** The loop names in scope, the innermost last. */
  readonly variables: Variable[];
  /** Something uses one of the loop names that were in scope from the start. */
  usesOuterLoop = false;
  readonly #outerCount: number;
  readonly brackets = new BracketLowering(this);

  constructor(
    readonly surroundings: Surroundings,
    outerLoopNames: readonly Variable[] = [],
  ) {
    this.variables = [...outerLoopNames];
    this.#outerCount = outerLoopNames.length;
  }

  /** `lenient` is for the chain of lookups left of `??`. */
  expression(node: Node, lenient = false): Lowered {
    const scalar = scalarOf(node);
    let lowered: Lowered;
    if (scalar) lowered = literal(node, scalar);
    else if (node.kind === "group") lowered = this.brackets.bracket(node, node, undefined, lenient);
    else lowered = this.#compound(node, lenient);
    if (node === this.surroundings.watch) this.watched = lowered;
    return lowered;
  }

  loopVariable(name: string, span: Span): Lowered | undefined {
    const index = this.variables.findLastIndex((variable) => variable.name === name);
    if (index < 0) return undefined;
    this.usesOuterLoop ||= index < this.#outerCount;
    return { kind: "variable", span: spanOf(span), variable: this.variables[index] as Variable };
  }

  /** Each name of the pattern is its own variable. */
  pattern(written: Node): Pattern<Value> {
    const node = ungrouped(written);
    if (node.kind !== "group") return { kind: "name", variable: node as NameNode };
    const entries = entriesOf(node);
    const parts = entries.map((entry) => this.pattern(entry));
    if (node.opener !== "{") return { kind: "parts", span: spanOf(node), parts, split: splittingInto(parts.length) };
    const names = entries.map((entry) => (entry as NameNode).name);
    return {
      kind: "parts",
      span: spanOf(node),
      parts,
      split: (value, { budget }) => names.map((name) => field(value, name, { budget, lenient: false })),
    };
  }

  #compound(node: Node, lenient: boolean): Lowered {
    switch (node.kind) {
      case "name":
        return this.#name(node);
      case "binary":
        return this.#binary(node);
      case "application":
        return node.group.opener === "("
          ? this.#call(node)
          : this.brackets.bracket(node, node.group, node.target, lenient);
      case "unary":
        return apply(node, UNARY_OPERATIONS[node.operator], [this.expression(node.operand)]);
      case "field": {
        const { name } = node.field;
        const operation: Operation<Value> = {
          accepts: "partials",
          run: ([value], { budget }) => field(value as Value, name, { budget, lenient }),
        };
        return apply(node, operation, [this.expression(node.target, lenient)]);
      }
      case "template":
        return apply(
          node,
          TEMPLATE,
          node.parts.map((part, index) =>
            index % 2 ? apply(part, AS_TEXT, [this.expression(part)]) : this.expression(part),
          ),
        );
      case "static":
        return apply(node, MUST_BE_CONSTANT, [this.expression(node.body)]);
      case "conditional":
        return this.#branch(
          node,
          this.expression(node.condition),
          (test) => holeIn(test) ?? (truthOf(test, "`?`") ? 0 : 1),
          [this.expression(node.consequence), this.expression(node.alternative)],
        );
      default:
        return failure(node, "SyntaxError", "this is not a valid expression", "syntax");
    }
  }

  #branch(span: Span, test: Lowered, choose: (test: Value) => number | undefined | Hole, arms: Lowered[]): Lowered {
    return { kind: "branch", span: spanOf(span), test, choose, arms };
  }

  #name(node: NameNode): Lowered {
    const { name } = node;
    const variable = this.loopVariable(name, node);
    if (variable) return variable;
    const definition = this.surroundings.definitionOf(name);
    if (definition) return { kind: "reference", span: spanOf(node), definition };
    const type = TYPES_BY_NAME.get(name);
    if (type) return literal(node, typeValue(type));
    const called = BUILTINS.get(name);
    if (called)
      return failure(node, "TypeError", `\`${name}\` is a function, so it must be called: \`${signatureOf(called)}\``);
    this.surroundings.onUndefined?.(node);
    return failure(node, "NameError", `\`${name}\` is not defined`, "undefined-name");
  }

  #binary(node: BinaryNode): Lowered {
    const { operator, left, right } = node;
    if (isRange(node)) {
      const bounds = isRange(left) ? [left.left, left.right, right] : [left, right];
      return apply(
        node,
        MAKE_RANGE,
        bounds.map((bound) => this.expression(bound)),
      );
    }
    const [first, second] = [this.expression(left, operator === "??"), this.expression(right)];
    if (operator === "??") return this.#branch(node, first, (test) => (test.kind === "Null" ? 0 : undefined), [second]);
    if (operator === "&&" || operator === "||") {
      const who = `\`${operator}\``;
      const goesOn = (test: Value): number | undefined | Hole =>
        holeIn(test) ?? (truthOf(test, who) === (operator === "&&") ? 0 : undefined);
      return this.#branch(node, first, goesOn, [apply(right, mustBeBool(who), [second])]);
    }
    return apply(node, isPair(node) ? GATHER.Pair : BINARY_OPERATIONS[(operator || "*") as StrictOperator], [
      first,
      second,
    ]);
  }

  /** The built-in function that a node names, unless something shadows it. */
  builtinNamed(node: Node): Builtin | undefined {
    if (node.kind !== "name" || !BUILTINS.has(node.name)) return undefined;
    return this.loopVariable(node.name, node) || this.surroundings.definitionOf(node.name)
      ? undefined
      : BUILTINS.get(node.name);
  }

  #call(node: ApplicationNode, called = this.builtinNamed(node.target)): Lowered {
    const { target, group } = node;
    const leading = called ? [] : [this.expression(target)];
    const takesCount = called?.name === "take" || called?.name === "zip";
    const operands: Operand<Value>[] = takesCount
      ? entriesOf(group).flatMap((entry) => this.#lazyCount(entry) ?? this.brackets.arguments(group, [entry]))
      : this.brackets.arguments(group, group.items);
    this.surroundings.onLiteral?.(group, formOf(group, target), target, this);
    return apply(node, called ? calling(called) : CALL, [...leading, ...operands]);
  }

  #lazyCount(entry: Node): Lowered | undefined {
    const node = ungrouped(entry);
    const isCount =
      node.kind === "application" && node.group.opener === "(" && this.builtinNamed(node.target)?.name === "count";
    return isCount ? this.#call(node, LAZY_COUNT) : undefined;
  }
}

// Turns the lowered form into the expressions that the core's evaluator runs, by picking an operation for each part.
import type { Definition, Expression, Operation } from "../../../core/expression";
import type { Hole } from "../../../core/result";
import { type Span, spanOf } from "../../../core/span";
import { type Builtin, callBuiltin, signatureOf } from "../builtins/builtin";
import { LAZY_COUNT } from "../builtins/collections";
import type { Bracket, Call, Lowered, Name, ShortCircuit } from "../lower/lowered";
import { allEntries, builtinCalledBy, endlessCountIn, loopIn } from "../lower/queries";
import type { ChunkNode } from "../syntax/nodes";
import { field } from "../values/lookup";
import { BINARY_OPERATIONS, MAKE_RANGE, truthOf, UNARY_OPERATIONS } from "../values/operators";
import { holeIn, typeValue, type Value } from "../values/value";
import { BracketCompiler } from "./compile-brackets";
import { apply, literal } from "./folding";
import { AS_TEXT, CALL, GATHER, MUST_BE_CONSTANT, mustBeBool, TEMPLATE } from "./operations";

export type Compiled = Expression<Value>;

export interface CompilationContext {
  /** The binding or input of this name, which an earlier statement defines. */
  readonly definitionOf: (name: string) => Definition<Value>;
  /** The entries of a chunk, each as one value, if it is literal data. */
  readonly dataOf: (chunk: ChunkNode) => readonly Value[] | undefined;
}

const failure = (span: Span, type: string, reason: string, code?: string): Compiled => ({
  kind: "failure",
  span: spanOf(span),
  type,
  reason,
  code,
});

const calling = (called: Builtin): Operation<Value> => ({
  run: (values, { budget }) => callBuiltin(called, values, budget),
});

const fieldNamed = (name: string, lenient: boolean): Operation<Value> => ({
  accepts: "partials",
  run: ([value], { budget }) => field(value as Value, name, { budget, lenient }),
});

export class Compiler {
  /** What `watch` was compiled to, for the evaluator's observer to recognise. */
  watched: Compiled | undefined;
  readonly brackets = new BracketCompiler(this);

  constructor(
    readonly context: CompilationContext,
    /** An expression whose values are wanted. It may be a name in a loop's pattern. */
    readonly watch?: Lowered,
  ) {}

  /** `lenient` is for the chain of lookups left of `??`. */
  expression(lowered: Lowered, lenient = false): Compiled {
    // Brackets nest the deepest, so they do not pay for the stack frame of `#other`.
    const compiled =
      lowered.kind === "bracket" ? this.brackets.bracket(lowered, lenient) : this.#other(lowered, lenient);
    // The kind tells the value of a shorthand entry from its key, which has the same node.
    if (lowered.node === this.watch?.node && lowered.kind === this.watch.kind) this.watched = compiled;
    return compiled;
  }

  #other(lowered: Exclude<Lowered, Bracket>, lenient: boolean): Compiled {
    const { node } = lowered;
    switch (lowered.kind) {
      case "scalar":
        return literal(node, lowered.value);
      case "name":
        return this.#name(lowered);
      case "grouping": {
        // The block gives the expression the span of its parentheses, which a hole prints with.
        const last = this.expression(lowered.inner, lenient);
        if (last.kind === "literal") return literal(node, last.value);
        return { kind: "block", span: spanOf(node), locals: [], steps: [], last };
      }
      case "static":
        return apply(node, MUST_BE_CONSTANT, [this.expression(lowered.inner)]);
      case "template":
        return apply(
          node,
          TEMPLATE,
          lowered.parts.map((part, index) => this.#templatePart(part, index)),
        );
      case "field":
        return apply(node, fieldNamed(lowered.field.name, lenient), [this.expression(lowered.target, lenient)]);
      case "call":
        return this.#call(lowered, builtinCalledBy(lowered));
      case "unary":
        return apply(node, UNARY_OPERATIONS[lowered.operator], [this.expression(lowered.operand)]);
      case "binary":
      case "pair": {
        const operation = lowered.kind === "pair" ? GATHER.Pair : BINARY_OPERATIONS[lowered.operator];
        return apply(node, operation, [this.expression(lowered.left), this.expression(lowered.right)]);
      }
      case "short-circuit":
        return this.#shortCircuit(lowered);
      case "range": {
        const bounds = [lowered.first, lowered.step, lowered.last].filter((bound) => bound !== undefined);
        return apply(
          node,
          MAKE_RANGE,
          bounds.map((bound) => this.expression(bound)),
        );
      }
      case "conditional":
        return {
          kind: "branch",
          span: spanOf(node),
          test: this.expression(lowered.condition),
          choose: chooseArm,
          arms: [this.expression(lowered.consequence), this.expression(lowered.alternative)],
        };
      case "invalid":
        return failure(node, "SyntaxError", "this is not a valid expression", "syntax");
    }
  }

  #templatePart(part: Lowered, index: number): Compiled {
    return index % 2 === 0 ? this.expression(part) : apply(part.node, AS_TEXT, [this.expression(part)]);
  }

  #name({ node, name, resolution }: Name): Compiled {
    switch (resolution.kind) {
      case "local":
        return { kind: "variable", span: spanOf(node), variable: resolution.local.node };
      case "defined":
        return { kind: "reference", span: spanOf(node), definition: this.context.definitionOf(name) };
      case "type":
        return literal(node, typeValue(resolution.type));
      case "builtin": {
        const reason = `\`${name}\` is a function, so it must be called: \`${signatureOf(resolution.builtin)}\``;
        return failure(node, "TypeError", reason);
      }
      case "undefined":
        return failure(node, "NameError", `\`${name}\` is not defined`, "undefined-name");
    }
  }

  #shortCircuit({ node, operator, left, right }: ShortCircuit): Compiled {
    const span = spanOf(node);
    const test = this.expression(left, operator === "??");
    const second = this.expression(right);
    if (operator === "??") return { kind: "branch", span, test, choose: chooseFallback, arms: [second] };
    const who = `\`${operator}\``;
    const choose = (value: Value): number | undefined | Hole =>
      holeIn(value) ?? (truthOf(value, who) === (operator === "&&") ? 0 : undefined);
    return { kind: "branch", span, test, choose, arms: [apply(right.node, mustBeBool(who), [second])] };
  }

  #call(call: Call, called: Builtin | undefined): Compiled {
    const { node, callee, entries } = call;
    if (!called) return apply(node, CALL, [this.expression(callee), ...this.brackets.arguments(entries)]);
    if (!called.takesEndless || loopIn(entries)) return apply(node, calling(called), this.brackets.arguments(entries));
    const operands = allEntries(entries).map((entry) => {
      const count = endlessCountIn(entry);
      return count ? this.#call(count, LAZY_COUNT) : this.brackets.entry(entry, undefined);
    });
    return apply(node, calling(called), operands);
  }
}

const chooseArm = (test: Value): number | Hole => holeIn(test) ?? (truthOf(test, "`?`") ? 0 : 1);
const chooseFallback = (test: Value): number | undefined => (test.kind === "Null" ? 0 : undefined);

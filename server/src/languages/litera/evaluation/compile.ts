// Turns the lowered form into the expressions that the core's evaluator runs, by picking an operation for each part.
import type { Definition, Expression, Operation } from "../../../core/expression";
import type { Hole } from "../../../core/result";
import { encloses, type Span, spanOf } from "../../../core/span";
import { type Builtin, callBuiltin, signatureOf } from "../builtins/builtin";
import { LAZY_COUNT } from "../builtins/collections";
import type { Bracket, Call, Let, Lowered, Name, Pattern, ShortCircuit } from "../lower/lowered";
import { allEntries, builtinCalledBy, endlessCountIn, loopIn } from "../lower/queries";
import type { ChunkNode } from "../syntax/nodes";
import { field } from "../values/lookup";
import { BINARY_OPERATIONS, MAKE_RANGE, truthOf, UNARY_OPERATIONS } from "../values/operators";
import { holeIn, typeValue, type Value } from "../values/value";
import { itemsOfArgument, type Place, watchingKeys } from "./colliding-keys";
import { BracketCompiler } from "./compile-brackets";
import { compilePattern } from "./compile-patterns";
import { apply, literal } from "./folding";
import { type Assignment, type UserFunction, withLocals } from "./functions";
import { AS_TEXT, CALL, GATHER, KNOWN, MUST_BE_CONSTANT, mustBeBool, TEMPLATE } from "./operations";

export type Compiled = Expression<Value>;

export interface CompilationContext {
  /** The value of a name that an earlier statement defines. With `isCertain`, it rests on no default or sample. */
  readonly definitionOf: (name: string, isCertain: boolean) => Definition<Value>;
  /** The same for a name that is a function. */
  readonly functionNamed: (name: string, isCertain: boolean) => UserFunction | undefined;
  /** Where a comprehension is. Literal data has none. */
  readonly placeOf?: (span: Span) => Place;
  /** The entries of a chunk, each as one value, if it is literal data. */
  readonly dataOf: (chunk: ChunkNode) => readonly Value[] | undefined;
}

/** The context of literal data, which names nothing. */
export const dataContext = (dataOf: CompilationContext["dataOf"]): CompilationContext => ({
  definitionOf: (name) => {
    throw new Error(`literal data cannot name ${name}`);
  },
  functionNamed: () => undefined,
  dataOf,
});

const failure = (span: Span, type: string, reason: string, code?: string): Compiled => ({
  kind: "failure",
  span: spanOf(span),
  type,
  reason,
  code,
});

const notCalled = ({ node, name }: Name, signature: string): Compiled =>
  failure(node, "TypeError", `\`${name}\` is a function, so it must be called: \`${signature}\``);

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
  #isInStatic = false;

  constructor(
    readonly context: CompilationContext,
    /** An expression whose values are wanted. It may be a name in a pattern. */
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

  /**
   * A name in a pattern is never evaluated. If it is watched, this reads it, and must be evaluated once it is bound.
   */
  watchedIn(pattern: Pattern): Compiled | undefined {
    const { watch } = this;
    return watch && encloses(pattern.node, watch.node) ? this.expression(watch) : undefined;
  }

  assignment({ pattern, value }: Let["bindings"][number]): Assignment {
    return { pattern: compilePattern(pattern), value: this.expression(value), watched: this.watchedIn(pattern) };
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
        return apply(node, MUST_BE_CONSTANT, [this.#static(lowered.inner)]);
      case "let": {
        const assignments = lowered.bindings.map((binding) => this.assignment(binding));
        // A hole prints as its source, which may name what only the `let` knows.
        return apply(node, KNOWN, [withLocals(spanOf(node), assignments, this.expression(lowered.body))]);
      }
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

  #static(inner: Lowered): Compiled {
    const wasInStatic = this.#isInStatic;
    this.#isInStatic = true;
    const compiled = this.expression(inner);
    this.#isInStatic = wasInStatic;
    return compiled;
  }

  #functionNamedBy(callee: Lowered): UserFunction | undefined {
    const isDefined = callee.kind === "name" && callee.resolution.kind === "defined";
    return isDefined ? this.context.functionNamed(callee.name, this.#isInStatic) : undefined;
  }

  #name(used: Name): Compiled {
    const { node, name, resolution } = used;
    switch (resolution.kind) {
      case "local":
        return { kind: "variable", span: spanOf(node), variable: resolution.local.node };
      case "defined": {
        const own = this.#functionNamedBy(used);
        if (own) return notCalled(used, own.signature);
        return { kind: "reference", span: spanOf(node), definition: this.context.definitionOf(name, this.#isInStatic) };
      }
      case "type":
        return literal(node, typeValue(resolution.type));
      case "builtin":
        return notCalled(used, signatureOf(resolution.builtin));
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
    const own = this.#functionNamedBy(callee);
    if (own) return apply(node, own.operation, this.brackets.arguments(entries));
    if (!called) {
      const operation = watchingKeys(CALL, loopIn(entries) && this.context.placeOf?.(node), itemsOfArgument);
      return apply(node, operation, [this.expression(callee), ...this.brackets.arguments(entries)]);
    }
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

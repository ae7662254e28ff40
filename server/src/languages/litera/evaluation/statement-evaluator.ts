// Compiles and runs expressions within one statement, given the evaluations of the statements that it builds on.
import { type Budget, grouped, type Limits, OverBudget } from "../../../core/budget";
import { type Environment, evaluate } from "../../../core/evaluator";
import type { Definition, Operation } from "../../../core/expression";
import type { Result } from "../../../core/result";
import { type Location, type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { SourceText } from "../../../text/source-text";
import type { Lowered } from "../lower/lowered";
import type { Statement } from "../names/statements";
import type { Summarizer } from "../names/summary/summarizer";
import type { Value } from "../values/value";
import { type CompilationContext, type Compiled, Compiler } from "./compile";
import { type Prerequisites, type Evaluation, resultOfName } from "./evaluation";
import { type LiteralData, MAX_BUILT_PARTS } from "./literal-data";
import { SEMANTICS } from "./operations";

/** What all the statements of a document are evaluated with. */
export interface EvaluationContext {
  readonly text: SourceText;
  readonly summarizer: Summarizer;
  readonly data: LiteralData;
  readonly limits: Limits;
  readonly inputs: ReadonlyMap<string, Value>;
  /** Where a span now is that counts from the start of the statement that defines `name`. */
  readonly locate: (name: string, span: Span) => Location;
}

/** No literal data weighs more than this for each unit of its text. */
const BYTES_PER_UNIT = 8;

const TOO_LARGE: Operation<Value> = {
  run: () => {
    throw new OverBudget(
      `has more than ${grouped(MAX_BUILT_PARTS)} keys and values, which is too many to compute with in an editor`,
    );
  },
};

export class StatementEvaluator implements CompilationContext {
  /** The bindings and inputs that the expressions compiled so far refer to. */
  readonly uses = new Set<string>();
  /** See `Evaluation.sourceLength`. */
  readonly sourceLength: number;
  readonly dataOf: CompilationContext["dataOf"];
  readonly #sources = new Map<string, Evaluation>();

  constructor(
    readonly statement: Statement,
    sources: Prerequisites["sources"],
    readonly context: EvaluationContext,
  ) {
    let longest = 0;
    sources.forEach((source, index) => {
      if (source) this.#sources.set(statement.mentions[index] as string, source);
      longest = Math.max(longest, source?.sourceLength ?? 0);
    });
    this.sourceLength = statement.length + longest;
    this.dataOf = context.data.of;
  }

  /** The evaluation of the statement that defines a name, if this statement mentions the name. */
  sourceOf(name: string): Evaluation | undefined {
    return this.#sources.get(name);
  }

  definitionOf(name: string): Definition<Value> {
    this.uses.add(name);
    const source = this.sourceOf(name);
    const { locate } = this.context;
    return {
      name,
      result: () => (source ? resultOfName(source, name) : { status: "unknown", reason: `depends on \`${name}\`` }),
      locate: (span) => locate(name, span),
    };
  }

  compile(lowered: Lowered): Compiled {
    if (!this.context.data.isTooLarge(lowered.node)) return new Compiler(this).expression(lowered);
    for (const name of this.#sources.keys()) this.uses.add(name);
    return { kind: "apply", span: spanOf(lowered.node), operation: TOO_LARGE, operands: [] };
  }

  run(compiled: Compiled, budget: Budget, more?: Partial<Environment<Value>>): Work<Result<Value>> {
    budget.allowance = BYTES_PER_UNIT * this.sourceLength;
    return evaluate(compiled, { semantics: SEMANTICS, budget, textOf: this.context.text.of, ...more });
  }
}

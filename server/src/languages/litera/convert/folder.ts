// Evaluates expressions for conversion. A `let` can have a constant value although a binding that it does not use is
// unknown, as in `let (ok = assert(n > 0)) 1`. Folding that would drop the binding, so here it counts as unknown.
import { PassBudget } from "../../../core/budget";
import type { Environment } from "../../../core/evaluator";
import type { Definition, Expression } from "../../../core/expression";
import type { Result } from "../../../core/result";
import { finish } from "../../../core/work";
import type { Program } from "../evaluation/program";
import type { Lowered } from "../lower/lowered";
import { type Statement, valueStatementOf } from "../names/statements";
import { declarationOf } from "../semantics/definers";
import type { Inspector } from "../semantics/inspector";
import { holeIn, type Value } from "../values/value";

const UNFOLDABLE: Result<Value> = { status: "unknown", reason: "has a binding that depends on an input" };
const START = { start: 0, end: 0 };

export class Folder {
  readonly #pass: PassBudget;
  /** The statements whose values must not be folded. */
  readonly #unfoldable = new Set<Statement>();
  readonly #programs = new Map<string, Program>();

  /** Without inputs, no binding is unknown. */
  constructor(
    { context }: Program,
    private readonly hasInputs: boolean,
  ) {
    this.#pass = new PassBudget(context.limits);
  }

  /** Finds the names of a file that must not be folded. Those that it imports must have been given first. */
  prepare(program: Program, inspectorOf: (statement: Statement) => Inspector, pass: PassBudget): void {
    if (!this.hasInputs) return;
    this.#programs.set(program.options.uri, program);
    const listing = finish(program.listing());
    const last = program.options.isImported ? valueStatementOf(listing) : undefined;
    for (const statement of listing.statements) {
      if (statement.isData || (statement.kind !== "binding" && statement !== last)) continue;
      const inspector = inspectorOf(statement);
      const result = this.resultOf(inspector.lowered.value, inspector, pass);
      if (result === UNFOLDABLE || (result.status === "unknown" && result.overBudget)) this.#unfoldable.add(statement);
    }
  }

  resultOf(expression: Lowered, inspector: Inspector, pass = this.#pass): Result<Value> {
    let hidesBinding = false;
    const unknownSteps = new Set<Expression<Value>>();
    const definitions = new Set<Definition<Value>>();
    const observe: Environment<Value>["observe"] = (part, value) => {
      if (part.kind === "reference") definitions.add(part.definition);
      else if (part.kind === "assign" && holeIn(value)) unknownSteps.add(part);
      else if (part.kind === "block" && unknownSteps.size > 0) {
        for (const step of part.steps) if (unknownSteps.delete(step) && !holeIn(value)) hidesBinding = true;
      }
    };
    const budget = pass.next();
    const result = finish(inspector.run(expression, budget, this.hasInputs ? observe : undefined));
    pass.charge(budget);
    if (!("value" in result)) return result;
    return hidesBinding || [...definitions].some((each) => this.#isUnfoldable(each)) ? UNFOLDABLE : result;
  }

  /** A function of another file uses the names of that file. */
  #isUnfoldable({ name, locate }: Definition<Value>): boolean {
    const program = this.#unfoldable.size > 0 && locate && this.#programs.get(locate(START).uri);
    const definer = program && finish(program.listing()).definers.get(name);
    const declared = definer && declarationOf(program, definer, name);
    return !!declared && this.#unfoldable.has(declared.statement);
  }
}

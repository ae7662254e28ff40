// The values that an expression takes where it depends on locals: on the turns of a loop, or in a function's calls.
import { type Evaluated, MAX_TURNS } from "../../../contract/analysis";
import type { Budget } from "../../../core/budget";
import { type Environment, resultOf } from "../../../core/evaluator";
import { flat } from "../../../core/layout";
import { type ErrorResult, Hole, mapResult, type Result } from "../../../core/result";
import { encloses, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { noteOn } from "../evaluation/assumptions";
import { type Compiled, Compiler } from "../evaluation/compile";
import { type Assumption, certainOf, type Evaluation } from "../evaluation/evaluation";
import { MAX_KEPT_CALLS } from "../evaluation/functions";
import { SEMANTICS } from "../evaluation/operations";
import type { Program } from "../evaluation/program";
import type { StatementEvaluator } from "../evaluation/statement-evaluator";
import type { Lowered } from "../lower/lowered";
import type { LoweredStatement } from "../lower/lowered-statement";
import { datumOf } from "../values/datum";
import { layoutOf } from "../values/print";
import { type Value, weightOf } from "../values/value";

export type Turns = Pick<Evaluated, "result" | "turns" | "notes">;

/** The arguments of a function's calls. */
export interface KnownCalls {
  readonly calls: readonly (readonly Value[])[];
  /** There may be others, which were not kept. */
  readonly more: boolean;
  /** The first default or sample without which one of them would not be made as it is. */
  readonly assumption: Assumption | undefined;
}

/** Thrown by the observer once it has seen enough turns. */
const ENOUGH = Symbol("enough");
const MAX_CALLS = 200;
/** Two heavier values are not compared, but shown as two. */
const MAX_COMPARED_WEIGHT = 10_000;

/** The calls of a function of a document, there and in the files that import it. */
export function* callsOf(program: Program, name: string): Work<KnownCalls> {
  const definer = (yield* program.listing()).definers.get(name);
  const defined = definer && (yield* program.inWhole(definer));
  // Inside `##( )`, a function that builds on a default is called in its certain form.
  const callees = new Set(defined && [defined, certainOf(defined)].flatMap(({ callee }) => callee ?? []));
  const keptBy = ({ calls }: Evaluation): KnownCalls["calls"] =>
    [...callees].flatMap((callee) => calls?.get(callee) ?? []);
  const calls: (readonly Value[])[] = [];
  let more = false;
  let assumption: Assumption | undefined;
  for (const caller of callees.size > 0 ? [program, ...(yield* program.imports.importers())] : []) {
    for (const evaluation of (yield* caller.whole()).values()) {
      if (!evaluation.calls) continue;
      const kept = keptBy(evaluation);
      const isCut = kept.length >= MAX_KEPT_CALLS;
      more ||= isCut;
      // With its inputs unknown, a statement skips just the calls that rest on them.
      if (isCut || keptBy(certainOf(evaluation)).length < kept.length) assumption ??= evaluation.assumption;
      for (const call of kept) calls.push(call);
      if (calls.length > MAX_CALLS) return { calls: calls.slice(0, MAX_CALLS), more: true, assumption };
    }
  }
  return { calls, more, assumption };
}

/** Collects the values of one expression while the code around it runs. */
class Watcher {
  readonly values: Value[] = [];
  hole: Hole | undefined;
  /** Whether the last run came to the expression. */
  wasReached = false;
  readonly compiler: Compiler;
  readonly #seen = new Set<Value | string>();

  constructor(
    private readonly evaluator: StatementEvaluator,
    watch: Lowered,
    private readonly dropsRepeats: boolean,
  ) {
    this.compiler = new Compiler(evaluator, watch);
  }

  /** Undefined if enough values were seen before the end. */
  *run(compiled: Compiled, budget: Budget): Work<Result<Value> | undefined> {
    this.wasReached = false;
    try {
      return yield* this.evaluator.run(compiled, budget, { observe: this.#observe });
    } catch (thrown) {
      if (thrown !== ENOUGH) throw thrown;
      return undefined;
    }
  }

  turns(more: boolean): Evaluated["turns"] {
    return { values: this.values.slice(0, MAX_TURNS).map(datumOf), more };
  }

  readonly #observe: Environment<Value>["observe"] = (observed, value) => {
    if (observed !== this.compiler.watched) return;
    this.wasReached = true;
    if (value instanceof Hole) this.hole = value;
    else if (!this.dropsRepeats || this.#isNew(value)) this.values.push(value);
    if (this.hole || this.values.length > MAX_TURNS) throw ENOUGH;
  };

  #isNew(value: Value): boolean {
    if (this.#seen.has(value)) return false;
    const text = weightOf(value) <= MAX_COMPARED_WEIGHT ? flat(layoutOf(value)) : value;
    const isNew = !this.#seen.has(text);
    this.#seen.add(value).add(text);
    return isNew;
  }
}

const unknown = (reason: string): Result<Value> => ({ status: "unknown", reason });

/** Runs the outermost loop or `let` around an expression, and watches the expression. */
export function* turnsIn(
  outermost: Lowered,
  watch: Lowered,
  isInLoop: boolean,
  evaluator: StatementEvaluator,
  budget: Budget,
): Work<Turns> {
  const watcher = new Watcher(evaluator, watch, false);
  const whole = yield* watcher.run(watcher.compiler.expression(outermost), budget);
  const {
    hole,
    values: [first],
  } = watcher;
  const stopped = whole && !("value" in whole) ? whole : undefined;
  const own = hole ? unknown(hole.reason) : first && resultOf(first, SEMANTICS);
  if (!isInLoop) return { result: mapResult(own ?? stopped ?? unknown("is not reached"), datumOf) };
  const result = hole ? own : (stopped ?? (first && { status: "constant", value: first }));
  return {
    result: mapResult(result ?? unknown("is not reached on any turn of its loop"), datumOf),
    turns: watcher.turns(!whole || !!stopped),
  };
}

/** Makes a function's calls again, and watches an expression of the function. */
export function* turnsInCalls(
  lowered: LoweredStatement,
  watch: Lowered,
  { calls, more, assumption }: KnownCalls,
  evaluator: StatementEvaluator,
  budget: Budget,
): Work<Turns> {
  const watcher = new Watcher(evaluator, watch, true);
  const { operation, name } = evaluator.compileFunction(lowered, watcher.compiler);
  const span = spanOf(lowered.node);
  let stopped: Result<Value> | undefined;
  let isCut = more;
  for (const values of calls) {
    const operands = [{ kind: "literals", span, values } as const];
    const result = yield* watcher.run({ kind: "apply", span, operation, operands }, budget);
    if (result?.status === "error") stopped ??= failureIn(watch, result);
    const isOverBudget = result?.status === "unknown" && result.overBudget;
    // An unknown condition skips its branches, which may still be reached once it is known.
    if (isOverBudget || (result?.status === "unknown" && !watcher.wasReached)) stopped ??= result;
    isCut ||= !result || !!isOverBudget;
    if (!result || isOverBudget) break;
  }

  const { hole, values } = watcher;
  const counted = `${more ? "the first " : ""}${calls.length === 1 ? "the one call" : `${calls.length} calls`} of \`${name}\``;
  const absent =
    calls.length > 0
      ? `is not reached in ${counted}`
      : `depends on a call of \`${name}\`, and none with constant arguments was found`;
  const result = hole
    ? unknown(hole.reason)
    : (stopped ?? (values[0] ? resultOf(values[0], SEMANTICS) : unknown(absent)));
  const isOne = values.length === 1 && !isCut && "value" in result;
  return {
    result: mapResult(result, datumOf),
    turns: isOne ? undefined : watcher.turns(isCut),
    notes: values.length > 0 ? [`From ${counted}`, ...(assumption ? [noteOn(assumption)] : [])] : undefined,
  };
}

/** The error of a call, as that of the watched expression, if it arose there. */
function failureIn(watch: Lowered, error: ErrorResult): ErrorResult | undefined {
  const trace = error.trace ?? [];
  const index = trace.findLastIndex((step) => step.isCall);
  const span = trace[index]?.span;
  return span && encloses(watch.node, span) ? { ...error, span, trace: trace.toSpliced(index, 1) } : undefined;
}

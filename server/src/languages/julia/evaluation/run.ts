// One evaluation of some code. It knows nothing of the request that began it, so any request may carry it on or reuse
// it.
import type { Budget, Limits } from "../../../core/budget";
import { evaluate } from "../../../core/evaluator";
import { Hole, type Part, type Result } from "../../../core/result";
import type { Work } from "../../../core/work";
import type { Code } from "../lower/lowering";
import { SEMANTICS } from "../lower/operations";
import type { SourceFile } from "../names/model";
import type { Node } from "../syntax/node";
import type { JuliaValue } from "../values/value";

export type JuliaResult = Result<JuliaValue>;
export type Observer = (code: Code, value: Part<JuliaValue>) => void;

/** A definition that a run has asked for. */
export interface Use {
  readonly code: Code;
  readonly file: SourceFile;
  /** What the run had spent by then. */
  readonly spent: Limits;
  /** The run waits until it is given this. */
  result?: JuliaResult;
}

/** An unknown part that is no higher than this is cheaper to evaluate again than to remember. */
const MAX_FORGOTTEN_HEIGHT = 8;

export class Run {
  /** Undefined until it has ended. */
  result: JuliaResult | undefined;
  /** In the order in which it first asked for them. */
  readonly uses: Use[] = [];
  /** The results of its unknown parts, so that a walk down through them does not evaluate them at every level. */
  unknownParts: Map<Code, JuliaResult> | undefined;
  /** Its expressions whose integer arithmetic wrapped around, with their values. */
  overflows: Map<Node, JuliaValue> | undefined;
  #work: Work<JuliaResult> | undefined;
  #usesByCode: Map<Code, Use> | undefined;
  #firstHole: Hole | undefined;

  constructor(
    readonly code: Code,
    file: SourceFile,
    private readonly budget: Budget,
    observe: Observer = (inner, value) => this.#note(inner, value),
  ) {
    this.#work = evaluate(code, {
      semantics: SEMANTICS,
      budget,
      observe,
      textOf: ({ start, end }) => file.text.slice(start, end),
    });
  }

  get spent(): Limits {
    return this.budget.spent;
  }

  /** Goes on until it ends, asks for a new definition, or is due to pause. */
  advance(): void {
    const step = this.#work?.next();
    if (!step?.done) return;
    // Julia would run the unknown part before the one that fails, and it might throw something else.
    const hole = step.value.status === "error" ? this.#firstHole : undefined;
    this.end(hole ? { status: "unknown", reason: hole.reason } : step.value);
  }

  end(result: JuliaResult): void {
    this.result ??= result;
    this.#work = this.#usesByCode = undefined;
  }

  /** The result of a definition. The first time, the run must wait for it. */
  use(code: Code, file: SourceFile): JuliaResult | Work<JuliaResult> {
    const known = this.#usesByCode?.get(code)?.result;
    if (known) return known;
    const use: Use = { code, file, spent: this.spent };
    this.uses.push(use);
    (this.#usesByCode ??= new Map()).set(code, use);
    return resultOf(use);
  }

  #note(code: Code, value: Part<JuliaValue>): void {
    const { node } = code;
    if (value instanceof Hole) {
      this.#firstHole ??= value;
      if (node && node.height > MAX_FORGOTTEN_HEIGHT)
        (this.unknownParts ??= new Map()).set(code, { status: "unknown", reason: value.reason });
    } else if (node && value.kind === "int" && value.hasOverflowed) {
      // The same value passes through the expressions around this one, which did not overflow.
      value.hasOverflowed = false;
      (this.overflows ??= new Map()).set(node, value);
    }
  }
}

function* resultOf(use: Use): Work<JuliaResult> {
  while (!use.result) yield;
  return use.result;
}

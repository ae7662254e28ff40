// One evaluation of some code. It knows nothing of the request that began it, so any request may carry it on or reuse
// it.
import type { Budget, Limits } from "../../../core/budget";
import { evaluate } from "../../../core/evaluator";
import { Hole, type Part, type Result } from "../../../core/result";
import { encloses } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Code } from "../lower/lowering";
import { Memo } from "../../../core/memo";
import { SEMANTICS } from "../lower/operations";
import type { SourceFile } from "../names/model";
import type { Effect } from "../names/summary";
import type { Event, Moment } from "../names/timeline";
import type { Node } from "../syntax/node";
import { hold, type JuliaValue } from "../values/value";
import type { PiracyWatch } from "./piracy";

/** What a result rests on. */
export interface Assumptions {
  /** It uses a global that is not `const`, and so holds only if the file is run from the top. */
  readonly assumesOrder?: boolean;
  /** It was given a global's value in a way that may hand that on. */
  readonly isBorrowing?: boolean;
}

export type JuliaResult = Result<JuliaValue> & Assumptions;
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
  /** The definitions, statements and methods whose code it has asked for. */
  sources: Map<Effect, SourceFile> | undefined;
  assumesOrder = false;
  isBorrowing = false;
  readonly memo = new Memo();
  #work: Work<JuliaResult> | undefined;
  #usesByCode: Map<Code, Use> | undefined;
  #firstHole: Hole | undefined;

  constructor(
    readonly code: Code,
    readonly file: SourceFile,
    private readonly budget: Budget,
    private readonly piracy: PiracyWatch | undefined,
    observe: Observer = (inner, value) => this.#note(inner, value),
  ) {
    this.#work = evaluate(code, {
      semantics: SEMANTICS,
      budget,
      observe,
      textOf: ({ start, end }) => file.text.slice(start, end),
    });
  }

  get moment(): Moment {
    return this.file.momentOf(this.code.span);
  }

  get spent(): Limits {
    return this.budget.spent;
  }

  /** Goes on until it ends, asks for a new definition, or is due to pause. */
  advance(): void {
    const step = this.#work?.next();
    if (!step?.done) return;
    // Julia would run the unknown part before the one that fails, and it might throw something else.
    const { assumesOrder, isBorrowing } = this;
    const { status } = step.value;
    const hole = status === "error" ? this.#firstHole : undefined;
    const isRead = this.code.kind === "reference" || status === "unknown";
    const reason =
      hole?.reason ?? (isRead ? undefined : this.piracy?.reason(this.budget.steps === 0, status === "error"));
    if (reason !== undefined) this.overflows = undefined;
    const assumptions = { ...(assumesOrder && { assumesOrder }), ...(isBorrowing && { isBorrowing }) };
    this.end(reason === undefined ? { ...step.value, ...assumptions } : { status: "unknown", reason });
  }

  end(result: JuliaResult): void {
    this.result ??= result;
    this.#work = this.#usesByCode = undefined;
    this.memo.clear();
  }

  noteSource({ effect, file }: Event): void {
    (this.sources ??= new Map()).set(effect, file);
  }

  /** The result of other code, if the run need not wait for it. */
  known(code: Code): JuliaResult | undefined {
    return plainResult(code) ?? this.#usesByCode?.get(code)?.result;
  }

  /** The result of other code. Others may use its value too, so this run cannot change that. */
  *waitFor(code: Code, file: SourceFile): Work<JuliaResult> {
    const use: Use = { code, file, spent: this.spent, result: this.known(code) };
    if (!use.result) {
      this.uses.push(use);
      (this.#usesByCode ??= new Map()).set(code, use);
    }
    while (!use.result) yield;
    if ("value" in use.result) hold(use.result.value);
    this.assumesOrder ||= use.result.assumesOrder === true;
    return use.result;
  }

  #note(code: Code, value: Part<JuliaValue>): void {
    const { node } = code;
    if (value instanceof Hole) {
      this.#firstHole ??= value;
      if (node && node.height > MAX_FORGOTTEN_HEIGHT)
        (this.unknownParts ??= new Map()).set(code, { status: "unknown", reason: value.reason });
      return;
    }
    this.piracy?.note(value, code.kind === "apply");
    if (node && value.kind === "int" && value.hasOverflowed) {
      // The same value passes through the expressions around this one, which did not overflow.
      value.hasOverflowed = false;
      // A lambda that is written elsewhere overflows only for this caller.
      if (encloses(this.code.span, node)) (this.overflows ??= new Map()).set(node, value);
    }
  }
}

/** The result of code that needs no run. */
export function plainResult(code: Code): JuliaResult | undefined {
  if (code.kind === "literal") return { status: "constant", value: code.value };
  return code.kind === "unknown" ? { status: "unknown", reason: code.reason } : undefined;
}

// Runs lowered code within the budgets, caches the results, and follows constants from file to file.
import type { Settings } from "../../../contract/settings";
import { PassBudget } from "../../../core/budget";
import { evaluate } from "../../../core/evaluator";
import type { Definition } from "../../../core/expression";
import { Hole, type Part, type Result } from "../../../core/result";
import { type Location, type Span, spanOf } from "../../../core/span";
import { type Code, Lowering, type LoweringContext } from "../lower/lowering";
import { lowerSite } from "../lower/names";
import { SEMANTICS } from "../lower/operations";
import { Globals, type Place } from "../names/globals";
import type { SourceFile } from "../names/model";
import type { Chain } from "../names/chain";
import { type Node, pathTo } from "../syntax/node";
import type { JuliaValue } from "../values/value";

export type JuliaResult = Result<JuliaValue>;
type Observer = (code: Code, value: Part<JuliaValue>) => void;

export const TOO_DEEP = "is too deeply nested to evaluate";
const STOPPED: JuliaResult = { status: "unknown", reason: TOO_DEEP, overBudget: true };
const CIRCULAR: JuliaResult = { status: "unknown", reason: "is defined in terms of itself" };
const MAX_NESTED_DEFINITIONS = 100;
const MAX_POSTPONED = 10_000;
/** An unknown part that is no higher than this is cheaper to evaluate again than to cache. */
const MAX_UNCACHED_HEIGHT = 8;

/** Thrown to unwind a long chain of constants, so that its far end is evaluated first. */
class Postponed {
  constructor(readonly evaluate: () => void) {}
}

/** Runs the code of one version of a document and of the files around it. Each result is worked out once, on demand. */
export class Runner implements LoweringContext {
  readonly globals: Globals;
  readonly isLegacy: boolean;
  /** The document's expressions whose integer arithmetic wrapped around, with their values. */
  readonly overflows = new Map<Node, JuliaValue>();
  readonly #lowerings = new Map<SourceFile, Lowering>();
  readonly #results = new Map<Code, JuliaResult>();
  /** The code of each global constant, by the span of its name. */
  readonly #constants = new Map<Span, Code>();
  readonly #running = new Set<Code>();
  #pass: PassBudget;

  constructor(
    readonly document: SourceFile,
    chain: Chain,
    private readonly settings: Settings,
  ) {
    this.globals = new Globals(document, chain);
    this.isLegacy = settings.julia.version === "0.3";
    this.#pass = new PassBudget(settings.budget);
  }

  /**
   * Charges what follows to `pass`. Other requests run while a pass is paused, so it calls this again after each pause.
   */
  chargeTo(pass = new PassBudget(this.settings.budget)): PassBudget {
    this.#pass = pass;
    return pass;
  }

  loweringOf(file: SourceFile): Lowering {
    const lowering = this.#lowerings.get(file) ?? new Lowering(file, this);
    this.#lowerings.set(file, lowering);
    return lowering;
  }

  /** The result of some code of `file`. Lowering may overflow the stack too, so it is done here, by `lower`. */
  result(lower: () => Code, file: SourceFile): JuliaResult {
    return this.#withShallowStack(() => this.#cached(lower(), file));
  }

  /** Runs code afresh, and tells `observe` every value that each of its parts takes. */
  watch(code: Code, file: SourceFile, observe: Observer): JuliaResult {
    return this.#withShallowStack(() => this.#run(code, file, observe));
  }

  constant(name: string, { file, span }: Place): Definition<JuliaValue> {
    const result = (): JuliaResult => {
      const lowering = this.loweringOf(file);
      const site = file.model.constants.get(span.start);
      if (!site) return STOPPED;
      const code = this.#constants.get(span) ?? lowerSite(lowering, site);
      this.#constants.set(span, code);
      return this.#cached(code, file);
    };
    return { name, result, locate: (error) => this.#locate(error, file) };
  }

  definition(name: string, code: Code, file: SourceFile): Definition<JuliaValue> {
    return { name, result: () => this.#cached(code, file), locate: (error) => this.#locate(error, file) };
  }

  /** Where a definition in `home` failed. That is in another file if it called a lambda that is written there. */
  #locate(span: Span, home: SourceFile): Location {
    const holdsSpan = ({ model }: SourceFile): boolean =>
      pathTo(model.tree.root, span.start).some((node) => node === span);
    const file = [home, ...this.#lowerings.keys()].find(holdsSpan) ?? home;
    return { uri: file.uri, span: spanOf(span), ...(file !== this.document && { text: file.text }) };
  }

  /** Runs `work`. Whenever a definition in it is postponed, it evaluates that one first, and then tries again. */
  #withShallowStack(work: () => JuliaResult): JuliaResult {
    const waiting: (() => void)[] = [];
    for (;;) {
      try {
        const first = waiting.at(-1);
        if (!first) return work();
        first();
        waiting.pop();
      } catch (thrown) {
        if (thrown instanceof RangeError) return STOPPED;
        if (!(thrown instanceof Postponed)) throw thrown;
        waiting.push(thrown.evaluate);
        if (waiting.length > MAX_POSTPONED || this.#pass.exhausted) return STOPPED;
      }
    }
  }

  #cached(code: Code, file: SourceFile): JuliaResult {
    if (code.kind === "literal") return { status: "constant", value: code.value };
    if (code.kind === "unknown") return { status: "unknown", reason: code.reason };
    const known = this.#results.get(code);
    if (known) return known;
    if (this.#running.has(code)) return CIRCULAR;
    if (this.#running.size >= MAX_NESTED_DEFINITIONS) throw new Postponed(() => this.#cached(code, file));
    this.#running.add(code);
    try {
      let hole: Hole | undefined;
      let result = this.#run(code, file, (inner, value) => {
        if (value instanceof Hole) hole ??= value;
        this.#note(inner, value, file);
      });
      // Julia would run the unknown part before the one that fails, and it might throw something else.
      if (hole && result.status === "error") result = { status: "unknown", reason: hole.reason };
      // A result that only lacked the rest of this pass's budget is not cached, since a hover has a budget of its own.
      if (!(this.#pass.exhausted && result.status === "unknown" && result.overBudget)) this.#results.set(code, result);
      return result;
    } finally {
      this.#running.delete(code);
    }
  }

  /**
   * Records overflows. Also caches unknown parts, so that a walk down through them does not evaluate them at every
   * level.
   */
  #note(code: Code, value: Part<JuliaValue>, file: SourceFile): void {
    const node = file === this.document ? code.node : undefined;
    if (!node) return;
    if (value instanceof Hole) {
      if (node.height > MAX_UNCACHED_HEIGHT) this.#results.set(code, { status: "unknown", reason: value.reason });
    } else if (value.kind === "int" && value.hasOverflowed) {
      // The same value passes through the expressions around this one, which did not overflow.
      value.hasOverflowed = false;
      this.overflows.set(node, value);
    }
  }

  #run(code: Code, file: SourceFile, observe: Observer): JuliaResult {
    const pass = this.#pass;
    const budget = pass.next();
    try {
      return evaluate(code, {
        semantics: SEMANTICS,
        budget,
        observe,
        textOf: ({ start, end }) => file.text.slice(start, end),
      });
    } finally {
      pass.charge(budget);
    }
  }
}

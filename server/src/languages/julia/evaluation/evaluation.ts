import type { Settings } from "../../../contract/settings";
import { PassBudget } from "../../../core/budget";
import { evaluate } from "../../../core/evaluator";
import type { Definition } from "../../../core/expression";
import { Hole, type Part, type Result } from "../../../core/result";
import type { Span } from "../../../core/span";
import { type Code, type Lowered, Lowering, type Surroundings } from "../lower/lowering";
import { lowerSite } from "../lower/names";
import { SEMANTICS } from "../lower/operations";
import { Globals, type Place } from "../names/globals";
import type { Site } from "../names/locals";
import type { SourceFile } from "../names/model";
import type { Chain } from "../names/project";
import type { Node } from "../syntax/node";
import { OVERFLOWED } from "../values/arithmetic";
import type { JuliaValue } from "../values/value";

export type Outcome = Result<JuliaValue>;

const TOO_DEEP: Outcome = { status: "unknown", reason: "is too deeply nested to evaluate", overBudget: true };
const CIRCULAR: Outcome = { status: "unknown", reason: "is defined in terms of itself" };
const MAX_NESTED_DEFINITIONS = 100;

/** Thrown to unwind a long chain of constants, so that its far end is evaluated first. */
class Postponed {
  constructor(readonly evaluate: () => void) {}
}

/** The values of one version of a document and of the files around it. Each is worked out once, when it is asked for. */
export class Evaluation implements Surroundings {
  readonly globals: Globals;
  readonly isLegacy: boolean;
  readonly lowering: Lowering;
  /** The expressions whose integer arithmetic wrapped around. */
  readonly overflows = new Map<Span, JuliaValue>();
  readonly #lowerings = new Map<SourceFile, Lowering>();
  readonly #outcomes = new Map<Code, Outcome>();
  readonly #constants = new Map<Span, Code>();
  readonly #running = new Set<Code>();
  #nesting = 0;
  #pass: PassBudget;

  constructor(
    readonly file: SourceFile,
    readonly chain: Chain | undefined,
    readonly settings: Settings,
  ) {
    this.globals = new Globals(file, chain);
    this.isLegacy = settings.julia.version === "0.3";
    this.lowering = this.#loweringOf(file);
    this.#pass = new PassBudget(settings.budget);
  }

  /** Charges what follows to `pass`. Passes take turns at their pauses, so each says so before it evaluates. */
  chargeTo(pass = new PassBudget(this.settings.budget)): PassBudget {
    return (this.#pass = pass);
  }

  #loweringOf(file: SourceFile): Lowering {
    const lowering = this.#lowerings.get(file) ?? new Lowering(file, this);
    this.#lowerings.set(file, lowering);
    return lowering;
  }

  lowered(node: Node): Lowered {
    try {
      return this.lowering.lowered(node);
    } catch (thrown) {
      if (!(thrown instanceof RangeError)) throw thrown;
      return {
        code: { kind: "unknown", span: node, reason: "is too deeply nested to evaluate" },
        names: Infinity,
        variables: -1,
        doubt: undefined,
      };
    }
  }

  /** It names nothing but built-ins and its own locals. */
  isClosed(node: Node): boolean {
    return this.lowered(node).names <= node.height;
  }

  /** What an expression is worth where it stands. */
  result(node: Node): Outcome {
    const { code, variables } = this.lowered(node);
    if (code.kind !== "unknown" && variables > node.height && /^(block|let|if)$/.test(node.kind)) {
      return { status: "unknown", reason: "uses or assigns a variable of the code around it" };
    }
    const outcome = this.#settled(() => this.#outcome(code, this.file));
    if (outcome.status !== "constant") return outcome;
    const { value } = outcome;
    if (value.kind === "lambda" || (value.kind === "builtin" && value.name.includes(".")))
      return { status: "unknown", reason: "is a function" };
    if (value.kind === "type" && value.isFragment) return { status: "unknown", reason: "is not a complete type" };
    return value.kind === "lazy"
      ? { status: "unknown", reason: "is a lazy iterator: `collect` it to see its items" }
      : outcome;
  }

  /** The value that an assignment gives a name. */
  assigned(site: Site): Outcome {
    if (!site.type && site.path.length === 0) return this.result(site.value);
    const outcome = this.#settled(() => this.#outcome(lowerSite(this.lowering, site), this.file));
    return "value" in outcome && /^(lambda|lazy)$/.test(outcome.value.kind)
      ? { status: "unknown", reason: "cannot be shown" }
      : outcome;
  }

  /** Evaluates `whole` afresh, and tells `observe` each value that its part takes. */
  watch(whole: Node, part: Node, observe: (value: Part<JuliaValue>) => void): Outcome {
    const seen = (code: Code, value: Part<JuliaValue>): void => {
      if (code.span === part && (part.kind !== "name" || code.kind === "variable")) observe(value);
    };
    return this.#settled(() => this.#run(this.lowered(whole).code, this.file, seen));
  }

  constant(name: string, { file, span }: Place): Definition<JuliaValue> {
    const result = (): Outcome => {
      const lowering = this.#loweringOf(file);
      const site = file.model.constants.get(span.start);
      if (!site) return TOO_DEEP;
      const code = this.#constants.get(span) ?? lowerSite(lowering, site);
      this.#constants.set(span, code);
      return this.#outcome(code, file);
    };
    return { name, result };
  }

  definition(name: string, code: Code, file: SourceFile): Definition<JuliaValue> {
    return { name, result: () => this.#outcome(code, file) };
  }

  #settled(work: () => Outcome): Outcome {
    const waiting: (() => void)[] = [];
    for (;;) {
      try {
        const first = waiting.at(-1);
        if (!first) return work();
        first();
        waiting.pop();
      } catch (thrown) {
        if (thrown instanceof RangeError) return TOO_DEEP;
        if (!(thrown instanceof Postponed)) throw thrown;
        if (waiting.push(thrown.evaluate) > 10_000 || this.#pass.exhausted) return TOO_DEEP;
      }
    }
  }

  #outcome(code: Code, file: SourceFile): Outcome {
    if (code.kind === "literal") return { status: "constant", value: code.value };
    if (code.kind === "unknown") return { status: "unknown", reason: code.reason };
    const known = this.#outcomes.get(code);
    if (known) return known;
    if (this.#running.has(code)) return CIRCULAR;
    if (this.#nesting >= MAX_NESTED_DEFINITIONS) throw new Postponed(() => this.#outcome(code, file));
    this.#running.add(code);
    this.#nesting++;
    try {
      let hole: Hole | undefined;
      let outcome = this.#run(code, file, (inner, value) => {
        if (value instanceof Hole) hole ??= value;
        this.#note(inner, value, file);
      });
      // What is unknown ran first, and may have failed in some other way.
      if (hole && outcome.status === "error") outcome = { status: "unknown", reason: hole.reason };
      // What a spent pass could not afford, a hover still can.
      if (!(this.#pass.exhausted && outcome.status === "unknown" && outcome.overBudget))
        this.#outcomes.set(code, outcome);
      return outcome;
    } finally {
      this.#running.delete(code);
      this.#nesting--;
    }
  }

  /** Remembers the parts that are not constant, so that a walk down through them does not evaluate them again. */
  #note(code: Code, value: Part<JuliaValue>, file: SourceFile): void {
    if (code.kind !== "apply" || file !== this.file) return;
    if (value instanceof Hole) {
      if ((code.span as Node).height > 8) this.#outcomes.set(code, { status: "unknown", reason: value.reason });
    } else if (value.kind === "int" && OVERFLOWED.delete(value)) this.overflows.set(code.span, value);
  }

  #run(code: Code, file: SourceFile, observe: (code: Code, value: Part<JuliaValue>) => void): Outcome {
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

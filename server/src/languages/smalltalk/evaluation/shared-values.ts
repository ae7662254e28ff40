// Evaluates the constants and class variables that a code unit uses, and runs the class-side methods that it sends.
import { type PassBudget, SKIPPED_RESULT } from "../../../core/budget";
import type { Definition } from "../../../core/expression";
import type { Result } from "../../../core/result";
import type { Pending } from "../../../core/task";
import type { Work } from "../../../core/work";
import type { Machine } from "../builtins/machine";
import type { ClassSend, SharedNames, Site } from "../lower/context";
import { mayChange } from "../lower/builders";
import { freeIn } from "../names/bind-names";
import type { ConstantSource } from "../names/declaration";
import { titleOf } from "../names/read-methods";
import type { ClassVariable, Constant } from "../names/resolution";
import type { Resolver } from "../names/resolver";
import type { Body, Node } from "../syntax/nodes";
import type { Item, Value } from "../values/value";
import { sendToClass } from "./class-methods";
import { Evaluation } from "./evaluation";
import { type Initialiser, type Initialisers, runsBefore } from "./initialisers";
import { CONSTANT_MODE, type ParsedCode } from "./parsed-code";

/** The expression that gives a constant its value. Its spans count from the start of the constant's `code`. */
export interface ConstantExpression {
  readonly evaluation: Evaluation;
  readonly node: Node;
}

/** The messages whose last argument is the value of the constant that they define. */
const DEFINING = new Set(["->", "addClassConstant:value:", "at:put:"]);
const MAX_CHAIN = 40;
/** Every unit that uses a definition lowers it afresh, which its statements' own steps do not pay for. */
const STEPS_PER_CHARACTER = 2;

const unknown = (reason: string): Result<Value> => ({ status: "unknown", reason });

/**
 * What one evaluation of a code unit takes from other code. It is charged to that pass, and no other evaluation sees
 * it, so what a unit gives does not depend on which units were evaluated before it.
 */
export class SharedValues implements SharedNames {
  readonly #results = new Map<ConstantSource | Initialiser, Result<Value>>();
  readonly #expressions = new Map<ConstantSource, ConstantExpression>();
  readonly #initialisersUsed = new Map<ClassVariable, Initialiser>();
  /** The initialising methods that had to be run from their start. */
  readonly #wholeRuns = new Map<Body, Evaluation>();
  /** How many values are being worked out, each because the one before it uses it. */
  #chainLength = 0;

  constructor(
    readonly resolver: Resolver,
    readonly parsed: ParsedCode,
    private readonly initialisers: Initialisers,
    private readonly pass: PassBudget,
  ) {}

  constant(constant: Constant): Definition<Value> {
    const { name, declaration, source } = constant;
    return {
      name,
      result: () => this.#results.get(source) ?? this.#resultOf(source, `\`${name}\``, this.#evaluateConstant(source)),
      // If the constant's code has changed, the result that asks is out of date, and the old location is the best there
      // is.
      locate: (span) => this.resolver.locate(constant, span) ?? declaration.locate(source, span),
    };
  }

  variable(variable: ClassVariable, site: Site): Definition<Value> {
    return { name: variable.name, result: () => this.#variableAt(variable, site) };
  }

  send(machine: Machine, message: ClassSend): Pending<Item> | undefined {
    return this.resolver.seesWorkspace ? sendToClass(machine, message, this) : undefined;
  }

  /** Undefined unless the constant has been evaluated, and has a value. */
  expressionOf({ source }: Constant): ConstantExpression | undefined {
    return this.#expressions.get(source);
  }

  /** Undefined unless the variable has been read, and has one. */
  initialiserOf(variable: ClassVariable): Initialiser | undefined {
    return this.#initialisersUsed.get(variable);
  }

  *#variableAt(variable: ClassVariable, { method, offset }: Site): Work<Result<Value>> {
    const subject = `the class variable \`${variable.name}\``;
    const initialiser = yield* this.initialisers.of(variable);
    if (typeof initialiser === "string") return unknown(`depends on ${subject}, which ${initialiser}`);
    if (method && runsBefore(method, offset, initialiser))
      return unknown(`depends on ${subject}, which is not set yet when this first runs`);
    this.#initialisersUsed.set(variable, initialiser);
    return (
      this.#results.get(initialiser) ??
      (yield* this.#resultOf(initialiser, subject, this.#evaluateVariable(initialiser)))
    );
  }

  *#resultOf(key: ConstantSource | Initialiser, subject: string, work: Work<Result<Value>>): Work<Result<Value>> {
    let result: Result<Value>;
    const because = (why: string): Result<Value> => unknown(`depends on ${subject}, which ${why}`);
    if (this.#chainLength >= MAX_CHAIN) return because(`is defined through more than ${MAX_CHAIN} other constants`);
    if (this.pass.exhausted) return SKIPPED_RESULT;
    this.#results.set(key, because("is defined in terms of itself"));
    this.#chainLength++;
    try {
      result = yield* work;
    } finally {
      this.#chainLength--;
    }
    // A partial value is of no use either: a hole prints as its source, which would mean something else elsewhere.
    if (result.status === "partial" || (result.status === "unknown" && !result.overBudget))
      result = because(result.reason);
    this.#results.set(key, result);
    return result;
  }

  *#evaluateConstant(source: ConstantSource): Work<Result<Value>> {
    const body = yield* this.parsed.constant(source);
    const [statement] = body.statements;
    const node = statement?.kind === "send" && DEFINING.has(statement.selector) ? statement.args.at(-1) : undefined;
    if (!node) return unknown("has a definition that Litera cannot read");
    const names = this.resolver.namesFor();
    const context = { mode: CONSTANT_MODE, names, shared: this, pass: this.pass, isCompileTime: true };
    const evaluation = new Evaluation(body, source.code, context);
    this.#payFor(node);
    const result = yield* evaluation.runAlone(node);
    if (result.status === "constant") this.#expressions.set(source, { evaluation, node });
    return result;
  }

  *#evaluateVariable(initialiser: Initialiser): Work<Result<Value>> {
    const { assignment, method } = initialiser;
    this.#payFor(assignment);
    const result = yield* freeIn(assignment).size === 0
      ? this.#evaluationOf(initialiser).runAlone(assignment.value)
      : this.#valueInWholeRun(initialiser);
    if (result.status === "error") return unknown(`is not set, as \`${titleOf(method)}\` ${result.reason}`);
    if (result.status === "constant" && mayChange(result.value) && initialiser.isUsedAgain)
      return unknown("is a collection that its class's initialisation may go on to change");
    return result;
  }

  /** An assignment that uses temporaries needs the statements before it. Their method runs once for all its variables. */
  *#valueInWholeRun(initialiser: Initialiser): Work<Result<Value>> {
    const { assignment, body } = initialiser;
    let whole = this.#wholeRuns.get(body);
    if (!whole) {
      this.#wholeRuns.set(body, (whole = this.#evaluationOf(initialiser)));
      // A later statement may read the variable, which is no cycle.
      this.#results.delete(initialiser);
      this.#payFor(body);
      yield* whole.run();
    } else if (!whole.observations.of(assignment)) {
      return unknown("is not set where it is needed");
    }
    return whole.result(assignment.value);
  }

  #payFor({ start, end }: Node): void {
    this.pass.charge({ steps: (end - start) * STEPS_PER_CHARACTER, bytes: 0 });
  }

  #evaluationOf(initialiser: Initialiser): Evaluation {
    const { method, body, receiver } = initialiser;
    const { resolver, pass } = this;
    // A subclass could run the method again, with itself as `self`.
    const self = resolver.library.hasSubclass(method.owner.name) ? undefined : resolver.classValue(receiver, receiver);
    const context = {
      mode: this.parsed.modeOf(method),
      names: this.initialisers.namesIn(initialiser),
      method,
      self,
      shared: this,
      pass,
    };
    return new Evaluation(body, method.code as string, context);
  }
}

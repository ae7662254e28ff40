// Evaluates class constants and pool constants, once for each code unit that uses them.
import type { PassBudget } from "../../../core/budget";
import type { Definition } from "../../../core/expression";
import type { Result } from "../../../core/result";
import type { Work } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { bindNames } from "../names/bind-names";
import type { ConstantSource } from "../names/declarations";
import type { Constant } from "../names/resolution";
import type { Resolver } from "../names/resolver";
import type { SourceMode } from "../syntax/dialect";
import type { Body, Node } from "../syntax/nodes";
import { parse } from "../syntax/parse";
import type { Value } from "../values/value";
import { Evaluation } from "./evaluation";

/** The expression that gives a constant its value. Its spans count from the start of the constant's `code`. */
export interface ConstantExpression {
  readonly evaluation: Evaluation;
  readonly node: Node;
}

/** Only Dolphin has constants, and it defines them in chunk files. */
const CONSTANT_MODE: SourceMode = { dialect: "dolphin", doubled: true, proposals: false };
/** The messages whose last argument is the value of the constant that they define. */
const DEFINING = new Set(["->", "addClassConstant:value:", "at:put:"]);
const MAX_CONSTANT_CHAIN = 40;

/**
 * The constants that one evaluation of a code unit uses. They are charged to its pass, and no other evaluation sees
 * them, so what a unit gives does not depend on which units were evaluated before it.
 */
export class Constants {
  readonly #results = new Map<ConstantSource, Result<Value>>();
  readonly #expressions = new Map<ConstantSource, ConstantExpression>();
  /** How many constants are being evaluated, each because the one before it uses it. */
  #chainLength = 0;

  constructor(
    readonly resolver: Resolver,
    private readonly grammar: Grammar,
    private readonly pass: PassBudget,
    /** The syntax of the constants, which all the units of a document share. */
    private readonly bodies: Map<ConstantSource, Body>,
  ) {}

  definitionOf(constant: Constant): Definition<Value> {
    const { name, declaration, source } = constant;
    return {
      name,
      result: () => this.#results.get(source) ?? this.#resultOf(constant),
      // If the constant's code has changed, the result that asks is out of date, and the old location is the best there
      // is.
      locate: (span) => this.resolver.locate(constant, span) ?? declaration.locate(source, span),
    };
  }

  /** Undefined unless the constant has been evaluated, and has a value. */
  expressionOf({ source }: Constant): ConstantExpression | undefined {
    return this.#expressions.get(source);
  }

  *#resultOf({ name, source }: Constant): Work<Result<Value>> {
    let result: Result<Value>;
    const unknown = (why: string): Result<Value> => ({
      status: "unknown",
      reason: `depends on \`${name}\`, which ${why}`,
    });
    if (this.#chainLength >= MAX_CONSTANT_CHAIN)
      return unknown(`is defined through more than ${MAX_CONSTANT_CHAIN} other constants`);
    this.#results.set(source, unknown("is defined in terms of itself"));
    this.#chainLength++;
    try {
      result = yield* this.#evaluate(source);
    } finally {
      this.#chainLength--;
    }
    // A partial value is of no use either: a hole prints as its source, which would mean something else elsewhere.
    if (result.status === "partial" || (result.status === "unknown" && !result.overBudget))
      result = unknown(result.reason);
    this.#results.set(source, result);
    return result;
  }

  *#evaluate(source: ConstantSource): Work<Result<Value>> {
    const body = this.bodies.get(source) ?? bindNames(yield* parse(this.grammar, "script", source.code, CONSTANT_MODE));
    this.bodies.set(source, body);
    const [statement] = body.statements;
    const node = statement?.kind === "send" && DEFINING.has(statement.selector) ? statement.args.at(-1) : undefined;
    if (!node) return { status: "unknown", reason: "has a definition that Litera cannot read" };
    const context = { mode: CONSTANT_MODE, names: this.resolver.namesFor(), constants: this, pass: this.pass };
    const evaluation = new Evaluation(body, source.code, context);
    const result = yield* evaluation.runAlone(node);
    if (result.status === "constant") this.#expressions.set(source, { evaluation, node });
    return result;
  }
}

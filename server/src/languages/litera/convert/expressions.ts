// Reads lowered expressions as terms for conversion: a constant as its value, and anything else part by part.
import type { BoundVariable, Term, TermOrigin, Variable } from "../../../contract/term";
import { callOf, integer, isConstant, nameOf } from "../../../contract/term";
import { diagnosticOf } from "../../../convert/from-value";
import type { ErrorResult, Result } from "../../../core/result";
import type { Bracket, Let, Lowered, Name, Pattern } from "../lower/lowered";
import { allEntries, asExpression } from "../lower/queries";
import type { Inspector } from "../semantics/inspector";
import { sourceValue } from "../semantics/source-values";
import type { NameNode, Node } from "../syntax/nodes";
import { isArithmetic } from "../syntax/vocabulary";
import { typesDeclaredBy } from "../values/collections";
import { datumOf } from "../values/datum";
import type { StrictOperator } from "../values/operators";
import { isCollection, type Value } from "../values/value";
import { bracketTerm } from "./brackets";
import { callTerm, templateTerm } from "./calls";
import type { FunctionReader } from "./functions";
import type { FileReader } from "./reader";

export const untranslatable = (reason: string, origin: TermOrigin): Term => ({
  kind: "untranslatable",
  reason: () => reason,
  origin,
});

/** The names of a pattern, each with the lookup that gives its value. */
export function destructured(pattern: Pattern, whole: Term, file: FileReader): [name: NameNode, value: Term][] {
  const partAt = (key: Term, node: Node, isField: boolean): Term => ({
    kind: "lookup",
    target: whole,
    key,
    isField,
    origin: file.originOf(node),
  });
  switch (pattern.kind) {
    case "name":
      return [[pattern.declared, whole]];
    case "fields":
      return pattern.names.map((node) => [node, partAt({ kind: "string", value: node.name }, node, true)]);
    case "positions":
      return pattern.parts.flatMap((part, index) =>
        destructured(part, partAt(integer(index + 1), part.node, false), file),
      );
  }
}

/** An operand of arithmetic is a number, so a `+` in it joins no strings. */
function markNumeric(term: Term): void {
  if (term.kind !== "call" || term.name !== "+" || term.numeric) return;
  term.numeric = true;
  term.operands.forEach(markNumeric);
}

/** Left of `??`, one of these that fails by itself may only be a lookup that misses. */
const mayMiss = ({ kind }: Lowered): boolean =>
  kind === "field" || kind === "bracket" || kind === "call" || kind === "grouping";

/** `error` and `assert` are there to fail, so in an arm that a condition may skip they are translated, and not refused. */
const isMeant = ({ type, inherited }: ErrorResult): boolean => type === "AssertionError" && !inherited;

/** Reads the expressions of one statement. */
export class ExpressionReader {
  /** What each local that has been read stands for, by the node that declares it. */
  readonly locals = new Map<NameNode, Term>();
  readonly #used = new Set<Variable>();

  constructor(
    readonly file: FileReader,
    /** Inside a `let`, it knows the values of the names there. */
    private inspector: Inspector,
  ) {}

  /** The statement's value. If it is constant, not even a name is kept. */
  whole(): Term {
    return this.#read(this.inspector.lowered.value, false, false);
  }

  /** `lenient` is for the chain of lookups left of `??`. */
  term(expression: Lowered, lenient = false): Term {
    return this.#read(expression, lenient, true);
  }

  constantOf(expression: Lowered): Value | undefined {
    const result = this.#resultOf(expression);
    return result.status === "constant" ? result.value : undefined;
  }

  /** The function that a call names, if a file defines it. */
  functionNamedBy(callee: Lowered): FunctionReader | undefined {
    if (callee.kind !== "name" || callee.resolution.kind !== "defined") return undefined;
    const isFunction = this.inspector.evaluationOf(callee)?.callee !== undefined;
    return isFunction ? this.file.functionNamed(callee.name, callee.resolution.definer) : undefined;
  }

  /** Makes the names of a pattern stand for the parts of a term, and returns the variables that this takes. */
  bind(pattern: Pattern, value: Term): BoundVariable[] {
    const whole = pattern.kind === "name" || value.kind === "name" ? undefined : { name: "parts", value };
    const parts = destructured(pattern, whole ? nameOf(whole) : value, this.file).map(([node, part]) => {
      const variable = { name: node.name, value: part };
      this.locals.set(node, nameOf(variable));
      return variable;
    });
    return whole ? [whole, ...parts] : parts;
  }

  /** The body after the bindings. One that is not constant is kept even if it is not used, as it may fail. */
  letTerm({ bindings, body }: Pick<Let, "bindings" | "body">, origin: TermOrigin, first: BoundVariable[] = []): Term {
    const outer = this.inspector;
    const groups = bindings.map(({ pattern, value }) => {
      const result = this.#resultOf(value);
      const variables = this.bind(pattern, this.term(value));
      const inner = "value" in result && this.inspector.withLocals(pattern, result.value, undefined, "");
      if (inner) this.inspector = inner;
      return { variables, cannotFail: inner && result.status === "constant" };
    });
    const term = this.term(body);
    this.inspector = outer;
    const kept = groups.filter(
      ({ variables, cannotFail }) => !cannotFail || variables.some((each) => this.#used.has(each)),
    );
    const variables = first.concat(kept.flatMap((group) => group.variables));
    return variables.length > 0 ? { kind: "let", variables, body: term, origin } : term;
  }

  /** The variable that a name stands for. A built-in or a type has none. */
  variableOf({ node, name, resolution }: Name): Term | undefined {
    const origin = this.file.originOf(node);
    switch (resolution.kind) {
      case "local":
      case "defined": {
        const term =
          resolution.kind === "local"
            ? this.locals.get(resolution.local.node)
            : this.file.named(name, resolution.definer);
        if (term?.kind === "name") this.#used.add(term.variable);
        return term && { ...term, origin };
      }
      case "type":
      case "builtin":
      case "undefined":
        return undefined;
    }
  }

  #resultOf(expression: Lowered): Result<Value> {
    return this.file.run.folder.resultOf(expression, this.inspector);
  }

  #read(expression: Lowered, lenient: boolean, keepsName: boolean): Term {
    const result = this.#resultOf(expression);
    // A constant table that run-time code uses is written once, under its name.
    const isTable = keepsName && result.status === "constant" && isCollection(result.value);
    if (expression.kind === "name" && (isTable || result.status === "partial" || result.status === "unknown")) {
      const variable = this.variableOf(expression);
      if (variable) return variable;
    }
    if (result.status === "constant") {
      const source = sourceValue(expression, this.inspector);
      const term = this.file.run.values.term(datumOf(result.value), source);
      this.file.pool.annotate(term, source);
      return term;
    }
    const fails = result.status === "error" && !(lenient && mayMiss(expression)) && !(keepsName && isMeant(result));
    if (fails || (result.status === "unknown" && (result.overBudget || expression.kind === "name"))) {
      const place = result.status === "error" ? (result.cause?.() ?? this.file.originOf(result.span)) : undefined;
      const origin = place ?? this.file.originOf(expression.node);
      return untranslatable(diagnosticOf(result, origin).message, origin);
    }
    return this.#parts(expression, lenient);
  }

  /** An expression that is not a constant. */
  #parts(expression: Lowered, lenient: boolean): Term {
    const origin = this.file.originOf(expression.node);
    switch (expression.kind) {
      case "grouping":
      case "static":
        return this.term(expression.inner, lenient);
      case "bracket":
        return this.#bracket(expression, lenient);
      case "call":
        return callTerm(this, expression);
      case "template":
        return templateTerm(this, expression.parts, origin);
      case "field": {
        const key: Term = {
          kind: "string",
          value: expression.field.name,
          origin: this.file.originOf(expression.field),
        };
        return lookup(this.term(expression.target, lenient), key, { isField: true, lenient, origin });
      }
      case "unary": {
        const operand = this.term(expression.operand);
        markNumeric(operand);
        return callOf(expression.operator, [operand], origin);
      }
      case "binary":
        return binaryTerm(expression.operator, [this.term(expression.left), this.term(expression.right)], origin);
      case "short-circuit": {
        const { operator, left, right } = expression;
        const [first, second] = [this.term(left, operator === "??"), this.term(right)];
        // Had a constant on the left decided, the whole would be constant.
        const passesOn = operator === "??" ? first.kind === "null" : isConstant(first);
        return passesOn ? second : callOf(operator, [first, second], origin);
      }
      case "pair":
        return { kind: "pair", first: this.term(expression.left), second: this.term(expression.right), origin };
      case "range": {
        const { first, step, last } = expression;
        return { kind: "range", first: this.term(first), step: step && this.term(step), last: this.term(last), origin };
      }
      case "conditional": {
        const test = this.term(expression.condition);
        if (test.kind === "boolean") return this.term(test.value ? expression.consequence : expression.alternative);
        const [consequence, alternative] = [this.term(expression.consequence), this.term(expression.alternative)];
        return { kind: "conditional", test, consequence, alternative, origin };
      }
      case "let":
        return this.letTerm(expression, origin);
      // Each of these is a constant, a variable or an error, which `#read` has dealt with.
      case "scalar":
      case "name":
      case "invalid":
        return untranslatable("this is no expression by itself", origin);
    }
  }

  #bracket(bracket: Bracket, lenient: boolean): Term {
    const { target, group, entries } = bracket;
    if (!target) return bracketTerm(this, bracket, []);
    const constant = this.constantOf(target);
    const types = constant && typesDeclaredBy(constant);
    if (types) return bracketTerm(this, bracket, types);
    const origin = this.file.originOf(bracket.node);
    const [index] = entries.form.count === 1 && group.opener === "[" ? allEntries(entries) : [];
    if (!index || index.kind === "guarded")
      return untranslatable("a lookup takes one index, and the type before a bracket must be constant", origin);
    return lookup(this.term(target, lenient), this.term(asExpression(index)), { lenient, origin });
  }
}

function binaryTerm(operator: StrictOperator, operands: readonly Term[], origin: TermOrigin): Term {
  const term = callOf(operator, operands, origin);
  if (operator !== "+" && isArithmetic(operator)) operands.forEach(markNumeric);
  if (operator === "+" && operands.some(({ kind }) => kind === "integer" || kind === "float")) markNumeric(term);
  return term;
}

function lookup(target: Term, key: Term, how: { isField?: boolean; lenient: boolean; origin: TermOrigin }): Term {
  const { lenient, origin } = how;
  return lenient && target.kind === "null" ? { kind: "null", origin } : { kind: "lookup", target, key, ...how };
}

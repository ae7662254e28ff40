import { callOf, integer, isConstant, type Term, type TermOrigin } from "../../../contract/term";
import { diagnosticOf } from "../../../convert/from-value";
import { typeOf } from "../../../convert/types";
import type { Result } from "../../../core/result";
import { spanOf } from "../../../core/span";
import type { Statement } from "../names/statements";
import type { Inspector, Path } from "../semantics/inspector";
import { writtenAt } from "../semantics/source-values";
import { formOf, ungrouped } from "../syntax/forms";
import { type BinaryNode, entriesOf, isPair, isRange, type NameNode, type Node } from "../syntax/nodes";
import { denotesType } from "../values/collections";
import { datumOf } from "../values/datum";
import { isCollection, isPair as isPairValue, type Value } from "../values/value";
import { bracketTerm } from "./brackets";
import { callTerm, templateTerm } from "./calls";
import type { FileReader } from "./reader";

export const untranslatable = (reason: string, origin: TermOrigin): Term => ({
  kind: "untranslatable",
  reason: () => reason,
  origin,
});

/** The names of a pattern, each with the lookup that gives its value. */
export function destructured(written: Node, whole: Term): [name: string, value: Term][] {
  const pattern = ungrouped(written);
  if (pattern.kind !== "group") return [[(pattern as NameNode).name, whole]];
  return entriesOf(pattern).flatMap((part, index) => {
    const isField = pattern.opener === "{";
    const key: Term = isField ? { kind: "string", value: (part as NameNode).name } : integer(index + 1);
    return destructured(part, { kind: "lookup", target: whole, key, isField, origin: spanOf(part) });
  });
}

/** An operand of arithmetic is a number, so a `+` in it joins no strings. */
function markNumeric(term: Term): void {
  if (term.kind !== "call" || term.name !== "+" || term.numeric) return;
  term.numeric = true;
  term.operands.forEach(markNumeric);
}

/** Reads the expressions of one statement. */
export class ExpressionReader {
  /** What the loop names in scope stand for. */
  loopNames: ReadonlyMap<string, Term> = new Map();

  constructor(
    readonly file: FileReader,
    private readonly statement: Statement,
    private readonly inspector: Inspector,
  ) {}

  /** A statement's value. If it is constant, not even a name is kept. */
  whole(path: Path): Term {
    return this.#read(path, false, false);
  }

  /** `lenient` is for the chain of lookups left of `??`. */
  term(outer: Path, node: Node, lenient = false): Term {
    return this.#read([...outer, node], lenient, true);
  }

  constantAt(outer: Path, node: Node): Value | undefined {
    const result = this.#resultAt([...outer, node]);
    return result.status === "constant" ? result.value : undefined;
  }

  isBuiltIn(name: string): boolean {
    return !this.loopNames.has(name) && !this.inspector.scope.isBound(name);
  }

  #resultAt(path: Path): Result<Value> {
    const budget = this.file.pass.next();
    const result = this.inspector.resultAt(path, budget);
    this.file.pass.charge(budget);
    return result;
  }

  #read(path: Path, lenient: boolean, keepsName: boolean): Term {
    const node = path.at(-1) as Node;
    const origin = spanOf(node);
    const result = this.#resultAt(path);
    // A constant table that run-time code uses is written once, under its name.
    const isTable = keepsName && result.status === "constant" && isCollection(result.value);
    if (node.kind === "name" && (isTable || result.status === "partial" || result.status === "unknown")) {
      const named = this.loopNames.get(node.name) ?? this.file.named(node.name, this.statement);
      if (named) return { ...named, origin };
    }
    if (result.status === "constant") {
      const written = writtenAt(path, this.inspector);
      const term = this.file.values.term(datumOf(result.value), written);
      this.file.pool.annotate(term, written);
      return term;
    }
    // Left of `??`, a lookup that fails by itself may only be a miss.
    const mayMiss = lenient && /^(field|application|group)$/.test(node.kind);
    if ((result.status === "error" && !mayMiss) || (result.status === "unknown" && result.overBudget)) {
      const problem = diagnosticOf(result, origin);
      return untranslatable(problem.message, problem.origin ?? origin);
    }
    return this.#form(path, lenient);
  }

  #form(path: Path, lenient: boolean): Term {
    const node = path.at(-1) as Node;
    const origin = spanOf(node);
    switch (node.kind) {
      case "group":
        return formOf(node).form === "grouping"
          ? this.term(path, entriesOf(node)[0] as Node, lenient)
          : bracketTerm(this, path, undefined);
      case "template":
        return templateTerm(this, path, node.parts, origin);
      case "field": {
        const key: Term = { kind: "string", value: node.field.name, origin: spanOf(node.field) };
        return lookup(this.term(path, node.target, lenient), key, { isField: true, lenient, origin });
      }
      case "application": {
        if (node.group.opener === "(") return callTerm(this, path, node);
        const target = this.constantAt(path, node.target);
        const types = target && (isPairValue(target) ? target.items : [target]);
        if (types?.every(denotesType)) return bracketTerm(this, [...path, node.group], node.target, types as Value[]);
        const [index, ...more] = entriesOf(node.group);
        if (!index || more.length > 0 || node.group.opener === "{") {
          return untranslatable("a lookup takes one index, and the type before a bracket must be constant", origin);
        }
        const whole = this.term(path, node.target, lenient);
        return lookup(whole, this.term([...path, node.group], index), { lenient, origin });
      }
      case "unary": {
        const operand = this.term(path, node.operand);
        markNumeric(operand);
        return callOf(node.operator, [operand], origin);
      }
      case "binary":
        return this.#binary(path, node);
      case "conditional": {
        const test = this.term(path, node.condition);
        if (test.kind === "boolean") return this.term(path, test.value ? node.consequence : node.alternative);
        const [consequence, alternative] = [this.term(path, node.consequence), this.term(path, node.alternative)];
        return { kind: "conditional", test, consequence, alternative, origin };
      }
      default:
        return untranslatable("this is no expression by itself", origin);
    }
  }

  #binary(path: Path, node: BinaryNode): Term {
    const origin = spanOf(node);
    const name = node.operator || "*";
    if (isRange(node) && isRange(node.left)) {
      const inner = [...path, node.left];
      const [first, step] = [this.term(inner, node.left.left), this.term(inner, node.left.right)];
      return { kind: "range", first, step, last: this.term(path, node.right), origin };
    }
    const [first, second] = [this.term(path, node.left, name === "??"), this.term(path, node.right)];
    if (isRange(node)) return { kind: "range", first, last: second, origin };
    if (isPair(node)) return { kind: "pair", first, second, origin };
    // Had the left side decided, the whole would be constant.
    if (name === "??" ? first.kind === "null" : (name === "&&" || name === "||") && isConstant(first)) return second;
    if (/^[-*/%^]$/.test(name)) [first, second].forEach(markNumeric);
    const sum = callOf(name, [first, second], origin);
    if (name === "+" && [first, second].some(({ kind }) => kind === "integer" || kind === "float")) markNumeric(sum);
    return sum;
  }
}

function lookup(target: Term, key: Term, how: { isField?: boolean; lenient: boolean; origin: TermOrigin }): Term {
  const { lenient, origin } = how;
  return lenient && typeOf(target) === "null" ? { kind: "null", origin } : { kind: "lookup", target, key, ...how };
}

// Finds the constant expressions that work something out, such as `60 * 60`, for inlay hints and for inlining.
import type { Evaluated } from "../../../contract/analysis";
import type { Result } from "../../../core/result";
import { encloses, overlaps, type Span, spanOf } from "../../../core/span";
import { finish, retrying, type Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { type Element, elementsIn, type Lowered, operandsAround } from "../lower/lowered";
import { isPastLimit } from "../names/statements";
import { ENTRY, SPREAD } from "../syntax/forms";
import { denotesType } from "../values/collections";
import { datumOf } from "../values/datum";
import type { Value } from "../values/value";
import { Inspector } from "./inspector";
import { replacementFor } from "./replacement";
import { sourceValue } from "./source-values";

/** The outermost such expressions that overlap a span, in source order. */
export function* computedIn(program: Program, span: Span): Work<Evaluated[]> {
  const statements = (yield* program.statementsIn(span)).filter(
    (each) => !each.isData && !each.longData && !each.isAssertion && !isPastLimit(each),
  );
  const found: Evaluated[] = [];

  for (const evaluator of yield* program.evaluatorsOf(statements)) {
    const inspector = new Inspector(program, evaluator);
    const pending: Element[] = [];
    const visit = (elements: readonly Element[]): void => {
      const inSpan = elements.filter(({ node }) => overlaps(node, span));
      for (const element of inSpan.sort((a, b) => b.node.start - a.node.start)) pending.push(element);
    };
    const { expressions } = inspector.lowered;
    const roles = new Map<Element, Evaluated["role"]>(expressions.map((expression) => [expression, "whole"]));
    visit(expressions);
    for (let element = pending.pop(); element; element = pending.pop()) {
      const expression = yield* computation(element, inspector);
      if (expression) {
        const result = yield* resultOf(expression, inspector);
        yield;
        if (result.status === "unknown" && result.skipped && !result.inherited) return found;
        if (result.status === "constant") {
          const isTypeName = result.value.kind === "Type" && element.kind === "name";
          if (!isTypeName)
            found.push({ ...evaluatedOf(expression, result.value, inspector), role: roles.get(element) });
          continue;
        }
        // Its parts would pass the budget again, one after another.
        if (result.status === "unknown" && result.overBudget) continue;
      }
      const candidates = candidatesIn(element);
      for (const part of candidates) roles.set(part, roleOf(part, element, roles.get(element)));
      visit(candidates);
    }
  }
  return found;
}

const computation = (element: Element, inspector: Inspector): Work<Lowered | undefined> =>
  retrying(() => (computes(element, inspector) ? element : undefined));

/** The whole of a sound statement has mostly been evaluated already, for its diagnostics. */
function* resultOf(expression: Lowered, inspector: Inspector): Work<Result<Value>> {
  const { statement, program, lowered } = inspector;
  const isWhole = expression === lowered.value && !statement.error && statement.redefines.length === 0;
  const isPlain = statement.kind !== "function" && (!lowered.pattern || lowered.pattern.node.kind === "name");
  return isWhole && isPlain ? (yield* program.inRequest(statement)).result : yield* inspector.evaluate(expression);
}

/** Whether an element works something out, as opposed to listing values. */
function computes(element: Element, inspector: Inspector): element is Lowered {
  switch (element.kind) {
    case "bracket": {
      if (element.entries.form.kinds & (ENTRY.comprehension | ENTRY.guarded | SPREAD)) return true;
      const target = element.target && element.group.opener === "[" ? inspector.resultOf(element.target) : undefined;
      return target !== undefined && "value" in target && !denotesType(target.value) && target.value.kind !== "Pair";
    }
    case "name":
    case "call":
    case "binary":
    case "short-circuit":
    case "unary":
    case "template":
    case "field":
    case "conditional":
    case "static":
    case "let":
      return true;
    case "scalar":
    case "grouping":
    case "pair":
    case "range":
    case "invalid":
    case "item":
    case "keyed":
    case "spread":
    case "loop":
    case "guarded":
    case "chunk":
      return false;
  }
}

/** The parts of an element whose values are worth showing. That of `config` in `config.port` is not. */
function candidatesIn(element: Element): readonly Element[] {
  if (element.kind === "field" || (element.kind === "chunk" && element.entries.isLiteralData)) return [];
  if (element.kind === "static") return candidatesIn(element.inner);
  if (element.kind === "keyed" && element.isBare) return [element.value];
  if (element.kind !== "bracket" && element.kind !== "call") return elementsIn(element);
  return [...operandsAround(element).filter(({ kind }) => kind !== "name"), ...element.entries.parts()];
}

/** An entry has the role that its value will have. */
function roleOf(part: Element, outer: Element, outerRole: Evaluated["role"]): Evaluated["role"] {
  switch (outer.kind) {
    case "bracket":
      return !outer.target || outer.hasDictPrefix || outer.group.opener === "{" ? "whole" : undefined;
    case "keyed":
      if (part !== outer.value) return undefined;
      return part.node.start === outer.key.node.start ? "shorthand" : "whole";
    case "pair":
      return part === outer.right ? "whole" : undefined;
    case "let":
      return "whole";
    case "guarded":
      return part === outer.entry ? outerRole : undefined;
    case "chunk":
    case "item":
    case "grouping":
      return outerRole;
    default:
      return undefined;
  }
}

function evaluatedOf(expression: Lowered, value: Value, inspector: Inspector): Evaluated {
  const span = spanOf(expression.node);
  return {
    span,
    result: { status: "constant", value: datumOf(value) },
    closed: false,
    replacement: () => {
      // Written in, a default or a sample would no longer give way to the input's real value.
      if (!inspector.certain().constantOf(expression)) return undefined;
      const path = finish(inspector.program.tree.pathTo(span));
      const depth = path.findIndex((node) => encloses(span, node));
      return replacementFor(path.slice(0, depth + 1), value);
    },
    *source() {
      return sourceValue(expression, inspector);
    },
  };
}

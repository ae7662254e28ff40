import type { Evaluated } from "../../../contract/analysis";
import { PassBudget } from "../../../core/budget";
import { flat } from "../../../core/layout";
import { type Span, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import type { Program } from "../evaluation/program";
import { nodeOf } from "../names/statements";
import { Inspector, type Path } from "../semantics/inspector";
import { ENTRY, isScalar, SPREAD, summarizeEntries } from "../syntax/forms";
import { isPair, isRange, type Node, openChildrenOf, within } from "../syntax/nodes";
import { denotesType } from "../values/collections";
import { datumOf } from "../values/datum";
import { layoutOf } from "../values/print";
import { isNumber, type Value } from "../values/value";
import { formAlong, isBeforeBracket } from "./paths";

/** Whether a node works something out, as opposed to listing values. */
function computes(path: Path, inspector: Inspector): boolean {
  const [node, outer] = [path.at(-1) as Node, path.at(-2)];
  switch (node.kind) {
    case "group": {
      const isOwned = outer?.kind === "static" || (outer?.kind === "application" && outer.group === node);
      return !isOwned && (summarizeEntries(node.items).kinds & (ENTRY.comprehension | SPREAD)) !== 0;
    }
    case "application": {
      if (node.group.opener === "(" || summarizeEntries(node.group.items).kinds & (ENTRY.comprehension | SPREAD))
        return true;
      const target = node.group.opener === "[" ? inspector.resultAt([...path, node.target]) : undefined;
      return target !== undefined && "value" in target && !denotesType(target.value) && target.value.kind !== "Pair";
    }
    case "binary":
      return !isPair(node) && !isRange(node);
    case "name":
      return !(outer?.kind === "group" && outer.suffix === node);
    case "unary":
    case "template":
    case "field":
    case "conditional":
    case "static":
      return !isScalar(node);
    default:
      return false;
  }
}

/** The children in which a computed expression may stand. */
function operandsOf(node: Node): readonly Node[] {
  if (node.kind === "binding") return [node.value];
  if (node.kind === "for") return [node.source];
  if (node.kind === "application" && node.target.kind === "name") return [node.group];
  return node.kind === "input" || node.kind === "field" ? [] : openChildrenOf(node);
}

/** The outermost constant expressions in a span that work something out. */
export function* computedIn(program: Program, span: Span): Work<Evaluated[]> {
  const statements = (yield* program.statementsIn(span)).filter(
    ({ isData, error }) => !isData && error?.code !== "limit",
  );
  const pass = new PassBudget(program.context.limits);
  const found: Evaluated[] = [];

  for (const scope of yield* program.scopesOf(statements)) {
    const inspector = new Inspector(scope);
    const pending: Path[] = [[nodeOf(scope.statement)]];
    for (let path = pending.pop(); path && !pass.exhausted; path = pending.pop()) {
      const node = path.at(-1) as Node;
      if (node.kind === "chunk" && program.summarizer.ofChunk(node).isData) continue;
      if (computes(path, inspector)) {
        const budget = pass.next();
        const result = inspector.resultAt(path, budget);
        pass.charge(budget);
        yield;
        if (result.status === "constant") {
          if (result.value.kind !== "Type" || node.kind !== "name") found.push(evaluatedOf(path, result.value));
          continue;
        }
        // Its parts would pass the budget again, one after another.
        if (result.status === "unknown" && result.overBudget) continue;
      }
      const outer = node.kind === "chunk" ? path.slice(0, -1) : path;
      for (const child of within(operandsOf(node), span).reverse()) pending.push([...outer, child]);
    }
  }
  return found;
}

function evaluatedOf(path: Path, value: Value): Evaluated {
  const span = spanOf(path.at(-1) as Node);
  return {
    span,
    result: { status: "constant", value: datumOf(value) },
    closed: false,
    replacement: () => replacementFor(path, value),
  };
}

/** The value's text, as it must be written to mean the same at the end of a path. */
export function replacementFor(path: Path, value: Value): string | undefined {
  const [node, outer] = [path.at(-1) as Node, path.at(-2)];
  if (value.kind === "Pair" && isBeforeBracket(path)) return undefined;
  const text = flat(layoutOf(value));
  const isLoose = value.kind === "Pair" || value.kind === "Range";
  const literal = formAlong(path, path.length - (outer?.kind === "comprehension" ? 3 : 2));

  if (literal) {
    if (node.kind === "name" && literal.shorthand && outer?.kind === "group") {
      return `${node.name}${literal.shorthand === ":" ? ":" : " ="} ${text}`;
    }
    return isLoose && literal.form === "Set" ? `(${text})` : text;
  }
  switch (outer?.kind) {
    case "binary":
      // `2x` cannot become `2(3)`, and at the start of a brace entry a number before `:` would become a key.
      if (outer.operator === "" || isRange(outer)) return undefined;
      if (isPair(outer)) return isLoose && outer.left === node ? `(${text})` : text;
      return isLoose || (text.startsWith("-") && outer.operator === "^") ? `(${text})` : text;
    case "unary":
    case "application":
    case "field":
      return isLoose || isNumber(value) ? `(${text})` : text;
    case "conditional":
      return isLoose ? `(${text})` : text;
    case "entry":
      return outer.key === node ? `(${text})` : text;
    default:
      return text;
  }
}

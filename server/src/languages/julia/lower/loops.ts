import type { Clause, Operation, Pattern } from "../../../core/expression";
import { Failure, Hole } from "../../../core/result";
import { shapeOf } from "../builtins/arrays";
import { call } from "../builtins/call";
import { product } from "../builtins/functions";
import { type Node, unwrapped } from "../syntax/node";
import { elements, isUnordered } from "../values/iteration";
import { metered, unknown } from "../values/meter";
import { bool, type JuliaValue, lazy } from "../values/value";
import type { Code, Lowering } from "./lowering";
import { destructured, strict, type Values } from "./operations";
import { isTrue } from "../builtins/arguments";

function partsPattern(span: Node, parts: readonly Pattern<JuliaValue>[]): Pattern<JuliaValue> {
  return {
    kind: "parts",
    span,
    parts,
    split: (value, context) => metered(context, () => destructured(value, parts.length)),
  };
}

/** A name, or a tuple of patterns. Undefined for anything with a type, a default or a splat. */
function patternOf(l: Lowering, written: Node): Pattern<JuliaValue> | undefined {
  const node = unwrapped(written);
  const local = node.kind === "name" ? l.file.model.locals.get(node) : undefined;
  if (local) return { kind: "name", variable: local };
  const parts = node.kind === "tuple" ? node.children.map((part) => patternOf(l, part)) : [undefined];
  return parts.every((part) => part !== undefined) ? partsPattern(node, parts) : undefined;
}

export function lowerLambda(l: Lowering, node: Node, list: Node, body: Node): Code {
  const parameters = (list.kind === "tuple" ? list.children : [list]).map((parameter) => patternOf(l, parameter));
  if (!parameters.every((parameter) => parameter !== undefined))
    return l.opaque(node, "is a function that Litera does not run");
  return l.repeatable(node, {
    kind: "function",
    span: node,
    parameters,
    body: l.lower(body),
    wrap: (closure) => ({ kind: "lambda", closure }),
  });
}

/** A generator is run at once. Unless `isConsumed` says that Julia runs all of it too, a failure in it is not certain. */
export function lowerGenerator(l: Lowering, node: Node, isConsumed: boolean): Code {
  const variable = { name: "source" };
  const source: Code = { kind: "variable", span: node, variable };
  const clauses: Clause<JuliaValue>[] = [];
  let first: Code | undefined;
  for (const iteration of node.children.slice(1)) {
    const ins = iteration.children.filter(({ kind }) => kind === "in");
    const patterns = ins.map((part) => (part.text === "" ? patternOf(l, part.at(0)) : undefined));
    if (!patterns.every((pattern) => pattern !== undefined))
      return l.opaque(node, "has a loop that Litera does not run");
    const sources = ins.map((part) => l.lower(part.at(1)));
    const ordered = (values: Values): JuliaValue => lazy(elements(values[0] as JuliaValue), undefined);
    const items =
      ins.length > 1
        ? l.apply(iteration, sources, product)
        : first
          ? l.apply(iteration, sources, ordered)
          : (sources[0] as Code);
    if (items.kind === "unknown") return l.opaque(node, items.reason);
    clauses.push({
      kind: "for",
      pattern: ins.length > 1 ? partsPattern(iteration, patterns) : (patterns[0] as Pattern<JuliaValue>),
      source: first ? items : source,
    });
    first ??= items;
    const filter = iteration.at(-1);
    if (filter.kind === "filter")
      clauses.push({
        kind: "if",
        test: l.apply(filter, [l.lower(filter.at(0))], ([test]) => bool(isTrue(test as JuliaValue))),
      });
  }
  const collect: Operation<JuliaValue> = strict(0, ([items, ...values]) =>
    lazy(
      values,
      undefined,
      isUnordered(items as JuliaValue),
      clauses.length === 1 ? shapeOf(items as JuliaValue) : undefined,
    ),
  );
  const loop: Code = { kind: "loop", span: node, clauses, leading: [source], body: [l.lower(node.at(0))], collect };
  const steps: Code[] = [{ kind: "assign", span: node, pattern: { kind: "name", variable }, value: first as Code }];
  return l.repeatable(node, {
    kind: "block",
    span: node,
    locals: [variable],
    steps,
    last: isConsumed ? loop : tentatively(l, node, loop),
  });
}

/** Code that Julia runs later, in parts or not at all, so that a failure in it is not certain to be the one seen. */
export function tentatively(l: Lowering, node: Node, body: Code): Code {
  if (body.kind === "unknown") return body;
  const later: Code = {
    kind: "function",
    span: node,
    parameters: [],
    body,
    wrap: (closure) => ({ kind: "lambda", closure }),
  };
  return l.apply(node, [later], ([run]): JuliaValue | Hole => {
    try {
      return call(run as JuliaValue, []);
    } catch (thrown) {
      if (thrown instanceof Failure) unknown("has a part that fails, which Julia may not reach");
      throw thrown;
    }
  });
}

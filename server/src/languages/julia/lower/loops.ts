// Lowers lambdas and generators: the code that runs more than once.
import type { Clause, Operation, Pattern } from "../../../core/expression";
import { Failure } from "../../../core/result";
import type { Closure } from "../../../core/scope";
import { encloses } from "../../../core/span";
import type { Task } from "../../../core/task";
import { isTrue } from "../builtins/arguments";
import { shapeOf } from "../builtins/arrays";
import { call } from "../builtins/call";
import { product } from "../builtins/functions";
import type { Local } from "../names/locals";
import { descendants, type Node, unwrapped } from "../syntax/node";
import { elements, isUnordered } from "../values/iteration";
import { type Meter, metered } from "../values/meter";
import { unknown } from "../values/stop";
import { bool, HIDDEN_STATE, type JuliaValue, type Lambda, lazy, mutabilityOf } from "../values/value";
import { lowerBody } from "./blocks";
import type { Code, Lowering } from "./lowering";
import { destructured, strict, type Values } from "./operations";
import { assign } from "./targets";

function partsPattern(node: Node, parts: readonly Pattern<JuliaValue>[]): Pattern<JuliaValue> {
  return {
    kind: "parts",
    span: node,
    parts,
    split: (value, context) => metered(context, (meter) => destructured(meter, value, parts.length)),
  };
}

/** A name, or a tuple of patterns. Undefined for anything with a type, a default or a splat. */
export function patternOf(lowering: Lowering, target: Node): Pattern<JuliaValue> | undefined {
  const node = unwrapped(target);
  const local = node.kind === "name" ? lowering.model.locals.get(node) : undefined;
  if (local) return { kind: "name", variable: local };
  const parts = node.kind === "tuple" ? node.children.map((part) => patternOf(lowering, part)) : [undefined];
  return parts.every((part) => part !== undefined) ? partsPattern(node, parts) : undefined;
}

export const functionOf = (span: Node, parameters: readonly Pattern<JuliaValue>[], body: Code): Code => ({
  kind: "function",
  span,
  parameters,
  body,
  wrap: (closure) => ({ kind: "lambda", closure }),
});

export function lowerLambda(lowering: Lowering, node: Node, list: Node, body: Node): Code {
  const parameters = (list.kind === "tuple" ? list.children : [list]).map((parameter) =>
    patternOf(lowering, parameter),
  );
  if (!parameters.every((parameter) => parameter !== undefined))
    return lowering.opaque(node, "is a function that Litera does not run");
  const { locals, captures } = lowering.model;
  const captured = [...descendants(body)]
    .flatMap((name) => (captures.has(name) ? (locals.get(name) ?? []) : []))
    .filter(({ owner }) => !encloses(node, owner) && owner !== node);
  const wrap = (closure: Closure<JuliaValue>): Lambda => {
    const canChange = (local: Local): boolean => {
      const value = closure.scope.read(local);
      return local.writes > 1 || (value ? mutabilityOf(value) > 0 : lowering.frame !== undefined);
    };
    return { kind: "lambda", closure, mutability: captured.some(canChange) ? HIDDEN_STATE : 0 };
  };
  return lowering.repeatable(node, {
    kind: "function",
    span: node,
    parameters,
    body: lowerBody(lowering, node, body, parameters),
    wrap,
  });
}

/**
 * Litera runs a whole generator at once. A failure in it is certain only if Julia runs all of it too: if `isConsumed`.
 */
export function lowerGenerator(lowering: Lowering, node: Node, isConsumed: boolean): Code {
  const variable = { name: "source" };
  const source: Code = { kind: "variable", span: node, variable };
  const clauses: Clause<JuliaValue>[] = [];
  let first: Code | undefined;
  for (const iteration of node.children.slice(1)) {
    const ins = iteration.children.filter(({ kind }) => kind === "in");
    const patterns = ins.map((part) => (part.text === "" ? patternOf(lowering, part.at(0)) : undefined));
    if (!patterns.every((pattern) => pattern !== undefined))
      return lowering.opaque(node, "has a loop that Litera does not run");
    const sources = ins.map((part) => lowering.lower(part.at(1)));
    const ordered = (meter: Meter, values: Values): JuliaValue =>
      lazy(elements(meter, values[0] as JuliaValue), undefined);
    const items =
      ins.length > 1
        ? lowering.apply(iteration, sources, product)
        : first
          ? lowering.apply(iteration, sources, ordered)
          : (sources[0] as Code);
    if (items.kind === "unknown") return lowering.opaque(node, items.reason);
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
        test: lowering.apply(filter, [lowering.lower(filter.at(0))], (meter, [test]) =>
          bool(isTrue(meter, test as JuliaValue)),
        ),
      });
  }
  const isPlain = unwrapped(node.at(0)).kind === "name";
  const collect: Operation<JuliaValue> = strict(0, (_meter, [items, ...values]) => ({
    ...lazy(
      values,
      undefined,
      isUnordered(items as JuliaValue),
      clauses.length === 1 ? shapeOf(items as JuliaValue) : undefined,
    ),
    mayBeRange: isPlain && items?.kind === "range",
  }));
  const loop: Code = {
    kind: "loop",
    span: node,
    clauses,
    leading: [source],
    body: [lowering.lower(node.at(0))],
    collect,
    stopsAtHole: true,
  };
  const steps = [assign(node, variable, first as Code)];
  return lowering.repeatable(node, {
    kind: "block",
    span: node,
    locals: [variable],
    steps,
    last: isConsumed ? loop : tentatively(lowering, node, loop),
  });
}

/**
 * Wraps code that Julia may run later, in part or not at all. A failure in it gives unknown, as Julia may not reach it.
 */
export function tentatively(lowering: Lowering, node: Node, body: Code): Code {
  if (body.kind === "unknown") return body;
  return lowering.apply(node, [functionOf(node, [], body)], unlessItFails);
}

function* unlessItFails(meter: Meter, [run]: Values): Task<JuliaValue> {
  try {
    return yield call(meter, run as JuliaValue, []);
  } catch (thrown) {
    if (thrown instanceof Failure) unknown("has a part that fails, which Julia may not reach");
    throw thrown;
  }
}

// The ways into imperative code: a block or `let` that gives a value, a function's body, and a top-level statement.
import type { Pattern } from "../../../core/expression";
import { Hole } from "../../../core/result";
import type { Variable } from "../../../core/scope";
import { encloses } from "../../../core/span";
import type { GlobalVariable } from "../names/globals";
import type { Local } from "../names/locals";
import { isOneOf } from "../syntax/kinds";
import { descendants, type Node } from "../syntax/node";
import { copied } from "../values/mutation";
import { type JuliaValue, lazy, UNASSIGNED } from "../values/value";
import { type Code, Lowering } from "./lowering";
import { read, resolutionOf } from "./names";
import { NO_SCOPE } from "./scope-use";
import { isJump, located, scoped, sequence } from "./statements";
import { assign } from "./targets";

/** Each block that assigns globals is lowered afresh, which in deeply nested ones would take quadratic time. */
const MAX_HEIGHT_WITH_GLOBALS = 64;

/** The value of a statement. Only a function's body may be left by a jump. */
function valueOf(lowering: Lowering, node: Node, code: Code, isBody: boolean): Code {
  const run = (values: JuliaValue[]): JuliaValue | Hole => {
    const value = values[0] as JuliaValue;
    if (!isJump(value)) return value;
    return isBody && value.text === "return" ? value.result : new Hole(`is left by \`${value.text}\``);
  };
  return { kind: "apply", span: node, operands: [code], operation: { isFree: true, accepts: "partials", run } };
}

/** Gives the globals of a frame the values that they have as `node` begins. Each gets a copy that it may change. */
function inputsOf(lowering: Lowering, node: Node, frame: ReadonlySet<GlobalVariable>): Code[] {
  return Array.from(frame, (variable) => {
    const definition = lowering.context.global(variable, lowering.file, { start: node.start, end: node.start });
    const value = lowering.apply(
      node,
      [{ kind: "reference", span: node, definition }],
      (meter, [given]) => copied(meter, given as JuliaValue),
      true,
    );
    return assign(node, variable, value);
  });
}

function variablesAmong(lowering: Lowering, names: readonly Node[]): Set<GlobalVariable> {
  const resolutions = names
    .filter(({ start }) => !lowering.file.isDeferred(start))
    .map((name) => resolutionOf(lowering, name));
  return new Set(resolutions.filter((resolution) => resolution?.kind === "variable"));
}

/** Runs a block from an expression that is not itself imperative, with the values of the outer locals that it reads. */
function entered(lowering: Lowering, root: Node, isBody: boolean): Code {
  const { file, context } = lowering;
  const { locals, targets } = file.model;
  const names = [...descendants(root)].filter(({ kind }) => kind === "name");
  const frame = variablesAmong(
    lowering,
    names.filter((name) => targets.has(name)),
  );
  if (frame.size > 0 && root.height > MAX_HEIGHT_WITH_GLOBALS)
    return lowering.opaque(root, "is too deeply nested to evaluate");
  const imperative = frame.size > 0 ? new Lowering(file, context, frame) : context.imperative(file);

  /** The first use of each outer local. One that the block assigns has none, as it starts out with no value. */
  const outer = new Map<Local, Node | undefined>();
  for (const name of names) {
    const local = locals.get(name);
    if (!local || encloses(root, local.owner)) continue;
    if (local.role === "bound") lowering.dependOnVariable(local);
    else if (targets.has(name) || !outer.has(local)) outer.set(local, targets.has(name) ? undefined : name);
  }
  const steps = [...outer].flatMap(([local, use]) => (use ? assign(use, local, lowering.lower(use)) : []));
  const body = lowering.adopt({ ...imperative.lowered(root, true), variableReach: NO_SCOPE, unknownReason: undefined });
  const value = valueOf(lowering, root, body, isBody);
  // What the block assigns outlives it, and may be the very value that it gives.
  const borrowed = (_meter: unknown, [result]: readonly JuliaValue[]): JuliaValue => {
    context.borrow();
    return result as JuliaValue;
  };
  return {
    kind: "block",
    span: root,
    locals: [...outer.keys(), ...frame],
    steps: [...steps, ...inputsOf(lowering, root, frame)],
    last:
      frame.size > 0 || [...outer.values()].includes(undefined) ? lowering.apply(root, [value], borrowed, true) : value,
  };
}

const isExpressionAlone = ({ kind, children: [only, another] }: Node): boolean =>
  kind === "block" &&
  only !== undefined &&
  !another &&
  !isOneOf(only.kind, "=", "update", "for", "while", "jump", "local", "global", "const");

/** A statement in the place of an expression. */
export function lowerBlock(lowering: Lowering, node: Node): Code {
  if (lowering.frame) return valueOf(lowering, node, lowering.statement(node), false);
  return isExpressionAlone(node) ? lowering.lower(node.at(0)) : entered(lowering, node, false);
}

const variablesOf = (pattern: Pattern<JuliaValue>): Variable[] =>
  pattern.kind === "name" ? [pattern.variable] : pattern.parts.flatMap(variablesOf);

/** The body of a function or of a loop's turn, with the locals of `owner` that are not among its parameters. */
export function withLocals(
  lowering: Lowering,
  owner: Node,
  parameters: readonly Pattern<JuliaValue>[],
  code: Code,
): Code {
  return scoped(lowering, owner, code, new Set(parameters.flatMap(variablesOf)));
}

export function lowerBody(
  lowering: Lowering,
  owner: Node,
  body: Node,
  parameters: readonly Pattern<JuliaValue>[],
): Code {
  if (lowering.frame)
    return withLocals(lowering, owner, parameters, valueOf(lowering, body, located(lowering, body), true));
  const isPlain =
    body.kind !== "block" || (isExpressionAlone(body) && ![...descendants(body)].some(({ kind }) => kind === "jump"));
  return isPlain ? lowering.lower(body) : entered(lowering, body, true);
}

/** A top-level statement that is run for what it leaves in some globals. Its value is a list of theirs. */
export interface StatementRun {
  readonly code: Code;
  readonly variables: readonly GlobalVariable[];
}

export function lowerStatementRun(outer: Lowering, node: Node, changed: ReadonlySet<string>): StatementRun {
  const names = [...descendants(node)].filter(({ kind, text }) => kind === "name" && changed.has(text));
  const frame = variablesAmong(outer, names);
  const lowering = new Lowering(outer.file, outer.context, frame);
  const variables = [...frame];
  const outputs: Code = {
    kind: "apply",
    span: node,
    operands: variables.map((variable) => read(node, variable)),
    operation: {
      accepts: "holes",
      run: (parts) =>
        lazy(
          parts.map((part) => (part instanceof Hole ? UNASSIGNED : part)),
          undefined,
        ),
    },
  };
  const last = sequence(node, [valueOf(lowering, node, located(lowering, node), false), outputs]);
  return {
    variables,
    code: { kind: "block", span: node, locals: variables, steps: inputsOf(lowering, node, frame), last },
  };
}

// Lowers imperative code: sequences, loops and jumps. A run stops at the first statement whose value is not known.
import { Hole, type Part } from "../../../core/result";
import type { Variable } from "../../../core/scope";
import type { Span } from "../../../core/span";
import type { Task } from "../../../core/task";
import { isTrue } from "../builtins/arguments";
import { call } from "../builtins/call";
import { transparentMacro } from "../names/macros";
import { isMethod } from "../syntax/definitions";
import { isOneOf } from "../syntax/kinds";
import { descendants, macroName, type Node } from "../syntax/node";
import { elements } from "../values/iteration";
import type { Meter } from "../values/meter";
import { mustNotOverloadOn } from "../values/overloads";
import { unknown } from "../values/stop";
import { generic } from "../values/type";
import { type Atom, hold, type JuliaValue, NOTHING } from "../values/value";
import { withLocals } from "./blocks";
import { lowerBranch } from "./forms";
import { functionOf, patternOf, tentatively } from "./loops";
import type { Code, Lowering } from "./lowering";
import { isRedefined } from "./names";
import { armFor, holeIn } from "./operations";
import { lowerAssignment, lowerUpdate } from "./targets";

/** What `return`, `break` and `continue` give. Each statement around one hands it on, up to its function or loop. */
interface Jump extends Atom {
  readonly result: JuliaValue;
}

const JUMP = generic("jump");
export const isJump = (value: JuliaValue): value is Jump => value.kind === "atom" && value.type === JUMP;

/** Runs each step in turn, until one is unknown or jumps. */
export const sequence = (span: Span, steps: readonly Code[]): Code =>
  steps.reduceRight((rest, test) => ({ kind: "branch", span, test, choose: goOn, arms: [rest] }));

const goOn = (value: JuliaValue): number | undefined => (isJump(value) ? undefined : 0);

/** A statement whose reason, if it is unknown, names its line. */
export function located(lowering: Lowering, node: Node): Code {
  const { file, context } = lowering;
  const code = lowering.statement(node);
  if (code.kind === "literal" || node.kind === "block") return code;
  const run = ([part]: Part<JuliaValue>[]): Part<JuliaValue> => {
    const hole = holeIn(part as Part<JuliaValue>);
    if (!hole || context.locatedReasons.has(hole.reason)) return hole ?? (part as JuliaValue);
    const reason = `${hole.reason} (stopped at ${file.placeOf(node)})`;
    context.locatedReasons.add(reason);
    return new Hole(reason);
  };
  return { kind: "apply", span: node, operands: [code], operation: { isFree: true, accepts: "holes", run } };
}

/** Runs code in a new scope that holds the locals of `owner`, apart from those that are `given`. */
export function scoped(lowering: Lowering, owner: Node, code: Code, given?: ReadonlySet<Variable>): Code {
  const locals = lowering.model.ownedLocals.get(owner)?.filter((local) => !given?.has(local)) ?? [];
  return locals.length > 0 ? { kind: "block", span: owner, locals, steps: [], last: code } : code;
}

function lowerSteps(lowering: Lowering, node: Node, steps: readonly Node[]): Code {
  const codes = steps.map((step) => located(lowering, step));
  return scoped(lowering, node, codes.length > 0 ? sequence(node, codes) : lowering.value(node, NOTHING));
}

/** Whether a macro leaves the value of its code alone, or only tests it. `@simd` does not: it reorders sums. */
export const isInert = (lowering: Lowering, node: Node): boolean =>
  node.children.length > 1 &&
  isOneOf(transparentMacro(node), "inline", "noinline", "inbounds", "assert") &&
  !isRedefined(lowering, node, `@${macroName(node)}`);

export function lowerStatement(lowering: Lowering, node: Node): Code {
  switch (node.kind) {
    case "block":
      return lowerSteps(lowering, node, node.children);
    case "let":
      return lowerSteps(lowering, node, [...node.at(0).children.filter(({ kind }) => kind === "="), node.at(1)]);
    case "parens":
    case "doc":
      return lowering.statement(node.at(-1));
    case "if":
    case "&&":
    case "||":
      return lowerBranch(lowering, node, true);
    case "for":
      return lowerFor(lowering, node);
    case "while":
      return lowerWhile(lowering, node);
    case "jump": {
      const [value] = node.children;
      const jump = (_meter: Meter, [result = NOTHING]: readonly JuliaValue[]): Jump => ({
        kind: "atom",
        type: JUMP,
        text: node.text,
        result,
      });
      return lowering.apply(node, value ? [lowering.lower(value)] : [], jump, true);
    }
    case "=":
      return isMethod(node) ? lowering.opaque(node, "defines a function") : lowerAssignment(lowering, node);
    case "update":
      return lowerUpdate(lowering, node);
    case "const":
    case "global":
    case "local":
      return lowerDeclaration(lowering, node);
    case "macro-call":
      return isInert(lowering, node) ? lowerInert(lowering, node) : lowering.lower(node);
    default:
      return lowering.lower(node);
  }
}

function lowerDeclaration(lowering: Lowering, node: Node): Code {
  const declared = node.at(0);
  if (!isOneOf(declared.kind, "name", "tuple", "::")) return scoped(lowering, node, lowering.statement(declared));
  const isTyped = [...descendants(declared)].some(({ kind }) => kind === "::");
  return node.kind === "global" && isTyped
    ? lowering.opaque(node, "gives a global a type")
    : lowering.value(node, NOTHING);
}

function lowerInert(lowering: Lowering, node: Node): Code {
  const name = macroName(node);
  if (name !== "assert") {
    const code = lowering.statement(node.at(1));
    // Under `@inbounds`, an index that is out of bounds need not throw.
    return name === "inbounds" ? tentatively(lowering, node, code) : code;
  }
  const arms = [lowering.value(node, NOTHING), lowering.unknown(node, "fails an assertion")];
  return { kind: "branch", span: node, test: lowering.lower(node.at(1)), choose: armFor, arms };
}

/** What a `for` takes its items from. As in Julia, a change to an array shows in the turns after it. */
function* itemsOf(meter: Meter, source: JuliaValue): Iterable<JuliaValue> {
  mustNotOverloadOn(source, "iterate");
  if (source.kind === "range") for (let index = 0n; index < source.length; index++) yield source.at(index);
  else if (source.kind === "array")
    for (let index = 0; index < source.items.length; index++) yield source.items[index] as JuliaValue;
  else if (source.kind === "lazy" && !source.element)
    unknown("loops over a generator, which Litera does not run in step");
  else yield* elements(meter, hold(source));
}

/** What a loop gives if a turn ends in this value. Undefined if it goes on. `break` leaves all the clauses of a `for`. */
function exitOf(value: JuliaValue, isOutermost: boolean): JuliaValue | undefined {
  if (!isJump(value) || value.text === "continue") return undefined;
  return isOutermost && value.text === "break" ? NOTHING : value;
}

function lowerFor(lowering: Lowering, node: Node): Code {
  const clauses = node.at(0).children;
  const patterns = clauses.flatMap((clause) => (clause.text === "" && patternOf(lowering, clause.at(0))) || []);
  // Each inner turn has its own copy of the outer clauses' variables, which shows only if it assigns one.
  const { locals } = lowering.model;
  const assignsOuter = clauses
    .slice(0, -1)
    .some((clause) => [...descendants(clause.at(0))].some((name) => (locals.get(name)?.writes ?? 0) > 1));
  if (patterns.length < clauses.length || assignsOuter)
    return lowering.opaque(node, "has a loop that Litera does not run");
  return clauses.reduceRight(
    (body: Code, clause, index) => {
      const turn = functionOf(node, patterns.slice(index, index + 1), body);
      return lowering.apply(
        node,
        [lowering.lower(clause.at(1)), turn],
        function* (meter, [source, run]): Task<JuliaValue> {
          for (const item of itemsOf(meter, source as JuliaValue)) {
            const exit = exitOf(yield call(meter, run as JuliaValue, [item]), index === 0);
            if (exit) return exit;
          }
          return NOTHING;
        },
      );
    },
    withLocals(lowering, node, patterns, lowering.statement(node.at(1))),
  );
}

function lowerWhile(lowering: Lowering, node: Node): Code {
  const parts = [lowering.lower(node.at(0)), scoped(lowering, node, lowering.statement(node.at(1)))];
  const operands = parts.map((part) => functionOf(node, [], part));
  return lowering.apply(node, operands, function* (meter, [test, turn]): Task<JuliaValue> {
    while (isTrue(meter, yield call(meter, test as JuliaValue, []))) {
      const exit = exitOf(yield call(meter, turn as JuliaValue, []), true);
      if (exit) return exit;
    }
    return NOTHING;
  });
}

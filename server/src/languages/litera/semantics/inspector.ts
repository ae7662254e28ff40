import type { Evaluated } from "../../../contract/analysis";
import { Budget } from "../../../core/budget";
import { Hole, mapResult, type Result } from "../../../core/result";
import { encloses, lastStartingBy, shifted, spanOf } from "../../../core/span";
import type { Work } from "../../../core/work";
import { resultOfSyntaxError, type StatementScope } from "../evaluation/evaluation";
import type { Program } from "../evaluation/program";
import { Lowering } from "../lower/lower";
import { breaksStatement, moved } from "../syntax/diagnostics";
import type { Node, RankedDiagnostic } from "../syntax/nodes";
import { loopNamesAlong } from "../syntax/patterns";
import { datumOf } from "../values/datum";
import type { Value } from "../values/value";

/** A node with all the nodes around it: its statement first, itself last. */
export type Path = readonly Node[];

const TURNS_SHOWN = 5;

/** Thrown by the observer once it has seen enough turns. */
const ENOUGH = Symbol("enough");

/** Evaluates any part of one statement. */
export class Inspector {
  #allDiagnostics: readonly RankedDiagnostic[] | undefined;

  constructor(readonly scope: StatementScope) {}

  /** The inspector of the statement at an offset. */
  static *at(program: Program, offset: number): Work<Inspector | undefined> {
    const statement = (yield* program.statementsIn({ start: offset, end: offset })).at(-1);
    if (!statement || statement.error?.code === "limit") return undefined;
    const [scope] = yield* program.scopesOf([statement]);
    return scope && new Inspector(scope);
  }

  /** Reads the long data under a node in slices. Evaluating it without this gives the same, but all at once. */
  *prepare(node: Node): Work<void> {
    if (!this.#syntaxErrorIn(node)) yield* this.scope.context.data.prepare(node);
  }

  /** The value of a path's last node. It is unknown if it changes with a loop around it. */
  resultAt(path: Path, budget = new Budget(this.scope.context.limits)): Result<Value> {
    return this.#evaluate(path, budget).result;
  }

  /** Whether a path's last node mentions a name of a loop around it, even where that is not evaluated. */
  usesLoop(path: Path): boolean {
    const lowering = new Lowering(this.scope.surroundings(), loopNamesAlong(path));
    lowering.expression(path.at(-1) as Node);
    return lowering.usesOuterLoop;
  }

  /** As `resultAt`, but for what changes with a loop it gives the first values taken. */
  valueAt(path: Path): Evaluated {
    const node = path.at(-1) as Node;
    const { result, lowering } = this.#evaluate(path, new Budget(this.scope.context.limits));
    const evaluated = { span: spanOf(node), result: mapResult(result, datumOf), closed: false };
    const loop = path.findIndex((outer) => outer.kind === "comprehension");
    if (!lowering?.usesOuterLoop || result.status === "constant" || loop < 1) return evaluated;
    const isApplied = path[loop - 2]?.kind === "application" && path[loop - 2]?.end === path[loop - 1]?.end;
    return { ...evaluated, ...this.#turns(path[loop - (isApplied ? 2 : 1)] as Node, node) };
  }

  #evaluate(path: Path, budget: Budget): { result: Result<Value>; lowering?: Lowering } {
    const node = path.at(-1) as Node;
    const invalidPart = this.#syntaxErrorIn(node);
    if (invalidPart) return { result: resultOfSyntaxError(invalidPart) };
    const lowering = new Lowering(this.scope.surroundings(), loopNamesAlong(path));
    const expression = node.kind === "property" ? lowering.loopVariable(node.name, node) : undefined;
    return { result: this.scope.evaluate(expression ?? lowering.expression(node), budget), lowering };
  }

  /** Runs the outermost loop around a node, watching the node. */
  #turns(loop: Node, watch: Node): Pick<Evaluated, "result" | "turns"> {
    const invalidPart = this.#syntaxErrorIn(loop);
    if (invalidPart)
      return { result: { status: "unknown", reason: "stands in a comprehension that has a syntax error" } };
    const lowering = new Lowering(this.scope.surroundings({ watch }));
    const expression = lowering.expression(loop);
    const values: Value[] = [];
    let hole: Hole | undefined;
    let whole: Result<Value> | undefined;
    try {
      whole = this.scope.evaluate(expression, new Budget(this.scope.context.limits), {
        observe: (observed, value) => {
          if (observed !== lowering.watched) return;
          if (value instanceof Hole) hole = value;
          if (value instanceof Hole || values.push(value) > TURNS_SHOWN) throw ENOUGH;
        },
      });
    } catch (thrown) {
      if (thrown !== ENOUGH) throw thrown;
    }

    const [first] = values;
    const stopped = whole && !("value" in whole) ? whole : undefined;
    const never = { status: "unknown", reason: "is not reached on any turn of its loop" } as const;
    const result: Result<Value> = hole
      ? { status: "unknown", reason: hole.reason }
      : (stopped ?? (first ? { status: "constant", value: first } : never));
    return {
      result: mapResult(result, datumOf),
      turns: { values: values.slice(0, TURNS_SHOWN).map(datumOf), more: !whole || !!stopped },
    };
  }

  /** The first syntax error inside a node. */
  #syntaxErrorIn(node: Node): RankedDiagnostic | undefined {
    const { allDiagnostics, error, start, length } = this.scope.statement;
    if (!error) return undefined;
    const sorted = (this.#allDiagnostics ??= allDiagnostics
      .filter(breaksStatement)
      .sort((a, b) => a.span.start - b.span.start));
    const span = shifted(node, -start);
    const first =
      sorted[
        lastStartingBy(sorted.length, (index) => (sorted[index] as RankedDiagnostic).span.start, span.start - 1) + 1
      ];
    // A missing separator is marked on its neighbour, which is sound in itself.
    const isNeighbour = first?.isMissingComma && node.kind !== "group" && node.kind !== "binary";
    if (first && encloses(span, first.span) && !isNeighbour) return moved(first, start);
    const isBroken =
      node.kind === "invalid" || (node.kind === "group" && node.error) || node.end - node.start === length;
    return isBroken ? moved(error, start) : undefined;
  }
}

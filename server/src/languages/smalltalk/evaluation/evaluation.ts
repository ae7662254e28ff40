// Runs one code unit, and answers the result of any expression in it.
import { MAX_TURNS } from "../../../contract/analysis";
import {
  Budget,
  difference,
  NOTHING_SPENT,
  type PassBudget,
  requestBudget,
  STATEMENTS_PER_PASS,
} from "../../../core/budget";
import { evaluate } from "../../../core/evaluator";
import type { Semantics } from "../../../core/expression";
import { type ErrorResult, Hole, type Result, type UnknownResult } from "../../../core/result";
import { Scope } from "../../../core/scope";
import { touches } from "../../../core/span";
import { finish, type Work } from "../../../core/work";
import { Machine } from "../builtins/machine";
import { send } from "../builtins/send";
import type { LoweringContext } from "../lower/context";
import { type Lowered, Lowering, RETURNED } from "../lower/lower";
import { freeIn } from "../names/bind-names";
import type { SourceMode } from "../syntax/dialect";
import type { Body, Local, Node } from "../syntax/nodes";
import { enclosing, isAssignmentTarget, isBody, rootOf, ungrouped, unwrapped, walk } from "../syntax/tree";
import { snapshot } from "../values/snapshot";
import { Instance, type Item, type Value } from "../values/value";
import { type Observation, Observations } from "./observations";
import type { SharedValues } from "./shared-values";

export interface EvaluationContext extends LoweringContext {
  readonly mode: SourceMode;
  readonly shared: SharedValues;
  readonly pass: PassBudget;
  /** The statements at this offset get a budget even when the pass has none left. */
  readonly focus?: number;
}

/** A statement that an error or the budget ended. */
export interface Stop {
  readonly statement: Node;
  /** The innermost expression, outside any loop, that was being evaluated. */
  readonly at: Node;
  readonly result: ErrorResult | UnknownResult;
  /** A condition or an earlier `^` may keep this code from running with the values that its variables had here. */
  readonly isGuarded: boolean;
}

/** How a statement ended. After `refused`, it is no use to evaluate its parts alone: they would be stopped too. */
type Ending = "completed" | "returned" | "stopped" | "refused";

/** What taking snapshots of literal data may cost, for each character of its source. */
const [STEPS_PER_CHARACTER, BYTES_PER_CHARACTER] = [8, 16];
/** The blocks of a statement that passed the budget would pass it again, one inside another, so they get only this. */
const STEPS_AFTER_OVERRUN = 10_000;
const IN_OVERRUN: UnknownResult = {
  status: "unknown",
  reason: "is in a block of a statement that needs more than the budget",
  overBudget: true,
  inherited: true,
};
const WORD_SIZE_TEST = /wordSize|IsWin64|is(32|64)bits/;
const TOO_DEEP: UnknownResult = { status: "unknown", reason: "is too deeply nested to evaluate", overBudget: true };

/** The core's hooks have little to do here: holes are found when a snapshot is taken, and loops are messages. */
const SEMANTICS: Semantics<Value> = {
  holeIn: () => undefined,
  iterate: () => new Hole("is not a Smalltalk loop"),
  isTrue: (value) => value.kind === "boolean" && value.value,
};

/**
 * The values in one method or script. Its statements run once, in order, past whatever is unknown. Code that did not
 * run just once there, such as a loop's body or the arm of an unknown condition, is then evaluated alone. Each of
 * these runs is a round.
 */
export class Evaluation {
  readonly stops: Stop[] = [];
  /** What `run` took from the pass's budget, with the constants that it used. */
  used = NOTHING_SPENT;
  readonly machine: Machine;
  readonly lowering: Lowering;
  readonly observations = new Observations();
  readonly #results = new Map<Node, Result<Value>>();
  /** The statements that passed the budget. */
  readonly #overruns = new Set<Node>();
  readonly #snapshotBudget: Budget;

  constructor(
    readonly root: Body,
    readonly text: string,
    readonly context: EvaluationContext,
  ) {
    this.machine = new Machine(context.mode, send, WORD_SIZE_TEST.test(text));
    this.lowering = new Lowering(this.machine, root, text, context);
    const { steps, bytes } = context.pass.limits;
    this.#snapshotBudget = new Budget({
      steps: steps * STATEMENTS_PER_PASS + STEPS_PER_CHARACTER * text.length,
      bytes,
    });
    this.#snapshotBudget.allowance = BYTES_PER_CHARACTER * text.length;
  }

  *run(): Work<void> {
    const { pass } = this.context;
    const before = pass.spent;
    yield* this.#runRounds(this.root);
    this.used = difference(pass.spent, before);
  }

  /** Evaluates just one expression, and not the statements of the unit. */
  *runAlone(node: Node): Work<Result<Value>> {
    yield* this.#runRounds(unwrapped(node), true);
    return this.result(node);
  }

  /** An expression that has not run yet is evaluated now, alone. */
  result(outer: Node): Result<Value> {
    const node = unwrapped(outer);
    if (!this.#isSettled(node)) finish(this.#runRounds(node, true));
    let result = this.#results.get(node);
    if (!result) {
      const observation = this.observations.of(node) as Observation;
      result = this.#snapshot(observation);
      if (!(observation.value instanceof Hole)) this.#results.set(node, result);
    }
    return result;
  }

  /** The object that an expression gave, even if its contents are not known. */
  instanceAt(node: Node): Instance | undefined {
    const value = this.observations.of(ungrouped(node))?.value;
    return value instanceof Instance ? value : undefined;
  }

  /** The first values of an expression in a loop, if they are all known. */
  turnsOf(node: Node): { values: Value[]; more: boolean } | undefined {
    const results = this.observations.turnsOf(node)?.map((observation) => this.#snapshot(observation));
    const values = results?.flatMap((result) => (result.status === "constant" ? [result.value] : []));
    if (!values || values.length !== results?.length) return undefined;
    const wasCut = this.stops.length > 0 || !!enclosing(node, (body) => this.machine.escapedBlocks.has(body));
    return { values: values.slice(0, MAX_TURNS), more: wasCut || values.length > MAX_TURNS };
  }

  #snapshot({ value, time }: Observation): Result<Value> {
    const before = this.#snapshotBudget.steps;
    const result = snapshot(value, time, this.#snapshotBudget);
    const steps = this.#snapshotBudget.steps - before;
    // A value far larger than its source takes time to print, which counts against the request that shows it.
    if (steps > STEPS_PER_CHARACTER * this.text.length)
      requestBudget(this.context.pass.limits).charge({ steps, bytes: 0 });
    return result;
  }

  #isSettled(node: Node): boolean {
    return this.observations.of(node) !== undefined || this.#results.has(node);
  }

  readonly #observe = ({ node }: Lowered, value: Item): void => {
    if (!node) return;
    const { repeats, clock, calls } = this.machine;
    // While another method runs, most nodes are that method's.
    if (calls > 0 && rootOf(node) !== this.root) return;
    if (repeats === 0) this.observations.noteOnce(node, value, clock);
    else this.observations.noteTurn(node, value, clock, this.lowering.round);
  };

  /** Evaluates `first`, and then the code within it that did not run. With `asValue`, a block is not entered. */
  *#runRounds(first: Node, asValue = false): Work<void> {
    const queue = [first];
    for (let index = 0; index < queue.length; index++) {
      const node = queue[index] as Node;
      const isEntered = isBody(node) && node.kind !== "static" && !(asValue && index === 0);
      const scope = this.#beginRound(node);
      let isGuarded = node !== this.root;
      if (isEntered) {
        for (const initialiser of this.lowering.initialisers(node))
          yield* this.#evaluate(initialiser, scope, this.#snapshotBudget);
      }
      for (const statement of isEntered ? node.statements : [node]) {
        const ending = yield* this.#execute(statement, scope, isGuarded);
        isGuarded ||= ending === "returned" || statement.kind === "return";
        if (ending !== "refused") this.#queueUnreached(statement, ending !== "completed", queue);
        yield;
      }
    }
  }

  /** A fresh state, in which the variables from outside `node` are unknown unless they can have only one value. */
  #beginRound(node: Node): Scope<Value> {
    const { captured, volatile } = this.machine;
    const scope = new Scope<Value>();
    this.lowering.round++;
    this.observations.forgetAssignments();
    if (captured.size > 0) captured.clear();
    if (volatile.size > 0) volatile.clear();
    for (const local of (isBody(node) && node.locals?.values()) || []) scope.declare(local);
    for (const local of freeIn(node).keys()) {
      const value = this.#onlyValueOf(local, node);
      scope.declare(local, value);
      const [assignment] = local.assignments;
      if (value && assignment?.kind === "assignment") this.observations.noteAssignment(assignment);
      if (value || !local.closedOver) continue;
      captured.add(local);
      volatile.set(local, new Hole(`depends on the variable \`${local.name}\``));
    }
    return scope;
  }

  /** A variable's value, if that is immutable and its only assignment is a statement before `user`. */
  #onlyValueOf({ assignments, home }: Local, user: Node): Item | undefined {
    const [only, another] = assignments;
    if (!only || another || only.parent !== home || only.end > user.start) return undefined;
    const value = this.observations.of(only)?.value;
    return value instanceof Hole || value instanceof Instance || value?.kind === "block" ? undefined : value;
  }

  #evaluate(expression: Lowered, scope: Scope<Value>, budget: Budget): Work<Result<Value>> {
    return evaluate(expression, {
      semantics: SEMANTICS,
      budget,
      scope,
      textOf: this.lowering.sourceOf,
      observe: this.#observe,
    });
  }

  *#execute(statement: Node, scope: Scope<Value>, isGuarded: boolean): Work<Ending> {
    const { pass, focus } = this.context;
    const isFocused = focus !== undefined && touches(statement, focus);
    const hasNoBudget = pass.exhausted && !isFocused;
    const isInOverrun = !hasNoBudget && this.#isInOverrun(statement);
    const limits = isInOverrun
      ? { ...pass.limits, steps: Math.min(pass.limits.steps, STEPS_AFTER_OVERRUN) }
      : pass.limits;
    const budget = hasNoBudget ? pass.next() : new Budget(limits);
    const node = unwrapped(statement);
    this.lowering.stoppedAt = undefined;
    let result: Result<Value>;
    try {
      result = yield* this.#evaluate(this.lowering.lower(node), scope, budget);
    } catch (thrown) {
      if (thrown !== RETURNED && !(thrown instanceof RangeError)) throw thrown;
      result = thrown === RETURNED ? { status: "unknown", reason: RETURNED.reason } : TOO_DEEP;
    }
    pass.charge(budget.spent);
    if (budget.steps > limits.steps && isInOverrun) result = IN_OVERRUN;
    else if (budget.steps > limits.steps) this.#overruns.add(statement);
    const isComplete = this.observations.of(node) !== undefined;
    if (isComplete && node.kind !== "unparsed") return "completed";

    const abandoned = new Hole("depends on a statement that was not evaluated to its end");
    this.machine.escapeVariables(freeIn(node), scope, abandoned);
    if (isComplete || "value" in result) return "completed";
    const stoppedAt = this.lowering.stoppedAt as Node | undefined;
    for (let each: Node | undefined = stoppedAt ?? node; each; each = each === node ? undefined : each.parent) {
      if (!this.observations.of(each)) this.#results.set(each, result);
    }
    if (result.status === "unknown" && !result.overBudget) return "returned";
    this.stops.push({ statement, at: stoppedAt ?? node, result, isGuarded });
    return hasNoBudget || (!stoppedAt && result.status === "unknown") ? "refused" : "stopped";
  }

  #isInOverrun(statement: Node): boolean {
    let isInBlock = false;
    for (let outer = statement.parent; outer && this.#overruns.size > 0; outer = outer.parent) {
      if (isInBlock && this.#overruns.has(outer)) return true;
      isInBlock ||= outer.kind === "block";
    }
    return false;
  }

  /** Queues the blocks that did not run in place and, if the statement was cut short, the expressions not reached. */
  #queueUnreached(statement: Node, wasCutShort: boolean, queue: Node[]): void {
    walk(statement, (node) => {
      if (node.kind === "literal" || isAssignmentTarget(node)) return false;
      const isUnreached =
        node.kind === "block"
          ? !this.machine.inlined.has(node)
          : wasCutShort && runsAlone(node) && !this.#isSettled(node);
      if (isUnreached) queue.push(node);
      return !isUnreached;
    });
  }
}

/** Whether a node is worth a round of its own. A literal array is not, though a `##( )` within it may be. */
function runsAlone(node: Node): boolean {
  if (node.kind === "send") return !node.cascaded;
  return node.kind === "array" ? node.form === "brace" : node.kind !== "group" && node.kind !== "return";
}

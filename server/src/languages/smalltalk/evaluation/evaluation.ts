import { Budget, type PassBudget, STATEMENTS_PER_PASS } from "../../../core/budget";
import { evaluate } from "../../../core/evaluator";
import type { Expression, Semantics } from "../../../core/expression";
import { type ErrorResult, Hole, type Result, type UnknownResult } from "../../../core/result";
import { Scope } from "../../../core/scope";
import { touches } from "../../../core/span";
import { finish, type Work } from "../../../core/work";
import type { Reading } from "../syntax/dialect";
import { send } from "../builtins/send";
import { freeIn } from "../names/bind-names";
import { type Body, enclosing, isBody, type Local, type Node, ungrouped, walk } from "../syntax/nodes";
import { snapshot } from "../values/snapshot";
import { Instance, type Item, type Value } from "../values/value";
import { Lowering, RETURNED } from "../lower/lower";
import { Machine } from "./machine";
import type { Names } from "./names";

export interface Setting {
  readonly reading: Reading;
  readonly names: Names;
  readonly pass: PassBudget;
  /** The statements at this offset get a budget even when the pass has none left. */
  readonly focus?: number;
}

/** A statement that an error or the budget ended. */
export interface Stop {
  readonly statement: Node;
  readonly at: Node;
  readonly result: ErrorResult | UnknownResult;
  /** The code may never run with the values that its variables had here. */
  readonly isGuarded: boolean;
}

interface Observation {
  readonly value: Item;
  readonly time: number;
}

const MAX_TURNS = 5;
/** What copying written-out data may take, for each character of its source. */
const [STEPS_PER_CHARACTER, BYTES_PER_CHARACTER] = [8, 16];
const WORD_SIZE_TEST = /wordSize|IsWin64|is(32|64)bits/;
const TOO_DEEP: UnknownResult = { status: "unknown", reason: "is too deeply nested to evaluate", overBudget: true };

/** Objects change, so holes are sought in snapshots instead. Loops and conditionals are messages. */
const SEMANTICS: Semantics<Value> = {
  holeIn: () => undefined,
  iterate: () => new Hole("is not a Smalltalk loop"),
  isTrue: (value) => value.kind === "boolean" && value.value,
};

/**
 * The values in one method or script. Its statements run once, in order, past whatever is unknown. Code that did not
 * run just once there, such as a loop's body or the arm of an unknown condition, is then evaluated alone.
 */
export class Evaluation {
  readonly stops: Stop[] = [];
  /** What it took from the pass's budget. */
  readonly used = { steps: 0, bytes: 0 };
  readonly machine: Machine;
  readonly lowering: Lowering;
  readonly #observed = new Map<Node, Observation>();
  readonly #turns = new Map<Node, { readonly round: number; readonly seen: Observation[] }>();
  readonly #results = new Map<Node, Result<Value>>();
  readonly #copying: Budget;

  constructor(
    readonly root: Body,
    readonly text: string,
    readonly setting: Setting,
  ) {
    this.machine = new Machine(setting.reading, send, WORD_SIZE_TEST.test(text));
    this.lowering = new Lowering(this.machine, root, text, setting.names);
    const { steps, bytes } = setting.pass.limits;
    this.#copying = new Budget({ steps: steps * STATEMENTS_PER_PASS + STEPS_PER_CHARACTER * text.length, bytes });
    this.#copying.allowance = BYTES_PER_CHARACTER * text.length;
  }

  run(): Work<void> {
    return this.#survey(this.root);
  }

  result(outer: Node): Result<Value> {
    const node = ungrouped(outer.kind === "return" ? outer.value : outer);
    if (!this.#isSettled(node)) finish(this.#survey(node, true));
    let result = this.#results.get(node);
    if (!result) {
      const observation = this.#observed.get(node) as Observation;
      result = this.#snapshot(observation);
      if (!(observation.value instanceof Hole)) this.#results.set(node, result);
    }
    return result;
  }

  /** The object that an expression gave, even if its contents are not known. */
  instanceAt(node: Node): Instance | undefined {
    const value = this.#observed.get(ungrouped(node))?.value;
    return value instanceof Instance ? value : undefined;
  }

  /** The first values of an expression in a loop, if they are all known. */
  turnsOf(node: Node): { values: Value[]; more: boolean } | undefined {
    const results = this.#turns.get(node)?.seen.map((observation) => this.#snapshot(observation));
    const values = results?.flatMap((result) => (result.status === "constant" ? [result.value] : []));
    if (!values || values.length !== results?.length) return undefined;
    const wasCut = this.stops.length > 0 || !!enclosing(node, (body) => this.machine.lostBlocks.has(body));
    return { values: values.slice(0, MAX_TURNS), more: wasCut || values.length > MAX_TURNS };
  }

  #snapshot({ value, time }: Observation): Result<Value> {
    const before = this.#copying.steps;
    const result = snapshot(value, time, this.#copying);
    const steps = this.#copying.steps - before;
    // A value far larger than its source takes time to print, which counts against the pass.
    if (steps > STEPS_PER_CHARACTER * this.text.length) this.setting.pass.charge({ steps, bytes: 0 });
    return result;
  }

  #isSettled(node: Node): boolean {
    return this.#observed.has(node) || this.#results.has(node);
  }

  readonly #observe = ({ span }: Expression<Value>, value: Item): void => {
    if (!("kind" in span)) return;
    const { repeats, clock: time } = this.machine;
    if (repeats === 0) return void this.#observed.set(span as Node, { value, time });
    const turns = this.#turns.get(span as Node);
    const { round } = this.lowering;
    if (!turns) this.#turns.set(span as Node, { round, seen: [{ value, time }] });
    else if (turns.round === round && turns.seen.length <= MAX_TURNS) turns.seen.push({ value, time });
  };

  /** Evaluates `first`, and then the code within it that did not run. With `asValue`, a block is not entered. */
  *#survey(first: Node, asValue = false): Work<void> {
    const queue = [first];
    for (let index = 0; index < queue.length; index++) {
      const node = queue[index] as Node;
      const isEntered = isBody(node) && node.kind !== "static" && !(asValue && index === 0);
      const scope = this.#begin(node);
      let isGuarded = node !== this.root;
      if (isEntered)
        for (const initialiser of this.lowering.initialisers(node)) this.#evaluate(initialiser, scope, this.#copying);
      for (const statement of isEntered ? node.statements : [node]) {
        const ending = this.#execute(statement, scope, isGuarded);
        isGuarded ||= ending === "returned" || statement.kind === "return";
        if (ending !== "refused") this.#queueUnreached(statement, ending !== "completed", queue);
        yield;
      }
    }
  }

  /** A fresh state, in which the variables from outside `node` are unknown unless they can have only one value. */
  #begin(node: Node): Scope<Value> {
    const { captured, volatile } = this.machine;
    const scope = new Scope<Value>();
    this.lowering.round++;
    if (captured.size > 0) captured.clear();
    if (volatile.size > 0) volatile.clear();
    for (const local of (isBody(node) && node.locals?.values()) || []) scope.declare(local);
    for (const local of freeIn(node).keys()) {
      const value = this.#onlyValueOf(local, node);
      scope.declare(local, value);
      if (value || !local.closedOver) continue;
      captured.add(local);
      volatile.set(local, new Hole(`depends on the variable \`${local.name}\``));
    }
    return scope;
  }

  #onlyValueOf({ assignments, home }: Local, user: Node): Item | undefined {
    const [only, another] = assignments;
    if (!only || another || only.parent !== home || only.end > user.start) return undefined;
    const value = this.#observed.get(only)?.value;
    return value instanceof Hole || value instanceof Instance || value?.kind === "block" ? undefined : value;
  }

  #evaluate(expression: Expression<Value>, scope: Scope<Value>, budget: Budget): Result<Value> {
    return evaluate(expression, {
      semantics: SEMANTICS,
      budget,
      scope,
      textOf: this.lowering.sourceOf,
      observe: this.#observe,
    });
  }

  #execute(statement: Node, scope: Scope<Value>, isGuarded: boolean): "completed" | "returned" | "stopped" | "refused" {
    const { pass, focus } = this.setting;
    const isFocused = focus !== undefined && touches(statement, focus);
    const isRefused = pass.exhausted && !isFocused;
    const budget = isFocused ? new Budget(pass.limits) : pass.next();
    const node = ungrouped(statement.kind === "return" ? statement.value : statement);
    this.lowering.stoppedAt = undefined;
    let result: Result<Value>;
    try {
      result = this.#evaluate(this.lowering.lower(node), scope, budget);
    } catch (thrown) {
      if (thrown !== RETURNED && !(thrown instanceof RangeError)) throw thrown;
      result = thrown === RETURNED ? { status: "unknown", reason: RETURNED.reason } : TOO_DEEP;
    }
    pass.charge(budget);
    this.used.steps += Math.min(budget.steps, pass.limits.steps);
    this.used.bytes += Math.min(budget.bytes, pass.limits.bytes);
    const isComplete = this.#observed.has(node);
    if (isComplete && node.kind !== "broken") return "completed";

    this.machine.loseVariables(
      freeIn(node),
      scope,
      new Hole("depends on a statement that was not evaluated to its end"),
    );
    if (isComplete || "value" in result) return "completed";
    const stoppedAt = this.lowering.stoppedAt as Node | undefined;
    for (let each: Node | undefined = stoppedAt ?? node; each; each = each === node ? undefined : each.parent) {
      if (!this.#observed.has(each)) this.#results.set(each, result);
    }
    if (result.status === "unknown" && !result.overBudget) return "returned";
    this.stops.push({ statement, at: stoppedAt ?? node, result, isGuarded });
    return isRefused || (!stoppedAt && result.status === "unknown") ? "refused" : "stopped";
  }

  #queueUnreached(statement: Node, wasCutShort: boolean, queue: Node[]): void {
    walk(statement, (node) => {
      if (node.kind === "block") return this.machine.inlined.has(node) || !queue.push(node);
      const isPart = node.kind === "group" || node.kind === "return" || (node.kind === "send" && node.cascaded);
      const isTarget = node.parent?.kind === "assignment" && node.parent.target === node;
      if (node.kind === "literal" || isTarget) return false;
      const isInLiteral = node.kind === "array" && node.form !== "brace";
      return !wasCutShort || isPart || isInLiteral || this.#isSettled(node) || !queue.push(node);
    });
  }
}

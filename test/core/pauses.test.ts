// The evaluator's pauses, counted in steps.
import assert from "node:assert/strict";
import { evaluate } from "../../server/src/core/evaluator";
import type { Expression, Operation } from "../../server/src/core/expression";
import type { Closure } from "../../server/src/core/scope";
import { finish, STEPS_PER_PAUSE } from "../../server/src/core/work";
import { apply, assign, block, branch, budgetOf, call, each, ENDLESS, fail, lambda, list, literal, loop } from "./toy";
import { read, refer, run, SEMANTICS, spread, sum, textOf, type Toy, when } from "./toy";

const [x, f] = [{ name: "x" }, { name: "f" }];
const STEPS = 5 * STEPS_PER_PAUSE;
/** The steps of one turn, which is not cut in the middle of an operation. */
const SLACK = 10;

function start(expression: Expression<Toy>) {
  const budget = budgetOf({ steps: STEPS });
  return { budget, work: evaluate(expression, { semantics: SEMANTICS, budget, textOf }) };
}

/** The steps before each pause, and before the end. */
function stretches(expression: Expression<Toy>) {
  const { budget, work } = start(expression);
  const found: number[] = [];
  for (let done: boolean | undefined; !done;) {
    const before = budget.steps;
    ({ done } = work.next());
    found.push(budget.steps - before);
  }
  return found;
}

const REPEAT: Operation<Toy> = {
  *run([closure], context) {
    for (;;) yield context.call(closure as Closure<Toy>, []);
  },
};
const twice = (depth: number): Expression<Toy> =>
  depth === 0 ? sum(1, 1) : block([f], [assign(f, lambda([], twice(depth - 1)))], sum(call(read(f)), call(read(f))));
const many = <T>(count: number, item: T) => Array<T>(count).fill(item);

describe("an evaluation", () => {
  const long = {
    "a loop": loop([each(x, literal(ENDLESS))], [read(x)]),
    "a loop that keeps nothing": loop([each(x, literal(ENDLESS)), when(0)], [1]),
    "a spread": list(spread(literal(ENDLESS))),
    "a closure that an operation calls": apply(REPEAT, lambda([], 1)),
    "calls without any loop": twice(30),
    "a long block": block([], many(STEPS, sum(1, 2)), 0),
    "a long list of operands": { ...list(), operands: many(STEPS, branch(0, sum(1, 2))) } as Expression<Toy>,
  };
  for (const [name, expression] of Object.entries(long)) {
    it(`pauses in ${name}`, () => {
      const found = stretches(expression);
      assert(found.reduce((a, b) => a + b) >= STEPS);
      assert(Math.max(...found) <= STEPS_PER_PAUSE + SLACK, String(found));
    });
  }

  it("pauses in work that costs no steps", () => {
    const found = stretches(block([], many(STEPS, list(1)), 0));
    assert(found.length >= 5 && found.every((steps) => steps === 0), String(found));
  });

  it("pauses where a definition does", () => {
    function* result() {
      yield;
      yield;
      return run(sum(1, 2));
    }
    const expression = sum(refer({ name: "a", result }), 4);
    assert(stretches(expression).length >= 3);
    assert.deepEqual(run(expression), { status: "constant", value: 7 });
  });

  it("pauses once for each pause of a definition that nested loops wait for", () => {
    function* result() {
      yield;
      return run(sum(1, 2));
    }
    const inner = loop([each(x, list(1, 2))], [sum(refer({ name: "a", result }), read(x))]);
    const expression = loop([each(f, list(0))], [list(7, inner, 8)]);
    assert.equal(stretches(expression).length, 3);
    assert.deepEqual(run(expression), { status: "constant", value: [[7, [4, 5], 8]] });
  });

  it("gives an operation the value of each call, wherever a pause falls", () => {
    const count: Operation<Toy> = {
      *run([closure], context) {
        let total = 0;
        for (let turn = 0; turn < STEPS; turn++)
          total = (yield context.call(closure as Closure<Toy>, [total])) as number;
        return total;
      },
    };
    const expression = sum(1, apply(count, lambda([x], sum(read(x), 1))));
    assert.deepEqual(run(expression), { status: "constant", value: STEPS + 1 });
  });

  it("locates a failure that comes after a pause", () => {
    const [failing, operand] = [fail("Oops"), literal([])];
    const slow = block([], many(2 * STEPS_PER_PAUSE, sum(1, 2)), 0);
    assert.equal((run(list(slow, failing)) as { span?: object }).span, failing.span);
    assert.equal((run(sum(slow, operand)) as { span?: object }).span, operand.span);
  });

  it("is not disturbed by another of the same expression, which is dropped at a pause", () => {
    const expression = twice(13);
    const [kept, dropped] = [start(expression), start(expression)];
    assert(!kept.work.next().done && !dropped.work.next().done);
    assert.deepEqual(finish(kept.work), { status: "constant", value: 2 ** 14 });
  });
});

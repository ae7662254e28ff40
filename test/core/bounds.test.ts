// Evaluation is always bounded: what each kind of expression costs, and that it is charged before the work is done.
import assert from "node:assert/strict";
import { DEFAULT_LIMITS, MAX_DEPTH, PassBudget, SKIPPED_RESULT } from "../../server/src/core/budget";
import type { Operation } from "../../server/src/core/expression";
import { Failure } from "../../server/src/core/result";
import type { Closure } from "../../server/src/core/scope";
import {
  apply,
  assign,
  block,
  branch,
  budgetOf,
  call,
  each,
  ENDLESS,
  fail,
  lambda,
  list,
  literal,
  literals,
  loop,
  parts,
  read,
  run,
  spread,
  sum,
  type Toy,
  when,
} from "./toy";

const [x, f] = ["x", "f"].map((name) => ({ name }));
const times = <T>(count: number, item: T): T[] => Array(count).fill(item);

function costOf(expression) {
  const budget = budgetOf();
  assert.equal(run(expression, { budget }).status, "constant");
  return budget;
}
const stepsOf = (expression) => costOf(expression).steps;

function stopsFor(expression, limits, reason: string) {
  const result = run(expression, { budget: budgetOf(limits) });
  assert.deepEqual(result, { status: "unknown", reason, overBudget: true, inherited: false, skipped: false });
}

describe("the cost of evaluation", () => {
  const once = (expression) => loop([each(x, literal([0]))], [expression]);
  const called = (expression) => call(lambda([], expression));

  /** An expression, its steps where it runs once, and its steps where it may repeat. */
  const COSTS = {
    "a literal": [literal(1), 0, 0],
    "an empty collection": [list(), 0, 1],
    "a collection": [list(1, 2, 3), 0, 3],
    "bulk literals": [list(literals(1, 2, 3)), 0, 4],
    "an operation": [sum(1, 2, 3), 1, 1],
    "an operation with many operands": [sum(...times(8, 1)), 1, 3],
    "a spread": [list(spread(literal([1, 2, 3]))), 3, 4],
    "a branch": [branch(0, 1), 1, 1],
    "an assignment": [assign(f, 1), 0, 1],
    "a long pattern": [assign(parts(...times(8, f)), literal(times(8, 1))), 0, 3],
    "a block": [block([x, f], times(3, literal(1)), 1), 0, 5],
    "a loop": [loop([each(f, literal([1, 2, 3]))], [1]), 3, 3],
    "a loop with many clauses": [loop([each(f, literal([1, 2, 3])), ...times(8, when(1))], [1]), 9, 9],
    "a loop with four clauses": [loop([each(f, literal([1, 2, 3])), ...times(3, when(1))], [1]), 3, 3],
    "a loop with five clauses": [loop([each(f, literal([1, 2, 3])), ...times(4, when(1))], [1]), 6, 6],
    "a call": [called(1), 2, 2],
  } as const;

  for (const [title, [expression, alone, repeated]] of Object.entries(COSTS)) {
    it(`of ${title} is ${alone}, or ${repeated} in a loop or a function`, () => {
      assert.equal(stepsOf(expression), alone);
      for (const around of [once, called]) assert.equal(stepsOf(around(expression)) - stepsOf(around(1)), repeated);
    });
  }

  it("of literal data is nothing again once a loop or a call has ended", () => {
    for (const around of [once, called]) assert.equal(stepsOf(list(around(1), list(1, 2, 3))), stepsOf(around(1)));
  });

  it("in bytes is 8 for each item that a loop or spread makes, and nothing for literal data", () => {
    const three = literal([1, 2, 3]);
    const expressions = [list(1, literals(2, 3)), list(spread(three)), loop([each(x, three)], [1, 2])];
    assert.deepEqual(
      expressions.map((expression) => costOf(expression).bytes),
      [0, 24, 48],
    );
  });
});

describe("an evaluation", () => {
  const STEPS = "needs more than the budget of 1,000 steps";
  const BYTES = "needs more than the budget of 0.001 MB";

  it("stops in an endless loop or spread, for steps or for bytes", () => {
    for (const endless of [loop([each(x, literal(ENDLESS))], [1]), list(spread(literal(ENDLESS)))]) {
      stopsFor(endless, { steps: 1000 }, STEPS);
      stopsFor(endless, { bytes: 1000 }, BYTES);
    }
    stopsFor(loop([each(x, literal(ENDLESS)), when(0)], [1]), { steps: 1000 }, STEPS);
  });

  it("does no work that its budget has refused", () => {
    let runs = 0;
    const counted: Operation<Toy> = { run: () => ++runs };
    const refused = "needs more than the budget of 0 steps";
    stopsFor(apply(counted), { steps: 0 }, refused);
    assert.equal(runs, 0);
    stopsFor(branch(fail("Never"), 1), { steps: 0 }, refused);
    stopsFor(loop([each(x, literal([1]))], [fail("Never")]), { steps: 0 }, refused);
    stopsFor(loop([each(x, literal([1]))], [fail("Never")]), { bytes: 0 }, "needs more than the budget of 0 MB");
    stopsFor(call(lambda([], fail("Never"))), { steps: 1 }, "needs more than the budget of 1 steps");
  });

  it("lends its budget to operations", () =>
    stopsFor(apply({ run: (_, { budget }) => (budget.spend(1000), 0) }), { steps: 1000 }, STEPS));

  it("nests 200 calls and no more", () => {
    const nested = (depth: number) => (depth === 0 ? literal(7) : call(lambda([], nested(depth - 1))));
    assert.deepEqual(run(list(nested(200), nested(200))), { status: "constant", value: [7, 7] });
    stopsFor(nested(201), {}, "nests more than 200 calls");
    stopsFor(block([f], [assign(f, lambda([], call(read(f))))], call(read(f))), {}, "nests more than 200 calls");
  });

  it("leaves a call and a loop properly when an operation catches their failure", () => {
    const attempt: Operation<Toy> = {
      *run([closure], context) {
        try {
          yield context.call(closure as Closure<Toy>, []);
        } catch (thrown) {
          if (thrown instanceof Failure) return 0;
        }
        assert.fail("the call did not fail");
      },
    };
    const caught = apply(attempt, lambda([], loop([each(x, literal([1]))], [fail("Oops")])));
    assert.equal(stepsOf(list(caught, list(1, 2, 3))), stepsOf(caught));
  });

  it("evaluates any depth, and answers unknown where an operation runs out of stack", () => {
    const first: Operation<Toy> = { isFree: true, run: ([item]) => item };
    const nested = (depth: number) =>
      times(depth, first).reduce((inner, operation) => apply(operation, inner), literal(7));
    assert.deepEqual(run(nested(100 * MAX_DEPTH)), { status: "constant", value: 7 });
    const endless = (): number => 1 + endless();
    assert.deepEqual(run(apply({ run: endless })), {
      status: "unknown",
      reason: "is too large or too deeply nested to evaluate",
      overBudget: true,
    });
  });

  it("is skipped once the file's budget is used up, unless it is literal data", () => {
    const pass = new PassBudget(DEFAULT_LIMITS);
    for (let count = 0; count < 10; count++) pass.charge(DEFAULT_LIMITS);
    assert.deepEqual(run(list(1, list(2)), { budget: pass.next() }), { status: "constant", value: [1, [2]] });
    assert.deepEqual(run(sum(1, 2), { budget: pass.next() }), { ...SKIPPED_RESULT, inherited: false });
  });
});

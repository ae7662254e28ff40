// The counters of one statement's work and of one pass over a file.
import assert from "node:assert/strict";
import { Budget, grouped, OverBudget, PassBudget, SKIPPED } from "../../server/src/core/budget";

const LIMITS = { steps: 1000, bytes: 2_000_000 };
const STEPS = new OverBudget("needs more than the budget of 1,000 steps");
const BYTES = new OverBudget("needs more than the budget of 2 MB");

/** What an action throws, if anything. */
function refusalOf(action: () => void) {
  try {
    action();
  } catch (thrown) {
    return thrown;
  }
}

describe("Budget", () => {
  it("adds up steps, to its limit and no further", () => {
    const budget = new Budget(LIMITS);
    budget.spend(600);
    budget.spend(400);
    assert.deepEqual(
      refusalOf(() => budget.spend(1)),
      STEPS,
    );
  });

  it("adds up bytes likewise, and does not count those that it refuses", () => {
    const budget = new Budget(LIMITS);
    budget.allocate(1_500_000);
    budget.allocate(500_000);
    assert.deepEqual(
      refusalOf(() => budget.allocate(1)),
      BYTES,
    );
    assert.equal(budget.bytes, 2_000_000);
  });

  it("refuses a cost that is infinite or not a number", () => {
    for (const cost of [Infinity, NaN]) {
      assert.deepEqual(
        refusalOf(() => new Budget(LIMITS).spend(cost)),
        STEPS,
      );
      assert.deepEqual(
        refusalOf(() => new Budget(LIMITS).allocate(cost)),
        BYTES,
      );
      assert.deepEqual(
        refusalOf(() => new Budget(LIMITS).mustFit(cost)),
        BYTES,
      );
    }
  });

  it("lets a value's size, but not allocation, pass the limit by the allowance", () => {
    const budget = new Budget(LIMITS);
    assert.deepEqual(
      refusalOf(() => budget.mustFit(2_000_001)),
      BYTES,
    );
    budget.allowance = 5;
    budget.mustFit(2_000_005);
    assert.equal(budget.bytes, 0);
    assert.deepEqual(
      refusalOf(() => budget.mustFit(2_000_006)),
      BYTES,
    );
    assert.deepEqual(
      refusalOf(() => budget.allocate(2_000_001)),
      BYTES,
    );
  });

  it("lets values nest 1,000 deep", () => {
    const budget = new Budget(LIMITS);
    budget.mustNestWithin(1000);
    assert.deepEqual(
      refusalOf(() => budget.mustNestWithin(1001)),
      new OverBudget("nests more than 1,000 deep"),
    );
  });
});

describe("PassBudget", () => {
  function statementsUntilExhausted(used) {
    const pass = new PassBudget(LIMITS);
    let count = 0;
    for (; !pass.exhausted && count < 100_000; count++) pass.charge(used);
    return count;
  }

  it("lasts for ten statements' steps, or ten statements' bytes", () => {
    assert.equal(statementsUntilExhausted({ steps: 1, bytes: 0 }), 10_000);
    assert.equal(statementsUntilExhausted({ steps: 0, bytes: 500_000 }), 40);
  });

  it("charges a statement no more than its own limits, however much it asked for", () => {
    assert.equal(statementsUntilExhausted({ steps: Infinity, bytes: 0 }), 10);
    assert.equal(statementsUntilExhausted({ steps: 0, bytes: Infinity }), 10);
  });

  it("gives each statement a whole budget, and then one that skips whatever costs a step", () => {
    const pass = new PassBudget(LIMITS);
    for (let count = 0; count < 10; count++) {
      const budget = pass.next();
      budget.spend(1000);
      pass.charge(budget);
    }
    pass.next().spend(0);
    assert.deepEqual(
      refusalOf(() => pass.next().spend(1)),
      new OverBudget(SKIPPED, false, true),
    );
  });
});

describe("grouped", () => {
  it("puts commas between thousands", () =>
    assert.deepEqual([0, 999, 1000, 123_456, 1_234_567].map(grouped), ["0", "999", "1,000", "123,456", "1,234,567"]));
});

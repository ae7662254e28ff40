// Where a variable's value is read from and written to, among nested scopes.
import assert from "node:assert/strict";
import { Scope } from "../../server/src/core/scope";

describe("Scope", () => {
  const x = { name: "x" };

  function nested() {
    const outer = new Scope<number>();
    const middle = new Scope(outer);
    const inner = new Scope(middle);
    return { outer, middle, inner, values: () => [outer, middle, inner].map((scope) => scope.read(x)) };
  }

  it("reads through outer scopes, by identity and not by name", () => {
    const { outer, inner, values } = nested();
    outer.declare(x, 0);
    assert.deepEqual(values(), [0, 0, 0]);
    assert.equal(inner.read({ name: "x" }), undefined);
  });

  it("hides an outer variable even before the inner one has a value", () => {
    const { outer, middle, values } = nested();
    outer.declare(x, 1);
    middle.declare(x);
    assert.deepEqual(values(), [1, undefined, undefined]);
  });

  it("assigns to the nearest declaration", () => {
    const { outer, middle, inner, values } = nested();
    outer.declare(x, 1);
    middle.declare(x);
    inner.assign(x, 2);
    assert.deepEqual(values(), [1, 2, 2]);
  });

  it("keeps any number of variables apart", () => {
    const { outer, inner } = nested();
    const variables = ["a", "b", "c", "d"].map((name) => ({ name }));
    for (const variable of variables) outer.declare(variable);
    variables.forEach((variable, index) => inner.assign(variable, index));
    assert.deepEqual(
      variables.map((variable) => outer.read(variable)),
      [0, 1, 2, 3],
    );
  });

  it("declares a new variable where it is assigned", () => {
    const { middle, values } = nested();
    middle.assign(x, 2);
    assert.deepEqual(values(), [undefined, 2, 2]);
  });
});

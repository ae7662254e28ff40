// Running a computation that pauses to its end.
import assert from "node:assert/strict";
import { finish, type Work } from "../../server/src/core/work";

function* countTo(limit: number): Work<number> {
  let count = 0;
  for (; count < limit; count++) yield;
  return count;
}

describe("finish", () => {
  it("runs through any number of pauses, and answers what the work returns", () =>
    assert.deepEqual(
      [0, 1, 100_000].map((limit) => finish(countTo(limit))),
      [0, 1, 100_000],
    ));

  it("passes on what the work throws after a pause", () => {
    function* failing(): Work<never> {
      throw new Error(`after ${yield* countTo(2)}`);
    }
    assert.throws(() => finish(failing()), /after 2/);
  });
});

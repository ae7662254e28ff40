// A short run of the fuzzer. `npm run fuzz` makes a long one.
import assert from "node:assert/strict";
import { fuzz } from "../support/fuzz";

describe("mutated example files", () => {
  it("are read, checked and evaluated without an exception", async () => {
    let inputs = 0;
    await fuzz(1, 3000, (_, failure) => {
      assert.ifError(failure);
      inputs++;
    });
    assert.equal(inputs, 3000);
  });
});

import assert from "node:assert/strict";
import { fuzz } from "../support/fuzz";

describe("mutated example files", () => {
  it("are read, checked and evaluated without an exception", () =>
    fuzz(1, 3000, (_, failure) => assert.ifError(failure)));
});

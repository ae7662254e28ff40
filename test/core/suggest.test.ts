// Suggestions for a misspelt key or a field from JavaScript, and what they are charged.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Budget, DEFAULT_LIMITS } from "../../server/src/core/budget";
import { Candidates, nearest } from "../../server/src/core/suggest";
import { fileValue } from "../support/examples";

/** The textbook table of edits, with swaps of neighbours. */
function edits(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replaced = table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? table[i - 2][j - 2] + 1 : Infinity;
      table[i][j] = Math.min(replaced, swap, table[i - 1][j] + 1, table[i][j - 1] + 1);
    }
  }
  return table[a.length][b.length];
}

describe("suggestions", () => {
  it("are the first of the candidates that take the fewest edits, if those are few", () => {
    const word = fc.string({ unit: fc.constantFrom("a", "b", "B", "c"), maxLength: 14, size: "max" });
    const property = fc.property(word, fc.array(word, { maxLength: 30, size: "max" }), (name, candidates) => {
      const ranked = candidates
        .filter((candidate) => candidate !== name)
        .map((candidate) => ({ candidate, count: edits(name.toLowerCase(), candidate.toLowerCase()) }))
        .filter(({ count }) => count <= name.length / 3)
        .sort((a, b) => a.count - b.count);
      assert.equal(nearest(name, candidates), ranked[0]?.candidate);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it("are charged by how many candidates there are", () => {
    const steps = [1, 1000].map((length) => {
      const budget = new Budget(DEFAULT_LIMITS);
      new Candidates(Array.from({ length }, (_, index) => `key${index}`)).nearest("kye100", budget);
      return budget.steps;
    });
    assert(steps[0] === 0 && steps[1] > 30, String(steps));
  });

  for (const [source, ending] of [
    ["[1].length", "a Vector has no fields, so no `length`; write `length(…)`"],
    ['"a".toUpperCase', "so no `toUpperCase`; write `uppercase(…)`"],
    ["{a: 1}.size", "this Dict has no key `size`; write `length(…)`"],
    ["{sizes: 1}.size", "did you mean `sizes`?"],
    ['{a: 1}["size"]', 'this Dict has no key `"size"`'],
    ["[1].constructor", "so no `constructor`"],
  ]) {
    it(`explain ${source}`, async () => {
      const { reason } = await fileValue("litera")(source);
      assert(reason.endsWith(ending), reason);
    });
  }
});

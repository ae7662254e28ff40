// Searching in linear time gives the answers that the engine's own search does.
import assert from "node:assert/strict";
import fc from "fast-check";
import { indexOf, split } from "../../server/src/core/search";

/** Long runs of few letters, so that there are many near misses. */
const runs = (maxLength) =>
  fc
    .array(fc.tuple(fc.constantFrom("a", "b", "ab", "aab", "😀"), fc.constantFrom(1, 2, 17, 33, 40)), { maxLength })
    .map((parts) => parts.map(([text, count]) => text.repeat(count)).join(""));
const textAndPart = runs(3).chain((part) =>
  fc.tuple(
    fc
      .array(fc.oneof(runs(2), fc.constantFrom(part, part.slice(0, -1), part.slice(1))), { maxLength: 6 })
      .map((pieces) => pieces.join("")),
    fc.constant(part),
  ),
);
const always = (property) => fc.assert(property, { seed: 1, numRuns: 3000 });

describe("searching text", () => {
  it("finds the first place from an offset on", () => {
    always(
      fc.property(textAndPart, fc.nat(50), ([text, part], from) => {
        assert.equal(indexOf(text, part, from), text.indexOf(part, from));
      }),
    );
  });

  it("splits, and reports each separator", () => {
    always(
      fc.property(textAndPart, ([text, part]) => {
        fc.pre(part !== "");
        let found = 0;
        const parts = split(text, part, () => found++);
        assert.deepEqual([parts, found], [text.split(part), parts.length - 1]);
      }),
    );
  });
});

// The start of a huge integer's text is exact, and is not much longer than what was asked for.
import assert from "node:assert/strict";
import fc from "fast-check";
import { decimal } from "../../server/src/core/digits";
import { flat } from "../../server/src/core/layout";

function check(value: bigint, room: number) {
  const [start, whole] = [flat(decimal(value), room), String(value)];
  assert.equal(start, whole.slice(0, start.length));
  assert(start.length > room && start.length <= room + 4, `${start.length} characters for a room of ${room}`);
}

describe("an integer's digits", () => {
  it("start as the whole text does", () => {
    const cases = [fc.bigInt(2n, 10n ** 30n), fc.bigInt(4000n, 5000n), fc.boolean(), fc.nat(120)] as const;
    fc.assert(
      fc.property(...cases, (base, exponent, isNegative, room) =>
        check((isNegative ? -base : base) * 3n ** exponent, room),
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  it("are exact next to a round number, where an estimate cannot tell", () => {
    for (const exponent of [1500n, 1501n, 1400n, 6000n, 2000n])
      for (const factor of [1n, 2n, 999n, 123456789n])
        for (const offset of [-(10n ** 700n), -1n, 0n, 1n])
          for (const room of [0, 9, 60]) check(factor * 10n ** exponent + offset, room);
  });

  it("are all there when there is room", () => {
    for (const value of [0n, -5n, 10n ** 300n, -(7n ** 5000n)]) assert.equal(flat(decimal(value)), String(value));
  });
});

// Exact arithmetic, checked against the operations that IEEE 754 and JavaScript define as correctly rounded.
import assert from "node:assert/strict";
import fc from "fast-check";
import { abs, bitLength, gcd, nearestFloat, ratioOf, roundEven, twoTo } from "../../server/src/core/exact";

const always = (property) => fc.assert(property, { seed: 1, numRuns: 2000 });
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
const SINGLE = { precision: 24, least: -149, max: (2 - 2 ** -23) * 2 ** 127 };

describe("exact arithmetic", () => {
  it("counts the bits of an integer's size", () => {
    assert.deepEqual([0n, 1n, -1n, 15n, 16n, -255n, 256n].map(bitLength), [0, 1, 1, 4, 5, 8, 9]);
    always(fc.property(fc.bigInt(1n, 2n ** 300n), (value) => bitLength(value) === value.toString(2).length));
  });

  it("gives sizes and greatest common divisors that are never negative", () => {
    assert.deepEqual([-3n, 0n, 3n].map(abs), [3n, 0n, 3n]);
    assert.deepEqual(
      [gcd(12n, 18n), gcd(-12n, 18n), gcd(12n, -18n), gcd(0n, -5n), gcd(7n, 0n), gcd(0n, 0n)],
      [6n, 6n, 6n, 5n, 7n, 0n],
    );
  });

  it("gives every power of two, and zero or infinity beyond them", () => {
    for (let exponent = -1074, power = Number.MIN_VALUE; exponent <= 1024; exponent++, power *= 2)
      assert.equal(twoTo(exponent), power);
    assert.deepEqual([-5000, -1075, 1025, 5000].map(twoTo), [0, 0, Infinity, Infinity]);
  });

  it("turns a double into a ratio in lowest terms, and back", () => {
    assert.deepEqual([0, 6, -0.75, 0.1].map(ratioOf), [
      [0n, 1n],
      [6n, 1n],
      [-3n, 4n],
      [3602879701896397n, 2n ** 55n],
    ]);
    assert.equal(nearestFloat([0n, 7n]), 0);
    always(fc.property(finite, (value) => gcd(...ratioOf(value)) === 1n && nearestFloat(ratioOf(value)) === value));
  });

  it("rounds a ratio as division does", () =>
    always(
      fc.property(finite, finite.map(Math.abs), (dividend, divisor) => {
        const [[a, b], [c, d]] = [ratioOf(dividend), ratioOf(divisor)];
        assert.equal(nearestFloat([a * d, b * c]), dividend / divisor);
      }),
    ));

  it("rounds ties to even, also at both ends of the range", () => {
    const big = 2n ** 53n;
    assert.deepEqual(
      [big + 1n, big + 3n].map((value) => nearestFloat([value, 1n])),
      [2 ** 53, 2 ** 53 + 4],
    );
    assert.deepEqual(
      [1n, -1n, 3n].map((value) => nearestFloat([value, 2n ** 1075n])),
      [0, -0, 2 * Number.MIN_VALUE],
    );
    const halfway = 2n ** 1024n - 2n ** 970n;
    assert.deepEqual(
      [halfway - 1n, halfway, -halfway].map((value) => nearestFloat([value, 1n])),
      [Number.MAX_VALUE, Infinity, -Infinity],
    );
  });

  it("rounds to a narrower format once, not through a double", () => {
    always(fc.property(finite, (value) => assert.equal(nearestFloat(ratioOf(value), SINGLE), Math.fround(value))));
    // This is just above halfway between two singles, and as a double it is exactly halfway.
    assert.equal(nearestFloat([2n ** 80n + 2n ** 56n + 1n, 2n ** 80n], SINGLE), 1 + 2 ** -23);
  });

  it("rounds halves to the even integer, keeping the sign of zero", () => {
    const values = [0.5, 1.5, 2.5, -0.5, -1.5, -2.5, 0.49999999999999994, -0.2, 0, -0, 2.6, 2 ** 52 + 1, Infinity, NaN];
    assert.deepEqual(values.map(roundEven), [0, 2, 2, -0, -2, -2, 0, -0, 0, -0, 3, 2 ** 52 + 1, Infinity, NaN]);
  });
});

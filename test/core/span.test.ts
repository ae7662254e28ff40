// The relations between spans and offsets, which differ only in how they treat the ends.
import assert from "node:assert/strict";
import {
  between,
  contains,
  encloses,
  lastStartingBy,
  overlaps,
  shifted,
  spanOf,
  touches,
} from "../../server/src/core/span";

const span = (start: number, end: number) => ({ start, end });
const OFFSETS = [0, 1, 2, 3, 4, 5, 6];

describe("spans", () => {
  it("are copied without a node's other fields, joined and shifted", () => {
    const node = { ...span(2, 4), kind: "name" };
    assert.deepEqual(
      [spanOf(node), between(node, span(6, 9)), shifted(node, -1)],
      [span(2, 4), span(2, 9), span(1, 3)],
    );
  });

  it("contain their start but not their end, and touch both", () => {
    assert.deepEqual(
      OFFSETS.filter((offset) => contains(span(2, 4), offset)),
      [2, 3],
    );
    assert.deepEqual(
      OFFSETS.filter((offset) => touches(span(2, 4), offset)),
      [2, 3, 4],
    );
  });

  it("enclose what shares an end, and overlap what they only meet", () => {
    const startsWhere = (relation) => OFFSETS.filter((start) => relation(span(2, 4), span(start, start + 1)));
    assert.deepEqual(startsWhere(encloses), [2, 3]);
    assert.deepEqual(startsWhere(overlaps), [1, 2, 3, 4]);
  });
});

describe("lastStartingBy", () => {
  it("agrees with a linear search, also among equal starts and none", () => {
    for (const starts of [[], [3], [0, 5], [1, 3, 3, 3, 5], [0, 1, 2, 4, 5, 6]]) {
      for (const offset of OFFSETS) {
        const found = lastStartingBy(starts.length, (index) => starts[index], offset);
        assert.equal(
          found,
          starts.findLastIndex((start) => start <= offset),
          `${offset} in ${starts}`,
        );
      }
    }
  });

  it("looks at few of many starts", () => {
    let looks = 0;
    const startOf = (index: number) => {
      looks++;
      assert(looks <= 31);
      return 2 * index;
    };
    assert.equal(lastStartingBy(2 ** 30, startOf, 1_000_001), 500_000);
  });
});

// Printing a value's layout on one line, briefly, and broken to fit a page.
import assert from "node:assert/strict";
import { brief, flat, type Layout, list, type List, overview, pretty, shortened } from "../../server/src/core/layout";

const vector = (...items: Layout[]) => list("[", ", ", "]", items, (item) => item);
const PAGE = { width: 20, lines: 10 };

/** A list of a billion numbers, which fails the test if more than a few are asked for. */
const HUGE: List = {
  ...vector(),
  count: 1e9,
  item(index) {
    assert(index < 100, "the whole list is being printed");
    return String(index);
  },
};

describe("flat", () => {
  it("joins strings, sequences and lists, empty ones too", () => {
    assert.equal(
      flat(["Set(", vector("1", "", ["a", [], " => ", vector()], vector("2")), ")"]),
      "Set([1, , a => [], [2]])",
    );
    assert.equal(flat(list("<", " ", ">", ["a", "b"], (item, index) => item + index)), "<a0 b1>");
  });

  it("stops as soon as it has passed its room, and not before", () => {
    assert.equal(flat(HUGE, 5), "[0, 1, 2");
    assert.equal(flat(vector("0", "1"), 6), "[0, 1]");
  });

  it("needs no stack for depth", () => {
    const deep = Array(100_000)
      .fill(0)
      .reduce((inner) => vector(inner), "");
    assert.equal(flat(deep), "[".repeat(100_000) + "]".repeat(100_000));
  });
});

describe("shortened and brief", () => {
  it("keep within the length, ellipsis included", () => {
    assert.deepEqual([shortened("abcd", 4), shortened("abcde", 4)], ["abcd", "abc…"]);
    assert.deepEqual([brief(HUGE, 6), brief(vector("0", "1"), 6)], ["[0, 1…", "[0, 1]"]);
  });

  it("do not split a surrogate pair", () =>
    assert.deepEqual([shortened("a😀bc", 3), shortened("a😀bc", 4)], ["a…", "a😀…"]));
});

describe("pretty", () => {
  const shows = (layout: Layout, page, lines: string[], cut = false) =>
    assert.deepEqual(pretty(layout, { ...PAGE, ...page }), { text: lines.join("\n"), cut });

  it("keeps on one line what just fits after the text before it", () => {
    shows(["x = ", vector("1", "2")], { width: 10 }, ["x = [1, 2]"]);
    shows(["x = ", vector("1", "2")], { width: 9 }, ["x = [", "  1, 2", "]"]);
    shows(["long = ", vector()], { width: 8 }, ["long = []"]);
  });

  it("packs short items, leaving room for the separator", () => {
    const items = vector("10", "11", "12", "13");
    shows(items, { width: 13 }, ["[", "  10, 11, 12,", "  13", "]"]);
    shows(items, { width: 12 }, ["[", "  10, 11,", "  12, 13", "]"]);
  });

  it("gives a long or compound item a line of its own", () => {
    const [short, long] = ["s".repeat(16), "l".repeat(17)];
    shows(vector("1", short, long, "2", vector("3"), "4"), { width: 40 }, [
      "[",
      `  1, ${short},`,
      `  ${long},`,
      "  2,",
      "  [3],",
      "  4",
      "]",
    ]);
  });

  it("indents each level, and breaks only the lists that must", () =>
    shows(vector(["a: ", vector("1111", "2222")], ["b: ", vector("3")]), { width: 12 }, [
      "[",
      "  a: [",
      "    1111,",
      "    2222",
      "  ],",
      "  b: [3]",
      "]",
    ]));

  it("keeps a closer that is not a bracket with the last item", () =>
    shows(
      list("Set new ", "; ", "; yourself", ["1", "2"], (item) => ["add: ", item]),
      {},
      ["Set new", "  add: 1;", "  add: 2; yourself"],
    ));

  it("shares the lines of an overview among the outer items, and closes what it abridges", () => {
    const layout = vector(["a: ", HUGE], "b", ["c: ", vector(HUGE, HUGE)]);
    const shown = (lines: number) => overview(layout, { width: 30, lines }).text.split("\n");
    assert.deepEqual(shown(4), ["[", "  a: [0, 1, 2, 3, 4, 5, 6, …],", "  b,", "  c: […]", "]"]);
    assert.deepEqual(
      shown(10).filter((line) => /^ {2}\S/.test(line)),
      ["  a: [", "  ],", "  b,", "  c: [", "  ]"],
    );
    assert.deepEqual(overview(vector("1", "2"), PAGE), { text: "[1, 2]", cut: false });
  });

  it("says how many items it left out, without making them", () =>
    shows(HUGE, { width: 11, lines: 3 }, ["[", "  0, 1, 2,", "  3, 4, 5,", "  … 999999994 more", "]"], true));

  it("cuts a long string to the page's area, and leaves out what follows", () => {
    shows("a".repeat(100), { width: 5, lines: 2 }, ["aaaaaaaaa…"], true);
    shows(
      vector("a".repeat(100), "b"),
      { width: 5, lines: 4 },
      ["[", `  ${"a".repeat(18)}…,`, "  … 1 more", "]"],
      true,
    );
  });
});

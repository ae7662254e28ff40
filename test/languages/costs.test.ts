// Work that grows with a value is charged, so that repeating it runs out of budget, or else is cheap enough to finish.
import assert from "node:assert/strict";
import { litera } from "../support/cli";
import { fileValue } from "../support/examples";

const PHARO = { settings: { "smalltalk.dialect": "pharo" } };
const ask = (language: string, source: string) => fileValue(language, language === "smalltalk" ? PHARO : {})(source);

const NEAR_MISS = {
  litera: 'text = repeat("a", 1000000)\npart = repeat("a", 50000) + "b" + repeat("a", 50000)\n',
  julia: 'const text = "a"^1000000\nconst part = "a"^50000 * "b" * "a"^50000\n',
  smalltalk: "text := String new: 1000000 withAll: $a. part := (text first: 50000), 'b', (text first: 50000). ",
};

const VALUES = [
  ["litera", `${NEAR_MISS.litera}part in text`, "false"],
  ["litera", `${NEAR_MISS.litera}length(split(text + part + text, part))`, "2"],
  ["litera", `${NEAR_MISS.litera}length(replace(text + part, part => "x"))`, "1000001"],
  ["litera", "length(string(7^1000000))", "845099"],
  ["litera", "x = 7^300000\nlength(string([x for i in 1:30]))", "7605960"],
  ["litera", 'length({repeat("a", 17000) + string(i % 3) for i in 1:6})', "3"],
  [
    "litera",
    "v = [1, 2]\n[v[r] ?? 0 for r in [1:7^900, 1:2:3, 3:3, 2:-1:1, 9:8, 2:9:2]]",
    "[0, 0, 0, [2, 1], [], [2]]",
  ],
  ["litera", "{[1], [22], [3]} == {[3], [1], [22]}", "true"],
  ["julia", `${NEAR_MISS.julia}(occursin(part, text), contains(text * part, part))`, "(false, true)"],
  ["julia", `${NEAR_MISS.julia}length(split(text * part, part))`, "2"],
  ["julia", "const s = Set(1:50000)\ncount(i -> i in s, 49001:51000)", "1000"],
  ["julia", "length(collect(1:1000000))", "1000000"],
  ["julia", 'length("a"^10000000)', "10000000"],
  ["smalltalk", `${NEAR_MISS.smalltalk}text includesSubstring: part`, "false"],
  ["smalltalk", `${NEAR_MISS.smalltalk}text, part indexOfSubCollection: part startingAt: 1`, "1000001"],
  ["smalltalk", "(7 raisedTo: 1000000) highBit", "2807355"],
];

const OVER_BUDGET = /more than the budget/;
const UNKNOWN = [
  ["litera", "x = 7^1000000\nstring([x + i for i in 1:9])", OVER_BUDGET],
  ["julia", "const x = big(7)^1000000\nstring([x + 1, x + 2, x + 3])", OVER_BUDGET],
  ["julia", "const x = big(7)^1000000\n[iseven(x) for i in 1:1000]", OVER_BUDGET],
  ["julia", 'const k = "a"^1000000\n[length(Dict(k => i)) for i in 1:1000]', OVER_BUDGET],
  ["julia", "const s = \"a\"^100000\n['b' in s for i in 1:1000]", OVER_BUDGET],
  ["julia", "true^(big(7)^100000)", OVER_BUDGET],
  ["julia", "binomial(big(7)^10000, big(5000))", OVER_BUDGET],
  ["julia", "zeros(ntuple(i -> 1, 100000)...)", /so many dimensions/],
  ["julia", "1:big(7)^1000", /a range of such large integers/],
  ["julia", 'parse(Float64, "1"^1000000 * "x")', /`parse` of this text/],
  ["smalltalk", "x := 7 raisedTo: 1000000. (1 to: 100000) collect: [:i | x highBit]", OVER_BUDGET],
  ["smalltalk", "x := 7 raisedTo: 1000000. (1 to: 100000) collect: [:i | x gcd: 3]", OVER_BUDGET],
  ["smalltalk", "(1 to: (7 raisedTo: 1000)) size", /for these values/],
] as const;

describe("costs", () => {
  it("refuses to convert a call with very many arguments", () => {
    const { status, stderr } = litera(["convert", "--to", "smalltalk"], {
      input: `input x\nunion(${"x, ".repeat(5001)})`,
    });
    assert.equal(status, 1);
    assert.match(stderr, /more than 5,000 arguments/);
  });

  for (const [language, source, value] of VALUES) {
    it(`${language} evaluates ${source.slice(-60)}`, async () => {
      const record = await ask(language, source);
      assert.equal(record.value ?? record.reason, value);
    });
  }

  for (const [language, source, reason] of UNKNOWN) {
    it(`${language} gives up on ${source.slice(-60)}`, async () => {
      const record = await ask(language, source);
      assert.equal(record.status, "unknown");
      assert.match(record.reason, reason);
    });
  }
});

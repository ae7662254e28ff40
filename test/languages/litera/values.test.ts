import assert from "node:assert/strict";
import { finish } from "../../../server/src/core/work";
import { examples, lastRecord } from "../../support/examples";
import { open, recordsOf } from "../../support/documents";

const last = lastRecord("litera");

describe("Litera's values", () => {
  examples(
    "numbers keep a JSON spelling until they are computed with",
    last,
    String.raw`
    [2.50, -0, 1E400, 0x10, +3, 1_0.]      ⇒ [2.50, -0, 1E400, 16, 3, 10.0] :: Vector{Real}
    [2.50 * 1, - 2.50, -(0), Int(4.0)]     ⇒ [2.5, -2.5, 0, 4] :: Vector{Real}
    2^64 - 1                               ⇒ 18446744073709551615 :: Int
    [(-1)^(10^30 + 1), 0^(10^30), 1^-9]    ⇒ [-1, 0, 1.0] :: Vector{Real}
    [2^53 + 1 > 2.0^53, 10^400 < Infinity] ⇒ [true, true] :: Vector{Bool}
    [round(-0.5), round(1.5), round(0.49999999999999994), mod(-4.0, 2)] ⇒ [0, 2, 0, 0.0] :: Vector{Real}
    n = 3; [2n^2, 6/2n, -n^2]              ⇒ [18, 1.0, -9] :: Vector{Real}
    [10^-5, 10.0^23, 1.1^2, (-2)^-3]       ⇒ [0.00001, 1e+23, 1.2100000000000002, -0.125] :: Vector{Float}
    7 % 0                                  ⇒ ! DivideError
  `,
  );

  examples(
    "syntax alone decides what a bracket builds",
    last,
    String.raw`
    x = 1; ({x}, {x, y: 2}, {x, y = 2}, [x, y = 2]) ⇒ ({1}, {"x": 1, "y": 2}, {:x => 1, :y => 2}, {:x => 1, :y => 2}) :: Tuple{Set{Int}, Dict{String, Int}, Dict{Symbol, Int}, Dict{Symbol, Int}}
    ps = [1 => 2]; [{ps...} == {(1 => 2)}, {...ps} == {1 => 2}, {; ps...} == [; 1 => 2]] ⇒ [true, true, true] :: Vector{Bool}
    (1 => 2)[2]                            ⇒ 2 :: Int
    (Int => Float)[1]                      ⇒ ! TypeError
    Set = Int; Set{1.0}                    ⇒ {1} :: Set{Int}
    (Int => Int){}Int                      ⇒ ! SyntaxError ? already given
    [; 1 => 2, ; 3 => 4]                   ⇒ ! SyntaxError ? unexpected separator
    length(c = [1])                        ⇒ ! SyntaxError ? no named arguments
    (a = i for i in 1:2)                   ⇒ ! SyntaxError ? builds a Vector
    1:2:3:4                                ⇒ ! SyntaxError ? at most three parts
  `,
  );

  examples(
    "a declared type converts at any depth",
    last,
    String.raw`
    Float{2^53, 2^53 + 1}                  ⇒ {9007199254740992.0} :: Set{Float}
    NamedTuple{a: Float}[(a = 1)]          ⇒ [(a = 1.0)] :: Vector{NamedTuple{a: Float}}
    NamedTuple{a: Float}[(b = 1)]          ⇒ ! TypeError
    Pair{Real, Set}[1 => {2}]              ⇒ Pair{Real, Set{Any}}[1 => Any{2}] :: Vector{Pair{Real, Set{Any}}}
    Dict{String, Int}("a" => 0.5)          ⇒ ! InexactError
  `,
  );

  examples(
    "lookups",
    last,
    String.raw`
    d = {a: [1]}; [(d.b).c ?? 1, d.a[2:3] ?? 2, d["a"][1] ?? 3] ⇒ [1, 2, 1] :: Vector{Int}
    d = {a: 1}; d[d.b] ?? 1                ⇒ ! KeyError
    "é😀z"[3:-1:2]                         ⇒ "z😀" :: String
    [10^18 in 0:10:10^20, 5 in 0:10:10^20, 2.0 in 3:-1:1] ⇒ [true, false, true] :: Vector{Bool}
    (1 => 2).third                         ⇒ ! KeyError
  `,
  );

  examples(
    "holes",
    last,
    String.raw`
    input u; [u.a, (u), {k: [1, u]}]       ⇒ ~ [u.a, (u), {"k": [1, u]}]
    input u; ´a\´ §{[u]} §{2 * 2}´         ⇒ ~ ´a\´ §{[u]} 4´
    input u; {a: u, a: 1}                  ⇒ {"a": 1} :: Dict{String, Int}
    input u; [1, u, 3][1:2:3]              ⇒ [1, 3] :: Vector{Int}
    input u; {a: [u]}.a ?? 1               ⇒ ~ [u]
    input u; {[u] => 1}                    ⇒ ? depends on input ´u´
    input u; [u..., div(1, 0)]             ⇒ ! DivideError
    input u; u ?? div(1, 0)                ⇒ ? depends on input ´u´
    input u; [u] ? 1 : 2                   ⇒ ? depends on input ´u´
    input u; u[1]                          ⇒ ? depends on input ´u´
  `,
  );

  it("takes inputs", async () => {
    const record = await lastRecord("litera", { inputs: { user: "{name: 'Ada'}" } })("input user; `Hi ${user.name}`");
    assert.equal(record?.value, '"Hi Ada"');
  });
});

describe("Litera's budget", () => {
  const doubling = (first: string, next: (name: string) => string) =>
    [`v0 = ${first}`, ...Array.from({ length: 60 }, (_, index) => `v${index + 1} = ${next(`v${index}`)}`)].join("\n");

  for (const [title, source] of Object.entries({
    "a tower of powers": "##(10^10^10)",
    "an endless count": "collect(count())",
    "two endless counts": "zip(count(), count())",
    "a long string": 'repeat("ab", 10^9)',
    "a long replacement": 's = repeat("a", 10^5); replace(s, "a" => s)',
    "nested loops that yield nothing": "[0 for i in 1:10^4 for j in 1:10^4 if false]",
    "one large value many times": "v = collect(1:10^5); [v for i in 1:1000]",
    "doubled strings": doubling('"ab"', (name) => `${name} + ${name}`),
    "doubled vectors": doubling("[1]", (name) => `[${name}, ${name}]`),
    "doubled types": doubling("Int", (name) => `Tuple{${name}, ${name}}`),
    "squared numbers": doubling("3", (name) => `${name} * ${name}`),
  })) {
    it(`refuses ${title}`, async () => {
      const record = await last(source);
      assert.equal(record?.status, "unknown");
      assert.match(record?.reason ?? "", /budget/);
    });
  }

  it("charges nothing for literal data", async () => {
    const source = `Float[${Array(5000).fill(1)}]; [${Array(5000).fill('{"a": [1]}')}]`;
    const records = recordsOf(await open("litera", source, { settings: { budget: { steps: 1, bytes: 1 } } }));
    assert.deepEqual(
      records.map(({ type }) => type),
      ["Vector{Float}", "Vector{Dict{String, Vector{Int}}}"],
    );
  });

  it("stops a pass over a file at ten budgets, but not the file's own value", async () => {
    const document = await open("litera", `${"sum(1:90)\n".repeat(14)}[1]\n1 + 1`, {
      settings: { "budget.steps": 100 },
    });
    const statuses = recordsOf(document).map(({ status }) => status[0]);
    assert.equal(statuses.join(""), "cccccccccccuuucu");
    assert.equal(finish(document.analysis.fileValue())[0].result.status, "constant");
  });
});

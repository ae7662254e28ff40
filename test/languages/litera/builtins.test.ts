import assert from "node:assert/strict";
import fc from "fast-check";
import { examples, lastRecord } from "../../support/examples";

const last = lastRecord("litera");

async function valueOf(source: string): Promise<string> {
  const record = await last(source);
  assert.equal(record?.status, "constant", record?.reason);
  return record.value ?? "";
}

describe("Litera's built-ins", () => {
  examples(
    "assert and error",
    last,
    String.raw`
    [assert(true), assert(1 < 2, "order")] ⇒ [true, true] :: Vector{Bool}
    assert(false)                          ⇒ ! AssertionError ? does not hold
    assert(false, "")                      ⇒ ! AssertionError ? does not hold
    assert(1 > 2, ´got §{1}´)              ⇒ ! AssertionError ? got 1
    assert(1)                              ⇒ ! TypeError ? needs a Bool, not an Int
    assert(true, 1)                        ⇒ ! TypeError ? needs a String
    error("no") ?? 1                       ⇒ ! AssertionError ? no
    error(repeat("a", 10^6))               ⇒ ! AssertionError ? a…
    error(:a)                              ⇒ ! TypeError
    input u; u ? 1 : error("no")           ⇒ ? depends on input ´u´
  `,
  );

  examples(
    "deepmerge and without",
    last,
    String.raw`
    deepmerge({a: {b: {x: 1}}, z: 0}, {a: {b: {y: 2}}}, {a: {c: 3}}) ⇒ {"a": {"b": {"x": 1, "y": 2}, "c": 3}, "z": 0}
    deepmerge({a: {x: 1}}, {a: null}, {a: {y: 2}}, {a: {z: 3}})      ⇒ {"a": {"y": 2, "z": 3}}
    deepmerge({a: [1], b: {x: 1}}, {a: [2], b: 1 => 2})              ⇒ {"a": [2], "b": 1 => 2}
    deepmerge((a = {k = 1},), {a = (m = 2,)})                        ⇒ (a = {:k => 1, :m => 2})
    deepmerge({1 => {a: 1}}, {1.0 => {a: 2.50}})                     ⇒ {1 => {"a": 2.50}}
    deepmerge((String => Any){a: Real[1]})                           ⇒ {"a": Real[1]} :: Dict{String, Vector{Real}}
    deepmerge({a: (x = 1,)}, {a: {y: 2}}, {a: null})                 ⇒ ! TypeError ? keys are Symbols
    deepmerge({}, null)                    ⇒ ! TypeError ? a Dict or a NamedTuple, not null
    without({1 => 2, NaN => 3, [1] => 4, "a" => 5}, 1.0, NaN, [1], :a) ⇒ {"a": 5} :: Dict{String, Int}
    [without((a = 1, b = 2), :a, "b"), without((a = 1,), :a), without({})] ⇒ [(b = 2), (;), {}]
    without({1, 2}, 1)                     ⇒ ! TypeError
  `,
  );

  examples(
    "sortby, groupby, flatten, any and all",
    last,
    String.raw`
    sortby([NaN => 1, (0, 2), -0.0 => 3, -1 => 4, NaN => 5]) ⇒ [4, 2, 3, 1, 5]
    sortby({"😀": 1, "\uffff": 2, a: 3})   ⇒ [3, 2, 1]
    sortby([:a => 1])                      ⇒ ! TypeError ? numbers or Strings
    sortby([[1, 2]])                       ⇒ ! TypeError ? Pairs or Tuples of two, not a Vector
    groupby([(1, 2, 3)])                   ⇒ ! TypeError ? not a Tuple of 3
    groupby([1.0 => :a, (true, :b), 1 => :c]) ⇒ {1.0 => [:a, :c], true => [:b]}
    (sortby([]), groupby([]), flatten([])) ⇒ ([], {}, [])
    flatten(({a: 1}, (b = 2,), 3 => [4], "😀")) ⇒ ["a" => 1, 2, 3, [4], "😀"]
    flatten([[], null])                    ⇒ ! TypeError ? collections or Strings, not null
    [any(()), all(()), any({true, false}), all((a = true, b = false))] ⇒ [false, true, true, false]
    all([false, null])                     ⇒ ! TypeError ? Bools, not null
  `,
  );

  examples(
    "text",
    last,
    String.raw`
    [startswith("ab", "a"), startswith("ab", "b"), endswith("ab", "b"), endswith("b", "ab"), endswith("", "")] ⇒ [true, false, true, false, true]
    endswith("a", :a)                      ⇒ ! TypeError
    [lpad(1.50, 5), rpad(:a, 2, "😀"), lpad(["😀"], 6, "\n"), rpad("ab", 0)] ⇒ [" 1.50", "a😀", "\n[\"😀\"]", "ab"]
    lpad("long", 1, "")                    ⇒ ! ArgumentError ? one code point
    rpad("a", -1)                          ⇒ ! ArgumentError ? 0 or more
    rpad("a", 2, 0)                        ⇒ ! TypeError
    dedent(" \n\n   a\n\t\n  b \n ")       ⇒ "\n a\n\nb \n"
    dedent("\r\n \ta\r\n  \r\n  b\r c")    ⇒ "\ta\r\n\r\n b\rc"
    [dedent("  "), dedent("\n"), dedent("a\n b"), dedent("\u00a0a")] == ["", "", "a\n b", "\u00a0a"] ⇒ true
    [hex(-0), hex(-255), hex(16^20)]       ⇒ ["0", "-ff", "100000000000000000000"]
    base64("a\udc00")                      ⇒ ! ArgumentError ? surrogate
  `,
  );

  examples(
    "tojson and toyaml",
    last,
    String.raw`
    tojson((a = 1:2, b = {:c => 1.10}, d = 1 => "\n")) ⇒ "{\"a\":[1,2],\"b\":{\"c\":1.10},\"d\":{\"1\":\"\\n\"}}"
    toyaml({a: ["no", NaN], b: {}})        ⇒ "a:\n  - \"no\"\n  - .nan\nb: {}\n"
    tojson([Infinity])                     ⇒ ! ArgumentError ? JSON cannot hold
    tojson({1 => 0, "1" => 0})             ⇒ ! ArgumentError ? would both be
    tojson({null => 0})                    ⇒ ! ArgumentError ? as a key
    toyaml({[1] => 0})                     ⇒ ! ArgumentError ? YAML cannot hold ´[1]´ as a key
  `,
  );

  examples(
    "round with digits, and parse",
    last,
    String.raw`
    [round(0.5, 0), round(1.5, 0), round(-0.04, 1), round(1.005, 2), round(1.10, 5), round(10^30, 1)] ⇒ [0.0, 2.0, -0.0, 1.0, 1.1, 1000000000000000000000000000000]
    [round(NaN, 1), round(-Infinity, 1), round(1e308, 2), round(5e-324, 10^30), round(5e-324, 323)] ⇒ [NaN, -Infinity, 1e+308, 5e-324, 0.0]
    round(1, -1)                           ⇒ ! ArgumentError
    round(1.5, 1.0)                        ⇒ ! TypeError
    [parse(Int64, "-0"), parse(Float, "-0"), parse(Float, "01.10E+1"), parse(Float, "1e999")] ⇒ [0, -0.0, 11.0, Infinity]
    parse(Int, "")                         ⇒ ! ArgumentError
    parse(Int, "0x10")                     ⇒ ! ArgumentError ? not ´"0x10"´
    parse(Int, "1\n")                      ⇒ ! ArgumentError
    parse(Float, ".5")                     ⇒ ! ArgumentError
    parse(Float, "NaN")                    ⇒ ! ArgumentError
    parse(Real, "1")                       ⇒ ! TypeError ? not ´Real´
  `,
  );

  examples(
    "a partial argument makes the call unknown, and a binding hides a built-in",
    last,
    String.raw`
    input u; deepmerge({a: u}, {a: 1})     ⇒ ? depends on input ´u´
    input u; sortby([1 => u])              ⇒ ? depends on input ´u´
    input u; any([true, u])                ⇒ ? depends on input ´u´
    input u; startswith(´a§{u}´, "a")      ⇒ ? depends on input ´u´
    all = 1; error = 2; {all, error, hex: [any for any in 1:2]} ⇒ {"all": 1, "error": 2, "hex": [1, 2]}
  `,
  );

  examples(
    "large work passes the budget",
    last,
    String.raw`
    rpad("", 10^400)                       ⇒ ? budget
    flatten([1:10^6 for i in 1:10])        ⇒ ? budget
    tojson(1:10^30)                        ⇒ ? budget
    toyaml(1:10^400)                       ⇒ ? budget
    dedent(repeat("\n", 10^7))             ⇒ ? budget
    parse(Int, repeat("7", 10^7))          ⇒ ? budget
    s = repeat("日", 10^7); base64(s)      ⇒ ? budget
    d = {i => i for i in 1:10^4}; v = [d for i in 1:100]; deepmerge(v...) ⇒ ? budget
  `,
  );

  it("deepmerge takes the deepest values", async () => {
    const source = `d = ${"{a: ".repeat(990)}1${"}".repeat(990)}\ndeepmerge(d, d) == d`;
    assert.equal(await valueOf(source), "true");
  });

  it("base64 agrees with Node", async () => {
    const texts = fc.sample(fc.string({ unit: "binary" }), { seed: 1, numRuns: 200 });
    assert.deepEqual(
      JSON.parse(await valueOf(`[base64(s) for s in ${JSON.stringify(texts)}]`)),
      texts.map((text) => Buffer.from(text).toString("base64")),
    );
  });

  it("round with digits agrees with `toFixed`, which is exact but takes ties upwards", async () => {
    const sample = fc.tuple(fc.integer({ min: 1, max: 1e9 }), fc.nat(30), fc.nat(35));
    const cases = fc
      .sample(sample, { seed: 1, numRuns: 500 })
      .map(([digits, scale, places]) => [Number(`${digits}e-${scale}`), places])
      .filter(([x, places]) => !/^50*$/.test(x.toFixed(100).slice(places - 100)));
    assert.deepEqual(
      JSON.parse(await valueOf(`[round(x, places) for (x, places) in ${JSON.stringify(cases)}]`)),
      cases.map(([x, places]) => Number(x.toFixed(places))),
    );
  });
});

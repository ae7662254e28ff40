import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyEdits } from "../../../server/src/features/fix-all";
import { folderWith, litera } from "../../support/cli";
import { diagnosticsOf, type Fixture, open } from "../../support/documents";
import { marksOf, valueOf } from "./support";

function marks(source: string, ...expected: string[]) {
  it(JSON.stringify(source), async () => assert.deepEqual(await marksOf(source), expected));
}

function fixes(source: string, expected: string, fixture?: Fixture) {
  it(`${JSON.stringify(source)} becomes ${JSON.stringify(expected)}`, async () => {
    const found = diagnosticsOf(await open("julia", source, fixture)).find(({ code }) => code === "legacy-syntax");
    assert.equal(applyEdits(source, found?.fixes?.[0].edits ?? []), expected);
    assert.equal(await valueOf(source, fixture), await valueOf(expected));
  });
}

describe("Julia diagnostics", () => {
  describe("duplicates", () => {
    marks("Dict(:a => f(), :b => 1, :a => g())", "duplicate-key :a");
    marks("Dict(1 => :a, 1.0 => :b, -0.0 => 1, 0.0 => 2)", "duplicate-key 1.0");
    marks("Dict{Symbol,Shape}(:a => x, :a => y)", "duplicate-key :a");
    marks("Dict{Int,Int}([(1, 1), (1, 2)])", "duplicate-key 1");
    marks("const O = Dict{Symbol,Any}\nf() = O(:k => 1, :k => 2)", "duplicate-key :k");
    marks("IdDict(1 => 1, 1.0 => 2)");
    marks("Dict(i % 2 => i for i in 1:4)", "colliding-keys Dict(i % 2 => i for i in 1:4)");
    marks("f() = Dict{Int,Any}((1, x) for x in 1:2)", "colliding-keys Dict{Int,Any}((1, x) for x in 1:2)");
    marks("Dict(i % 2 => [0] for i in 1:4)");
    marks("f(xs) = Dict(1 => x for x in xs)");
    marks("IdDict(k => typeof(k) for k in (1, 1.0))");
    marks("f(g) = Dict(1 => 1)\nf(1 => x for x in 1:2)");
    marks('Dict("//" => 1, "//" => 2)');
    marks("[:a => 1, :a => 2]");
    marks("(a = f(), a = 2)", "duplicate-key a");
    marks("Set([1, x, 2, 1])", "duplicate-element 1");
    marks("using OrderedCollections\nOrderedDict(:a => 1, :a => f())", "duplicate-key :a");
    marks("@enum E a b\nDict(a => 1, b => 2, a => 3)", "duplicate-key a");
    marks("Dict(ps...) = 0\nDict(1 => 1, 1 => 2)");
  });

  describe("failures", () => {
    marks('f() = g(Dict{String,Int}("a" => 1.5))', 'eval-error Dict{String,Int}("a" => 1.5)');
    marks("[x, 1 ÷ 0]", "eval-error 1 ÷ 0");
    marks("const A = 1 ÷ 0\nA + 1", "eval-error 1 ÷ 0");
    marks("try 1 ÷ 0 catch; UInt8(256) finally; Int8(300) end", "eval-error Int8(300)");
    marks("f(n) = 1 ÷ n\nconst A = 2 + f(0)", "eval-error f(0)");
    marks("n = 0\nm = 1 ÷ n", "eval-error 1 ÷ n");
    marks("@test_throws DivideError 1 ÷ 0\n@test 1 ÷ 0 == 1 broken=true");
    marks("zeros(10^10)", "over-budget zeros(10^10)");
    marks("const Z = zeros(10^10)", "over-budget zeros(10^10)");
    marks("A = ones(10^7, 10)\nf() = zeros(10^10)\ng(ones(10^7, 10))");
  });

  describe("code that a condition may keep from running", () => {
    marks("const T = nothing\nf(now) = isnothing(T) ? now : now + T * 1000");
    marks("const N = 0\nc && 1 ÷ N\nfor i in r; 1 ÷ N end\nwhile c; 1 ÷ N end\n[1 ÷ N for i in r]");
    marks("function f(c); c || return; 1 ÷ 0 end\ng(x = 1 ÷ 0) = x\nh(() -> 1 ÷ 0)");
    marks("bad() = Int(1.5)\n@test_throws InexactError bad()");
    marks("function f(c); 1 ÷ 0; c || return end", "eval-error 1 ÷ 0");
    marks("if 1 ÷ 0 > 1; end", "eval-error 1 ÷ 0");
    marks("f(n) = sum(i^2 for i in 1:n)\nf(10^9)");
  });

  describe("hints", () => {
    marks("f(10^20, 10^18, 1 << 63, UInt(1) + (-1))", "overflow 10^20");
    marks("f(2^63 - 1, -2^63, (2^63) - 1, 2^64 - 2^63 - 1, Int32(2)^31 - Int32(1))");
    marks("f(2^64 - 1, 2^63 ÷ 2, 2^63 + 1)", "overflow 2^64", "overflow 2^63", "overflow 2^63");
    marks("[:a => 1.5, :b => 2]", "promotion 2");
    marks('[:a => 1.5, :b => "x"]\nPair[:a => 1.5, :b => 2]\n[1, 2.5]');
  });

  describe("syntax, in literals only", () => {
    marks('x = "a\\qb"', "syntax \\q");
    marks("x = 'ab'", "syntax 'ab'");
    marks("x = [1, 2", "syntax [");
    marks("x = [“a”]", "syntax “");
    marks("f(x) = = 1\nfunction g()");
  });

  describe("Julia 0.3", () => {
    fixes("x = {1, # one\n  2}", "x = Any[1, # one\n  2]");
    fixes("{}", "Any[]");
    fixes("{1 2; 3 4}", "Any[1 2; 3 4]");
    fixes("{i => 2i for i in 1:2}", "Dict{Any,Any}(i => 2i for i in 1:2)");
    fixes('(String => Float64)["a" => 1]', 'Dict{String,Float64}("a" => 1)');
    fixes("(Int=>Int)[]", "Dict{Int,Int}()");
    fixes("[:a => 1, :b => 2.5]", "Dict(:a => 1, :b => 2.5)", { settings: { "julia.version": "0.3" } });
    fixes('{"a": 1}', 'Dict("a" => 1)');
    fixes(
      '{"a":[1, 2.5],\n "b": {"c": null, "d": {}}}',
      'Dict("a" => Any[1, 2.5],\n "b" => Dict("c" => nothing, "d" => Dict{String,Any}()))',
    );
    marks("[:a => 1]\nf(x::T) where {T} = 0\n@m {1}\n@NamedTuple{a::Int}\n:({1})\n(1 => 2)[1]");

    it("literals are found among other Julia 0.3 syntax", async () => {
      const source = "type Bag\n  items\n  Bag() = new({})\nend\nf(x) = g (x?{1}:2)";
      assert.deepEqual(await marksOf(source, { settings: { "julia.version": "0.3" } }), [
        "legacy-syntax {}",
        "legacy-syntax {1}",
      ]);
    });

    it("`check --fix` ports nested literals in a whole folder", () => {
      const folder = folderWith({ "a/b.jl": "d = {:a => {1, {}}, # kept\r\n  :b => [1 => 2]}\r\n" });
      assert.equal(litera(["check", "--fix", "--julia", "0.3", folder]).status, 0);
      assert.equal(
        readFileSync(join(folder, "a/b.jl"), "utf8"),
        "d = Dict{Any,Any}(:a => Any[1, Any[]], # kept\r\n  :b => Dict(1 => 2))\r\n",
      );
    });
  });

  describe("JSON", () => {
    marks('json"""\n  {"é": 1,\n   "b": [1, 2,]}\n  """', "syntax ,");
    marks(String.raw`JSON.parse("{\"a\": 1, \"a\": 2}")`, String.raw`duplicate-key \"a\"`);
    marks(String.raw`JSON3.read("[\"é\", NaN]")`, "syntax N");
    marks('const S = "[1"\nJSON.parse(S)', "syntax S");
    marks('JSON.parse("[NaN]"; allownan = true)\nJSON3.read("data.json")\n@test_throws Exception JSON.parse("[")');
    marks('@json {"a": 1, "b": {"c": x, "c": 2}}', 'duplicate-key "c"');
    marks("@js {a, b: 1, a: 2}", "duplicate-key a");
    marks("@dict{:a => 1, :a => 2}", "duplicate-key :a");
  });
});

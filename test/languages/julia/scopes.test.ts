import assert from "node:assert/strict";
import type { Host } from "../../../server/src/contract/language";
import { DEFAULT_SETTINGS } from "../../../server/src/contract/settings";
import { flat } from "../../../server/src/core/layout";
import { finish } from "../../../server/src/core/work";
import { julia } from "../../../server/src/languages/julia/language";
import { SourceText } from "../../../server/src/text/source-text";
import { memoryHost, ROOT } from "../../support/documents";
import { table, valueAt, valueOf } from "./support";

const THREE = "3 :: Int64";

function cases(expected: string, target: string, sources: string[]) {
  for (const source of sources)
    it(`${JSON.stringify(source)} ⇒ ${expected}`, async () => assert.equal(await valueAt(source, target), expected));
}

describe("Julia names", () => {
  describe("that keep their value", () =>
    cases(THREE, "x + 1", [
      "function f()\n x = 2\n g(x + 1)\nend",
      "f() = g(x + 1)\nconst x = 2",
      "function f()\n x, y = 2, rand()\n g(x + 1)\nend",
      "const x = 2\nf(x = x + 1) = x",
      "const x = 2\n[x for x in 1:g(x + 1)]",
      "const x = 2\nf(x) = x\ng(x + 1)",
      "const x = 2\nf(a; x = 1) = 0\ng((x = 5,), x + 1)",
      '@testset "t" begin\n x = 2\n @test f(x + 1)\nend',
      "if c\n const x = 2\n g(x + 1)\nend",
      "module A\nexport x\nconst x = 2\nend\nusing .A\nx + 1",
      "module A\nconst x = 2\nmodule B\nusing ..A: x\nx + 1\nend\nend",
      "using Plots\nconst x = 2\nx + 1",
      "import Base: +\nstruct P end\n+(a::P, b::P) = a\nconst x = 2\nx + 1",
      "Base.:+(a::AbstractString, b::AbstractString) = a\nconst x = 2\nx + 1",
      '"doc"\nconst x = 2\n@inline f() = @inbounds g(x + 1)',
      "const x = 2\nBase.@kwdef struct S\n y::Int = x + 1\nend",
      "const x = 2\nfunction f(\nx + 1",
    ]));

  describe("that do not", () =>
    cases("unknown", "x + 1", [
      "function f()\n x = 2\n g(x + 1)\n x = 3\nend",
      "function f()\n x = 2\n h() = (x = 5)\n g(x + 1)\nend",
      "function f(c)\n c && (x = 2)\n g(x + 1)\nend",
      "function f()\n x = 2\n for outer x in 1:3 end\n g(x + 1)\nend",
      "function f(p)\n x = 2\n @unpack x = p\n g(x + 1)\nend",
      "const x = 2\nfunction f()\n g(x + 1)\n x = 1\nend",
      "const x = 2\nf(y::T) where {x, T} = g(x + 1)",
      "const x = 2\ntry f() catch x; g(x + 1) end",
      "const x = 2\nf((; x)) = g(x + 1)",
      "const x = 2\nmodule A\nx + 1\nend",
      "x + 1\nconst x = 2",
      "const x = 2\nconst x = 3\nx + 1",
      "const x = 2\n@eval const x = 3\nx + 1",
      "const x = 2\n@kwdef struct S\n x = 5\n y = x + 1\nend",
      "@static if c\n const x = 2\nend\nx + 1",
      "const x = 2\nBase.:+(a::Int, b::Int) = 0\nx + 1",
      "const x = 2\nfor op in (:+, :-)\n @eval $op(a, b) = 0\nend\nx + 1",
      "const x = 2\nmacro test(e) 0 end\n@test x + 1",
      "const x = 2\nfunction f()\n x = (\n g(x + 1)\nend",
    ]));

  describe("collections", () =>
    table(String.raw`
      const V = [1, 2]⏎f(i) = V[i] + length(V)⏎sum(V)               ⇒ 3 :: Int64
      const V = [[1], [2]]⏎f() = V[1][1]⏎length(V)                  ⇒ 2 :: Int64
      const V = [[1], [2]]⏎f(i) = g(V[i])⏎V[1]                      ⇒ unknown
      const V = [1, 2]⏎f(v = V) = push!(v, 1)⏎sum(V)                ⇒ unknown
      const V = [1, 2]⏎f() = V[1:2] .= 0⏎sum(V)                     ⇒ unknown
      const V = [1, 2]⏎f() = @view V[1:2]⏎sum(V)                    ⇒ unknown
      const V = [1, 2]⏎f() = V⏎sum(V)                               ⇒ unknown
      const V = [1, 2]⏎first(v) = pop!(v)⏎f() = first(V)⏎sum(V)     ⇒ unknown
      const V = [1, 2]⏎f(first) = first(V)⏎sum(V)                   ⇒ unknown
      module A⏎const V = [1]⏎end⏎push!(A.V, 2)⏎sum(A.V)             ⇒ unknown
      const A, B = fill([1], 2)⏎push!(A, 2)⏎length(B)               ⇒ unknown
      @variable(m, x, Int)⏎@info "a" max=1⏎max(Int(3), 1)           ⇒ 3 :: Int64
      const T = (1, 2)⏎f() = g(T)⏎sum(T)                            ⇒ 3 :: Int64
      @enum Bound min max⏎max(1, 2)                                 ⇒ unknown
      const A = B⏎const B = A⏎B                                     ⇒ unknown`));
});

describe("Julia include chains", () => {
  const files = {
    "src/Pkg.jl":
      'module Pkg\ninclude("commons.jl")\nusing .Commons\ninclude(joinpath("parts", "a.jl"))\ninclude("b.jl")\nend',
    "src/commons.jl": "module Commons\nexport Options\nconst Options = Dict{Symbol,Any}\nconst HIDDEN = 1\nend",
    "src/b.jl": "const SIZES = [1, 2]\nconst GROWN = [1]\ngrow() = push!(GROWN, 2)\nabs(x) = 0",
    "other.jl": "max(a, b) = 0",
  };
  const inPackage = (source: string) => valueOf(source, { name: "src/parts/a.jl", files });

  it("an included file sees its includer's modules and its siblings", async () => {
    assert.equal(await inPackage("Options(:a => 1)"), "Dict{Symbol, Any}(:a => 1) :: Dict{Symbol, Any}");
    assert.equal(await inPackage("sum(SIZES) + Commons.HIDDEN"), "4 :: Int64");
    assert.equal(await inPackage("max(1, 3)"), THREE);
  });

  it("what a sibling hides, shadows or changes is unknown", async () => {
    for (const source of ["HIDDEN", "abs(-1)", "length(GROWN)"]) assert.equal(await inPackage(source), "unknown");
  });

  it("files that include each other, or what is missing, still give values", async () => {
    const others = { "b.jl": 'include("main.jl")\nconst B = 2' };
    assert.equal(await valueOf('include("b.jl")\ninclude("gone.jl")\nB + 1', { files: others }), THREE);
  });

  it("a hover does not wait for other files, and follows them when they change", async () => {
    let other = "const N = 1";
    let changes = 0;
    const host: Host = {
      ...memoryHost({}),
      readFile: async (uri) => (uri.endsWith("n.jl") ? other : undefined),
      contextChanged: () => void changes++,
    };
    const service = await julia.start(host);
    const analysis = service.open({
      uri: `${ROOT}a.jl`,
      text: new SourceText('include("n.jl")\nN'),
      settings: DEFAULT_SETTINGS,
    });
    const shown = () => {
      const { result } = finish(analysis.fileValue())[0];
      return "value" in result ? flat(result.value.layout()) : result.reason;
    };
    assert.match(shown(), /not been read yet/);
    await analysis.contextLoaded?.();
    assert.deepEqual([shown(), changes], ["1", 1]);
    other = "const N = 2";
    service.fileChanged?.(`${ROOT}n.jl`);
    await analysis.contextLoaded?.();
    assert.deepEqual([shown(), changes], ["2", 2]);
  });
});

import assert from "node:assert/strict";
import { checkExamples, examples, fileValue } from "../../support/examples";
import { expression, lastStatement, valueOf } from "./support";

const THREE = "3 :: Int64";

describe("Julia names", () => {
  examples(
    "that keep their value",
    expression("x + 1"),
    String.raw`
      function f()⏎ x = 2⏎ g(x + 1)⏎end                            ⇒ 3 :: Int64
      f() = g(x + 1)⏎const x = 2                                   ⇒ 3 :: Int64
      function f()⏎ x, y = 2, rand()⏎ g(x + 1)⏎end                 ⇒ 3 :: Int64
      const x = 2⏎f(x = x + 1) = x                                 ⇒ 3 :: Int64
      const x = 2⏎[x for x in 1:g(x + 1)]                          ⇒ 3 :: Int64
      const x = 2⏎f(x) = x⏎g(x + 1)                                ⇒ 3 :: Int64
      const x = 2⏎f(a; x = 1) = 0⏎g((x = 5,), x + 1)               ⇒ 3 :: Int64
      @testset "t" begin⏎ x = 2⏎ @test f(x + 1)⏎end                ⇒ 3 :: Int64
      if c⏎ const x = 2⏎ g(x + 1)⏎end                              ⇒ 3 :: Int64
      module A⏎export x⏎const x = 2⏎end⏎using .A⏎x + 1             ⇒ 3 :: Int64
      module A⏎const x = 2⏎module B⏎using ..A: x⏎x + 1⏎end⏎end     ⇒ 3 :: Int64
      const x = 1⏎const x = 2⏎x + 1                                ⇒ 3 :: Int64
      using Plots⏎const x = 2⏎x + 1                                ⇒ 3 :: Int64
      import Base: +⏎struct P end⏎+(a::P, b::P) = a⏎const x = 2⏎x + 1 ⇒ 3 :: Int64
      Base.:+(a::AbstractString, b::AbstractString) = a⏎const x = 2⏎x + 1 ⇒ 3 :: Int64
      "doc"⏎const x = 2⏎@inline f() = @inbounds g(x + 1)           ⇒ 3 :: Int64
      const x = 2⏎Base.@kwdef struct S⏎ y::Int = x + 1⏎end         ⇒ 3 :: Int64
      const x = 2⏎function f(⏎x + 1                                ⇒ 3 :: Int64`,
  );

  examples(
    "that do not",
    expression("x + 1"),
    String.raw`
      function f()⏎ x = 2⏎ g(x + 1)⏎ x = 3⏎end                     ⇒ ? ´x´, which may be assigned again
      function f()⏎ x = 2⏎ h() = (x = 5)⏎ g(x + 1)⏎end             ⇒ ? ´x´, which may be assigned again
      function f(c)⏎ c && (x = 2)⏎ g(x + 1)⏎end                    ⇒ ? the variable ´x´
      function f()⏎ x = 2⏎ for outer x in 1:3 end⏎ g(x + 1)⏎end    ⇒ ? ´x´, which may be assigned again
      function f(p)⏎ x = 2⏎ @unpack x = p⏎ g(x + 1)⏎end            ⇒ ? ´x´, which may be assigned again
      const x = 2⏎function f()⏎ g(x + 1)⏎ x = 1⏎end                ⇒ ? the variable ´x´
      const x = 2⏎f(y::T) where {x, T} = g(x + 1)                  ⇒ ? the type variable ´x´
      const x = 2⏎try f() catch x; g(x + 1) end                    ⇒ ? the argument ´x´
      const x = 2⏎f((; x)) = g(x + 1)                              ⇒ ? the argument ´x´
      const x = 2⏎module A⏎x + 1⏎end                               ⇒ ? ´x´, which Litera does not know
      x + 1⏎const x = 2                                            ⇒ ? ´x´ before it is defined
      const x = 2⏎@eval const x = 3⏎x + 1                          ⇒ ? ´x´, which is defined at ´main.jl:1´ or ´main.jl:2´
      const x = 2⏎@kwdef struct S⏎ x = 5⏎ y = x + 1⏎end            ⇒ ? the argument ´x´
      @static if c⏎ const x = 2⏎end⏎x + 1                          ⇒ ? ´x´, which may not have been defined at ´main.jl:2´
      const x = 2⏎Base.:+(a::Int, b::Int) = 0⏎x + 1                ⇒ ? the method of ´+´ for Base's own types at ´main.jl:2´
      const x = 2⏎for op in (:+, :-)⏎ @eval §op(a, b) = 0⏎end⏎x + 1 ⇒ ? cannot tell which method applies: see ´main.jl:3´
      const x = 2⏎macro test(e) 0 end⏎@test x + 1                  ⇒ (no record)
      const x = 2⏎function f()⏎ x = (⏎ g(x + 1)⏎end                ⇒ ? the variable ´x´`,
  );

  examples(
    "collections",
    lastStatement,
    String.raw`
      const V = [1, 2]⏎f(i) = V[i] + length(V)⏎sum(V)               ⇒ 3 :: Int64
      const V = [[1], [2]]⏎f() = V[1][1]⏎length(V)                  ⇒ 2 :: Int64
      const V = [[1], [2]]⏎f(i) = g(V[i])⏎V[1]                      ⇒ ? ´V´, which may be changed at
      const V = [1, 2]⏎f(v = V) = push!(v, 1)⏎sum(V)                ⇒ ? ´V´, which may be changed at
      const V = [1, 2]⏎f() = V[1:2] .= 0⏎sum(V)                     ⇒ ? ´V´, which may be changed at
      const V = [1, 2]⏎f() = @view V[1:2]⏎sum(V)                    ⇒ ? ´V´, which may be changed at
      const V = [1, 2]⏎f() = V⏎sum(V)                               ⇒ ? ´V´, which may be changed at
      const V = [1, 2]⏎first(v) = pop!(v)⏎f() = first(V)⏎sum(V)     ⇒ ? ´V´, which may be changed at
      const V = [1, 2]⏎f(first) = first(V)⏎sum(V)                   ⇒ ? ´V´, which may be changed at
      module A⏎const V = [1]⏎end⏎push!(A.V, 2)⏎sum(A.V)             ⇒ ? ´V´, which may be changed at
      const A, B = fill([1], 2)⏎push!(A, 2)⏎length(B)               ⇒ ? may share its contents with another name
      @variable(m, x, Int)⏎@info "a" max=1⏎max(Int(3), 1)           ⇒ 3 :: Int64
      const T = (1, 2)⏎f() = g(T)⏎sum(T)                            ⇒ 3 :: Int64
      @enum Bound min max⏎max(1, 2)                                 ⇒ ? a ´Bound´ in this place
      const A = B⏎const B = A⏎B                                     ⇒ ? ´B´ before it is defined`,
  );
});

describe("Julia include chains", () => {
  const files = {
    "src/Pkg.jl":
      'module Pkg\ninclude("commons.jl")\nusing .Commons\ninclude("b.jl")\ninclude(joinpath("parts", "a.jl"))\nend',
    "src/commons.jl": "module Commons\nexport Options\nconst Options = Dict{Symbol,Any}\nconst HIDDEN = 1\nend",
    "src/b.jl": "const SIZES = [1, 2]\nconst GROWN = [1]\ngrow() = push!(GROWN, 2)\nrand() < 1 && (abs(x) = 0)",
    "other.jl": "max(a, b) = 0",
  };
  const inPackage = (source: string) => valueOf(source, { name: "src/parts/a.jl", files });

  it("an included file sees its includer's modules and its siblings", async () => {
    assert.equal(await inPackage("Options(:a => 1)"), "Dict{Symbol, Any}(:a => 1) :: Dict{Symbol, Any}");
    assert.equal(await inPackage("sum(SIZES) + Commons.HIDDEN"), "4 :: Int64");
    assert.equal(await inPackage("max(1, 3)"), THREE);
  });

  it("what a sibling hides, shadows or changes is unknown", async () => {
    await checkExamples(
      fileValue("julia", { name: "src/parts/a.jl", files }),
      `
      HIDDEN        ⇒ ? ´HIDDEN´, which Litera does not know
      abs(-1)       ⇒ ? cannot tell which method applies: see ´b.jl:4´
      length(GROWN) ⇒ ? ´GROWN´, which may be changed at ´b.jl:3´`,
    );
  });

  it("a missing file takes values away only from where it is included", async () => {
    const files = { "b.jl": "const B = 2" };
    assert.equal(await valueOf('include("gone.jl")\ninclude("b.jl")\nB + 1', { files }), THREE);
    assert.match(await valueOf('include("b.jl")\ninclude("gone.jl")\nB + 1', { files }), /defined at `main.jl:2`/);
  });

  it("files that include each other still give what needs no order", async () => {
    assert.equal(await valueOf('include("b.jl")\n1 + 2', { files: { "b.jl": 'include("main.jl")' } }), THREE);
  });

  examples(
    "computed paths are followed, and the value of an include is accounted for",
    fileValue("julia", { files: { "lib/add.jl": "push!(V, 2)", "lib/give.jl": "V", "n.jl": "const N = 2" } }),
    `
      const V = [1]⏎for f in ("add",); include("lib/§f.jl") end⏎length(V)   ⇒ 2
      const DIR = "lib"⏎const V = [1]⏎include(joinpath(DIR, "add.jl"))⏎V    ⇒ [1, 2]
      const V = [1]⏎include("lib/add.jl")⏎include("lib/add.jl")⏎V           ⇒ ? ´V´, which may be changed
      const V = [1]⏎push!(include("lib/give.jl"), 2)⏎V                      ⇒ ? ´V´, which may be changed at ´main.jl:2´
      const N = 1⏎include(ARGS[1])⏎N                                        ⇒ ? by code that Litera cannot follow
      include(ARGS[1])⏎2pi                                                  ⇒ ? by code that Litera cannot follow
      include(ARGS[1])⏎Dict(1 => 2 + 3)                                     ⇒ Dict(1 => 5)
      N = 1⏎include("n.jl")⏎N = 5⏎module M include("n.jl") end⏎N            ⇒ ?
      module A export N; const N = 1 end⏎early = N⏎using .A⏎early           ⇒ ? may not have been imported`,
  );
});

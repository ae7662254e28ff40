// Each value is the one that Julia 1.12 gives. Most of what is unknown would be wrong if it were followed naively.
import { examples } from "../../support/examples";
import { lastStatement } from "./support";

describe("the globals of a Julia script", () => {
  examples(
    "Pluto's cells",
    lastStatement,
    `
      ### A Pluto.jl notebook ###⏎n = 2⏎n + 1 ⇒ ? Pluto's cells run in no fixed order
      ### A Pluto.jl notebook ###⏎n = 2⏎begin m = 3; m + 1 end ⇒ 4`,
  );

  examples(
    "assignments",
    lastStatement,
    `
      x = 1⏎y = x + begin x = 2 end⏎y ⇒ 3
      x = 1⏎for i in 1:2; global x *= 3 end⏎x ⇒ 9
      x = 1⏎for i in 1:2; x = 3 end⏎x ⇒ 1
      if true; const A = 1 else const A = 2 end⏎A ⇒ 1
      x = 1⏎macro set() esc(:(x = 2)) end⏎@set⏎x ⇒ ?
      x = 1⏎macro set() esc(Expr(:(=), :x, 2)) end⏎@set⏎x ⇒ ?
      x = 1⏎macro inc(e) esc(:(§(e.args[2]) += 1)) end⏎@inc x + 1⏎x ⇒ ?
      x = 1⏎@eval x = 2⏎x ⇒ ?
      x = 1⏎eval(Expr(:(=), :x, 2))⏎x ⇒ ?
      x = 1⏎setglobal!(@__MODULE__, :x, 2)⏎x ⇒ ?
      x = 1⏎f() = (global x; x = 2)⏎f()⏎x ⇒ ?
      x = 1⏎[x = 2 for _ in 1:1]⏎x ⇒ 1
      x = 1⏎@time x = 2⏎x ⇒ 2
      x = 1⏎@show x += 2⏎x ⇒ ?
      x = 1⏎println(begin x = 2 end)⏎x ⇒ ?
      x = 1⏎(; x) = (x = 2,)⏎x ⇒ ?
      x = 1⏎x, y... = 2, 3⏎x ⇒ ?
      x = 1⏎for outer in 1:1 end⏎while (x += 1) < 4 end⏎x ⇒ ?
      x = 1⏎for i in (x = 5; 1:1) end⏎x ⇒ 5
      x = 1⏎let y = (x = 5) end⏎x ⇒ ?
      x = 1⏎struct S; a::(x = Int) end⏎x ⇒ 1
      global x::Float64⏎x = 1⏎x ⇒ ?
      x::Float64 = 1⏎x += 1⏎x ⇒ ?`,
  );

  examples(
    "collections that are changed or shared",
    lastStatement,
    `
      x = [1]⏎y = (x, 2)⏎push!(x, 2)⏎y ⇒ ?
      x = [[1]]⏎y = copy(x)⏎push!(x[1], 2)⏎y ⇒ ?
      x = [[1]]⏎y = x[1:1]⏎push!(y[1], 2)⏎x ⇒ ?
      x = []⏎y = [1]⏎push!(x, y)⏎y[1] = 5⏎x ⇒ ?
      x = [1]⏎g = in(x)⏎push!(x, 2)⏎g(2) ⇒ ?
      x = [1]⏎g = let y = x; () -> length(y) end⏎push!(x, 2)⏎g() ⇒ ?
      x = [1]⏎y = x'⏎x[1] = 2⏎y[1] ⇒ ?
      x = [1]⏎y = x'⏎y[1] = 2⏎x ⇒ ?
      x = Dict(1 => 1)⏎k = keys(x)⏎x[2] = 1⏎length(k) ⇒ ?
      x = [1]⏎x = push!(x, 2)⏎x[1] = 3⏎x ⇒ [3, 2]
      x = y = [1]⏎x[1] = 3⏎y ⇒ ?
      x, y = fill([1], 2)⏎x[1] = 3⏎y ⇒ ?
      v = [1.0]⏎v .+= 1⏎sort!(v)⏎v ⇒ [2.0]
      const V = [1]⏎push!(V, 2)⏎f() = length(V)⏎f() ⇒ 2`,
  );

  examples(
    "closed expressions",
    lastStatement,
    `
      (0:0.1:1)[1:4] ⇒ 0.0:0.1:0.3
      collect((-1:0.1:1)[5:15]) ⇒ [-0.6, -0.5, -0.4, -0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3, 0.4]
      (0.1:0.1:1)[1:3] == 0.1:0.1:0.3 ⇒ true
      (0:0.1:1)[1:1] ⇒ 0.0:0.1:0.0
      deepcopy(fill([1], 2)) ⇒ [[1], [1]]
      union(setdiff(1:2:9, [3]), [2]) ⇒ [1, 5, 7, 9, 2]
      intersect(1:2:9, [3, 4]) ⇒ [3]
      setdiff(1:2:9, [3]) ⇒ [1, 5, 7, 9]
      union(1:2:9, [3]) ⇒ [1, 3, 5, 7, 9]
      undef ⇒ UndefInitializer()
      [(:), sin] ⇒ Function[Colon(), sin]
      axes([1 2; 3 4], 2) ⇒ Base.OneTo(2)
      collect((0:0.1:0.5) .+ pi/2) ⇒ [1.5707963267948966, 1.6707963267948966, 1.7707963267948965, 1.8707963267948966, 1.9707963267948965, 2.0707963267948966]
      collect((-1:0.3:1) .- 0.7) ⇒ [-1.7, -1.4, -1.0999999999999999, -0.7999999999999999, -0.49999999999999994, -0.19999999999999996, 0.10000000000000005]
      0.25 .+ range(0, 1, length = 4) ⇒ 0.25:0.3333333333333333:1.25`,
  );
});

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

  examples(
    "structs that their own methods change",
    lastStatement,
    `
      mutable struct C; n::Int end⏎Base.length(c::C) = c.n += 1⏎c = C(1)⏎length(c)⏎c.n ⇒ ?
      mutable struct C; n::Int end⏎Base.getindex(c::C, i) = c.n += 1⏎const c = [C(1)]⏎c[1][2]⏎c[1].n ⇒ ?
      mutable struct C; n::Int end⏎Base.iterate(c::C, s = 0) = c.n > 2 ? nothing : (c.n += 1, 0)⏎c = C(1)⏎for x in c end⏎c.n ⇒ ?
      struct C; v::Vector{Int} end⏎Base.:+(c::C, n) = push!(c.v, n)⏎c = C([1])⏎c + 1⏎c.v ⇒ ?
      mutable struct C; n::Int end⏎Base.length(c::C) = c.n += 1⏎function f(); c = C(1); length(c); c.n end⏎f() ⇒ 2
      mutable struct C; n::Int end⏎(c::C)() = c.n += 1⏎c = C(1)⏎c()⏎c.n ⇒ 2
      mutable struct C; n end⏎a = C(1)⏎b = C(a)⏎a.n = 2⏎b.n.n ⇒ ?
      mutable struct C; n end⏎a = C(1)⏎a.n = [1]⏎w = a.n⏎w[1] = 2⏎a.n ⇒ ?
      mutable struct C; n end⏎a = C([1])⏎(; n) = a⏎n[1] = 2⏎a.n ⇒ ?`,
  );

  examples(
    "all the ways to share a collection",
    lastStatement,
    `
      f!(v) = (v[1] = 5; [1])⏎g() = (v = [1]; v .* 2 .+ (v |> f!))⏎g() ⇒ ?
      r = Ref([1])⏎w = r[]⏎w[1] = 2⏎r[] ⇒ ?
      t = (a = [1],)⏎for v in t; v[1] = 2 end⏎t ⇒ ?
      d = Dict([1] => 2)⏎for (k, _) in d; k[1] = 5 end⏎first(keys(d)) ⇒ ?
      s = Set([[1]])⏎first(s)[1] = 2⏎only(s) ⇒ ?
      p = [1] => 2⏎p.first[1] = 3⏎p ⇒ ?
      v = [1]⏎v2 = [v...]⏎v[1] = 2⏎v2 ⇒ [1]
      v = [[1]]⏎v2 = [v...]⏎v2[1][1] = 2⏎v ⇒ ?
      v = [[1]]⏎v2 = identity.(v)⏎v[1][1] = 2⏎v2 ⇒ ?
      v = [[1]]⏎v2 = [x for x in v]⏎v[1][1] = 2⏎v2 ⇒ ?
      v = [[1]]⏎a, = v⏎v[1][1] = 2⏎a ⇒ ?
      v = [1]⏎v += [1]⏎w = v⏎v += [1]⏎w ⇒ ?
      v = [1]⏎w = v::Vector{Int}⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w::Vector{Int} = v⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = (v .= 3)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = begin v end⏎w[1] = 2⏎v ⇒ ?
      v = [1]⏎w = true && v⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎f(; k) = k⏎w = f(k = v)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = (; v)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = get(Dict(), 1, v)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = foldl((a, b) -> a, 1:2; init = v)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = map(_ -> v, 1:1)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = [v for _ in 1:1]⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = fill(v, 1)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = reshape(v, 1, 1)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎w = Dict(:a => v)⏎v[1] = 2⏎w ⇒ ?
      v = [1]⏎d = Dict()⏎d[1] = v⏎v[1] = 2⏎d ⇒ ?
      v = [1]⏎d = Any[0]⏎d .= Ref(v)⏎v[1] = 2⏎d ⇒ ?
      v = [1]⏎d = Any[0]⏎d[1] = v⏎d[1][1] = 2⏎v ⇒ ?
      v = [1]⏎m = max(v, v)⏎v[1] = 2⏎m ⇒ ?
      v = Ref(1)⏎w = first(v)⏎v[] = 2⏎w ⇒ 1
      v = [1]⏎w = maximum([v])⏎v[1] = 2⏎w ⇒ ?
      b = UInt8[1]⏎s = String(b)⏎b ⇒ UInt8[]
      b = UInt8[0x61]⏎s = Symbol(b)⏎b ⇒ UInt8[0x61]
      b = UInt8[0x61]⏎s = map(String, [b])⏎b ⇒ ?
      b = [UInt8[0x61]]⏎s = String.(b)⏎b ⇒ ?
      using StaticArrays⏎v = [1]⏎s = SVector{1}(v)⏎v[1] = 2⏎s ⇒ [1]
      using OrderedCollections⏎d = OrderedDict(1 => 1)⏎d[2] = 2⏎length(d) ⇒ ?
      using OrderedCollections⏎d = OrderedDict(1 => 1, 0 => 1)⏎sort!(d)⏎d ⇒ ?`,
  );

  examples(
    "scopes and modules",
    lastStatement,
    `
      x = 1⏎module M; x = 2 end⏎(x, M.x) ⇒ (1, 2)
      x = 1⏎module M; import ..x; y = x end⏎x = 2⏎(M.y, M.x) ⇒ (1, 2)
      module M; x = 1; export x end⏎using .M⏎M.x = 2⏎x ⇒ ?
      x = 1⏎f() = x⏎x = 2⏎f() ⇒ 2
      x = 1⏎f() = x⏎y = begin x = 5; f() end⏎y ⇒ ?
      x = 1⏎f(y = x) = y⏎for i in 1:2; global x = f() + 1 end⏎x ⇒ ?
      x = 1⏎t = 0⏎for i in 1:2; global t += sum(j -> x, 1:1); global x += 1 end⏎t ⇒ ?
      x = 1⏎local x = 2⏎x ⇒ ?
      x = 1⏎begin local x = 2; x = 3 end⏎x ⇒ 1
      x = 1⏎if true; local x = 2 end⏎x ⇒ ?
      x = 1⏎let; global x = 2; x = 3 end⏎x ⇒ 3
      x = 1⏎try x = 2 catch end⏎x ⇒ 1
      x = 1⏎x, x = 2, 3⏎x ⇒ 3
      x = 1⏎x = (x = 2) + x⏎x ⇒ ?
      a, b = 1, 2⏎a, b = b, a⏎(a, b) ⇒ (2, 1)
      a = 1⏎a, b = 5, a⏎b ⇒ 1
      abs = 3⏎abs + 1 ⇒ 4
      y = abs(-1)⏎abs = 3⏎y ⇒ ?
      y = abs(-1)⏎abs(x) = 3⏎y ⇒ ?`,
  );
});

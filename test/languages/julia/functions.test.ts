// Each value is the one that Julia 1.12 gives. Most of what is unknown would be wrong if it were followed naively.
import { examples } from "../../support/examples";
import { lastStatement } from "./support";

describe("the functions of a Julia program", () => {
  examples(
    "dispatch, defaults and keywords",
    lastStatement,
    `
      f(x::Integer...) = 1⏎f(x::Int) = 2⏎(f(1), f(), f(1, 2)) ⇒ (2, 1, 1)
      f(x::T) where T<:Real = 1⏎f(x::Real) = 2⏎f(1) ⇒ 2
      f(x::Real) = 2⏎f(x::T) where T<:Real = 1⏎f(1) ⇒ 1
      f(x::Vector{T}) where T = 1⏎f(x::Vector) = 2⏎f([1]) ⇒ 2
      f(x::Vector{<:Real}) = 2⏎f(x::Vector{T}) where T<:Real = 1⏎f([1]) ⇒ 1
      f(x::Vector{T}) where T<:Real = 1⏎f(x::Vector{<:Real}) = 2⏎f([1]) ⇒ 2
      f(x::Complex{<:Number}) = 1⏎f(x::Complex) = 2⏎f(1im) ⇒ ?
      f(x::Tuple) = 1⏎f(x::NTuple{N,Any}) where N = 2⏎f((1,)) ⇒ 2
      f(x::NTuple{N,Any}) where N = 2⏎f(x::Tuple) = 1⏎f((1,)) ⇒ 1
      f(x...) = 1⏎f(x::Vararg{Any,N}) where N = 2⏎f(1) ⇒ 2
      f(x::Vararg{Any,N}) where N = 2⏎f(x...) = 1⏎f(1) ⇒ 1
      f(::Type) = 1⏎f(::Type{T}) where T = 2⏎f(Int) ⇒ 2
      f(::Type{T}) where T = 2⏎f(::Type) = 1⏎f(Int) ⇒ 1
      f(::DataType) = 1⏎f(::Type{Int}) = 2⏎f(Int) ⇒ 2
      f(x::T) where T = T⏎(f(Int), f(Vector), f(Union{Int,Char})) ⇒ (DataType, UnionAll, Union)
      f(x::T, y::T) where T = 1⏎f(x, y) = 2⏎(f(Int, Float64), f(Int, Vector), f(+, -), f(+, +)) ⇒ (1, 2, 2, 1)
      f(g::Function) = 1⏎f(g) = 2⏎(f(abs), f(x -> x), f(Int), f(:), f(f), f(==(1))) ⇒ (1, 1, 2, 1, 1, 1)
      f(g::typeof(abs)) = 1⏎f(g) = 2⏎(f(abs), f(-), f(x -> x)) ⇒ (1, 2, 2)
      f(x::Union{T,Nothing}) where T = T⏎f(nothing) ⇒ ?
      f(x::Union{T,Nothing}, y::T) where T = 1⏎f(x, y) = 2⏎(f(nothing, 1), f(1.0, 1)) ⇒ (1, 2)
      f(x::Union{Int,T}, y::Vector{T}) where T = T⏎f(1, [1.0]) ⇒ Float64
      f(x::T, y::S) where {T,S<:T} = T⏎f(1, 1.0) ⇒ ?
      f(x::Vector{T}, y::S) where {T,S<:T} = S⏎f(Real[1], 1.0) ⇒ Float64
      f(x::T, y::S) where {T,S<:Vector{T}} = T⏎f(1, Real[1]) ⇒ Real
      f((a, b), c = a) = (a, b, c)⏎f((1, 2)) ⇒ ?
      f(x, y = x + 1, z = 5) = (x, y, z)⏎f(x, y::Int) = 0⏎f(1) ⇒ ?
      f(x = 1, y...) = (x, y)⏎(f(), f(2, 3)) ⇒ ((1, ()), (2, (3,)))
      f(x::Int = 1.5) = x⏎f(x::Float64) = 0⏎f() ⇒ 0
      f(x = 1; k = x) = k⏎f(x::Int) = -1⏎(f(), f(k = 2)) ⇒ (-1, 2)
      f(x = 1; k = 5) = k⏎f(x::Int; k = 7) = -k⏎(f(), f(k = 2)) ⇒ (-7, -2)
      f(; a = b, b = 1) = a⏎b = 9⏎f() ⇒ 9
      f(x)::String = x⏎f(1) ⇒ ! MethodError
      f(x)::Bool = x && return 1⏎f(true) ⇒ true`,
  );

  examples(
    "statements and changes in place",
    lastStatement,
    `
      function f(x) x = 2.5; x end⏎f(1) ⇒ 2.5
      function f(x::Int) x::Int = 2.0; x end⏎f(1) ⇒ 2
      function f() x::Float64 = 1 end⏎f() ⇒ 1
      function f() local x::Int; x = y = 2.0; (x, y) end⏎f() ⇒ (2, 2.0)
      function f() for i in 1:2; if i == 2; return y end; y = i end end⏎f() ⇒ ?
      function f() i = 0; while (i += 1) < 3 end; i end⏎f() ⇒ ?
      function f() v = [1, 2]; v[1], v[2] = v[2], v[1]; v end⏎f() ⇒ [2, 1]
      function f() v = [1, 2]; v[2], v[1] = v; v end⏎f() ⇒ [2, 1]
      function f() v = [1, 2]; i = 1; i, v[i] = 2, 9; v end⏎f() ⇒ [1, 9]
      function f() v = [1, 2]; t = Tuple(v); v[1] = 5; w = Tuple(v); v[2] = 6; (t, w, v) end⏎f() ⇒ ((1, 2), (5, 2), [5, 6])
      function f() v = [1, 2]; w = Vector(v); c = collect(v); s = v[:]; k = convert(Vector{Int}, v); v[1] = 9; (w, c, s, k) end⏎f() ⇒ ([1, 2], [1, 2], [1, 2], [9, 2])
      function f() v = [1.0]; w = float(v); v[1] = 9; w end⏎f() ⇒ ?
      function f() v = [1]; w = vcat(v); r = reverse(v); u = unique(v); s = sort(v); z = repeat(v, 1); v[1] = 9; (w, r, u, s, z) end⏎f() ⇒ ([1], [1], [1], [1], [1])
      function f() v = [1]; w = Array(v); x = 1 * v; y = oftype(v, v); v[1] = 9; (w, x, y) end⏎f() ⇒ ([1], [1], [9])
      function f() v = trues(2); w = BitVector(v); v[1] = false; w end⏎f() ⇒ Bool[1, 1]
      function f() d = Dict(1 => 1); d[2] = 2; e = copy(d); d[3] = 3; e[1] = 5; (length(d), length(e), d[1], haskey(e, 3)) end⏎f() ⇒ (3, 2, 1, false)
      function f() d = Dict(1 => 1); d[2] = 2; e = merge(d); d[3] = 3; length(e) end⏎f() ⇒ 2
      function f() d = Dict{Any,Int}(1 => 1); d[1.0] = 2; d end⏎f() ⇒ Dict{Any, Int64}(1.0 => 2)
      function f() s = Set{Any}([1]); push!(s, 1.0); s end⏎f() ⇒ Set(Any[1.0])
      function f() d = Dict{Int,Float64}(); get!(d, 1, 2) end⏎f() ⇒ 2.0
      function f() v = [1]; append!(v, v); append!(v, 3); v end⏎f() ⇒ [1, 1, 3]
      function f() v = Any[]; append!(v, "ab"); pushfirst!(v, 1, 2); insert!(v, 2, :x); (pop!(v), popfirst!(v), copy(v)) end⏎f() ⇒ ('b', 1, Any[:x, 2, 'a'])
      function f() v = [3, 1, 2]; v[[1, 2, 3]] = v[[2, 3, 1]]; v[v] = v; v end⏎f() ⇒ [1, 2, 3]
      function f() v = [2, 3, 1]; v[v] .= 1:3; v end⏎f() ⇒ [3, 1, 2]
      function f() v = [1, 2]; v .= v .+ sum(v); v .^= 2; v[1:1] .+= 1; v end⏎f() ⇒ [17, 25]
      function f() m = zeros(2, 2); m .= [1, 2]; m[:, 2] .*= 2; m[1, :] = [7, 8]; m end⏎f() ⇒ [7.0 8.0; 2.0 4.0]
      function f() b = UInt8[0x61]; s = String(b); (s, length(b)) end⏎f() ⇒ ("a", 0)
      function f() v = Vector{Int}(undef, 2); v[1] = 1; v[end] = v[1] + 1; push!(v, 3) end⏎f() ⇒ [1, 2, 3]
      function f() v = Matrix{Any}(undef, 1, 2); fill!(v, 1) end⏎f() ⇒ Any[1 1]
      function f() v = Vector{Int}(undef, 2); w = v; v[1] = 1; w[2] = 2; v end⏎f() ⇒ [1, 2]
      function f() v = similar([1.5]); v[1] = 1; v end⏎f() ⇒ [1.0]
      function f() x = 2; x ^= -1; x end⏎f() ⇒ 0.5
      function f() r = Ref(1); r[] += 1; r end⏎f() ⇒ Base.RefValue{Int64}(2)
      function f() v = [1, 2, 3]; for x in v; length(v) < 5 && push!(v, x) end; v end⏎f() ⇒ [1, 2, 3, 1, 2]
      function f() t = 0; for i in 1:3, j in 1:3; j == 2 && break; t += 1 end; t end⏎f() ⇒ 1
      function f() for i in 1:2; end end⏎f() ⇒ nothing
      function f() end⏎f() ⇒ nothing
      function f(x) if x; 1 end end⏎f(false) ⇒ nothing
      function h(); v = [1]; t = i -> v[i]; v[1] = 2; t(1) end⏎h() ⇒ 2
      function h(); t = let v = [1]; () -> v end; push!(t(), 1); g(length(t())) end⏎g(x) = x⏎h() ⇒ ?`,
  );

  examples(
    "calls",
    lastStatement,
    `
      f(x) = (y = x; map(i -> i + y, 1:2))⏎f(1) ⇒ [2, 3]
      f(n) = n == 0 ? 0 : (k = n; f(n - 1) + k)⏎f(4) ⇒ 10
      f(x) = sum(i for i in 1:x)⏎f(0) ⇒ ?
      f(x) = sum(i for i in x)⏎f(0.1:0.1:1.0) ⇒ ?
      g(h, x) = h(i for i in x)⏎g(sum, 0.1:0.1:0.7) ⇒ ?
      f(k) = (i * k for i in 1:2)⏎collect(f(2)) ⇒ [2, 4]
      f() = (1 ÷ i for i in (1, 0))⏎first(f()) ⇒ ?
      f() = [1]⏎a = f()⏎b = f()⏎a[1] = 2⏎b ⇒ [1]
      f() = b"a"⏎String(f())⏎f() ⇒ UInt8[0x61]
      f(x) = @inbounds x[3]⏎f([1,2,3]) ⇒ 3
      f(x) = (@assert x > 0 "no"; x)⏎f(1) ⇒ 1
      f(@nospecialize(x)) = x⏎f(1) ⇒ 1
      f(_, _) = 1⏎f(1, 2) ⇒ 1`,
  );

  examples(
    "the order of effects",
    lastStatement,
    `
      f(v) = (push!(v, 1); 1)⏎g() = (v = Int[]; (length(v), f(v), length(v)))⏎g() ⇒ (0, 1, 1)
      f(v) = (push!(v, 1); 1)⏎g() = (v = Int[]; "§v §(f(v))")⏎g() ⇒ "[1] 1"
      f(v) = (v[1] = 5; 1)⏎g() = (v = [1]; v .+ f(v))⏎g() ⇒ [6]
      f(v) = (v[1] = 5; [1])⏎g() = (v = [1]; v .* 2 .+ f(v))⏎g() ⇒ ?
      f(v) = (v[1] = 5; 1)⏎g() = (v = [1]; tuple(v..., f(v)))⏎g() ⇒ ?
      f(v) = (v[1] = 5; 1)⏎g() = (v = [1]; v[1] += f(v); v)⏎g() ⇒ [2]
      f(v) = (push!(v, 7); 0)⏎g() = (v = [1]; v[f(v) + end])⏎g() ⇒ 7
      f(v) = (push!(v, 7); 0)⏎g() = (v = [1]; v[end] = f(v); v)⏎g() ⇒ [1, 0]
      f(v) = (push!(v, 7); 1)⏎g() = (v = Int[]; 0 < f(v) < 2; v)⏎g() ⇒ ?
      f(v) = (push!(v, 7); length(v))⏎h(a; k) = (a, k)⏎g() = (v = Int[]; h(k = f(v), f(v)))⏎g() ⇒ ?
      f(v) = pop!(v)⏎g() = (v = [3, 2, 1]; f(v) < f(v) < f(v))⏎g() ⇒ ?
      f(v) = pop!(v)⏎g() = (v = [1, 2]; w = [0, 0]; w[f(v)] = f(v); w)⏎g() ⇒ [2, 0]
      g() = (x = 1; x + begin x = 2 end)⏎g() ⇒ 3
      g() = (x = 1; (x, (x = 2; 0), x))⏎g() ⇒ (1, 0, 2)
      g() = (x = 1; x += (x = 5; 1); x)⏎g() ⇒ 2`,
  );

  examples(
    "closures that keep a state",
    lastStatement,
    `
      const T = let v = [1]; () -> v end⏎T()[1] = 2⏎T() ⇒ ?
      const T = let v = [1]; () -> push!(v, 1) end⏎T()⏎T() ⇒ ?
      mk() = (v = [1]; () -> v)⏎t = mk()⏎t()[1] = 2⏎t() ⇒ ?
      mk(v) = i -> v[i]⏎w = [1]⏎t = mk(w)⏎w[1] = 2⏎t(1) ⇒ ?
      const T = let n = 0; x -> x > 0 ? (n += 1) : n end⏎T(1)⏎T(0) ⇒ ?
      mk() = (v = [1]; x -> x > 0 ? isempty(push!(v, 1)) : length(v) == 1)⏎t = !mk()⏎t(1)⏎t(0) ⇒ ?
      const T = (v -> () -> v)([1])⏎push!(T(), 1)⏎T() ⇒ ?
      const K = let k = 2; x -> k * x end⏎K(1)⏎K(2) ⇒ 4`,
  );

  examples(
    "methods that are added in other ways",
    lastStatement,
    `
      macro m(x) :(1) end⏎f(x) = @inline x + 1⏎f(1) ⇒ 2
      @generated f(x) = :(2x)⏎f(1) ⇒ ?
      f(x) = 1⏎Base.delete_method(first(methods(f)))⏎f(1) ⇒ ?
      let k = 3; global f(x) = k * x end⏎f(2) ⇒ ?
      k = 1⏎let k = 3; global f(x) = k * x end⏎f(2) ⇒ ?
      for k in 1:2; global f(x) = k * x end⏎f(2) ⇒ ?
      f(x) = 1⏎g = f⏎f(x) = 2⏎g(0) ⇒ 2
      f(x) = 1⏎const g = f⏎g(x::Int) = 2⏎f(0) ⇒ ?
      f(x) = 1⏎(::typeof(f))(x::Int) = 2⏎f(0) ⇒ ?
      f(x) = 1⏎add() = @eval f(x::Int) = 2⏎add()⏎f(0) ⇒ ?
      f(x) = 1⏎macro def(n) esc(:(§n(x::Int) = 2)) end⏎@def f⏎f(0) ⇒ ?
      f(x) = 1⏎macro more(n) esc(:(§n(x::Int) = 2)) end⏎@more f⏎f(0) ⇒ ?
      f(x) = 1⏎macro more() esc(:(f(x::Int) = 2)) end⏎@more⏎f(0) ⇒ ?
      f(x) = 1⏎g(x) = 5⏎@deprecate f(x::Int) g(x)⏎f(0) ⇒ ?
      f(x) = 1⏎for h in (f,); (::typeof(h))(x::Int) = 2 end⏎f(0) ⇒ ?
      f(x) = 1⏎m = @__MODULE__⏎m.eval(:(f(x::Int) = 2))⏎f(0) ⇒ ?`,
  );
});

// Topics about the program's own functions: which method a call finds, and what its body then does.
import type { Topic } from "./template";

export const dispatch: Topic = {
  setup: `
    ‹one›; ‹one›; ‹one›
    ‹two›; ‹two›; ‹two›
    through(x...) = kind(x...)`,
  step: `
    ‹‹one›¦‹two››
    if ‹condition›; ‹one› end
    for T in (Int, ‹Float64¦String›); @eval kind(x::$T) = ‹tag› end
    const BEFORE = try kind(‹argument›) catch; 0 end; ‹one›; ⟦BEFORE + 0⟧
    let; ‹global ¦›kind(x::Int) = ‹tag›; ⟪kind(‹argument›)⟫ end
    asked() = ⟪kind(1)⟫; asked(); ‹one›; asked()`,
  read: `
    ⟪‹kind¦through›(‹argument›)⟫
    ⟪‹kind¦through›(‹argument›, ‹argument›)⟫
    ⟪kind(‹1¦1.5¦true›‹¦, 2¦, 2.5¦, 2, 3›)⟫
    ⟪‹map(kind, (1, 2.5))¦kind.([1, 2])¦kind()¦kind((1, 2)...)¦kind(1; by = 2)›⟫`,
  rules: {
    tag: "‹n›‹n›",
    type: "‹Any¦Int¦Int¦Integer¦Real¦Number¦Float64¦AbstractFloat¦Signed¦Bool¦Union{Int, String}¦Union{Nothing, Real}¦AbstractString›",
    argument: `‹1¦2¦1.5¦true¦0x01¦1//2¦"s"¦nothing¦[1]¦[1.5]¦Real[1]¦1:2¦(1, 2)¦(1, 2.5)¦Int¦Float64¦Val(1)›`,
    one: `
      kind(x‹¦::‹type›¦::‹type››) = ‹tag›
      kind(x::‹Vector¦Vector{Real}¦Vector{<:Real}¦AbstractVector{Int}¦Tuple¦Tuple{Int, Real}¦NTuple{2}¦Val{1}›) = ‹tag›
      kind(::‹Type¦Type{Int}¦Type{<:Real}¦DataType›) = ‹tag›
      kind(::‹T¦Type{T}¦Vector{T}¦Tuple{T, T}›) where {T<:‹type›} = sizeof(string(T))
      kind(x::‹type›; by = 1) = by * ‹tag›
      kind(x::‹‹type›...¦Vararg{‹type›, 2}›) = ‹tag› + length(x)`,
    two: `
      kind(x::‹type›, y::‹type›) = ‹tag›
      kind(x::T, y::T) where {T‹¦<:‹type››} = ‹tag›
      kind(x::‹type›, y::‹type› = 2) = ‹tag›
      kind(x::‹type›, y::‹type›...) = ‹tag› + length(y)
      kind(x::‹Vector{T}¦Type{T}›, y::T) where T = ‹tag›
      kind(x::Vararg{T, L}) where {T, L} = 100L`,
  },
};

export const calls: Topic = {
  setup: `
    ‹const ¦const ¦›STEP = ‹n›; const CALLS = [0]
    helper(x) = ‹x + STEP¦2x¦(CALLS[1] += 1)¦x > 3 ? x : x / 2¦opaque(x)›
    ‹walk›
    ‹options›`,
  step: `
    ‹walk›
    ‹options›
    helper(x::‹Int¦Float64¦Any›) = x - ‹n›
    const WALKED = try walk(‹n›) catch; 0 end; ⟪WALKED + CALLS[1]⟫
    function spied(x, y = ‹n›); z = ‹n›; ⟦z + 1⟧; ⟦y + z⟧; z += x; ⟦2z⟧ end; spied(1); spied(2, 3)
    for i in 1:2; ⟪walk(‹i¦2›)⟫ end`,
  read: `
    ⟪walk(‹‹n›¦‹n›¦0›)⟫
    ⟪options(‹number›‹¦¦, ‹number››‹¦¦; by = ‹number›¦; by = 1, to = 2¦; (by = 2, to = 3)...¦; other = 1›)⟫
    ⟪‹map(walk, 1:3)¦walk.((1, 2))¦(walk ∘ abs)(-2)¦3 |> helper |> abs¦sum(helper, 1:3)¦CALLS[1] + 0›⟫`,
  rules: {
    result: "‹¦¦¦::Int¦::Float64¦::UInt8›",
    walk: `
      function walk(n)‹result›; t‹¦¦::Float64¦::Int8› = ‹n›; ‹statement›; ‹statement›; ‹t¦return t¦t, n¦t += 1› end
      function walk(n)‹result›; t = 0; ‹statement›; ‹statement›; ‹statement›; t end
      walk(n)‹result› = n <= 1 ? ‹1¦1.0¦helper(n)› : ‹n * walk(n - 1)¦walk(n - 1) + walk(n - 2)¦walk(n ÷ 2) + 1›
      function walk(n); ‹t::Float64 = n¦if n > 3; t = 1 end¦for i in 1:n; t = i end¦(t, u) = n, 2¦n > 2 && (t = n)›‹¦; t› end`,
    statement: `
      t ‹+=¦-=¦*=¦=› ‹term›
      t ‹+=¦-=¦*=¦=› ‹term›
      if ‹test›; ‹statement› ‹else ‹statement› ¦›end
      for i in ‹1:n¦n:-2:1¦(1, 2.5)›; t += i; ‹test› && ‹break¦continue¦return t›; ‹statement› end
      for i in ‹1:3, j in 1:i¦1:3; for j in 1:i; t > 9 && break; t += j end; j = 1›; j == 2 && ‹break¦continue›; t += i * j end
      let left = n; while left > 0; left -= 2; ‹statement› end end
      let t = ‹term›; ‹statement› end
      try t += ‹n ÷ (n - 2)¦(1, 2)[n]¦Int(n / 2)›; ‹test› && return t catch; t = -1 ‹finally t += 1 ¦›end
      ‹test› && ‹return¦return -t¦error("stop")¦throw(ArgumentError("no"))›
      t += sum(1:n; init = 0) do i; i > 2 && return 0; i end`,
    term: "‹n¦‹n›¦STEP¦helper(n)¦n / 2¦50n›",
    test: "‹n > ‹n›¦isodd(n)¦t > 1‹n›¦1 < n < 5›",
    options: `
      options(x, y = ‹2x¦STEP¦helper(x)›; by = ‹1¦y¦x + y›, to‹¦::Int¦::Float64› = 1) = (x, y, by, to)
      options(x, y‹¦::Int› = 1; by‹¦ = 2›, rest...)‹result› = x * by + y + length(rest)
      options(x, rest...; by = STEP, STEP = 0) = (rest, by, STEP)
      options(x::‹Int¦Real›) = -x
      options(x, seen = Int[]; by = 1) = length(push!(seen, 1)) * by`,
  },
};

export const piracy: Topic = {
  needsOwnProcess: true,
  setup: "const ORIGIN = (1, 2); joined(x) = x + x",
  step: `
    ‹‹method›¦if ‹condition›; ‹method› end¦module Patch; ‹method›; end¦@eval ‹method››
    for op in (:+, :-); @eval Base.$op(x::Symbol, y::Symbol) = :sum end
    import Base: -; -(x::String) = reverse(x)`,
  read: `⟪‹joined(ORIGIN)¦sum([ORIGIN, ORIGIN])¦joined(:x)¦"ab" + "c"¦-"ab"›⟫; ⟪‹"$(1//2)"¦Int["12"]¦sort([1im, 0im])¦max(1im, 2im)¦Rational{Int}[1//2] |> string›⟫; ⟦‹n› - 1⟧`,
  rules: {
    method: `
      Base.:+(x::‹Tuple¦NTuple{2, Int}›, y::Tuple) = x .+ y; Base.:+(x::String, y::String) = x * y
      Base.show(io::IO, x::Rational{Int}) = print(io, "ratio"); Base.convert(::Type{Int}, x::String) = length(x)
      Base.isless(x::Complex{Int}, y::Complex{Int}) = abs2(x) < abs2(y)`,
  },
};

// Topics in which the question is which definition a name has: across files, modules and conditions.
import type { Topic } from "./template";

export const includes: Topic = {
  setup: `
    const SIZE = ‹n›; const LOG = [‹n›]; const PART = "edit.jl"«edit.jl ‹edit›»
    «shared.jl const TWICE = 2SIZE; ‹⟦TWICE + 1⟧¦⟦abs(-SIZE)⟧¦half() = ⟦SIZE / 2⟧; half()›; ‹LOG¦[TWICE]¦nothing›»`,
  step: `
    ‹include›
    ‹include›; ‹include›
    ‹condition› ‹&&¦||› ‹include›
    if ‹condition›; ‹include› else include("shared.jl") end
    for file in ‹["edit.jl"]¦("shared.jl", PART)¦String[]¦filter(==(PART), readdir(@__DIR__))›; include(file) end
    for stem in (:edit, :shared); include("$stem.jl") end
    foreach(include, ["shared.jl", "edit.jl"])
    load() = ‹include›; ‹load()¦nothing›
    include("shared.jl")
    let got = include("shared.jl"); got === nothing || push!(got, 0) end
    module Left; using Unseen; const SIZE = 1‹n›; const LOG = [0]; ‹abs(x) = 0; ¦¦›include("shared.jl"); end; ⟦Left.TWICE + 0⟧
    module Right; using Unseen; import ..SIZE, ..LOG; include("shared.jl"); end; ⟦Right.TWICE + 0⟧
    module Box; using Unseen; const SIZE = 0; const LOG = [0]; end; Base.include(Box, joinpath(@__DIR__, "‹edit¦shared›.jl")); ⟦Box.SIZE + sum(Box.LOG)⟧
    include("sub/outer.jl")«sub/outer.jl include("‹../edit¦../shared›.jl")»`,
  read: `
    ⟦SIZE * 2⟧
    ⟦‹sum¦length¦copy›(LOG)⟧
    ⟪‹TWICE¦EXTRA› + 1⟫
    ⟦sign(-‹n›)⟧`,
  rules: {
    edit: `‹const SIZE = 2‹n›¦push!(LOG, SIZE)¦LOG[1] += 1¦const EXTRA = SIZE + ‹n›¦const EXTRA = length(LOG)¦sign(x) = 0¦⟦length(LOG) + SIZE⟧›`,
    include: `include(‹"edit.jl"¦"edit.jl"¦PART¦joinpath(@__DIR__, PART)¦joinpath(dirname(@__FILE__), "edit.jl")¦"edit" * ".jl"¦opaque(PART)›)`,
  },
};

export const modules: Topic = {
  setup: `
    module A; using Unseen; export ‹N¦N, ITEMS¦scale¦N, scale›; const N = ‹n›; const ITEMS = [‹n›]; level = ‹n›; scale(x) = x * N; ‹member›; end
    module B; using Unseen; ‹export N; const N = 1‹n›¦const N = 2‹n›¦using ..A: N¦import ..A: N; export N›; module C; import ..N; const M = N + 1; end; end`,
  step: `
    using .‹A¦B›
    ‹using¦import› .‹A¦B›: N
    if ‹condition›; using .A‹: N¦› else using .B‹: N¦› end
    if ‹condition›; import .A as Chosen else import .B as Chosen end; ⟦Chosen.N + 1⟧
    import .A: ITEMS as BORROWED; ‹push!(BORROWED, 1)¦⟦sum(BORROWED)⟧›
    const Same = A; ‹push!(Same.ITEMS, 2)¦Same.level = 0¦⟦Same.N + 1⟧›
    @eval ‹A¦opaque(A)› ‹change›
    ‹Core.eval(A, ¦A.eval(›:(‹change›))
    ‹Core.eval(A, Meta.parse("‹change›"))¦include_string(A, "‹change›")›
    for name in (:N, :OTHER); @eval A const $name = 4‹n› end
    A.scale(x::‹Int¦Float64›) = -x
    module D; import ..A: scale; scale(x::Integer) = 0; end
    ‹A.level = 5‹n›¦setglobal!(A, :level, 0)¦A.level += 1›
    push!(‹A.ITEMS¦getfield(A, :ITEMS)¦parentmodule(A.scale).ITEMS›, ‹n›)
    for each in (A,); each.ITEMS[1] = 0 end
    isdefined(A, :poke) && A.poke()
    baremodule Bare; using Base: +; const N = ‹n› + 1; end; ⟦Bare.N * 2⟧`,
  read: `
    ⟦‹A.N¦B.N¦B.C.M¦A.level› + 1⟧
    ⟪N + 1⟫
    ⟦‹sum¦length›(A.ITEMS)⟧
    ⟦A.scale(‹2¦1.5›)⟧
    ⟪‹scale(2)¦sum(ITEMS)¦B.ITEMS¦B.C.N + 0›⟫`,
  rules: {
    member: `‹poke() = push!(ITEMS, 1)¦poke() = global level += 1¦poke() = ⟦N + length(ITEMS)⟧¦poke() = ⟦scale(2)⟧¦__init__() = push!(ITEMS, 8)¦⟦scale(N)⟧›`,
    change: "‹const N = 3‹n›¦push!(ITEMS, 3)¦scale(x::Int) = 0¦level = 0¦const OTHER = 1›",
  },
};

export const conditions: Topic = {
  setup: `
    ‹⟪LIMIT + 1⟫¦early() = LIMIT * 2; ⟪early()⟫¦nothing›
    const LIMIT‹¦¦::Float64› = ‹0¦0¦‹n››; const WAIT = ‹nothing¦‹n››; const DIMS = ‹(2, 3)¦(2, 3, 4)¦()›; const FLAG = ‹condition›`,
  step: `
    ‹@static ¦¦›if ‹true¦false¦Sys.iswindows()¦FLAG›; const MODE = ‹n› ‹else const MODE = 1‹n› ¦›end
    if ‹condition›; const MODE = 2‹n› elseif ‹condition›; const LIMIT = 3‹n› end
    if !@isdefined(MODE); const MODE = 0 end
    const LIMIT = ‹‹n›¦LIMIT + 1›
    const ‹LIMIT, MODE¦MODE, LIMIT› = ‹n›, LIMIT
    const AFTER = LIMIT * 10; ⟦AFTER + 1⟧
    limit() = ⟦LIMIT + 1⟧; limit(); ‹const LIMIT = 4‹n›; ¦›limit()
    if ‹condition›; choice() = 1 else choice() = 2 end
    try ‹error()¦opaque(1)›; @eval const MODE = 5 catch end
    isnothing(WAIT) ‹? 0 : ⟦WAIT * 1000⟧¦|| ⟦WAIT + 1⟧›
    if length(DIMS) > 2; ⟦DIMS[3]⟧ end
    for _ in DIMS; ⟦first(DIMS)⟧ end
    function share(); LIMIT == 0 && return 0; ⟦100 ÷ LIMIT⟧ end; share()
    function pause(); WAIT === nothing && error("no wait"); ⟦-WAIT⟧ end; try pause() catch end
    while WAIT isa Int; ⟦WAIT ÷ 2⟧; break end
    unused(x = DIMS[5]) = x; unused(1)`,
  read: `
    ⟦LIMIT * 2⟧
    ⟪‹MODE + 1¦choice()¦100 ÷ LIMIT¦WAIT + 1¦DIMS[3]›⟫
    ⟦FLAG ? LIMIT : length(DIMS)⟧
    ⟦something(WAIT, LIMIT) + 1⟧`,
};

// Topics about the program's own types: structs, their methods of Base's functions, enums and aliases.
import type { Topic } from "./template";

export const structs: Topic = {
  setup: `
    abstract type Shape end; ‹point›
    mutable struct Cell; ‹const ¦¦›id::Int; count‹::Int¦::Float64¦›; items::Vector{Int} end
    ‹Base.¦›@kwdef ‹mutable ¦›struct Config; rate‹::Float64¦› = ‹n›; steps::Int‹ = 2rate¦ = ‹n›¦› end
    list = [‹n›]; ‹const ¦›cell = Cell(1, ‹n›, ‹list¦copy(list)¦[1.0]›); twin = ‹cell¦deepcopy(cell)¦Cell(1, cell.count, cell.items)›`,
  step: `
    Point(x‹¦::Int¦::Real›) = Point(x, ‹x¦0›)
    Point(x::Int, y::‹Int¦Float64›) = Point(y / 1, x / 1)
    ‹cell¦twin›.count ‹=¦+=› ‹n›
    ‹push!(‹list¦cell.items¦twin.items›, 1)¦twin.items = [0]¦setfield!(cell, :items, list)¦change(twin)›
    bump!(c) = c.count += 1; ‹bump!(twin)¦foreach(bump!, [cell])¦bump!(Cell(2, 0, []))›
    try cell.‹id = 5¦count = 2.5› catch end
    area(s::Shape) = 0; area(p::Point) = p.x * p.y; ⟪area(‹made›)⟫
    (p::Point)(t) = p.x * t; ⟪‹made›(2)⟫
    Config(steps::Int) = Config(; steps, rate = 0); ⟪Config(3).rate⟫`,
  read: `
    ⟪‹made›‹¦.x¦.y¦.z›⟫
    ⟪‹made› ‹==¦===› ‹made›⟫
    ⟪‹typeof¦repr¦isbits¦string¦sizeof›(‹made›)⟫
    ⟪‹[‹made›, ‹made›]¦length(Set([‹made›, ‹made›]))¦‹made› isa Shape¦fieldnames(Point)¦let (; y) = ‹made›; y end›⟫
    ⟪Config(‹¦steps = ‹number›¦rate = ‹number›¦rate = 1, steps = 2¦1, 2¦size = 1›)‹¦.steps¦.rate›⟫
    ⟦‹cell.count + 1¦sum(cell.items)¦twin.count + sum(list)¦cell == twin¦repr(cell)¦Cell(1, 2, []) == Cell(1, 2, [])›⟧
    ⟪let c = Cell(1, 2, [3]), e = ‹c¦deepcopy(c)›; e.‹count¦id› += ‹number›; (c.count, c.id) end⟫`,
  rules: {
    made: "Point(‹1, 2¦1, 2¦1.0, 2.0¦‹number›, ‹number›¦‹n›¦0.0, -0.0›)",
    point: `
      struct Point‹¦ <: Shape›; x‹¦::Int¦::Float64¦::Real›; y‹¦::Int¦::Float64› end
      struct Point{T‹¦<:Real¦<:Integer›} <: Shape; x::T; y::‹T¦Float64› end
      struct Point; x::Float64; y::Int; Point(x, y‹¦ = 5›) = ‹new(y, x)¦new(2x, y)¦x > y ? error("order") : new(x, y)› end
      struct Point{T}; x::T; y::T; ‹Point(x, y) = new{Float64}(x, y)¦Point{T}(x, y) where T = new(x, -y)› end`,
  },
};

export const overloads: Topic = {
  setup: `
    ‹¦¦mutable ›struct Money‹¦¦ <: Number›; cents::Int end; struct Wallet; money::Money end
    const PRICE = Money(‹n›); const ‹COINS = [1, 2]¦COINS = (1, 2)›
    ‹method›`,
  step: `
    ‹method›
    ‹method›
    if ‹condition›; ‹method› end
    module Extension; using Unseen; import ..Money, ..COINS; ‹method›; end
    import Base: +; +(x::Money, y::Int) = Money(x.cents + 100y)
    for op in (:+, :-); @eval Base.$op(x::Money, y::Money) = Money($op(x.cents, y.cents)) end`,
  read: `
    ⟪‹money› ‹+¦-¦==¦!=¦<¦>=› ‹‹money›¦‹money›¦1›⟫
    ⟪‹sum¦maximum¦sort¦unique¦string¦Set›([‹money›, ‹money›])⟫
    ⟪‹‹money›¦‹money›.cents¦‹money›.euros¦"$(‹money›)"¦repr(‹money›)¦getfield(PRICE, 1)›⟫
    ⟪‹isequal(‹money›, ‹money›)¦‹money› in [‹money›]¦(‹money›,) == (‹money›,)¦haskey(Dict(Money(1) => 0), Money(1))›⟫
    ⟪‹Wallet(‹n›)¦Wallet(PRICE)¦Money[1]¦Int[PRICE]¦convert(Money, 2)¦Money(PRICE)›⟫
    ⟪‹[x for x in PRICE]¦sum(PRICE)¦max(0, PRICE...)¦1 in PRICE¦let (x, y) = PRICE; y end›⟫
    ⟦‹sum(COINS)¦‹n› + ‹n›¦length(COINS) == 2¦string(‹n›)›⟧`,
  rules: {
    money: "‹PRICE¦Money(1)¦Money(‹n›)›",
    method: `
      Base.:+(x::Money, y::Money) = Money(x.cents + y.cents‹¦ + 1›)
      Base.:(==)(x::Money, y::Money) = ‹true¦isodd(x.cents) == isodd(y.cents)›; Base.hash(x::Money, h::UInt) = h
      Base.isless(x::Money, y::Money) = x.cents ‹<¦>› y.cents
      Base.‹show¦show¦print›(io::IO, x::Money) = shown(io, x, x.cents, " cents")
      Base.getproperty(x::Money, name::Symbol) = name === :euros ? getfield(x, 1) / 100 : ‹¦2›getfield(x, name)
      Base.convert(::Type{Money}, x::Int) = Money(100x)
      Base.convert(::Type{Int}, x::Money) = (COINS isa Vector && push!(COINS, 1); x.cents)
      Base.iterate(x::Money, i::Int = 1) = i > 2 ? nothing : (i * x.cents, i + 1); Base.length(::Money) = 2`,
  },
};

export const enums: Topic = {
  // Julia prints a type by an alias that its module exports. In Main all names count, and `export` makes that so here.
  setup: `
    @enum Fruit‹¦::UInt8¦::Int64› ‹apple pear plum¦apple = 1 pear plum¦apple = 4 pear = 2 plum¦begin apple; pear = 1 << 3; plum end›
    struct Tagged{T}; value::T end; export Alias; const Alias = ‹Tagged{Fruit}¦Tagged{Int}¦Tagged¦Vector{Fruit}¦Union{Fruit, Nothing}›
    ‹const Row{T} = Vector{T}¦Row{T<:Real} = Tuple{T, T}¦const Row = Dict{Symbol, T} where T›`,
  step: `
    fruit = ‹fruit›; ⟦Int(fruit)⟧
    ripe(f::Fruit) = f == pear; ripe(f) = missing; ⟦ripe(‹‹fruit›¦1›)⟧
    fits(::‹Alias¦Row¦Row{Int}›) = 1; fits(x) = 2; ⟦fits(‹thing›)⟧
    const PRICES = Dict(apple => 1, pear => 2.5); ⟪PRICES[‹fruit›]⟫
    Base.‹show(io::IO, f::Fruit) = shown(io, f, "fruit")¦:+(f::Fruit, n::Int) = Fruit(Int(f) + n)¦isless(f::Fruit, g::Fruit) = Int(f) > Int(g)›
    let pear = ‹n›; ⟦Int(pear) + Int(plum)⟧ end`,
  read: `
    ⟦‹Int¦Integer¦string¦Symbol¦repr¦typeof¦sizeof¦Tagged›(‹fruit›)⟧
    ⟪‹Fruit(‹0¦‹n››)¦‹fruit› + 1¦‹fruit› ‹<¦==› ‹‹fruit›¦1›¦Alias(‹‹fruit›¦2.0›)¦Row{‹Int¦String›}›⟫
    ⟦‹instances(Fruit)¦typemax(Fruit)¦Int.(instances(Fruit))¦sort([plum, apple, pear])¦"$plum"›⟧
    ⟦‹thing› isa ‹Alias¦Row¦Row{Int}›⟧
    ⟦‹identity¦typeof¦string›(‹thing›)⟧`,
  rules: {
    fruit: "‹apple¦pear¦plum›",
    thing: "‹[apple]¦pear¦Tagged(1)¦Tagged(plum)¦[1]¦(1, 2)¦(1, 2.5)¦Dict(:k => 1)¦nothing›",
  },
};

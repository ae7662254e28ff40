import { table } from "./support";

describe("Julia values", () => {
  describe("spacing and precedence", () =>
    table(String.raw`
      [3 -4]                          ⇒ [3 -4] :: Matrix{Int64}
      [3 - 4]                         ⇒ [-1] :: Vector{Int64}
      [3 :b]                          ⇒ Any[3 :b] :: Matrix{Any}
      [3 : 4]                         ⇒ UnitRange{Int64}[3:4] :: Vector{UnitRange{Int64}}
      let x = 5; 3x^2 end             ⇒ 75 :: Int64
      let x = 2; 2^2x end             ⇒ 16 :: Int64
      let x = 3; √4x end              ⇒ 6.0 :: Float64
      -3^2                            ⇒ -9 :: Int64
      4^-1                            ⇒ 0.25 :: Float64
      (1 < 2) < 2                     ⇒ true :: Bool
      [1 2 ;;⏎ 3 4]                   ⇒ [1 2 3 4] :: Matrix{Int64}
      [1 2;;; 3 4]                    ⇒ [1 2;;; 3 4] :: Array{Int64, 3}
      [5, 6, 7][begin + 1]            ⇒ 6 :: Int64
      [5, 6, 7][[1, end]]             ⇒ [5, 7] :: Vector{Int64}
      '''                             ⇒ '\'' :: Char
      2'                              ⇒ 2 :: Int64
      true ? 1:2                      ⇒ throws ParseError
      --1                             ⇒ throws ParseError
      1e400                           ⇒ throws ParseError`));

  describe("numbers", () =>
    table(String.raw`
      0o377                           ⇒ 0xff :: UInt8
      0o400                           ⇒ 0x0100 :: UInt16
      UInt(1) - (-1)                  ⇒ 0x0000000000000002 :: UInt64
      clamp(-1, 2, UInt(0))           ⇒ 0x0000000000000002 :: UInt64
      1.1^10                          ⇒ 2.5937424601000023 :: Float64
      false * NaN                     ⇒ 0.0 :: Float64
      16777217f0                      ⇒ 1.6777216f7 :: Float32
      300 % UInt8                     ⇒ 0x2c :: UInt8
      sin(1)                          ⇒ unknown
      2^0.5                           ⇒ unknown
      sum(fill(0.1, 16))              ⇒ unknown
      sum(x for x in 0.1857:0.5377:2) ⇒ unknown
      sum(x for x in 0x01:0x03)       ⇒ unknown
      reverse(4:0x02:8)               ⇒ unknown
      Clong(1)                        ⇒ unknown
      10^10^10                        ⇒ 0 :: Int64
      big(10)^10^10                   ⇒ unknown`));

  describe("ranges", () =>
    table(String.raw`
      -(1:3)                          ⇒ -1:-1:-3 :: StepRange{Int64, Int64}
      range(1, step = 3, length = 3)  ⇒ 1:3:7 :: StepRange{Int64, Int64}
      range(1, step = 0, length = 3)  ⇒ throws ArgumentError
      step(range(-1.5, step = 0.0, length = 4)) ⇒ 0.0 :: Float64
      collect(0.1:0.1:0.3)            ⇒ [0.1, 0.2, 0.3] :: Vector{Float64}`));

  describe("collections", () =>
    table(String.raw`
      Dict(:z => 1, :a => 2.5)        ⇒ Dict{Symbol, Real}(:z => 1, :a => 2.5) :: Dict{Symbol, Real}
      IdDict(1 => :a, 1.0 => :b)      ⇒ IdDict{Any, Symbol}(1 => :a, 1.0 => :b) :: IdDict{Any, Symbol}
      (adjoint, =>, :)                ⇒ (adjoint, Pair, Colon()) :: Tuple{typeof(adjoint), UnionAll, Colon}
      typeof(("", 1, 2, 3, 4))        ⇒ Tuple{String, Vararg{Int64, 4}} :: DataType
      NTuple <: Tuple                 ⇒ unknown
      (;)                             ⇒ NamedTuple() :: @NamedTuple{}
      (; (a = 1, b = 2)..., a = 3)    ⇒ (a = 3, b = 2) :: @NamedTuple{a::Int64, b::Int64}
      (a = 1, a = 2)                  ⇒ throws ErrorException
      Dict(v => k for (k, v) in Dict(1 => :a, 2 => :b)) ⇒ Dict(:a => 1, :b => 2) :: Dict{Symbol, Int64}
      sum(values(Dict(:a => 1, :b => 2))) ⇒ 3 :: Int64
      collect(keys(Dict(:a => 1, :b => 2))) ⇒ unknown
      filter(!iszero ∘ abs, [0, -1])  ⇒ [-1] :: Vector{Int64}
      count(>(1), Iterators.flatten([1:2, 3:4])) ⇒ 3 :: Int64
      [i for i in 1:0]                ⇒ unknown
      Int[i for i in 1:0]             ⇒ Int64[] :: Vector{Int64}
      map([1, 2]) do x⏎ y = 2x⏎ y + 1⏎end ⇒ [3, 5] :: Vector{Int64}
      any(1 ÷ x == 1 for x in (1, 0)) ⇒ unknown
      [(push!(v, 1), v[2]) for v in [[1]]] ⇒ unknown
      (sum("ab"), [1][2])             ⇒ unknown`));

  describe("literals with run-time parts", () =>
    table(String.raw`
      Dict(:a => 2 * 3, :b => f(x))   ⇒ partial Dict(:a => 6, :b => f(x))
      (n = 1 + 1, at = now())         ⇒ partial (n = 2, at = now())
      Float64[1, x]                   ⇒ partial Float64[1, x]
      Set([1, x])                     ⇒ partial Set([1, x])
      "$(1 + 1) of $n"                ⇒ partial "2 of $(n)"
      [:f => x -> 2x]                 ⇒ partial [:f => x -> 2x]
      [x, y]                          ⇒ unknown
      [1, xs...]                      ⇒ unknown
      length([1, x])                  ⇒ unknown`));

  describe("string macros", () =>
    table(String.raw`
      r"a\d+"xi                       ⇒ r"a\d+"ix :: Regex
      r"(a"                           ⇒ unknown
      v"1.2-rc1"                      ⇒ v"1.2.0-rc1" :: VersionNumber
      b"a\xff"                        ⇒ UInt8[0x61, 0xff] :: Base.CodeUnits{UInt8, String}
      macro r_str(s) 1 end⏎r"a"       ⇒ unknown`));
});

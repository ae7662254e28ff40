import { examples } from "../../support/examples";
import { lastStatement } from "./support";

describe("Julia values", () => {
  examples(
    "spacing and precedence",
    lastStatement,
    String.raw`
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
      true ? 1:2                      ⇒ ! ParseError
      --1                             ⇒ ! ParseError
      -1e400                          ⇒ ! ParseError
      +5.6f64                         ⇒ ! ParseError
      1e400                           ⇒ ! ParseError`,
  );

  examples(
    "methods that Julia treats apart",
    lastStatement,
    String.raw`
      [1.0, 0.0] <= [1.0, -0.0]                  ⇒ true
      [NaN] >= [NaN]                             ⇒ false
      (:a => missing) >= (:a => missing)         ⇒ missing
      ([missing],) < ([missing],)                ⇒ ?
      'p':2:'d'                                  ⇒ 'p':2:'d'
      Core.abs(-1)                               ⇒ ! UndefVarError
      Core.Int8(1), Core.sizeof([1 2])           ⇒ (1, 32)
      Core.ifelse(true, 1, 2)                    ⇒ ?
      hypot(5, 12f0)                             ⇒ 13.0f0
      length(Iterators.flatten([1:2, 3:4]))      ⇒ ! ArgumentError
      length(Iterators.flatten([(1, 2)]))        ⇒ 2
      [x for x in Iterators.flatten([1:2]), y in 1:2] ⇒ ?
      map(x -> x > 0, falses(3))                 ⇒ Bool[0, 0, 0] :: BitVector
      map(x -> x + 1, falses(1))                 ⇒ [1]
      Set{Bool}(0:4)                             ⇒ ?
      Set{Bool}([0, 2])                          ⇒ ! InexactError
      length(Set([true, false, true]))           ⇒ 2
      map(abs, Set([1, 2]))                      ⇒ ! ErrorException
      map(abs, keys(Dict(3 => 4)))               ⇒ ! ErrorException
      map(abs, values(Dict(3 => 4)))             ⇒ [4]
      Symbol("ɛ")                                ⇒ :ɛ
      (; :if => 1, :+ => 2, :&& => 3)            ⇒ (if = 1, + = 2, var"&&" = 3) :: @NamedTuple{if::Int64, +::Int64, var"&&"::Int64}
      (; Symbol('§') => 1, Symbol(Char(10)) => 2) ⇒ (§ = 1, var"\n" = 2)
      [1, 2]['b':'a']                            ⇒ ? in this place
      (var"ɛ" = 1,).ε                            ⇒ 1
      [NaN] ⊆ fill(NaN, 70), [NaN] ⊆ fill(NaN, 71) ⇒ (false, true)
      Set([0.0, -0.0]) ⊆ [0.0]                   ⇒ false
      findall(in((0, NaN)), [-0.0, NaN, 0.0])    ⇒ [2, 3]
      'x'^0x03, repeat("ab", true)               ⇒ ("xxx", "ab")
      Symbol([0x6f, 0x6b]), Symbol([0x6f], 1)    ⇒ (:ok, Symbol("UInt8[0x6f]1"))
      Union{Tuple{Int, Char}, Tuple{Int, Bool}} == Tuple{Int, Union{Char, Bool}} ⇒ true
      isequal(Union{Tuple{Char}, Tuple{Bool}}, Tuple{Union{Char, Bool}})         ⇒ ? a type with several spellings`,
  );

  examples(
    "transposition, products, polynomials and digits",
    lastStatement,
    String.raw`
      [1im, 2]'                        ⇒ Complex{Int64}[0 - 1im 2 + 0im]
      [1 2] * [3, 4] * [3, 4]'         ⇒ ? a chain of arrays
      [4, 5]'                          ⇒ adjoint([4, 5]) :: LinearAlgebra.Adjoint{Int64, Vector{Int64}}
      transpose([1 2; 3 4])            ⇒ [1 3; 2 4] :: LinearAlgebra.Transpose{Int64, Matrix{Int64}}
      [2im]'[1], transpose([2im])[1]   ⇒ (0 - 2im, 0 + 2im)
      [1, 2]' * [1 0; 0 3] * [1, 2]    ⇒ 13
      [1, 2] * [3, 4]'                 ⇒ [3 4; 6 8]
      (1:2) .+ (1:2)'                  ⇒ [2 3; 3 4]
      [0.5 1; 2 3] * [2, 4]            ⇒ [5.0, 16.0]
      [4, 5]' == [4 5]                 ⇒ true
      [[4, 5]' 6]                      ⇒ ? the ´adjoint´ of an array
      sum(ones(100))                   ⇒ 100.0
      evalpoly(3, (1, 0, 2))           ⇒ 19
      muladd(0.5, 3, 1)                ⇒ 2.5
      muladd(0.1, 10, -1)              ⇒ ? ´muladd´
      round(1234.5, sigdigits = 2)     ⇒ 1200.0
      floor(0.0678f0, sigdigits = 2)   ⇒ 0.067f0
      (1 + 2im) / (3 + 4im)            ⇒ 0.44 + 0.08im
      -1//2 / complex(0x01, 0x02)      ⇒ ? division of a rational
      (1//2^40)^1, (1//2^40)^0         ⇒ (1//1099511627776, 1//1)
      (1//2^40)^(1 - 1)                ⇒ ! OverflowError
      (1//Int128(2)^64)^1              ⇒ ? near the limits
      1 / 2im                          ⇒ 0.0 - 0.5im`,
  );

  examples(
    "range",
    lastStatement,
    String.raw`
      range(length = 4), range(stop = 2)         ⇒ (Base.OneTo(4), Base.OneTo(2))
      range(stop = 7, length = 2)                ⇒ 6:7
      range(stop = 1, step = 3, length = 3)      ⇒ -5:3:1
      range(stop = 1.0, step = 0.1, length = 3)  ⇒ 0.8:0.1:1.0
      range(0.5, length = 2)                     ⇒ 0.5:1.0:1.5 :: StepRangeLen{Float64, Float64, Float64, Int64}
      range(0, π, length = 3)[2]                 ⇒ 1.5707963267948966
      range(start = 1, step = 2)                 ⇒ ?`,
  );

  examples(
    "numbers",
    lastStatement,
    String.raw`
      0o377                           ⇒ 0xff :: UInt8
      0o400                           ⇒ 0x0100 :: UInt16
      UInt(1) - (-1)                  ⇒ 0x0000000000000002 :: UInt64
      clamp(-1, 2, UInt(0))           ⇒ 0x0000000000000002 :: UInt64
      1.1^10                          ⇒ 2.5937424601000023 :: Float64
      false * NaN                     ⇒ 0.0 :: Float64
      16777217f0                      ⇒ 1.6777216f7 :: Float32
      300 % UInt8                     ⇒ 0x2c :: UInt8
      sin(1)                          ⇒ ? ´sin´, whose last digit here may differ from Julia's
      2^0.5                           ⇒ ? ´^´, whose last digit here may differ from Julia's
      sum(fill(0.1, 16))              ⇒ ? adds or multiplies many floats, in an order that depends on the processor
      sum(x for x in 0.1857:0.5377:2) ⇒ ? may add up a range, for which Julia has a formula of its own
      sum(x for x in 0x01:0x03)       ⇒ ? may add up a range, for which Julia has a formula of its own
      reverse(4:0x02:8)               ⇒ ? this range of ´Int64´
      Clong(1)                        ⇒ ? ´Clong´, which differs from platform to platform
      10^10^10                        ⇒ 0 :: Int64
      big(10)^10^10                   ⇒ ? needs more than the budget of 32 MB`,
  );

  examples(
    "ranges",
    lastStatement,
    String.raw`
      -(1:3)                          ⇒ -1:-1:-3 :: StepRange{Int64, Int64}
      range(1, step = 3, length = 3)  ⇒ 1:3:7 :: StepRange{Int64, Int64}
      range(1, step = 0, length = 3)  ⇒ ! ArgumentError
      range(5e-324, -0.0, length = 3) ⇒ ? so small a step
      step(range(-1.5, step = 0.0, length = 4)) ⇒ 0.0 :: Float64
      collect(0.1:0.1:0.3)            ⇒ [0.1, 0.2, 0.3] :: Vector{Float64}`,
  );

  examples(
    "collections",
    lastStatement,
    String.raw`
      Dict(:z => 1, :a => 2.5)        ⇒ Dict{Symbol, Real}(:z => 1, :a => 2.5) :: Dict{Symbol, Real}
      IdDict(1 => :a, 1.0 => :b)      ⇒ IdDict{Any, Symbol}(1 => :a, 1.0 => :b) :: IdDict{Any, Symbol}
      (adjoint, =>, :)                ⇒ (adjoint, Pair, Colon()) :: Tuple{typeof(adjoint), UnionAll, Colon}
      typeof(("", 1, 2, 3, 4))        ⇒ Tuple{String, Vararg{Int64, 4}} :: DataType
      NTuple <: Tuple                 ⇒ ? part of a type
      (;)                             ⇒ NamedTuple() :: @NamedTuple{}
      (; (a = 1, b = 2)..., a = 3)    ⇒ (a = 3, b = 2) :: @NamedTuple{a::Int64, b::Int64}
      (a = 1, a = 2)                  ⇒ ! ErrorException
      Dict(v => k for (k, v) in Dict(1 => :a, 2 => :b)) ⇒ Dict(:a => 1, :b => 2) :: Dict{Symbol, Int64}
      sum(values(Dict(:a => 1, :b => 2))) ⇒ 3 :: Int64
      collect(keys(Dict(:a => 1, :b => 2))) ⇒ ? the order of a Dict or Set
      filter(!iszero ∘ abs, [0, -1])  ⇒ [-1] :: Vector{Int64}
      count(>(1), Iterators.flatten([1:2, 3:4])) ⇒ 3 :: Int64
      [i for i in 1:0]                ⇒ ? is empty, so its element type comes from the compiler's inference
      Int[i for i in 1:0]             ⇒ Int64[] :: Vector{Int64}
      map([1, 2]) do x⏎ y = 2x⏎ y + 1⏎end ⇒ [3, 5] :: Vector{Int64}
      any(1 ÷ x == 1 for x in (1, 0)) ⇒ ? has a part that fails, which Julia may not reach
      [(push!(v, 1), v[2]) for v in [[1]]] ⇒ ? changes a value that something else refers to
      (sum("ab"), [1][2])             ⇒ ? a ´Char´ in this place`,
  );

  examples(
    "literals with run-time parts",
    lastStatement,
    String.raw`
      Dict(:a => 2 * 3, :b => f(x))   ⇒ ~ Dict(:a => 6, :b => f(x))
      (n = 1 + 1, at = now())         ⇒ ~ (n = 2, at = now())
      Float64[1, x]                   ⇒ ~ Float64[1, x]
      Set([1, x])                     ⇒ ~ Set([1, x])
      "$(1 + 1) of $n"                ⇒ ~ "2 of $(n)"
      [:f => x -> 2x]                 ⇒ ~ [:f => x -> 2x]
      [x, y]                          ⇒ ? ´x´, which Litera does not know
      [1, xs...]                      ⇒ ? ´xs´, which Litera does not know
      length([1, x])                  ⇒ ? ´x´, which Litera does not know`,
  );

  examples(
    "string macros",
    lastStatement,
    String.raw`
      r"a\d+"xi                       ⇒ r"a\d+"ix :: Regex
      r"(a"                           ⇒ ? is a pattern that Litera cannot check
      v"1.2-rc1"                      ⇒ v"1.2.0-rc1" :: VersionNumber
      b"a\xff"                        ⇒ UInt8[0x61, 0xff] :: Base.CodeUnits{UInt8, String}
      macro r_str(s) 1 end⏎r"a"       ⇒ ? is made by a string macro that Litera does not know`,
  );
});

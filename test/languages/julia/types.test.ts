// Each value is the one that Julia 1.12 gives. Most of what is unknown would be wrong if it were followed naively.
import { examples } from "../../support/examples";
import { lastStatement } from "./support";

describe("the types of a Julia program", () => {
  examples(
    "the collections of StaticArrays and OrderedCollections",
    lastStatement,
    `
      using StaticArrays⏎SVector(1, 2.5) ⇒ [1.0, 2.5]
      using StaticArrays⏎SVector{2,Float32}(1, 2) ⇒ Float32[1.0, 2.0]
      using StaticArrays⏎SVector{2}([1, 2]) ⇒ [1, 2]
      using StaticArrays⏎SVector((1, 2)) ⇒ [1, 2]
      using StaticArrays⏎SVector(1) ⇒ [1]
      using StaticArrays⏎SVector("a", 1) ⇒ ?
      using StaticArrays⏎SVector(true, false) ⇒ Bool[1, 0]
      using StaticArrays⏎SVector{3}(1:3) ⇒ [1, 2, 3]
      using StaticArrays⏎SVector{2}(Real[1, 2.5]) ⇒ ?
      using StaticArrays⏎@SMatrix [1 2.0; 3 4] ⇒ [1.0 2.0; 3.0 4.0]
      using StaticArrays⏎@SMatrix [1 2 3] ⇒ [1 2 3]
      using StaticArrays⏎@SVector Float32[1, 2] ⇒ Float32[1.0, 2.0]
      using StaticArrays⏎@SVector [0x01, 2] ⇒ [1, 2]
      using StaticArrays⏎SMatrix{2,2}(1, 2, 3, 4) ⇒ [1 3; 2 4]
      using StaticArrays⏎SMatrix{2}(1, 2, 3, 4) ⇒ [1 3; 2 4]
      using StaticArrays⏎SMatrix{2,3,Float64}([1 2 3; 4 5 6]) ⇒ [1.0 2.0 3.0; 4.0 5.0 6.0]
      using StaticArrays⏎SVector(1, 2) ./ 4 ⇒ [0.25, 0.5]
      using StaticArrays⏎SVector(1, 2) .> 1 ⇒ Bool[0, 1]
      using StaticArrays⏎SVector(1, 2) .+ SMatrix{2,2}(1,2,3,4) ⇒ [2 4; 4 6]
      using StaticArrays⏎[SVector(1, 2), SVector(3, 4)] ⇒ SVector{2, Int64}[[1, 2], [3, 4]]
      using StaticArrays⏎[SVector(1f0, 2f0)] ⇒ SVector{2, Float32}[[1.0, 2.0]]
      using StaticArrays⏎(SVector(1, 2), :a => SVector(0x01)) ⇒ ([1, 2], :a => UInt8[0x01])
      using StaticArrays⏎Dict(:a => SVector(1f0, 2f0)) ⇒ Dict{Symbol, SVector{2, Float32}}(:a => [1.0, 2.0])
      using StaticArrays⏎SVector{3,Float64} ⇒ SVector{3, Float64}
      using StaticArrays⏎SVector{3} ⇒ SVector{3}
      using StaticArrays⏎SMatrix{3,3,Float64} ⇒ SMatrix{3, 3, Float64}
      using StaticArrays⏎Vector{SVector{3,Float64}} ⇒ Vector{SVector{3, Float64}}
      using StaticArrays⏎SVector{3,T} where T<:Real ⇒ SVector{3, T} where T<:Real
      using StaticArrays⏎Union{Nothing,SVector{3,Float64}} ⇒ Union{Nothing, SVector{3, Float64}}
      using StaticArrays⏎Union{String,SVector{3,Float64}} ⇒ ?
      using StaticArrays⏎SVector(1, 2)[end] ⇒ 2
      using StaticArrays⏎SVector(1, 2) isa SVector{2,Int} ⇒ true
      using StaticArrays⏎SVector(1, 2) isa AbstractVector ⇒ true
      using StaticArrays⏎SVector(1, 2) == [1, 2] ⇒ ?
      using StaticArrays⏎convert(SVector{2,Float64}, SVector(1, 2)) ⇒ ?
      using OrderedCollections⏎OrderedDict(:b => 1, :a => 2.5) ⇒ OrderedDict{Symbol, Real}(:b => 1, :a => 2.5)
      using OrderedCollections⏎OrderedDict(:b => 1, :a => 2, :b => 3) ⇒ OrderedDict(:b => 3, :a => 2)
      using OrderedCollections⏎OrderedDict{String,Any}("b" => 1) ⇒ OrderedDict{String, Any}("b" => 1)
      using OrderedCollections⏎OrderedDict() ⇒ OrderedDict{Any, Any}()
      using OrderedCollections⏎OrderedDict([:b => 1, :a => 2]) ⇒ OrderedDict(:b => 1, :a => 2)
      using OrderedCollections⏎OrderedDict(string(i) => i for i in 1:3) ⇒ OrderedDict("1" => 1, "2" => 2, "3" => 3)
      using OrderedCollections⏎OrderedDict(1 => :a, 1.0 => :b) ⇒ OrderedDict{Real, Symbol}(1.0 => :b)
      using OrderedCollections⏎OrderedDict(:a => OrderedDict(:b => 1)) ⇒ OrderedDict(:a => OrderedDict(:b => 1))
      using OrderedCollections⏎[OrderedDict(:b => 1)] ⇒ [OrderedDict(:b => 1)]
      using OrderedCollections⏎OrderedDict(:a => OrderedDict(:b => 1f0)) ⇒ OrderedDict{Symbol, OrderedDict{Symbol, Float32}}(:a => OrderedDict(:b => 1.0))
      using OrderedCollections⏎OrderedDict(:b => 1)[:c] ⇒ ! KeyError
      using OrderedCollections⏎OrderedDict(:b => 1) isa AbstractDict{Symbol,Int} ⇒ true
      using StaticArrays⏎[SVector(1,2); 3] ⇒ ?
      using StaticArrays⏎Dict(1=>SVector(1,2), 2=>SVector(1.0,2)) ⇒ ?`,
  );

  examples(
    "what Statistics and LinearAlgebra export",
    lastStatement,
    `
      using Statistics⏎mean([1, 2, 4]) ⇒ 2.3333333333333335
      using Statistics⏎mean(1:10) ⇒ 5.5
      using Statistics⏎mean(0.1:0.3:2) ⇒ 1.0
      using Statistics⏎mean([0.1 0.2; 0.3 0.7]) ⇒ 0.325
      using Statistics⏎mean([2^62, 2^62, 2^62+1]) ⇒ 4.611686018427388e18
      using LinearAlgebra⏎[1 2; 3 4] - I ⇒ [0 2; 3 3]
      using LinearAlgebra⏎I - [0.0 0.0; -0.0 1.0] ⇒ [1.0 -0.0; 0.0 0.0]
      using LinearAlgebra⏎I - [1.0 0.0; -0.0 1.0] ⇒ [0.0 -0.0; 0.0 0.0]
      using LinearAlgebra⏎[1.5 2; 3 4]' - I ⇒ [0.5 3.0; 2.0 3.0]
      using LinearAlgebra⏎[-0.0 -0.0; 3 4] + I ⇒ [1.0 -0.0; 3.0 5.0]
      using LinearAlgebra⏎Matrix{Float64}(I, 2, 3) ⇒ [1.0 0.0 0.0; 0.0 1.0 0.0]
      using LinearAlgebra⏎diagm(-1 => [1.0], 0 => [-0.0, 2], 1 => [5.0, 6.0]) ⇒ [0.0 5.0 0.0; 1.0 2.0 6.0; 0.0 0.0 0.0]
      using LinearAlgebra⏎diagm([1, 2]) ⇒ [1 0; 0 2]
      using LinearAlgebra⏎[I, I] ⇒ LinearAlgebra.UniformScaling{Bool}[LinearAlgebra.UniformScaling{Bool}(true), LinearAlgebra.UniformScaling{Bool}(true)]
      using LinearAlgebra⏎[I [1]] ⇒ ?
      using LinearAlgebra⏎[[1 2; 3 4] I] ⇒ ?
      using LinearAlgebra⏎I ⇒ LinearAlgebra.UniformScaling{Bool}(true)
      using LinearAlgebra⏎"§I" ⇒ "LinearAlgebra.UniformScaling{Bool}(true)"
      using LinearAlgebra⏎2I ⇒ ?
      using LinearAlgebra⏎I < 2 ⇒ ?`,
  );

  examples(
    "types with variables",
    lastStatement,
    `
      Vector{T} where T ⇒ Vector
      Vector{T} where T<:Real ⇒ Vector{T} where T<:Real
      Dict{K,Int} where K ⇒ Dict{K, Int64} where K
      Dict{K,V} where {V,K} ⇒ Dict{K, V} where {V, K}
      Dict{K,V} where {K<:Real,V} ⇒ Dict{K} where K<:Real
      Dict{K,V} where {K,V<:Real} ⇒ Dict{K, V} where {K, V<:Real}
      Dict{K,K} where K ⇒ Dict{K, K} where K
      Vector{Vector{T}} where T ⇒ Array{Vector{T}, 1} where T
      Vector{Tuple{T,T}} where T ⇒ Array{Tuple{T, T}, 1} where T
      Matrix{Complex{T}} where T<:Real ⇒ Array{Complex{T}, 2} where T<:Real
      Union{Nothing,Vector{T}} where T ⇒ Union{Nothing, Vector{T}} where T
      Union{T,Complex{T}} where T<:Real ⇒ Union{Complex{T}, T} where T<:Real
      Union{T,Nothing} where T ⇒ Union{Nothing, T} where T
      Union{Missing,T,Nothing} where T<:Real ⇒ Union{Missing, Nothing, T} where T<:Real
      Union{T,S} where {T,S} ⇒ ?
      Union{Set{T},Dict{T,T}} where T ⇒ Union{Dict{T, T}, Set{T}} where T
      NTuple{N,Int} where N ⇒ NTuple{N, Int64} where N
      NTuple{N,T} where {N,T} ⇒ NTuple{N, T} where {N, T}
      NTuple{3,T} where T ⇒ Tuple{T, T, T} where T
      NTuple{4,T} where T ⇒ NTuple{4, T} where T
      NTuple{N,Any} where N ⇒ NTuple{N, Any} where N
      Tuple{Int,Vararg{T,N}} where {T,N} ⇒ Tuple{Int64, Vararg{T, N}} where {T, N}
      Tuple{Vararg{T}} where T ⇒ Tuple{Vararg{T}} where T
      Tuple{T} where T ⇒ Tuple{T} where T
      Vector{Vector{T} where T<:Real} ⇒ Vector{Vector{T} where T<:Real}
      Type{T} where T<:Real ⇒ Type{T} where T<:Real
      Type{T} where T ⇒ Type
      Array{T,N} where {N,T} ⇒ Array{T, N} where {N, T}
      Array{T,N} where {T<:Real,N} ⇒ Array{T} where T<:Real
      Array{Int,N} where N ⇒ Array{Int64}
      Array{T,3} where T ⇒ Array{T, 3} where T
      Array{T} where T<:Real ⇒ Array{T} where T<:Real
      Pair{A,B} where {A<:Real,B<:A} ⇒ Pair{A, B} where {A<:Real, B<:A}
      Pair{A,Vector{A}} where A ⇒ Pair{A, Vector{A}} where A
      Complex{T} where T<:Real ⇒ Complex
      Complex{T} where T ⇒ Complex{T} where T
      Complex{T} where T<:Integer ⇒ Complex{T} where T<:Integer
      Val{N} where N ⇒ Val
      Set{T} where T<:Vector{S} where S ⇒ Set{T} where {S, T<:Vector{S}}
      Ref{T} where T<:(Vector{S} where S<:Real) ⇒ Ref{T} where T<:(Vector{S} where S<:Real)
      Tuple{T,Vector{<:T}} where T ⇒ ?
      T where T<:Real ⇒ Real
      Int where T ⇒ Int64
      (Vector{T} where T<:Real){Int} ⇒ Vector{Int64}
      (Vector{T} where T<:Real){String} ⇒ ?
      (NTuple{N,T} where {N,T}){2} ⇒ Tuple{T, T} where T
      (Dict{K,V} where {V,K}){Int} ⇒ Dict{K, Int64} where K
      (Union{T,Nothing} where T){Nothing} ⇒ Nothing
      (Vector{T} where T<:Real) == Vector{<:Real} ⇒ true
      (Vector{T} where T<:Real) <: Vector ⇒ true
      Vector <: (Vector{T} where T<:Real) ⇒ false
      Vector{Int} <: (AbstractArray{T,N} where {T<:Integer,N}) ⇒ true
      Tuple{Real,Real} <: (Tuple{T,T} where T) ⇒ false
      Tuple{Int,Int} <: (Tuple{T,T} where T<:Real) ⇒ true
      (Tuple{T,T} where T<:Real) <: Tuple{Real,Real} ⇒ true
      Tuple{Real} <: (Tuple{T} where T<:Real) ⇒ true
      Tuple{Vector{Real},Int} <: (Tuple{Vector{T},T} where T) ⇒ true
      Tuple{Union{Int,String}} <: (Tuple{T} where T) ⇒ true
      Tuple{} <: (Tuple{Vararg{T}} where T) ⇒ true
      Dict <: (Dict{K,K} where K) ⇒ false
      Vector{Int} <: Union{String,Vector{T} where T<:Real} ⇒ true
      [Vector{T} where T<:Real] ⇒ UnionAll[Vector{T} where T<:Real]
      Ref{T} where T<:Vector ⇒ Ref{T} where T<:(Vector)
      Ref{T} where T<:Vector{<:Real} ⇒ Ref{T} where T<:(Vector{<:Real})
      Ref{T} where T<:Dict{Int} ⇒ Ref{T} where T<:(Dict{Int64})
      Ref{T} where T<:(Dict{K,Int} where K) ⇒ Ref{T} where T<:(Dict{K, Int64} where K)
      Ref{T} where T<:Union{Int,Char} ⇒ Ref{T} where T<:Union{Char, Int64}
      Vector{<:(Vector{S} where S<:Real)} ⇒ ?`,
  );

  examples(
    "unions, and types as values",
    lastStatement,
    `
      Int isa Type{Int} ⇒ true
      Int isa Type{<:Real} ⇒ true
      Vector isa Type{Vector} ⇒ true
      Vector{Int} isa Type{Vector} ⇒ false
      Union{Int,String} isa DataType ⇒ false
      Union{Int,String} isa Type ⇒ true
      Int isa Union{Type{Int},Nothing} ⇒ ?
      Int isa Function ⇒ false
      [Union{Int,String}, Int] ⇒ Type[Union{Int64, String}, Int64]
      (Union{Int,String},) ⇒ (Union{Int64, String},)
      typeof(Union{Int,String}) ⇒ Union
      Dict(:a => Union{Int,String}) ⇒ Dict{Symbol, Union}(:a => Union{Int64, String})
      Type{Int}[Int] ⇒ Type{Int64}[Int64]
      Union{Vector{Int},String} ⇒ Union{String, Vector{Int64}}
      Union{Vector{Int},Vector{String},String} ⇒ Union{Vector{Int64}, Vector{String}, String}
      Union{ComplexF32,ComplexF64,Int} ⇒ Union{Int64, ComplexF64, ComplexF32}
      Union{Vector{Int},UnitRange{Int},Nothing} ⇒ Union{Nothing, UnitRange{Int64}, Vector{Int64}}
      Union{AbstractVector{Int},Tuple{Int}} ⇒ Union{Tuple{Int64}, AbstractVector{Int64}}
      Union{BitVector,Set{Int}} ⇒ Union{Set{Int64}, BitVector}
      Union{Base.ForwardOrdering,Nothing,Missing} ⇒ Union{Missing, Nothing, Base.Order.ForwardOrdering}
      Base.ReverseOrdering{Base.ForwardOrdering} ⇒ Base.Order.ReverseOrdering{Base.Order.ForwardOrdering}
      Base.ReverseOrdering{Int} ⇒ ?
      NTuple{16,VecElement{UInt8}} ⇒ NTuple{16, VecElement{UInt8}}
      Enum{Int32} ⇒ Enum{Int32}
      Vector{<:Vector{<:Real}} ⇒ Vector{<:Vector{<:Real}}`,
  );

  examples(
    "structs",
    lastStatement,
    `
      struct G{T<:Real,N} end⏎G{T,N} where {T,N} ⇒ G{T} where T
      struct G{T<:Real,N} end⏎G{T,N} where {T<:Real,N} ⇒ G
      struct G{T<:Real,N} end⏎G{<:Integer} ⇒ G{<:Integer}
      struct G{T<:Real,N} end⏎G{<:Any,2} ⇒ ?
      struct G{T<:Real,N} end⏎G <: G{<:Number} ⇒ ?
      struct G{T<:Real,N} end⏎G{String} ⇒ ?
      struct G{T<:Real,N} end⏎[G{Int,1}(), G{Int,2}()] ⇒ G{Int64}[G{Int64, 1}(), G{Int64, 2}()]
      struct G{T<:Real,N} end⏎[G{Int,1}(), G{Float64,1}()] ⇒ ?
      struct G{T<:Real,N} end⏎G{Int,(:a,)}() ⇒ G{Int64, (:a,)}()
      struct G{T<:Real,N} end⏎G{Int,nothing} ⇒ G{Int64, nothing}
      struct G{T,A<:AbstractVector{T}}; a::A end⏎G([1.0]) ⇒ G{Float64, Vector{Float64}}([1.0])
      struct G{T,A<:AbstractVector{T}}; a::A end⏎G{Int,Vector{Float64}} ⇒ ?
      abstract type A{T} end⏎struct B{T<:Real} <: A{T} end⏎(B <: A{<:Real}, B{Int} <: A{Real}, B <: A{Int}, typejoin(B{Int}, A{Int})) ⇒ (true, false, false, A{Int64})
      abstract type A end⏎struct B <: A end⏎struct C <: A; x end⏎[B(), C(1f0)] ⇒ A[B(), C(1.0f0)]
      abstract type A end⏎struct B <: A end⏎struct C; x::Int end⏎struct D; x::String end⏎Union{A,C,D,B,Int,String,Missing} ⇒ Union{Missing, Int64, C, String, A, D}
      struct P; x::Int end⏎Dict(P(1) => [P(2)]) ⇒ Dict{P, Vector{P}}(P(1) => [P(2)])
      struct P; x::Int end⏎[P(1), nothing] ⇒ Union{Nothing, P}[P(1), nothing]
      struct P; x::Bool; y::Float32 end⏎[P(true, 1) P(false, 2)] ⇒ P[P(true, 1.0f0) P(false, 2.0f0)]
      struct P; x end⏎P(P) ⇒ P(P)
      struct P; x::Type end⏎P(Int).x ⇒ Int64
      struct P{T}; x::T end⏎P(Int) ⇒ P{DataType}(Int64)
      struct P{T}; x::T end⏎P(+) ⇒ ?
      struct P{T}; x::Vector{T}; y::T end⏎P(Real[1], 2) ⇒ P{Real}(Real[1], 2)
      struct P{T}; x::Union{T,Nothing} end⏎P(1) ⇒ P{Int64}(1)
      struct P{T}; x::Union{T,Nothing} end⏎P(nothing) ⇒ ?
      struct P{N}; x::NTuple{N,Int} end⏎P((1,2)) ⇒ P{2}((1, 2))
      struct P{N,T}; x::Array{T,N} end⏎P([1 2]) ⇒ P{2, Int64}([1 2])
      struct P{N}; x::Val{N} ; y end⏎P(Val(2), 1) ⇒ P{2}(Val{2}(), 1)
      struct P <: Exception; x::Int end⏎P(1) == P(1) ⇒ true
      struct P <: Real; x::Int end⏎P(1) == 1 ⇒ ?
      struct P <: Real; x::Int end⏎P(P(1)) ⇒ ?
      struct P <: Real; x::Int end⏎[P(1), 2] ⇒ ?
      struct P <: Real; x end⏎P(P(1)) ⇒ ?
      struct P <: Real; x end⏎P(1im) ⇒ ?
      struct P <: Real; x end⏎P('a') ⇒ ?
      struct P <: Integer; x::Real end⏎P(1.5) ⇒ P(1.5)
      struct P <: AbstractString; x end⏎P("a").x ⇒ ?
      struct P; x end⏎P(P(1)) ⇒ P(P(1))
      struct P; x end⏎(P(1), P(2)) .== 1 ⇒ (false, false)
      struct P; x end⏎sizeof(P) ⇒ ?
      struct P; x end⏎P(1) in [P(1.0)] ⇒ false
      struct P; x end⏎isequal(P("a"), P("a")) ⇒ true
      mutable struct C; n::Int end⏎c = C(1)⏎c.n += 1.0⏎d = c⏎c.n ⇒ ?
      mutable struct C; n::Int end⏎inc!(c) = c.n += 1⏎c = C(1)⏎inc!(c)⏎c ⇒ C(2)
      struct M <: Function; e::Int end⏎(m::M)(x) = m.e + x⏎map(M(1), [1, 2]) ⇒ ?
      abstract type A end⏎struct V <: A; x end⏎(::Type{T})(x::Int) where T<:A = 3⏎V(1) ⇒ ?
      abstract type A end⏎struct V <: A; x end⏎A(x) = V(2x)⏎A(1) ⇒ V(2)
      struct V{T}; x::T end⏎const W = V{Int}⏎W(x::String) = W(length(x))⏎W("ab").x ⇒ 2
      struct V{T}; x::T end⏎const W{T} = V{Vector{T}}⏎W{Int}([1.0]).x ⇒ [1]
      struct V{T}; x::T end⏎const W{T} = V{Vector{T}}⏎W([1.0]).x ⇒ ?
      struct V; x::Int; V(x) = new(x); V() = new() end⏎V(3) ⇒ V(3)
      struct V{T}; x::T; V{T}(x) where T = new(x) end⏎V{Float64}(3) ⇒ ?
      struct V{T}; x::T; V(x::T) where T = new{T}(x) end⏎V(3) ⇒ V{Int64}(3)
      struct V; x::Int; global mk(x) = new(x) end⏎V(3) ⇒ ?
      mutable struct N; next::Union{N,Nothing}; v::Int end⏎N(N(nothing, 1), 2) ⇒ N(N(nothing, 1), 2)
      @kwdef struct K{T}; a::T = 1; b::Vector{T} = [a] end⏎(K(), K{Float64}(), K(a = 2f0)) ⇒ (K{Int64}(1, [1]), K{Float64}(1.0, [1.0]), K{Float32}(2.0f0, Float32[2.0]))`,
  );

  examples(
    "enums",
    lastStatement,
    `
      @enum E a b⏎[a => 1] ⇒ Pair{E, Int64}[a => 1]
      @enum E a b⏎(min(a, b), Symbol(a), "§b", a <= b) ⇒ (a, :a, "b", true)
      @enum E a b⏎Bool(b) ⇒ true
      @enum E a b⏎UInt8.([a, b]) ⇒ UInt8[0x00, 0x01]
      @enum E a b⏎E(true) ⇒ b
      @enum E a b⏎E.(0:1) ⇒ E[a, b]
      @enum E a b⏎E(a) ⇒ ?
      @enum E a b⏎a:b ⇒ ?
      @enum E a b⏎Union{E,Int,Nothing} ⇒ Union{Nothing, Int64, E}
      @enum E a b⏎Set([a]) ⇒ Set(E[a])
      @enum E a b⏎Signed(b) ⇒ 1
      @enum E a b⏎Unsigned(b) ⇒ 0x00000001
      @enum E a b⏎Val(a) ⇒ ?
      @enum E a b⏎lpad(a, 3) ⇒ "  a"
      @enum E a b⏎sort([b, a]) ⇒ E[a, b]
      @enum E::UInt8 a=0xff⏎Int8(a) ⇒ ! InexactError`,
  );

  examples(
    "methods that a program adds to Base's functions",
    lastStatement,
    `
      struct M <: AbstractVector{Int}; e::Int end⏎Base.size(::M) = (1,)⏎Base.getindex(m::M, i::Int) = m.e⏎[M(1); 2] ⇒ ? a method that ´M´ inherits
      struct M <: AbstractVector{Int}; e::Int end⏎Base.size(::M) = (1,)⏎Base.getindex(m::M, i::Int) = m.e⏎convert(AbstractVector{Float64}, M(1))[1] ⇒ ?
      struct V; x::Int end⏎Base.:+(a::V, b::V) = V(a.x + b.x)⏎V(1) + V(2) + V(3) ⇒ V(6)
      struct V; x::Int end⏎Base.:+(a::V, b::V) = V(a.x + b.x)⏎[V(1)] .+ [V(2)] ⇒ V[V(3)]
      struct V; x::Int end⏎Base.:+(a::V, b::V) = V(a.x + b.x)⏎reduce(+, [V(1), V(2)]) ⇒ V(3)
      struct V; x::Int end⏎Base.:(==)(a::V, b::V) = true⏎(V(1) == V(2), V(1) != V(2)) ⇒ ~ (true, V(1) != V(2))
      struct V; x::Int end⏎Base.:(==)(a::V, b::V) = true⏎(:a => V(1)) == (:a => V(2)) ⇒ ?
      struct V; x::Int end⏎Base.:(==)(a::V, b::Int) = true⏎1 in Any[V(1)] ⇒ ?
      struct V; x::Int end⏎Base.:(==)(a::V, b::V) = true⏎isequal(Any[V(1)], Any[V(2)]) ⇒ ?
      struct V; x::Int end⏎Base.:!(a::V) = 3⏎Base.:(!=)(a::V, b::V) = 7⏎V(1) ≠ V(1) ⇒ 7
      struct V; x::Int end⏎Base.length(a::Vector{V}) = 7⏎length([V(1)]) ⇒ ?
      struct V; x::Int end⏎Base.eltype(::Type{V}) = Int⏎eltype(V) ⇒ Int64
      struct V; x::Int end⏎Base.zero(::Type{V}) = V(0)⏎(zero(V), 1) ⇒ (V(0), 1)
      struct V; x::Int end⏎Base.getindex(::Type{V}, i::Int) = 5⏎V[1] ⇒ ?
      struct V; x::Int end⏎Base.getindex(v::Vector, i::V) = 5⏎[1][V(1)] ⇒ ?
      struct V; x::Int end⏎Base.vect(v::V) = 5⏎[V(1)] ⇒ ?
      struct V; x::Int end⏎Base.promote_rule(::Type{V}, ::Type{Int}) = V⏎Base.convert(::Type{V}, x::Int) = V(x)⏎[V(1), 2] ⇒ ?
      struct V; x::Int end⏎Base.Int(v::V) = 4⏎Int(V(1)) ⇒ ?
      struct V; x::Int end⏎Base.Pair(a::V, b) = 4⏎V(1) => 2 ⇒ ?
      struct V; x::Int end⏎Base.Dict(a::Pair{V}) = 4⏎Dict(V(1) => 2) ⇒ ?
      struct V; x::Int end⏎Base.:(:)(a::V, b::V) = 4⏎V(1):V(2) ⇒ ?
      struct V; x::Int end⏎Base.getproperty(::Type{V}, s::Symbol) = s === :a ? 1 : getfield(V, s)⏎V.a ⇒ ?
      struct V; x::Int end⏎Base.isnothing(::V) = true⏎isnothing(V(1)) ⇒ true
      struct V; x::Int end⏎Base.hash(v::V, h::UInt) = h⏎Base.isequal(a::V, b::V) = true⏎length(Set(Any[(V(1),), (V(2),)])) ⇒ ?
      abstract type A end⏎struct V <: A; x::Int end⏎const U = Union{A,Int}⏎Base.show(io::IO, ::A) = print(io, "a")⏎"§(V(1))" ⇒ ?
      const Row = Vector{Int}⏎Base.:*(a::Row, b::Row) = 0⏎[1] * [2] ⇒ ?`,
  );
});

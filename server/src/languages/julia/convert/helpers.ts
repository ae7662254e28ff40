// Functions that a generated function defines for itself, where Julia has no one form for what Litera does.

export const HELPERS = {
  /** A chain of lookups left of `??`. */
  dig: "dig(x, path...) = foldl((at, key) -> isnothing(at) ? at : get(at, key, nothing), path; init = x)",
  /** `+` on what may be numbers or strings. */
  plus: "plus(a, b) = a isa AbstractString ? a * b : a + b",
  /** `in` on what may be a string, a dictionary or another collection. */
  isin: "isin(x, c) = c isa AbstractString ? occursin(x, c) : c isa AbstractDict ? haskey(c, x) : x in c",
  /** The pairs of an object that may be a named tuple. */
  eachentry: "eachentry(c) = c isa NamedTuple ? pairs(c) : c",
  deepmerge: `deepmerge(a, b) = b
deepmerge(a::AbstractDict, b::Union{AbstractDict, NamedTuple}) =
    mergewith(deepmerge, Dict{Any, Any}(a), Dict{Any, Any}(pairs(b)))
deepmerge(a::NamedTuple, b::Union{AbstractDict, NamedTuple}) =
    (; a..., (k => deepmerge(get(a, k, nothing), v) for (k, v) in pairs(b))...)`,
  without: `without(d, ks...) = foldl(delete!, ks; init = copy(d))
without(d::NamedTuple, ks...) = (; (k => v for (k, v) in pairs(d) if !(k in ks))...)`,
  /** Julia sorts `-0.0` before 0, where Litera keeps their order. */
  sortby: "sortby(ps) = [p[2] for p in sort(Any[ps...]; by = p -> p[1] == 0 ? 0 : p[1])]",
  groupby: "groupby(ps) = foldl((d, (k, v)) -> (push!(get!(d, k, []), v); d), ps; init = Dict())",
  /** Julia's own `lpad` and `rpad` count columns, and not code points. */
  padleft: 'padleft(s, n, pad = " ") = repeat(pad, max(0, n - length(s))) * s',
  padright: 'padright(s, n, pad = " ") = s * repeat(pad, max(0, n - length(s)))',
} as const;

export type Helper = keyof typeof HELPERS;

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
} as const;

export type Helper = keyof typeof HELPERS;

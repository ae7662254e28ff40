# Evaluates each file named on standard input, and prints a line for each: `digest` of test/convert/support.ts.
codes(text) = join((string(codepoint(c); base = 16) for c in text), ".")
listed(items) = join(items, ",")

digest(::Nothing) = "null"
digest(x::Integer) = string(x)
digest(x::Float64) = isnan(x) ? "NaN" : "f" * string(reinterpret(UInt64, x); base = 16)
digest(x::AbstractString) = "\"$(codes(x))\""
digest(x::Symbol) = ":" * digest(String(x))
digest(x::Pair) = "($(digest(x.first))=$(digest(x.second)))"

function digest(@nospecialize(x::Union{AbstractVector,Tuple,AbstractSet,AbstractDict,NamedTuple}))
    parts = String[]
    if x isa Union{AbstractDict,NamedTuple}
        for key in keys(x)
            push!(parts, "$(digest(key))=$(digest(x[key]))")
        end
        return "{$(listed(sort(parts)))}"
    end
    for item in x
        push!(parts, digest(item))
    end
    return x isa AbstractSet ? "set[$(listed(sort(parts)))]" : "[$(listed(parts))]"
end

for path in eachline(stdin)
    try
        println(digest(Base.include(Module(), path)))
    catch error
        println("failed: ", first(replace(sprint(showerror, error), r"\s+" => " "), 300))
    end
end

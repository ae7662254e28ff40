# Evaluates each file named on standard input, and prints a line for each: `fingerprint` of test/convert/support.ts.
codes(text) = join((string(codepoint(c); base = 16) for c in text), ".")
listed(items) = join(items, ",")

fingerprint(::Nothing) = "null"
fingerprint(x::Integer) = string(x)
fingerprint(x::Float64) = isnan(x) ? "NaN" : "f" * string(reinterpret(UInt64, x); base = 16)
fingerprint(x::AbstractString) = "\"$(codes(x))\""
fingerprint(x::Symbol) = ":" * fingerprint(String(x))
fingerprint(x::Pair) = "($(fingerprint(x.first))=$(fingerprint(x.second)))"

function fingerprint(@nospecialize(x::Union{AbstractVector,Tuple,AbstractSet,AbstractDict,NamedTuple}))
    parts = String[]
    if x isa Union{AbstractDict,NamedTuple}
        for key in keys(x)
            push!(parts, "$(fingerprint(key))=$(fingerprint(x[key]))")
        end
        return "{$(listed(sort(parts)))}"
    end
    for item in x
        push!(parts, fingerprint(item))
    end
    return x isa AbstractSet ? "set[$(listed(sort(parts)))]" : "[$(listed(parts))]"
end

for path in eachline(stdin)
    try
        println(fingerprint(Base.include(Module(), path)))
    catch error
        println("failed: ", first(replace(sprint(showerror, error), r"\s+" => " "), 300))
    end
end

# Loads the standard library, and prints an entry for each `const` in its sources and in Base's:
# "skipped" if this platform does not run it, or else where it is written and what its module now holds.
using Base.JuliaSyntax: @K_str, SyntaxNode, children, first_byte, kind, last_byte, parseall, sourcetext

const SHARE = abspath(Sys.BINDIR, Base.DATAROOTDIR, "julia")

"Julia's own record of the module that each file was included in, by its path under SHARE."
function homes()
    found = Dict{String,Module}()
    note(path, home) = found[replace(normpath(path), r"^.*/(?=(base|stdlib)/)" => "")] = home
    foreach(((home, path),) -> note(path, home), Base._included_files)
    for name in readdir(Sys.STDLIB)
        id = Base.identify_package(name)
        package = Base.require(id)
        if !Base.in_sysimage(id)
            for file in Base.parse_cache_header(Base.pkgorigins[id].cachepath)[2][1]
                note(file.filename, foldl((outer, inner) -> binding(outer, Symbol(inner)), file.modpath; init=package))
            end
        end
        note(pathof(package), package)
    end
    found
end

binding(home, name) = invokelatest(isdefined, home, name) ? invokelatest(getglobal, home, name) : missing

"Whether a part of the value could have been changed since it was made."
function ischangeable(value)
    value isa Union{String,Symbol,Type,Module,BigInt,Regex} && return false
    ismutable(value) || any(i -> isdefined(value, i) && ischangeable(getfield(value, i)), 1:nfields(value))
end

function report(path, home, statement, target, right)
    name = kind(target) == K"::" ? target[1] : target
    if kind(name) in (K"tuple", K"parens")
        return foreach(part -> report(path, home, statement, part, nothing), children(name))
    end
    kind(name) == K"curly" && (name = name[1])
    name.val isa Symbol && home isa Module && invokelatest(isdefined, home, name.val) || return print("skipped\0")
    value = binding(home, name.val)
    shown = try invokelatest(repr, value) catch; "unprintable" end
    # An exported alias prints as its own name, whereas Litera writes the type out.
    value isa UnionAll && endswith(shown, ".$(name.val)") && Base.unwrap_unionall(value) isa DataType && nameof(value) != name.val && (shown = repr(value; context=:compact => false))
    # A declared type converts the right side, and a pattern takes it apart.
    start = name === target && right !== nothing ? first_byte(right) - 1 : ""
    fields = (path, sourcetext(name), start, last_byte(statement), ischangeable(value), typeof(value), shown)
    print(join(fields, '\x1f'), '\0')
end

"Visits the statements that run as a file is loaded. `home` is missing in those that this platform leaves out."
function visit(path, home, node)
    form, parts = kind(node), something(children(node), ())
    if form in (K"const", K"global")
        inner = kind(parts[1]) in (K"const", K"global") ? parts[1][1] : parts[1]
        isconstant = K"const" in (form, kind(parts[1])) && kind(inner) == K"="
        isconstant && report(path, home, node, inner[1], inner[2])
    elseif form == K"module"
        name = parts[1].val
        visit(path, home isa Module && nameof(home) != name ? binding(home, name) : home, parts[2])
    elseif form in (K"if", K"elseif") && occursin("const ", sourcetext(node))
        # A pointer is null once its module is read from a cache, so a test of one does not say which way it went.
        taken = occursin("C_NULL", sourcetext(parts[1])) ? nothing : try Core.eval(home, Expr(parts[1])) catch end
        visit(path, taken === true ? home : missing, parts[2])
        length(parts) == 3 && visit(path, taken === false ? home : missing, parts[3])
    elseif form in (K"toplevel", K"block", K"doc", K"let") || form == K"macrocall" && sourcetext(parts[1]) == "static"
        foreach(part -> visit(path, home, part), parts)
    end
end

const HOMES = homes()
for top in ("base", "stdlib"), (folder, _, names) in walkdir(joinpath(SHARE, top)), name in names
    path = relpath(joinpath(folder, name), SHARE)
    endswith(name, ".jl") && !occursin(r"/(test|docs)/", path) || continue
    text = read(joinpath(SHARE, path), String)
    occursin("const ", text) || continue
    visit(path, get(HOMES, path, missing), parseall(SyntaxNode, text; keep_parens=true, ignore_errors=true))
end

# Reads programs that are parted by NUL, and prints a line for each: all that its globals show while every
# object in them is changed in turn. Two programs print the same only if the same objects are shared.

"The parts of a value, in an order that does not depend on hashing."
parts(value::Union{AbstractDict,AbstractSet}) = sort!(collect(Any, value); by=shown)
parts(value::Union{Array,BitArray,Tuple,NamedTuple,Pair}) = Any[part for part in value]
parts(value::Base.RefValue) = Any[value[]]
parts(value::Some) = Any[something(value)]
parts(_) = nothing

function shown(@nospecialize(value))
    inner = parts(value)
    inner === nothing ? "$(typeof(value)) $(repr(value))" : "$(typeof(value))($(join(map(shown, inner), ", ")))"
end

function objects(@nospecialize(value), found=Any[])
    foreach(part -> objects(part, found), something(parts(value), ()))
    push!(found, value)
end

# An array's contents are changed and not its length, which it would not share with a reshape.
change!(value::Union{Array,BitArray}) = length(value) > 1 ? (value[1] = value[end]) : value isa Vector && empty!(value)
change!(value::Union{Dict,Set}) = empty!(value)
change!(value::Base.RefValue{Int}) = value[] += 1
change!(_) = nothing

function judge(program)
    home = Module()
    include_string(home, program)
    globals = Any[Core.eval(home, name) for name in (:x, :y, :KEPT) if Core.eval(home, :(@isdefined $name))]
    states = [shown(globals)]
    for object in objects(globals)[1:end-1]
        change!(object)
        push!(states, shown(globals))
    end
    join(states, " → ")
end

for program in split(read(stdin, String), '\0')
    println(replace(try judge(program) catch error; "fails: $(typeof(error))" end, '\n' => ' '))
end

# The package that generated programs use and Litera cannot see, and the runner of those programs.
module Unseen
export change, opaque, probe, shown, threw

opaque(value) = value
change(value) = value isa AbstractArray ? value[1] += 1 : value.count += 1

folder = ""
home = Main

"Prints a line, as if the program's module were Main."
note(fields...) = println(replace(join((folder, fields...), '\t'), "Main.Fresh." => "", '\n' => ' '))

"What a program's `show` methods call. Litera writes a value as if there were none, and so does a probe."
function shown(io, value, text...)
    get(io, :plain, false) || return print(io, text...)
    invoke(show, Tuple{IO,value isa Enum ? Enum : Any}, io, value)
end

"Litera also writes a type out where Julia prints the program's alias for it."
function expanded(text)
    isdefined(home, :Alias) || return text
    replace(text, r"(Main\.Fresh\.)?Alias" => repr(home.Alias; context=:compact => false))
end

function probe(id, value)
    text = invokelatest(repr, value; context=:plain => true)
    note(id, invokelatest(expanded, string(typeof(value))), value isa String ? text : invokelatest(expanded, text))
end
threw(id, thrown) = note(id, nameof(typeof(thrown)))

"Runs the main.jl of each folder that standard input names. One that runs to its end is noted as clean."
function main()
    for line in eachline()
        global folder = line
        global home = Core.eval(Main, :(module Fresh end))
        try
            Base.include(home, joinpath(folder, "main.jl"))
            note("clean")
        catch
            # What it noted until then is still judged.
        end
    end
end
end

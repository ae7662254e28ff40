# Reads paths from standard input. For each, prints a line with the stretches of the file that Julia's own parser finds,
# as `start-end` in UTF-16 units:
#   julia spans.jl tree            every call, assignment, index, macro call and the like
#   julia spans.jl closed ORACLE   the largest expressions that hold only literals and the oracle's pure functions
using Base.JuliaSyntax: JuliaSyntax, SyntaxNode, parseall, kind, children, is_leaf, first_byte, last_byte

words(text) = Set(split(text))
const COMPARED = words("""call dotcall juxtapose comparison && || = op= :: -> ... where ref typed_vcat typed_hcat
    typed_ncat typed_comprehension curly ? <: >: --> generator""")
const VALUES = words("""call dotcall juxtapose comparison && || ? tuple vect vcat hcat ncat ref typed_vcat typed_hcat
    typed_ncat comprehension typed_comprehension string macrocall . curly <: >:""")

name(node) = string(kind(node))
parts(node) = is_leaf(node) ? () : children(node)

function tree!(found, node)
    name(node) in COMPARED && !is_leaf(node) && push!(found, node)
    foreach(part -> tree!(found, part), parts(node))
end

function isclosed(node)
    tree = Expr(node)
    tree isa Expr || return false
    used, bound = Set{Symbol}(), Set{Symbol}()
    try
        vet(tree, used, bound)
    catch
        return false
    end
    all(n -> n in bound || undotted(n) in PURE && !(n in (:begin, :end) && !Meta.isexpr(tree, :ref)), used)
end

function closed!(found, node)
    k = name(node)
    ismacro = k == "macrocall" && name(node[1]) != "StringMacroName"
    (ismacro || k in ("quote", "import", "using", "export", "public")) && return
    k == "macrocall" && !isclosed(node) && return
    istarget = k in ("function", "macro", "=", "->", "struct", "doc") && !is_leaf(node)
    k in VALUES && !is_leaf(node) && !isempty(strip(JuliaSyntax.sourcetext(node))) && isclosed(node) && return push!(found, node)
    foreach(part -> closed!(found, part), istarget ? parts(node)[2:end] : parts(node))
end

# A node of Julia's may begin with the white space and comments before it.
start(text, node) = last(findnext(r"(?:\s|#=(?s:.*?)=#|#.*)*+.", text, first_byte(node)))

ARGS[1] == "closed" && include(abspath(ARGS[2]))
for path in eachline(stdin)
    text = read(path, String)
    units = cumsum([0; [b & 0xc0 == 0x80 ? 0 : b >= 0xf0 ? 2 : 1 for b in codeunits(text)]])
    found = SyntaxNode[]
    (ARGS[1] == "tree" ? tree! : closed!)(found, parseall(SyntaxNode, text; ignore_warnings=true))
    println(join(("$(units[start(text, n)])-$(units[last_byte(n)+1])" for n in found), " "))
end

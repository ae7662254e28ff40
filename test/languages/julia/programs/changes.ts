// Topics in which the question is what a variable or a collection holds by now.
import type { Topic } from "./template";

export const scripts: Topic = {
  setup: `
    ‹a¦a¦a::Int› = ‹n›; b = ‹number›; v = [‹n›, ‹n›, ‹n›]; d = Dict(:k => ‹n›)
    w = ‹v¦copy(v)¦v[:]¦[‹n›]¦vec(v)¦view(v, 1:2)¦v .+ 0¦convert(Vector{Int}, v)¦identity(v)¦first([v])›
    act() = ‹global a += 1¦global b = 0¦push!(v, 1)¦(a = 0)¦d[:k] += 1¦a + 1¦⟦a + sum(v)⟧›`,
  step: `
    ‹change›
    ‹change›
    ‹change›; ‹change›
    begin ‹change›; ⟦a + sum(v)⟧; ‹change› end
    if ‹condition›; ‹change› ‹else ‹change› ¦›end
    ‹condition› ‹&&¦||› (‹assignment›)
    let‹¦ a = a¦ a = 0¦ v = copy(v)¦ v = w›; ‹effect›; ⟦a + sum(v)⟧ end
    let; ‹global ¦local ¦›a = ‹n›; ⟦a + 1⟧ end
    for i in 1:‹0¦1¦3›; ‹global ‹assignment›¦‹effect›¦a = i¦global a += i›; ⟦a + 1⟧ end
    for i in 1:3; ⟦a + sum(v)⟧; i == ‹n› && ‹break¦continue›; ‹global ‹assignment›¦‹effect›› end
    for a in 1:2; ‹effect› end
    try for i in 1:2; a += i end catch end
    turns = 0; while turns < ‹n›; global turns += 1; ‹effect› end; ⟦turns + 0⟧
    try ‹global ¦›a = ‹n›; ‹error()¦v[9]¦opaque(1)›; ‹effect› catch; ‹effect› ‹finally ‹effect› ¦›end
    b = a + (a = ‹n›) + a`,
  read: `
    ⟦‹a + 1¦a * b¦b - 1¦"$a and $b"›⟧
    ⟦‹sum¦length¦copy¦repr›(‹v¦w›)⟧
    ⟦‹d[:k] + a¦length(d)¦v === w¦v == w¦[x + a for x in v]›⟧
    ⟪‹v[4]¦d[:new]¦10 ÷ (a - 1)›⟫`,
  rules: {
    change: "‹‹assignment›¦‹effect››",
    assignment: `
      a ‹=¦+=¦*=¦-=› ‹‹n›¦a¦length(v)¦opaque(2)›
      b ‹=¦+=¦/=› ‹‹number›¦a›
      ‹v¦w› = ‹v¦copy(w)¦[a, ‹n›]¦2v›
      ‹v += v¦a = b = ‹n›¦(a, b) = (‹n›, a)›`,
    effect: `
      ‹push!¦pushfirst!›(v, ‹n›)
      ‹v¦w›[‹1¦end›] ‹=¦+=› ‹n›
      ‹v¦w› ‹.=¦.+=¦.*=› ‹n›
      ‹sort!¦reverse!¦change›(‹v¦w›)
      d[‹:k¦:new›] = ‹n›
      ‹act()¦act()¦foreach(_ -> act(), 1:2)¦opaque(act)()¦[act() for _ in 1:2]›`,
  },
};

export const closures: Topic = {
  setup: `
    k = ‹n›; xs = [‹n›, ‹n›]; lazy = ‹(k * x for x in xs)¦(x for x in xs if x > k)¦Iterators.map(x -> x + k, xs)¦zip(xs)¦(x for x in 1:k)›
    ‹const ¦›add = ‹x -> x + k¦let k = k; x -> x + k end¦Base.Fix1(+, k)¦x -> x + sum(xs)¦x -> (global k += x)›
    function counter(); count = ‹n›; () -> count ‹+=¦+› 1 end; ‹const ¦›tick = counter()
    function captured(n); ‹capture› end`,
  step: `
    k ‹=¦+=› ‹n›
    ‹push!(xs, ‹n›)¦xs[1] = ‹n›¦xs = [‹n›]›
    ‹tick()¦add(1)¦map(add, xs)›
    foreach(x -> ‹(global k += x)¦(k = x)¦(xs[1] += 1)›, 1:2)
    pending = (push!(xs, x) for x in 1:2); ⟦length(xs)⟧; ‹collect(pending)¦first(pending)¦nothing›`,
  read: `
    ⟦‹length(collect(lazy))¦sum(first, lazy; init = 0)›⟧
    ⟦‹add(1)¦k + 1¦sum(xs)¦tick()¦counter()()›⟧
    ⟦captured(‹n›)⟧
    ⟦let n = ‹n›; ‹capture› end⟧`,
  rules: {
    capture: `
      f = () -> n; n += 1; f()
      f = ‹() -> n += 1¦() -> (local n = 0)¦(n = 0) -> n += 1›; f(); f(); n
      fs = [() -> i * n for i in 1:3]; n = 2; [f() for f in fs]
      fs = []; for i in 1:3; push!(fs, () -> i); ‹i += n¦n += i› end; [f() for f in fs]
      fs = []; i = 0; while i < 3; i += 1; j = i; push!(fs, () -> ‹i¦j›) end; [f() for f in fs]
      g = (i * n for i in 1:n); n = 2; sum(g)
      t = 0; ‹foreach¦map¦sum¦any›(i -> (t += i; t > 2), 1:n); t
      f() = (t = n); ‹t = 0¦local t = 1›; f(); t
      f(x) = 1; r = f(n); f(x::Int) = 2; r
      i = 0; for ‹outer ¦›i in 1:n; end; i`,
  },
};

export const mutation: Topic = {
  setup: `
    grow!(x) = ‹push!(x, 1)¦(x = [x; 1])¦(x[1] += 1; x)¦(x .= 0)¦(x += x)¦push!(copy(x), 1)›
    function build(n); ‹body› end`,
  step: `
    function build(n); ‹body› end
    const TABLE = let n = ‹n›; ‹body› end; ⟦TABLE[1]⟧
    ⟪let n = ‹n›; ‹body› end⟫
    const KEPT = [‹n›]; kept() = KEPT; ‹grow!(kept())¦kept()[1] = 0¦kept()›; ⟦sum(KEPT)⟧
    function traced(n); p = [n, 2, 3]; q = ‹alias›; ⟦sum(q)⟧; ‹onVector›; ⟦sum(p)⟧ end; traced(1); traced(‹n›)`,
  read: "⟪build(‹n›)⟫",
  rules: {
    body: `
      p = ‹[n, 2, 3]¦collect(1:3)¦fill(n, 3)¦Float64[3, n, 1]›; q = ‹alias›; ‹onVector›; ‹onVector›; ‹(p, q)¦sum(p) + sum(q)¦p == q›
      p = [n, 2, 3]; q = ‹alias›; for i in 1:2; ‹onVector› end; (copy(p), copy(q))
      m = ‹[1 n; 3 4]¦zeros(Int, 2, 2)›; q = ‹vec(m)¦reshape(m, 1, 4)¦m'¦m[:, 1]¦view(m, :, 2)¦copy(m)¦permutedims(m)›; ‹onMatrix›; ‹onMatrix›; (m, sum(q))
      p = ‹fill([n], 2)¦[[n] for _ in 1:2]¦repeat([[n]], 2)›; q = ‹copy(p)¦deepcopy(p)¦p[:]¦map(copy, p)¦vcat(p, p)¦Tuple(p)›; grow!(‹p¦q›[1]); (p, q)
      t = Dict(1 => [n], 2 => [0]); q = ‹t¦copy(t)¦merge(t)¦Dict(t)¦deepcopy(t)›; ‹onDict›; ‹onDict›; ‹(t, q)¦sort(collect(keys(t)))¦sum(sum, values(q); init = 0)›
      s = Set([1, n]); q = ‹s¦copy(s)¦union(s)¦Set(s)›; ‹onSet›; ‹onSet›; ‹(s, length(q))¦n in s›
      p = [1, n, 3]; t = 0; for ‹x¦x¦(_, x)› in ‹zip(p, p)¦enumerate(p)¦pairs(p)›; t += sum(x); ‹meanwhile› end; (t, p)
      p = [1, n, 3]; t = 0; for x in ‹p¦p¦eachindex(p)¦copy(p)›; t += x; ‹meanwhile› end; (t, p)
      p = [1, n, 3]; r = ‹map(x -> (p[end] += x; x), p)¦[(p[end] += x; x) for x in p]¦filter(x -> (p[end] = 0; x > 0), p)¦p .+ grow!(p)[1]›; (r, p)
      r = Ref(n); q = ‹r¦Ref(r[])¦(r,)[1]›; q[] += 1; r[]`,
    alias:
      "‹p¦p¦copy(p)¦p[:]¦vec(p)¦reshape(p, 3)¦view(p, 1:2)¦collect(p)¦convert(Vector{Int}, p)¦Vector(p)¦float(p)¦+p¦sort!(p)¦(; p).p¦[p;]¦real(p)›",
    onVector: `
      ‹p¦q›[‹1¦2¦end›] ‹=¦+=¦*=› ‹n›
      ‹p¦q› ‹.= n¦.+= 1¦*= 2›
      ‹reverse!¦sort!¦grow!¦grow!›(p)
      ‹push!(p, n)¦append!(p, [n, 1])¦insert!(p, 2, n)¦fill!(q, n)¦map!(x -> 2x, q, q)¦cumsum!(p, p)›
      ‹p[1], q[2] = q[2], p[1]¦p[1:2] = q[2:-1:1]¦p[2:3] .= view(p, 1:2)¦q = copy(q)›`,
    onMatrix: "‹m[1, 2] = n¦q[2] += 1¦m[:, 1] .= n¦m[2, :] = m[:, 1]¦m .*= 2¦m = m * m¦m .= m'›",
    onDict:
      "‹t[n] = [1]¦delete!(q, 1)¦push!(get!(q, n, Int[]), 1)¦push!(get(t, 2, [0]), n)¦get!(() -> [length(t)], t, 3)¦merge!(t, Dict(2.0 => [n]))¦empty!(q)¦pop!(t, 2, 0)›",
    onSet: "‹push!(q, ‹n›)¦delete!(s, 1)¦union!(q, 1:3)¦setdiff!(s, [n])¦filter!(isodd, q)¦push!(s, 2.0)›",
    meanwhile: "‹length(p) < 6 && push!(p, t)¦isempty(p) || pop!(p)¦p[end] += 1¦p = [0]¦reverse!(p)›",
  },
};

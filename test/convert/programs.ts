// Litera files with inputs, which the tests compile to Julia and Smalltalk and then run.

export interface Program {
  source: string;
  /** For each call, the Litera source of each input, in the order in which they are declared. */
  calls: string[][];
  /** Smalltalk has no code for it, so converting it must fail. */
  juliaOnly?: boolean;
  /** The files that it imports. */
  files?: Record<string, string>;
  /** Calls for which Litera fails, as the code must too. */
  failing?: string[][];
}

const program = (source: string, ...calls: string[][]): Program => ({ source, calls });
const juliaOnly = (source: string, ...calls: string[][]): Program => ({ source, calls, juliaOnly: true });

export const inputsOf = ({ source }: Program) => /^input ([\w, ]*\w)/.exec(source)?.[1].split(", ") ?? [];

const FILES = {
  "lib.lit": `import {scale} from "./base.lit"
    input n = 1
    assert(n != 13, "unlucky")
    names = {a: "x", b: "y"}
    twice = n * 2
    tag(key, suffix = "!") = {name: names[key] + suffix, size: scale(twice)}
    one = let (ok = assert(n != 14)) 1
    [twice, 0]`,
  "base.lit": "input n; twice = 100; scale(x) = x * twice + n",
  "table.json": '{"a": [1, 2], "b": [3]}',
};

/** Files with inputs, and samples for which the compiled code must give what Litera does. */
export const PROGRAMS: Program[] = [
  program(
    'input user\nsizes = {"s", "m"}\n{label: `Hi ${user.name ?? "guest"}!`, ttl: 60 * 60, style: {pad: [1, 2.5]}, sizes}',
    ['{name: "Ada $x"}'],
    ["{name: null}"],
    ["{}"],
    ["null"],
  ),
  program("input x; [x, 1, 2.5, true]", ["1"], ["false"], ["2.5"]),
  program("input x, y; [x, y]", ["1", "2.5"], ["true", "2"], ["[1]", "[2.5]"]),
  program("input x, y; {a: x, b: y, c: [x], d: (x, y), e: x => y, f: (x,)}", ["1", "2.5"], ["null", '"s"']),
  program(
    "input a; a.b.c ?? a.d[2] ?? null",
    ["{b: {c: 1}}"],
    ["{b: null, d: [5, 6]}"],
    ["{d: []}"],
    ["{b: {c: false}}"],
  ),
  program('input a, b; a ?? b["k"]', ["1", "{}"], ["null", "{k: null}"], ["null", "{k: 2}"]),
  program("input a, b; a + b", ["1", "2"], ['"1"', '"2"'], ["0.1", "0.2"]),
  program('input s; "<" + s + ">"', ['"é"']),
  program(
    "input a, b; [a - b * 2, (a - b) * 2, a - (b - 1), -a^2, (-a)^2, a / b, a % b, 2a + 1, -(a + b), +a]",
    ["7", "2"],
    ["-7", "2"],
  ),
  program("input a, b; [div(a, b), mod(a, b), abs(a), min(a, b), max(a, b, 0.5), Float(a)]", ["-7", "2"], ["3", "-2"]),
  program("input x; [floor(x), ceil(x), round(x), sqrt(abs(x))]", ["2.5"], ["-3.5"], ["-0.5"], ["4"], ["2.6"]),
  program(
    "input a, b; [a < b, a <= b, a == b, a != b, a > b && b > 0, !(a >= b) || a == 2]",
    ["1", "2"],
    ["2", "2.0"],
    ["3", "1"],
  ),
  program('input x; [x == null, x != null, x == true, x == "a", x == 2]', ["null"], ["true"], ["1"], ['"a"'], ["2.0"]),
  program('input n; n < 0 ? "minus" : n == 0 ? null : {n: n > 5 ? 1 => 2 : (1:n)}', ["-1"], ["0"], ["3"], ["9"]),
  program(
    "input x, c; x in c",
    ["2", "[1, 2]"],
    ['"a"', "{a: 1}"],
    ['"b"', '{a: "b"}'],
    ['"bc"', '"abcd"'],
    ['""', '"a"'],
  ),
  program('input x; [x in {"a", "b"}, x in {a: 1}, x in ["c"], x in "abc"]', ['"a"'], ['"c"']),
  program("input xs; [0, xs..., 2.5, ...xs]", ["[1, true]"], ["[]"]),
  program("input xs; ({xs..., 9}, (xs..., 1), Set(xs), Vector(xs))", ["[2, 3, 2]"], ["[]"]),
  program("input d; {a: 1, b: 2, ...d, c: 3}", ["{a: 2.5}"], ["{c: 9}"], ["{}"]),
  program("input d; base = {a: 1, b: [2]}; {...base, ...d, a: 5}", ["{b: 1.5}"]),
  program("input d; merge({a: 1}, d)", ["{b: 2.5}"], ["{a: true}"]),
  program("input x; {a: x, b: 1, a: x + 1}", ["1"]),
  program("input k, v; {k => v, `${k}_id`: 1, z: 0}", ['"a"', "null"], ['"z"', "1"]),
  program("input xs; [x * 2 for x in xs if x > 1 if x != 3]", ["[1, 2, 3, 2.5]"], ["[]"]),
  program("input xs; [x for x in xs]", ["[1, 2.5, true]"]),
  program("input n; [(i, j) for i in 1:n, j in n:-1:i if i != j]", ["3"], ["0"]),
  program("input rows; {id: name for {id, name} in rows}", ['[{id: "a", name: 1}, {id: "b", name: 2.5}]']),
  program("input rows; {r.id => [t for t in r.tags ?? []] for r in rows}", ['[{id: "a", tags: [1]}, {id: "b"}]']),
  program("input d; {k: v + 1 for (k, v) in d}", ["{a: 1}"], ['[["a", 1], ["b", 2]]'], ["{}"]),
  program("input d; [`${k}=${v}` for (k, v) in pairs(d)]", ["{a: 1}"]),
  program("input n; [`${k}${v * n}` for (k, v) in {z: 1, y: 2, x: 3, w: 4}]", ["2"]),
  program("input n; [p.first + n for p in {9 => 1, 3 => 2}]", ["2"]),
  program('input n; [c + n for c in "aé😀"]', ['"!"']),
  program("input xss; [xs... for xs in xss]", ["[[1], [], [2.5, 3]]"]),
  program("input xs; {x % 3 for x in xs}", ["[1, 4, 5]"]),
  program("input xs; [i * x for (i, x) in enumerate(xs)]", ["[5, 6]"]),
  program("input xs, ys; (zip(xs, ys), enumerate(xs), zip(count(), ys), take(xs, 2), take(count(5), length(xs)))", [
    "[1, 2, 3]",
    '["a", 2.5]',
  ]),
  program(
    "input xs; (length(xs), first(xs), last(xs), reverse(xs), unique(xs), sum(xs), min(xs), max(xs), xs[2], xs[2:3])",
    ["[3, 2.5, 3, 9]"],
  ),
  program("input xs; (sum(xs), sum(x^2 for x in xs), sort(xs), collect(xs))", ["[3, 2, 7]"], ["[]"]),
  program("input a, b; (union(a, b), intersect(a, b), setdiff(a, b))", ["[2, 3]", "[3, 4.5]"]),
  program('input d; (keys(d), values(d), haskey(d, "a"), get(d, "b", 0), length(d))', ["{a: 1}"], ["{b: null}"]),
  program(
    'input s; (uppercase(s), lowercase(s), trim(s), repeat(s, 2), replace(s, "b" => "$!"), length(s), string(s, 1), Symbol(s))',
    ['" aB b "'],
  ),
  program('input xs; join(xs, ", ")', ['["a", 1, true]'], ["[]"]),
  program("input a, b; `${a}b${b}!\\n${a}?$${1.0}${[1, null]}`", ['"x"', "2"], ["true", "-1"]),
  program("input p; (a, [b, c]) = p; {a, b, c}", ["[1, [2, 3]]"]),
  program("input p; {x, y} = p; total = x + y; [total, total * 2]", ["{x: 1, y: 2}"]),
  program("input user; name = user.name; user == null ? 0 : name", ["null"], ["{name: 1}"]),
  program("input i; rows = [(a = 1, b = 2), (a = 3, b = 4)]; [rows[i].a, rows[i].z ?? 0]", ["2"]),
  program("input k; table = {a = 1, b = 2}; table[Symbol(k)] + table.a", ['"b"']),
  program("input x; r = (a = x,); [r.a, (b = x, c = 2).c, {...r, c = 1}]", ["1"]),
  program("input x; [Float[1, x], Int[x], (String => Float){a: x}, Real[x], Float[[x]...]]", ["2"], ["2.0"]),
  program("input ps, k; (Dict(ps), Dict(k => 1, 2 => 3), Dict((p[1], 0) for p in ps))", [
    '[("a", 1), ("b", 2.5)]',
    '"k"',
  ]),
  program("input end, self, Max_Age, get; [end, self, Max_Age, get.a ?? 0, [end for end in [self]]]", [
    "1",
    "2",
    "3",
    "{}",
  ]),
  program("input result, each; {result => x for x in each}", ['"a"', "[1, 2]"]),
  program("input x; [true ? x : 1, null ?? x, true && x > 0, {a: 1}.b ?? x]", ["5"]),
  program("input x // the count\n// above\n[\n  x, // one\n  // two\n  [y /* in */ for y in [x]],\n  // end\n]", ["1"]),
  program('input n; [assert(n > 0), assert(n < 9, `${n}`), n > 1 ? "a" : error("small"), n > 1 ? n : error(`${n}`)]', [
    "2",
  ]),
  program('input d; (without(d, "a", "zz"), without(d), d)', ["{a: 1, b: 2.5}"], ["{}"]),
  program("input x; r = without((a = x, b = 2, c = 3), :b); (r, r.a, without({a = x, b = 1}, :b).a)", ["1"]),
  program(
    "input xss; (flatten(xss), flatten([xss, 1:2]), flatten(`${length(xs)}!` for xs in xss))",
    ["[[1], [], [2.5, [3]]]"],
    ["[]"],
  ),
  program("input xs; [any(xs), all(xs), any(!x for x in xs)]", ["[true, false]"], ["[true]"], ["[false]"], ["[]"]),
  program(
    'input s, p; [startswith(s, p), endswith(s, p), startswith(s, "a"), endswith(s, "")]',
    ['"abc"', '"ab"'],
    ['"abc"', '"c"'],
    ['"ab"', '"A"'],
    ['""', '""'],
    ['"a"', '"ab"'],
  ),
  program(
    'input x, n; [lpad(x, n), rpad(x, n, "."), lpad(`${x}!`, n, "0")]',
    ['"ab"', "4"],
    ["-7", "3"],
    ['"long"', "0"],
  ),
  program("input i; hex(i)", ["255"], ["0"], ["-26"], ["2^70"]),
  juliaOnly('input s; [lpad(s, 4, "日"), rpad(s, 4), startswith(s, "😀"), split(s, ",")]', ['"😀e\\u0301"']),
  juliaOnly(
    "input d; deepmerge({a: {x: 1, y: 2}, v: [1], n: {k: 1}}, d, {z: 0})",
    ["{a: {y: 2.5, w: {}}, v: {k: 2}, n: null}"],
    ["{}"],
  ),
  juliaOnly(
    "input x; r = deepmerge((a = (p = 1, q = 2), b = 1), (a = (q = x,), c = 2)); (r, r.a.q, deepmerge({k = {p = 1}}, (k = (q = x,),)))",
    ["2.5"],
  ),
  juliaOnly(
    "input xs; (sortby(x => i for (i, x) in enumerate(xs)), sortby(zip(xs, xs)))",
    ["[2, 0, NaN, -0.0, 2.0, -1]"],
    ['["b", "é", "B"]'],
    ["[]"],
  ),
  juliaOnly(
    "input xs; (groupby(x % 2 => x for x in xs), sortby(-x => (n = x,) for x in xs)[1].n, groupby((:k, {n = x}) for x in xs).k[2].n)",
    ["[1, 2, 3]"],
  ),
  juliaOnly("input d; (sortby(d), groupby(d))", ["{b: 1, a: 2.5}"], ["{}"]),
  juliaOnly(
    "input a, b; (parse(Int, a), parse(Float, a), parse(Float, b))",
    ['"+007"', '"-1.50e2"'],
    ['"-0"', '"0.1"'],
  ),
  juliaOnly('input s; (split(s, ","), `${s}é`[2], [c for c in `${s}é`], reverse(`${s}é`))', ['"ü,b"']),
  program("input xs; {x + y for x in xs for y in [0, 1]}", ["[1, 2]"]),

  program(
    "input c, xs; [1, 2.5 if c, ...xs if !c, 3 if true, 4 if false, [5] if c]",
    ["true", "[7]"],
    ["false", "[7, 8]"],
  ),
  program("input c; ([1 if c], {1 if c, 2, 1}, {a: 1 if c}, Float[1, 2 if c])", ["true"], ["false"]),
  program(
    'input c, d; {a: 1, a: 2.5 if c, b: 1 if c, b: 2, ...d if !c, ...{z: 0} if c, "p" => d.k if !c}',
    ["true", "null"],
    ["false", "{k: 1}"],
  ),
  program("input user; name = user.name; {id: 1, name if user != null}", ["null"], ['{name: "a"}']),
  program(
    'input c, s; v = [s if c, "t"]; w = [1 if c, "u"]; (v[1] + "!", w[1] + w[1])',
    ["true", '"s"'],
    ["false", "0"],
  ),

  program("input x; a = x + 1; [let (a = a * 2, b = a + 1) let (a = b) a - x, a, 2 * let (x = 1) x + a]", ["3"]),
  program("input p; let ({x, y} = p, (a, b) = (y, x), t = [5, 6], T = Float) T[a - b, t[x]]", ["{x: 1, y: 4}"]),
  program("input xs; [let (end = x * 2, self = end) `${let (s = self) s + 1}` for x in xs]", ["[1, 2]"]),
  program("input i, xs; late = [let (early = i) xs[let (j = early) j]]; early = i + 1; (late, early)", ["1", "[4]"]),
  { ...program("input x; [let (ok = assert(x > 0)) 1]", ["1"]), failing: [["0"]] },
  { ...program("input x; y = let ({a} = x) 1; f() = y; z = f() + 1; {z}", ["{a: 1}"]), failing: [["{}"]] },
  { ...program("input x; (let (ok = assert(x > 0)) {k: x}).a.b ?? 1", ["1"]), failing: [["0"]] },
  { ...program("input x; f(n) = let (ok = assert(n > 0)) 1; f(x)", ["1"]), failing: [["0"]] },
  { ...program('input x; m = x + 1; assert(m > 1, "small"); assert(true); 5', ["1"]), failing: [["0"]] },
  { ...program("input x; fail(m) = error(m); x ? 1 : fail(`no`)", ["true"]), failing: [["false"]] },

  program("input x; add(a, b = 1, c = a + b) = [a, b, c]; (add(x), add(x, 2), add(1, x, 0), add(5))", ["3"]),
  program("input s, n; twice(a) = a + a; (twice(`${s}`), twice(n * 1), twice(s), twice(twice(n)))", ['"a"', "2"]),
  program("input x; a(r) = r.first; (a((first = x,)), a({first: x}), a({first = x}), a(x => 1))", ["1"]),
  program("input user; f({name}, (a, b) = (1, name)) = {name, a, b}; [f(user), f(user, 2 => 3)]", ['{name: "n"}']),
  program("input x; k = x * 2; t = [7, 8]; g() = k; f(x, k) = t[x] + k + g(); f(x, 1)", ["2"]),
  program("input xs; total(v) = sum(v); four(a, b, c, d) = a - d; four(total(x * 2 for x in xs), 0, 0, 1)", ["[1, 2]"]),
  program("input x; inner = x.a; f(c) = c ? inner : 0; f(x != null)", ["null"], ["{a: 1}"]),
  program("input x; length(v) = 7; get(v) = length(v) + v; main(v) = get(v); main(x)", ["1"]),

  {
    ...program(
      'input n, key; import {tag as label, twice, one} from "./lib.lit"; import all from "./lib.lit"; import table from "./table.json"; names = [n]; (label(key), label("a", "?"), twice, all, table[key], names, one)',
      ["2", '"a"'],
      ["5", '"b"'],
    ),
    files: FILES,
    failing: [
      ["13", '"a"'],
      ["14", '"a"'],
    ],
  },
];

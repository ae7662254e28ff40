/** Seeded generators of Julia source, for comparison with real Julia. */

export function randomSource(seed: number) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count: number) => Math.floor(next() * count);
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  return { next, below, pick };
}

const listed = (text: string) => text.trim().split(/\s*\n\s*| \| /);

/**
 * A grammar. In a template, `‹name›` is an expansion of that rule and `‹name*›` is up to four with commas between.
 * Rules are in two lists, so that the expansion can stop: leaves, then forms with parts.
 */
const RULES: Record<string, [leaves: string, forms?: string]> = {
  small: ["0 | 1 | 2 | 3 | 4 | 5"],
  exponent: ["-3 | -2 | -1 | 0 | 1 | 2 | 3 | 4 | 7 | 10 | 22 | 31 | 64"],
  intType: ["Int8 | Int16 | Int32 | Int | Int128 | UInt8 | UInt16 | UInt32 | UInt64 | UInt128 | BigInt | Bool | Cint"],
  floatType: ["Float16 | Float32 | Float64"],
  type: [
    "Any | Real | Integer | Number | Signed | Unsigned | AbstractFloat | String | Symbol | Char | Nothing | Int | Float64 | AbstractString",
    `‹intType› | ‹floatType› | Vector{‹type›} | Union{‹type›, ‹type›} | Union{Missing, ‹type›} | Tuple{‹type*›} | Pair{‹type›, ‹type›}
     Dict{‹type›, ‹type›} | Rational{Int} | ComplexF64 | Complex{‹intType›} | Vector{<:‹type›} | NTuple{‹small›, ‹type›} | typeof(‹any›)
     Set{‹type›} | Dict{‹type›} | Matrix | Array{‹type›, 3} | eltype(‹collection›) | promote_type(‹type›, ‹type›) | typejoin(‹type›, ‹type›)
     @NamedTuple{a::‹type›, b} | Tuple{‹type›, Vararg{‹type›}} | Val{‹small›} | Ref{‹type›}`,
  ],
  int: [
    `0 | 1 | 2 | 3 | 7 | -1 | -5 | 10 | 100 | 127 | 255 | 1_000 | ‹digits› | -‹digits› | 9223372036854775807 | 4294967296 | true | false
     0x00 | 0x7f | 0xff | 0x0100 | 0xdeadbeef | 0xffffffffffffffff | 0b101 | 0o17 | 0o777 | 0o000 | 9223372036854775808 | 9007199254740993`,
    `‹int› ‹intOperator› ‹int› | (‹int› ‹intOperator› ‹int›) | -‹int› | ~‹int› | (‹int›)^‹exponent› | ‹intType›(‹int›) | ‹intType›(‹small›) | big(‹int›)
     ‹intFunction›(‹int›, ‹int›) | ‹bitFunction›(‹int›) | typemax(‹intType›) | typemin(‹intType›) | ‹int› % ‹intType› | length(‹collection›)
     ‹rounder›(‹intType›, ‹real›) | ‹int› << ‹exponent› | ‹int› >> ‹exponent› | ‹int› >>> ‹exponent› | sizeof(‹type›) | parse(‹intType›, "‹int›")
     factorial(‹exponent›) | binomial(‹exponent›, ‹small›) | div(‹int›, ‹int›, ‹mode›) | nextpow(2, ‹int›) | (‹int›)^(‹small› - 1) | ‹char› - ‹char›`,
  ],
  intOperator: ["+ | - | * | ÷ | % | & | ⊻ | + | *"],
  intFunction: ["mod | fld | cld | rem | gcd | lcm | min | max | mod1 | xor | nand | nor | cmp | copysign"],
  bitFunction: [
    "abs | sign | count_ones | leading_zeros | trailing_zeros | trailing_ones | bswap | bitreverse | signed | unsigned | widen | ndigits | isqrt | abs2 | one | zero",
  ],
  rounder: ["round | floor | ceil | trunc"],
  mode: ["RoundUp | RoundDown | RoundNearest | RoundToZero"],
  float: [
    `0.0 | -0.0 | 1.0 | 0.1 | 2.5 | -1.5 | 0.5 | 1e10 | 1e-7 | 1e308 | 5e-324 | Inf | NaN | 1f0 | 0.1f0 | 3f10 | Inf32 | 0x1.8p3 | 10.0 | pi | ℯ
     ‹digits›.‹digits› | 0.‹digits› | ‹small›.‹digits›f‹exponent› | ‹digits›e‹exponent› | Float16(‹small›.‹digits›) | Float16(‹digits›)`,
    `‹real› ‹operator› ‹float› | (‹float› ‹operator› ‹real›) | ‹int› / ‹int› | (‹float›)^‹exponent› | sqrt(‹real›) | ‹floatType›(‹real›) | -‹float›
     ‹rounder›(‹real›) | round(‹float›, digits = ‹exponent›) | ‹floatFunction›(‹real›) | eps(‹floatType›) | floatmin(‹floatType›) | (‹real›)^‹exponent›.0
     ‹intFunction›(‹float›, ‹real›) | ‹float› ÷ ‹real› | parse(‹floatType›, "‹float›") | reinterpret(Float64, ‹int›) | ldexp(‹float›, ‹exponent›) | round(‹real›, ‹mode›)
     log2(2.0^‹exponent›) | log10(10^‹exponent›) | hypot(3 * ‹small›, 4 * ‹small›) | mapreduce(abs, ‹operator›, ‹collection›)
     ‹rounder›(‹real›, sigdigits = ‹exponent›) | ‹rounder›(‹real›, digits = ‹exponent›) | round(‹floatFunction›(‹real›), digits = ‹small›) | hypot(‹real›, ‹real›) | (‹real›)^(‹real›)`,
  ],
  floatFunction: [
    "abs | inv | float | eps | nextfloat | prevfloat | sign | deg2rad | rad2deg | exp | log | sin | exp2 | exponent | log2 | real | imag | numerator | cbrt | tanh",
  ],
  operator: ["+ | - | * | /"],
  real: [
    "‹int› | ‹float› | ‹small› | 1//2 | -3//4",
    "‹int› | ‹float› | ‹int›//‹int› | (‹real› ‹operator› ‹real›) | (‹small›//3)^‹exponent› | clamp(‹real›, ‹real›, ‹real›) | 2(‹real›) | max(‹real›, ‹real›) | convert(‹type›, ‹real›)",
  ],
  number: [
    "‹real› | im | 2im",
    "‹real› | ‹real› | complex(‹real›, ‹real›) | (‹number› ‹operator› ‹number›) | ‹real› + ‹small›im | (‹number›)^‹small› | conj(‹number›) | abs2(‹number›) | ‹number› / complex(‹real›, ‹real›) | complex(‹real›, ‹real›) / complex(‹real›, ‹real›) | inv(‹number›) | ‹type›(‹number›)",
  ],
  char: [
    String.raw`'a' | 'Z' | '0' | ' ' | '\n' | 'é' | '😀' | '\0' | '\'' | '"' | '$' | '\xff' | '\u200b' | '\e' | 'ß' | '\u80' | '\ud800'`,
    "‹char› + ‹small› | Char(‹int›) | uppercase(‹char›) | first(‹string›) | ‹string›[‹small›]",
  ],
  text: [
    String.raw`a | b c | é | 😀 | \n | \t | \\ | \" | \$ | \x00 | 1 | f | \xff | \u00a0 | \u2028 | , | Σ | İ | \177 | ' | \x20`,
    "‹text›‹text› | $(‹any›)",
  ],
  string: [
    String.raw`"" | "‹text›‹text›" | "a,b" | " x " | raw"a\b" | raw"\\\"" | "Hello"`,
    `"‹text›‹text›‹text›" | ‹string› * ‹string› | string(‹any*›) | repr(‹any›) | join(‹collection›, ‹string›) | ‹stringFunction›(‹string›) | ‹string›^‹small›
     lpad(‹any›, ‹exponent›, ‹char›) | ‹string›[‹small›:end] | string(‹int›, base = 2, pad = ‹small›) | replace(‹string›, ‹string› => ‹string›) | bitstring(‹real›)
     """‹line›‹text›‹line›‹text›‹line›""" | """‹text›‹line›‹line›‹text›""" | first(‹string›, ‹small›) | strip(‹string›, ‹char›) | chopsuffix(‹string›, ‹string›)`,
  ],
  line: ["⏎ | ⏎␣␣ | ⏎␣␣␣␣ | ⏎⇥ | \\⏎␣␣"],
  stringFunction: [
    "uppercase | lowercase | strip | lstrip | rstrip | reverse | chomp | chop | uppercasefirst | String",
  ],
  symbol: [":a | :b | :+ | :end | :(==) | :(=>) | :x1 | :α | :.+ | :&&", "Symbol(‹string›) | Symbol(‹any›, ‹small›)"],
  bool: [
    "true | false",
    `‹number› ‹comparison› ‹number› | ‹any› ‹comparison› ‹any› | ‹real› < ‹real› <= ‹real› | isequal(‹any›, ‹any›) | isless(‹any›, ‹any›) | !(‹bool›) | (‹bool› && ‹bool›)
     ‹any› in ‹collection› | (‹any›) isa ‹type› | (‹type›) <: ‹type› | ‹predicate›(‹number›) | isempty(‹collection›) | haskey(‹dict›, ‹any›) | any(‹predicate›, ‹vector›)
     startswith(‹string›, ‹string›) | occursin(‹string›, ‹string›) | allunique(‹collection›) | issorted(‹vector›) | issubset(‹vector›, ‹collection›) | isspace(‹char›)`,
  ],
  comparison: ["== | != | < | <= | > | === | ≈"],
  predicate: ["iszero | isone | isnan | isinf | isfinite | isinteger | iseven | signbit | ispow2 | isreal"],
  range: [
    "1:3 | 0:‹small› | ‹small›:‹exponent› | 5:-2:‹exponent› | 'a':'d' | 0:0.1:1 | 0x01:0x03 | ‹exponent›:‹small›:9 | 0.‹digits›:0.‹digits›:2 | 1:0.5:‹exponent›",
    `range(‹real›, ‹real›, length = ‹small›) | range(‹float›, step = ‹real›, length = ‹small›) | range(‹small›, step = ‹small›, length = 3) | reverse(‹range›) | (‹range›) .+ ‹small›
     ‹exponent› * (‹range›) | -(‹range›) | ‹small›:(‹real›):‹small› | Base.OneTo(‹small›) | (‹range›)[2:3] | ‹intType›(1):‹intType›(3) | (‹range›) .- 1 | range(0, 1.‹digits›, 7) | eachindex(‹vector›)
     (‹range›) ./ ‹real› | (‹range›) / ‹small› | ‹float› * (‹range›) | (‹range›) .* 0.‹digits›
     range(stop = ‹real›, length = ‹small›) | range(stop = ‹real›, step = ‹real›, length = ‹small›) | range(‹real›, length = ‹small›) | range(length = ‹small›) | ‹char›:‹char›
     range(start = ‹real›, stop = ‹real›, step = 2) | range(‹float› / 7, sqrt(‹digits›), 9) | range(-sqrt(‹digits›), ‹float›, 2 + ‹small›)`,
  ],
  vector: [
    '[] | [1, 2, 3] | [1.5, -2.0] | [‹int*›] | [‹real*›] | [‹string*›] | [true, false] | b"a‹text›"',
    `[‹any*›] | [‹any›, ‹any›] | [‹pair*›] | [‹vector*›] | [‹tuple*›] | [‹dict*›] | [‹number*›] | ‹type›[‹any*›] | ‹type›[‹number*›] | collect(‹collection›) | [‹any›; ‹any›] | [‹vector›; ‹vector›]
     [‹body› for x in ‹collection›] | [‹body› for x in ‹collection› if x != 2] | [(x, y) for x in ‹collection› for y in 1:2] | map(x -> ‹body›, ‹collection›) | fill(‹any›, ‹small›)
     ‹vectorFunction›(‹vector›) | sort(‹vector›, rev = true) | ‹vector› .‹operator› ‹number› | ‹vector› ‹operator› ‹vector› | ‹vector› .< ‹real› | ‹vector› .^ ‹exponent› | ‹vector›[‹range›]
     zeros(‹type›, ‹small›) | trues(‹small›) | repeat(‹vector›, ‹small›) | split(‹string›, ‹char›) | split(‹string›) | [‹collection›..., ‹any›] | filter(‹predicate›, ‹collection›) | string.(‹collection›)
     union(‹vector›, ‹vector›) | setdiff(‹vector›, ‹range›) | findall(‹predicate›, ‹vector›) | digits(‹int›) | vcat(‹any*›) | ‹number› * ‹vector› | Vector{‹type›}(‹collection›) | ‹type›[x for x in ‹collection›]
     filter(‹comparison›(‹real›), ‹collection›) | filter(!‹predicate›, ‹vector›) | map(abs ∘ -, ‹vector›) | collect(Iterators.product(‹collection›, ‹collection›))
     collect(Iterators.take(‹collection›, ‹small›)) | collect(Iterators.drop(‹collection›, ‹small›)) | collect(Iterators.flatten([‹collection*›]))`,
  ],
  vectorFunction: [
    "sort | reverse | unique | cumsum | diff | sortperm | vec | copy | permutedims | hcat | - | BitVector",
  ],
  body: [
    "x | x | (x, 1) | x => x | [x] | string(x)",
    "x * ‹number› | log(x) | x == 1 ? ‹any› : ‹any› | let y = x; (y, ‹any›) end | x^2",
  ],
  matrix: [
    "[1 2; 3 4] | [1 -2] | [1;; 2] | [1; 2;;] | [;;] | [1 2;;; 3 4] | [1; 2;; 3; 4;;; 5; 6;; 7; 8]",
    `[‹item› ‹item›; ‹item› ‹item›] | [‹item› ‹item›] | [‹vector› ‹vector›] | [‹matrix›; ‹matrix›] | [‹matrix›;;; ‹matrix›] | ‹type›[‹item› ‹item›] | reshape(‹vector›, ‹small›, :) | ones(‹small›, ‹small›, ‹small›)
     [(x, y) for x in ‹collection›, y in ‹collection›] | ‹matrix› * ‹matrix› | ‹matrix› .+ ‹vector› | ‹matrix›[:, ‹small›] | ‹matrix›[end, 1:1] | falses(‹small›, 2) | [‹item›;;;] | [‹item› ‹item›; ‹item›] | permutedims(‹matrix›)
     ‹transposed› | ‹transposed› | ‹transposed› ‹operator› ‹factor› | ‹factor› ‹operator› ‹transposed› | ‹factor› .‹operator› ‹transposed› | ‹factor› * ‹factor› * ‹factor› | collect(‹transposed›) | ‹transposed›[‹small›, :]`,
  ],
  transposed: ["(‹factor›)' | transpose(‹factor›)", "(‹vector›)' | (‹matrix›)' | (‹range›)'"],
  factor: [
    "[1, 2] | [0.5, -3.0] | [1 2; 3 4] | [0.25 0.0; -1 8] | [1im, 2] | [1 2] | (1:2) | 2 | 0.5 | [3, 4]' | [1 0; 2 5]'",
    "[‹real›, ‹real›] | ‹transposed› | (‹number›)",
  ],
  item: ['1 | -2 | 0.5 | :a | "s" | pi | true | 0x01 | nothing', "(‹any›)"],
  pair: [
    ':a => 1 | "k" => 2.5 | 1 => true',
    "(‹any›) => (‹any›) | ‹symbol› => ‹any› | ‹real› => ‹real› | Pair{‹type›, ‹type›}(‹any›, ‹any›)",
  ],
  tuple: [
    "() | (1,) | (1, 2.0) | (a = 1,) | (;)",
    "(‹any›, ‹any*›) | (a = ‹any›, b = ‹any›) | (; ‹symbol› => ‹any›) | Tuple(‹collection›) | merge(‹tuple›, ‹tuple›) | reverse(‹tuple›) | (‹collection›...,) | ntuple(x -> ‹body›, ‹small›) | divrem(‹real›, ‹real›) | promote(‹number›, ‹number›) | extrema(‹collection›) | size(‹collection›) | ‹tuple› .+ 1 | NamedTuple{(:a, :b)}(‹tuple›)",
  ],
  dict: [
    "Dict() | Dict(1 => 2) | Set([1])",
    `Dict(‹pair*›) | Dict(‹pair›, ‹pair›) | Dict([‹pair*›]) | Dict{‹type›, ‹type›}(‹pair*›) | Dict(x => ‹body› for x in ‹collection›) | Dict(zip(‹collection›, ‹collection›)) | merge(‹dict›, ‹dict›)
     Set(‹collection›) | Set{‹type›}(‹collection›) | Set(‹body› for x in ‹collection›) | Dict(enumerate(‹collection›)) | Dict((‹pair›, ‹pair›)) | Dict([(‹any›, ‹any›), (‹any›, ‹any›)]) | Dict(pairs(‹tuple›)) | Set(keys(‹dict›)) | union(‹dict›, ‹vector›)`,
  ],
  collection: [
    '[1, 2] | (‹range›) | (1, 2.5) | "ab"',
    "‹vector› | ‹vector› | (‹range›) | ‹tuple› | ‹matrix› | ‹dict› | (‹string›) | zip(‹vector›, ‹range›)",
  ],
  any: [
    '‹real› | ‹small› | ‹string› | ‹char› | ‹symbol› | nothing | missing | ‹vector› | ‹tuple› | v"1.2" | r"a+"i | Val(1) | abs | 1f0 | true',
    `‹number› | ‹int› | ‹float› | ‹string› | (‹bool›) | ‹vector› | ‹matrix› | ‹tuple› | ‹dict› | (‹pair›) | (‹range›) | ‹type› | ‹symbol› | ‹char› | ‹reduction›(‹collection›) | ‹collection›[‹small›]
     ((‹bool›) ? ‹any› : ‹any›) | get(‹dict›, ‹any›, ‹any›) | convert(‹type›, ‹any›) | something(‹any›, 1) | Some(‹any›) | foldl(‹operator›, ‹collection›) | sum(‹body› for x in ‹collection›) | ‹collection›[end]`,
  ],
  reduction: ["sum | prod | maximum | minimum | first | last | length | argmax | only | lastindex | step | count"],
};

const GRAMMAR = new Map(
  Object.entries(RULES).map(([name, [leaves, forms]]) => [
    name,
    { leaves: listed(leaves), forms: forms ? listed(forms) : [] },
  ]),
);
const STARTS = "any any any int float number string bool range vector vector matrix tuple dict dict type".split(" ");

/** Random expressions that name nothing but Base. Many fail, as real code can. */
export function* expressions(seed: number): Generator<string> {
  const { next, below, pick } = randomSource(seed);
  const expand = (rule: string, depth: number): string => {
    if (rule === "digits") return String(below(10 ** (1 + below(5))));
    const { leaves, forms } = GRAMMAR.get(rule) as { leaves: string[]; forms: string[] };
    const template = pick(forms.length > 0 && next() < depth ? forms : leaves);
    return template.replace(/‹(\w+)(\*?)›/g, (_, name, many) =>
      Array.from({ length: many ? 1 + below(4) : 1 }, () => expand(name, depth - 0.6)).join(", "),
    );
  };
  for (;;)
    yield expand(pick(STARTS), 1 + next())
      .replaceAll("⏎", "\n")
      .replaceAll("␣", " ")
      .replaceAll("⇥", "\t");
}

/** A small program. It calls `probe(id, expression)` wherever a value is to be compared. */
export function program(seed: number): string {
  const { below, pick } = randomSource(seed);
  let probes = 0;
  let functions = 0;
  const scalar = () => pick(["a", "b", "c", "a", "b", "max", "pi"]);
  const container = () => pick(["v", "w", "d"]);
  const number = (): string =>
    pick([() => `${below(9)}`, () => `${below(9)}.5`, scalar, () => `${scalar()} + ${below(5)}`])();
  const collection = (): string =>
    pick([
      () => `[${number()}, ${below(9)}]`,
      () => `[[${below(9)}], [${below(9)}]]`,
      () => `Dict(1 => ${number()})`,
      () => `Dict(1 => [${below(9)}])`,
      () => `([${below(9)}], 2)`,
      () => `T[${below(9)}, 2]`,
      container,
      () => `[${container()}]`,
      () => `copy(${container()})`,
      () => `${container()}[1]`,
    ])();
  const probe = () => {
    const expression = pick([
      number,
      () => `2 * ${scalar()}`,
      () => `max(${below(9)}, 4)`,
      () => `length(${container()})`,
      () => `${container()}[1]`,
      () => `length(${container()}[1])`,
      () => `[${scalar()} for ${scalar()} in 1:2]`,
      () => `T(${below(9)})`,
      () => `sum(${container()})`,
    ])();
    return `@guard probe(${probes++}, ${expression})`;
  };
  const mutation = () =>
    pick([
      () => `push!(${container()}, 7)`,
      () => `${container()}[1] = 8`,
      () => `push!(${container()}[1], 7)`,
      () => `${container()}[1][1] += 1`,
      () => `${container()} .= 0`,
      () => `${container()}[1:1] .+= 1`,
      () => `change(${container()})`,
      () => `for x in ${container()}; change(x); end`,
      () => `foreach(change, ${container()})`,
      () => `change.(${container()})`,
      () => `change(first(${container()}))`,
      () => `change(get(${container()}, 1, 0))`,
      () => `change(${container()}...)`,
      () => `(x, y) = ${container()}; change(x)`,
      () => `@changing ${container()}`,
    ])();
  const body = (depth: number) => Array.from({ length: 2 + below(4) }, () => statement(depth - 1)).join("\n");
  const statement = (depth: number): string => {
    const simple = [
      probe,
      probe,
      probe,
      probe,
      () => `${scalar()} = ${below(9)}`,
      () => `${scalar()} = ${below(9)} + 1`,
      () => `@guard ${scalar()} += 1`,
      () => `a, b = ${below(9)}, ${below(9)}`,
      () => `${container()} = [${below(9)}, 1]`,
      () => `@guard begin ${mutation()} end`,
      () => `@setting ${pick(["a", "b"])}`,
    ];
    const nested = [
      () => `let ${scalar()} = ${below(9)}\n${body(depth)}\nend`,
      () => `let ${container()} = ${collection()}\n${body(depth)}\nend`,
      () => `for ${scalar()} in 1:2\n${body(depth)}\nend`,
      () => `if ${pick(["true", "false", "opaque(true)", "opaque(false)"])}\n${body(depth)}\nend`,
      () => `foreach(1:2) do ${scalar()}\n${body(depth)}\nend`,
      () => `(function ()\n${pick(["", "local a", "global b", "local c::Float64"])}\n${body(depth)}\nend)()`,
    ];
    return depth > 0 && below(3) === 0 ? `@guard ${pick(nested)()}` : pick(simple)();
  };
  const definitions = [
    ...["a", "b", "c"].map((name) =>
      pick([
        `const ${name} = ${below(9)}`,
        `const ${name} = ${below(9)} * 2`,
        `${name} = 1`,
        `const ${name}::Float32 = 3`,
      ]),
    ),
    `const T = ${pick(["Int8", "Float64", "UInt16"])}`,
    pick(["", "", "max(x, y) = 0", "const pi = 3", "import Base: max\nstruct S end\nmax(::S, y) = 0"]),
    "const v = " + pick(["[1, 2]", "[[1], [2]]", "([1], 2)"]),
    `const d = ${pick(["Dict(1 => 2)", "Dict(1 => [2])", "Dict(1 => v)"])}`,
    `const w = ${pick(["v", "copy(v[1])", "[3, 4]", "[a, b]", "v[1]", "collect(v)", "v[1:1]"])}`,
  ];
  const bodies = Array.from(
    { length: 2 },
    () => `function f${functions++}(${pick(["", "a = 5", "v = v", "; b = 6"])})\n${body(3)}\nend`,
  );
  const calls = ["f0()", "f1()", "f0()"].map((call) => `@guard ${call}`);
  // `try` keeps one failure from ending the program, and is code that Litera reads like any other.
  return [...definitions, probe(), ...bodies, ...calls, probe(), probe()]
    .join("\n")
    .replace(/@guard (?=(probe|begin|f\d|\w+ \+=))(.*)/g, "try $2 catch end")
    .replaceAll("@guard ", "");
}

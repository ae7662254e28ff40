import fc from "fast-check";

/** Stands where white space or a comment may go; `TIGHT_GAP` where a line break may not. */
const GAP = "\u0001";
const TIGHT_GAP = "\u0002";

export const PRELUDE = 'input u\nn = 3\ns = "text"\nxs = [1, 2]\nd = {a: 1, b: {c: 2}}\n';
/** Defines the function that programs call. */
const TWICE = "twice(x, y = 2) = x * y";

const pick = (words: string) => fc.constantFrom(...words.split(" "));
const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));

const list = (open: string | fc.Arbitrary<string>, item: fc.Arbitrary<string>, close: string | fc.Arbitrary<string>) =>
  join(
    open,
    GAP,
    fc
      .tuple(fc.array(item, { maxLength: 4 }), fc.boolean())
      .map(([items, trails]) => items.join(`${GAP},${GAP}`) + (trails && items.length > 0 ? `,${GAP}` : "")),
    GAP,
    close,
  );

const { any } = fc.letrec<Record<"any" | "number" | "string" | "collection", string>>((tie) => {
  const depth = { maxDepth: 3, depthIdentifier: "expression" };
  const [any, number, string] = [tie("any"), tie("number"), tie("string")];
  const infix = (operators: string) => join(TIGHT_GAP, pick(operators), GAP);
  const entry = (keys: string, separators: string) => join(pick(keys), GAP, pick(separators), GAP, any);
  const guarded = (item: fc.Arbitrary<string>) => fc.oneof(item, join(item, GAP, " if ", GAP, pick("true false n>2")));
  const pair = entry("1 2.0 :k 'k' n", "=> ->");
  return {
    number: fc.oneof(
      depth,
      pick("1 20 -1.10 0x1F 1_000 .5 2n n d.a d.b.c xs[2] length(s) u"),
      join(number, infix("+ - * / %"), number),
      join(number, GAP, pick("* / % ^"), GAP, number),
      join("(", GAP, number, GAP, ")", pick("^2 *n")),
      join("d", GAP, ".", GAP, "a"),
      join("twice(", GAP, number, GAP, pick(") ,3)")),
      join("let ", TIGHT_GAP, "(", GAP, "m", GAP, "=", GAP, number, GAP, pick(") ,)"), GAP, pick("m -m (m) 2m")),
      join("-", TIGHT_GAP, number),
      join("##(", number, ")"),
      join("sum(", GAP, "i*", number, GAP, " for i ", pick("in ="), " 1:3", GAP, " if i > 1)"),
    ),
    string: fc.oneof(
      depth,
      pick("\"a\" 'it''s' s '`$' \"{\\n\" `t${n}` `a\nb` \"//\" string(n)"),
      join(string, infix("+"), string),
    ),
    collection: fc.oneof(
      list(pick("[ Any[ ( Vector(["), any, "]")
        .map((text) => text.replace(/^\(([^]*)\]$/, "($1)"))
        .map((text) => (text.startsWith("Vector") ? `${text})` : text)),
      list("[", guarded(number), "]"),
      list(pick("{ Any{"), pick("1 2 n 'a' :b xs... (1:2)"), "}"),
      list("{", pick("1 2 n"), "}Real"),
      list("{", guarded(fc.oneof(entry("a b 'c' 1 (n) in", ":"), pick("n s ...d d..."))), "}"),
      list("{", fc.oneof(entry("a b 'c' -1 (n)", "="), pick("n s")), "}"),
      list(pick("{ {; (Any=>Any){ Any{;"), pair, pick("} } }Any")),
      list(pick("[; (Any=>Any)["), pair, "]"),
      list("[", entry("a b 'c'", "="), "]"),
      list(pick("( (;"), fc.oneof(entry("a b", "="), pick("n s")), ")"),
      list(pick("Dict( Dict{Any,Any}("), pair, ")"),
      join("merge(d,", GAP, list("{", entry("a z", ":"), "}"), ")"),
      join("Pair(", any, ",", GAP, any, ")"),
      join("{", pick("k k+1=> 'x'"), GAP, ":", any, GAP, " for k in xs}").map((text) => text.replace(/=>.:/, "=>")),
      pick("{=>} [=>] {;} [;] (;) {}Int Set{Int}() Set(xs) Set([1,2]) Vector(xs) Dict() Set() 1:2:n Int64[1] (;:a=>1)"),
    ),
    any: fc.oneof(
      depth,
      pick("1 null true :a 'a' n"),
      number,
      string,
      { arbitrary: tie("collection"), weight: 4 },
      join("n > 2", GAP, "?", GAP, number, GAP, " :", GAP, any),
      join("d.z", GAP, "??", GAP, any),
      join(
        "let (",
        GAP,
        pick("{a}=d [p,q]=xs (p,q)=xs"),
        ",",
        GAP,
        "r =",
        GAP,
        any,
        ")",
        GAP,
        fc.oneof(any, pick("r")),
      ),
    ),
  };
});

/** A statement that defines the name. */
const definition = (name: string) =>
  fc.oneof(
    { arbitrary: join(name, " =", GAP, any), weight: 4 },
    join(
      name,
      list("(", pick("p"), ")").map((text) => text.replace(/p/g, (_, at) => `p${at}`)),
      TIGHT_GAP,
      "=",
      GAP,
      any,
    ),
    join(name, "(", GAP, pick("p {p} [p,q]"), GAP, "=", GAP, any, ")=", GAP, "p"),
    join("input ", GAP, name, TIGHT_GAP, "=", GAP, any, TIGHT_GAP, ",", GAP, `${name}b=1`),
    join(
      "import ",
      TIGHT_GAP,
      name,
      " ",
      GAP,
      "from",
      GAP,
      '"./a.json"',
      fc.oneof(fc.constant(""), join("as ", GAP, "text")),
    ),
    join("import {", GAP, "a ", GAP, "as ", GAP, name, GAP, pick("} ,}"), GAP, "from", GAP, "'./b.lit'"),
  );

const INLINE = ["", "", "", "", "", "", " ", " ", "  ", "\t", "/* c */", " /* d */ "];
const BROKEN = [...INLINE, ...INLINE, "\n", "\n  ", "\n\n\n", " // e\n", "\n# f\n", "/* g\n */", "\n/* h */ ", "\r\n"];

/** Programs of Litera, in every spelling, with white space and comments of every kind. Most are valid. */
export const programs = fc
  .tuple(fc.array(definition("v0"), { maxLength: 1 }), any, fc.infiniteStream(fc.nat()), fc.boolean())
  .map(([definitions, value, choices, isPlain]) => {
    const choose = (from: string[]) => from[choices.next().value % (isPlain ? 9 : from.length)];
    const statements = [...(`${definitions.join()}${value}`.includes("twice") ? [TWICE] : []), ...definitions, value];
    const text = statements.join(
      choose(["\n", "\n", "\n\n", ";", "; ", "\n", "\n", "\n", "\n", " // i\n", "\n\n// j\n"]),
    );
    return PRELUDE + text.replaceAll(GAP, () => choose(BROKEN)).replaceAll(TIGHT_GAP, () => choose(INLINE));
  });

/** How many cases a property tries. LITERA_RUNS asks for a longer search. */
export const runs = (usual: number) => ({ seed: 5, numRuns: Number(process.env.LITERA_RUNS ?? usual) });

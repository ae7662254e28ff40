import assert from "node:assert/strict";
import { flat } from "../../../server/src/core/layout";
import { finish } from "../../../server/src/core/work";
import { applyEdits } from "../../../server/src/features/fix-all";
import { hoverAt, open, recordsOf, ROOT, unmark } from "../../support/documents";

async function at(marked: string, files?: Record<string, string>) {
  const { text, offset, span } = unmark(marked);
  return { text, offset, span, ...(({ analysis }) => ({ analysis }))(await open("julia", text, { files })) };
}

const hovers = (marked: string, ...expected: string[]) =>
  it(JSON.stringify(marked), async () => assert.deepEqual((await hoverAt("julia", marked)) ?? [], expected));

describe("Julia in the editor", () => {
  describe("hover", () => {
    hovers("0.5 ¦+ 3 * 4", "0.5 + 3 * 4", "`Float64`", "12.5");
    hovers(
      "Dict{Symbol,¦Real}(:a => 1)",
      "Dict{Symbol,Real}(:a => 1)",
      "`Dict{Symbol, Real}` · 1 entry",
      "Dict{Symbol, Real}(:a => 1)",
    );
    const ORDER = "This assumes that the code runs once from the top, as `julia file.jl` runs it.";
    hovers("n = 100\n¦T = n * 0.01", "T", "`Float64`", "1.0", ORDER);
    hovers("n = 100\n¦n += 1", "n", "`Int64` · `0x65`", "101", ORDER);
    hovers("n = 100\nf(¦n)", "n", "`Int64` · `0x64`", "100", ORDER);
    hovers("n = 100\nf() = ¦n", "n", "Unknown: depends on `n`, which is a global that is not `const`");
    hovers("¦n = rand()", "n", "Unknown: depends on `rand`, which Litera does not know");
    hovers("@enum Fruit apple ¦pear", "pear", "`Fruit` · number 1", "pear");
    hovers("const ¦R::Float64 = 2", "R", "`Float64`", "2.0");
    hovers(
      'Dict(:db => Dict{String,Float64}(¦"port" => 1))',
      '"port"',
      'Key `"port"` at `[:db]["port"]`',
      "`Float64`",
      "1.0",
    );
    hovers("[i ¦/ 2 for i in 1:2]", "i / 2", "`Float64` · takes 2 values", "0.5\n1.0");
    hovers("[¦let y = x; y^2 end for x in 1:2]", "let y = x; y^2 end", "`Int64` · takes 2 values", "1\n4");
    hovers("[0 ¦< x < 2 for x in 1:2]", "0 < x < 2", "`Bool` · takes 2 values", "true\nfalse");
    hovers("const ¦T = time()", "T", "Unknown: depends on `time`, which Litera does not know");
    hovers("@m ¦[1, 2]", "[1, 2]", "Unknown: is given to `@m`, which may change its meaning");
    hovers(
      "¦{1.5}",
      "{1.5}",
      "`Vector{Any}` · 1 item",
      "Any[1.5]",
      "This is what it meant in Julia 0.3. Julia 1 does not read it so.",
    );
    hovers(
      'JSON.parse("[¦1.10, 12345678901234567890]")',
      'JSON.parse("[1.10, 12345678901234567890]")',
      "`JSON array` · 2 items",
      "[1.10, 12345678901234567890]",
      "This is the data as it is written: the package decides its Julia type.",
    );
    for (const silent of ["f(x) = x ¦+ 1", "[1, # ¦note\n 2]", '"¦doc"\nf() = 0', "f(x::¦Int) = 0"]) hovers(silent);
  });

  it("records are closed only if they name nothing but built-ins", async () => {
    const records = recordsOf(await open("julia", "const N = 2\nf(N + 1, [i for i in 1:2])\n@js {a: 1}"));
    assert.deepEqual(
      records.map(({ source, closed }) => [source, closed]),
      [
        ["2", true],
        ["f(N + 1, [i for i in 1:2])", false],
        ["N + 1", false],
        ["[i for i in 1:2]", true],
        ["@js {a: 1}", false],
      ],
    );
  });

  it("computed expressions leave out what is only written", async () => {
    const source = 'const N = 2\nf(-1, 1:3, 1//2, N, Cint(0), Dict(:a => 60 * 60), 2N, "$N")';
    const { analysis, text } = await open("julia", source);
    assert.deepEqual(
      finish(analysis.computedIn({ start: 0, end: source.length })).map(({ span }) => text.of(span)),
      ["60 * 60", "2N", '"$N"'],
    );
  });

  describe("replacement", () => {
    const replaces = (marked: string, expected: string | undefined) =>
      it(`${marked} by ${expected}`, async () => {
        const { analysis, offset } = await at(marked);
        const evaluated = finish(analysis.valueAt(offset));
        assert(evaluated?.replacement);
        assert.equal(evaluated.replacement(), expected);
      });
    replaces("x = big(1) ¦+ 1", "big(2)");
    replaces("x = Int8(1) ¦+ Int8(1)", "Int8(2)");
    replaces("y = ¦min(-1, 2)^x", "(-1)");
    replaces("x = ¦reverse((Int8(1), 2))", "Tuple{Int64, Int8}((2, 1))");
    replaces("x = 2^(1 ¦- 2)", undefined);
    replaces("x = ¦begin y = 2; y + 1 end", undefined);
    replaces("x = ¦let y = 2; y + 1 end", "3");
    replaces("f(Int8) = typemax(Core.Int8) ¦÷ Core.Int8(2)", undefined);
  });

  it("a literal lists its entries, keys and comments", async () => {
    const { analysis, offset, text } = await at("x = Dict(:a => (b = ¦1,), # note\n rest...)");
    const entries = finish(analysis.literalAt(offset))?.collection()?.entries ?? [];
    assert.deepEqual(
      entries.map(({ span, spread }) => [text.slice(span.start, span.end), spread]),
      [
        [":a => (b = 1,)", undefined],
        ["rest...", true],
      ],
    );
    const key = entries[0].value.collection()?.entries[0].key?.result();
    assert(key?.status === "constant");
    assert.equal(flat(key.value.layout()), ":b");
    assert.equal(analysis.pathText([key.value, 2]), "[:b][2]");
    assert.deepEqual(
      analysis.commentsIn({ start: 0, end: text.length }).map((comment) => comment.text),
      [" note"],
    );
  });

  it("a constant's definition is found in another file", async () => {
    const { analysis, offset } = await at('include("n.jl")\n¦N + 1', { "n.jl": "const N = 1" });
    assert.deepEqual(finish(analysis.definitionAt(offset)), {
      uri: `${ROOT}n.jl`,
      span: { start: 6, end: 7 },
      text: "const N = 1",
    });
  });

  it("a lookup leads to the entry that it finds", async () => {
    const other = 'const D = Dict(:a => 1, "b" => (x = 2, y = [7, 8]))';
    const target = async (code: string) => {
      const { analysis, offset, text } = await at(`include("n.jl")\n${code}`, { "n.jl": other });
      const found = finish(analysis.definitionAt(offset));
      return found && `${found.uri.slice(ROOT.length)} ${(found.text ?? text).slice(found.span.start, found.span.end)}`;
    };
    assert.equal(await target("D[:¦a]"), "n.jl :a");
    assert.equal(await target('D["b"].¦x'), "n.jl x");
    assert.equal(await target('D["b"].y[¦2]'), "n.jl 8");
    assert.equal(await target("merge(Dict(:a => 0), Dict(:a => 5, :c => 6))[:¦c]"), "main.jl :c");
    assert.equal(await target("D[:¦z]"), undefined);
    assert.equal(await target("f() = D[:a] = 2\nD[:¦a]"), undefined);
    assert.equal(await target("@model (1, 2)[¦1]"), undefined);
  });

  describe("JSON to a native literal", () => {
    const converts = (marked: string, expected: string | undefined) =>
      it(JSON.stringify(marked), async () => {
        const { analysis, span, text } = await at(marked);
        const [action] = finish(analysis.actionsAt(span));
        assert.equal(action && applyEdits(text, action.edits), expected);
      });
    converts(
      'x = ¦json"""{"a": [1, 2.5], "$b": [true, 2], "c": [null]}"""',
      'x = Dict("a" => Any[1, 2.5], "\\$b" => Any[true, 2], "c" => [nothing])',
    );
    converts(
      '  x = ¦JSON.parse("""\n    [\n      [1],\n      [2.0]\n    ]\n    """)',
      "  x = Any[\n    [1],\n    [2.0]\n  ]",
    );
    converts('¦JSON.parse("[1e400]")', undefined);
    converts('¦JSON3.read("[1]", Vector{Int8})', undefined);
  });
});

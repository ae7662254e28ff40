import assert from "node:assert/strict";
import { textAt, useServer } from "../support/server";

/** A row and those under it, one a line. */
function lines(row, indent = "") {
  const own = `${indent}${row.label && `${row.label}: `}${row.page ? row.type : row.text}${row.reason ? ` (${row.reason})` : ""}`;
  return [own, ...(row.page?.rows.flatMap((inner) => lines(inner, `${indent}  `)) ?? [])];
}

describe("the preview", () => {
  const server = useServer();
  const ask = (params, options = {}) =>
    server().request("litera/preview", { ...params, scope: "file", view: "tree", ...options });
  const show = (marked, options = {}, language = "litera") => ask(server().openMarked(marked, language), options);
  const source = async (marked, path, scope = "file", language = "litera") => {
    const params = server().openMarked(marked, language);
    return textAt(params.text, await server().request("litera/previewSource", { ...params, scope, path }));
  };

  it("shows the file's value as a tree", async () => {
    const { tree, notes } = await show('¦n = 2\n{a: [n, 2n], s: {"x"}, e: []}');
    assert.deepEqual(lines(tree), [
      "Dict{String, Any}",
      '  "a": Vector{Int}',
      "    1: 2",
      "    2: 4",
      '  "s": Set{String}',
      '    "x"',
      '  "e": []',
    ]);
    assert.deepEqual(notes, []);
  });

  it("shows holes with their reasons", async () => {
    const { tree, notes } = await show("¦input user\n[user.id, `hi ${user}`, 1]");
    assert.deepEqual(lines(tree).slice(1), [
      "  1: user.id (depends on input `user`)",
      "  2: `hi ${user}` (depends on input `user`)",
      "  3: 1",
    ]);
    assert.deepEqual(notes, ["Partly known: depends on input `user`"]);
  });

  it("says why there is no value", async () => {
    assert.deepEqual(await show("¦input n\nn + 1"), { notes: ["Unknown: depends on input `n`"], stale: false });
    assert.deepEqual(await show("¦// nothing"), { notes: ["The file holds no value"], stale: false });
  });

  it("shows the literal or the expression at the cursor", async () => {
    const text = "a = [1, 2 ¦* 3]\n0";
    assert.equal((await show(text, { scope: "literal" })).tree.text, "[1, 6]");
    assert.equal((await show(text, { scope: "expression" })).tree.text, "6");
  });

  it("reads Julia, Smalltalk and JSON Lines", async () => {
    assert.deepEqual(lines((await show("f(x) = g(x, (a = ¦2^10,))", { scope: "literal" }, "julia")).tree).slice(1), [
      "  :a: 1024",
    ]);
    assert.deepEqual(lines((await show("{2 + 3 ¦* 4. #b}", { scope: "literal" }, "smalltalk")).tree), [
      "Array",
      "  1: 20",
      "  2: #b",
    ]);
    const [, ...records] = lines((await show("¦1\n[\n3\n", {}, "jsonl")).tree);
    assert.match(records.join("\n"), /^ {2}0: 1\n {2}1: line 2 \(has an error: .+\)\n {2}2: 3$/);
  });

  it("writes text in each language", async () => {
    const text = async (view) => (await show('¦{a: [1, null], b: "$x"}', { view })).text;
    assert.equal(await text("json"), '{"a": [1, null], "b": "$x"}');
    assert.match(await text("julia"), /^Dict.*\("a" => .*\[1, nothing\], "b" => "\\\$x"\)$/);
    assert.match(await text("smalltalk"), /'a'.*1.*nil.*'b'.*'\$x'/s);
  });

  it("writes YAML, of a long value only the start, and none of a partial one", async () => {
    const yaml = (marked, language?) => show(marked, { view: "yaml", lines: 50 }, language);
    assert.equal((await yaml('¦{a: [NaN, "no"], b: {1}}')).text, 'a:\n  - .nan\n  - "no"\nb:\n  - 1\n');
    assert.equal((await yaml("¦(a = 2^3,)", "julia")).text, "a: 8\n");
    const long = await yaml("¦1:10^15");
    assert(long.cut && long.text.startsWith("- 1\n- 2\n") && long.text.split("\n").length < 60);
    const partial = await yaml("¦input n\n[1, n]");
    assert.deepEqual([partial.text, partial.notes.at(-1)], [undefined, "`n` depends on input `n`"]);
  });

  it("says what a language cannot hold", async () => {
    const { text, notes } = await show("¦[NaN]", { view: "json" });
    assert.equal(text, undefined);
    assert.match(notes[0], /JSON cannot hold `NaN`/);
  });

  for (const [language, scope, marked] of [
    ["litera", "file", "[1, 2¦]"],
    ["litera", "literal", "a = [1, 2¦]\nb = 5"],
    ["json", "file", "[1, 2¦]"],
    ["julia", "literal", "a = [1, 2¦]"],
    ["smalltalk", "literal", "a := {1. 2¦}"],
  ]) {
    it(`keeps the last good value of the ${scope} while ${language} is broken`, async () => {
      const params = server().openMarked(marked, language);
      const type = (text) => server().change(params.textDocument, { text: marked.replace("¦", text) });
      const good = await ask(params, { scope });
      type(" + (");
      const broken = await ask(params, { scope });
      assert.deepEqual([broken.stale, broken.tree, broken.notes.length], [true, good.tree, 1]);
      type("5");
      const mended = await ask(params, { scope });
      assert.deepEqual([mended.stale, mended.tree.page.rows[1].text], [false, "25"]);
    });
  }

  it("does not pass one literal's value off as another's", async () => {
    const params = server().openMarked("a = [¦1]\nb = [div(1, 0)]\n");
    await ask(params, { scope: "literal" });
    const other = await ask({ ...params, position: { line: 1, character: 4 } }, { scope: "literal" });
    assert.deepEqual([other.stale, other.tree], [false, undefined]);
    assert.match(other.notes[0], /^DivideError at line 2/);
  });

  it("sends one page of 100,000 entries, and any other when asked", async () => {
    const entries = Array.from({ length: 100_000 }, (_, index) => `"k${index}": [${index}]`);
    const params = server().openMarked(`¦{${entries.join(",\n")}}`, "json");
    const { tree } = await ask(params);
    assert.deepEqual([tree.count, tree.page.rows.length], [100_000, 100]);
    assert(lines(tree).length <= 301);
    const last = await ask(params, { branches: { "": { at: 1e9 } } });
    assert.deepEqual(lines(last.tree).slice(-2), ['  "k99999": array', "    0: 99999"]);
    const { text, cut } = await ask(params, { view: "json", lines: 50 });
    assert(cut && text.split("\n").length < 120);
  });

  it("keeps a row open when entries are added before it", async () => {
    const params = server().openMarked("¦{big: collect(1:500)}");
    const { id, page } = (await ask(params)).tree.page.rows[0];
    assert.equal(page, undefined);
    server().change(params.textDocument, { text: "{first: 1, big: collect(1:500)}" });
    assert.equal((await ask(params, { branches: { [id]: { open: true } } })).tree.page.rows[1].page.rows.length, 100);
  });

  it("pages a range without walking it", async () => {
    const { tree } = await show("¦1:10^15", { branches: { "": { at: 1e15 } } });
    assert.equal(tree.page.rows.at(-1).text, "1000000000000000");
    assert.equal((await show("¦1:10^30")).tree.page, undefined);
  });

  it("finds where a row is written", async () => {
    assert.equal(await source('¦{a: 1, b: ["😀", 2 * 3]}', [1, 1]), "2 * 3");
    assert.equal(await source("¦{a: 1, b: 2, a: 3}", [0]), "3");
    assert.equal(await source("¦{a: [i for i in 1:3]}", [0, 2]), "i");
    assert.equal(await source("¦[[7, 8], 9][1]", [1]), "8");
    assert.equal(await source("base = {port: 2}\n¦{port: 1, ...base}", [0]), "2");
    assert.equal(await source("{¦a: [7, 8]}", [1], "expression"), "8");
    assert.equal(await source("¦[1]\n[2, 3]", [1, 1], "file", "jsonl"), "3");
    assert.equal(await source("x = ¦[1, 2^3]", [1], "literal", "julia"), "2^3");
    assert.equal(await source("¦Dict(:a => 1, x => 2)", [0], "literal", "julia"), "1");
    assert.equal(await source("¦{1. 2 + 3}", [1], "literal", "smalltalk"), "2 + 3");
  });
});

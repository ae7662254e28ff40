import assert from "node:assert/strict";
import { applyTextEdits, useServer } from "../support/server";

describe("the actions and hints that every language shares", () => {
  const server = useServer();

  /** `expected` is the text after the action, or undefined if it must not be offered. */
  function check(title: RegExp, language: string, marked: string, expected: string | undefined) {
    it(`${title.source}, ${language}: ${JSON.stringify(marked)}`, async () => {
      const { textDocument, range, text } = server().openMarked(marked, language);
      const actions = await server().request("textDocument/codeAction", {
        textDocument,
        range,
        context: { diagnostics: [] },
      });
      const action = actions.find((each: { title: string }) => title.test(each.title));
      assert.equal(action && applyTextEdits(text, action.edit.changes[textDocument.uri]), expected);
    });
  }

  const REPLACE = /Replace with its value/;
  check(REPLACE, "litera", "{ttl: 60 ¦* 60}", "{ttl: 3600}");
  check(REPLACE, "litera", "input n; (1 ¦- 3)^n", "input n; (-2)^n");
  check(REPLACE, "litera", "input n; k = -2; ¦k^n", "input n; k = -2; (-2)^n");
  check(REPLACE, "litera", "p = 1 => 2; {¦p}", "p = 1 => 2; {(1 => 2)}");
  check(REPLACE, "litera", "e = 1; {a: 0, ¦e}", "e = 1; {a: 0, e: 1}");
  check(REPLACE, "litera", "¦Real[i for i in 1:2]", "Real[1, 2]");
  check(REPLACE, "litera", "60 /* minutes */ ¦* 60", undefined);
  check(REPLACE, "litera", "[¦-1]", undefined);
  check(REPLACE, "julia", "f(big(1) ¦+ 1)", "f(big(2))");
  check(REPLACE, "smalltalk", "self wait: 60 ¦* 60", "self wait: 3600");

  const REMOVE = /Remove the duplicate/;
  check(REMOVE, "json", '{"a": 1, "b": 2, ¦"a": "x"}', '{"a": "x", "b": 2}');
  check(REMOVE, "jsonc", '{\n  "a": 1,\n  // why\n  ¦"a": 2,\n  "b": 3\n}', '{\n  // why\n  "a": 2,\n  "b": 3\n}');
  check(REMOVE, "litera", "{a: 1, // first\n ¦a: 2}", undefined);
  check(REMOVE, "litera", "{a: 1, a: 2, ¦a: 3}", "{a: 1, a: 3}");
  check(REMOVE, "litera", "{1, 2, ¦1.0}", "{1, 2}");
  check(REMOVE, "litera", "d = {a: 2}; {a: 1, ...d, ¦a: 3}", undefined);
  check(REMOVE, "julia", "Dict(:a => 1, :b => f(), ¦:a => 3)", "Dict(:a => 3, :b => f())");
  check(REMOVE, "julia", "(a = 1, ¦a = 2)", undefined);
  check(REMOVE, "julia", "Dict(:a => f(), ¦:a => 3)", undefined);
  check(REMOVE, "julia", 'Dict(:a => "x", ¦:a => 3)', undefined);
  check(
    REMOVE,
    "smalltalk",
    "Dictionary new at: #a put: 1; at: ¦#a put: 'x'; yourself",
    "Dictionary new at: #a put: 'x'; yourself",
  );
  check(REMOVE, "smalltalk", "Dictionary new at: #a put: self next; at: ¦#a put: 2; yourself", undefined);

  const SORT = /Sort entries/;
  check(SORT, "json", '{¦"b": {"z": 1, "y": 2}, "a": 2}', '{"a": 2, "b": {"z": 1, "y": 2}}');
  check(
    SORT,
    "litera",
    "{ // all\n  // above\n  ¦b: 1, // beside\n  a: 2\n}",
    "{ // all\n  a: 2,\n  // above\n  b: 1 // beside\n}",
  );
  check(SORT, "litera", "¦{10 => 0, 9 => 0}", "{9 => 0, 10 => 0}");
  check(SORT, "litera", "¦{b: 1, // beside\n a: 2}", undefined);
  check(SORT, "litera", "d = {}; ¦{b: 1, ...d, a: 2}", undefined);
  check(SORT, "litera", "¦(b = 1, a = 2)", undefined);
  check(SORT, "julia", "Dict(¦:b => 1, :a => 2)", "Dict(:a => 2, :b => 1)");
  check(SORT, "julia", "Dict(¦:b => f(), :a => g())", undefined);
  check(
    SORT,
    "smalltalk",
    "Dictionary new at: ¦#b put: 1; at: #a put: 2; yourself",
    "Dictionary new at: #a put: 2; at: #b put: 1; yourself",
  );

  async function hints(text: string, language = "litera") {
    const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
    const found = await server().request("textDocument/inlayHint", {
      textDocument: server().open(text, language),
      range,
    });
    return applyTextEdits(
      text,
      found.map(({ position, label }: never) => ({ range: { start: position, end: position }, newText: `«${label}»` })),
    );
  }

  it("hints the value of what is computed, and never of a plain literal", async () => {
    assert.equal(
      await hints("input u\nday = 24 * 60\n{a: [-1, 0x10, 1:3], b: u + 2day, c: Int[1], d: Set()}"),
      "input u\nday = 24 * 60«= 1440»\n{a: [-1, 0x10, 1:3], b: u + 2day, c: Int[1], d: Set()}",
    );
  });

  it("hints in Julia and Smalltalk too", async () => {
    assert.equal(
      await hints("f(x) = g([60 * 60, -1, [1, 2], x + 1])", "julia"),
      "f(x) = g([60 * 60«= 3600», -1, [1, 2], x + 1])",
    );
    assert.equal(
      await hints("self a: {60 * 60} b: -1 c: #(1 2)", "smalltalk"),
      "self a: {60 * 60«= 3600»} b: -1 c: #(1 2)",
    );
  });

  it("hints the type of a collection if asked to", async () => {
    server().settings = { inlayHints: { types: true } };
    server().notify("workspace/didChangeConfiguration", { settings: null });
    assert.equal(await hints("v = [[1], [2.5]]"), "v = [[1], [2.5]]«:: Vector{Vector{Real}}»");
  });
});

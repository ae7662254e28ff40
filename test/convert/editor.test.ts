// Conversion through the language server and the command line.
import assert from "node:assert/strict";
import { folderWith, litera } from "../support/cli";
import { applyTextEdits, useServer } from "../support/server";

describe("converting in an editor", function () {
  this.timeout(20_000);
  const server = useServer();

  function paste(language: string, marked: string, text: string) {
    const { textDocument, range } = server().openMarked(marked, language);
    return server().request("litera/paste", { textDocument, position: range.start, text });
  }

  function checkPaste(language: string, marked: string, text: string, expected: string) {
    it(`pastes ${JSON.stringify(text)} at ${JSON.stringify(marked)}`, async () =>
      assert.deepEqual(await paste(language, marked, text), { text: expected, notes: [] }));
  }

  checkPaste("julia", "x = ¦", "{a: 'b', c: [.5, 0x10,],}", 'Dict("a" => "b", "c" => Any[0.5, 16])');
  checkPaste("julia", "x = ¦", "export const x = {a: `b=1`, n: 1_000};\n", 'Dict("a" => "b=1", "n" => 1000)');
  checkPaste("julia", "x = ¦", '{"a": 1}\n{"a": 2}', '[Dict("a" => 1), Dict("a" => 2)]');
  checkPaste("julia", "begin\r\n\tf(¦)\r\nend", "[1, // one\n2]", "[\r\n\t\t1, # one\r\n\t\t2,\r\n\t]");
  checkPaste("julia", "f(¦)", "[1] // one", "# one\n[1]");
  checkPaste("smalltalk", "x := ¦", '{"a": "!"}', "Dictionary new at: 'a' put: '!'; yourself");
  checkPaste(
    "smalltalk",
    "!A methodsFor!\nm\n\tself use: ¦! !",
    '{"a": "!"}',
    "(Dictionary new at: 'a' put: '!!'; yourself)",
  );
  checkPaste("json", "¦", "{a: 1 /* gone */}", '{"a": 1}');

  for (const text of ["{a: 1", "{a: undefined}", "[2 ^ 3]", "[[5, 6][1]]", "{1, 2}", "x = 1", "[`a`, 2 ^ 3]", ""]) {
    it(`pastes nothing for ${JSON.stringify(text)}, and says why`, async () => {
      const answer = await paste("julia", "¦", text);
      assert.equal(answer.text, undefined);
      assert.match(answer.notes[0], /not JSON/);
    });
  }

  async function actionOn(language: string, marked: string) {
    const { textDocument, range, text } = server().openMarked(marked, language);
    const actions = await server().request("textDocument/codeAction", {
      textDocument,
      range,
      context: { diagnostics: [] },
    });
    const action = actions.find(({ title }: { title: string }) => title.includes("selected JSON"));
    return action && applyTextEdits(text, action.edit.changes[textDocument.uri]);
  }

  it("offers an action on selected JSON, unless that would change nothing", async () => {
    assert.equal(await actionOn("julia", 'x =¦ {"a": null}¦'), 'x = Dict("a" => nothing)');
    assert.equal(await actionOn("smalltalk", 'x := ¦["a", 1]¦.'), "x := #('a' 1).");
    assert.equal(await actionOn("julia", "x = ¦[1, 2]¦"), undefined);
    assert.equal(await actionOn("julia", "x = ¦[a, 2]¦"), undefined);
    assert.equal(await actionOn("litera", '¦{"a": 1}¦'), undefined);
  });

  async function copyAs(language: string, marked: string, to: string) {
    const { textDocument, range } = server().openMarked(marked, language);
    return (await server().request("litera/convert", { textDocument, range, to })).text;
  }

  it("copies the literal at the cursor, a selected part, or a file with its inputs", async () => {
    assert.equal(await copyAs("julia", 'f(Dict("a" => [¦1, 2]))', "json"), '{"a": [1, 2]}');
    assert.equal(await copyAs("julia", 'f(Dict("a" => ¦[1, 2]¦))', "smalltalk"), "#(1 2)");
    assert.match(
      await copyAs("litera", "input u\n[¦u.a]", "julia"),
      /^function \w+\(u\)\n {4}return Any\[u\["a"\]\]\nend$/,
    );
  });
});

describe("litera convert", function () {
  this.timeout(60_000);

  it("names a function after its file, folds in --input, and warns on standard error", () => {
    const cwd = folderWith({ "unit-price.lit": "input n, rate\nn * rate * 2" });
    const run = litera(["convert", "unit-price.lit", "--to", "julia", "--input", "n=3"], { cwd });
    assert.deepEqual([run.status, run.stdout], [0, "function unit_price(rate)\n    return 3 * rate * 2\nend\n"]);
    assert.match(run.stderr, /^unit-price\.lit:2:1: warning: /);
  });

  it("prints nothing and exits 1 on an error, and 2 on a flag for another target", () => {
    const run = litera(["eval", "-e", "{1, true}", "--to", "julia"]);
    assert.deepEqual([run.status, run.stdout], [1, ""]);
    assert.match(run.stderr, /:1:5: error: /);
    assert.equal(litera(["convert", "-e", "1", "--to", "json", "--objects", "named-tuple"]).status, 2);
    assert.equal(litera(["convert", "-e", "1"]).status, 2);
  });
});

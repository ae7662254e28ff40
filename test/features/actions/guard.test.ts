import assert from "node:assert/strict";
import type { Action } from "../../../server/src/contract/analysis";
import { finish } from "../../../server/src/core/work";
import { codeActions } from "../../../server/src/features/code-actions";
import { applyEdits, automaticFixes } from "../../../server/src/features/fix-all";
import { methodsOf } from "../../languages/smalltalk/support";
import { type Fixture, open, unmark } from "../../support/documents";
import { CAPABILITIES, useServer } from "../../support/server";

/** The text after the action, or the reason why it is withheld. */
type Outcome = string | RegExp;

function check(
  title: RegExp,
  language: string,
  cases: [string, Outcome][],
  fixture?: Fixture,
  around = (code: string) => code,
) {
  for (const [marked, expected] of cases) {
    it(`${title.source}, ${language}: ${JSON.stringify(marked)}`, async () => {
      const { text, span } = unmark(around(marked));
      const actions = finish(codeActions(await open(language, text, fixture), span, { explains: true }));
      const action = actions.find((each) => title.test(each.title));
      assert(action, "it is not listed");
      if (expected instanceof RegExp) assert.match(action.withheld ?? applyEdits(text, action.edits), expected);
      else assert.equal(action.withheld ?? applyEdits(text, action.edits), around(expected));
    });
  }
}

const checkMethod = (title: RegExp, cases: [string, Outcome][]) =>
  check(title, "smalltalk", cases, { name: "Tile.cls" }, (code) => methodsOf("Tile", `with: x\n\t${code}`));

const [REMOVE, REPLACE, SORT] = [/^Remove the dup/, /^Replace/, /^Sort/];

describe("the guard of edits", () => {
  describe("keeps each comment with its entry", () => {
    check(REMOVE, "jsonc", [
      ['{"port": 80, ¦"port": /* why */ 8080}', '{"port": /* why */ 8080}'],
      ['{"a": 1, "b": 2, /* x */ ¦"a": 3 /* y */}', '{/* x */ "a": 3 /* y */, "b": 2}'],
      ['{\n  "a": 1,\n  "b": 2,\n  ¦"a": 3 // why\n}', '{\n  "a": 3, // why\n  "b": 2\n}'],
      ['{"a": 1, "b": 2,\n  // why\n  ¦"a": 3}', '{\n  // why\n  "a": 3, "b": 2}'],
      ['{"a": /* old */ 1, ¦"a": 2}', /part the comment `old` from its entry/],
      ['{"a": [/* old */], ¦"a": 2}', /drop the comment `old`/],
    ]);
    check(REMOVE, "julia", [
      ["Dict(\n  :a => 1, # old\n  ¦:a => 2, # new\n)", /drop the comment `old`/],
      ["Dict(\n  # old\n  :a => 1,\n  ¦:a => 2,\n)", /drop the comment `old`/],
      ["Dict(\n  :a => 1,\n  ¦:a => 2, # new\n)", "Dict(\n  :a => 2, # new\n)"],
      ["Set([1, 2, ¦1 #= why =#])", "Set([1 #= why =#, 2])"],
    ]);
    check(REMOVE, "smalltalk", [
      ['Dictionary new at: #a put: 1; at: ¦#a "why" put: 2; yourself', 'Dictionary new at: #a "why" put: 2; yourself'],
      ['Dictionary new at: #a put: 1 "old"; at: ¦#a put: 2; yourself', /drop the comment `old`/],
    ]);
    check(SORT, "litera", [
      ["¦{b: 1 /* b */, a: 2 /* a */}", "{a: 2 /* a */, b: 1 /* b */}"],
      ["¦{b: 1,\n  // a\n  a: 2}", "{\n  // a\n  a: 2,\n  b: 1}"],
      ["¦{b: 1\n// a\n, a: 2}", /part the comment `a` from its entry/],
    ]);
    check(SORT, "json", [
      ['¦{"b": 1, "//": "of a", "a": 2}', /part a `"\/\/"` comment/],
      ['¦{"//": "of all", "b": 1, "a": 2}', '{"//": "of all", "a": 2, "b": 1}'],
    ]);
    check(REPLACE, "litera", [
      ["¦`a${1 /* why */ + 1}`", /drop the comment `why`/],
      ["¦`a${`${1 // why\n}`}`", /drop the comment `why`/],
      ["¦`a/* text */${1}`", '"a/* text */1"'],
    ]);
    check(/^Turn/, "litera", [['¦"a" /* c */ + "b"', /drop the comment `c`/]]);
    check(REPLACE, "julia", [
      ["x = 1 ¦+ #= why =# 2", /drop the comment `why`/],
      ['x = ¦"a$(1 #= why =#)"', /drop the comment `why`/],
    ]);
    check(/^Convert JSON/, "julia", [['¦JSON.parse(#= why =# "[1]")', /drop the comment `why`/]]);
    check(/^Write this/, "smalltalk", [
      [
        '¦{ "all"\n\t\'a\': 1, "a"\n\t"b"\n\t\'b\': 2\n}',
        'Dictionary new "all"\n\tat: \'a\' put: 1 "a";\n\t"b"\n\tat: \'b\' put: 2;\n\tyourself',
      ],
    ]);
    check(/^Divide/, "litera", [["6¦//2", "6/2"]]);
  });

  describe("keeps the value and its type", () => {
    check(REMOVE, "julia", [
      ['Dict("a" => 1, "b" => 2, ¦"a" => "x")', 'Dict("a" => "x", "b" => 2)'],
      ['Dict(:a => "x", ¦:a => 3)', /type from `Dict{Symbol, Any}` to `Dict{Symbol, Int64}`/],
      ["Dict([:a => 2.5, ¦:a => 3])", /change the type/],
      ["Dict(:a => f(), ¦:a => 3)", /may have an effect/],
    ]);
    check(SORT, "julia", [["Dict(¦:b => f(), :a => g())", /may have effects/]]);
    check(REPLACE, "litera", [
      ["Int = 3\n¦Int64[i for i in []]", /would fail|would change/],
      ["Int = Float\n¦Int64[i for i in []]", /change the type/],
    ]);
    checkMethod(SORT, [
      ["IdentityDictionary withAll: {¦#b -> 1. #a -> 2}", "IdentityDictionary withAll: {#a -> 2. #b -> 1}"],
    ]);
    check(SORT, "json", [['{"k": [¦{"b": 1, "a": 2}]}', '{"k": [{"a": 2, "b": 1}]}']]);
    check(/^Rewrite/, "julia", [["f(Any) = ¦{1, 2}", /cannot be sure/]]);
    check(REPLACE, "smalltalk", [["| OrderedCollection | (¦#(1) asOrderedCollection , #(2))", /cannot be sure/]]);
  });

  describe("keeps what is shared, and what may be changed", () => {
    check(REPLACE, "julia", [
      ["x = ¦fill([1], 2)", /separate objects/],
      ["x = ¦repeat([Dict(1 => 2)], 2)", /separate objects/],
      ["x = ¦(v -> (v, vec(v)))([1])", /separate objects/],
      ["x = ¦fill((1, 2), 2)", "x = [(1, 2), (1, 2)]"],
      ["x = ¦[[1] for i in 1:2]", "x = [[1], [1]]"],
      ["const M = [[1]]; println(¦M[1])", /has a name/],
      ["const V = [1, 2]; x = ¦reverse(V)", "const V = [1, 2]; x = [2, 1]"],
    ]);
    checkMethod(REPLACE, [
      ["| s | s := 'a' ¦, 'b'. s at: 1 put: $x. ^s", "| s | s := 'ab' copy. s at: 1 put: $x. ^s"],
      ["| s | s := 'a' ¦, 'b'. ^s size + x", "| s | s := 'ab'. ^s size + x"],
      ["x nextPutAll: 'a' ¦, 'b'", "x nextPutAll: 'ab'"],
      ["x nextPutAll: 'a' ¦, 'b'; cr", "x nextPutAll: 'ab'; cr"],
      ["^x nextPutAll: 'a' ¦, 'b'", "^x nextPutAll: 'ab' copy"],
      ["^#[1] ¦, #[2]", "^#[1 2] copy"],
      ["^#(1 2) ¦collect: [:i | i printString]", "^{'1' copy. '2' copy}"],
      ["^(Array new: 2 withAll: 'a' copy) ¦, #(1)", /separate objects/],
      ["| a | a := {1}. ^{a} ¦, {2}", /has a name/],
    ]);
    const TABLE = "Dictionary new at: 1 put: 2; yourself";
    checkMethod(/^Wrap/, [
      [`| d | d := ¦${TABLE}. d at: 3 put: 4. ^d`, /other code may change/],
      [`| d e | e := d := ¦${TABLE}. x ifTrue: [e removeKey: 1]`, /other code may change/],
      [`| d | d := ¦${TABLE}. x keep: d`, /other code may change/],
      [`| d | d := ¦${TABLE}. (d do: x) removeKey: 1`, /other code may change/],
      [`| d | d := ¦${TABLE}. x addAll: d`, /other code may change/],
      [`table := ¦${TABLE}`, /other code may change/],
      [`^x ifTrue: [¦${TABLE}]`, /other code may change/],
      ["| d | d := ¦Dictionary new at: 1 put: {2}; yourself. (d at: x) at: 1 put: 3", /other code may change/],
      [`| d | d := ¦${TABLE}. ^d at: x`, `| d | d := ##(${TABLE}). ^d at: x`],
      [`^¦${TABLE}`, `^##(${TABLE})`],
    ]);
  });

  it("guards an action that knows nothing of it", async () => {
    const document = await open("litera", "[1, /* c */ 2]");
    const action = (title: string, start: number, end: number, text: string): Action => ({
      title,
      kind: "refactor.rewrite",
      edits: [{ span: { start, end }, text }],
    });
    document.analysis.actionsAt = function* () {
      yield;
      return [
        action("same", 1, 2, "0x1"),
        action("value", 1, 2, "3"),
        action("comment", 4, 12, ""),
        action("syntax", 13, 14, ""),
      ];
    };
    assert.deepEqual(
      finish(codeActions(document, { start: 0, end: 0 })).map(({ title }) => title),
      ["same"],
    );
  });

  it("judges by the other files that the document sees, and by its text as it now is", async () => {
    const files = { "c.jl": "const A = 2" };
    const document = await open("julia", 'include("c.jl")\nx = Dict(:b => A, :a => 1)', { files });
    const titles = () => finish(codeActions(document, { start: 26, end: 26 })).map(({ title }) => title);
    assert.deepEqual(titles(), ["Sort entries by key"]);
    document.edit({ start: 31, end: 32 }, "(A, A)");
    assert.deepEqual(titles(), ["Sort entries by key"]);
  });

  it("judges data in a very large file alone, and says that it cannot judge code there", async () => {
    const text = `x = {b: 1, a: 2}\ny = 1 + 1\n/*${" ".repeat(5_000_000)}*/`;
    const document = await open("litera", text);
    const withheldAt = (start: number, title: RegExp) =>
      finish(codeActions(document, { start, end: start }, { explains: true }))
        .filter((action) => title.test(action.title))
        .map(({ withheld }) => withheld);
    assert.deepEqual(withheldAt(text.indexOf("b"), SORT), [undefined]);
    assert.match(`${withheldAt(text.indexOf("+"), REPLACE)}`, /too large/);
  });

  it("lets --fix apply the sound fixes of a file, and names the others", async () => {
    const text = "f(Any) = {1}\nx = {2}";
    const { edits, withheld } = finish(automaticFixes(await open("julia", text)));
    assert.equal(applyEdits(text, edits), "f(Any) = {1}\nx = Any[2]");
    assert.deepEqual(
      withheld.map(({ span }) => span.start),
      [9],
    );
  });

  describe("over the protocol", () => {
    const codeAction = { ...CAPABILITIES.textDocument.codeAction, disabledSupport: true };
    const servers = [useServer(), useServer({ capabilities: { textDocument: { codeAction } } })];

    it("says why an action is withheld, to a client that can show it", async () => {
      const answers = servers.map((server) => {
        const { textDocument, range } = server().openMarked('{"a": /* old */ 1, ¦"a": 2}', "jsonc");
        const context = { diagnostics: [], only: ["quickfix"] };
        return server().request("textDocument/codeAction", { textDocument, range, context });
      });
      const title = "Remove the duplicate entry, keeping the value that wins";
      const disabled = { reason: "This would part the comment `old` from its entry" };
      assert.deepEqual(await Promise.all(answers), [[], [{ title, kind: "quickfix", disabled }]]);
    });

    for (const [language, marked, place] of [
      ["julia", 'x = "a¦b"', "string"],
      ["julia", 'x = """\n¦\n"""', "string"],
      ["julia", 'x = raw"¦"', "string"],
      ["julia", "x = `ls ¦`", "string"],
      ["julia", "x = 1 # note¦", "comment"],
      ["julia", "#= ¦ =#", "comment"],
      ["smalltalk", "x := 'a¦b'", "string"],
      ["smalltalk", "x := #'¦'", "string"],
      ["smalltalk", "x := `¦`", "string"],
      ["smalltalk", '"a¦" x', "comment"],
      ["smalltalk", '"\nA ¦class\n"\nClass { #name : #A }\n', "comment"],
      ["smalltalk", "Class { #name : '¦' }\n", "string"],
      ["smalltalk", "Object subclass: #A!\nA comment: 'It ¦is'!\n", "string"],
      ["json", '[1 2, "¦"', "string"],
      ["litera", "x = `a¦`", "string"],
      ["json", '{"a¦": 1}', "string"],
      ["jsonc", "[] // ¦", "comment"],
      ["julia", 'f(¦"a")', undefined],
      ["julia", 'f("a", #= c =#¦)', undefined],
      ["smalltalk", "x := ¦'a'", undefined],
      ["smalltalk", "'a'. \"c\"¦", undefined],
      ["json", '[¦"a"]', undefined],
    ]) {
      it(`pastes ${place ? "nothing" : "code"} in ${language} at ${JSON.stringify(marked)}`, async () => {
        const { textDocument, range } = servers[0]().openMarked(marked as string, language);
        const params = { textDocument, position: range.start, text: '{"a": "b"}' };
        const { text, notes } = await servers[0]().request("litera/paste", params);
        assert.deepEqual(
          [text === undefined, notes],
          place ? [true, [`code cannot go inside a ${place}`]] : [false, []],
        );
      });
    }

    it("does not convert JSON that is selected inside a string", async () => {
      const { textDocument, range } = servers[0]().openMarked('x = """¦{"a": 1}¦"""', "julia");
      const params = { textDocument, range, context: { diagnostics: [] } };
      assert.deepEqual(await servers[0]().request("textDocument/codeAction", params), []);
    });
  });
});

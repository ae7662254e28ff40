import assert from "node:assert/strict";
import fc from "fast-check";
import type { CodeAction } from "vscode-languageserver";
import { finish } from "../../../../server/src/core/work";
import { codeActions } from "../../../../server/src/features/code-actions";
import { applyEdits } from "../../../../server/src/features/fix-all";
import type { OpenDocument } from "../../../../server/src/workspace/open-document";
import { diagnosticsOf, open, recordsOf, workspaceOf } from "../../../support/documents";
import { applyTextEdits, useServer } from "../../../support/server";
import { PRELUDE, programs, runs } from "./programs";

describe("Litera's actions", () => {
  const server = useServer();
  /** Each case is a text with a cursor, and what the action makes of it; or the text alone, if it is not offered. */
  const check = async (title: RegExp, cases: [string, string?][]) => {
    for (const [marked, expected] of cases) {
      const { text, textDocument, range } = server().openMarked(marked);
      const params = { textDocument, range, context: { diagnostics: [] } };
      const actions: CodeAction[] = await server().request("textDocument/codeAction", params);
      const edits = actions.find((action) => title.test(action.title))?.edit?.changes?.[textDocument.uri];
      assert.equal(edits && applyTextEdits(text, edits), expected, marked);
    }
  };

  it("corrects a misspelt key", () =>
    check(/^Use `/, [
      ["d = {port: 1}\nd.pr¦ot", "d = {port: 1}\nd.port"],
      ["d = {port: {a: 1}}\n¦d.prot.a", "d = {port: {a: 1}}\nd.port.a"],
      ['d = {port: 1}\nd["pr¦ot"]', 'd = {port: 1}\nd["port"]'],
      ['d = {port = 1}\nd["¦port"]', "d = {port = 1}\nd[:port]"],
      ["d = {'max-age': 1}\nd.¦maxage", "d = {'max-age': 1}\nd[\"max-age\"]"],
      ["[r.¦nmae for r in [{name: 1}]]", "[r.name for r in [{name: 1}]]"],
      ["d = {port: 1}\nd.¦colour"],
    ]));

  it("declares an input", () =>
    check(/^Declare/, [
      ["// Heading\na = 1\n¦user.name", "// Heading\ninput user\na = 1\nuser.name"],
      ["input a // first\n[a, ¦b]", "input a, b // first\n[a, b]"],
      ["¦a\na = 1"],
      ["[¦None]"],
    ]));

  it("rewrites each accepted spelling to the usual one", () =>
    check(
      /^Use the usual/,
      Object.entries({
        "Vector(1:3)": "[(1:3)...]",
        "Vector{Real}([1, 2])": "Real[1, 2]",
        "{}Int": "Int{}",
        "{1, 2}Real": "Real{1, 2}",
        "Set([1, 2])": "{1, 2}",
        "Set([1 => 2])": "{[1 => 2]...}",
        "Set{Int}()": "Int{}",
        "(Int, Int){}": "Tuple{Int, Int}{}",
        "{a = 1}": "{:a => 1}",
        "[a = 1, 'b' = 2] // c": "{:a => 1, 'b': 2} // c",
        "{k = 1 for k in 1:2}": "{k => 1 for k in 1:2}",
        "{; 1 => 2}": "{1 => 2}",
        "[; [1 => 2]...]": "{...[1 => 2]}",
        "[;]": "{}",
        "{=>}": "{}",
        "(Int => Real)[1 => 2]": "(Int => Real){1 => 2}",
        "Real{; 1 => 2}Any": "(Any => Real){1 => 2}",
        "Real{; 1 => 2}": "(Int => Real){1 => 2}",
        "{; 1 => 2}Real": "(Real => Int){1 => 2}",
        "Dict(1 => 2, /* c */ 3 => 4)": "{1 => 2, /* c */ 3 => 4}",
        "Dict([1 => 2])": "{...[1 => 2]}",
        "Dict{Int, Real}(1 => 2)": "(Int => Real){1 => 2}",
        "1 -> 2": "1 => 2",
        "Pair(1 => 2, 3)": "(1 => 2) => 3",
        "(; a = 1, :b => 2)": "(a = 1, b = 2)",
        "Int64[1]": "Int[1]",
        "Set()": undefined,
        "{a: 1}": undefined,
        "{}Vector": undefined,
        "Dict([(1, 2)])": undefined,
        "Dict(1:2 => 3)": undefined,
        "NamedTuple{a: Int}": undefined,
      }).map(([text, usual]) => [`¦${text}`, usual]),
    ));

  it("extracts a binding", () =>
    check(/^Extract/, [
      ["{ttl: ¦60 * 60¦}", "ttl = 60 * 60\n{ttl: ttl}"],
      ["value = 1\n// Why\nx = [1, ¦2]", "value = 1\nvalue2 = 2\n// Why\nx = [1, value2]"],
      ["{\n  a: ¦{\n    b: 1\n  }¦\n}", "a = {\n  b: 1\n}\n{\n  a: a\n}"],
      ["[¦1\n+ 2¦]", "value = (1\n+ 2)\n[value]"],
      ["[i * ¦(1 + 2)¦ for i in 1:3]", "value = (1 + 2)\n[i * value for i in 1:3]"],
      ["[¦i + 1¦ for i in 1:3]"],
      ["input u\n¦u.name¦ ?? 1"],
      ["take(¦count()¦, 2)"],
      ["{¦1 => 2¦}"],
      ["[¦1 + 2¦ * 3]"],
    ]));

  it("offers to extract at a bare cursor only when asked", async () => {
    const { textDocument, range } = server().openMarked("[¦1]");
    const count = async (triggerKind: number) => {
      const params = { textDocument, range, context: { diagnostics: [], triggerKind } };
      const actions = await server().request("textDocument/codeAction", params);
      return actions.filter(({ kind }) => kind === "refactor.extract").length;
    };
    assert.deepEqual([await count(1), await count(2)], [1, 0]);
  });

  it("turns joined strings into a template", () =>
    check(/template/, [
      ['input u\n"Hi " ¦+ u.name + "!"', "input u\n`Hi ${u.name}!`"],
      ["¦'$' + \"{`\\n\" + `a${1}` + string(2)", "`\\${\\`\\na${1}${2}`"],
      ['¦"a" + 1'],
      ["¦1 + 2"],
      ['¦"a" /* c */ + "b"'],
    ]));

  it("does not turn a Pair before a bracket into a Dict's types", () =>
    check(/^(Replace|Use the usual)/, [["¦Pair(Int, Int)[1]"], ["(¦Pair(Int, Int))[1]"]]));

  it("keeps conditions, and the reach of a `let`, in the usual spelling", () =>
    check(/^Use the usual/, [
      ["input c\n¦[a = 1 if c, b = 2]", "input c\n{:a => 1 if c, :b => 2}"],
      ["¦Set([1 if false, 2])", "{1 if false, 2}"],
      ["f(n) = ¦Pair(-let (n = 1) n, n)", "f(n) = ((-let (n = 1) n) => n)"],
      ["f(c) = {¦Int64 if c, a: 1}"],
      ["input d = [1 => 2]\n¦Dict(d)"],
    ]));

  it("extracts nothing from its scope, its condition, or below the file's value", () =>
    check(/^Extract/, [
      ["f(x) = x + ¦(1 + 2)¦", "value = (1 + 2)\nf(x) = x + value"],
      ["[¦let (a = 1) a¦]", "value = let (a = 1) a\n[value]"],
      ["f(x) = [¦x + 1¦]"],
      ["let (a = 1) [¦a + 1¦]"],
      ["input a = 1, b = [¦a + 1¦]"],
      ["input n = 1\n{a: ¦div(1, n)¦ if n > 0}"],
      ["[1]\nassert(¦1 + 1¦ == 2)"],
      ["[1]\nf(x) = x * ¦(1 + 1)¦"],
    ]));

  it("does not take an input's default for its value", () =>
    check(/^(Replace|Sort|Remove)/, [
      ["input n = 1\n[¦n + 1]"],
      ["input c = true\n¦{a: 1 if c}"],
      ['input k = "z"\n¦{(k): 1, b: 2}'],
      ['input k = "b"\n{(k): 1, ¦b: 2}'],
      ["input c = false\n{a: 1, a: 2 if c, ¦a: 3}"],
      ["input n = 1\n¦{b: n, a: 2}", "input n = 1\n{a: 2, b: n}"],
    ]));

  const names = ["i", "k", "e", "a", "fresh"];
  const given = { inputs: Object.fromEntries(["u", ...names].map((name) => [name, "7"])) };
  /** Sorting changes the order of entries, and nothing else. */
  const valueOf = (document: OpenDocument, inAnyOrder = false) => {
    const result = finish(document.analysis.fileValue())[0].result;
    if (result.status !== "constant") return undefined;
    const { type, value } = recordsOf(document).at(-1) ?? {};
    return inAnyOrder ? [...`${value}`].sort().join("") : [type, value];
  };
  const commentsOf = ({ analysis, text }: OpenDocument) =>
    analysis
      .commentsIn({ start: 0, end: text.length })
      .map((comment) => comment.text)
      .sort();

  it("keeps the value with every refactoring and rename", async () => {
    const tried = new Set<string>();
    const workspace = workspaceOf({});
    const offsets = fc.array(fc.nat(), { minLength: 12, maxLength: 12 });
    const property = fc.asyncProperty(programs, offsets, async (text, picks) => {
      const document = await open("litera", text, given);
      fc.pre(valueOf(document) !== undefined && diagnosticsOf(document).every(({ severity }) => severity !== "error"));
      const { editing } = document.analysis;
      assert(editing);
      for (const pick of picks) {
        const offset = PRELUDE.length + (pick % (text.length - PRELUDE.length));
        const spans = finish(editing.selectionsAt(offset));
        const selection = pick % 2 ? { start: offset, end: offset } : spans[pick % spans.length];
        const renaming = await workspace.withFiles(document.uri, (files) =>
          finish(editing.rename(offset, names[pick % names.length], files)),
        );
        const actions = [
          ...finish(codeActions(document, selection)).filter(
            ({ kind, title }) => kind !== "quickfix" || /duplicate/.test(title),
          ),
          ...("refusal" in renaming ? [] : renaming.map(({ edits }) => ({ title: "Rename", edits }))),
        ];
        for (const { title, edits } of actions) {
          const after = applyEdits(text, edits);
          const changed = await open("litera", after, given);
          const reorders = /^(Sort|Remove)/.test(title);
          const message = `${title}\n${text.slice(PRELUDE.length)}\n→\n${after.slice(PRELUDE.length)}`;
          assert.deepEqual(valueOf(changed, reorders), valueOf(document, reorders), message);
          if (!title.startsWith("Remove")) assert.deepEqual(commentsOf(changed), commentsOf(document), message);
          tried.add(title.split(" ")[0]);
        }
      }
    });
    await fc.assert(property, runs(120));
    assert.deepEqual([...tried].sort(), ["Extract", "Remove", "Rename", "Replace", "Sort", "Turn", "Use"]);
  });

  it("keeps JSON as JSON", async () => {
    const property = fc.asyncProperty(fc.json({ maxDepth: 3 }), fc.nat(), async (text, pick) => {
      const offset = pick % text.length;
      for (const { edits } of finish(codeActions(await open("json", text), { start: offset, end: offset }))) {
        assert.deepEqual(JSON.parse(applyEdits(text, edits)), JSON.parse(text));
      }
    });
    await fc.assert(property, runs(100));
  });
});

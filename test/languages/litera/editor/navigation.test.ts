import assert from "node:assert/strict";
import type { Range } from "vscode-languageserver";
import { hoverAt } from "../../../support/documents";
import { applyTextEdits, textAt, useServer } from "../../../support/server";

/** A text with each range in «». */
const marked = (text: string, ranges: Range[]) =>
  applyTextEdits(
    text,
    ranges.map((range) => ({ range, newText: `«${textAt(text, range)}»` })),
  );
const withoutMarks = (fixture: string) => fixture.replace(/[«»]/g, "");

describe("navigation", () => {
  const server = useServer();
  const ask = async (method: string, fixture: string, more = {}, language?: string) => {
    const { text, textDocument, position } = server().openMarked(withoutMarks(fixture), language);
    const answer = await server().request(`textDocument/${method}`, { textDocument, position, ...more });
    return { text, answer, uri: textDocument.uri };
  };
  /** The fixture marks the answer with «». */
  const finds = async (method: string, fixture: string, more = {}, language?: string) => {
    const { text, answer } = await ask(method, fixture, more, language);
    const ranges = [answer ?? []].flat().map(({ range }) => range);
    assert.equal(marked(text, ranges), fixture.replace("¦", ""));
  };
  const definitions = async (...fixtures: string[]) => {
    for (const fixture of fixtures) await finds("definition", fixture);
  };
  const renamed = async (fixture: string, newName: string) => {
    const { text, answer, uri } = await ask("rename", fixture, { newName });
    return applyTextEdits(text, answer.changes[uri]);
  };

  it("goes to the binding, input or loop that a name means", () =>
    definitions(
      "«a» = 1\n[¦a]",
      "«a» = 1\n[a¦]",
      "input u, «v»\n`${¦v}`",
      "(a, [«b»]) = (1, [2])\n¦b",
      "x = 1\n[¦x for «x» in [x]]",
      "«x» = 1\n[x for x in [¦x]]",
      "{¦k: 1 for «k» in 1:2}",
      "¦a\na = 1",
      "¦length([])",
    ));

  it("goes to the entry that supplies a lookup", () =>
    definitions(
      "a = {b: {«c»: 1}, c: 2}\na.b.¦c",
      "a = {c: 1, «c»: 2}\na.¦c",
      'a = {«"max age"»: 1}\na["max ¦age"]',
      "a = (b = [1, {«c» = 2}])\na.b[2].¦c",
      "a = [1, «2»]\na[¦2]",
      "a = {c = 1, «'c'»: 2, :c => 3}\na.¦c",
      "c = 1\na = {b: 2, «c»}\na.¦c",
      "a = {b: {«c»: 1}}\n{b} = a\nb.¦c",
      "a = {«b»: 1}\n{¦b} = a",
      "a = 1 > 2 ? {c: 1} : Dict(«'c'» => 2)\na.¦c",
      "input u\na = {«c»: u}\na.¦c",
      "a = {c: 1}\na.¦d",
    ));

  it("follows spreads and merges, where the last wins", () =>
    definitions(
      "base = {b: {«c»: 1}}\na = {b: 0, ...base, d: 1}\na.b.¦c",
      "base = {c: 1}\na = {...base, «c»: 2, ...{d: 3}}\na.¦c",
      "x = {c: 1}\ny = {«c»: 2}\nmerge(x, y, {}).¦c",
      "x = {«k»: 1 for k in ['c']}\n{c: 0, ...x}.¦c",
      `a = {${Array.from({ length: 900 }, (_, i) => (i === 400 ? "«k400»: 1" : `k${i}: 1`)).join(", ")}}\na.¦k400`,
    ));

  it("counts positions in a NamedTuple and past a spread", () =>
    definitions(
      "n = (a = 1, «b» = 2)\nn[¦2]",
      "[0, [1, 2]..., «3»][¦4]",
      "v = [1, «2»]\n[0, v...][¦3]",
      "[1, 2][¦1, 2]",
    ));

  it("goes to what computes an entry that is not written", () =>
    definitions(
      "d = «Dict(zip(['c'], [1]))»\nd.¦c",
      "d = «Dict(zip(['c'], [1]))»\n{...d}.¦c",
      "Dict(zip(['c'], [1])).¦c",
    ));

  it("goes to the likely entry where the value is unknown or broken", () =>
    definitions(
      "input u\na = {«c»: 1, ...u, (u): 2}\na.¦c",
      "base = {«c»: 1, d: div(1, 0)}\n{...base}.¦c",
      "a = (b = («c» = 1), d = )\na.b.¦c",
    ));

  it("gives a key no path that a condition could make wrong", async () => {
    for (const [fixture, path] of [
      ["x = {b: {¦a: 1} if true}", "x.b.a"],
      ["x = {b: {¦a: 1} if false}", "….b.a"],
      ["x = [0 if false, {¦a: 1}]", "….a"],
      ["x = let (q = {¦a: 1}) {b: q}", "….a"],
    ]) {
      assert.equal((await hoverAt("litera", fixture))?.[1], `Key \`"a"\` at \`${path}\``);
    }
  });

  it("follows a $ref in JSON", () =>
    finds("definition", '{"d": {"a/b": [0, {«"c"»: 1}]}, "$ref": "#/d/¦a~1b/1/c"}', {}, "json"));

  it("finds references and highlights", async () => {
    await finds("references", "«a» = 1\n{«¦a», b: [a for a in [«a»]], a: 2«a»}", {
      context: { includeDeclaration: true },
    });
    await finds("references", "¦a = 1\n«a»", { context: { includeDeclaration: false } });
    await finds("documentHighlight", "[{«k»: «k» for «¦k» in 1:2}, {k: 1}]");
    await finds("documentHighlight", 'd = {«¦c»: 1}\ne = {...d}\n[e.«c», d[«"c"»], {c: 2}.c]');
    const { answer } = await ask("documentHighlight", "¦a = 1\na");
    assert.deepEqual([answer[0].kind, answer[1].kind], [3, 2]);
  });

  it("renames, and keeps the keys of shorthand entries", async () => {
    assert.equal(
      await renamed("¦a = 1\n[{a, x: a}, {a}, (; a), [a, x = 2], `${2a}`, [a for a in 1:2]]", "b"),
      "b = 1\n[{a: b, x: b}, {b}, (; a = b), [a = b, x = 2], `${2b}`, [a for a in 1:2]]",
    );
    assert.equal(await renamed("{k: {k, n: 1} for ¦k in 1:2}", "j"), "{j: {k: j, n: 1} for j in 1:2}");
    assert.equal(await renamed("f(¦k) = {k: i for i in k}", "j"), "f(j) = {k: i for i in j}");
    assert.equal(await renamed("n = sum([1])\n¦a = 1\na", "sum"), "n = sum([1])\nsum = 1\nsum");
  });

  it("refuses a rename that would change the meaning", async () => {
    const refusals: [string, string, RegExp][] = [
      ["¦a = 1\n[a + i for i in 1:2]", "i", /line 2, a loop's `i` would capture it/],
      ["a = 1\n[a + i for ¦i in 1:2]", "a", /would capture the `a` on line 2/],
      ["¦a = 1\nsum([a])", "sum", /would capture the `sum`/],
      ["[let (¦k = 1) {k: i for i in 1:k} for k in 1:2]", "j", /would capture the key/],
      ["[let (¦j = 1) {k: i for i in 1:j} for k in 1:2]", "k", /would capture/],
      ["{k: i for ¦i in 1:2}", "k", /would capture the `k`/],
      ["[i for (i, ¦j) in [(1, 2)]]", "i", /would capture the `i`/],
      ["¦a = 1\nb = 2", "b", /already defined, on line 2/],
      ["¦a = 1\n2a+1", "e", /part of the number/],
      ["¦a = 1", "for", /reserved/],
      ["¦a = 1", "a b", /not a name/],
      ["{a} = {a: 1}\n¦a", "b", /also the key/],
      ["¦a = 1\nb = a +* 2", "c", /error on line 2/],
      ["{¦a: 1}", "b", /only a binding/],
    ];
    for (const [fixture, name, reason] of refusals) await assert.rejects(renamed(fixture, name), reason, fixture);
  });

  it("tells what a rename would change", async () => {
    const { text, answer } = await ask("prepareRename", "port = 1\n[po¦rt]");
    assert.equal(marked(text, [answer]), "port = 1\n[«port»]");
  });
});

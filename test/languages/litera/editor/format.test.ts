import assert from "node:assert/strict";
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import * as prettier from "prettier";
import type { Style } from "../../../../server/src/contract/editing";
import { finish } from "../../../../server/src/core/work";
import { applyEdits } from "../../../../server/src/features/fix-all";
import { format } from "../../../../server/src/features/format";
import type { OpenDocument } from "../../../../server/src/workspace/open-document";
import { folderWith, litera } from "../../../support/cli";
import { open, recordsOf } from "../../../support/documents";
import { applyTextEdits, useServer } from "../../../support/server";
import { programs, runs } from "./programs";

async function formatted(text: string, style: Partial<Style> = {}, language = "litera") {
  const outcome = await format(await open(language, text), style);
  return outcome && "text" in outcome ? outcome.text : undefined;
}

async function check(text: string, expected: string, lineWidth = 30, language?: string) {
  assert.equal(await formatted(text, { lineWidth }, language), expected);
  assert.equal(await formatted(expected, { lineWidth }, language), expected);
}

/** A hole prints as its source, whose white space may change. */
const meaning = (document: OpenDocument) => [
  recordsOf(document).map(({ status, type, value }) => [status, type, status === "constant" ? value : ""]),
  document.analysis.commentsIn({ start: 0, end: document.text.length }).map(({ text }) => text),
];

describe("the formatter", () => {
  it("spaces tokens, and keeps their spelling", async () => {
    await check("x={ a :1.10,'b':[ 0x1F,-1 ] }", "x = {a: 1.10, 'b': [0x1F, -1]}\n");
    await check("[i ^ 2*2i for i=1: 3 if!(i in xs . a)]", "[i^2 * 2i for i = 1:3 if !(i in xs.a)]\n", 80);
    await check(
      "[c?1:2 :- 3,( ;a=1),{ ; },{ => },{ }Int,... a,b ...]",
      "[c ? 1:2 : - 3, (; a = 1), {;}, {=>}, {}Int, ...a, b...]\n",
      80,
    );
    await check("input\na,b;1\n-1\n:a", "input a, b;\n1\n-1\n:a\n");
    await check(" \n", "");
  });

  it("does not silence the warning on a line that looks as if it continued", () =>
    check("t = 60\n      + 30\n-t", "t = 60\n  + 30\n-t\n"));

  it("breaks what is too long, from the outside in", async () => {
    await check('{name: "checkout", limits: {retries: 5}}', '{\n  name: "checkout",\n  limits: {retries: 5}\n}\n');
    await check(
      "[alpha * beta for alpha in 1:9 if alpha > 2]",
      "[\n  alpha * beta\n  for alpha in 1:9\n  if alpha > 2\n]\n",
    );
    await check("total = alpha * beta + gamma * delta", "total = alpha * beta +\n  gamma * delta\n");
    await check("merge(base, {alpha: 1, beta: 2, c: 3})", "merge(base, {\n  alpha: 1,\n  beta: 2,\n  c: 3\n})\n");
  });

  it("lays out imports, functions, `let` and conditional entries", async () => {
    await check('import  {a,f  as g}from\n"./a.lit"', 'import {a, f as g} from "./a.lit"\n', 80);
    await check('import a\nfrom"./a"as\ntext;input b=1,\nc=2', 'import a from "./a" as text;\ninput b = 1, c = 2\n');
    await check("f(x,{y}=d)=let (a=1)\n-a", "f(x, {y} = d) = let (a = 1) -a\n");
    await check("url(host) = `https://${host}/a`", "url(host) =\n  `https://${host}/a`\n");
    await check("f(x) = let (a = 1, b = 2) a + b * x + x", "f(x) = let (a = 1, b = 2)\n  a + b * x + x\n");
    await check("f(x) = let (a = 1){\nx, a: a}", "f(x) = let (a = 1) {\n  x,\n  a: a\n}\n");
    await check(
      '{\ntls:cert if(secure),name: "checkout" if hasItsName}',
      '{\n  tls: cert if (secure),\n  name: "checkout"\n    if hasItsName\n}\n',
    );
    await check("import\na\nlet\n(a=1)", "import\na\nlet\n(a = 1)\n");
  });

  it("leaves an operator at the start of a line that continues", async () => {
    await check("x = a\n\n&&b\n// c\n?d\n.e\n:f\n:g", "x = a\n  && b\n  // c\n  ? d\n  .e\n  : f\n:g\n");
  });

  it("spaces braces if asked, but not those of a type", async () => {
    const text = 'import {a} from "./a.lit"\n[{a: {}}, {1}, f({...{a}}), Set{Int}(), {; a}]';
    assert.equal(
      await formatted(text, { bracketSpacing: true }),
      'import { a } from "./a.lit"\n[{ a: {} }, { 1 }, f({ ...{ a } }), Set{Int}(), {; a}]\n',
    );
  });

  it("with spaced braces, leaves JSON as Prettier formats it", async () => {
    const property = fc.asyncProperty(fc.jsonValue(), fc.constantFrom(20, 40, 80), async (value, lineWidth) => {
      const style = { lineWidth, bracketSpacing: true };
      const dense = JSON.stringify(value);
      for (const text of [dense, (await formatted(dense, style, "json")) ?? ""]) {
        const theirs = await prettier.format(text, { parser: "json", printWidth: lineWidth });
        assert.equal(await formatted(theirs, style, "json"), theirs);
      }
    });
    await fc.assert(property, runs(100));
  });

  it("keeps a bracket open if its first entry starts a line", async () => {
    await check("{\na: [1,\n2]}", "{\n  a: [1, 2]\n}\n");
  });

  it("packs numbers, keeping the rows that they are written in", async () => {
    await check("[100, 200, 300, -400, 500, 600]", "[\n  100, 200, 300,\n  -400, 500, 600\n]\n", 18);
    await check("[\n1,0,\n0,1]", "[\n  1, 0,\n  0, 1\n]\n");
  });

  it("keeps comments where they stand, and one blank line of several", async () => {
    await check(
      "\n// head\n\n\n{ // open\na:1, # a\n\n\n/* b */b:[/* c */2],\n// last\n\n}// end",
      "// head\n\n{ // open\n  a: 1, # a\n\n  /* b */ b: [/* c */ 2],\n  // last\n} // end\n",
    );
  });

  it("keeps line ends, a BOM and the file's indentation", async () => {
    await check('\ufeff{\r\n\t"a":{\r\n"b":1}}', '\ufeff{\r\n\t"a": {\r\n\t\t"b": 1\r\n\t}\r\n}\r\n', 30, "json");
    await check("[\r    1,'a']", "[\r    1,\r    'a'\r]\r");
  });

  it("keeps JSON Lines one value a line", async () => {
    await check('{"a":[1,2,3],"b":null}\n[ ]', '{"a": [1, 2, 3], "b": null}\n[]\n', 10, "jsonl");
  });

  it("leaves a text with a syntax error alone", async () => {
    assert.equal(await formatted("[1 2]"), undefined);
    assert.equal(await formatted("[1,]", {}, "json"), undefined);
    assert.equal(await formatted(" \n", {}, "json"), undefined);
  });

  it("formats long and deep JSON", async () => {
    const value = Array.from({ length: 20_000 }, (_, id) => ({ id, tags: ["a", "b"] }));
    const text = (await formatted(JSON.stringify(value), {}, "json")) ?? "";
    assert.deepEqual([JSON.parse(text), text.split("\n").length], [value, value.length + 3]);
    const deep = "[".repeat(1000) + "]".repeat(1000);
    assert.equal((await formatted(deep, {}, "json"))?.replace(/\s/g, ""), deep);
  });

  it("is idempotent, and changes neither the value nor the comments", async () => {
    const width = fc.constantFrom(1, 12, 24, 40, 100);
    const property = fc.asyncProperty(programs, width, fc.nat(), fc.nat(), async (text, lineWidth, a, b) => {
      const once = await formatted(text, { lineWidth });
      fc.pre(once !== undefined);
      const document = await open("litera", text);
      assert.deepEqual(meaning(await open("litera", once)), meaning(document));
      assert.equal(await formatted(once, { lineWidth }), once);

      const [start, end] = [a % text.length, b % text.length].sort((x, y) => x - y);
      const formatter = await document.analysis.editing?.loadFormatter();
      const outcome = formatter && finish(formatter({ lineWidth }, { start, end }));
      assert(outcome && "edits" in outcome);
      assert.deepEqual(meaning(await open("litera", applyEdits(text, outcome.edits))), meaning(document));
    });
    await fc.assert(property, runs(300));
  });

  it("keeps JSON as JSON, and leaves what JSON.stringify indents as it is", async () => {
    const property = fc.asyncProperty(fc.jsonValue(), async (value) => {
      const [dense, indented] = [JSON.stringify(value), `${JSON.stringify(value, null, 4)}\n`];
      assert.deepEqual(JSON.parse((await formatted(dense, { lineWidth: 20 }, "json")) ?? ""), JSON.parse(dense));
      assert.equal(await formatted(indented, {}, "json"), indented);
    });
    await fc.assert(property, runs(100));
  });

  describe("in the server", () => {
    const server = useServer();
    const edited = async (method: string, marked: string, options: object) => {
      const { text, ...params } = server().openMarked(marked);
      const { textDocument, range } = params;
      const asked = method === "formatting" ? { textDocument, options } : { textDocument, range, options };
      return applyTextEdits(text, await server().request(`textDocument/${method}`, asked));
    };

    it("honours the editor's indent", async () => {
      assert.equal(await edited("formatting", "¦{\n  a:1}", { tabSize: 3, insertSpaces: true }), "{\n   a: 1\n}\n");
      assert.equal(await edited("formatting", "¦{\n  a:1}", { tabSize: 4, insertSpaces: false }), "{\n\ta: 1\n}\n");
      assert.equal(await edited("formatting", "¦{ a:", { tabSize: 2, insertSpaces: true }), "{ a:");
    });

    it("changes only the lines of a range", async () => {
      const marked = "{\na:1,  \n¦b:[ 2 ],\n¦c:3}";
      const expected = "{\na:1,  \n  b: [2],\nc:3}";
      assert.equal(await edited("rangeFormatting", marked, { tabSize: 2, insertSpaces: true }), expected);
    });
  });

  describe("litera fmt", () => {
    it("lists files with --check, then rewrites them", () => {
      const cwd = folderWith({ "a.json": '{"a":1}', "b.lit": "b = 1\n", "c.jl": "x=1" });
      const { status, stdout } = litera(["fmt", "--check", "."], { cwd });
      assert.deepEqual([status, stdout, readFileSync(join(cwd, "a.json"), "utf8")], [1, "a.json\n", '{"a":1}']);
      assert.equal(litera(["fmt", "."], { cwd }).status, 0);
      assert.equal(readFileSync(join(cwd, "a.json"), "utf8"), '{"a": 1}\n');
      assert.equal(litera(["fmt", "--check", "."], { cwd }).status, 0);
    });

    it("takes the spacing of braces from the project's settings", () => {
      const cwd = folderWith({ "a.json": '{"a":1}', ".litera.json": '{"format.bracketSpacing": true}' });
      assert.equal(litera(["fmt", "a.json"], { cwd }).status, 0);
      assert.equal(readFileSync(join(cwd, "a.json"), "utf8"), '{ "a": 1 }\n');
    });

    it("keeps the encoding, the permissions and a link", () => {
      const cwd = folderWith({ "a.json": Buffer.from('\ufeff["é",1]\r\n', "utf16le") });
      chmodSync(join(cwd, "a.json"), 0o640);
      symlinkSync("a.json", join(cwd, "link.json"));
      assert.equal(litera(["fmt", "link.json"], { cwd }).status, 0);
      assert.equal(readFileSync(join(cwd, "a.json"), "utf16le"), '\ufeff["é", 1]\r\n');
      assert.equal(statSync(join(cwd, "a.json")).mode & 0o777, 0o640);
      assert(lstatSync(join(cwd, "link.json")).isSymbolicLink());
    });

    it("names the error in a file that it leaves alone, and goes on", () => {
      const cwd = folderWith({ "a.json": "[1\n2]", "b.json": "[ ]" });
      const { status, stdout, stderr } = litera(["fmt", "a.json", "b.json"], { cwd });
      assert.deepEqual([status, stdout, readFileSync(join(cwd, "a.json"), "utf8")], [1, "b.json\n", "[1\n2]"]);
      assert.match(stderr, /a\.json:\d:\d: not formatted: missing `,`/);
    });

    it("filters standard input", () => {
      const { stdout } = litera(["fmt", "--indent", "tab", "--line-width", "6"], { input: "['a','b']" });
      assert.equal(stdout, "[\n\t'a',\n\t'b'\n]\n");
      assert.equal(litera(["fmt", "--indent", "wide"], { input: "1" }).status, 2);
    });
  });
});

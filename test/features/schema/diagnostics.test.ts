import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { finish } from "../../../server/src/core/work";
import { codeActions } from "../../../server/src/features/code-actions";
import { applyEdits } from "../../../server/src/features/fix-all";
import { catalogueIn, listedFor } from "../../../server/src/workspace/schemas/catalogue";
import { folderWith, jsonLines, litera } from "../../support/cli";
import { diagnosticsOf, type Fixture, open, ROOT } from "../../support/documents";
import { eventually, Folder, useEditors } from "../../workspace/support";

const SCHEMA = JSON.stringify({
  properties: {
    port: { type: "integer", maximum: 9000 },
    mode: { enum: ["fast", "it's slow"] },
    "runs-on": {},
    old: { deprecated: true },
    items: { items: { $ref: "#" } },
    needs: { required: ["name", "count"], properties: { name: { type: "string" }, count: { default: 3 } } },
  },
  additionalProperties: false,
});
const FILES = {
  "s.json": SCHEMA,
  "lib.lit": "high(n) = {port: 9000 + n}\nkeep(n) = {port: n}\nbase = {port: 9999}",
  "ports.json": "[1, 9001]",
};
const LIT = "// litera-schema: ./s.json\n";
const IMPORTS = `${LIT}import {high, keep, base} from "./lib.lit"\nimport ports from "./ports.json"\n`;

/** The source that each diagnostic of a schema marks, and then that of its notes. */
async function marked(language: string, text: string, fixture: Fixture = {}) {
  const document = await open(language, text, { ...fixture, files: { ...FILES, ...fixture.files } });
  return diagnosticsOf(document)
    .filter(({ code }) => !code.startsWith("unused"))
    .map(({ code, source, message, trace = [] }) => [
      code === "schema" ? source : `${code}: ${message}`,
      ...trace.map(({ uri, span, text: other }) =>
        other === undefined ? document.text.of(span) : `${uri.slice(ROOT.length)} ${other.slice(span.start, span.end)}`,
      ),
    ]);
}

describe("a schema's diagnostics", () => {
  describe("stand where the part was written", () => {
    for (const [source, ...expected] of [
      ["{port: 9001, prot: 1}", ["9001"], ["prot"]],
      ["big = 9001\n{port: big}", ["9001", "port"]],
      ["own = {port: 9001}\n{...own}", ["9001", "own"]],
      ["f(n) = {port: 2n}\n{items: [f(1), f(5000)]}", ["2n", "f(5000)"]],
      ["{items: [{port: n} for n in [1, 9001]]}", ["9001", "port"]],
      ["deepmerge({port: 1}, {port: 9001})", ["9001"]],
      ["{items: [keep(9001)]}", ["9001", "lib.lit port"]],
      ["{items: [high(1)]}", ["high(1)", "lib.lit 9000 + n"]],
      ["{mode: 'fast', ...base}", ["base", "lib.lit 9999"]],
      ["{port: ports[2]}", ["ports", "ports.json 9001"]],
      ["{needs: {\n  name: 'a',\n}}", ["needs"]],
      ["input u\n{port: u, mode: 1}", ["1"]],
      ["input u\n{port: 9001, ...u}"],
    ] as [string, ...string[][]][]) {
      it(JSON.stringify(source), async () => assert.deepEqual(await marked("litera", IMPORTS + source), expected));
    }

    it("in each record of JSON Lines, and in the host literals that a comment marks", async () => {
      const files = { "s.json": SCHEMA };
      const cwd = folderWith({ ...files, "a.jsonl": '{"port": 1}\n{"port": 9001}\n' });
      const [found] = jsonLines(litera(["check", "a.jsonl", "--schema", "s.json", "--format", "json"], { cwd }).stdout);
      assert.deepEqual([found.code, found.start], ["schema", { line: 1, character: 9 }]);
      const julia = 'a = Dict("port" => 9001)\n# litera-schema: s.json\nconst b = (port = 9002,)\nc = (port = 9003,)';
      assert.deepEqual(await marked("julia", julia), [["9002"]]);
      const smalltalk = '"litera-schema: s.json"\nb := Dictionary new at: #port put: 9002; yourself';
      assert.deepEqual(await marked("smalltalk", smalltalk, { name: "a.st" }), [["9002"]]);
      assert.match(
        (await marked("julia", "# litera-schema: s.json\n\n\nb = (port = 9002,)"))[0][0],
        /no literal starts/,
      );
    });
  });

  describe("have fixes", () => {
    for (const [language, before, after] of [
      ["json", '"prot": 1', '"port": 1'],
      ["json5", "runson: 1", '"runs-on": 1'],
      ["litera", "mode: 'fsat'", "mode: 'fast'"],
      ["litera", "mode: 'its slow'", 'mode: "it\'s slow"'],
      ["json", '"needs": {}', '"needs": {"name": "", "count": 3}'],
      ["json", '"needs": {\n    "name": "a"\n  }', '"needs": {\n    "name": "a",\n    "count": 3\n  }'],
      ["litera", "needs: {k: 1 for k in ['a']}", undefined],
      ["litera", "needs: {name: 'a' if true /* c */}", `needs: {name: 'a' if true, "count": 3 /* c */}`],
    ]) {
      it(JSON.stringify(before), async () => {
        const wrapped = (entry: string) => `{"$schema": "s.json", ${entry}}`;
        const document = await open(language, wrapped(before), { files: FILES });
        const [{ span }] = diagnosticsOf(document);
        const fix = finish(codeActions(document, span)).find(({ resolves }) => resolves?.code === "schema");
        assert.equal(fix && applyEdits(wrapped(before), fix.edits), after && wrapped(after));
      });
    }
  });

  it("say why a schema cannot be had", async () => {
    const files = { "bad.json": "{\n,}", "open.lit": "input u\n{type: u}", "odd.json": '{"type": 5}', "a.jl": "1" };
    for (const [reference, why] of [
      ["gone.json", /`gone.json` does not exist/],
      ["../outside.json", /outside the root/],
      ["bad.json", /has an error on line 2/],
      ["open.lit", /not known: it depends on input `u`/],
      ["odd.json", /cannot be applied at `odd.json#`/],
      ["a.jl", /neither JSON nor/],
      ["s.json#/nothing", /leads to no schema/],
      ["https://example.com/s.json", /has not been fetched/],
    ] as const) {
      const [[message], ...others] = await marked("json", JSON.stringify({ $schema: reference }), { files });
      assert.match(message, /^schema-unavailable: /);
      assert.match(message, why);
      assert.deepEqual(others, []);
    }
  });

  it("take a schema that a `.lit` file computes, or a part of one", async () => {
    const files = { "made.lit": 'import s from "./s.json"\ndeepmerge(s, {properties: {port: {maximum: 5}}})' };
    assert.deepEqual(await marked("json", '{"$schema": "made.lit", "port": 6}', { files }), [["6"]]);
    assert.deepEqual(await marked("litera", "// litera-schema: s.json#/properties/port\n9001"), [["9001"]]);
  });
});

describe("the schema of a file", () => {
  const constant = (name: string) => JSON.stringify({ const: name });
  const named = Object.fromEntries(
    ["flag", "comment", "key", "setting", "vendor/url"].map((name) => [`${name}.json`, constant(name)]),
  );
  const hash = (key: string) => `cache/litera/schemas/${createHash("sha256").update(key).digest("hex")}.json`;

  it("is the first of flag, comment, key, setting and catalogue", () => {
    const settings = {
      schemas: [
        { files: ["off.*"], schema: "none" },
        { files: ["./set/*"], schema: "./setting.json" },
      ],
      schemaFolders: { "https://a.test/": "./wrong/", "https://a.test/s/": "./vendor" },
    };
    const cwd = folderWith({
      ...named,
      ".litera.json": JSON.stringify(settings),
      [hash("catalogue")]: JSON.stringify({
        schemas: [{ url: "https://b.test/c", fileMatch: ["tool.json", "off.json"] }],
      }),
      [hash("https://b.test/c")]: constant("catalogue"),
      "set/a.lit": '// litera-schema: ../comment.json\n{$schema: "../key.json"}',
      "set/b.lit": 'x = 1\n// litera-schema: ../comment.json\n{$schema: "../key.json", x}',
      "set/c.lit": '// litera-schema: none\n{$schema: "../key.json"}',
      "set/tool.json": "{}",
      "x/tool.json": "{}",
      "x/tool.json.lit": "{}",
      "x/off.json": "{}",
      "x/url.json": '{"$schema": "https://a.test/s/url"}',
    });
    const env = { ...process.env, XDG_CACHE_HOME: join(cwd, "cache") };
    const chosen = (...args: string[]) =>
      jsonLines(litera(["check", "--format", "json", ...args], { cwd, env }).stdout).map(
        ({ file, message }) => `${file} ${/expected `"(.*?)"`/.exec(message)?.[1] ?? message}`,
      );
    assert.deepEqual(chosen("set", "x"), [
      ...["set/a.lit comment", "set/b.lit key", "set/tool.json setting"],
      ...["x/tool.json catalogue", "x/tool.json.lit catalogue", "x/url.json vendor/url"],
    ]);
    assert.deepEqual(chosen("set/a.lit", "--schema", "flag.json"), ["set/a.lit flag"]);
  });

  it("may lie outside the root only if the flag names it, and must then be there", () => {
    const top = folderWith({
      "s/a.json": '{"$ref": "b.json"}',
      "s/b.json": "false",
      "app/x.json": '{"$schema": "../s/a.json"}',
    });
    const run = (...args: string[]) => {
      const { status, stdout } = litera(["check", "x.json", "--format", "json", ...args], { cwd: join(top, "app") });
      return [status, ...jsonLines(stdout).map(({ severity, code }) => `${severity} ${code}`)];
    };
    assert.deepEqual(run(), [0, "info schema-unavailable"]);
    assert.deepEqual(run("--schema", "../s/a.json"), [1, "warning schema"]);
    assert.deepEqual(run("--schema", "../s/gone.json"), [1, "error schema-unavailable"]);
  });

  it("is warned of by `eval` and `build`, and may allow comments", () => {
    const cwd = folderWith({
      "s.json": '{"allowComments": true, "maxProperties": 0}',
      "a.json": '{"$schema": "s.json" /* why */}',
      "b.lit": '// litera-schema: s.json\n{"a.txt": "a"}',
    });
    for (const args of [
      ["eval", "a.json"],
      ["build", "b.lit", "--out", "out"],
    ]) {
      const { status, stdout, stderr } = litera(args, { cwd });
      assert.deepEqual([status, stdout !== ""], [0, true]);
      assert.match(stderr, /warning: .*\[schema\]/);
    }
  });

  it("is found in a catalogue by the end of its path", () => {
    const schemas = [
      { url: "https://a.test/1", fileMatch: [".github/workflows/*.json", "!skip.json"] },
      { url: "https://a.test/2", fileMatch: ["*.app.json", "**/conf/**/x.json"] },
      { url: "file:///etc/3", fileMatch: ["*.json"] },
      null,
    ];
    const catalogue = catalogueIn(JSON.stringify({ schemas }));
    const paths = [
      "p/.github/workflows/a.json",
      "p/.github/workflows/skip.json",
      "p/my.app.json",
      "conf/a/b/x.json",
      "p/x.json",
    ];
    assert.deepEqual(
      paths.map((path) => listedFor(catalogue, `file:///${path}`)?.at(-1)),
      ["1", undefined, "2", "2", undefined],
    );
    assert.equal(catalogueIn("<html>"), undefined);
  });
});

describe("in an editor, a schema", () => {
  const start = useEditors();

  it("follows edits of itself, of what it refers to, and of the `$schema` key", async () => {
    const folder = new Folder({
      "s.json": '{"properties": {"a": {"$ref": "t.json"}}}',
      "t.json": '{"type": "string"}',
    });
    const editor = await start(folder, { isPushed: true });
    const uri = folder.uri("a.json");
    const codes = () => editor.pushed(uri)?.map(({ code }) => code);
    editor.show(uri, '{"$schema": "s.json", "a": 1}', "json");
    await eventually(codes, ["schema"]);
    folder.write("t.json", '{"type": "number"}');
    await eventually(codes, []);
    editor.show(folder.uri("t.json"), '{"deprecated": true}', "json");
    await eventually(codes, ["schema-deprecated"]);
    editor.show(uri, '{"$schema": "u.json", "a": 1, /**/}');
    await eventually(codes, ["schema-unavailable", "syntax", "syntax"]);
    folder.write("u.json", '{"allowComments": true}');
    await eventually(codes, []);
  }).timeout(120_000);
});

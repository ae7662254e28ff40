import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { markup } from "../../../server/src/lsp/markup";
import { SourceText } from "../../../server/src/text/source-text";
import { unmark } from "../../support/documents";
import { type Editor, eventually, Folder, useEditors } from "../../workspace/support";

const FILES = {
  "s.json": JSON.stringify({
    properties: {
      port: { $ref: "defs.json#/$defs/port" },
      name: { default: "a$}", deprecated: true },
      debug: { type: "boolean" },
      mode: { enum: ["a", "b,c"], default: "b,c" },
      free: { anyOf: [{ enum: ["a", "b"] }, { type: "string" }] },
      pick: { defaultSnippets: [{ body: ["${1|a,b|}", "$HOME"] }] },
    },
  }),
  "defs.json": JSON.stringify({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    $defs: { port: { type: "integer" }, host: { $anchor: "where" }, "a/b": {} },
  }),
  "s.lit": "port = {type: 'integer'}\nown = {'port': port}\n{properties: own}",
};

describe("editing by a schema, in the server", () => {
  const start = useEditors();
  let folder: Folder;
  let editor: Editor;
  beforeEach(async () => {
    folder = new Folder(FILES);
    editor = await start(folder);
  });

  function ask(method: string, name: string, marked: string) {
    const { text, offset } = unmark(marked);
    const uri = folder.uri(name);
    editor.show(uri, text, name.endsWith(".json") ? "json" : undefined);
    return editor.request(method, { textDocument: { uri }, position: new SourceText(text).positionAt(offset) });
  }

  it("sends snippets, marks what is deprecated, and keeps the language's own completions", async () => {
    const { items } = await ask("textDocument/completion", "a.json", '{"$schema": "./s.json"\n¦}');
    assert.deepEqual(
      items.map(({ textEdit, deprecated }) => [textEdit.newText, deprecated]),
      [
        ['"port": ${1:0}', undefined],
        ['"debug": ${1:false}', undefined],
        ['"mode": "${1|b\\,c,a|}"', undefined],
        ['"free": "${1}"', undefined],
        ['"pick": ["${1|a,b|}", "\\$HOME"]', undefined],
        ['"name": "${1:a\\$\\}}"', true],
      ],
    );
    assert.equal(items[0].additionalTextEdits[0].newText, ",");
    const values = await ask("textDocument/completion", "a.lit", "// litera-schema: s.json\nown = 1\n{debug: ¦}");
    const labels = values.items.map(({ label }) => label);
    assert.deepEqual([labels.slice(0, 3), labels.lastIndexOf("true")], [["true", "false", "own"], 0]);
  });

  describe("goes", () => {
    const ID = '"$schema": "https://json-schema.org/draft/2020-12/schema", "$id": "https://example.com/a"';
    for (const [name, marked, expected] of [
      ["a.json", '{"$schema": "./s.json", "po¦rt": 1}', 's.json "port"'],
      ["a.json", '{"$schema": "./s.json", "port": ¦1}', undefined],
      ["a.json", '{"$schema": "./s.json", "ot¦her": 1}', undefined],
      ["a.json", '{"$schema": "./s.l¦it"}', "s.lit "],
      ["a.json", '{"$schema": "./s.lit", "po¦rt": 1}', "s.lit 'port'"],
      ["a.json", '{"$schema": "./mis¦sing.json"}', undefined],
      ["a.lit", "// litera-schema: de¦fs.json#/$defs/host\n1", 'defs.json "host"'],
      ["a.lit", "// litera-schema: s.json\nown = {de¦bug: true}\n{...own}", 's.json "debug"'],
      ["a.lit", "// litera-schema: s.json\ndebug = true\n{de¦bug, a: 1}", "a.lit debug"],
      ["a.jl", "# litera-schema: s.json\na = (de¦bug = true,)", 's.json "debug"'],
      ["a.json", '{"items": [{"$ref": "de¦fs.json#/$defs/a~1b"}]}', 'defs.json "a/b"'],
      ["a.json", '{"not": {"$ref": "de¦fs.json#where"}}', 'defs.json "host"'],
      ["a.json", '{"$ref": "de¦fs.json#where", oops}', 'defs.json "host"'],
      ["a.json", '{"$ref": "s¦.json"}', "s.json "],
      ["a.json", '{"$ref": "de¦fs.json#nowhere"}', undefined],
      ["a.json", '{"$ref": "../¦s.json"}', undefined],
      ["a.json", `{${ID}, "$ref": "#h¦ere", "$defs": {"x": {"$anchor": "here"}}}`, 'a.json "x"'],
      ["a.json", `{${ID}, "$ref": "¦b", "$defs": {"y": {"$id": "b"}}}`, 'a.json "y"'],
      ["a.json", `{${ID}, "$ref": "de¦fs.json#where"}`, 'defs.json "host"'],
      ["a.lit", '{items: {$ref: "de¦fs.json#where"}}', 'defs.json "host"'],
    ] as [string, string, string?][]) {
      it(`from ${JSON.stringify(marked)} to ${expected ?? "nowhere"}`, async () => {
        const found = await ask("textDocument/definition", name, marked);
        const text =
          found && new SourceText(editor.texts.get(found.uri) ?? readFileSync(fileURLToPath(found.uri), "utf8"));
        assert.equal(
          found ? `${found.uri.split("/").at(-1)} ${text.of(text.spanOf(found.range))}` : undefined,
          expected,
        );
      });
    }
  });

  it("names the schema in the status, and says when that may have changed", async () => {
    const textDocument = { uri: folder.uri("a.json") };
    const schemas = async () => (await editor.request("litera/status", { textDocument })).schemas;
    editor.show(textDocument.uri, "{}", "json");
    assert.equal(await schemas(), undefined);
    editor.show(textDocument.uri, '{"$schema": "./s.json"}');
    await eventually(schemas, [{ name: "s.json", by: "key", isAvailable: true }]);

    editor.notifications.length = 0;
    rmSync(folder.path("s.json"));
    editor.tell(folder.uri("s.json"));
    assert.deepEqual(await editor.notification("litera/statusChanged"), { textDocument });
    await eventually(schemas, [{ name: "s.json", by: "key", isAvailable: false }]);
  });
});

describe("a schema's text in Markdown", () => {
  const written = (prose: string, source: "text" | "markdown" = "markdown") =>
    markup([{ prose, source }], ["markdown"]).value;

  it("keeps emphasis, lists, code and links to the web", () => {
    for (const kept of ["**a** _b_ `<c>`", "- a\n  - b", "a\n\n```json\n<b>\n```", "<https://example.com/a_b>"])
      assert.equal(written(kept), kept);
    assert.equal(written("[`a`](https://example.com/a)."), "[`a`](<https://example.com/a>).");
    assert.equal(written("**/*.ts, https://example.com.", "text"), "\\*\\*/\\*.ts, <https://example.com>.");
  });

  it("has no HTML, image or other link", () => {
    for (const [hostile, expected] of [
      ["<img src=x>", "\\<img src=x\\>"],
      ["![a](https://example.com/a.png)", "[a](<https://example.com/a.png>)"],
      ["!![a](https://example.com/a.png)", "\\![a](<https://example.com/a.png>)"],
      ["[a](command:run)", "a"],
      ["<command:run>", "\\<command:run\\>"],
      ["[a]\n\n[a]: command:run", "\\[a\\]\n\n\\[a\\]: command:run"],
      ["a\n:-:\n`<b>|`", "a\n\n`<b>|`"],
      ["`` `` ``a`<b>``", "` ` `` a`<b> ``"],
      ["```\n```` x y\n<b>", "`````\n```` x y\n<b>\n`````"],
    ]) {
      assert.equal(written(hostile), expected);
    }
  });
});

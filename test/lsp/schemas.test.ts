// The action that fetches schemas, and the schemas that an editor gives. Each server here runs in this process, and is
// given a catalogue on the test's own site: the built one would fetch the default catalogue.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { startFetch } from "../../server/src/node/schema-fetch";
import { CATALOGUE } from "../../server/src/workspace/file-system";
import { type Site, useSites } from "../support/site";
import { type Editor, eventually, Folder, useEditors } from "../workspace/support";

const fetcherOf = (site: Site, allowed?: string[]) => async (report) =>
  startFetch({ catalogue: site.url("/catalog"), allowed }, report);
const codesOf = async (editor: Editor, uri: string) => (await editor.diagnostics({ uri })).map(({ code }) => code);

describe("the action that fetches schemas", () => {
  const [startSite, startEditor] = [useSites(), useEditors()];

  async function opened({ isAllowed = true, canFetch = true, isTrusted = true, isPushed = false, schema = "" } = {}) {
    const site = await startSite({ "/s": { properties: { port: { $ref: "n" } } }, "/n": { type: "integer" } });
    const folder = new Folder();
    const editor = await startEditor(folder, {
      startFetch: canFetch ? fetcherOf(site, isAllowed ? [site.host] : []) : undefined,
      initializationOptions: { editor: { isTrusted } },
      isPushed,
    });
    const [uri, text] = [folder.uri("a.lit"), `// litera-schema: ${schema || site.url("/s")}\n{port: "x"}`];
    editor.show(uri, text);
    const actions = async (context = {}, line = 0) => {
      const range = { start: { line, character: 3 }, end: { line, character: 3 } };
      const params = { textDocument: { uri }, range, context: { diagnostics: [], ...context } };
      return (await editor.request("textDocument/codeAction", params)).filter(({ title }) => /^Fetch/.test(title));
    };
    const execute = () =>
      editor.request("workspace/executeCommand", { command: "litera.fetchSchemas", arguments: [uri, site.host] });
    return { site, folder, editor, uri, text, actions, execute };
  }

  it("names the host, fetches once it is chosen, and refreshes every document's diagnostics", async () => {
    const { site, folder, editor, uri, text, actions } = await opened({ isPushed: true });
    editor.show(folder.uri("b.lit"), text);
    const pushed = () => [uri, folder.uri("b.lit")].map((each) => editor.pushed(each)?.[0]?.code);
    await eventually(pushed, ["schema-unavailable", "schema-unavailable"]);
    const [{ title, command, isPreferred }] = await actions();
    assert.deepEqual([title, isPreferred], [`Fetch the schema from ${site.host}, and the catalogue`, undefined]);
    assert.deepEqual(site.requests, []);

    await editor.request("workspace/executeCommand", command);
    assert.deepEqual(site.requests, ["/catalog", "/s", "/n"]);
    await eventually(pushed, ["schema", "schema"]);
    assert.deepEqual(await actions(), []);
  });

  it("refuses loopback, whatever its arguments, and says so", async () => {
    const { site, editor, uri, execute } = await opened({ isAllowed: false });
    assert.deepEqual(await codesOf(editor, uri), ["schema-unavailable"]);
    await execute();
    assert.match((await editor.notification("window/showMessage")).message, /\/s: 127.0.0.1 is a loopback address/);
    assert.deepEqual([await codesOf(editor, uri), await site.visits()], [["schema-unavailable"], 0]);
  });

  it("is off until the workspace is trusted", async () => {
    const { site, editor, actions, execute } = await opened({ isTrusted: false });
    assert.deepEqual(await actions(), []);
    await assert.rejects(execute(), /not trusted/);
    assert.equal(await site.visits(), 0);
    editor.notify("litera/editorChanged", { isTrusted: true });
    assert.equal((await actions()).length, 1);
  });

  it("is not offered by a server that cannot fetch, for a path, elsewhere, or as a fix on saving", async () => {
    const unable = await opened({ canFetch: false });
    assert.deepEqual(await unable.actions(), []);
    await assert.rejects(unable.execute(), /cannot fetch/);
    assert.deepEqual(await (await opened({ schema: "./missing.json" })).actions(), []);

    const { actions } = await opened();
    assert.deepEqual(await actions({}, 1), []);
    assert.deepEqual(await actions({ only: ["source.fixAll"] }), []);
    assert.deepEqual(await actions({ only: ["quickfix"], triggerKind: 2 }), []);
    assert.equal((await actions({ triggerKind: 2 })).length, 1);
  });
});

describe("an editor's own schemas", () => {
  const [startSite, startEditor] = [useSites(), useEditors()];
  const requiring = (key: string) => JSON.stringify({ required: [key] });

  async function withSchemas(schemasIn: (folder: Folder) => object[], files: Record<string, string> = {}) {
    const folder = new Folder({
      "project/own.json": requiring("own"),
      "extension/schemas/main.json": '{"$ref": "../parts.json#/$defs/a"}',
      "extension/parts.json": `{"$defs": {"a": ${requiring("extension")}}}`,
      "secret.json": requiring("secret"),
      ...files,
    });
    const initializationOptions = { editor: { schemas: schemasIn(folder) } };
    const editor = await startEditor(folder, { folders: ["project"], initializationOptions });
    const found = (name: string, text = '{"a": 1}') => {
      const uri = folder.uri(`project/${name}`);
      editor.show(uri, text, name.endsWith(".lit") ? "litera" : "json");
      return editor.diagnostics({ uri });
    };
    const said = async (name: string, text?: string) => (await found(name, text)).map(({ message }) => message).join();
    return { folder, editor, found, said };
  }
  const contributed = (folder: Folder, name = "schemas/main.json") => [
    { files: ["a.json"], uri: folder.uri(`extension/${name}`), folder: folder.uri("extension") },
  ];

  it("apply by pattern and scope, to a file and to its source, and follow changes", async () => {
    const { editor, said } = await withSchemas((folder) => [
      { files: ["*.json"], scope: folder.uri("project/in"), text: requiring("scoped") },
      { files: ["/conf/*.json", "!x.json", "b.lit"], text: requiring("inline") },
      ...contributed(folder),
    ]);
    for (const name of ["a.json", "a.json.lit", "inner/a.json"]) assert.match(await said(name), /extension/);
    for (const name of ["deep/conf/a.json", "b.lit"]) assert.match(await said(name), /inline/);
    assert.match(await said("in/a.json"), /scoped/);
    assert.equal(await said("conf/x.json"), "");

    editor.notify("litera/editorChanged", { schemas: [{ files: ["b.lit"], text: requiring("changed") }] });
    assert.match(await said("b.lit"), /changed/);
    assert.equal(await said("a.json"), "");
  });

  it("are described in a hover only where the editor does not do that itself", async () => {
    const schemas = [{ files: ["a.json"], text: '{"properties": {"a": {"description": "Its size"}}}' }];
    const { folder, editor, found } = await withSchemas(() => schemas);
    const isDescribed = async (name: string) => {
      await found(name);
      const params = { textDocument: { uri: folder.uri(`project/${name}`) }, position: { line: 0, character: 2 } };
      return (await editor.request("textDocument/hover", params)).contents.value.includes("Its size");
    };
    assert.equal(await isDescribed("a.json"), true);
    editor.notify("litera/editorChanged", { schemas, describedLanguages: ["json"] });
    assert.deepEqual([await isDescribed("a.json"), await isDescribed("a.json.lit")], [false, true]);
  });

  it("come after the setting and before the catalogue, and say which the editor has too", async () => {
    const site = await startSite({ "/s": requiring("listed") });
    site.pages["/catalog"] = { schemas: [{ url: site.url("/s"), fileMatch: ["?.json"] }] };
    const fetch = await fetcherOf(site, [site.host])(() => undefined);
    for (const key of [CATALOGUE, site.url("/s")]) await fetch(key);
    const { folder, found } = await withSchemas(
      (folder) => [...contributed(folder), { files: ["both.json"], uri: folder.uri("project/own.json") }],
      {
        "project/.litera.json": '{"schemas": [{"files": ["set/a.json", "both.json"], "schema": "./own.json"}]}',
        "project/program.lit": requiring("computed"),
      },
    );
    for (const [name, key, editorSchema, text] of [
      ["set/a.json", "own"],
      ["a.json", "extension", "extension/schemas/main.json"],
      ["b.json", "listed"],
      ["both.json", "own", "project/own.json"],
      ["key.json", "own", "project/own.json", '{"$schema": "./own.json"}'],
      ["key.json", "computed", undefined, '{"$schema": "./program.lit"}'],
    ] as string[][]) {
      const [{ message, data }] = await found(name, text);
      assert.match(message, new RegExp(key));
      assert.equal(data?.editorSchema, editorSchema && folder.uri(editorSchema), name);
    }
  });

  it("open their folder to no file's text and no setting", async () => {
    const { folder, editor, said } = await withSchemas(contributed);
    const [{ uri }] = contributed(folder);
    assert.match(await said("a.json"), /`extension`/);
    assert.match(await said("a.json", JSON.stringify({ $schema: uri })), /outside the root/);

    const forged = { files: ["*.json"], uri, schema: uri, folder: folder.uri(".") };
    folder.write("project/set/.litera.json", JSON.stringify({ schemas: [forged] }));
    assert.match(await said("set/a.json"), /outside the root/);
    editor.settings = { editorSchemas: [forged], editor: { schemas: [forged] } };
    editor.notify("workspace/didChangeConfiguration", { settings: null });
    assert.equal(await said("b.json"), "");
  });

  it("read nothing outside their folder, and without one nothing outside the root", async () => {
    const site = await startSite();
    const { folder, said } = await withSchemas(
      (folder) => [
        ...["up", "link", "remote"].map((name) => ({
          ...contributed(folder, `${name}.json`)[0],
          files: [`${name}.json`],
        })),
        { files: ["bare.json"], uri: folder.uri("secret.json") },
      ],
      {
        "extension/up.json": '{"$ref": "../secret.json"}',
        "extension/remote.json": JSON.stringify({ $ref: site.url("/parts.json#/$defs/a") }),
        "project/.litera.json": JSON.stringify({ schemaFolders: { [site.url("/")]: "../extension" } }),
      },
    );
    symlinkSync(folder.path("secret.json"), folder.path("extension/link.json"));
    for (const name of ["up.json", "link.json", "bare.json"]) assert.match(await said(name), /outside the root/, name);
    assert.match(await said("remote.json"), /has not been fetched/);
  });
});

// When the server keeps quiet, and when it must not.
import assert from "node:assert/strict";
import { useServer } from "../support/server";

describe("the server", () => {
  const server = useServer();
  const codesOf = async (text: string, languageId: string, name?: string) =>
    (await server().diagnostics(server().open(text, languageId, name && `file:///nowhere/${name}`))).map(
      ({ code }) => code,
    );

  it("finds nothing wrong with a new, empty file", async () => {
    for (const language of ["litera", "json", "jsonc", "json5", "jsonl", "julia", "smalltalk"])
      for (const text of ["", "\r\n  "]) assert.deepEqual(await codesOf(text, language), [], language);
    assert.deepEqual(await codesOf(" ,", "json"), ["syntax"]);
  });

  it("allows comments where the command line does, although the editor says `json`", async () => {
    const text = "// why\n{}";
    for (const name of [".babelrc", "a.code-workspace", "tsconfig.json"])
      assert.deepEqual(await codesOf(text, "json", name), [], name);
    for (const name of ["a.json", "a.geojson", "a.txt"])
      assert.deepEqual(await codesOf(text, "json", name), ["syntax"], name);
    assert.deepEqual(await codesOf(text, "jsonc", "b.geojson"), []);
    assert.deepEqual(await codesOf("1 + 1", "litera", ".swcrc"), []);
  });

  it("says each time why it did not format a file", async () => {
    const textDocument = server().open("a = 1\n[1 2]", "litera", "file:///nowhere/a.lit");
    const range = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };
    for (const [method, more] of Object.entries({ formatting: {}, rangeFormatting: { range } })) {
      assert.deepEqual(await server().request(`textDocument/${method}`, { textDocument, options: {}, ...more }), []);
      const { message } = await server().notification("window/showMessage");
      assert.match(message, /^Litera: a\.lit was not formatted: line 2: missing `,`/);
    }
  });
});

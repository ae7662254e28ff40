import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { readSettings } from "../../server/src/contract/read-settings";
import { folderWith } from "../support/cli";
import { Server, textAt, useServer } from "../support/server";

const at = (line: number, character: number) => ({ line, character });
const range = (line: number, from: number, to = from) => ({ start: at(line, from), end: at(line, to) });
const codes = (items: { code: string }[]) => items.map(({ code }) => code);

describe("the server", () => {
  const server = useServer({ initializationOptions: { previewCommand: "show" } });
  const hover = (params: object) => server().request("textDocument/hover", params);

  it("counts positions in UTF-16 units, across emoji, CRLF and a lone CR", async () => {
    const textDocument = server().open('a = "😀"\r\nb = 2\r["😀😀", b * 3, a]');
    server().change(textDocument, { range: range(2, 13, 14), text: "21" });
    const shown = await hover({ textDocument, position: at(2, 11) });
    assert.deepEqual(shown, {
      range: range(2, 9, 15),
      contents: { kind: "markdown", value: "`Int` · `0x2A`\n\n```litera\n42\n```" },
    });
  });

  it("links a duplicate key to the first, and clears it on repair", async () => {
    const textDocument = server().open('{"😀": 1,\r\n "😀": 2}', "json");
    const [found] = await server().diagnostics(textDocument);
    assert.deepEqual([found.code, found.severity, found.range], ["duplicate-key", 2, range(1, 1, 5)]);
    assert.deepEqual(found.relatedInformation[0].location, { ...textDocument, range: range(0, 1, 5) });
    server().change(textDocument, { range: range(1, 2), text: "x" });
    assert.deepEqual(await server().diagnostics(textDocument), []);
  });

  it("goes on serving after what would never end", async () => {
    for (const text of ["¦##(10^10^10)", "¦collect(count())", "¦##(10^10"]) {
      assert.match((await hover(server().openMarked(text))).contents.value, /budget|never closed/);
    }
    assert.match((await hover(server().openMarked("1 ¦+ 1"))).contents.value, /\n2\n/);
  });

  it("keeps a user's Markdown as text", async () => {
    const fenced = await hover(server().openMarked('¦"```\\n[x](command:run)"'));
    assert.match(fenced.contents.value, /\n````litera\n"```\\n\[x\]\(command:run\)"\n````$/);
    const inProse = await hover(server().openMarked('{}¦["`[x](command:run)<b>`"]'));
    assert(inProse.contents.value.includes("\\[x\\](command:run)\\<b\\>"), inProse.contents.value);
  });

  it("marks what would reorder a hover, a hint or a diagnostic", async () => {
    const at = server().openMarked("¦'a\u202e', 'b\x1b'", "smalltalk");
    assert.match((await hover(at)).contents.value, /\n'a<U\+202E>'\n/);
    const range = { start: at.position, end: { line: 1, character: 0 } };
    const [hint] = await server().request("textDocument/inlayHint", { ...at, range });
    assert.equal(hint.label, "= 'a<U+202E>b<U+001B>'");
    const [{ message }] = await server().diagnostics(server().open('{"\u202e": 1, "\u202e": 2}', "json"));
    assert.match(message, /"<U\+202E>"/);
  });

  it("lets no project put a link in a notification", async () => {
    const folder = folderWith({ "[a](command:b)/.litera.json": '{"[Fix it](command:run)": 1}' });
    server().open("1", "litera", pathToFileURL(join(folder, "[a](command:b)/a.lit")).href);
    const { message } = await server().notification("window/showMessage", (sent) => sent.message.includes("Fix it"));
    assert.doesNotMatch(message, /\]\(/);
  });

  it("links a hover that was cut to the client's preview", async () => {
    assert.match(
      (await hover(server().openMarked("collect¦(1:9999)"))).contents.value,
      /more\n]\n```\n\n\[.*\]\(<command:show\?/,
    );
  });

  it("gives semantic tokens in full, by range and as a delta", async () => {
    const text = "input u\nT = Int\n{k: :s, 'q': `${u}`, n: length(T[u for u in []])}";
    const textDocument = server().open(text);
    const { tokenTypes } = server().capabilities.semanticTokensProvider.legend;
    const read = (data: number[]) => {
      const tokens = [];
      for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
        column = data[index] > 0 ? data[index + 1] : column + data[index + 1];
        line += data[index];
        tokens.push(`${textAt(text, range(line, column, column + data[index + 2]))} ${tokenTypes[data[index + 3]]}`);
      }
      return tokens.join(", ");
    };
    const full = await server().request("textDocument/semanticTokens/full", { textDocument });
    assert.equal(
      read(full.data),
      "u parameter, T variable, Int type, k property, :s enumMember, 'q' property, ${ macro, u parameter, } macro, " +
        "n property, length function, T variable, u variable, u variable",
    );
    const part = await server().request("textDocument/semanticTokens/range", { textDocument, range: range(1, 0, 7) });
    assert.equal(read(part.data), "T variable, Int type");

    server().change(textDocument, { range: range(2, 1), text: "k" });
    const { edits } = await server().request("textDocument/semanticTokens/full/delta", {
      textDocument,
      previousResultId: full.resultId,
    });
    const after = await server().request("textDocument/semanticTokens/full", { textDocument });
    assert.deepEqual(full.data.toSpliced(edits[0].start, edits[0].deleteCount, ...edits[0].data), after.data);
  });

  it("takes editors' names for languages, then the extension, and leaves other files alone", async () => {
    const diagnosticsOf = (text: string, id: string, name: string) =>
      server().diagnostics(server().open(text, id, `file:///none/${name}`));
    assert.deepEqual(await diagnosticsOf("1\n2", "jsonlines", "a"), []);
    assert.deepEqual(codes(await diagnosticsOf("[1,]", "plaintext", "A.JSON")), ["syntax"]);
    assert.deepEqual(await diagnosticsOf("// note\n{}", "json", "tsconfig.json"), []);
    assert.deepEqual(await diagnosticsOf("[1,", "python", "a.py"), []);
  });

  it("answers null about a document that is not open, and clamps a position past the end", async () => {
    assert.equal(await hover({ textDocument: { uri: "file:///closed.lit" }, position: at(0, 0) }), null);
    assert.deepEqual((await hover({ textDocument: server().open("12"), position: at(99, 99) })).range, range(0, 0, 2));
  });

  it("stays up after a request that fails", async () => {
    const textDocument = server().open("12");
    await assert.rejects(hover({ textDocument }));
    assert.deepEqual((await hover({ textDocument, position: at(0, 0) })).range, range(0, 0, 2));
  });

  it("caps diagnostics, the gravest first, and says so", async () => {
    const items = await server().diagnostics(server().open(`{${'"a": 1, '.repeat(1500)}"b": x}`, "json"));
    assert.deepEqual([items.length, items[0].code], [1000, "syntax"]);
    assert.match(items.at(-1).message, /^501 more diagnostics/);
  });

  describe("while a long file opens", () => {
    const long = `[${"{a: [1, 2], b: 'c'},\n".repeat(40_000)}]`;

    it("answers a hover in a small one first", async () => {
      const order: string[] = [];
      const slow = server()
        .diagnostics(server().open(long))
        .then(() => order.push("long"));
      await hover(server().openMarked("¦1")).then(() => order.push("small"));
      await slow;
      assert.deepEqual(order, ["small", "long"]);
    });

    it("drops a request that is cancelled, or whose text has changed", async () => {
      const params = server().openMarked(`¦${long}`);
      const source = new CancellationTokenSource();
      const cancelled = assert.rejects(server().request("textDocument/hover", params, source.token), { code: -32800 });
      source.cancel();
      await cancelled;
      const stale = assert.rejects(hover(params), { code: -32801 });
      server().change(params.textDocument, { text: "1" });
      await stale;
    });
  });
});

describe("the server's settings", () => {
  const server = useServer();

  it("apply without a restart", async () => {
    const textDocument = server().open("sum(1:100)");
    assert.deepEqual(await server().diagnostics(textDocument), []);
    server().settings = { budget: { steps: 10 }, hover: { maxLines: "many" } };
    server().notify("workspace/didChangeConfiguration", { settings: null });
    assert.deepEqual(codes(await server().diagnostics(textDocument)), ["over-budget"]);
    assert.match(
      (await server().notification("window/showMessage")).message,
      /`hover.maxLines` must be a whole number/,
    );
  });

  it("switch a language off, and on again", async () => {
    const textDocument = server().open("Dict(1 => 2, 1 => 3)", "julia");
    for (const [enabled, expected] of [
      [false, []],
      [true, ["duplicate-key"]],
    ]) {
      server().settings = { julia: { enabled }, budget: { steps: 10 } };
      server().notify("workspace/didChangeConfiguration", { settings: null });
      assert.deepEqual(codes(await server().diagnostics(textDocument)), expected);
    }
  });

  it("may be empty tables, as Neovim sends them", () => {
    for (const given of [[], { diagnostics: [], julia: [] }]) assert.deepEqual(readSettings(given).errors, []);
    for (const given of [[1], { budget: { steps: [] } }]) assert.equal(readSettings(given).errors.length, 1);
  });

  it("come from the project's file too, which wins", async () => {
    const folder = folderWith({ ".litera.json": '{"budget": {"steps": 1000}} // enough' });
    const textDocument = server().open("sum(1:100)", "litera", pathToFileURL(join(folder, "é d/a.lit")).href);
    assert.deepEqual(await server().diagnostics(textDocument), []);
    writeFileSync(join(folder, ".litera.json"), '{"budget.steps": 5, "diagnostics": {"over-budget": "error"}}');
    server().notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: pathToFileURL(join(folder, ".litera.json")).href, type: 2 }],
    });
    assert.deepEqual(
      (await server().diagnostics(textDocument)).map(({ severity }) => severity),
      [1],
    );
  });
});

describe("a client that declares no capabilities", () => {
  let server: Server;
  before(async () => (server = await Server.start({ capabilities: {} })));
  after(() => server.stop());

  it("is pushed diagnostics, which are withdrawn on close", async () => {
    const textDocument = server.open("{a: 1,\n a: 2}");
    const { diagnostics } = await server.notification("textDocument/publishDiagnostics");
    assert.match(diagnostics[0].message, /duplicate key.*first written here: line 1/);
    server.close(textDocument);
    assert.deepEqual((await server.notification("textDocument/publishDiagnostics")).diagnostics, []);
  });

  it("gets plain text", async () => {
    const { contents } = await server.request("textDocument/hover", server.openMarked("1 ¦/ 4"));
    assert.deepEqual(contents, { kind: "plaintext", value: "Float\n\n0.25" });
  });
});

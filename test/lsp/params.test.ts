import assert from "node:assert/strict";
import { NOTIFICATIONS, REQUESTS } from "../../server/src/lsp/params";
import { CAPABILITIES, Server, useServer } from "../support/server";

const INVALID_PARAMS = -32602;
const TEXT = 'colour = "#abc"\n{a: [6 * 7], colour}';
const position = { line: 0, character: 1 };
const range = { start: position, end: { line: 1, character: 5 } };
const WRONG = [undefined, null, -1, 1.5, 1e300, "", "%", "constructor", true, [], [null], {}];

/** The value with one part, or all of it, replaced by each wrong thing in turn. */
function* spoilt(value: unknown): Generator<unknown> {
  yield* WRONG;
  if (typeof value !== "object" || value === null) return;
  for (const [key, inner] of Object.entries(value))
    for (const wrong of spoilt(inner)) yield Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: wrong });
}

/** Sends the parameters exactly as they are, which the library's client would not. */
function send(server: Server, message: object) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  server.process.stdin?.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

describe("a request's parameters", () => {
  const server = useServer();
  const hover = (params?: object) => server().request("textDocument/hover", params);

  it("are refused by name when they are wrong", async () => {
    const textDocument = server().open(TEXT);
    await assert.rejects(hover(), { code: INVALID_PARAMS, message: "`params` must be an object" });
    await assert.rejects(hover({ textDocument }), { code: INVALID_PARAMS, message: /`params.position` must/ });
    await assert.rejects(hover({ textDocument, position: { line: -1, character: 0 } }), {
      code: INVALID_PARAMS,
      message: "`params.position.line` must be a whole number, 0 or more",
    });
    await assert.rejects(server().request("textDocument/nothing", {}), { code: -32601 });
  });

  it("include the name and argument of a command", async () => {
    for (const params of [
      { command: "other", arguments: [{}] },
      { command: "litera.applyEdit" },
      { command: "litera.applyEdit", arguments: [1] },
    ])
      await assert.rejects(server().request("workspace/executeCommand", params), { code: INVALID_PARAMS });
  });

  const MORE = {
    "textDocument/codeAction": { range, context: { only: ["refactor"], triggerKind: 1 } },
    "textDocument/colorPresentation": { range, color: { red: 0, green: 1, blue: 0, alpha: 1 } },
    "textDocument/formatting": { options: { tabSize: 2, insertSpaces: true } },
    "textDocument/inlayHint": { range },
    "textDocument/rangeFormatting": { range, options: {} },
    "textDocument/references": { context: { includeDeclaration: true } },
    "textDocument/rename": { newName: "b" },
    "textDocument/selectionRange": { positions: [position] },
    "textDocument/semanticTokens/full/delta": { previousResultId: "1" },
    "textDocument/semanticTokens/range": { range },
    "workspace/symbol": { query: "a" },
    "workspace/willRenameFiles": { files: [{ oldUri: "untitled:a.lit", newUri: "untitled:b.lit" }] },
    "litera/copy": { kind: "json" },
    "litera/paste": { text: "[1]" },
    "litera/convert": { range, to: "smalltalk", smalltalk: "pharo" },
    "litera/preview": { scope: "file", view: "tree", branches: { "": { open: true, at: 0 } }, lines: 9 },
    "litera/previewSource": { scope: "file", path: [0], anyFile: true },
  };
  const NOT_SWEPT = ["initialize", "shutdown", "workspace/executeCommand"];

  for (const method of [...REQUESTS.keys()].filter((each) => !NOT_SWEPT.includes(each))) {
    it(`cannot make ${method} fail inside`, async () => {
      const good = { textDocument: server().open(TEXT), position, ...MORE[method] };
      await server().request(method, good);
      const codes = new Set();
      for (const params of spoilt(good)) {
        const error = await server()
          .request(method, params as object)
          .catch((thrown) => thrown);
        assert.notEqual(error?.code, -32603, `${JSON.stringify(params)}: ${error?.message}`);
        codes.add(error?.code);
      }
      assert(codes.has(INVALID_PARAMS));
    });
  }

  it("leave the server waiting for a good `initialize`", async () => {
    const fresh = new Server();
    await assert.rejects(fresh.initialize({ workspaceFolders: [null] }), { code: INVALID_PARAMS });
    // Early clients gave `tagSupport` as a flag.
    await fresh.initialize({
      capabilities: { textDocument: { diagnostic: {}, publishDiagnostics: { tagSupport: true } } },
    });
    assert.equal((await fresh.diagnostics(fresh.open("unused = 1\n2")))[0].code, "unused-binding");
    await fresh.stop();
  });
});

describe("a malformed notification", () => {
  const server = useServer({
    capabilities: { ...CAPABILITIES, workspace: { ...CAPABILITIES.workspace, workspaceFolders: true } },
  });
  const valueAt = async (at: object) => (await server().request("textDocument/hover", at)).contents.value;

  it("is logged, and no part of it is applied", async () => {
    const at = server().openMarked("6 ¦* 7");
    server().change(at.textDocument, { text: "1 + 1" }, { text: 5 });
    assert.match(await valueAt(at), /\n42\n/);
    const { message } = await server().notification("window/logMessage");
    assert.equal(message, "textDocument/didChange was ignored: `params.contentChanges[1].text` must be a string");
  });

  it("reaches no handler that it would break", async () => {
    const at = server().openMarked("6 ¦* 7");
    await valueAt(at);
    const other = { uri: "untitled:other" };
    const params = {
      textDocument: { ...other, languageId: "litera", version: 1, text: TEXT },
      contentChanges: [{ range, text: "1" }],
      changes: [other],
      event: { added: [other], removed: [other] },
      settings: {},
    };
    for (const method of [...NOTIFICATIONS.keys(), "workspace/didChangeConfiguration", "$/cancelRequest"])
      for (const each of spoilt(params)) send(server(), { method, params: each });

    assert.match(await valueAt(at), /\n42\n/);
    const said = server().notifications.filter(({ method }) => method.startsWith("window/"));
    // The second kind is the library's own remark on a notification's shape.
    const others = said.filter((each) => !/ was ignored: |^Notification \S+ defines /.test(each.params.message));
    assert.deepEqual(others, []);
  });
});

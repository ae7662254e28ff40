import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer, type Server as Listener } from "node:net";
import { join } from "node:path";
import { folderWith, LITERA, litera } from "../support/cli";
import { Client, Server } from "../support/server";

describe("the server's life", () => {
  it("starts with `initialize` and ends with `shutdown`, and nothing is served outside it", async () => {
    const server = new Server();
    const early = server.openMarked("1 ¦+ 1");
    await assert.rejects(server.request("textDocument/hover", early), { code: -32002 });
    await assert.rejects(server.request("shutdown"), { code: -32002 });

    await server.initialize({});
    assert.equal(await server.request("textDocument/hover", early), null);
    await assert.rejects(server.initialize({}), { code: -32600 });
    const at = server.openMarked("1 ¦+ 1");
    assert.match((await server.request("textDocument/hover", at)).contents.value, /\n2\n/);

    await server.request("shutdown");
    await assert.rejects(server.request("textDocument/hover", at), { code: -32600 });
    server.notify("exit", {});
    assert.deepEqual(await once(server.process, "exit"), [0, null]);
    server.connection.dispose();
  });
});

describe("the server's transports", () => {
  /** Hovers through a listener of the test's own, and then hangs up, which must end the server. */
  async function hoverThrough(listener: Listener, flag: string): Promise<string> {
    const child = spawn(process.execPath, [LITERA, "lsp", flag], { stdio: ["ignore", "ignore", "inherit"] });
    const [socket] = await once(listener, "connection");
    const client = await new Client(socket, socket).initialize({});
    const { contents } = await client.request("textDocument/hover", client.openMarked("1 ¦+ 1"));
    client.connection.dispose();
    socket.end();
    listener.close();
    await once(child, "exit");
    return contents.value;
  }

  it("include a socket", async () => {
    const listener = createServer().listen(0, "127.0.0.1");
    await once(listener, "listening");
    assert.match(await hoverThrough(listener, `--socket=${(listener.address() as AddressInfo).port}`), /\n2\n/);
    assert.match(litera(["lsp", "--socket", "http"]).stderr, /--socket takes a whole number/);
  });

  it("include a pipe", async () => {
    const name = process.platform === "win32" ? `\\\\.\\pipe\\litera-${process.pid}` : join(folderWith(), "pipe");
    const listener = createServer().listen(name);
    await once(listener, "listening");
    assert.match(await hoverThrough(listener, `--pipe=${name}`), /\n2\n/);
  });

  it("say so when no editor listens", () => {
    const { status, stderr } = litera(["lsp", "--pipe", join(folderWith(), "none")]);
    assert.equal(status, 2);
    assert.match(stderr, /^litera: cannot reach the editor: .*\n$/);
  });
});

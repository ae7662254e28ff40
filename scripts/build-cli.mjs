// Builds dist/cli.js, the command line and the server, and dist/litera.js, which starts it from saved bytecode.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";

const BUNDLE = resolve("dist/cli.js");

export async function buildCli(common) {
  rmSync(`${BUNDLE}.cache`, { force: true });
  // A script run through node:vm has no `import()`.
  const options = { ...common, platform: "node", supported: { "dynamic-import": false } };
  await build({
    ...options,
    entryPoints: ["server/src/cli/main.ts"],
    outfile: BUNDLE,
    minify: true,
    lineLimit: 500,
  });
  // esbuild leaves regular expressions as they are, and one wide character doubles the size of the source in memory.
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(BUNDLE, readFileSync(BUNDLE, "utf8").replace(/[\u0080-\uffff]/g, escape));
  await build({
    ...options,
    entryPoints: ["server/src/cli/launch.ts"],
    outfile: "dist/litera.js",
    banner: { js: "#!/usr/bin/env node" },
  });
  chmodSync("dist/litera.js", 0o755);
  await saveBytecode(options);
}

/** V8 compiles a function when it is first called, so the cache is taken from a server that has done some work. */
async function saveBytecode(options) {
  const contents = `
    import { writeFileSync } from "node:fs";
    import { cachePathOf, runBundle } from "./server/src/node/cached-script";
    const bundle = process.argv[1];
    const script = runBundle(bundle);
    process.on("exit", () => writeFileSync(cachePathOf(bundle), script.createCachedData()));`;
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: "." }, write: false });
  const server = spawn(process.execPath, ["-e", outputFiles[0].text, BUNDLE, "lsp"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };

  const textDocument = { uri: "file:///sample.lit", languageId: "litera", version: 1 };
  const capabilities = { textDocument: { diagnostic: {}, hover: { contentFormat: ["markdown"] } } };
  const text = `{"name": "text", "list": [1, -2.5, true, null]}\n${readFileSync("examples/service.lit", "utf8")}`;
  send({ id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities } });
  send({ method: "initialized", params: {} });
  send({ method: "textDocument/didOpen", params: { textDocument: { ...textDocument, text } } });
  send({ id: 2, method: "textDocument/hover", params: { textDocument, position: { line: 0, character: 11 } } });
  send({ id: 3, method: "textDocument/diagnostic", params: { textDocument } });
  // The server exits when its input ends.
  server.stdout.on("data", (output) => {
    if (output.includes('"id":3')) server.stdin.end();
  });
  await once(server, "exit");
}

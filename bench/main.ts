// The benchmark behind docs/performance.md. Each entry of PARTS measures one thing and prints its rows.
// npm run bench -- [--only PART,…] [--file BIG.jl]... [--folder DIR]... [--row TEXT]
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { decode } from "../server/src/text/decode";
import { folderWith } from "../test/support/cli";
import { checksBesideBaseline, keysBesideBaseline } from "./baseline";
import { besideCue, besideJq } from "./commands";
import { bindings, json, JSON_SCHEMA, julia, smalltalk } from "./documents";
import { checkRun, diagnosticsTypist, keystrokes, median, middle, residentMemory } from "./measure";
import { startLitera, startPeer, timed, typist } from "./measure";
import { memoryOverTime } from "./memory";
import { BASELINE } from "./peers";
import { beside, growth, megabytes, ms, row } from "./report";
import { slowInputs } from "./slow-inputs";
import { chains, largeWorkspace } from "./workspace";

const { values: options } = parseArgs({
  options: {
    only: { type: "string" },
    file: { type: "string", multiple: true },
    folder: { type: "string", multiple: true },
    row: { type: "string" },
  },
});
const MB = 1e6;

/** From opening valid JSON in a new server to its diagnostics: Litera's median, and the peer's. */
async function openingTimes(text: string, uri: string, folder?: string): Promise<number[]> {
  const times: number[][] = [[], []];
  for (let round = 0; round < 5; round++) {
    for (const [index, start] of [() => startLitera(folder), startPeer].entries()) {
      const server = await start();
      times[index].push(
        await timed(async () => assert.deepEqual(await server.diagnostics(server.open(text, "json", uri)), [])),
      );
      await server.stop();
    }
  }
  return times.map(median);
}

const PARTS: Record<string, () => Promise<void>> = {
  async data() {
    console.log("10 MB of JSON records, beside jq");
    besideJq(row);
  },

  async generate() {
    console.log("Generating 10,000 nested records, beside CUE");
    besideCue(row);
  },

  async round() {
    console.log("A key, and all that VS Code then asks for again");
    for (const [size, count] of [
      [1, 15],
      [10, 5],
    ]) {
      const text = json(size * MB);
      const servers = [await startLitera(), await startPeer()];
      const typists = servers.map((server) => typist(server, text, "json", middle(text, /"title": "/), "x"));
      const [ours, peers] = await keystrokes(typists, count);
      row(`${size} MB of JSON`, beside(ours, peers));
      for (const server of servers) await server.stop();
    }
  },

  async diagnostics() {
    console.log("Diagnostics alone");
    for (const size of [1, 10]) {
      const text = json(size * MB);
      const servers = [await startLitera(), await startPeer()];
      const uri = "untitled:bench";
      const openings = await openingTimes(text, uri);
      for (const server of servers) await server.diagnostics(server.open(text, "json", uri));
      const offset = middle(text, /"title": "/);
      const typists = servers.map((server) => diagnosticsTypist(server, { uri }, text, offset));
      const [ours, peers] = await keystrokes(typists, 15);
      const peaks = servers.map((server) => residentMemory(server, "VmHWM"));
      row(`${size} MB of JSON, opening`, beside(openings[0], openings[1]));
      row(`${size} MB of JSON, a key`, beside(ours, peers));
      row(`${size} MB of JSON, peak memory`, beside(peaks[0], peaks[1], megabytes));
      for (const server of servers) await server.stop();
    }
  },

  async schema() {
    console.log("The same, with a schema");
    const text = json(MB).replace("{", '{\n  "$schema": "./schema.json",');
    const folder = folderWith({ "schema.json": JSON.stringify(JSON_SCHEMA) });
    const textDocument = { uri: pathToFileURL(join(folder, "data.json")).href };
    const servers = [await startLitera(folder), await startPeer()];
    const openings = await openingTimes(text, textDocument.uri, folder);
    for (const server of servers) await server.diagnostics(server.open(text, "json", textDocument.uri));
    const offset = middle(text, /"title": "/);
    const typists = servers.map((server) => diagnosticsTypist(server, textDocument, text, offset));
    const [ours, peers] = await keystrokes(typists, 15);
    for (const server of servers) {
      // By now the title is too long, so a server that says nothing has not validated.
      assert.equal((await server.diagnostics(textDocument)).length, 1);
      await server.stop();
    }
    row("1 MB of JSON, opening", beside(openings[0], openings[1]));
    row("1 MB of JSON, a key", beside(ours, peers));
  },

  async start() {
    console.log("From spawning a server to its first hover");
    const times: number[][] = [[], []];
    for (let round = 0; round < 15; round++) {
      for (const [index, start] of [startLitera, startPeer].entries()) {
        const began = performance.now();
        const server = await start();
        await server.request("textDocument/hover", server.openMarked('{"a": ¦1}', "json"));
        times[index].push(performance.now() - began);
        await server.stop();
      }
    }
    row("JSON", beside(median(times[0]), median(times[1])));
  },

  async workspace() {
    console.log("Other files");
    chains(row);
    await largeWorkspace(row);
  },

  async bounded() {
    console.log("Inputs that are made to be slow, under a heap of 1 GB, and the longest wait of another file's hover");
    await slowInputs(row, options.row);
  },

  async keys() {
    console.log(`A key in code, with all requests, beside ${BASELINE}`);
    await keysBesideBaseline(row);
  },

  async check() {
    console.log(`litera check over a folder, beside ${BASELINE}`);
    checksBesideBaseline(row, options.folder ?? []);
  },

  async hosts() {
    console.log("A key in a large Julia or Smalltalk file, with all requests");
    const generated = folderWith({ "generated.jl": julia(MB / 4), "generated.cls": smalltalk(MB / 4) });
    for (const path of options.file ?? [join(generated, "generated.jl"), join(generated, "generated.cls")]) {
      const { text } = decode(readFileSync(path));
      const server = await startLitera();
      const type = typist(server, text, "", middle(text, /[\n\r][\t ]/), " ", pathToFileURL(resolve(path)).href);
      row(`${basename(path)}, ${Math.round(text.length / 1000)} kB`, ms((await keystrokes([type], 15))[0]));
      await server.stop();
    }
  },

  async scaling() {
    console.log("litera check at one size, then at ten times that");
    const kinds = [
      ["lit", bindings, 10_000],
      ["jl", julia, MB / 2],
      ["cls", smalltalk, MB / 2],
    ] as const;
    for (const [extension, generate, size] of kinds) {
      const name = `a.${extension}`;
      const [small, large] = [size, 10 * size].map((each) =>
        checkRun(join(folderWith({ [name]: generate(each) }), name)),
      );
      row(`.${extension}, from ${Math.round(generate(size).length / 1000)} kB`, growth(small, large));
    }
  },

  async memory() {
    console.log("Memory over 1,000 keys in 100 kB, or openings of 20 kB, after 500 to warm up");
    await memoryOverTime(row);
  },
};

async function main() {
  for (const name of options.only?.split(",") ?? Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) throw new Error(`--only takes ${Object.keys(PARTS).join(", ")}`);
    await PARTS[name]();
  }
}

void main();

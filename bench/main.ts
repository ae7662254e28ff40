// The benchmark behind docs/performance.md. Each entry of PARTS measures one thing and prints its rows.
// npm run bench -- [--only PART,…] [--file BIG.jl]... [--folder DIR] [--row TEXT]
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type { LiteraAnalysis } from "../server/src/languages/litera/analysis";
import { decode } from "../server/src/text/decode";
import { folderWith } from "../test/support/cli";
import { diagnosticsOf, open } from "../test/support/documents";
import { besideCue, besideJq } from "./commands";
import { bindings, json, JSON_SCHEMA, julia, smalltalk } from "./documents";
import { checkRun, diagnosticsTypist, keystrokes, median, residentMemory } from "./measure";
import { startLitera, startPeer, timed, typist } from "./measure";
import { slowInputs } from "./slow-inputs";
import { chains, largeWorkspace } from "./workspace";

const { values: options } = parseArgs({
  options: {
    only: { type: "string" },
    file: { type: "string", multiple: true },
    folder: { type: "string" },
    row: { type: "string" },
  },
});
const MB = 1e6;
const row = (label: string, figures: string) => console.log(`  ${label.padEnd(50)} ${figures}`);
const ms = (time: number) => `${time.toFixed(1)} ms`;
const beside = (ours: number, peers: number, format = ms) =>
  `${format(ours)}; the peer ${format(peers)}; ${(peers / ours).toFixed(1)}×`;

/** The offset just after the first match in a text's second half. */
function middle(text: string, pattern: RegExp): number {
  const match = pattern.exec(text.slice(text.length >> 1));
  if (!match) throw new Error(`no ${pattern} in the second half of the text`);
  return (text.length >> 1) + match.index + match[0].length;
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
      const openings: number[] = [];
      for (const server of servers)
        openings.push(await timed(() => server.diagnostics(server.open(text, "json", uri))));
      const offset = middle(text, /"title": "/);
      const typists = servers.map((server) => diagnosticsTypist(server, { uri }, text, offset));
      const [ours, peers] = await keystrokes(typists, 15);
      const peaks = servers.map((server) => residentMemory(server, "VmHWM"));
      row(`${size} MB of JSON, opening`, beside(openings[0], openings[1]));
      row(`${size} MB of JSON, a key`, beside(ours, peers));
      row(
        `${size} MB of JSON, peak memory`,
        beside(peaks[0], peaks[1], (peak) => `${peak.toFixed(0)} MB`),
      );
      for (const server of servers) await server.stop();
    }
  },

  async schema() {
    console.log("The same, with a schema");
    const text = json(MB).replace("{", '{\n  "$schema": "./schema.json",');
    const folder = folderWith({ "schema.json": JSON.stringify(JSON_SCHEMA) });
    const textDocument = { uri: pathToFileURL(join(folder, "data.json")).href };
    const servers = [await startLitera(folder), await startPeer()];
    const openings: number[] = [];
    for (const server of servers) {
      openings.push(await timed(() => server.diagnostics(server.open(text, "json", textDocument.uri))));
    }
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

  async bindings() {
    console.log("A key in one of 10,000 bindings");
    const text = bindings(10_000);
    const offset = middle(text, /\nv\d+5 = v\d+ \+ 1/);
    const document = await open("litera", text);
    const { program } = document.analysis as LiteraAnalysis;
    diagnosticsOf(document);
    const before = program.evaluated;
    document.edit({ start: offset, end: offset }, "0");
    diagnosticsOf(document);
    row("statements evaluated again", `${program.evaluated - before} of ${before}`);
    const server = await startLitera();
    row("with all requests", ms((await keystrokes([typist(server, text, "litera", offset, "0")], 15))[0]));
    await server.stop();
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

  async folder() {
    if (!options.folder) return;
    console.log("litera check over a folder");
    const { seconds, megabytes } = checkRun(options.folder);
    row(basename(options.folder), `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
  },

  async scaling() {
    console.log("litera check at one size, then at ten times that");
    const kinds = [
      ["json", json, 5 * MB],
      ["lit", bindings, 10_000],
      ["jl", julia, MB / 2],
      ["cls", smalltalk, MB / 2],
    ] as const;
    for (const [extension, generate, size] of kinds) {
      const name = `a.${extension}`;
      const [small, large] = [size, 10 * size].map((each) =>
        checkRun(join(folderWith({ [name]: generate(each) }), name)),
      );
      const grows = (key: "seconds" | "megabytes", unit: string) =>
        `${small[key].toFixed(1)} to ${large[key].toFixed(1)} ${unit} (${(large[key] / small[key]).toFixed(1)}×)`;
      row(
        `.${extension}, from ${Math.round(generate(size).length / 1000)} kB`,
        `${grows("seconds", "s")}; ${grows("megabytes", "MB")}`,
      );
    }
  },

  async memory() {
    console.log("Memory over 1,000 opens and closes of 100 kB, after 500 to warm up");
    for (const [language, text] of [
      ["json", json(MB / 10)],
      ["julia", julia(MB / 10)],
      ["smalltalk", smalltalk(MB / 10)],
    ]) {
      const server = await startLitera();
      const readings: number[] = [];
      for (let count = 0; count < 1500; count++) {
        const textDocument = server.open(text, language);
        await server.diagnostics(textDocument);
        server.close(textDocument);
        readings.push(residentMemory(server));
      }
      // Garbage collection makes memory rise and fall, so the lowest readings are compared.
      const [first, last] = [readings.slice(400, 600), readings.slice(-200)].map((stretch) => Math.min(...stretch));
      row(language, `${first.toFixed(0)} MB, then ${last.toFixed(0)} MB`);
      await server.stop();
    }
  },
};

async function main() {
  for (const name of options.only?.split(",") ?? Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) throw new Error(`--only takes ${Object.keys(PARTS).join(", ")}`);
    await PARTS[name]();
  }
}

void main();

// The benchmark's part for inputs that are made to be slow: what each costs, and how long it holds up another file.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { folderWith, LITERA } from "../test/support/cli";
import { Server } from "../test/support/server";
import { records } from "./documents";
import { processorTime, residentMemory, timed, totalProcessorTime } from "./measure";
import type { Row } from "./report";
type Cursor = ReturnType<Server["openMarked"]>;

const NODE = [process.execPath, "--max-old-space-size=1024"];
const BETWEEN_HOVERS_MS = 10;
const SCREEN = { start: { line: 0, character: 0 }, end: { line: 60, character: 0 } };

const REQUESTS = {
  hover: (server: Server, at: Cursor) => server.request("textDocument/hover", at),
  diagnostics: (server: Server, at: Cursor) => server.diagnostics(at.textDocument),
  hints: (server: Server, at: Cursor) => server.request("textDocument/inlayHint", { ...at, range: SCREEN }),
  actions: (server: Server, at: Cursor) =>
    server.request("textDocument/codeAction", { ...at, context: { diagnostics: [] } }),
  preview: (server: Server, at: Cursor) => server.request("litera/preview", { ...at, scope: "file", view: "tree" }),
  /** What an editor asks for as it shows a file, all at once. */
  open: (server: Server, at: Cursor): Promise<unknown> =>
    Promise.all([REQUESTS.diagnostics, REQUESTS.hints, REQUESTS.actions].map((ask) => ask(server, at))),
};

/** The text holds the cursor, or else that is at its start. */
type Case = [label: string, language: string, request: keyof typeof REQUESTS, text: () => string];

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const nested = (depth: number, open: string, inner: string, close: string) =>
  open.repeat(depth) + inner + close.repeat(depth);

const [HAY, HALF] = ['repeat("a", 1000000)', 'repeat("a", 50000)'];
const [NEEDLE, JULIA_NEEDLE] = [`(${HALF} + "b" + ${HALF})`, `${HALF} * "b" * ${HALF}`];
const letters = (count: number) => `(String new: ${count} withAll: $a)`;

const CASES: Case[] = [
  ["10 MB of records", "json", "hover", () => records(10e6)],
  ["10 MB of records", "json", "preview", () => records(10e6)],
  ["49 MB of records", "json", "diagnostics", () => records(49e6)],
  ["49 MB of records", "json", "hover", () => records(49e6)],
  ["49 MB of records", "json", "preview", () => records(49e6)],
  ["a search by `in`", "litera", "open", () => `${NEEDLE} in ${HAY}`],
  ["a search by `split`", "litera", "open", () => `split(${HAY}, ${NEEDLE})`],
  ["a search by `occursin`", "julia", "open", () => `occursin(${JULIA_NEEDLE}, ${HAY})`],
  ["a search by `replace`", "julia", "open", () => `replace(${HAY}, ${JULIA_NEEDLE} => "")`],
  [
    "a search by `includesSubstring:`",
    "smalltalk",
    "open",
    () => `${letters(1e6)} includesSubstring: ${letters(5e4)} , 'b' , ${letters(5e4)}`,
  ],
  ["30 sums with 7^1000000", "litera", "hints", () => `x = 7^1000000\n${lines(30, (n) => `y${n} = x + ${n}`)}`],
  [
    "30 sums with 7^1000000",
    "julia",
    "hints",
    () => `const x = big(7)^1000000\n${lines(30, (n) => `const y${n} = x + ${n}`)}`,
  ],
  [
    "30 sums with 7^1000000",
    "smalltalk",
    "hints",
    () => `x := 7 raisedTo: 1000000.\n${lines(30, (n) => `y${n} := x + ${n}.`)}`,
  ],
  ["40 nested `map`s", "julia", "actions", () => `const a = ${nested(40, "map(x -> ", "¦x + 1", ", [1, 2])")}`],
  ["40 nested comprehensions", "litera", "actions", () => nested(40, "length([", "¦x + 1", " for x in 1:2])")],
  ["40 nested `collect:`s", "smalltalk", "actions", () => nested(40, "#(1 2) collect: [:x | ", "¦x + 1", "]")],
  ["998 parentheses", "litera", "actions", () => nested(998, "(", "1 ¦+ 1", ")")],
  ["998 parentheses", "julia", "actions", () => nested(998, "(", "1 ¦+ 1", ")")],
  ["998 parentheses", "smalltalk", "actions", () => nested(998, "(", "1 ¦+ 1", ")")],
  ["`highBit` in a loop", "smalltalk", "open", () => "x := 7 raisedTo: 1000000. 1 to: 100000 do: [:i | x highBit]"],
  [
    "10,000 misspelt keys",
    "litera",
    "diagnostics",
    () => `d = {\n${lines(10_000, (n) => `"key${n}": ${n},`)}}\n${lines(10_000, (n) => `v${n} = d["kye${n}"]`)}`,
  ],
  ["a vector 900 deep", "julia", "preview", () => nested(900, "[", "1", "]")],
  ["20 long statements", "litera", "open", () => lines(20, (n) => `a${n} = sum([x * 2 + ${n} for x in 1:230000])`)],
  ["20 long statements", "julia", "open", () => lines(20, (n) => `const a${n} = sum(x -> x * 2 + ${n}, 1:150000)`)],
  [
    "20 long statements",
    "smalltalk",
    "open",
    () => lines(20, (n) => `a${n} := (1 to: 300000) inject: 0 into: [:s :x | s + (x * ${n})].`),
  ],
  ["`zeros` of 100,000 axes", "julia", "open", () => "zeros(ntuple(i -> 1, 100000)...)"],
];

/** Asks a new server once, and hovers in another file until the answer comes. */
async function measure([, language, request, make]: Case): Promise<string> {
  const initializationOptions = { settings: { smalltalk: { dialect: "pharo" } } };
  const server = await Server.start({ initializationOptions }, [...NODE, LITERA, "lsp", "--stdio"]);
  const other = server.openMarked("6 ¦* 7", language === "json" ? "litera" : language);
  const hoverOther = () => REQUESTS.hover(server, other);
  await hoverOther();

  const text = make();
  const before = totalProcessorTime(server);
  const at = { ...server.openMarked(text.includes("¦") ? text : `¦${text}`, language), text: "" };
  // The client cannot send a hover while it is sending the text, so that wait is not the server's.
  await hoverOther();
  let isAnswered = false;
  const answer = REQUESTS[request](server, at).finally(() => (isAnswered = true));
  let [longestWait, longestWork] = [0, 0];
  for (let worked = processorTime(server); !isAnswered;) {
    longestWait = Math.max(longestWait, await timed(hoverOther));
    // Unlike the wait, this hardly grows on a busy machine.
    longestWork = Math.max(longestWork, processorTime(server) - worked);
    worked = processorTime(server);
    await Promise.race([answer, setTimeout(BETWEEN_HOVERS_MS)]);
  }
  if (!(await answer)) throw new Error(`no answer to ${request}`);
  const seconds = (totalProcessorTime(server) - before) / 1000;
  const megabytes = residentMemory(server, "VmHWM");
  await server.stop();
  const waits = `waits ${longestWait.toFixed(0)} ms (${longestWork.toFixed(0)} ms of CPU)`;
  return `${seconds.toFixed(2)} s of CPU; ${waits}; ${megabytes.toFixed(0)} MB`;
}

/** `litera convert` of a file that is too large to convert. */
function conversion(): string {
  const report = "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))";
  const path = join(folderWith({ "a.json": records(49e6) }), "a.json");
  const command = [...NODE.slice(1), "--import", report, LITERA, "convert", path, "--to", "julia"];
  const { status, stderr } = spawnSync(NODE[0], command, { stdio: ["ignore", "ignore", "pipe"], encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(`litera convert: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1) as string);
  const seconds = (userCPUTime + systemCPUTime) / 1e6;
  return `${seconds.toFixed(2)} s of CPU; ${status === 0 ? "converts" : "refuses"}; ${(maxRSS / 1000).toFixed(0)} MB`;
}

/** With `matching`, only the rows whose label holds that text. */
export async function slowInputs(row: Row, matching = ""): Promise<void> {
  const rows = new Map<string, () => string | Promise<string>>(
    CASES.map((each) => [each.slice(0, 3).join(", "), () => measure(each)]),
  );
  rows.set("49 MB of records, json, convert", conversion);
  for (const [label, figures] of rows) if (label.includes(matching)) row(label, await figures());
}

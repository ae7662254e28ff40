// The benchmark's instruments: they time keystrokes in a language server, and runs of `litera check`.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { SourceText } from "../server/src/text/source-text";
import { LITERA } from "../test/support/cli";
import { CAPABILITIES, Server } from "../test/support/server";
import { jsonServer } from "./peers";

/** The limits that VS Code gives its JSON server. Litera caps its own lists at about the same lengths. */
const PEER_LIMITS = {
  resultLimit: 5001,
  jsonFoldingLimit: 5001,
  jsonColorDecoratorLimit: 501,
  validate: { enable: true },
};
const SCREEN_LINES = 60;
const WARM_UP = 3;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** The offset just after the first match in a text's second half. */
export function middle(text: string, pattern: RegExp): number {
  const match = pattern.exec(text.slice(text.length >> 1));
  if (!match) throw new Error(`no ${pattern} in the second half of the text`);
  return (text.length >> 1) + match.index + match[0].length;
}

export function startLitera(folder?: string, command = LITERA): Promise<Server> {
  const rootUri = folder === undefined ? null : pathToFileURL(folder).href;
  return Server.start({ capabilities: CAPABILITIES, rootUri }, [process.execPath, command, "lsp", "--stdio"]);
}

/** VS Code's JSON server. */
export async function startPeer(): Promise<Server> {
  const server = await Server.start({ capabilities: CAPABILITIES }, [process.execPath, jsonServer(), "--stdio"]);
  server.notify("workspace/didChangeConfiguration", { settings: { json: PEER_LIMITS } });
  return server;
}

const procFile = ({ process: child }: Server, name: string) => readFileSync(`/proc/${child.pid}/${name}`, "utf8");

/** In megabytes: now, or at its highest so far. Linux only. */
export const residentMemory = (server: Server, field: "VmRSS" | "VmHWM" = "VmRSS") =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(procFile(server, "status"))?.[1]) / 1000;

/** The processor time of the server's main thread so far, in milliseconds. Linux only. */
export const processorTime = (server: Server) => Number(procFile(server, "schedstat").split(" ")[0]) / 1e6;

/** The same for all its threads, which include those of the garbage collector and the compiler. */
export function totalProcessorTime(server: Server): number {
  const [user, system] = procFile(server, "stat").split(") ")[1].split(" ").slice(11, 13).map(Number);
  // Linux gives these in hundredths of a second.
  return 10 * (user + system);
}

/** The requests that VS Code repeats after a key, by the capability that a server needs for each. */
const AFTER_A_KEY = {
  diagnosticProvider: ["diagnostic"],
  semanticTokensProvider: ["semanticTokens/range", "semanticTokens/full/delta"],
  inlayHintProvider: ["inlayHint"],
  codeActionProvider: ["codeAction"],
  foldingRangeProvider: ["foldingRange"],
  documentSymbolProvider: ["documentSymbol"],
  colorProvider: ["documentColor"],
  documentLinkProvider: ["documentLink"],
};

/** Opens a document. Each call of the returned function types at `offset`, and times the requests that follow. */
export function typist(server: Server, text: string, languageId: string, offset: number, typed: string, uri?: string) {
  const textDocument = server.open(text, languageId, uri);
  const position = new SourceText(text).positionAt(offset);
  const cursor = { start: position, end: position };
  const line = (number: number) => ({ line: Math.max(0, number), character: 0 });
  const screen = { start: line(position.line - SCREEN_LINES / 2), end: line(position.line + SCREEN_LINES / 2) };
  const methods = Object.entries(AFTER_A_KEY).flatMap(([capability, each]) =>
    server.capabilities[capability] ? each : [],
  );
  let previousResultId = "";

  return () =>
    timed(() => {
      server.change(textDocument, { range: cursor, text: typed });
      const answers = methods.map(async (method) => {
        const range = method === "codeAction" ? cursor : screen;
        const answer = await server.request(`textDocument/${method}`, {
          textDocument,
          range,
          previousResultId,
          context: { diagnostics: [] },
        });
        if (method.endsWith("delta")) previousResultId = answer.resultId;
      });
      return Promise.all(answers);
    });
}

/** As `typist`, for a document that is open, and timing only its diagnostics. */
export function diagnosticsTypist(server: Server, textDocument: { uri: string }, text: string, offset: number) {
  const position = new SourceText(text).positionAt(offset);
  return () =>
    timed(() => {
      server.change(textDocument, { range: { start: position, end: position }, text: "x" });
      return server.diagnostics(textDocument);
    });
}

/** The median time of each typist's key. They take turns, so that a busy machine slows them alike. */
export async function keystrokes(typists: (() => Promise<number>)[], count: number): Promise<number[]> {
  const times = typists.map((): number[] => []);
  for (let round = 0; round < WARM_UP + count; round++) {
    for (const [index, type] of typists.entries()) times[index].push(await type());
  }
  return times.map((each) => median(each.slice(WARM_UP)));
}

/** The time, peak memory and output of `litera check`. */
export function checkRun(path: string, command = LITERA) {
  const report = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
  const start = performance.now();
  const run = spawnSync(process.execPath, ["--import", report, command, "check", "--format", "json", path], {
    maxBuffer: 2 ** 30,
  });
  if (run.status !== 0 && run.status !== 1) throw new Error(`litera check ${path}: ${run.stderr}`);
  return {
    time: performance.now() - start,
    output: String(run.stdout),
    megabytes: Number(/\d+\s*$/.exec(String(run.stderr))?.[0]) / 1000,
  };
}

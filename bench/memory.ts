// Watches a server's resident memory over many edits, and over many openings.
import type { Server } from "../test/support/server";
import { bindings, json, julia, smalltalk } from "./documents";
import { middle, residentMemory, startLitera, typist } from "./measure";
import { megabytes, type Row } from "./report";

const [TYPED_BYTES, OPENED_BYTES] = [100_000, 20_000];
const BYTES_PER_BINDING = 20;
const [WARM_UP, COUNTED] = [500, 1000];
/** Garbage collection makes memory rise and fall, so the lowest of this many readings count. */
const STRETCH = 200;

/** Text in each language, with where to type and what. */
const DOCUMENTS = [
  ["json", json, /"title": "/, "x"],
  ["litera", (bytes: number) => bindings(bytes / BYTES_PER_BINDING), /\nv\d+5 = v\d+ \+ /, " "],
  ["julia", julia, /:x => /, " "],
  ["smalltalk", smalltalk, /#x put: /, " "],
] as const;

async function drift(stepOf: (server: Server) => () => Promise<unknown>): Promise<string> {
  const server = await startLitera();
  const step = stepOf(server);
  const readings: number[] = [];
  for (let count = 0; count < WARM_UP + COUNTED; count++) {
    await step();
    readings.push(residentMemory(server));
  }
  await server.stop();
  const [first, last] = [WARM_UP, readings.length].map((end) => Math.min(...readings.slice(end - STRETCH, end)));
  return `${megabytes(first)}, then ${megabytes(last)}`;
}

export async function memoryOverTime(row: Row): Promise<void> {
  for (const [language, generate, after, key] of DOCUMENTS) {
    const [text, opened] = [generate(TYPED_BYTES), generate(OPENED_BYTES)];
    row(`${language}, keys`, await drift((server) => typist(server, text, language, middle(text, after), key)));
    const reopen = (server: Server) => async () => {
      const textDocument = server.open(opened, language);
      await server.diagnostics(textDocument);
      server.close(textDocument);
    };
    row(`${language}, openings`, await drift(reopen));
  }
}

// Times keys in code, and `litera check` over many files, beside Litera's first release.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { folderWith, LITERA } from "../test/support/cli";
import { bindings, juliaPackage } from "./documents";
import { checkRun, keystrokes, middle, residentMemory, startLitera, typist } from "./measure";
import { baseline, juliaSource } from "./peers";
import { beside, growth, megabytes, type Row, seconds } from "./report";

const KEYS = 31;
const CHECKS = 3;

interface Typing {
  readonly name: string;
  readonly text: string;
  /** The key is typed after the first match in the text's second half. */
  readonly after: RegExp;
  readonly key: string;
}

/** For each command, the median time of a key and the peak memory. Their diagnostics are answered too. */
async function typed(commands: readonly string[], { name, text, after, key }: Typing, count = KEYS) {
  const uri = pathToFileURL(join(folderWith({ [name]: text }), name)).href;
  const servers = await Promise.all(commands.map((command) => startLitera(undefined, command)));
  const times = await keystrokes(
    servers.map((server) => typist(server, text, "", middle(text, after), key, uri)),
    count,
  );
  const runs = [];
  for (const [index, server] of servers.entries()) {
    const diagnostics = await server.diagnostics({ uri });
    runs.push({ time: times[index], megabytes: residentMemory(server, "VmHWM"), diagnostics });
    await server.stop();
  }
  return runs;
}

export async function keysBesideBaseline(row: Row): Promise<void> {
  const core = readFileSync(juliaSource("test/core.jl"), "utf8");
  const inFunction = { name: "core.jl", after: /\nfunction .*\n {2}/, key: " " };
  const inBinding = { name: "bindings.lit", after: /\nv\d+5 = v\d+ \+ 1/, key: "0" };
  const modules = Array.from({ length: 10 }, (_, index) => `module Copy${index}\n${core}end\n`).join("");
  for (const [label, typing, text, tenfold] of [
    ["in a function of Julia's test/core.jl", inFunction, core, modules],
    ["in one of 10,000 bindings", inBinding, bindings(10_000), bindings(100_000)],
  ] as const) {
    const [ours, theirs] = await typed([LITERA, baseline()], { ...typing, text });
    // In Julia, later releases have put right what the baseline reports.
    if (typing === inBinding) assert.deepEqual(ours.diagnostics, theirs.diagnostics);
    row(label, beside(ours.time, theirs.time));
    const [large] = await typed([LITERA], { ...typing, text: tenfold }, 9);
    row("  at ten times the size", growth(ours, large));
  }
}

/** The two take turns, and the middle run of each counts. */
function checked(folder: string) {
  const rounds = Array.from({ length: CHECKS }, () => [LITERA, baseline()].map((command) => checkRun(folder, command)));
  return [0, 1].map((side) => rounds.map((round) => round[side]).sort((a, b) => a.time - b.time)[CHECKS >> 1]);
}

export function checksBesideBaseline(row: Row, folders: readonly string[]): void {
  const report = (label: string, [ours, theirs]: ReturnType<typeof checked>) =>
    row(label, `${beside(ours.time, theirs.time, seconds)}; ${megabytes(ours.megabytes)}`);
  const [ours, theirs] = checked(folderWith(juliaPackage(1000)));
  assert.equal(ours.output, theirs.output);
  report("a package of 1,000 Julia files", [ours, theirs]);
  row("  at ten times the size", growth(ours, checkRun(folderWith(juliaPackage(10_000)))));
  report("Julia's standard library", checked(juliaSource("stdlib")));
  for (const folder of folders) report(basename(folder), checked(folder));
}

// Times the command line beside jq and CUE, and holds their outputs equal.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { folderWith, jsonLines, LITERA } from "../test/support/cli";
import { records } from "./documents";
import { median } from "./measure";
import { tool } from "./peers";
import { growth, megabytes, type Row, type Run, seconds } from "./report";
import { services } from "./services";

const RUNS = 7;

const litera = (...args: string[]) => [process.execPath, LITERA, ...args];

/** Its output goes to a file. `input` names a file to give it as standard input. */
function run(cwd: string, command: readonly string[], input?: string) {
  const [output, usage] = [join(cwd, "output"), join(cwd, "usage")];
  const files = [openSync(input ? join(cwd, input) : "/dev/null", "r"), openSync(output, "w")];
  const timer = tool("time");
  const start = performance.now();
  const { status, stderr } = spawnSync(timer, ["-f", "%M", "-o", usage, ...command], {
    cwd,
    stdio: [...files, "pipe"],
  });
  const time = performance.now() - start;
  files.forEach(closeSync);
  assert.equal(status, 0, `${command.join(" ")}: ${stderr}`);
  return { time, megabytes: Number(readFileSync(usage, "utf8")) / 1000, text: readFileSync(output, "utf8") };
}

/** The two take turns, so that a busy machine slows them alike. `read` makes their outputs comparable. */
function race(cwd: string, commands: readonly string[][], read: (text: string) => unknown, input?: string): string {
  const rounds = Array.from({ length: RUNS }, () => commands.map((command) => run(cwd, command, input)));
  assert.deepEqual(read(rounds[0][0].text), read(rounds[0][1].text));
  const [ours, peers] = commands.map((_, side) => ({
    time: median(rounds.map((round) => round[side].time)),
    megabytes: median(rounds.map((round) => round[side].megabytes)),
  }));
  const shown = (each: Run) => `${seconds(each.time)}, ${megabytes(each.megabytes)}`;
  return `${shown(ours)}; the peer ${shown(peers)}; ${(peers.time / ours.time).toFixed(1)}×`;
}

export function besideJq(row: Row): void {
  const text = records(10e6);
  const cwd = folderWith({
    "a.json": text,
    "a.jsonc": `// records\n${text}`,
    "small.json": records(4.9e6),
    "large.json": records(49e6),
  });
  const [copy, validate] = [".", "empty"].map((filter) => [tool("jq"), filter, "a.json"]);
  row("eval --to json", race(cwd, [litera("eval", "--to", "json", "a.json"), copy], JSON.parse));
  row("fmt", race(cwd, [litera("fmt", "--lang", "json"), copy], JSON.parse, "a.json"));
  row(
    "check",
    race(cwd, [litera("check", "a.json"), copy], () => "both accept it"),
  );
  row("check, beside jq empty", race(cwd, [litera("check", "a.json"), validate], String));
  const lines = [litera("convert", "--to", "jsonl", "a.json"), [tool("jq"), "-c", ".[]", "a.json"]];
  row("convert --to jsonl", race(cwd, lines, jsonLines));
  row("eval --to json, with one comment", race(cwd, [litera("eval", "--to", "json", "a.jsonc"), copy], JSON.parse));
  // No file may pass 50 MB, so the tenfold step ends there.
  for (const command of ["eval --to json", "eval --to yaml", "fmt --lang json", "check"]) {
    const words = command.split(" ");
    const [small, large] = ["small.json", "large.json"].map((name) =>
      words[0] === "fmt" ? run(cwd, litera(...words), name) : run(cwd, litera(...words, name)),
    );
    row(`${command}, from 4.9 MB to 49 MB`, growth(small, large));
  }
}

export function besideCue(row: Row): void {
  const cwd = folderWith(services(10_000));
  const exported = (format: string, ...rest: string[]) => [tool("cue"), "export", "--out", format, ...rest];
  const inline = [litera("eval", "--to", "json", "inline.lit"), exported("json", "inline.cue")];
  row("by a comprehension, as JSON", race(cwd, inline, JSON.parse));
  const called = [litera("eval", "--to", "yaml", "main.lit"), exported("yaml", "-e", "all", "main.cue", "library.cue")];
  row("through functions and imports, as YAML", race(cwd, called, load));
  const budget = JSON.stringify({ budget: { steps: 100_000_000, bytes: 128_000_000 } });
  const tenfold = folderWith({ ...services(100_000), ".litera.json": budget });
  row("as JSON, at ten times the size", growth(run(cwd, inline[0]), run(tenfold, inline[0])));
  row("as YAML, at ten times the size", growth(run(cwd, called[0]), run(tenfold, called[0])));
}

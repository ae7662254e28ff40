// Times the command line beside jq and CUE, and holds their outputs equal.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { folderWith, LITERA, PROJECT } from "../test/support/cli";
import { records } from "./documents";
import { median } from "./measure";
import { services } from "./services";

/** From conda-forge. GNU's `time` gives a command's peak memory. */
const PACKAGES = ["jq=1.8.2", "cue=0.16.1", "time"];
const RUNS = 7;

type Row = (label: string, figures: string) => void;

/** They are installed on first use, by `micromamba`. */
function tool(name: string): string {
  const prefix = join(PROJECT, "node_modules/.cache/peer-tools");
  const path = join(prefix, "bin", name);
  if (!existsSync(path)) execFileSync("micromamba", ["create", "-qy", "-p", prefix, "-c", "conda-forge", ...PACKAGES]);
  return path;
}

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
  const seconds = (performance.now() - start) / 1000;
  files.forEach(closeSync);
  assert.equal(status, 0, `${command.join(" ")}: ${stderr}`);
  return { seconds, megabytes: Number(readFileSync(usage, "utf8")) / 1000, text: readFileSync(output, "utf8") };
}

/** The two take turns, so that a busy machine slows them alike. `read` makes their outputs comparable. */
function race(cwd: string, commands: readonly string[][], read: (text: string) => unknown, input?: string): string {
  const rounds = Array.from({ length: RUNS }, () => commands.map((command) => run(cwd, command, input)));
  assert.deepEqual(read(rounds[0][0].text), read(rounds[0][1].text));
  const [ours, peers] = commands.map((_, side) => ({
    seconds: median(rounds.map((round) => round[side].seconds)),
    megabytes: median(rounds.map((round) => round[side].megabytes)),
  }));
  const shown = ({ seconds, megabytes }: typeof ours) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
  return `${shown(ours)}; the peer ${shown(peers)}; ${(peers.seconds / ours.seconds).toFixed(1)}×`;
}

export function besideJq(row: Row): void {
  const cwd = folderWith({ "a.json": records(10e6), "small.json": records(4.9e6), "large.json": records(49e6) });
  const [copy, validate] = [".", "empty"].map((filter) => [tool("jq"), filter, "a.json"]);
  row("eval --to json", race(cwd, [litera("eval", "--to", "json", "a.json"), copy], JSON.parse));
  row("fmt", race(cwd, [litera("fmt", "--lang", "json"), copy], JSON.parse, "a.json"));
  row("check, beside jq empty", race(cwd, [litera("check", "a.json"), validate], String));
  const [small, large] = ["small.json", "large.json"].map((name) => run(cwd, litera("convert", "--to", "json", name)));
  const grows = (key: "seconds" | "megabytes") => `${small[key].toFixed(2)} to ${large[key].toFixed(2)}`;
  row("convert --to json, of 4.9 MB and 49 MB", `${grows("seconds")} s; ${grows("megabytes")} MB`);
}

export function besideCue(row: Row): void {
  const cwd = folderWith(services(10_000));
  const exported = (format: string, ...rest: string[]) => [tool("cue"), "export", "--out", format, ...rest];
  const inline = [litera("eval", "--to", "json", "inline.lit"), exported("json", "inline.cue")];
  row("by a comprehension, as JSON", race(cwd, inline, JSON.parse));
  const called = [litera("eval", "--to", "yaml", "main.lit"), exported("yaml", "-e", "all", "main.cue", "library.cue")];
  row("through functions and imports, as YAML", race(cwd, called, load));
}

// What the benchmark compares Litera with, and the real code that it reads. Each is installed on first use.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "../test/support/cli";

const CACHE = join(PROJECT, "node_modules/.cache/peers");
/** GNU's `time` gives a command's peak memory. */
const TOOLS = ["jq=1.8.2", "cue=0.16.1", "time"];
const JULIA = "julia=1.12.5";
const JSON_SERVER = "vscode-langservers-extracted@4.10.0";
/** Litera's first release. */
export const BASELINE = "9cb0fe1";

/** The path of `file` in a folder of the cache, which `install` fills if the file is not there yet. */
function installed(name: string, file: string, install: (folder: string) => void): string {
  const folder = join(CACHE, name);
  if (!existsSync(join(folder, file))) install(folder);
  return join(folder, file);
}

const fromCondaForge = (packages: readonly string[]) => (folder: string) =>
  execFileSync("micromamba", ["create", "-qy", "-p", folder, "-c", "conda-forge", ...packages]);

export const tool = (name: string): string => installed("tools", `bin/${name}`, fromCondaForge(TOOLS));

/** A file or folder of Julia's own sources. */
export const juliaSource = (path: string): string => installed("julia", `share/julia/${path}`, fromCondaForge([JULIA]));

/** The script of VS Code's JSON server. */
export const jsonServer = (): string =>
  installed("json-server", "node_modules/.bin/vscode-json-language-server", (folder) =>
    execFileSync("npm", ["install", "--silent", "--no-save", "--prefix", folder, JSON_SERVER]),
  );

/** The `litera` command of the baseline, built from this repository's history. */
export const baseline = (): string =>
  installed(BASELINE, "dist/litera.js", (cwd) => {
    mkdirSync(cwd, { recursive: true });
    const input = execFileSync("git", ["archive", BASELINE], { cwd: PROJECT, maxBuffer: 2 ** 28 });
    execFileSync("tar", ["-x"], { cwd, input });
    execFileSync("npm", ["ci", "--silent"], { cwd });
    execFileSync("npm", ["run", "--silent", "build"], { cwd });
  });

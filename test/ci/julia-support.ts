// Runs real Julia, and the oracle that has it judge Litera's values.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { PROJECT } from "../support/cli";
import { SHARED } from "../support/shared";

export const MINUTES = 60_000;

export function run(command: string, args: string[], input = "") {
  const result = spawnSync(command, args, { cwd: PROJECT, input, encoding: "utf8", maxBuffer: 2 ** 29 });
  assert.ifError(result.error);
  assert.equal(result.status, 0, (result.stdout + result.stderr).slice(0, 4000));
  return result.stdout;
}

export const julia = (args: string[], input = "") =>
  run(process.env.JULIA ?? "julia", ["--startup-file=no", ...args], input);

/** Julia's own `base`, `stdlib` and `test` folders. */
export function juliaFolders() {
  const share = julia(["-e", 'print(abspath(Sys.BINDIR, Base.DATAROOTDIR, "julia"))']);
  return ["base", "stdlib", "test"].map((name) => join(share, name));
}

export const filesIn = (folders: string[]) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name.endsWith(".jl"))
      .map((entry) => join(entry.parentPath, entry.name)),
  );

/** Has real Julia judge records, on several processors, and answers how many it confirmed. It fails if any is wrong. */
export async function confirmed(records: string) {
  const shares = Array.from({ length: Math.min(4, availableParallelism()) }, (): string[] => []);
  for (const line of records.split("\n").filter(Boolean)) {
    // The oracle judges equal claims once, so they go to one share.
    shares[JSON.parse(line).source.length % shares.length].push(line);
  }
  const verdicts = await Promise.all(
    shares.map(async (share) => {
      const oracle = spawn(process.execPath, [join(SHARED, "oracle/check-julia.mjs")], {
        stdio: ["pipe", "pipe", "inherit"],
      });
      oracle.stdin.end(share.join("\n"));
      return (await text(oracle.stdout)).trim();
    }),
  );
  for (const verdict of verdicts) assert.match(verdict, /^\d+ ok, 0 wrong/, verdict.slice(0, 20_000));
  console.log(`    ${verdicts.join("; ")}`);
  return verdicts.reduce((count, verdict) => count + parseInt(verdict), 0);
}

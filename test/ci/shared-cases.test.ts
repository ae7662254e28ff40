// Runs the conformance cases of the shared folder against the built command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { basename, join } from "node:path";
import { PROJECT } from "../support/cli";
import { itWithShared, SHARED } from "../support/shared";

describe("the conformance cases beside the checkout", function () {
  this.timeout(1_200_000);

  for (const args of [
    ...["litera", "julia", "smalltalk"].map((language) => ["run.mjs", language]),
    ["run.mjs", "julia", join(SHARED, "cases", "julia-corners.jsonl")],
    ["run.mjs", "litera", join(SHARED, "cases", "litera-functions.jsonl")],
    ["commands.mjs", "modules"],
    ["programs.mjs"],
    ["json-suites.mjs"],
    ["schema-suite.mjs"],
    ["commands.mjs", "faults"],
  ]) {
    itWithShared(args.map((arg) => basename(arg)).join(" "), () => {
      const [script, ...rest] = args;
      const run = spawnSync(process.execPath, [join(SHARED, "cases", script), ...rest], {
        cwd: PROJECT,
        encoding: "utf8",
      });
      console.log(run.stdout.trim().split("\n").at(-1));
      assert.equal(run.status, 0, run.stdout + run.stderr);
    });
  }
});

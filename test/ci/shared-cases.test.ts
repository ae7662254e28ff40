// Runs the conformance cases of the shared folder against the built command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { PROJECT } from "../support/cli";
import { itWithShared, SHARED } from "../support/shared";

describe("the conformance cases beside the checkout", function () {
  this.timeout(1_200_000);

  for (const args of [
    ...["litera", "julia", "smalltalk"].map((language) => ["run.mjs", language]),
    ["json-suites.mjs"],
    ...["foreign-file", "which-files", "refusal", "text", "json", "message"].map((topic) => [
      "commands.mjs",
      "faults",
      topic,
    ]),
  ]) {
    itWithShared(args.join(" "), () => {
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

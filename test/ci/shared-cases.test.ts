import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { PROJECT } from "../support/cli";

describe("the conformance cases beside the checkout", function () {
  this.timeout(1_200_000);

  for (const args of [["run.mjs", "litera"], ["run.mjs", "julia"], ["run.mjs", "smalltalk"], ["json-suites.mjs"]]) {
    it(args.join(" "), () => {
      const [script, ...rest] = args;
      const run = spawnSync(process.execPath, [`../shared/cases/${script}`, ...rest], {
        cwd: PROJECT,
        encoding: "utf8",
      });
      console.log(run.stdout.trim().split("\n").at(-1));
      assert.equal(run.status, 0, run.stdout + run.stderr);
    });
  }
});

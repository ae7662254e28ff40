import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { PROJECT } from "../support/cli";

it("the shared Smalltalk cases pass", function () {
  this.timeout(300_000);
  const run = spawnSync(process.execPath, ["../shared/cases/run.mjs", "smalltalk"], { cwd: PROJECT, encoding: "utf8" });
  assert.equal(run.status, 0, run.stdout + run.stderr);
});

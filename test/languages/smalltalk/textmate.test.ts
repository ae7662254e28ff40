import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { PROJECT } from "../../support/cli";

it("the Smalltalk TextMate grammar gives the scopes that the fixtures mark", () => {
  const runner = require.resolve("vscode-tmgrammar-test/dist/unit.js");
  const args = [runner, "-g", "syntaxes/smalltalk.tmLanguage.json", "test/languages/smalltalk/fixtures/*.syntax.st"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: PROJECT, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  assert.equal(stdout.match(/run successfuly/g)?.length, 2, stdout);
});

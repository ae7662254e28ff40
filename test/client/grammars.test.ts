import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const FIXTURES = "test/client/fixtures";

describe("the TextMate grammars", () => {
  for (const name of readdirSync(FIXTURES)) {
    it(`give the scopes marked in ${name}`, () => {
      const runner = require.resolve("vscode-tmgrammar-test/dist/unit.js");
      const { status, stdout, stderr } = spawnSync(process.execPath, [runner, `${FIXTURES}/${name}`], {
        encoding: "utf8",
      });
      assert.equal(status, 0, stdout + stderr);
      assert.match(stdout, /run successfuly/);
    });
  }
});

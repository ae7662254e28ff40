import assert from "node:assert/strict";
import { litera } from "../support/cli";

describe("a SARIF log", () => {
  it("describes each rule that it uses, once", () => {
    const { stdout } = litera(["check", "--format", "sarif"], { input: "{a: 1, a: 2, a: 3}" });
    assert.deepEqual(JSON.parse(stdout).runs[0].tool.driver.rules, [
      {
        id: "duplicate-key",
        shortDescription: { text: "Two entries whose keys have equal values." },
        fullDescription: { text: "Two entries whose keys have equal values. Default: warning." },
        defaultConfiguration: { level: "warning" },
      },
    ]);
  });
});

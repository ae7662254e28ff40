// Litera in JSON files, beside VS Code's own JSON support.
import assert from "node:assert/strict";
import { eventually, useVSCode } from "../support/vscode";

const FILES = {
  "day.lit": "24 * 60\n",
  "data.json": '{"big": 12345678901234567890}\n',
  "flawed.json": '{"a": 1, "a": 0.10000000000000000001, "b": [1,]}\n',
  "flawed.jsonl": "[1,]\n",
  "empty.json": "",
  "long.json": JSON.stringify(Array.from({ length: 250 }, (_, index) => `item ${index}`)),
};
/** The Problems panel lists no hints. */
const SHOWN = { "litera.diagnostics": { "precision-loss": "info" } };

describe("JSON in VS Code", () => {
  const code = useVSCode({ files: FILES, settings: SHOWN });

  /** Waits until the Problems panel has just these codes from Litera, and says whether VS Code has its own too. */
  const reports = (codes: string[], { withVSCode }: { withVSCode: boolean }) =>
    eventually(async () => {
      const problems = await code().problems();
      const own = problems.flatMap((problem) => /litera([a-z-]+)\[Ln/.exec(problem)?.[1] ?? []);
      assert.deepEqual([own.sort(), problems.length > own.length], [codes, withVSCode], problems.join("\n"));
    });

  it("is served only when asked, and again after a restart", async () => {
    await code().open("day.lit");
    await code().status.waitFor();
    await code().open("data.json");
    await code().status.waitFor({ state: "hidden" });
    await code().command("Litera: Turn On for JSON Files");
    await code().hover(1, 10, /12_345_678_901_234_567_890/);
    await code().command("Litera: Restart Language Server");
    await code().hover(1, 3, /\.big/);
  });

  it("has each mistake marked once, by VS Code while that validates, and else by Litera", async () => {
    code().configure({ "litera.json.enabled": true });
    await code().open("flawed.json");
    await reports(["precision-loss"], { withVSCode: true });

    code().configure({ "litera.json.enabled": true, "json.validate.enable": false });
    await reports(["duplicate-key", "precision-loss", "syntax"], { withVSCode: false });
    await code().open("empty.json");
    await code().status.waitFor();
    await code().open("flawed.jsonl");
    await reports(["duplicate-key", "precision-loss", "syntax", "syntax"], { withVSCode: false });

    code().configure({ "litera.json.enabled": true });
    await reports(["precision-loss", "syntax"], { withVSCode: true });
  });

  it("is paged in the preview by positions that count from 0", async () => {
    const { preview } = code();
    code().configure({ "litera.json.enabled": true });
    await code().open("long.json");
    await code().command("Litera: Open Preview to the Side");
    await preview.getByText("0–99 of 250").waitFor();
    await preview.getByLabel("Go to position").fill("200");
    await preview.getByLabel("Go to position").press("Enter");
    await preview.getByText("200–249 of 250").waitFor();
    await preview.getByRole("treeitem").filter({ hasText: '200"item 200"' }).waitFor();
  });

  it("has every mistake marked by Litera once VS Code's JSON support is disabled", async () => {
    code().configure({ "litera.json.enabled": true });
    await code().disableExtension("vscode.json-language-features");
    await code().open("flawed.json");
    await reports(["duplicate-key", "precision-loss", "syntax"], { withVSCode: false });
  });
});

// Clicks through the walkthrough in real VS Code, as a new user does.
import assert from "node:assert/strict";
import manifest from "../../package.json";
import { eventually, useVSCode } from "../support/vscode";

const [WALKTHROUGH] = manifest.contributes.walkthroughs;

describe("the walkthrough", () => {
  const code = useVSCode({ files: { "data.json": '{"big": 12345678901234567890}\n' } });
  const step = (id: string) => code().page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
  const row = (text: RegExp) => code().preview.getByRole("treeitem").filter({ hasText: text });
  const shows = (pattern: RegExp) => eventually(async () => assert.match(await code().screenText(), pattern));

  async function openWalkthrough() {
    await code().command("Welcome: Open Walkthrough...");
    await code().page.locator(".quick-input-list").getByText(WALKTHROUGH.title).click();
  }

  async function press(id: string, button: string) {
    await step(id).locator(".step-title").click();
    await step(id).getByRole("button", { name: button, exact: true }).click();
    await step(id).locator(".codicon.complete").waitFor();
  }

  const STEPS = {
    async hover() {
      await press("hover", "Open an Example");
      await shows(/hour = 60 \* 60\s*= 3600/);
      await code().editor.locator(".view-line").getByText("regions", { exact: true }).first().hover();
      await code()
        .editor.locator(".monaco-hover:not(.hidden)", { hasText: /Vector\{String\}/ })
        .waitFor();
      await code().screenshot("walkthrough-hover");
    },
    async preview() {
      await press("preview", "Open the Preview");
      await row(/"ttl"86400$/).waitFor();
      assert(await code().editor.isVisible(), "the preview covers the example");
      await code().screenshot("walkthrough-preview");
      for (const [name, text] of [
        ["JSON", '"ttl": 86400'],
        ["Julia", '"ttl" => 86400'],
        ["Smalltalk", "'ttl' put: 86400"],
      ]) {
        await code().preview.getByRole("button", { name }).click();
        await code().preview.locator("pre", { hasText: text }).waitFor();
        assert.equal(await code().preview.locator("footer").innerText(), "");
      }
      await code().screenshot("walkthrough-smalltalk");
      await code().preview.getByRole("button", { name: "Tree" }).click();
      await code().editor.locator(".view-line").getByText("24", { exact: true }).dblclick();
      await code().page.keyboard.type("2");
      await row(/"ttl"7200$/).waitFor();
    },
    async languages() {
      await press("languages", "Turn On for JSON Files");
      await code().screenshot("walkthrough-languages");
    },
    async settings() {
      await press("settings", "Open Settings");
      await code().page.locator('.settings-editor [data-key^="litera."]').first().waitFor();
      await code().screenshot("walkthrough-settings");
    },
  };

  it("works at every step", async () => {
    await openWalkthrough();
    for (const { id } of WALKTHROUGH.steps) await STEPS[id]();
    await code().closeEditors();
    await code().open("data.json");
    await code().hover(1, 10, /12_345_678_901_234_567_890/);
  });

  it("offers the example to one who starts with the preview", async () => {
    await openWalkthrough();
    await press("preview", "Open the Preview");
    await code().page.getByRole("button", { name: "Preview an Example" }).click();
    await row(/"ttl"86400$/).waitFor();
    await shows(/hour = 60/);
  });
});

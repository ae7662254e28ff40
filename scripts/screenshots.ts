// Makes docs/images/ in real VS Code: npx tsx scripts/screenshots.ts, with code-server and chromium on the PATH.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator } from "playwright-core";
import { eventually, VSCode } from "../test/support/vscode";

const ROOT = join(__dirname, "..");
const example = (name: string) => readFileSync(join(ROOT, "examples", name), "utf8");

const CROP_WIDTH = 930;

const SETTINGS = {
  "window.autoDetectColorScheme": true,
  "workbench.preferredLightColorTheme": "Light Modern",
  "workbench.preferredDarkColorTheme": "Dark Modern",
  "workbench.activityBar.location": "hidden",
  "breadcrumbs.enabled": false,
  "editor.fontSize": 14,
  "editor.padding.top": 10,
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
  "editor.renderLineHighlight": "none",
  "editor.occurrencesHighlight": "off",
  "editor.matchBrackets": "never",
  "editor.stickyScroll.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.links": false,
  "editor.wordWrap": "on",
  "litera.inlayHints.maxLength": 24,
};

/** The example, with a mistake added that only evaluating can find: a second key of equal value. */
const SERVICE = example("service.lit").replace(
  /^\}/m,
  '  sweeps: {\n    hour => "cache",\n    60 * minute => "logs",\n  },\n}',
);

async function boxOf(locator: Locator) {
  const box = await locator.boundingBox();
  assert(box, `${locator} is not on the screen`);
  return box;
}

async function shoot(code: VSCode, name: string, clip: { x: number; y: number; width: number; height: number }) {
  await code.page.screenshot({ path: join(ROOT, `docs/images/${name}.png`), clip, animations: "disabled" });
}

/** Shows the hover at the last `source` in `text`, and takes a picture of the editor down to the hover's lower edge. */
async function shootHover(code: VSCode, name: string, text: string, source: string, expected: RegExp) {
  const before = text.slice(0, text.lastIndexOf(source)).split("\n");
  const hover = await code.hover(before.length, before[before.length - 1].length + 1, expected);
  await hover.getByText("Checking for quick fixes").waitFor({ state: "hidden" });
  const [{ x, y }, box] = [await boxOf(code.editor), await boxOf(hover)];
  assert(box.x + box.width < x + CROP_WIDTH, "the hover would be cut off");
  await shoot(code, name, { x, y, width: CROP_WIDTH, height: box.y + box.height + 12 - y });
}

async function hoverShot(code: VSCode, theme: string) {
  await code.open("service.lit");
  await eventually(async () => assert.match(await code.screenText(), /= 3600/));
  await shootHover(code, `hover-${theme}`, SERVICE, "* minute", /duplicate-key.*0xE10/s);
}

async function juliaShot(code: VSCode, theme: string) {
  await code.open("settings.jl");
  await eventually(async () => assert.match(await code.screenText(), /= 86400/));
  await shootHover(code, `julia-${theme}`, example("settings.jl"), "Dict(:connect", /Real/);
}

async function previewShot(code: VSCode, theme: string) {
  await code.open("button.lit");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.command("Litera: Open Preview to the Side");
  await code.preview.getByRole("treeitem").filter({ hasText: "padding" }).waitFor();
  await eventually(async () => assert.match(await code.screenText(), /"8px"/));
  await code.page.mouse.move(0, 0);
  await shoot(code, `preview-${theme}`, { ...(await boxOf(code.page.locator(".part.editor"))), height: 370 });
  await code.command("View: Toggle Primary Side Bar Visibility");
}

async function main() {
  const code = new VSCode();
  try {
    const files = {
      "service.lit": SERVICE,
      "button.lit": example("button.lit"),
      "settings.jl": example("settings.jl"),
    };
    await code.start({ files, settings: SETTINGS, viewport: { width: 1340, height: 820 }, scale: 2 });
    for (const theme of ["light", "dark"] as const) {
      await code.page.emulateMedia({ colorScheme: theme });
      await code.page.locator(`.monaco-workbench.${theme === "dark" ? "vs-dark" : "vs"}`).waitFor();
      for (const shot of [hoverShot, juliaShot, previewShot]) {
        await shot(code, theme);
        await code.closeEditors();
      }
    }
  } finally {
    await code.stop();
  }
}

void main();

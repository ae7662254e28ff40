// Each check reads the screen of real VS Code, with the built .vsix installed.
import assert from "node:assert/strict";
import { renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, useVSCode, type VSCode, vsix } from "../support/vscode";

const MARKUP = "**b** <img src=x> <b>b</b> [c](command:workbench.action.files.newUntitledFile) $(zap) ```";
const DOLPHIN_CLASS = `"Filed out from Dolphin Smalltalk"!

Object subclass: #Clock
	instanceVariableNames: ''
	classVariableNames: ''
	poolDictionaries: ''
	classInstanceVariableNames: ''!
!Clock methodsFor!

day
	^##(24 * 60 * 60)! !
`;

const FILES = {
  "day.lit": 'day = 24 * 60 * 60\n{day, 1 => "a", 2 - 1 => "b"}\n',
  "live.lit": "input user\n{n: 6 * 7, id: user.id}\n",
  "edit.lit": "width=80\n{width,half:width/2 tall:true}\n",
  "markup.lit": `{${JSON.stringify(MARKUP)}: [${JSON.stringify(MARKUP)}]}\n`,
  "long.lit": "squares = [i^2 for i in 1:100_000]\n0\n",
  "wrap.jl": "# An Int64 wraps.\nconst LIMIT = 2^63\nkib(n) = 1024n\nsize = kib(3)\nsize += 1\n",
  "site.jl": 'include("conf/c.jl")\n(name = "site", LIMITS...)\n',
  "conf/c.jl": "# Limits\nconst LIMITS = (users = 6 * 7,)\n",
  "next/c.jl": "# Limits\n\nconst LIMITS = (users = 7 * 11,)\n",
  "sum.st": "2 + 3 * 4\n",
  "Clock.cls": DOLPHIN_CLASS,
  "Masks.package/Masks.class/properties.json": '{"name": "Masks", "super": "SharedPool", "classvars": ["Low"]}',
  "Masks.package/Masks.class/class/initialize.st": "class initialization\ninitialize\n\tLow := (1 << 8) - 1\n",
  "Masks.package/Masks.class/class/high.st": "accessing\nhigh\n self log 1 2.\n ^ Low << 8\n",
  "Timer.cls": DOLPHIN_CLASS.replaceAll("Clock", "Timer"),
  "broken.lit": "a = 1\nb = [1 2]\n\n{a, b}\n",
  "names.lit": "hour = 1\nhourly = 2\n",
  "sizes.lit": "kib(n) = 1024 * n\n",
  "disk.lit": 'import {kib} from "./sizes.lit"\nlimit = kib(2)\n',
  "unit.lit": 'import minute from "./minute.json"\n2 * minute\n',
  "minute.json": "60",
  "sum.lit": "{n: 6 * 7}\n",
  "thesis.cls": "\\NeedsTeXFormat{LaTeX2e}\n\\ProvidesClass{thesis}\n",
  "notes.md": "```litera\n{a: 1}\n```\n",
};

/** An edit of several files would otherwise be saved, and stay for the tests that follow. */
const UNSAVED = { "files.refactoring.autoSave": false };

const language = (code: VSCode, name: string) =>
  code.page.locator('[id="status.editor.mode"]').getByText(name, { exact: true }).waitFor();
const shows = (code: VSCode, pattern: RegExp) => eventually(async () => assert.match(await code.screenText(), pattern));
const row = (code: VSCode, text: string | RegExp) => code.preview.getByRole("treeitem").filter({ hasText: text });
const runsIn = (code: VSCode, place: string) => code.status.locator(`[aria-label*="runs in ${place}"]`).waitFor();

async function checkValues(code: VSCode) {
  await code.open("day.lit");
  assert.match(await (await code.hover(1, 15, /86400/)).innerText(), /Int · 86_400 · 0x15180/);
  await code.hover(2, 19, /duplicate-key/);
  await shows(code, /^day = 24 \* 60 \* 60\s*= 86400/);
}

async function checkHostLanguages(code: VSCode) {
  await code.open("wrap.jl");
  await code.hover(2, 16, /Int64.*-9223372036854775808/s);
  await code.hover(5, 2, /3073.*runs once from the top/s);
  await code.open("Clock.cls");
  await code.status.getByText("Smalltalk (Dolphin)").waitFor();
  await code.hover(11, 6, /86400/);
}

async function checkOtherFiles(code: VSCode) {
  const path = (name: string) => join(code.folder, name);
  await code.open("site.jl");
  await code.goTo(2, 2);
  await code.command("Litera: Open Preview to the Side");
  await row(code, /users.*42$/).waitFor();
  writeFileSync(path("conf/c.jl"), "const LIMITS = (users = 5 * 11,)\n");
  await row(code, /users.*55$/).waitFor();
  renameSync(path("conf"), path("old"));
  renameSync(path("next"), path("conf"));
  await row(code, /users.*77$/).click();
  await code.page.getByRole("tab", { name: /^c\.jl/ }).waitFor();
  await row(code, /users.*77$/).waitFor();
  await code.page.getByRole("tab", { name: /^c\.jl/ }).click();
  await code.page.getByText("Ln 3, Col 31 (6 selected)").waitFor();
}

/** The importing file is closed, so the server has to find and read it. */
async function checkRenameAcrossFiles(code: VSCode) {
  const { page } = code;
  await code.open("sizes.lit");
  await code.hover(1, 2, /kib\(n\)/);
  await page.keyboard.press("F2");
  await page.locator(".rename-box input").fill("blocks");
  await page.keyboard.press("Enter");
  await shows(code, /^blocks\(n\)/);
  await code.open("disk.lit");
  await shows(code, /^import \{blocks\} from "\.\/sizes\.lit"\nlimit = blocks\(2\)\s*= 2048/);
}

describe("the .vsix", () => {
  it("is under 3 MB", function () {
    this.timeout(300_000);
    assert(statSync(vsix()).size < 3e6);
  });
});

describe("VS Code", () => {
  const code = useVSCode({ files: FILES, settings: UNSAVED });

  it("shows a value, a diagnostic and inlay hints, from a server in Node", async () => {
    await checkValues(code());
    await runsIn(code(), "Node");
  });

  it("reads Julia and Smalltalk with no other extension, and leaves LaTeX alone", async () => {
    await checkHostLanguages(code());
    await code().open("sum.st");
    await code().hover(1, 7, /SmallInteger.*20/s);
    await code().open("thesis.cls");
    await code().status.waitFor({ state: "hidden" });
    await language(code(), "TeX");
  });

  it("previews a value through an edit, a break and its repair", async () => {
    const { page, preview } = code();
    await code().open("live.lit");
    await code().command("Litera: Open Preview to the Side");
    await row(code(), /"n"42$/).waitFor();
    await row(code(), /user\.id.*depends on input user/).waitFor();

    await code().goTo(2, 10);
    await page.keyboard.type("0");
    await row(code(), /"n"420$/).waitFor();
    await page.keyboard.type(" +");
    await preview.getByText("Showing the last good value").waitFor();
    await row(code(), /"n"420$/).waitFor();
    await page.keyboard.type(" 1");
    await row(code(), /"n"421$/).click();
    await code().editor.locator(".selected-text").first().waitFor({ state: "attached" });
    await page.getByRole("tab", { name: /^live\.lit/ }).click();
    await page.getByText("Ln 2, Col 5 (10 selected)").waitFor();
    assert.equal(await preview.getByText("Showing the last good value").count(), 0);
  });

  it("follows another file in the preview, and leads to where a row is written there", () => checkOtherFiles(code()));

  it("goes from a cut hover to the preview, and pages 100,000 items", async () => {
    const { preview } = code();
    await code().open("long.lit");
    await (await code().hover(1, 1, /Show all/)).getByText("Show all in the preview").click();
    await preview.getByText("1–100 of 100,000").waitFor();
    await preview.getByLabel("Go to position").fill("100000");
    await preview.getByLabel("Go to position").press("Enter");
    await row(code(), /^10000010000000000$/).waitFor();
    assert.equal(await preview.getByRole("treeitem").count(), 101);
    await preview.getByRole("button", { name: "YAML" }).click();
    await preview
      .locator("pre")
      .filter({ hasText: /^- 1\s+- 4\s+- 9\s/ })
      .waitFor();
    assert.equal(await preview.locator("pre .integer").nth(2).innerText(), "9");
    await preview.getByRole("button", { name: "Smalltalk" }).click();
    await preview
      .locator("pre")
      .getByText(/#\(\s*1 4 9/)
      .waitFor();
  });

  it("shows Markdown, HTML and command links in strings as plain text", async () => {
    const { preview } = code();
    await code().open("markup.lit");
    const hover = await code().hover(1, 3, /Key/);
    assert((await hover.innerText()).replaceAll("\u00a0", " ").includes(`"${MARKUP}"`));
    assert.equal(await hover.locator(".rendered-markdown").locator("a, img, b, strong, .codicon").count(), 0);

    await code().command("Litera: Open Preview to the Side");
    await row(code(), `1"${MARKUP}"`).waitFor();
    assert.equal(await preview.locator("main").locator("a, img, b").count(), 0);
    await preview.getByRole("button", { name: "JSON" }).click();
    await preview.locator("pre").filter({ hasText: MARKUP }).waitFor();
    assert.equal(await preview.locator("main").locator("a, img, b").count(), 0);
    const policy = await preview.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
    assert.match(policy ?? "", /^default-src 'none';.* script-src 'nonce-[\w-]+'$/);
    assert.doesNotMatch(policy ?? "", /unsafe/);
  });

  it("applies a quick fix, renames and formats", async () => {
    const { page } = code();
    await code().open("edit.lit");
    await code().hover(2, 20, /missing/);
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget .monaco-list-row.focused", { hasText: /,/ }).waitFor();
    await page.keyboard.press("Enter");
    await shows(code(), /, tall:true/);

    await code().goTo(1, 2);
    await page.keyboard.press("F2");
    await page.locator(".rename-box input").fill("columns");
    await page.keyboard.press("Enter");
    await shows(code(), /^columns=80/);

    await code().command("Format Document");
    await shows(code(), /^columns = 80/);
    assert.equal(await code().text(), "columns = 80\n{width: columns, half: columns / 2, tall: true}\n");
  });

  it("changes a file's hint when its library is edited, and not saved", async () => {
    await code().open("disk.lit");
    await shows(code(), /kib\(2\)\s*= 2048/);
    await code().command("View: Split Editor Right");
    await code().open("sizes.lit");
    await code().page.keyboard.press("End");
    await code().page.keyboard.type(" + 1");
    await shows(code(), /kib\(2\)\s*= 2049/);
  });

  it("renames across files", () => checkRenameAcrossFiles(code()));

  it("updates an import when its file is renamed", async () => {
    const { page } = code();
    await code().open("unit.lit");
    await shows(code(), /= 120/);
    const explorer = page.locator(".explorer-folders-view");
    await eventually(async () => {
      await page.keyboard.press("Escape");
      await explorer.getByText("minute.json", { exact: true }).click({ button: "right", timeout: 5000 });
      await page.getByRole("menuitem", { name: /^Rename/ }).click({ timeout: 5000, delay: 200 });
      await explorer.locator("input").fill("seconds.json", { timeout: 5000 });
    });
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "OK", exact: true }).click();
    await explorer.getByText("seconds.json", { exact: true }).waitFor();
    await shows(code(), /from "\.\/seconds\.json"/);
    await code().hover(2, 3, /120/);
    await code().editor.locator(".squiggly-error").waitFor({ state: "detached" });
    // The move's own notice of progress must not go while the check for errors is looking at it.
    await page.locator('[id="status.notifications"] .codicon-bell-dot').waitFor({ state: "detached" });
  });

  it("copies a value, its JSON and a path", async () => {
    await code().open("day.lit");
    for (const [column, title, text] of [
      [1, "Value", '{"day": 86400, 1 => "b"}'],
      [1, "Value as JSON", '{"day": 86400, "1": "b"}'],
      [3, "Path to Entry", ".day"],
      [3, "JSON Pointer to Entry", "/day"],
    ] as const) {
      await code().goTo(2, column);
      await code().command(`Litera: Copy ${title}`);
      await eventually(async () => assert.equal(await code().clipboard(), text));
    }
  });

  it("colours fenced blocks in Markdown", async () => {
    await code().open("notes.md");
    // Without the grammar, the whole line would be one piece.
    await code().editor.locator(".view-line span span", { hasText: /^1$/ }).waitFor();
  });

  it("follows a newly opened .cls in the preview", async () => {
    await code().open("day.lit");
    await code().command("Litera: Open Preview to the Side");
    await row(code(), /"day"86400$/).waitFor();
    await code().open("Timer.cls");
    await code()
      .page.getByRole("tab", { name: /^Preview Timer\.cls/ })
      .waitFor();
    await code().goTo(11, 6);
    await row(code(), /^86400/).waitFor();
  });

  it("shows a pool variable in FileTree, and counts the code that it cannot read", async () => {
    for (const folder of ["Masks.package", "class"])
      await code().page.locator(".explorer-folders-view").getByText(folder, { exact: true }).click();
    await code().open("high.st");
    await code().status.getByText("1 statement not read").waitFor();
    await code().hover(4, 5, /255.*set in Masks class >> initialize/s);
    await code().screenshot("filetree");
  });

  it("names the broken line in the preview, and not the one that uses it", async () => {
    await code().open("broken.lit");
    await code().command("Litera: Open Preview to the Side");
    await code()
      .preview.getByText(/at line 2, /)
      .waitFor();
  });

  it("says why a file with a syntax error is not formatted", async () => {
    await code().open("broken.lit");
    await code().status.waitFor();
    await code().command("Format Document");
    await code().page.locator(".notification-toast", { hasText: "broken.lit was not formatted: line 2: " }).waitFor();
  });

  it("starts a new line on Enter after a whole name, and completes a part of one", async () => {
    const { keyboard } = code().page;
    const focused = code().page.locator(".suggest-widget.visible .focused .label-name");
    // With no time between keys, VS Code may be left with no suggestions. The last key, typed again, asks anew.
    const typeUntilSuggested = async (text: string, name: string) => {
      await keyboard.type(text);
      await eventually(async () => {
        await keyboard.press("Backspace");
        await keyboard.type(text.slice(-1));
        await focused.filter({ hasText: new RegExp(`^${name}$`) }).waitFor({ timeout: 3000 });
      });
    };
    await code().open("names.lit");
    await code().status.waitFor();
    await code().goTo(3, 1);
    for (const typed of ["a = hour", "b = hour"]) {
      await typeUntilSuggested(typed, "hour");
      await keyboard.press("Enter");
    }
    await typeUntilSuggested("c = hourl", "hourly");
    await keyboard.press("Enter");
    assert.equal(await code().text(), `${FILES["names.lit"]}a = hour\nb = hour\nc = hourly`);
  });

  it("suggests no snippet for a new name, and inserts one on Tab", async () => {
    const { page } = code();
    await code().open("names.lit");
    await code().status.waitFor();
    await code().goTo(3, 1);
    await page.keyboard.type("input cost");
    await page.keyboard.press("Control+Space");
    await page.locator(".suggest-widget.visible").getByText("No suggestions.").waitFor();
    await page.keyboard.press("Escape");
    await page.keyboard.type("\nconst");
    await page.keyboard.press("Tab");
    await shows(code(), /^input cost\n##\(24 \* 60 \* 60\)/m);
  });

  it("leaves just what was typed of comments, templates and characters", async () => {
    for (const [file, line, typed] of [
      ["names.lit", 3, "/* a */ [`${1}`, 'b'] // it's"],
      ["sum.st", 2, `#($( $[ $' $" ) "it's"`],
    ] as const) {
      await code().open(file);
      await code().status.waitFor();
      await code().goTo(line, 1);
      await code().page.keyboard.type(typed);
      assert.equal(await code().text(), FILES[file] + typed);
    }
  });

  it("brings the preview back after a reload, as it was and still live", async () => {
    await code().open("sum.lit");
    await code().command("Litera: Open Preview to the Side");
    await row(code(), /"n"42$/).waitFor();
    await code().preview.getByRole("button", { name: "Julia" }).click();
    const showsCode = (text: string) => code().preview.locator("pre", { hasText: text }).waitFor();
    await showsCode('Dict("n" => 42)');
    await code().reload();
    await showsCode('Dict("n" => 42)');
    await code().goTo(1, 10);
    await code().page.keyboard.type("0");
    await showsCode('Dict("n" => 420)');
  });
});

/** Stands for the Julia extension and a Smalltalk one: it formats Julia, and claims `.st` under its own name. */
const NEIGHBOUR = {
  "package.json": JSON.stringify({
    name: "neighbour",
    publisher: "a",
    version: "1.0.0",
    engines: { vscode: "^1.91.0" },
    main: "main.js",
    activationEvents: ["*"],
    capabilities: { untrustedWorkspaces: { supported: true } },
    contributes: {
      languages: [
        { id: "pharo", aliases: ["Pharo"], extensions: [".st"] },
        { id: "dolphin-smalltalk", extensions: [".dst"] },
      ],
      commands: [{ command: "neighbour.fail", title: "Show an Error" }],
    },
  }),
  "main.js": `const { commands, languages, Position, TextEdit, window } = require("vscode");
    exports.activate = () => {
      commands.registerCommand("neighbour.fail", () => void window.showErrorMessage("the neighbour failed"));
      languages.registerHoverProvider("julia", { provideHover: () => ({ contents: ["from the neighbour"] }) });
      languages.registerDocumentFormattingEditProvider("julia", {
        provideDocumentFormattingEdits: () => [TextEdit.insert(new Position(0, 0), "# formatted\\n")],
      });
    };`,
};

describe("VS Code in Restricted Mode, beside other extensions", () => {
  const settings = { "security.workspace.trust.startupPrompt": "never" };
  const code = useVSCode({ files: FILES, settings, untrusted: true, neighbours: [NEIGHBOUR] });

  it("adds its hover to Julia, and is not a second formatter", async () => {
    await code().page.locator('[id="status.workspaceTrust"]').waitFor();
    await code().open("wrap.jl");
    await code().hover(2, 16, /^(?=.*from the neighbour)(?=.*-9223372036854775808)/s);
    await code().command("Format Document");
    await shows(code(), /^# formatted/);
  });

  it("leaves .st to the extension that claims it, and still shows values", async () => {
    await code().open("sum.st");
    await language(code(), "Pharo");
    await code().hover(1, 7, /SmallInteger.*20/s);
  });

  it("has its errors seen by the check that follows every test", async () => {
    await code().command("Show an Error");
    await eventually(async () => assert.match((await code().takeErrors()).join(), /the neighbour failed/));
  });
});

describe("VS Code, with no folder and a file that it gives to another language", () => {
  const code = useVSCode({
    files: { "a.dst": "2 + 3", "a.pac": "| package |\n", "a.json5": "{a: 1}" },
    settings: { "litera.json.enabled": true },
    neighbours: [NEIGHBOUR],
  });

  for (const [name, label] of [
    ["a.dst", "Smalltalk"],
    ["a.pac", "Smalltalk (Dolphin)"],
    ["a.json5", "JSON5"],
  ]) {
    it(`starts Litera for ${name}`, async () => {
      await code().openAlone(name);
      await code().status.getByText(label).waitFor();
    });
  }
});

describe("VS Code, with Litera as a web extension", () => {
  const code = useVSCode({
    files: { ...FILES, ".litera.json": '{"inlayHints": {"types": true}}' },
    settings: UNSAVED,
    web: true,
  });

  it("shows a value, a diagnostic and inlay hints, from a server in a worker", async () => {
    await checkValues(code());
    await runsIn(code(), "a web worker");
  });

  it("reads the project's settings, Julia and Smalltalk, and shows the preview", async () => {
    await code().open("day.lit");
    await shows(code(), /Dict\{Any, Any\}/);
    await checkHostLanguages(code());
    await code().command("Litera: Open Preview to the Side");
    await row(code(), "86400").waitFor();
  });

  it("renames across files", () => checkRenameAcrossFiles(code()));

  it("follows another file in the preview, and leads to where a row is written there", () => checkOtherFiles(code()));
});

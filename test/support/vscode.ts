// Real VS Code for tests and screenshots: the built .vsix in code-server, seen through Chromium.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";

const ROOT = join(__dirname, "../..");
const PATIENCE_MS = 90_000;

/** None of these is about typing, which the tests must meet as a new user does. */
const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.tips.enabled": false,
  "chat.disableAIFeatures": true,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "git.enabled": false,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
};

export interface Setup {
  /** The workspace, by relative path. */
  files?: Record<string, string>;
  settings?: object;
  /** Runs Litera as a web extension, with its server in a worker. */
  web?: boolean;
  /** Opens the workspace in Restricted Mode. */
  untrusted?: boolean;
  /** Other extensions to install, each as its files. */
  neighbours?: Record<string, string>[];
  viewport?: { width: number; height: number };
  scale?: number;
}

function onPath(name: string): string {
  const folder = process.env.PATH?.split(delimiter).find((each) => existsSync(join(each, name)));
  if (!folder) throw new Error(`${name} is not on the PATH`);
  return join(folder, name);
}

function writeFiles(folder: string, files: Record<string, string>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

let packaged: string | undefined;

/** The path of the .vsix, which is made once for all the tests of a run. */
export function vsix(): string {
  if (packaged) return packaged;
  const path = join(ROOT, "build/litera.vsix");
  mkdirSync(dirname(path), { recursive: true });
  execFileSync("npm", ["run", "package", "--", "--out", path], { cwd: ROOT, stdio: "pipe" });
  return (packaged = path);
}

/** Tries `check` until it no longer throws. In the end it throws what the last try did. */
export async function eventually<T>(check: () => Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

const plain = (text: string) => text.replaceAll("\u00a0", " ").replaceAll("\u200c", "");

/** Runs in the page. A toast goes by itself, so each error is reported as it appears. */
const WATCH_ERRORS = `new MutationObserver(() => {
  for (const icon of document.querySelectorAll(".notification-list-item-icon.codicon-error, .codicon-dialog-error"))
    reportShownError(icon.parentElement.textContent);
  const failed = document.querySelector('[id$="litera.status"] .codicon-error');
  if (failed) reportShownError(failed.parentElement.ariaLabel);
}).observe(document, { childList: true, subtree: true })`;

export class VSCode {
  readonly #home = mkdtempSync(join(tmpdir(), "litera-vscode-"));
  readonly folder = join(this.#home, "project");
  page!: Page;
  #browser: Browser | undefined;
  #server: ChildProcess | undefined;
  readonly #errors = new Set<string>();

  async start(setup: Setup): Promise<void> {
    const host = await this.#serve(setup);
    this.#browser = await chromium.launch({
      executablePath: onPath("chromium"),
      args: ["--disable-gpu", "--disable-quic"],
    });
    const context = await this.#browser.newContext({
      viewport: setup.viewport ?? { width: 1400, height: 800 },
      deviceScaleFactor: setup.scale ?? 1,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    context.setDefaultTimeout(PATIENCE_MS);
    await context.exposeFunction("reportShownError", (text: string) => this.#errors.add(plain(text)));
    await context.addInitScript(WATCH_ERRORS);
    this.page = await context.newPage();
    await this.page.goto(`http://${host}/?folder=${this.folder}`);
    await this.#loaded();
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
    await this.#loaded();
  }

  async stop(): Promise<void> {
    await this.#browser?.close();
    if (this.#server?.pid && this.#server.exitCode === null) {
      const exited = once(this.#server, "exit");
      process.kill(-this.#server.pid, "SIGKILL");
      await exited;
    }
    rmSync(this.#home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** The text editor in the first group. */
  get editor(): Locator {
    return this.page.locator(".editor-group-container .editor-instance > .monaco-editor").first();
  }

  get preview(): FrameLocator {
    return this.page.frameLocator('iframe.webview[src*="extensionId=litera.litera"]').frameLocator("#active-frame");
  }

  /** Litera's item in the status bar. */
  get status(): Locator {
    return this.page.locator('.statusbar-item[id$="litera.status"]');
  }

  /** Opens a file that is at the top of the workspace. */
  async open(name: string): Promise<void> {
    await this.page.locator(".explorer-folders-view").getByText(name, { exact: true }).dblclick();
    await this.page
      .locator(`.editor-instance > .monaco-editor.focused[data-uri$="/${name}"] .view-line`)
      .first()
      .waitFor();
  }

  /** Opens a file in a fresh window that has no folder, and in which no extension has been activated yet. */
  async openAlone(name: string): Promise<void> {
    const { host } = new URL(this.page.url());
    const payload = JSON.stringify([["openFile", `vscode-remote://${host}${join(this.folder, name)}`]]);
    await this.page.goto(`http://${host}/?ew=true&payload=${encodeURIComponent(payload)}`);
    await this.editor.locator(".view-line").first().waitFor();
  }

  /** Runs a command by its whole title in the Command Palette. */
  async command(title: string): Promise<void> {
    const label = new RegExp(`^${title.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}$`);
    await eventually(async () => {
      await this.#quickInput("F1", `>${title}`);
      await this.page.locator(".quick-input-list .label-name", { hasText: label }).first().click({ timeout: 5000 });
    });
  }

  /** Puts the cursor at a line and column, counted from 1. */
  async goTo(line: number, column: number): Promise<void> {
    await eventually(async () => {
      await this.page.locator(".editor-group-container .tab.active").first().click();
      await this.page.mouse.move(0, 0);
      await this.#quickInput("Control+g", `:${line}:${column}`);
      await this.page.keyboard.press("Enter");
      const position = this.page.locator('[id="status.editor.selection"]');
      await position.getByText(`Ln ${line}, Col ${column}`, { exact: true }).waitFor({ timeout: 5000 });
    });
  }

  /** Shows the hover at a position, asking again until it holds `expected`. */
  async hover(line: number, column: number, expected: RegExp): Promise<Locator> {
    const hover = this.editor.locator(".monaco-hover:not(.hidden)").filter({ hasText: expected });
    await eventually(async () => {
      await this.goTo(line, column);
      await this.page.keyboard.press("Control+k");
      await this.page.keyboard.press("Control+i");
      await hover.waitFor({ timeout: 5000 });
    });
    return hover;
  }

  /** The editor's lines as they are on the screen, with their inlay hints. */
  async screenText(): Promise<string> {
    const lines = await this.editor
      .locator(".view-lines")
      .first()
      .locator(".view-line")
      .evaluateAll((elements) =>
        elements.map((line) => ({ top: parseFloat(line.style.top), text: line.textContent ?? "" })),
      );
    return plain(
      lines
        .sort((a, b) => a.top - b.top)
        .map(({ text }) => text)
        .join("\n"),
    );
  }

  /** The editor's text, read by selecting and copying it. */
  async text(): Promise<string> {
    await this.goTo(1, 1);
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.press("Control+c");
    await this.page.keyboard.press("ArrowLeft");
    return this.clipboard();
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  setClipboard(text: string): Promise<void> {
    return this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  }

  /** The errors that notifications, dialogs and Litera's status item have shown since the last call. */
  async takeErrors(): Promise<string[]> {
    // VS Code holds back toasts that come in a burst, but its list has them all.
    const list = this.page.locator(".notifications-center.visible");
    if (await this.page.locator('[id="status.notifications"] .codicon-bell-dot, .notification-toast').count()) {
      await this.command("Notifications: Show Notifications");
      await list.waitFor();
      await this.command("Notifications: Clear All Notifications");
      await list.waitFor({ state: "hidden" });
    }
    const errors = [...this.#errors];
    this.#errors.clear();
    return errors;
  }

  /** The Problems panel's entries, each as its message and source. */
  async problems(): Promise<string[]> {
    const panel = this.page.locator(".markers-panel");
    if (!(await panel.isVisible())) await this.command("Problems: Focus on Problems View");
    return panel.locator(".marker-message-details-container").allTextContents();
  }

  /** Changes the workspace's settings, as an edit of their file does. */
  configure(settings: object): void {
    writeFiles(this.folder, { ".vscode/settings.json": JSON.stringify(settings) });
  }

  /** Disables an extension in the Extensions view, and reloads. */
  async disableExtension(id: string): Promise<void> {
    await this.command("Extensions: Show Built-in Extensions");
    await this.page.locator(".extensions-viewlet .suggest-input-container").click();
    await this.page.keyboard.press("End");
    await this.page.keyboard.insertText(` ${id.split(".")[1]}`);
    await this.page.locator(`.extensions-viewlet [data-extension-id="${id}"]`).click();
    await this.page
      .locator(".extension-editor .action-label:visible", { hasText: /^Disable$/ })
      .first()
      .click();
    await this.page
      .locator(".extension-editor .action-label:visible", { hasText: /^Enable$/ })
      .first()
      .waitFor();
    await this.command("View: Show Explorer");
    await this.reload();
  }

  /** Leaves a picture of the window in build/. */
  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: join(ROOT, `build/${name.replace(/\W+/g, "-")}.png`), animations: "disabled" });
  }

  /** Leaves no editor open and no edit behind, for the next test. */
  async closeEditors(): Promise<void> {
    // Settings open in a modal editor that covers the tabs. What Escape does there depends on where the focus is.
    const modal = this.page.locator(".monaco-modal-editor-block");
    await eventually(async () => {
      if (await modal.isVisible())
        await modal
          .getByRole("button", { name: /^Close/ })
          .first()
          .click({ timeout: 5000 });
      await modal.waitFor({ state: "hidden", timeout: 5000 });
    });
    const tabs = this.page.locator(".editor-group-container .tab");
    for (let count = await tabs.count(); count > 0; count = await tabs.count()) {
      await this.page.keyboard.press("Escape");
      await tabs.last().click();
      await this.command("View: Revert and Close Editor");
      await tabs.nth(count - 1).waitFor({ state: "detached" });
    }
  }

  #loaded(): Promise<void> {
    return this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async #quickInput(key: string, text: string): Promise<void> {
    await this.page.keyboard.press("Escape");
    await this.page.keyboard.press(key);
    await this.page.locator(".quick-input-widget input").first().fill(text, { timeout: 5000 });
  }

  /** Starts code-server on a free port of this machine, and answers its address. */
  async #serve({ files = {}, settings, web, untrusted, neighbours = [] }: Setup): Promise<string> {
    const home = this.#home;
    const asWeb = web && { "remote.extensionKind": { "litera.litera": ["web"] } };
    writeFiles(this.folder, files);
    writeFiles(home, {
      "config.yaml": "auth: none\n",
      "data/User/settings.json": JSON.stringify({ ...QUIET, ...asWeb, ...settings }),
    });
    // Extensions that are in the folder before the first install are taken as installed.
    neighbours.forEach((neighbour, index) => writeFiles(join(home, `extensions/neighbour-${index}`), neighbour));

    // The launcher runs the first `node` on the PATH, and needs the one that it came with.
    const launcher = onPath("code-server");
    const PATH = [dirname(launcher), dirname(realpathSync(launcher)), process.env.PATH].join(delimiter);
    const env = { ...process.env, PATH, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
    const places = [
      `--config=${home}/config.yaml`,
      `--user-data-dir=${home}/data`,
      `--extensions-dir=${home}/extensions`,
    ];
    execFileSync(launcher, [...places, "--install-extension", vsix()], { env, stdio: "pipe" });

    const offline = ["--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    const flags = [...places, ...offline, ...(untrusted ? [] : ["--disable-workspace-trust"])];
    const server = (this.#server = spawn(launcher, flags, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] }));
    return new Promise((resolve, reject) => {
      let output = "";
      const read = (chunk: Buffer) => {
        const host = /listening on http:\/\/([\d.]+:\d+)\//.exec((output += chunk))?.[1];
        if (host) resolve(host);
      };
      server.stdout.on("data", read);
      server.stderr.on("data", read);
      server.on("exit", () => reject(new Error(`code-server stopped:\n${output}`)));
    });
  }
}

/**
 * One VS Code for the tests of a `describe`. A test fails if VS Code shows an error during it, and one that fails
 * leaves a screenshot in build/.
 */
export function useVSCode(setup: Setup): () => VSCode {
  let code: VSCode;
  before(function () {
    this.timeout(5 * PATIENCE_MS);
    return (code = new VSCode()).start(setup);
  });
  beforeEach(function () {
    this.currentTest?.timeout(3 * PATIENCE_MS);
  });
  afterEach(async function () {
    this.timeout(2 * PATIENCE_MS);
    const { state, title = "" } = this.currentTest ?? {};
    if (state === "failed") await code.screenshot(title);
    await code.closeEditors();
    const errors = await code.takeErrors();
    // Throwing from a hook would skip the tests that follow.
    if (errors.length > 0) (this.test as Mocha.Hook).error(new Error(`VS Code showed an error: ${errors.join("\n")}`));
  });
  after(function () {
    this.timeout(PATIENCE_MS);
    return code.stop();
  });
  return () => code;
}

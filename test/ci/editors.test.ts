import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { PROJECT } from "../support/cli";
import { newUser } from "../support/installed";
import { blocksOf } from "../support/markdown";

/** Each `a` file has a constant whose second line's second character is worth 86400, and a duplicate key. */
const FILES = {
  "work/a.lit": "x =\n(24 * 60 * 60)\n{a: x, a: 2}\n",
  "work/a.jl": "const X =\n(24 * 60 * 60)\nDict(:a => X, :a => 2)\n",
  "work/a.st": "Dictionary new at: #a put: 1; at: #a put: 2; yourself.\n(24 * 60 * 60)\n",
  "work/nested.lit": "{\n}\n",
  "work/nested.st": "[\n]\n",
  "work/main.jl": 'include("conf/c.jl")\nconst B = 84 ÷ A\n',
  "work/conf/c.jl": "const A = 2\n",
  "work/service.json": '{"$schema": "./schema.json",\n"port": 70000\n\n}\n',
  "work/schema.json": '{"properties": {"port": {"maximum": 65535}, "mode": {"default": "fast"}}}',
};

/** A user who has done just what the manual's section says. */
function following(heading: string) {
  const { home, env } = newUser(FILES);
  const blocks = blocksOf("docs/editors.md").filter((block) => block.heading === heading);
  assert.equal(blocks.length, 2);
  for (const { language, code, lead } of blocks) {
    if (language === "sh") {
      execFileSync("bash", ["-ec", code], { env });
      continue;
    }
    const path = join(home, /`~\/([^`]+)`/.exec(lead)?.[1] ?? "");
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
  }
  const cwd = join(home, "work");
  return (program: string, ...args: string[]) => {
    const run = spawnSync(program, args, { cwd, env: { ...env, LANG: "C.UTF-8" }, encoding: "utf8", timeout: 120_000 });
    return run.stdout + run.stderr + (run.error ?? "");
  };
}

describe("real editors, set up as the manual says", function () {
  this.timeout(400_000);

  it("Neovim shows a hover and a diagnostic in each language, and highlights", () => {
    const run = following("Neovim");
    for (const [file, highlight] of [
      ["a.lit", "number"],
      ["a.jl", ""],
      ["a.st", "number"],
    ]) {
      const shown = run("nvim", "--headless", file, "-S", join(PROJECT, "test/ci/editors/neovim.lua"));
      assert.match(shown, new RegExp(`hover: .*86400.*diagnostic: duplicate key.*highlight: ${highlight}`, "s"));
    }
  });

  it("Neovim, which watches no files, shows what has changed on disk", () => {
    const script = join(PROJECT, "test/ci/editors/neovim-disk.lua");
    assert.match(
      following("Neovim")("nvim", "--headless", "main.jl", "-S", script),
      /^watches: false\nbefore: .*\b42\b.*\nrewritten: .*\b12\b.*\nunasked: .*DivideError.*\nmoved in: .*\b21\b/m,
    );
  });

  it("Neovim completes a JSON file by its schema, and warns of a breach", () => {
    const script = join(PROJECT, "test/ci/editors/neovim-schema.lua");
    const shown = following("Neovim")("nvim", "--headless", "-S", script);
    assert.match(shown, /^warning: .*at most `65535`.*\nmenu: mode\ntext: .*"port": 70000, "mode": "fast" }$/m);
  });

  it("Helix shows a hover and a diagnostic, highlights and indents", async () => {
    const run = following("Helix");
    const tmux = (...args: string[]) => run("tmux", "-S", "socket", ...args);
    const screenWith = async (wanted: RegExp, ...flags: string[]) => {
      let screen = "";
      for (let tries = 0; tries < 600 && !wanted.test(screen); tries++) {
        await setTimeout(100);
        screen = tmux("capture-pane", "-p", ...flags);
      }
      assert.match(screen, wanted);
    };
    for (const file of ["a.lit", "a.st"]) {
      tmux("new", "-d", "-x", "120", "-y", "24", `hx ${file}:2:1`);
      try {
        await screenWith(/●/);
        // The number has a foreground colour of its own.
        await screenWith(/\[38;[\d;]+m(\p{Cc}\[49m)?60/u, "-e");
        tmux("send-keys", "Space", "k");
        await screenWith(/86400/);
        tmux("send-keys", "Escape");
        await screenWith(/^(?![^]*86400)/);
        tmux("send-keys", "Space", "d");
        await screenWith(/duplicate.key/);
      } finally {
        tmux("kill-server");
      }
      await setTimeout(500);
    }

    // Without a query that works, Helix gives a new line the indentation of the one above.
    for (const file of ["nested.lit", "nested.st"]) {
      tmux("new", "-d", "-x", "120", "-y", "24", `hx ${file}`);
      try {
        await screenWith(/NOR/);
        tmux("send-keys", "o", "7");
        await screenWith(/ 2 {4,}7/);
      } finally {
        tmux("kill-server");
      }
      await setTimeout(500);
    }
  });

  it("Emacs shows a hover and a diagnostic, and highlights", () => {
    const shown = following("Emacs")(
      "emacs",
      "--batch",
      "-l",
      "../.emacs.d/init.el",
      "a.lit",
      "-l",
      join(PROJECT, "test/ci/editors/emacs.el"),
    );
    assert.match(shown, /hover: .*86400.*diagnostic: .*duplicate key.*highlight: font-lock-number-face/s);
  });
});

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { CODES } from "../../server/src/contract/diagnostic";
import { readSettings, SETTING_NAMES } from "../../server/src/contract/read-settings";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { BUILTINS } from "../../server/src/languages/litera/builtins";
import { signatureOf } from "../../server/src/languages/litera/builtins/builtin";
import { folderWith, LITERA, litera, PROJECT } from "../support/cli";
import { diagnosticsOf, open, recordsOf } from "../support/documents";
import { blocksOf } from "../support/markdown";

const PAGES = [
  "README.md",
  ...readdirSync(join(PROJECT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const read = (page: string) => readFileSync(join(PROJECT, page), "utf8");

/** How each language writes "this line's value is". */
const CLAIMS: Record<string, RegExp> = { litera: /\s+\/\/ ⇒ (.*)$/, julia: /\s+# ⇒ (.*)$/, smalltalk: /\s+"⇒ (.*)"$/ };

async function checkClaims(language: string, code: string) {
  const lines = code.trimEnd().split("\n");
  const bare = lines.map((line) => line.replace(CLAIMS[language], ""));
  if (language === "litera" && !code.includes("⇒")) assert.deepEqual(diagnosticsOf(await open(language, code)), []);
  for (const [index, line] of lines.entries()) {
    const claim = CLAIMS[language].exec(line)?.[1];
    if (claim === undefined) continue;
    // Smalltalk's lines are separate workspaces, as they have no full stops.
    const source = bare.slice(language === "smalltalk" ? index : 0, index + 1).join("\n");
    const settings = language === "smalltalk" ? { "smalltalk.dialect": "dolphin" } : {};
    const records = recordsOf(await open(language, source, { settings }));
    const last = records.findLast(({ end }) => end.line === records.at(-1)?.end.line);
    assert.equal(last?.value ?? last?.type ?? last?.status, claim, line);
  }
}

/** A folder in which `litera` is a command and a package, and `examples/` is at hand. */
function workplace() {
  const cwd = folderWith();
  cpSync(join(PROJECT, "examples"), join(cwd, "examples"), { recursive: true });
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(PROJECT, join(cwd, "node_modules/litera"));
  symlinkSync(join(PROJECT, "node_modules/esbuild"), join(cwd, "node_modules/esbuild"));
  symlinkSync(LITERA, join(cwd, "node_modules/.bin/litera"));
  return {
    cwd,
    env: { ...process.env, PATH: `${cwd}/node_modules/.bin:${process.env.PATH}` },
    encoding: "utf8" as const,
  };
}

function checkSession(code: string) {
  const options = workplace();
  for (const step of code.split(/^\$ /m).slice(1)) {
    const [command, ...output] = step.split("\n");
    assert.equal(
      spawnSync("sh", ["-c", `exec 2>&1; ${command}`], options).stdout.trimEnd(),
      output.join("\n").trimEnd(),
    );
  }
}

function checkScript(code: string) {
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", code], workplace());
  assert.deepEqual((run.stdout + run.stderr).trimEnd().split("\n"), code.match(/(?<=⇒ ).*/g));
}

describe("the manual", () => {
  for (const page of PAGES) {
    for (const { language, code, heading } of blocksOf(page)) {
      const title = `${page}, ${heading}: ${code.split("\n")[0].slice(0, 40)}`;
      if (language === "litera" || (language in CLAIMS && code.includes("⇒")))
        it(title, () => checkClaims(language, code));
      if (language === "console") it(title, () => checkSession(code));
      if (language === "js") it(title, () => checkScript(code));
    }

    it(`${page} links only to what exists`, () => {
      for (const [, path, anchor] of read(page)
        .replace(/^```[^]*?^```$|`.*?`/gm, "")
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
        const target = path === "" ? page : join(dirname(page), path);
        assert(existsSync(join(PROJECT, target)), target);
        if (!anchor) continue;
        const anchors = read(target)
          .match(/(?<=^#+ ).*/gm)
          ?.map((text) =>
            text
              .toLowerCase()
              .replace(/[^\w -]/g, "")
              .replaceAll(" ", "-"),
          );
        assert(anchors?.includes(anchor), `${target}#${anchor}`);
      }
    });
  }

  it("lists every built-in, code and setting as it is", () => {
    const [dialect, settings] = [read("docs/dialect.md"), read("docs/settings.md")];
    for (const builtin of BUILTINS.values()) assert(dialect.includes(`\`${signatureOf(builtin)}\``), builtin.name);
    for (const [code, severity] of Object.entries(CODES))
      assert(settings.includes(`| \`${code}\` | ${severity} |`), code);
    for (const name of SETTING_NAMES.filter((each) => !each.startsWith("diagnostics."))) {
      const value = name.split(".").reduce((group, key) => group[key], DEFAULT_SETTINGS as never);
      assert(settings.includes(`| \`${name}\` | \`${JSON.stringify(value)}\` |`), name);
    }
  });

  it("shows a settings file that is valid", () => {
    const [{ code }] = blocksOf("docs/settings.md");
    const { stdout } = litera(["eval", "--lang", "jsonc"], { input: code });
    assert.deepEqual(readSettings(JSON.parse(stdout)).errors, []);
  });
});

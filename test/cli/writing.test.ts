import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, linkSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { MAX_FILE_LENGTH } from "../../server/src/contract/limits";
import { readText } from "../../server/src/node/files";
import { writeText } from "../../server/src/node/write-text";
import { folderWith, LITERA, litera, PROJECT } from "../support/cli";

const [UGLY, TIDY] = ["[1,2,3]", "[1, 2, 3]\n"];
const NOBODY = 65_534;
const IS_ROOT = process.getuid?.() === 0;

const read = (folder: string, name = "a.json") => readFileSync(join(folder, name), "utf8");

/** Runs the command after a script that prepares its process. */
function literaAfter(script: string, args: string[], cwd: string, command = LITERA) {
  const preload = join(folderWith({ "before.cjs": script }), "before.cjs");
  return spawnSync(process.execPath, ["--require", preload, command, ...args], { cwd, encoding: "utf8" });
}

/**
 * A script that runs `statement` after the second byte has been written, and before each later one. `count` is theirs.
 */
const whileWriting = (statement: string) => `
  const fs = require("node:fs");
  const { writeSync } = fs;
  let count = 0;
  fs.writeSync = (file, bytes, offset, length, position) => {
    if (position === undefined) return writeSync(file, bytes, offset, length);
    if (++count > 2) { ${statement} }
    return writeSync(file, bytes, offset, 1, position);
  };`;
const NO_SPACE = 'throw Object.assign(new Error(), { code: "ENOSPC" });';

(process.platform === "win32" ? describe.skip : describe)("writing a file", () => {
  /** Root may do anything, so it runs a copy of the command that every user can read, as another user. */
  function literaAsUser(args: string[], cwd: string) {
    if (!IS_ROOT) return litera(args, { cwd });
    const copy = folderWith();
    for (const part of ["dist", "grammar"]) cpSync(join(PROJECT, part), join(copy, part), { recursive: true });
    chmodSync(copy, 0o755);
    return literaAfter(
      `process.setgid(${NOBODY}); process.setuid(${NOBODY});`,
      args,
      cwd,
      join(copy, "dist/litera.js"),
    );
  }

  for (const [command, name, before, after] of [
    [["fmt"], "a.json", UGLY, TIDY],
    [["fmt"], "a.json", "[1,        2]", "[1, 2]\n"],
    [["check", "--fix"], "a.jl", "x = {1}\n", "x = Any[1]\n"],
  ] as const) {
    it(`${command.join(" ")} of ${JSON.stringify(before)} keeps the file itself and its links, in a read-only folder`, () => {
      const folder = folderWith({ [name]: before });
      const path = join(folder, name);
      linkSync(path, join(folder, "hard"));
      symlinkSync(name, join(folder, `soft-${name}`));
      chmodSync(path, 0o766);
      chmodSync(folder, 0o555);
      // Extended attributes belong to the inode, which Node can show.
      const facts = () => ["ino", "uid", "gid", "mode", "nlink"].map((field) => statSync(path)[field as "ino"]);
      const known = facts();
      const { status, stderr } = literaAsUser([...command, `soft-${name}`], folder);
      chmodSync(folder, 0o755);
      assert.deepEqual([status, read(folder, "hard"), facts()], [0, after, known], stderr);
      assert(lstatSync(join(folder, `soft-${name}`)).isSymbolicLink());
    });
  }

  it("keeps the set-user-ID bit, which writing clears", () => {
    const folder = folderWith({ "a.json": UGLY });
    const path = join(folder, "a.json");
    chmodSync(folder, 0o755);
    if (IS_ROOT) chownSync(path, NOBODY, NOBODY);
    chmodSync(path, 0o4755);
    literaAsUser(["fmt", "a.json"], folder);
    assert.deepEqual([read(folder), statSync(path).mode & 0o7777], [TIDY, 0o4755]);
  });

  it("leaves a read-only file alone", () => {
    const folder = folderWith({ "a.json": UGLY });
    chmodSync(folder, 0o777);
    chmodSync(join(folder, "a.json"), 0o444);
    const { status, stderr } = literaAsUser(["fmt", "a.json"], folder);
    assert.deepEqual([status, read(folder)], [2, UGLY]);
    assert.match(stderr, /cannot write a.json: permission denied/);
  });

  for (const signal of ["SIGINT", "SIGTERM"]) {
    it(`finishes the file at hand on ${signal}, and then stops`, () => {
      const folder = folderWith({ "a.json": UGLY, "b.json": UGLY });
      const run = literaAfter(whileWriting(`process.kill(process.pid, "${signal}");`), ["fmt", "."], folder);
      assert.deepEqual([run.signal, read(folder), read(folder, "b.json")], [signal, TIDY, UGLY]);
      assert.deepEqual(readdirSync(folder), ["a.json", "b.json"]);
    });
  }

  for (const [when, failure] of [
    ["it grows", NO_SPACE],
    ["its old bytes are replaced", `if (count === 8) ${NO_SPACE}`],
  ]) {
    it(`keeps the old text if the disk fills while ${when}`, () => {
      const folder = folderWith({ "a.json": UGLY });
      const { status, stderr } = literaAfter(whileWriting(failure), ["fmt", "a.json"], folder);
      assert.deepEqual([status, read(folder), readdirSync(folder)], [2, UGLY, ["a.json"]]);
      assert.match(stderr, /cannot write a.json: the disk is full\n/);
    });
  }

  it("saves the old text elsewhere if it cannot be put back", () => {
    const [folder, temporary] = [folderWith({ "a.json": UGLY }), folderWith()];
    const script = `process.env.TMPDIR = ${JSON.stringify(temporary)}; ${whileWriting(`if (count === 8 || count === 9) ${NO_SPACE}`)}`;
    const { stderr } = literaAfter(script, ["fmt", "a.json"], folder);
    assert.equal(readFileSync(/damaged; its old contents are in (.*)/.exec(stderr)?.[1] ?? "", "utf8"), UGLY);
  });

  it("refuses a text that Litera could not read, and a file that has changed meanwhile", async () => {
    const folder = folderWith({ "a.json": UGLY });
    const path = join(folder, "a.json");
    const saved = readText(path);
    await assert.rejects(writeText(path, " ".repeat(MAX_FILE_LENGTH + 1), saved), /limit of 50 MB/);
    await assert.rejects(writeText(path, TIDY, { ...saved, text: "[]" }), /changed since/);
    assert.equal(read(folder), UGLY);
  });
});

describe("--fix", () => {
  const DATA = {
    "arrays.jl": '[{"a": 1}]\n[{"a": 2}]\n',
    "empty-first.jl": '{}\n{"a": 1}\n',
    "indented.jl": '{\n "a": 1\n}\n{\n "a": 2\n}\n',
    "nan.jl": 'null\n{"a": NaN}\n',
    "log.jl": 'Spider opened\n{"a": 1}\n{"a": 2}\n',
    "python.jl": "# export\n{'a': 1}\n{'b': 2}\n",
    "ston.st": "{ #format : #tonel }\n",
  };

  it("leaves alone what may be data, and says so", () => {
    const cwd = folderWith(DATA);
    const { stderr } = litera(["check", "--fix", "."], { cwd });
    for (const [name, text] of Object.entries(DATA)) {
      assert.equal(read(cwd, name), text);
      assert.match(stderr, new RegExp(`${name}:\\d+:\\d+: not fixed. The file may be data`));
    }
  });

  it("takes a lone literal with symbols for code", () => {
    const cwd = folderWith({ "a.jl": "{:a => 1}\n", "b.jl": '{"a" => :b}\n' });
    assert.match(litera(["check", "--fix", "."], { cwd }).stderr, /fixed 2/);
  });

  it("takes such a file for code if --lang says that it is", () => {
    const cwd = folderWith(DATA);
    litera(["check", "--fix", "--lang", "julia", "arrays.jl"], { cwd });
    assert.equal(read(cwd, "arrays.jl"), '[Dict("a" => 1)]\n[Dict("a" => 2)]\n');
  });
});

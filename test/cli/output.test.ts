import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { namesOf } from "../../server/src/node/output-folder";
import { folderWith, LITERA, litera } from "../support/cli";

const unlessWindows = process.platform === "win32" ? it.skip : it;

/** All that is in a folder: each file's text, and null for a folder or a link. */
function contentsOf(folder: string, prefix = ""): Record<string, string | null> {
  const entries = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [path, name] = [join(folder, entry.name), prefix + entry.name];
    const inner = entry.isDirectory() ? Object.entries(contentsOf(path, `${name}/`)) : [];
    return [[name, entry.isFile() ? readFileSync(path, "utf8") : null], ...inner];
  });
  return Object.fromEntries(entries);
}

describe("eval's output", () => {
  const run = (source: string, flags: string, cwd?: string) =>
    litera(["eval", "-e", source, ...flags.split(" ")], { cwd });

  for (const [source, flags, stdout] of [
    ['{b: "no", a: [1.10]}', "--to yaml", 'b: "no"\na:\n  - 1.10\n'],
    ["{t: {a: 1}, b: true}", "--to toml", "b = true\n\n[t]\na = 1\n"],
    ['{a: {"\\u202e"}}', "--indent 0", '{"a":["\\u202e"]}\n'],
    ["[1]", "--indent tab --to json", "[\n\t1\n]\n"],
    ['"a\\"\\r\\nb"', "--raw", 'a"\r\nb'],
    ["(a = 0x10, b = [:c])", "--lang julia --to yaml", "a: 16\nb:\n  - c\n"],
    ["#(1 $a)", "--lang smalltalk --indent 0", '[1,"a"]\n'],
    ['{"a": 1}\n2', "--lang jsonl --to yaml", "---\na: 1\n---\n2\n"],
    ['"a"\n"b"', "--lang jsonl --raw", "a\nb\n"],
    ["[1]", "-o -", "[1]\n"],
  ]) {
    it(`prints ${flags}`, () => assert.deepEqual(run(source, flags), { status: 0, stdout, stderr: "" }));
  }

  for (const [source, flags, status, message] of [
    ["none = null\n{a: [1, none]}", "--to toml", 1, /^<input>:1:8: error: TOML cannot hold `null`/],
    ["[1]", "--raw", 1, /only a string can be written as raw text/],
    ['"\\ud800"', "--raw", 1, /lone surrogate/],
    ["1:10^9", "--to yaml", 1, /too large/],
    ["1", "--raw --to yaml", 2, /--raw is for json, not yaml/],
    ["1", "--indent 2 --to jsonl", 2, /--indent is for json, not jsonl/],
    ["1", "--indent 2 -o a.toml", 2, /--indent is for json, not toml/],
    ["1", "--indent 11", 2, /--indent takes 0 to 10, or tab/],
    ["1", "--to xml", 2, /unknown language "xml".*yaml, toml/],
    ["1", "-o none/a.json", 2, /cannot write none.a\.json: no such file or folder/],
    ["{}\n{}", "--lang jsonl -o a.toml", 1, /^<input>:2:1: .*only one record/],
    ["1\n[", "--lang jsonl -o a.json", 1, /^<input>:2:/],
    ["[1, NaN]", "-o a.json", 1, /JSON cannot hold `NaN`/],
  ] as const) {
    it(`refuses ${JSON.stringify(source)} with ${flags}, and writes nothing`, () => {
      const cwd = folderWith({ "a.json": "old" });
      const result = run(source, flags, cwd);
      assert.match(result.stderr, message);
      assert.deepEqual([result.status, result.stdout, contentsOf(cwd)], [status, "", { "a.json": "old" }]);
    });
  }

  it("writes a file in the format of its extension, unless told otherwise", () => {
    const cwd = folderWith({ "a.json": "a longer text than the new one" });
    for (const flags of ["a.json", "b.YML", "c.txt", "d.json --to toml"]) run("{a: {1}}", `-o ${flags}`, cwd);
    run('"a: 1"', "--raw -o e.yaml", cwd);
    assert.deepEqual(contentsOf(cwd), {
      "a.json": '{"a": [1]}\n',
      "b.YML": "a:\n  - 1\n",
      "c.txt": '{"a": {1}}\n',
      "d.json": "a = [1]\n",
      "e.yaml": "a: 1",
    });
  });

  unlessWindows("writes through a link", () => {
    const cwd = folderWith({ "a.txt": "old" });
    symlinkSync("a.txt", join(cwd, "link"));
    run("1", "-o link", cwd);
    assert.deepEqual(contentsOf(cwd), { "a.txt": "1\n", link: null });
  });
});

describe("litera build", () => {
  const argsFor = (source: string) => ["build", "-e", source, "--out", "out"];
  const build = (cwd: string, source: string, ...flags: string[]) => litera([...argsFor(source), ...flags], { cwd });

  it("writes each file in its format, and deletes none", () => {
    const cwd = folderWith({ "out/kept": "" });
    const source = `input n
      {"a.json": {n: [n]}, "x/y/b.yml": [1], "x/c.toml": {a: 1}, "./d.jsonl": [{a: 1}, 2], "x/../e.json": "as is"}`;
    const { status, stdout, stderr } = build(cwd, source, "--input", "n=2");
    assert.deepEqual([status, stdout.split("\n").length, stderr], [0, 6, "5 of 5 files changed.\n"]);
    assert.deepEqual(contentsOf(join(cwd, "out")), {
      "a.json": '{\n  "n": [\n    2\n  ]\n}\n',
      "d.jsonl": '{"a": 1}\n2\n',
      "e.json": "as is",
      kept: "",
      x: null,
      "x/c.toml": "a = 1\n",
      "x/y": null,
      "x/y/b.yml": "- 1\n",
    });
  });

  it("builds from Julia", () => {
    const cwd = folderWith();
    build(cwd, 'Dict("a.yaml" => (n = 2^3,))', "--lang", "julia");
    assert.deepEqual(contentsOf(cwd), { out: null, "out/a.yaml": '"n": 8\n' });
  });

  it("lists what is missing or differs, and touches only that", () => {
    const cwd = folderWith({ "out/same": "1", "out/stale": "0" });
    const source = '{same: "1", stale: "2", absent: ""}';
    utimesSync(join(cwd, "out/same"), 0, 0);
    const before = contentsOf(cwd);
    const { status, stdout } = build(cwd, source, "--check");
    assert.deepEqual([status, stdout, contentsOf(cwd)], [1, `${join("out/stale")}\n${join("out/absent")}\n`, before]);
    assert.equal(build(cwd, source).stdout, stdout);
    assert.deepEqual([build(cwd, source, "--check").status, statSync(join(cwd, "out/same")).mtimeMs], [0, 0]);
  });

  function checkRefused(cwd: string, source: string, messages: readonly RegExp[]) {
    const before = contentsOf(cwd);
    const { status, stdout, stderr } = build(cwd, source);
    const errors = stderr.split("\n").filter((line) => /^\S/.test(line));
    assert.deepEqual([status, stdout, contentsOf(cwd), errors.length], [1, "", before, messages.length], stderr);
    errors.forEach((line, index) => assert.match(line, messages[index]));
  }

  /** Each path gets a line of its own, after one that is fine. */
  function checkPaths(cwd: string, cases: readonly (readonly [path: string, message: string])[]) {
    const source = `{"new/Fine": "",\n${cases.map(([path]) => `${JSON.stringify(path)}: "new"`).join(",\n")}}`;
    const messages = cases.map(([, message], index) => new RegExp(`^<input>:${index + 2}:1: error: .*${message}`));
    checkRefused(cwd, source, messages);
  }

  it("refuses a path that leaves the folder, clashes, or meets the wrong kind of file", () => {
    const cwd = folderWith({ "out/file": "", "out/folder/a": "" });
    checkPaths(cwd, [
      ["../a", "leaves the output folder"],
      ["a/../../out/a", "leaves the output folder"],
      [join(cwd, "a"), "is not relative"],
      ["C:a", "is not relative"],
      ["..\\a", "backslash"],
      ["a\0", "control character"],
      ["", "file's name"],
      ["a/", "file's name"],
      ["a/..", "file's name"],
      [`b/${"é".repeat(128)}`, "too long"],
      ["NEW/fine", "clashes with `new/Fine`"],
      ["new//Fine", "clashes"],
      ["new/fine/a", "clashes"],
      ["New", "clashes"],
      ["file/a", "needs `file` to be a folder"],
      ["folder", "needs `folder` to be a regular file"],
    ]);
    checkRefused(cwd, '{"\\u00e9": "", "e\\u0301": ""}', [/clashes/]);
  });

  it("refuses on Windows the names that are special there", () => {
    for (const path of ["a/NUL", "con.txt", "a:stream", "a./b", ".. /a", "a?"]) {
      assert.throws(() => namesOf(path, "win32"), /not relative|Windows does not allow/, path);
    }
    assert.deepEqual(namesOf("aux/role:admin.yaml", "linux"), ["aux", "role:admin.yaml"]);
    assert.deepEqual(namesOf("console/null.txt", "win32"), ["console", "null.txt"]);
  });

  unlessWindows("follows links only inside the folder", () => {
    const cwd = folderWith({ "out/new/kept": "", "out-2/a": "old" });
    const links = { folder: "../out-2", file: "../out-2/a", dangling: "../none", loop: "loop", inside: "new" };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, "out", name));
    checkPaths(cwd, [
      ["folder/b", "leaves the output folder, by the link `folder`"],
      ["file", "leaves the output folder"],
      ["dangling", "cannot be followed"],
      ["loop/a", "form a loop"],
      ["inside/Fine", "clashes"],
    ]);
    symlinkSync("out", join(cwd, "alias"));
    build(cwd, '{"inside/a": "1"}', "--out", "alias");
    assert.equal(contentsOf(cwd)["out/new/a"], "1");
  });

  unlessWindows("keeps a file's mode, and leaves alone a hard link to it", () => {
    const cwd = folderWith({ "out/run.sh": "old" });
    chmodSync(join(cwd, "out/run.sh"), 0o775);
    linkSync(join(cwd, "out/run.sh"), join(cwd, "outside"));
    build(cwd, '{"run.sh": "new"}');
    assert.deepEqual(contentsOf(cwd), { out: null, "out/run.sh": "new", outside: "old" });
    assert.equal(lstatSync(join(cwd, "out/run.sh")).mode & 0o777, 0o775);
  });

  it("refuses a value that is not files, and a file that eval refuses", () => {
    const cwd = folderWith();
    checkRefused(cwd, "[1]", [/must be a dictionary from paths/]);
    checkRefused(cwd, 'a = 1\na = 2\n{a: ""}', [/^<input>:2:1: .*already defined/]);
    checkRefused(cwd, 'input n\n{a: "", b: n}', [/only partly known/]);
    const errors = [/:1:9: .*must be a string/, /:2:1: .*its extension is none of/, /:3:15: .*`null`/];
    checkRefused(cwd, '{a: "", 1 => "",\n"b.json5": [],\n"c.toml": {k: null}}', errors);
    assert.equal(litera(["build", "-e", "{}"], { cwd }).status, 2);
  });

  for (const call of ["writeFileSync", "renameSync"]) {
    it(`puts all back if ${call} fails on the last file`, () => {
      const script = `const fs = require("node:fs"), real = fs.${call};
        let count = 0;
        fs.${call} = (...args) => {
          if (/\\.litera-/.test(args[0]) && ++count === 3) throw Object.assign(new Error(), { code: "ENOSPC" });
          return real(...args);
        };`;
      const cwd = folderWith({ "out/a": "old", "fail.cjs": script });
      const before = contentsOf(cwd);
      const args = ["--require", "./fail.cjs", LITERA, ...argsFor('{a: "1", "x/y/b": "2", c: "3"}')];
      const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
      assert.deepEqual([status, stderr], [2, `litera: cannot write ${join("out/c")}: the disk is full\n`]);
      assert.deepEqual(contentsOf(cwd), before);
    });
  }
});

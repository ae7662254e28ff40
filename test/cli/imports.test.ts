import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { realpathSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { folderWith, jsonLines, litera, PROJECT } from "../support/cli";

const run = (cwd: string, ...args: string[]) => litera(args, { cwd, input: "" });

describe("imports on the command line", () => {
  it("never leave the root, by any path or link", () => {
    const top = folderWith({ "secret.json": '"hidden"', "app-old/a.json": '"hidden"', "app/lib/a.json": "1" });
    const app = join(top, "app");
    symlinkSync("../secret.json", join(app, "file.json"));
    symlinkSync("..", join(app, "up"));
    symlinkSync("loop.json", join(app, "loop.json"));
    execFileSync("mkfifo", [join(app, "pipe.json")]);
    for (const [path, why] of [
      ...["../secret.json", "./lib/../../secret.json", "./..\\secret.json", "../app-old/a.json", "../absent.json"],
      ...["./file.json", "./up/secret.json"],
    ]
      .map((each) => [each, "outside the root"])
      .concat([
        [join(top, "secret.json"), "must start with"],
        ["./%2e%2e/secret.json", "there is no file"],
        ["./loop.json", "there is no file"],
        ["./pipe.json", "cannot be read"],
        ["./lib", "cannot be read"],
      ])) {
      const { status, stdout, stderr } = run(app, "eval", "-e", `import a from ${JSON.stringify(path)} as text; a`);
      assert.deepEqual([status, stdout], [1, ""], path);
      assert(stderr.includes(why), stderr);
    }
    assert.equal(run(app, "eval", "-e", 'import a from "./file.json"; a', "--root", "..").stdout, '"hidden"\n');
    assert.equal(run(app, "eval", "-e", "1", "--root", "absent").status, 2);
  }).timeout(60_000);

  it("give each file that is checked its own root", () => {
    const top = folderWith({ "a/main.lit": 'import v from "../b/v.lit"\nv', "b/v.lit": "1", "c/.keep": "" });
    const { stdout } = run(join(top, "c"), "check", "--format", "json", "../a", "../b");
    assert.deepEqual(
      jsonLines(stdout).map(({ code }) => code),
      ["import-error"],
    );
  });

  it("show the calls that lead to a failure", () => {
    const cwd = folderWith({
      "main.lit": 'import {port} from "./lib.lit"\n[port(s) for s in [{port: 1}, {}]]\n',
      "lib.lit": "inner(s) = s.port\nport(s) = inner(s)\n",
    });
    const notes = ["= where `s` is `{}`: main.lit:2:14", "= in `port`: lib.lit:2:11", "= in `inner`: lib.lit:1:12"];
    const { stderr } = run(cwd, "eval", "main.lit");
    assert.match(stderr, /^main\.lit:2:2: error: KeyError/);
    assert.deepEqual(stderr.match(/(?<=^ +)= .*/gm), notes);
    const [result] = JSON.parse(run(cwd, "check", "main.lit", "--format", "sarif").stdout).runs[0].results;
    const places = result.relatedLocations.map(
      ({ physicalLocation: at }) => `${at.artifactLocation.uri}:${at.region.startLine}`,
    );
    assert.deepEqual(places, ["main.lit:2", "lib.lit:2", "lib.lit:1"]);
  });

  it("share inputs by name, and the last flag wins", () => {
    const cwd = folderWith({
      "main.lit": 'import v from "./lib.lit"\nv',
      "lib.lit": "input a\na",
      "a.jsonl": "1.50\n2\n",
    });
    assert.equal(run(cwd, "eval", "main.lit", "--input", "a=1", "--input-string", "a=1 + 1").stdout, '"1 + 1"\n');
    assert.equal(
      run(cwd, "eval", "main.lit", "--input-string", "a=", "--input-file", "a=a.jsonl").stdout,
      "[1.50, 2]\n",
    );
    assert.equal(jsonLines(run(cwd, "values", "main.lit", "--input", "a=7").stdout)[0].value, "7");
    for (const command of ["eval", "check"]) assert.equal(run(cwd, command, "main.lit", "--input", "b=1").status, 2);
    assert.equal(run(cwd, "eval", "main.lit", "--input-file", "a=absent.json").status, 2);
  }).timeout(60_000);

  it("refuse to print while an assertion of any file is not known to hold", () => {
    const cwd = folderWith({
      "main.lit": 'import {a} from "./lib.lit"\na',
      "lib.lit": "input n\na = 1\nassert(n > 0)",
    });
    const { status, stdout, stderr } = run(cwd, "eval", "main.lit");
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /^lib\.lit:3:1: error: .*input `n`/);
    assert.equal(run(cwd, "eval", "main.lit", "--input", "n=1").stdout, "1\n");
    const given = run(cwd, "eval", "-e", "input a; a", "--input-file", "a=main.lit");
    assert.deepEqual([given.status, given.stdout], [2, ""]);
    assert.match(given.stderr, /not known whether this holds/);
  });
});

describe("a function with an undefined name", () => {
  it("gets the advice in `eval` that `check` gives", () => {
    assert.match(run(folderWith({}), "eval", "-e", "f(x) = f(x); f(1)").stderr, /cannot call itself/);
  });
});

describe("imports in the API", () => {
  const api = () => createRequire(__filename)(join(PROJECT, "dist/api/index.js"));

  it("are followed, and each file is reported, even one that is missing", async () => {
    const root = realpathSync(
      folderWith({ "app/main.lit": 'import a from "../a.json"\nimport b from "./b.lit"\n[a, b]', "a.json": "1" }),
    );
    const read: string[] = [];
    const onRead = (path: string) => read.push(relative(root, path));
    await assert.rejects(api().load(join(root, "app/main.lit"), { root, onRead }), /there is no file `.\/b.lit`/);
    assert.deepEqual(read, ["app/main.lit", "a.json", "app/b.lit"]);
    await assert.rejects(api().load(join(root, "app/main.lit")), /outside the root/);
  });

  it("read nothing for a text with no path, unless it is given a root", async () => {
    const source = 'import a from "./package.json"; a.name';
    assert.equal((await api().evaluate(source)).type, "ImportError");
    assert.equal((await api().evaluate(source, { root: PROJECT })).text, '"litera"');
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folderWith, jsonLines, litera } from "../support/cli";
import { useServer } from "../support/server";

const REPEAT = '{"a": 1, "a": 2}';

/** What `check .` finds, as "file: code". */
const findings = (files: Record<string, string>) =>
  jsonLines(litera(["check", "--format", "json", "."], { cwd: folderWith(files) }).stdout).map(
    ({ file, code }) => `${file.replaceAll("\\", "/")}: ${code}`,
  );

function unchangedBy(command: string[], files: Record<string, string>) {
  const cwd = folderWith(files);
  const run = litera(command, { cwd });
  for (const [name, text] of Object.entries(files)) assert.equal(readFileSync(join(cwd, name), "utf8"), text, name);
  return run;
}

describe("which files are read", () => {
  const server = useServer();

  it("knows JSON and JSONC under their other names", () => {
    const json = ["a.geojson", "b.ipynb", "composer.lock"];
    const jsonc = [".babelrc", ".cursor/settings.json", "a.code-workspace"];
    const files = [...json.map((name) => [name, REPEAT]), ...jsonc.map((name) => [name, `// why\n${REPEAT}`])];
    assert.deepEqual(
      findings({ ...Object.fromEntries(files), "Cargo.lock": "a = 1", ".prettierrc": "semi: true" }),
      [...json, ...jsonc].sort().map((name) => `${name}: duplicate-key`),
    );
  });

  it("formats those only when they are named", () => {
    const files = { "a.ipynb": '{"a":1}', "composer.lock": '{"a":1}' };
    assert.equal(unchangedBy(["fmt", "."], files).status, 0);
    assert.equal(unchangedBy(["fmt", "--check", "a.ipynb"], files).status, 1);
  });

  it("reads JSON Lines named .jl as what it is, and fixes no file that may be data", () => {
    const files = { "many.jl": `{"a": "$5"}\r\n${REPEAT}\r\n`, "long.jl": `{"a": "${"$".repeat(5000)}"}\n{}\n` };
    assert.deepEqual(findings(files), ["many.jl: duplicate-key"]);
    unchangedBy(["check", "--fix", "."], { ...files, "one.jl": '{"a": 1}\n' });
  });

  it("passes over other languages' .st files, and says so", () => {
    const { status, stderr } = unchangedBy(["check", "--fix", "."], {
      "properties.st": "{\n\t#format : 'tonel'\n}\n",
      "half.st": "FUNCTION Half : REAL\n(* the caller's *)\nEND_FUNCTION\n",
      "note.st": "(* it's a pump *)\nPROGRAM Main\nEND_PROGRAM\n",
      "page.st": "<p>it's you</p>\n",
      "mail.st": "Dear $user.name$,\nit's you\n",
      "group.st": "greet(name) ::= <<it's <name>>>\n",
    });
    assert.deepEqual([status, stderr], [0, "Checked 0 files; passed over 6 files.\n"]);
  });

  it("still reads Smalltalk that looks a little like them", () => {
    const starts = ['"$name$"', "'$name$'.", "#($a$b$c).", "TYPE := 1.", "PROGRAM := 1."];
    const files = starts.map((start, index) => [`${index}.st`, `${start}\n'open`]);
    assert.deepEqual(
      findings(Object.fromEntries(files)),
      files.map(([name]) => `${name}: syntax`),
    );
  });

  it("checks no file of a language that is switched off, even by name, but evaluates one", () => {
    const cwd = folderWith({ ".litera.json": '{"julia.enabled": false}', "a.jl": "div(1, 0)", "b.jl": "1 + 1" });
    assert.equal(litera(["check", "a.jl"], { cwd }).stderr, "Checked 0 files; passed over 1 file.\n");
    assert.equal(litera(["eval", "b.jl"], { cwd }).stdout, "2\n");
  });

  it("lets a nearer .gitignore bring a folder back, without lifting the outer rules in it", () => {
    const names = [
      "build/a.json",
      "a/build/a.json",
      "a/build/deep/a.json",
      "a/build/a.tmp.json",
      "a/build/cache/a.json",
    ];
    const rules = { ".gitignore": "build/\n*.tmp.json\ncache\n", "a/.gitignore": "!build/\n" };
    assert.deepEqual(findings({ ...Object.fromEntries(names.map((name) => [name, REPEAT])), ...rules }), [
      "a/build/a.json: duplicate-key",
      "a/build/deep/a.json: duplicate-key",
    ]);
  });

  describe("as a project says", () => {
    const settings = { associations: { "*.conf": "json", "tasks/*": "jsonc" }, exclude: ["old/**", "!old/kept.json"] };
    const files = {
      "é p/.litera.json": JSON.stringify({ files: settings }),
      "é p/a.conf": `// why\n{}`,
      "é p/tasks/a.conf": `// why\n${REPEAT}`,
      "é p/b/tasks/a.json": "// why\n{}",
      "é p/old/a.json": '{"a":1,"a":2}',
      "é p/old/kept.json": REPEAT,
    };
    const expected = [
      "é p/a.conf: syntax",
      "é p/b/tasks/a.json: syntax",
      "é p/old/kept.json: duplicate-key",
      "é p/tasks/a.conf: duplicate-key",
    ];

    it("on the command line", () => {
      assert.deepEqual(findings(files), expected);
      assert.equal(unchangedBy(["check", "é p/old/a.json"], files).stderr, "Checked 0 files; passed over 1 file.\n");
      assert.equal(unchangedBy(["fmt", "é p/old/a.json"], files).status, 0);
      assert.equal(unchangedBy(["eval", "é p/old/a.json"], files).stdout, '{"a": 2}\n');
    });

    it("in an editor", async () => {
      const folder = folderWith(files);
      const found: string[] = [];
      for (const [name, text] of Object.entries(files)) {
        const textDocument = server().open(text, "json", pathToFileURL(join(folder, name)).href);
        for (const { code } of await server().diagnostics(textDocument)) found.push(`${name}: ${code}`);
      }
      assert.deepEqual(found.sort(), expected);
    });

    it("unless what it says is wrong", () => {
      for (const [wrong, message] of [
        [{ associations: { "*.json": "yaml" } }, /names the language "yaml"/],
        [{ associations: ["*.json"] }, /must be an object/],
        [{ exclude: "old" }, /must be a list/],
      ] as const) {
        const { status, stderr } = unchangedBy(["check", "."], { ".litera.json": JSON.stringify({ files: wrong }) });
        assert.equal(status, 2);
        assert.match(stderr, message);
      }
    });
  });

  it("knows an old version of a file by the file's name", async () => {
    const codesOf = async (name: string) =>
      (
        await server().diagnostics(server().open("// why\n{}", "json", `git:/${name}?%7B%22ref%22%3A%22v1.2%22%7D`))
      ).map(({ code }) => code);
    assert.deepEqual([await codesOf("tsconfig.json"), await codesOf("a.json")], [[], ["syntax"]]);
  });
});

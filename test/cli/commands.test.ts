import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { encode } from "../../server/src/text/decode";
import { folderWith, jsonLines, LITERA, litera } from "../support/cli";

function fails(args: string[], status: number, message: RegExp, options = {}) {
  const run = litera(args, options);
  assert.deepEqual([run.status, run.stdout], [status, ""]);
  assert.match(run.stderr, message);
  assert.doesNotMatch(run.stderr, /^\s+at /m);
}

describe("litera", () => {
  it("has help and a version", () => {
    assert.equal(litera(["--version"]).stdout, `${version}\n`);
    assert.match(litera(["--help"]).stdout, /eval \[FILE\]/);
    assert.match(litera(["check", "-h"]).stdout, /--format/);
  });

  it("names what is wrong with a command line", () => {
    fails(["evil"], 2, /unknown command "evil"/);
    fails(["eval", "--nope"], 2, /unknown option --nope/);
    fails(["check", "--format", "xml", "."], 2, /takes text or json or sarif/);
    fails(["eval", "-e", "1", "--max-steps", "0"], 2, /whole number/);
    fails(["eval", "-e", "1", "--lang", "cobol"], 2, /unknown language/);
    fails(["eval", "missing.lit"], 2, /cannot read missing.lit: no such file/);
    fails(["check", "LICENSE"], 2, /cannot tell the language/);
  });

  it("says so in one line when its reader goes away", () => {
    const command = `"${process.execPath}" "${LITERA}" eval -e "collect(1:200000)" 2>stderr | head -c 1; cat stderr`;
    assert.match(
      String(execFileSync("sh", ["-c", command], { cwd: folderWith() })),
      /^\[litera: the output was closed[^\n]*\n$/,
    );
  });
});

describe("litera eval", () => {
  it("prints the last statement's canonical text, from a text or standard input", () => {
    assert.equal(litera(["eval", "-e", "-1 + 3"]).stdout, "2\n");
    assert.equal(litera(["eval"], { input: "a = 2\n{a, b: {1.50}}" }).stdout, '{"a": 2, "b": {1.50}}\n');
  });

  it("prints JSON, with its inputs given", () => {
    const run = litera([
      "eval",
      "-e",
      "input n; {:k => (a = 1:n), 1 => 2 => 10^20}",
      "--input",
      "n=1+1",
      "--to",
      "json",
    ]);
    assert.equal(run.stdout, '{"k": {"a": [1, 2]}, "1": {"2": 100000000000000000000}}\n');
  });

  it("prints every record of JSON Lines, and goes on past a bad one", () => {
    const run = litera(["eval", "--lang", "jsonl"], { input: '{"a":1}\n[1,\n2\n' });
    assert.deepEqual([run.status, run.stdout], [1, '{"a": 1}\n2\n']);
    assert.match(run.stderr, /<input>:2:1: error/);
  });

  it("refuses a file whose value may not be the one meant, as convert does, at the first flaw", () => {
    for (const command of [["eval"], ["convert", "--to", "julia"]]) {
      const refuses = (input: string, message: RegExp) => fails(command, 1, message, { input });
      refuses("n = 1\nn = 5\n{n: n}", /^<input>:2:1: error: NameError: `n` is already defined/);
      refuses("n = 1\ninput n\n2", /^<input>:2:7: error: NameError/);
      refuses("base = {a: 1}\nbase.a = 2\nbase", /^<input>:2:\d+: error: SyntaxError/);
      refuses("a = {b: 1, 2}\na = 1\n[1,,]", /^<input>:1:12: error: SyntaxError/);
    }
    fails(["eval", "--lang", "json"], 1, /^<input>:1:\d+: error/, { input: "[1] [2]" });
    fails(["eval", "-e", "input u; u", "--input", "u=a = 1; a = 2; a"], 2, /`a` is already defined/);
  });

  it("warns of a failure that the value does not use", () => {
    const run = litera(["eval"], { input: "a = div(1, 0)\nb = c\n2" });
    assert.deepEqual([run.status, run.stdout], [0, "2\n"]);
    assert.match(run.stderr, /:1:5: warning: DivideError[^]*:2:5: warning: `c` is not defined/);
    assert.equal(litera(["eval"], { input: "a = 1\n2" }).stderr, "");
  });

  it("says why there is no value", () => {
    fails(["eval", "-e", "input u; [u]"], 1, /only partly known, as it depends on input `u`: \[u\]/);
    fails(["eval", "-e", "sum(1:50)", "--max-steps", "10"], 1, /budget of 10 steps/);
    fails(["eval", "-e", "// nothing"], 1, /no value/);
    fails(["eval", "-e", "{bg: #fff,\nfg: 1}"], 1, /a colour needs quotes/);
    fails(["eval", "-e", "input u; u", "--input", "u=Ada"], 2, /`Ada` is not defined.*quotes/);
    fails(["eval", "-e", "1", "--input", "u=1"], 2, /declares no `input u`/);
  });

  it("points at what JSON cannot hold", () => {
    fails(["eval", "--to", "json", "-e", "{a: [1, 0 / 0]}"], 1, /<input>:1:9: error: .*`NaN`/);
    fails(["eval", "--to", "json", "-e", '{1 => 0, "1": 0}'], 1, /<input>:1:10: error: /);
  });
});

describe("litera values", () => {
  it("prints a record for each statement", () => {
    const records = jsonLines(litera(["values", "-"], { input: "input u\na = 1 + 1\n[a, u]\n1 +" }).stdout);
    const range = { start: { line: 1, character: 4 }, end: { line: 1, character: 9 } };
    assert.deepEqual(records[0], {
      file: "-",
      ...range,
      source: "1 + 1",
      status: "constant",
      type: "Int",
      value: "2",
      closed: true,
    });
    assert.deepEqual(
      records.slice(1).map(({ status, closed }) => [status, closed]),
      [
        ["partial", false],
        ["error", true],
      ],
    );
  });

  it("reads files however they were saved", () => {
    const text = '{\n"é": "5 €"\n}';
    const cwd = folderWith({
      "plain.json": text,
      "crlf.json": text.replaceAll("\n", "\r\n"),
      "cr.json": text.replaceAll("\n", "\r"),
      "à b/BOM.JSON": `\ufeff${text}`,
      "utf16.json": encode(text, { encoding: "utf-16le", bom: true }),
      "ansi.json": encode(text, { encoding: "windows-1252", bom: false }),
    });
    const records = jsonLines(litera(["values", "."], { cwd }).stdout);
    assert.deepEqual(
      records.map(({ value, end }) => [value, end.line]),
      Array(6).fill(['{"é": "5 €"}', 2]),
    );
  });
});

describe("litera check", () => {
  const files = {
    "a.lit": '{a: 1,\n "😀": 0, a: 2}',
    "fine.json": "[]",
    "skip/b.json": "[",
    ".gitignore": "skip/\n",
    "c.txt": "[",
  };

  it("shows each finding in its source, and honours .gitignore", () => {
    const run = litera(["check", "."], { cwd: folderWith(files) });
    const expected = [
      "a.lit:2:11: warning: duplicate key `a`: this entry replaces the earlier one [duplicate-key]",
      ' 2 |  "😀": 0, a: 2}',
      "   |           ^",
      "   = first written here: a.lit:1:2",
    ];
    assert.deepEqual(
      [run.status, run.stdout, run.stderr],
      [1, `${expected.join("\n")}\n\n`, "Checked 2 files: 1 warning.\n"],
    );
  });

  it("writes SARIF", () => {
    const [result] = JSON.parse(litera(["check", "--format", "sarif", "."], { cwd: folderWith(files) }).stdout).runs[0]
      .results;
    const region = { startLine: 2, startColumn: 11, endLine: 2, endColumn: 12 };
    assert.deepEqual([result.ruleId, result.level], ["duplicate-key", "warning"]);
    assert.deepEqual(result.locations, [{ physicalLocation: { artifactLocation: { uri: "a.lit" }, region } }]);
  });

  it("lets no key become a placeholder or a link in SARIF", () => {
    const messageFor = (key: string) => {
      const input = `{"${key}": 1, "${key}": 2}`;
      const { stdout } = litera(["check", "--format", "sarif", "--lang", "json"], { input });
      return JSON.parse(stdout).runs[0].results[0].message.text;
    };
    assert.match(messageFor("{0}"), /"\{\{0\}\}"/);
    assert(messageFor("[a](https://example.com)").includes('"\\[a\\](https://example.com)"'));
    assert.match(messageFor("a[1]"), /"a\[1\]"/);
  });

  it("prints no control character where an escape says the same", () => {
    const key = "\u202e\u009b\u007f\\\\\u2066";
    const input = `{"${key}": 1, "${key}": 2}`;
    const output = (...command: string[]) => litera([...command, "--lang", "json"], { input }).stdout;
    const converts = ["litera", "json", "json5", "julia"].map((target) => ["convert", "--to", target]);
    const checks = ["text", "json", "sarif"].map((format) => ["check", "--format", format]);
    for (const command of [["eval"], ["values"], ...converts, ...checks])
      assert.match(output(...command), /^[^\u202e\u009b\u007f\u2066]+$/, command.join(" "));
    assert.deepEqual(JSON.parse(output("eval")), JSON.parse(input));
  });

  it("pipes a Smalltalk string as it is, since it has no escapes", () => {
    assert.equal(litera(["eval", "--lang", "smalltalk"], { input: "'a\u202e'" }).stdout, "'a\u202e'\n");
  });

  it("colours only where it may, and lets no file drive the terminal", () => {
    const coloured = (env: object) =>
      litera(["check"], { input: "'\x1b[2J' +", env: { ...process.env, ...env } }).stdout.includes("\x1b");
    assert.deepEqual(
      [coloured({ FORCE_COLOR: "1", NO_COLOR: "" }), coloured({ FORCE_COLOR: "1", NO_COLOR: "1" })],
      [true, false],
    );
  });

  it("follows the project's settings, and refuses wrong ones", () => {
    const cwd = folderWith({ ...files, ".litera.json": '{"diagnostics": {"duplicate-key": "hint"}}' });
    assert.equal(litera(["check", "."], { cwd }).status, 0);
    fails(["check", "a.lit"], 2, /\.litera\.json: there is no setting `buget`/, {
      cwd: folderWith({ ...files, ".litera.json": '{"buget": 1}' }),
    });
  });

  it("reports a file that it cannot read, and checks the rest", () => {
    const cwd = folderWith(files);
    symlinkSync("loop.lit", join(cwd, "loop.lit"));
    symlinkSync(".", join(cwd, "again"));
    const run = litera(["check", "--format", "json", "."], { cwd });
    assert.deepEqual([run.status, jsonLines(run.stdout).length], [2, 1]);
    assert.equal(run.stderr, "litera: cannot read loop.lit: its symbolic links form a loop\n");
  });
});

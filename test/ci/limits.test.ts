// Huge and deeply nested files get a limit or their right value, within a cap on memory and time.
import assert from "node:assert/strict";
import { join } from "node:path";
import { folderWith, jsonLines, litera } from "../support/cli";
import { hostileFiles } from "../support/hostile";

const CAPS = { env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=768" }, timeout: 90_000 };
const FINE = "z.lit";

/** The codes that `check` must give, and the status and value of the one record that `values` must give. */
type Answer = { codes: string[]; status: string; value?: string };

const LIMIT: Answer = { codes: ["limit"], status: "unknown" };
const constant = (value: string, codes: string[] = []): Answer => ({ codes, status: "constant", value });

const ITEMS = Array.from({ length: 300_000 }, (_, index) => index);
const DIGITS = constant("7".repeat(1_000_000));
const VECTOR = constant(`[${ITEMS.join(", ")}]`);
const DUPLICATES = Array(99_999).fill("duplicate-key");

/** The files that are within every limit. All the others must give LIMIT. */
const ANSWERS: Record<string, Answer> = {
  "sum.jl": constant("100000"),
  "sum.st": constant("100000"),
  "digits.json": DIGITS,
  "digits.lit": DIGITS,
  "digits.st": DIGITS,
  "items.json": VECTOR,
  "items.lit": VECTOR,
  "items.jl": VECTOR,
  "items.st": constant(`#(${ITEMS.join(" ")})`),
  "keys.json": constant('{"a": 1}', DUPLICATES),
  "keys.lit": constant('{"a": 1}', DUPLICATES),
  "keys.jl": constant("Dict(:a => 1)", DUPLICATES),
  "keys.st": constant("Dictionary new at: #a put: 1; yourself", DUPLICATES),
};

describe("files at or past a limit, under a cap on memory and time", function () {
  this.timeout(200_000);
  const files = { ...hostileFiles(), "large.json": `"${"x".repeat(51 * 2 ** 20)}"` };
  let cwd: string;
  before(() => (cwd = folderWith({ ...files, [FINE]: "{a: 1, a: 2}" })));

  it("a file of millions of statements is read up to a limit", () => {
    const checked = litera(["check", "--format", "json", "--lang", "jsonl"], {
      // The space keeps it from being plain JSON, which is checked without being read as statements.
      input: ` ${"1\n".repeat(5_000_000)}`,
      timeout: 150_000,
    });
    assert.deepEqual(
      jsonLines(checked.stdout).map(({ code }) => code),
      ["limit"],
    );
  });

  it("as many lines of plain JSON are checked and converted whole", () => {
    const options = { input: "1\n".repeat(5_000_000), ...CAPS };
    assert.equal(litera(["check", "--lang", "jsonl"], options).status, 0);
    assert(litera(["convert", "--lang", "jsonl", "--to", "jsonl"], options).stdout === options.input);
  });

  for (const name of Object.keys(files)) {
    it(`${name} is answered, and the next file works`, () => {
      const checked = litera(["check", "--format", "json", name, FINE], { cwd, ...CAPS });
      assert.deepEqual([checked.status, checked.stderr], [1, ""]);
      const found = jsonLines(checked.stdout);
      assert.deepEqual([found.at(-1).file, found.pop().code], [FINE, "duplicate-key"]);
      const expected = ANSWERS[name] ?? LIMIT;
      // The count and the distinct codes are compared, as a diff of 100,000 lines takes minutes.
      const codes = found.map(({ code }) => code);
      assert.deepEqual([codes.length, new Set(codes)], [expected.codes.length, new Set(expected.codes)]);

      const valued = litera(["values", join(cwd, name)], CAPS);
      assert.deepEqual([valued.status, valued.stderr], [0, ""]);
      const records = jsonLines(valued.stdout);
      assert.deepEqual(
        records.map(({ status }) => status),
        [expected.status],
      );
      assert(records[0].value === expected.value, `the value starts ${records[0].value?.slice(0, 80)}`);
    });
  }
});

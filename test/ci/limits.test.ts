import assert from "node:assert/strict";
import { join } from "node:path";
import { folderWith, jsonLines, litera } from "../support/cli";
import { hostileFiles } from "../support/hostile";

const CAPS = { env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=768" }, timeout: 90_000 };
const FINE = "z.lit";

/** What each kind of file must give: a limit, or its answer. */
const EXPECTED: Record<string, (codes: string[]) => boolean> = {
  brackets: (codes) => codes.join() === "limit",
  binary: (codes) => codes.join() === "limit",
  sum: (codes) => codes.every((code) => code === "limit" || code === "over-budget"),
  digits: (codes) => codes.every((code) => code === "limit" || code === "over-budget"),
  items: (codes) => codes.every((code) => code === "limit"),
  keys: (codes) => codes.includes("duplicate-key") || codes.join() === "limit",
};

describe("files at or past a limit, under a cap on memory and time", function () {
  this.timeout(200_000);
  const files = { ...hostileFiles(), "large.json": `"${"x".repeat(51 * 2 ** 20)}"` };
  let cwd: string;
  before(() => (cwd = folderWith({ ...files, [FINE]: "{a: 1, a: 2}" })));

  it("a file of millions of statements is read up to a limit", () => {
    const checked = litera(["check", "--format", "json", "--lang", "jsonl"], {
      input: "1\n".repeat(5_000_000),
      timeout: 150_000,
    });
    assert.deepEqual(
      jsonLines(checked.stdout).map(({ code }) => code),
      ["limit"],
    );
  });

  for (const name of Object.keys(files)) {
    it(`${name} is answered, and the next file works`, () => {
      const checked = litera(["check", "--format", "json", name, FINE], { cwd, ...CAPS });
      assert.deepEqual([checked.status, checked.stderr], [1, ""]);
      const found = jsonLines(checked.stdout);
      assert.deepEqual([found.at(-1).file, found.pop().code], [FINE, "duplicate-key"]);
      const codes = found.map(({ code }) => code);
      assert((EXPECTED[name.split(".")[0]] ?? EXPECTED.binary)(codes), [...new Set(codes)].join());

      const valued = litera(["values", join(cwd, name)], CAPS);
      assert.deepEqual([valued.status, valued.stderr], [0, ""]);
    });
  }
});

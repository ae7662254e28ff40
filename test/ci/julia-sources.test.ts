// Litera on the sources that ship with Julia, compared with Julia's own parser and values.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { finish } from "../../server/src/core/work";
import { descendants } from "../../server/src/languages/julia/syntax/node";
import { parse } from "../../server/src/languages/julia/syntax/parse";
import { jsonLines, litera } from "../support/cli";
import { itWithShared, SHARED } from "../support/shared";
import { confirmed, filesIn, julia, juliaFolders, MINUTES, run } from "./julia-support";

describe("Julia's own sources", function () {
  this.timeout(30 * MINUTES);

  it("every file parses, with each call, assignment and index where Julia's parser has it", () => {
    const files = filesIn(juliaFolders());
    assert(files.length > 1000);
    const expected = julia(["scripts/julia/spans.jl", "tree"], files.join("\n")).split("\n");
    const mismatches = files.flatMap((file, index) => {
      const text = readFileSync(file, "utf8");
      const { root, errors } = finish(parse(text));
      const ours = new Set([...descendants(root)].map(({ start, end }) => `${start}-${end}`));
      const missing = expected[index].split(" ").filter((span) => span !== "" && !ours.has(span));
      const sourceOf = (span: string) => text.slice(...span.split("-").map(Number)).slice(0, 80);
      return [...errors.map(({ message }) => message), ...missing.map(sourceOf)].map((what) => `${file}: ${what}`);
    });
    assert.deepEqual(mismatches.slice(0, 30), []);
  });

  itWithShared("real Julia confirms every value", async () => {
    assert((await confirmed(litera(["values", ...filesIn(juliaFolders())]).stdout)) > 100_000);
  });

  itWithShared("at least 85% of the closed expressions in base and stdlib get a value", () => {
    const report = run(process.execPath, [
      "scripts/julia/coverage.mjs",
      `${SHARED}/oracle/julia-oracle.jl`,
      ...juliaFolders().slice(0, 2),
    ]);
    console.log(`    ${report.trim()}`);
    assert(Number(/([\d.]+)%/.exec(report)?.[1]) >= 85, report);
  });

  it("outside their tests, base and stdlib have only their known diagnostics", () => {
    const found = jsonLines(litera(["check", "--format", "json", ...filesIn(juliaFolders().slice(0, 2))]).stdout);
    const marks = found
      .filter(({ file }) => !file.includes("/test/"))
      .map(({ file, code }) => `${basename(file)} ${code}`);
    const expected = [...Array(16).fill("Mime_ext.jl"), "cpuid.jl", "latex_symbols.jl"].map(
      (file) => `${file} duplicate-key`,
    );
    assert.deepEqual(marks.sort(), expected);
  });
});

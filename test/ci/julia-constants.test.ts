// The constants of Base and the standard library, whose values in Litera must be those that the loaded modules hold.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { SourceText } from "../../server/src/text/source-text";
import { folderWith } from "../support/cli";
import { claimsIn, holds, inWords } from "./julia-claims";
import { julia, juliaFolders, MINUTES } from "./julia-support";

function constantOf(entry: string) {
  const [path, name, start, end, isChangeable, type, value] = entry.split("\x1f");
  return { path, name, start, end: Number(end), isChangeable: isChangeable === "true", real: { type, value } };
}

/**
 * Writes a use after each definition in a file. It is in a function, which may be called at any time, so what Litera
 * claims for it must hold once all is loaded. It hands the value to nobody, so it takes no value away.
 */
function addUses(file: string, constants: ReturnType<typeof constantOf>[]) {
  const bytes = readFileSync(file);
  let [written, copied] = ["", 0];
  const placed = constants.map((constant) => {
    const { name, start, end } = constant;
    written += bytes.toString("utf8", copied, end);
    copied = end;
    const right = start && {
      start: written.length - bytes.toString("utf8", Number(start), end).length,
      end: written.length,
    };
    written += "; function (_) ";
    const use = { start: written.length, end: written.length + name.length };
    written += `${name}; nothing end`;
    return { ...constant, right, use };
  });
  written += bytes.toString("utf8", copied);
  writeFileSync(file, written);
  const text = new SourceText(written);
  return placed.map((constant) => ({ ...constant, file, text }));
}

describe("the constants of Julia's own sources", function () {
  this.timeout(30 * MINUTES);

  it("have the values of the loaded modules", () => {
    const entries = julia(["--compile=min", "-O0", "test/ci/julia-constants.jl"]).split("\0").filter(Boolean);
    const loaded = entries.filter((entry) => entry !== "skipped").map(constantOf);
    const copy = folderWith();
    for (const folder of juliaFolders().slice(0, 2)) cpSync(folder, join(copy, basename(folder)), { recursive: true });
    const paths = [...new Set(loaded.map(({ path }) => path))];
    const constants = paths.flatMap((path) =>
      addUses(
        join(copy, path),
        loaded.filter((one) => one.path === path),
      ),
    );
    const claimAt = claimsIn(paths.map((path) => join(copy, path)));

    const count = { definitions: 0, uses: 0, changeable: 0, filled: 0 };
    const wrong: string[] = [];
    for (const { path, name, file, text, right, use, isChangeable, real } of constants) {
      const [defined, used] = [right && claimAt(file, text, right), claimAt(file, text, use)];
      // A collection may have been filled since its definition, but its type is the same, and its uses get no excuse.
      const isFilled =
        defined && isChangeable && !holds(defined, real) && holds({ ...defined, value: real.value }, real);
      for (const [place, claim] of Object.entries({ definition: !isFilled && defined, use: used })) {
        if (claim && !holds(claim, real))
          wrong.push(`${path}, ${place} of ${name}: Litera has ${inWords(claim)}, Julia has ${inWords(real)}`);
      }
      if (defined) count[isFilled ? "filled" : "definitions"]++;
      if (used) count.uses++;
      if (used && isChangeable) count.changeable++;
    }
    console.log(
      `    ${loaded.length} constants loaded, ${entries.length - loaded.length} not; compared ${count.definitions} definitions`,
      `and ${count.uses} uses (${count.changeable} of changeable values); ${count.filled} filled later; ${wrong.length} wrong`,
    );
    assert.equal(wrong.length, 0, wrong.join("\n"));
    assert(count.definitions > 2500 && count.uses > 1500 && count.changeable > 10, "too few were compared");
    assert(count.filled < 120, "too many definitions were put down to later changes");
  });
});

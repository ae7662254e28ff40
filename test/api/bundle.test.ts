import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { folderWith, PROJECT } from "../support/cli";

const PROGRAM = `
  import { check, evaluate } from "./dist/api/index.js";
  (async () => {
    for (const language of ["litera", "julia", "smalltalk"])
      console.log((await evaluate("2 + 3 * 4", { language })).text);
    console.log((await check("[1 2]"))[0].code);
  })();`;
/** What any ES module needs that has CommonJS bundled in it. */
const REQUIRE = 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);';

describe("the API, bundled into a program far from the package", () => {
  for (const [format, name, js] of [
    ["cjs", "program.cjs", ""],
    ["esm", "program.mjs", REQUIRE],
  ] as const) {
    it(`works as ${format}`, () => {
      const outfile = join(folderWith(), name);
      const stdin = { contents: PROGRAM, resolveDir: PROJECT };
      buildSync({ stdin, outfile, format, banner: { js }, bundle: true, platform: "node", logLevel: "error" });
      assert.equal(execFileSync(process.execPath, [outfile], { encoding: "utf8" }), "14\n14\n20\nsyntax\n");
    });
  }
});

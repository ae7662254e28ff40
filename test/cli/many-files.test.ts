// A command shares work among its files, and among threads. Neither may change what it says of any file.
import assert from "node:assert/strict";
import { join } from "node:path";
import { screen } from "../../server/src/cli/check";
import { Options } from "../../server/src/cli/options";
import { boardFor, mainShare } from "../../server/src/cli/screening";
import { Sources } from "../../server/src/cli/sources";
import { folderWith, jsonLines, litera } from "../support/cli";

describe("the files of one Julia chain", () => {
  const parts = Array.from({ length: 10 }, (_, index) => index + 1);
  const files = {
    "P/src/P.jl": `module P\nconst K0 = 0\n${parts.map((index) => `include("p${index}.jl")\n`).join("")}end\n`,
    ...Object.fromEntries(parts.map((index) => [`P/src/p${index}.jl`, `const K${index} = K${index - 1} + 1\n`])),
    "P/src/p5.jl": 'const K5 = K4 + 1\ninclude("sub/inner.jl")\ninclude("../../common.jl")\n',
    "P/src/sub/inner.jl": "const V = [K5]\ntwice(x) = 2x\n",
    "P/src/p9.jl": "const K9 = twice(K8)\nconst W = V[1]\n",
    "common.jl": "const C = K0 + 100\n",
    "first.jl": 'const K0 = 7\ninclude("common.jl")\nC + 1\n',
    "lone.jl": "K10 + 1\n",
  };

  it("have the values that each has alone", () => {
    const cwd = folderWith({ ...files, ".git/HEAD": "" });
    const valuesOf = (...paths: string[]) =>
      jsonLines(litera(["values", ...paths], { cwd }).stdout).map(({ source, status, value }) => [
        source,
        status,
        value,
      ]);
    for (const paths of [Object.keys(files), Object.keys(files).reverse()]) {
      assert.deepEqual(
        valuesOf(...paths),
        paths.flatMap((path) => valuesOf(path)),
      );
    }
    assert.deepEqual(valuesOf("P/src/p1.jl", "P/src/p10.jl").at(-1), ["K9 + 1", "constant", "17"]);
  });
});

describe("litera check on several threads", () => {
  const files = Object.fromEntries(
    Array.from({ length: 100 }, (_, index) => [`${100 + index}.lit`, index % 7 === 0 ? "{a: 1, a: 2}" : "[1]"]),
  );

  it("prints just what one thread prints", () => {
    // The main thread is still at the first file when the helpers are done.
    const cwd = folderWith({
      ...files,
      "0.lit": "sum([0 for i in 1:999 for j in 1:999])\n".repeat(10),
      "9.st": "1 ) 2",
    });
    const [alone, helped] = ["1", "3"].map((threads) => litera(["check", "--threads", threads, "."], { cwd }));
    assert.match(alone.stderr, /Checked 102 files/);
    assert.deepEqual(helped, alone);
  });

  it("leaves to the main thread the files that are not clean, or cannot be read", async () => {
    const cwd = folderWith(files);
    const board = boardFor(["100.lit", "101.lit", "107.lit", "108.lit", "gone.lit"].map((name) => join(cwd, name)));
    const sources = new Sources(new Options([cwd], {}));
    sources.fail = () => undefined;
    await screen(sources, board);
    let clean = 0;
    assert.deepEqual([...mainShare(board, 1, () => clean++)], [0, 2, 4]);
    assert.equal(clean, 2);
  });
});

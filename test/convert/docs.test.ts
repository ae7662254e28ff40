// Runs the examples of docs/convert.md.
import assert from "node:assert/strict";
import { litera } from "../support/cli";
import { blocksOf } from "../support/markdown";
import { textOf } from "./support";

describe("docs/convert.md", function () {
  this.timeout(60_000);
  const block = (language: string) =>
    blocksOf("docs/convert.md").find((each) => each.language === language)?.code ?? "";

  it("shows what its commands print", () => {
    const runs = [...block("console").matchAll(/^\$ litera convert -e '(.*)' (.*)\n(.*\n)/gm)];
    assert.equal(runs.length, 3);
    for (const [, source, flags, output] of runs) {
      assert.equal(litera(["convert", "-e", source, ...flags.split(" ")]).stdout, output);
    }
  });

  it("shows what its example compiles to", async () => {
    const [source, fixture] = [block("litera"), { name: "card.lit" }];
    assert.equal(`${await textOf("litera", source, "julia", {}, fixture)}\n`, block("julia"));
    assert.equal(
      `${await textOf("litera", source, "smalltalk", { objects: "lookup-table" }, fixture)}\n`,
      block("smalltalk"),
    );
  });
});

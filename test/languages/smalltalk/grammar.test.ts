import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Query } from "web-tree-sitter";
import { readAsset } from "../../../server/src/node/disk";
import { loadGrammar } from "../../../server/src/text/grammar";
import { PROJECT } from "../../support/cli";

const FOLDER = join(PROJECT, "grammar/smalltalk");
const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const bare = (tree: string) => tree.replace(/\w+: /g, "").replace(/\s+/g, " ").trim();

describe("the Smalltalk grammar's wasm", () => {
  it("gives the trees of the corpus", async () => {
    const grammar = await loadGrammar("smalltalk", readAsset);
    const corpus = readdirSync(join(FOLDER, "test/corpus")).map((file) => read(FOLDER, "test/corpus", file));
    const cases = [...corpus.join("\n").matchAll(/^=+\n(.*)\n(:error\n)?=+\n([^]*?)\n---+\n([^=]*)/gm)];
    assert(cases.length > 20);
    for (const [, title, isError, source, tree] of cases) {
      assert.equal(
        grammar.readValid(source, (root) => bare(root.toString())),
        isError ? undefined : bare(tree),
        title,
      );
    }
  });

  it("parses each example whole, and every query finds something in it", async () => {
    const grammar = await loadGrammar("smalltalk", readAsset);
    for (const name of ["Tile.cls", "Tile.class.st", "workspace.st"]) {
      for (const file of readdirSync(join(FOLDER, "queries"))) {
        const query = new Query(grammar.language, read(FOLDER, "queries", file));
        assert(
          grammar.readValid(read(PROJECT, "examples", name), (root) => query.captures(root).length),
          `${file} on ${name}`,
        );
        query.delete();
      }
    }
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Query } from "web-tree-sitter";
import { readAsset } from "../../server/src/node/disk";
import { loadGrammar } from "../../server/src/text/grammar";

describe("the indentation queries", () => {
  for (const name of ["litera", "smalltalk"]) {
    it(`of ${name} use only captures that nvim-treesitter knows and the recipe for Helix renames`, async () => {
      const { language } = await loadGrammar(name, readAsset);
      const { captureNames } = new Query(language, readFileSync(`grammar/${name}/queries/indents.scm`, "utf8"));
      assert.deepEqual(captureNames, ["indent.begin", "indent.branch", "indent.end", "indent.auto"]);
    });
  }
});

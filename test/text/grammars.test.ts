import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Query } from "web-tree-sitter";
import { readAsset } from "../../server/src/node/disk";
import { loadGrammar } from "../../server/src/text/grammar";
import { PROJECT } from "../support/cli";
import { corpusOf, GRAMMARS } from "../support/corpus";

const withoutFields = (tree: string) => tree.replace(/\w+: /g, "");

for (const name of GRAMMARS) {
  describe(`the ${name} grammar, as wasm`, () => {
    const folder = join(PROJECT, "grammar", name);

    it("gives the trees of its corpus", async () => {
      const grammar = await loadGrammar(name, readAsset);
      const corpus = corpusOf(name);
      assert(corpus.length > 10);
      for (const { title, source, tree } of corpus) {
        const parsed = grammar.read(source, (root) => (tree || !root.hasError ? root.toString() : ""));
        assert.equal(tree.includes(": ") ? parsed : withoutFields(parsed), tree, title);
      }
    });

    it("has queries that compile", async () => {
      const { language } = await loadGrammar(name, readAsset);
      for (const file of readdirSync(join(folder, "queries"))) {
        assert(new Query(language, readFileSync(join(folder, "queries", file), "utf8")).captureNames.length > 0, file);
      }
    });

    it("calls nothing that web-tree-sitter lacks, which would fail only in mid-parse", () => {
      const wasm = new WebAssembly.Module(readFileSync(join(folder, `tree-sitter-${name}.wasm`)));
      const called = WebAssembly.Module.imports(wasm).filter(({ kind }) => kind === "function");
      assert.deepEqual(
        called.filter(
          (each) => !/^([mc]alloc|realloc|free|mem(chr|cmp|cpy|move|set)|strn?cmp|strlen)$/.test(each.name),
        ),
        [],
      );
    });
  });
}

it("the dialect's grammar declares no conflict, so its parser never forks", () => {
  assert.deepEqual(JSON.parse(readFileSync(join(PROJECT, "grammar/litera/src/grammar.json"), "utf8")).conflicts, []);
});

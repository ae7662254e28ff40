// The committed wasm of each tree-sitter grammar, loaded as the server loads it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Query } from "web-tree-sitter";
import { readAsset } from "../../server/src/node/disk";
import { loadGrammar } from "../../server/src/text/grammar";
import { PROJECT } from "../support/cli";
import { corpusOf, examplesOf, GRAMMARS } from "../support/corpus";

const withoutFields = (tree: string) => tree.replace(/\w+: /g, "");

for (const name of GRAMMARS) {
  describe(`the ${name} grammar, as wasm`, () => {
    const folder = join(PROJECT, "grammar", name);

    it("gives the trees of its corpus", async () => {
      const grammar = await loadGrammar(name, readAsset);
      const corpus = corpusOf(name);
      assert(corpus.length > 20);
      for (const { title, source, tree } of corpus) {
        const parsed = grammar.read(source, (root) => (tree || !root.hasError ? root.toString() : ""));
        assert.equal(tree.includes(": ") ? parsed : withoutFields(parsed), tree, title);
        const isValid = tree !== "" && !/\((ERROR|MISSING)/.test(tree);
        assert.equal(grammar.readValid(source, String), isValid ? parsed : undefined, title);
      }
    });

    it("parses each example whole, and every query finds something in it", async () => {
      const grammar = await loadGrammar(name, readAsset);
      const [files, examples] = [readdirSync(join(folder, "queries")), examplesOf(name)];
      assert(files.length > 0 && examples.length > 0);
      for (const file of files) {
        const query = new Query(grammar.language, readFileSync(join(folder, "queries", file), "utf8"));
        for (const example of examples) {
          const captures = grammar.readValid(example.source, (root) => query.captures(root).length);
          assert(captures, `${file} on ${example.name}`);
        }
        query.delete();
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

it("Litera's grammar declares no conflict, so its parser never forks", () => {
  assert.deepEqual(JSON.parse(readFileSync(join(PROJECT, "grammar/litera/src/grammar.json"), "utf8")).conflicts, []);
});

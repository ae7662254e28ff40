// Other editors compile the grammars' C, so it must parse as the wasm does.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { readAsset } from "../../server/src/node/disk";
import { loadGrammar } from "../../server/src/text/grammar";
import { folderWith, PROJECT } from "../support/cli";
import { corpusOf, examplesOf, GRAMMARS } from "../support/corpus";

interface AnyNode {
  type: string;
  startIndex: number;
  endIndex: number;
  children: AnyNode[];
}

const described = (node: AnyNode): unknown => [node.type, node.startIndex, node.endIndex, node.children.map(described)];

let installed: string | undefined;

/** `tree-sitter` is an optional peer, because installing it needs a compiler. */
function nativeParser() {
  if (!installed) {
    installed = folderWith({ "package.json": "{}" });
    execFileSync("npm", ["install", "--silent", "--no-audit", "tree-sitter@0.25.1"], { cwd: installed });
  }
  return createRequire(join(installed, "package.json"))("tree-sitter");
}

for (const name of GRAMMARS) {
  it(`the ${name} grammar gives the same trees natively and as wasm`, async function () {
    this.timeout(600_000);
    const folder = join(PROJECT, "grammar", name);
    execFileSync("npm", ["exec", "-c", `cd grammar/${name} && node-gyp rebuild`], { cwd: PROJECT, stdio: "pipe" });
    const Parser = nativeParser();
    const native = new Parser();
    native.setLanguage((await import(join(folder, "index.mjs"))).default);
    const wasm = await loadGrammar(name, readAsset);

    const sources = [
      ...corpusOf(name).flatMap(({ source, tree }) => (tree ? source : [])),
      ...examplesOf(name).map(({ source }) => source),
      "École + 2é",
    ];
    for (const source of sources) {
      assert.deepEqual(described(native.parse(source).rootNode), wasm.read(source, described), source);
    }
  });
}

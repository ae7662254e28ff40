// Builds dist/api/, which is what `import … from "litera"` gives.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

/** The files whose declarations are public. They import no type from outside this list. */
const PUBLIC = ["index", "types", "error"];

/** All that `loadGrammar` reads. */
const ASSETS = [
  "dist/web-tree-sitter.wasm",
  ...["litera", "smalltalk"].flatMap((name) => [
    `grammar/${name}/tree-sitter-${name}.wasm`,
    `grammar/${name}/queries/highlights.scm`,
  ]),
];

/** A program that bundles the API leaves the package's other files behind. */
const embedAssets = {
  name: "embed-assets",
  setup({ onLoad }) {
    onLoad({ filter: /api[\\/]assets\.ts$/ }, () => {
      const encoded = Object.fromEntries(ASSETS.map((path) => [path, readFileSync(path, "base64")]));
      const contents = `const ASSETS = ${JSON.stringify(encoded)};
        export const readAsset = async (path) => Buffer.from(ASSETS[path], "base64");`;
      return { contents };
    });
  },
};

export async function buildApi(common) {
  const entryPoints = ["server/src/api/index.ts"];
  await build({
    ...common,
    plugins: [...common.plugins, embedAssets],
    // web-tree-sitter works out its folder although it is given the bytes, and an ES module has no `__dirname`.
    define: { __dirname: '""' },
    platform: "node",
    entryPoints,
    outfile: "dist/api/index.js",
    minifyWhitespace: true,
    lineLimit: 500,
  });
  const { transpileDeclaration } = createRequire(import.meta.url)("typescript");
  for (const name of PUBLIC) {
    const { outputText } = transpileDeclaration(readFileSync(`server/src/api/${name}.ts`, "utf8"), {});
    writeFileSync(`dist/api/${name}.d.ts`, outputText);
  }
}

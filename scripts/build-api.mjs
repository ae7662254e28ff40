// Builds dist/api/, which is what `import … from "litera"` gives.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

/** The files whose declarations are public. They import no type from outside this list. */
const PUBLIC = ["index", "types", "error"];

export async function buildApi(common) {
  const entryPoints = ["server/src/api/index.ts"];
  await build({
    ...common,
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

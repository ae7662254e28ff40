// npm run package -- [--out FILE]: makes the .vsix. The npm package also has the API and the grammars' sources, and vsce
// cannot leave out part of `files`, so it is given a copy of just what the extension needs.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";

const FILES = [
  ...["LICENSE", "syntaxes", "client/*.json", "client/README.md", "client/media", "client/walkthrough"],
  ...["dist/*.*", "grammar/*/tree-sitter-*.wasm", "grammar/*/queries/highlights.scm"],
];

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const { out = `${manifest.name}-${manifest.version}.vsix` } = parseArgs({
  options: { out: { type: "string" } },
}).values;
const copy = mkdtempSync(join(tmpdir(), "litera-"));
try {
  for (const path of new Set(FILES.map((pattern) => pattern.split("/")[0])))
    cpSync(path, join(copy, path), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, files: FILES }, null, 2));
  await createVSIX({
    cwd: copy,
    packagePath: resolve(out),
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
    readmePath: "client/README.md",
  });
} finally {
  rmSync(copy, { recursive: true });
}

// Bundles everything into dist/. The grammars' wasm is committed, so this needs nothing but Node.
import { copyFileSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { buildApi } from "./build-api.mjs";
import { buildCli } from "./build-cli.mjs";
import { buildExtension } from "./build-extension.mjs";
import { noteBundledPackages, writeNotices } from "./notices.mjs";

const { resolve } = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const bundledPackages = new Set();
const common = {
  bundle: true,
  target: "es2023",
  logLevel: "warning",
  plugins: [noteBundledPackages(bundledPackages)],
  // The ES module build of web-tree-sitter cannot start from inside a CommonJS bundle.
  alias: { "web-tree-sitter": resolve("web-tree-sitter") },
};

mkdirSync("dist", { recursive: true });
copyFileSync(resolve("web-tree-sitter/web-tree-sitter.wasm"), "dist/web-tree-sitter.wasm");

await Promise.all([buildCli(common), buildApi(common), buildExtension(common)]);
writeNotices(bundledPackages);

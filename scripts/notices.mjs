// dist/THIRD-PARTY-NOTICES.txt: the licence of every package that ends up in a bundle.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

/** An esbuild plugin that adds the folder of each bundled package to `folders`. */
export const noteBundledPackages = (folders) => ({
  name: "notices",
  setup(build) {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile }) => {
      for (const input of Object.keys(metafile?.inputs ?? {})) {
        // An input that starts with a bracket, such as `(disabled):fs`, is not in the bundle.
        const [folder] = /^(?!\().*node_modules\/(@[^/]+\/)?[^/]+/.exec(input) ?? [];
        if (folder) folders.add(folder);
      }
    });
  },
});

export function writeNotices(folders) {
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
    const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
    return `${name} ${version} (${license})\n\n${texts.join("\n\n")}\n`;
  });
  const preface =
    "Litera's bundles hold the packages below. The headers in grammar/*/src/tree_sitter and\n" +
    "dist/web-tree-sitter.wasm are tree-sitter's, under the licence given for web-tree-sitter.\n";
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [preface, ...new Set(notices)].join(`\n${"-".repeat(80)}\n\n`));
}

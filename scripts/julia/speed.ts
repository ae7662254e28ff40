// How fast the Julia files of some folders are parsed, in processor time, and how many have an error:
//   npx tsx scripts/julia/speed.ts FOLDER… [tree-sitter-julia.wasm]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Language, Parser } from "web-tree-sitter";
import { finish } from "../../server/src/core/work";
import { parse } from "../../server/src/languages/julia/syntax/parse";

const wasm = process.argv.find((argument) => argument.endsWith(".wasm"));
const files = process.argv
  .slice(2)
  .filter((argument) => argument !== wasm)
  .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile() && entry.name.endsWith(".jl"))
  .map((entry) => join(entry.parentPath, entry.name))
  .map((path) => readFileSync(path, "utf8"));

function milliseconds(work: () => void) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function report(name: string, hasError: (text: string) => boolean) {
  let broken = 0;
  const time = milliseconds(() => (broken = files.filter(hasError).length));
  const size = files.reduce((total, text) => total + Buffer.byteLength(text), 0);
  console.log(`${name}: ${(size / time / 1000).toFixed(1)} MB/s, errors in ${broken} of ${files.length} files`);
}

async function main() {
  report("Litera", (text) => finish(parse(text)).errors.length > 0);

  if (!wasm) return;
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(wasm));
  report("tree-sitter-julia", (text) => {
    const tree = parser.parse(text);
    const hasError = tree?.rootNode.hasError ?? true;
    tree?.delete();
    return hasError;
  });
}

void main();

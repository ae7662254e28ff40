// How fast the Julia files of some folders are parsed, and what a keystroke costs in the largest. In processor time:
//   npx tsx scripts/julia/speed.ts FOLDER… [tree-sitter-julia.wasm]
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Language, Parser } from "web-tree-sitter";
import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { finish } from "../../server/src/core/work";
import { start } from "../../server/src/languages/julia/analysis";
import { parse } from "../../server/src/languages/julia/syntax/parse";
import { SourceText } from "../../server/src/text/source-text";

const KEYSTROKES = 21;
const wasm = process.argv.find((argument) => argument.endsWith(".wasm"));
const files = process.argv
  .slice(2)
  .filter((argument) => argument !== wasm)
  .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile() && entry.name.endsWith(".jl"))
  .map((entry) => join(entry.parentPath, entry.name))
  .map((path) => ({ name: basename(path), text: readFileSync(path, "utf8") }));

function milliseconds(work: () => void) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function report(name: string, hasError: (text: string) => boolean) {
  let broken = 0;
  const time = milliseconds(() => (broken = files.filter(({ text }) => hasError(text)).length));
  const size = files.reduce((total, { text }) => total + Buffer.byteLength(text), 0);
  console.log(`${name}: ${(size / time / 1000).toFixed(1)} MB/s, errors in ${broken} of ${files.length} files`);
}

async function main() {
  report("Litera", (text) => finish(parse(text)).errors.length > 0);

  const service = start();
  for (const { name, text: source } of files.toSorted((a, b) => b.text.length - a.text.length).slice(0, 3)) {
    const text = new SourceText(source);
    const analysis = service.open({ uri: "untitled:speed", text, settings: DEFAULT_SETTINGS });
    const keystroke = () => {
      const middle = text.lineSpan(text.lineCount >> 1).start;
      analysis.edited(text.replace({ start: middle, end: middle }, " "));
      return [milliseconds(() => finish(analysis.valueAt(middle))), milliseconds(() => finish(analysis.diagnostics()))];
    };
    const times = Array.from({ length: KEYSTROKES }, keystroke);
    const median = (index: number) =>
      Math.round(times.map((pair) => pair[index]).sort((a, b) => a - b)[KEYSTROKES >> 1]);
    console.log(`${name}, ${source.length} characters: hover after ${median(0)} ms, diagnostics ${median(1)} ms later`);
  }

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

// The share of closed expressions that get a value, over the files of some folders that are not tests:
//   node scripts/julia/coverage.mjs ORACLE.jl FOLDER… [--missed]
// Julia's own parser finds the expressions (spans.jl), and ORACLE.jl says which names are pure.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const [oracle, ...folders] = process.argv.slice(2).filter((argument) => argument !== "--missed");
if (folders.length === 0) {
  console.error("usage: coverage.mjs ORACLE.jl FOLDER… [--missed]");
  process.exit(2);
}
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const linesOf = (command, args, input) =>
  execFileSync(command, args, { input, encoding: "utf8", maxBuffer: 2 ** 29 }).split("\n");

const files = linesOf("find", [...folders, "-type", "f", "-name", "*.jl", "-not", "-path", "*/test/*"]).filter(Boolean);
const valued = new Map(files.map((file) => [file, []]));
for (const line of linesOf(process.execPath, [here("../../dist/litera.js"), "values", ...files]).filter(Boolean)) {
  const record = JSON.parse(line);
  if (record.status === "constant" || record.status === "error") valued.get(record.file)?.push(record);
}

const closed = linesOf(
  process.env.JULIA ?? "julia",
  ["--startup-file=no", here("spans.jl"), "closed", oracle],
  files.join("\n"),
);
let [total, known] = [0, 0];
files.forEach((file, index) => {
  const text = readFileSync(file, "utf8");
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (found) => found.index + found[0].length)];
  const offset = ({ line, character }) => lineStarts[line] + character;
  for (const span of closed[index].split(" ").filter(Boolean)) {
    const [start, end] = span.split("-").map(Number);
    const isKnown = valued.get(file).some((record) => offset(record.start) <= start && end <= offset(record.end));
    total++;
    if (isKnown) known++;
    else if (process.argv.includes("--missed")) console.log(`${file}\t${JSON.stringify(text.slice(start, end))}`);
  }
});
console.log(`${known} of ${total} closed expressions get a value: ${((100 * known) / total).toFixed(1)}%`);

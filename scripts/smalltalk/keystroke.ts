// Takes the CPU time of a keystroke in the middle of a folder's three largest files, with all that an editor then asks for.
import { statSync } from "node:fs";
import { finish } from "../../server/src/core/work";
import { corpusDocuments, corpusFiles } from "./corpus";

const KEYS = 20;
const SCREEN = 3000;

async function main(): Promise<void> {
  const largest = corpusFiles()
    .map((file) => ({ file, size: statSync(file).size }))
    .sort((a, b) => b.size - a.size)
    .slice(0, 3)
    .map(({ file }) => file);
  for await (const { file, text, analysis } of corpusDocuments(largest)) {
    const at = analysis.state.file.units.find(({ end }) => end > text.length / 2)?.end ?? 0;
    const screen = { start: at - SCREEN, end: at + SCREEN };
    const answer = () => {
      const start = process.cpuUsage();
      finish(analysis.diagnostics());
      finish(analysis.computedIn(screen));
      finish(analysis.structure.tokensIn(screen));
      finish(analysis.valueAt(at - 2));
      const { user, system } = process.cpuUsage(start);
      return (user + system) / 1000;
    };
    const open = answer();
    const times = Array.from({ length: KEYS }, () => {
      text.replace({ start: at, end: at }, " ");
      analysis.edited();
      return answer();
    }).sort((a, b) => a - b);
    console.log(
      `${file}: ${text.length} characters, open ${open.toFixed(0)} ms, median keystroke ${times[KEYS / 2].toFixed(1)} ms`,
    );
  }
}

void main();

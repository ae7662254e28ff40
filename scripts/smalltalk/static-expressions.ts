// Counts the outermost ##( ) of a folder that get a record and a value, and lists why the others do not.
import { finish } from "../../server/src/core/work";
import { Scanner } from "../../server/src/languages/smalltalk/syntax/scanner";
import { corpusDocuments, percent, Tally } from "./corpus";

/** Found by the scanner alone, so that one which the parser misses still counts. */
function outermostStatics(code: string): { start: number; end: number }[] {
  const spans = [];
  for (const scanner = new Scanner(code); scanner.next();) {
    const isStatic = ({ start }: { start: number }) => code.startsWith("##(", start);
    if (scanner.kind === "close" && scanner.closed && isStatic(scanner.closed) && !scanner.open.some(isStatic)) {
      spans.push({ start: scanner.closed.start, end: scanner.end });
    }
  }
  return spans;
}

async function main(): Promise<void> {
  const noCounts = () => ({ found: 0, recorded: 0, constant: 0, partial: 0 });
  const totals = { all: noCounts(), "outside resource_ methods": noCounts() };
  const reasons = new Tally();
  for await (const { analysis, text } of corpusDocuments()) {
    if (!text.toString().includes("##(")) continue;
    const results = new Map(
      finish(analysis.records()).map(({ span, result }) => [`${span.start} ${span.end}`, result]),
    );
    for (const unit of analysis.state.file.units) {
      for (const { start, end } of outermostStatics(unit.text)) {
        const result = results.get(`${unit.start + start} ${unit.start + end}`);
        for (const counts of unit.text.startsWith("resource_") ? [totals.all] : Object.values(totals)) {
          counts.found++;
          if (result) counts.recorded++;
          if (result?.status === "constant" || result?.status === "partial") counts[result.status]++;
        }
        if (result && result.status !== "constant") reasons.add(result.reason);
      }
    }
  }
  reasons.print();
  for (const [name, { found, recorded, constant, partial }] of Object.entries(totals)) {
    console.log(
      `${name}: ${found} found, ${recorded} with a record, ${constant} constant (${percent(constant, found)}), ${partial} partial`,
    );
  }
}

void main();

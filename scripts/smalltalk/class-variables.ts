// Counts the class variables of a folder that get a value, apart for pools, and lists why the others do not.
import { DEFAULT_LIMITS, PassBudget } from "../../server/src/core/budget";
import { brief } from "../../server/src/core/layout";
import { finish } from "../../server/src/core/work";
import { layoutOf } from "../../server/src/languages/smalltalk/values/print";
import { corpusDocuments, corpusFiles, percent, readText, Tally } from "./corpus";

async function main(): Promise<void> {
  const counts = { pool: { all: 0, valued: 0 }, other: { all: 0, valued: 0 } };
  const reasons = new Tally();
  const files = corpusFiles().filter((file) => !/\.pa[cx]$/i.test(file));
  const texts = files.map(readText);
  const pools = new Set(texts.flatMap((text) => /#pools : \[([^\]]*)/.exec(text)?.[1].match(/\w+/g) ?? []));
  for await (const { analysis } of corpusDocuments(files.filter((_, index) => /classVar/.test(texts[index])))) {
    const { state } = analysis;
    for (const { name: holder, variables, constants, definition } of state.declarations) {
      const count = pools.has(holder) || definition?.superclass?.endsWith("SharedPool") ? counts.pool : counts.other;
      for (const { name } of variables.filter(({ name, kind }) => kind === "class" && !constants.has(name))) {
        // Each is read as a method of its class would read it.
        const text = `probe ^${name}`;
        const owner = { name: holder, classSide: false, nameSpan: { start: 0, end: 0 } };
        const unit = { kind: "method", start: 0, end: text.length, text, owner } as const;
        const { evaluation } = finish(state.evaluate(unit, new PassBudget(DEFAULT_LIMITS)));
        const result = evaluation.result(evaluation.root.statements[0]);
        count.all++;
        if (result.status === "constant") {
          count.valued++;
          console.log(`${holder} ${name} = ${brief(layoutOf(result.value), 60)}`);
        } else if (count === counts.pool) reasons.add(result.reason.replace(`\`${name}\``, "…"));
      }
    }
  }
  reasons.print();
  for (const [kind, { all, valued }] of Object.entries(counts))
    console.log(`${valued} of ${all} ${kind} variables have a value (${percent(valued, all)})`);
}

void main();

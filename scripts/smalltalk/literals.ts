// Counts the literal arrays and numbers of a folder that get a value, and the files that Litera reads whole.
import { DEFAULT_LIMITS, PassBudget } from "../../server/src/core/budget";
import { finish } from "../../server/src/core/work";
import { isCode } from "../../server/src/languages/smalltalk/syntax/files/code-unit";
import { tokensIn } from "../../server/src/languages/smalltalk/syntax/scanner";
import { walk } from "../../server/src/languages/smalltalk/syntax/tree";
import { corpusDocuments, percent, Tally } from "./corpus";

/** Found by the scanner alone, so that those in code which does not parse still count. */
function literalsIn(code: string): number {
  let count = 0;
  for (const { kind, text, open } of tokensIn(code)) {
    const isNumber = kind === "word" && /^\d/.test(text) && !open.some(({ literal }) => literal);
    if (isNumber || text === "#(" || text === "#[") count++;
  }
  return count;
}

async function main(): Promise<void> {
  const counts = { files: 0, whole: 0, literals: 0, valued: 0 };
  const reasons = new Tally();
  for await (const { analysis } of corpusDocuments()) {
    const { state } = analysis;
    let isWhole = !state.file.strays?.length;
    for (const unit of state.file.units.filter(isCode)) {
      const { evaluation } = finish(state.evaluate(unit, new PassBudget(DEFAULT_LIMITS)));
      walk(evaluation.root, (node) => {
        if (node.kind === "unparsed") {
          isWhole = false;
          counts.literals += literalsIn(node.text);
        }
        const isLiteral =
          node.kind === "array" ? node.form !== "brace" : node.kind === "literal" && node.form === "number";
        if (!isLiteral) return true;
        const result = evaluation.result(node);
        counts.literals++;
        if (result.status === "constant") counts.valued++;
        else reasons.add(result.reason);
        return false;
      });
    }
    counts.files++;
    if (isWhole) counts.whole++;
  }
  reasons.print();
  console.log(`${counts.whole} of ${counts.files} files are read whole (${percent(counts.whole, counts.files)})`);
  console.log(
    `${counts.valued} of ${counts.literals} literal arrays and numbers have a value (${percent(counts.valued, counts.literals)})`,
  );
}

void main();

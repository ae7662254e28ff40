// Holds Litera's values against a real image. Dolphin files out the value that each class constant has, and its
// `initialize` methods hold the `addClassConstant:value:` expressions that made them.
import { DEFAULT_LIMITS, PassBudget } from "../../server/src/core/budget";
import { flat } from "../../server/src/core/layout";
import type { Result } from "../../server/src/core/result";
import { finish } from "../../server/src/core/work";
import type { CodeUnit } from "../../server/src/languages/smalltalk/syntax/files/code-unit";
import { receiverOf, walk } from "../../server/src/languages/smalltalk/syntax/tree";
import { layoutOf } from "../../server/src/languages/smalltalk/values/print";
import { Instance, type Value } from "../../server/src/languages/smalltalk/values/value";
import { corpusDocuments, corpusFiles, readText, Tally } from "./corpus";

/** A value's text, with the entries of a set or dictionary in one order. */
function textOf(value: Value): string {
  // One class may be named with its namespace and without.
  if (value.kind === "class") return value.id;
  if (!(value instanceof Instance) || !/^(set|dictionary|sequence)$/.test(value.kind)) return flat(layoutOf(value));
  const items = value.items.map((item) => textOf(item as Value));
  return `${value.className} (${(value.kind === "sequence" ? items : items.sort()).join(". ")})`;
}

async function main(): Promise<void> {
  const counts = { expressions: 0, agree: 0, "agree, and are computed": 0, differ: 0 };
  const reasons = new Tally();
  const files = corpusFiles().filter((file) => file.endsWith(".cls") && readText(file).includes("addClassConstant:"));
  for await (const { file, text, analysis } of corpusDocuments(files)) {
    const { state } = analysis;
    const evaluated = (unit: CodeUnit) => finish(state.evaluate(unit, new PassBudget(DEFAULT_LIMITS))).evaluation;
    const filedOut = (unit: CodeUnit, name: string): Result<Value> => {
      const evaluation = evaluated({ ...unit, text: `probe ^##(${name})`, start: -1 });
      return evaluation.result(evaluation.root.statements[0]);
    };
    for (const unit of state.file.units.filter(
      ({ owner, text }) => owner?.classSide && text.includes("addClassConstant:"),
    )) {
      const evaluation = evaluated(unit);
      walk(evaluation.root, (node) => {
        if (node.kind !== "send" || node.selector !== "addClassConstant:value:") return true;
        const [receiver, [name, value]] = [receiverOf(node), node.args];
        if (receiver?.kind !== "name" || receiver.name !== "self" || name.kind !== "literal") return true;
        counts.expressions++;
        const constant = name.text.replace(/[#']/g, "");
        const [made, kept] = [evaluation.result(value), filedOut(unit, constant)];
        if (made.status !== "constant") reasons.add(made.reason);
        if (made.status !== "constant" || kept.status !== "constant") return true;
        if (textOf(made.value) === textOf(kept.value)) {
          counts.agree++;
          if (value.kind !== "literal") counts["agree, and are computed"]++;
        } else {
          counts.differ++;
          const place = `${file}:${text.positionAt(unit.start + node.start).line + 1}`;
          console.log(`${place}: ${constant} is made as ${textOf(made.value)}, and filed out as ${textOf(kept.value)}`);
        }
        return true;
      });
    }
  }
  reasons.print();
  for (const [name, count] of Object.entries(counts)) console.log(`${count} ${name}`);
}

void main();

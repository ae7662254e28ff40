// The values that inputs get from outside a file: from flags, from the API, and from the samples in the settings.
import type { Limits } from "../../../core/budget";
import { finish } from "../../../core/work";
import type { Grammar } from "../../../text/grammar";
import { SourceText } from "../../../text/source-text";
import { valueStatementOf } from "../names/statements";
import { SyntaxTree } from "../syntax/tree";
import { type Evaluation, evaluationWith } from "./evaluation";
import { Program } from "./program";

/** Evaluates the source of each input. One that is not a constant is left out. */
export function inputsOf(
  sources: Iterable<readonly [name: string, source: string]>,
  grammar: Grammar,
  limits: Limits,
): Map<string, Evaluation> {
  const inputs = new Map<string, Evaluation>();
  for (const [name, source] of sources) {
    const tree = new SyntaxTree(new SourceText(source), "litera", grammar);
    const program = new Program(tree, { uri: "", limits, inputs: new Map() });
    const last = valueStatementOf(finish(program.listing()));
    const result = last && finish(program.alone(last)).result;
    if (result?.status === "constant") inputs.set(name, evaluationWith(result, { sourceLength: source.length }));
  }
  return inputs;
}

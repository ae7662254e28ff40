import type { Host, LanguageService } from "../../contract/language";
import type { Limits } from "../../core/budget";
import { finish } from "../../core/work";
import { type Grammar, loadGrammar } from "../../text/grammar";
import { SourceText } from "../../text/source-text";
import { LiteraAnalysis } from "./analysis";
import type { Mode } from "./syntax/mode";
import { Program } from "./evaluation/program";
import { SyntaxTree } from "./syntax/tree";
import type { Value } from "./values/value";

export async function start(mode: Mode, host: Host): Promise<LanguageService> {
  const grammar = await loadGrammar("litera", host.readAsset);
  return {
    open: ({ uri, text, settings, inputs = new Map<string, string>() }) => {
      const limits = settings.budget;
      const values = [...inputs].flatMap(([name, source]) =>
        constantOf(source, grammar, limits).map((value) => [name, value] as const),
      );
      return new LiteraAnalysis(
        new Program(new SyntaxTree(text, mode, grammar), { limits, inputs: new Map(values) }),
        uri,
      );
    },
  };
}

/** The value of an input's text, or nothing if it is not a constant. */
function constantOf(source: string, grammar: Grammar, limits: Limits): Value[] {
  const program = new Program(new SyntaxTree(new SourceText(source), "litera", grammar), { limits, inputs: new Map() });
  const last = finish(program.listing()).statements.at(-1);
  const result = last && finish(program.alone(last)).result;
  return result?.status === "constant" ? [result.value] : [];
}

import { DEFAULT_SETTINGS } from "../../server/src/contract/settings";
import { OpenDocument } from "../../server/src/workspace/open-document";
import { LANGUAGES } from "../../server/src/languages";
import { LiteraAnalysis } from "../../server/src/languages/litera/analysis";
import type { Mode } from "../../server/src/languages/litera/syntax/mode";
import { Program } from "../../server/src/languages/litera/evaluation/program";
import { SyntaxTree, type Tuning } from "../../server/src/languages/litera/syntax/tree";
import { readAsset } from "../../server/src/node/disk";
import { loadGrammar } from "../../server/src/text/grammar";
import { SourceText } from "../../server/src/text/source-text";

/** Opens documents without waiting, and with chunks of any length, so that a short text is cut as a long one is. */
export async function literaOpener() {
  const grammar = await loadGrammar("litera", readAsset);
  return (mode: Mode, source: string, tuning?: Tuning, settings = DEFAULT_SETTINGS) => {
    const text = new SourceText(source);
    const given = { uri: "file:///a", limits: settings.budget, inputs: new Map() };
    const service = {
      open: () => new LiteraAnalysis(new Program(new SyntaxTree(text, mode, grammar, tuning), given)),
    };
    const language = LANGUAGES.find(({ id }) => id === mode);
    return new OpenDocument(language as never, service, { uri: "file:///a", text, settings });
  };
}

export type Opener = Awaited<ReturnType<typeof literaOpener>>;

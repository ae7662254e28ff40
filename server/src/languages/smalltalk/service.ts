import type { Host, LanguageService } from "../../analysis/language";
import { loadGrammar } from "../../syntax/grammar";
import { SmalltalkAnalysis } from "./analysis";
import { WorkspaceIndex } from "./context/workspace-index";

export async function startService(host: Host): Promise<LanguageService> {
  const grammar = await loadGrammar("smalltalk", host.readAsset);
  const index = new WorkspaceIndex(host);
  return {
    open: (document) => new SmalltalkAnalysis(document, grammar, index),
    fileChanged: (uri) => index.fileChanged(uri),
  };
}

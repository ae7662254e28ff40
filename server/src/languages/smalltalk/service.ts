import type { Host, LanguageService } from "../../contract/language";
import { loadGrammar } from "../../text/grammar";
import { SmalltalkAnalysis } from "./analysis";
import { WorkspaceIndex } from "./names/workspace-index";

export async function startService(host: Host): Promise<LanguageService> {
  const grammar = await loadGrammar("smalltalk", host.readAsset);
  const index = new WorkspaceIndex(host);
  return {
    open: (document) => new SmalltalkAnalysis(document, grammar, index),
    fileChanged: (uri) => index.fileChanged(uri),
  };
}

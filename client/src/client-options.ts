// The language client's options, and the documents that each feature is offered for.
import { type LogOutputChannel, Uri, workspace } from "vscode";
import type { BaseLanguageClient, DynamicFeature, LanguageClientOptions } from "vscode-languageclient";
import type { EditorState, StartOptions } from "../../server/src/lsp/protocol";
import { outlinedDocuments, ownDocuments, servedDocuments } from "./documents";
import { supportedLanguages, withoutRepeats } from "./json-support";
import { editorSchemas } from "./schemas";

export const PREVIEW_COMMAND = "litera.showPreview";

export const editorState = (): EditorState => ({
  isTrusted: workspace.isTrusted,
  schemas: editorSchemas(),
  describedLanguages: supportedLanguages(),
});

export function clientOptions(outputChannel: LogOutputChannel): LanguageClientOptions {
  return {
    documentSelector: servedDocuments(),
    outputChannel,
    initializationOptions: (): StartOptions => ({ previewCommand: PREVIEW_COMMAND, editor: editorState() }),
    // The server escapes what a file holds. Should a link get through, it still can do no more than open the preview.
    markdown: { isTrusted: { enabledCommands: [PREVIEW_COMMAND] }, supportHtml: false },
    middleware: {
      async provideDiagnostics(document, previousResultId, token, next) {
        const report = await next(document, previousResultId, token);
        if (!report || !("items" in report) || document instanceof Uri) return report;
        return { ...report, items: withoutRepeats(document, report.items) };
      },
    },
  };
}

const OUTLINE_FEATURES = ["semanticTokens", "documentSymbol", "foldingRange"];
const EDITING_FEATURES = [
  ...["formatting", "rangeFormatting", "rename", "completion", "signatureHelp", "references"],
  ...["documentHighlight", "documentColor", "documentLink", "selectionRange"],
];

/**
 * A server offers each feature for all its documents. Left so, VS Code would list Litera as a second formatter of
 * Julia and JSON, show two outlines, and might take its colours instead of the Julia extension's.
 */
export function keepToOwnLanguages(client: BaseLanguageClient): void {
  const narrow = (names: readonly string[], documentSelector: unknown): void => {
    for (const name of names) {
      const feature = client.getFeature(`textDocument/${name}` as never) as DynamicFeature<object>;
      const register = feature.register.bind(feature);
      feature.register = ({ id, registerOptions }) =>
        register({ id, registerOptions: { ...registerOptions, documentSelector } });
    }
  };
  narrow(OUTLINE_FEATURES, outlinedDocuments());
  narrow(EDITING_FEATURES, ownDocuments());
}

// Completion.
import { type CompletionItem, CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import type { Completion } from "../../contract/editing";
import { markControls } from "../../text/controls";
import type { Handler } from "../handler";
import { markup } from "../markup";

const KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  constant: CompletionItemKind.Variable,
  key: CompletionItemKind.Property,
  function: CompletionItemKind.Function,
  type: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

export const handleCompletion: Handler = (session) => {
  const { completionItem: wishes, completionItemKind } = session.capabilities.textDocument?.completion ?? {};
  const knowsConstants = completionItemKind?.valueSet?.includes(CompletionItemKind.Constant);

  session.connection.onCompletion(({ textDocument, position }, token) =>
    session.answerWithFiles(textDocument, token, function* ({ analysis, text }, files) {
      if (!analysis.editing) return null;
      const { items, capped } = yield* analysis.editing.completionsAt(text.offsetAt(position), files);
      const toItem = (found: Completion, index: number): CompletionItem => {
        const { kind, documentation, span, filter } = found;
        const label = markControls(found.label);
        const detail = found.detail && markControls(found.detail);
        const isSnippet = found.opensCall && wishes?.snippetSupport;
        const prose = documentation && markup([{ prose: documentation }], wishes?.documentationFormat);
        return {
          label,
          kind: kind === "constant" && knowsConstants ? CompletionItemKind.Constant : KINDS[kind],
          detail,
          labelDetails: wishes?.labelDetailsSupport && detail ? { description: detail } : undefined,
          documentation: prose && (wishes?.documentationFormat ? prose : prose.value),
          sortText: String(index).padStart(4, "0"),
          filterText: filter ?? (label === found.label ? undefined : found.label),
          insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
          textEdit: {
            range: text.rangeOf(span),
            newText: isSnippet ? `${found.text.replaceAll("$", "\\$")}($0)` : found.text,
          },
        };
      };
      return { isIncomplete: capped, items: items.map(toItem) };
    }),
  );
  return { completionProvider: { triggerCharacters: [".", '"', "'", "/"] } };
};

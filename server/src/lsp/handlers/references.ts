// References and highlights, within a document.
import { DocumentHighlightKind, type TextDocumentPositionParams } from "vscode-languageserver";
import type { Reference } from "../../contract/editing";
import type { Work } from "../../core/work";
import type { OpenDocument } from "../../workspace/open-document";
import type { Handler } from "../handler";

function* referencesAt({ analysis, text }: OpenDocument, { position }: TextDocumentPositionParams): Work<Reference[]> {
  return analysis.editing ? yield* analysis.editing.referencesAt(text.offsetAt(position)) : [];
}

export const handleReferences: Handler = (session) => {
  session.connection.onReferences((params, token) =>
    session.answer(params.textDocument, token, function* (document) {
      return (yield* referencesAt(document, params))
        .filter(({ declares }) => !declares || params.context?.includeDeclaration !== false)
        .map(({ span }) => ({ uri: params.textDocument.uri, range: document.text.rangeOf(span) }));
    }),
  );
  session.connection.onDocumentHighlight((params, token) =>
    session.answer(params.textDocument, token, function* (document) {
      const references = yield* referencesAt(document, params);
      // With no answer, an editor falls back on highlighting the same word.
      if (references.length === 0) return null;
      return references.map(({ span, declares }) => ({
        range: document.text.rangeOf(span),
        kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    }),
  );
  return { referencesProvider: true, documentHighlightProvider: true };
};

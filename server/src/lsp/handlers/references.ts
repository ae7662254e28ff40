// References in any file, and highlights within a document.
import { DocumentHighlightKind } from "vscode-languageserver";
import type { Handler } from "../handler";
import { toLocation } from "../locations";

export const handleReferences: Handler = (session) => {
  session.connection.onReferences(async ({ textDocument, position, context }, token) => {
    const locations = await session.answerWithFiles(
      textDocument,
      token,
      function* ({ analysis, text }, files) {
        const references = analysis.editing ? yield* analysis.editing.referencesAt(text.offsetAt(position), files) : [];
        const wanted = references.filter(({ declares }) => !declares || context?.includeDeclaration !== false);
        return Promise.all(wanted.map(async (reference) => toLocation(session, reference)));
      },
      "required",
    );
    return locations && locations.filter((location) => location !== null);
  });
  session.connection.onDocumentHighlight(({ textDocument, position }, token) =>
    session.answer(textDocument, token, function* ({ analysis, text }) {
      const references = analysis.editing ? yield* analysis.editing.referencesAt(text.offsetAt(position)) : [];
      // With no answer, an editor falls back on highlighting the same word.
      if (references.length === 0) return null;
      return references.map(({ span, declares }) => ({
        range: text.rangeOf(span),
        kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    }),
  );
  return { referencesProvider: true, documentHighlightProvider: true };
};

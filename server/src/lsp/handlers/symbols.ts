// A document's outline.
import type { DocumentSymbol, SymbolInformation } from "vscode-languageserver";
import type { OutlineSymbol } from "../../contract/structure";
import { flattened } from "../../features/find-symbols";
import { markControls } from "../../text/controls";
import type { Handler } from "../handler";
import { listed, toSymbolKind } from "../listing";

export const handleSymbols: Handler = (session) => {
  const wishes = session.capabilities.textDocument?.documentSymbol;
  const known = wishes?.symbolKind?.valueSet;

  session.connection.onDocumentSymbol(({ textDocument }, token) =>
    session.answer<DocumentSymbol[] | SymbolInformation[]>(
      textDocument,
      token,
      function* (document) {
        const { analysis, text } = document;
        const outline = yield* listed(session, textDocument, "symbols", (limit) => analysis.structure?.symbols(limit));
        const nested = ({ name, detail, kind, span, nameSpan, children }: OutlineSymbol): DocumentSymbol => ({
          name: markControls(name),
          detail: detail && markControls(detail),
          kind: toSymbolKind(kind, known),
          range: text.rangeOf(span),
          selectionRange: text.rangeOf(nameSpan),
          children: children.length > 0 ? children.map(nested) : undefined,
        });
        if (wishes?.hierarchicalDocumentSymbolSupport) return outline.map(nested);
        return flattened(document, outline).map(({ name, kind, range, container }) => ({
          name,
          kind: toSymbolKind(kind, known),
          location: { uri: textDocument.uri, range },
          containerName: container,
        }));
      },
      "unused",
    ),
  );
  return { documentSymbolProvider: true };
};

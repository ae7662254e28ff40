// Formatting of a document or a range.
import type { CancellationToken, DocumentFormattingParams, Range, TextEdit } from "vscode-languageserver";
import type { Handler } from "../handler";
import { toTextEdits } from "../to-protocol";

const MAX_INDENT = 16;

export const handleFormatting: Handler = (session) => {
  const format = async (
    { textDocument, options, range }: DocumentFormattingParams & { range?: Range },
    token: CancellationToken,
  ): Promise<TextEdit[] | null> => {
    const version = session.find(textDocument.uri)?.version;
    const formatter = await session.answer(textDocument, token, function* ({ analysis }) {
      return analysis.editing?.loadFormatter();
    });
    if (!formatter || session.find(textDocument.uri)?.version !== version) return null;

    const tabWidth = Math.min(MAX_INDENT, Math.max(1, Math.floor(options?.tabSize) || 2));
    const indent = options?.insertSpaces === false ? "\t" : " ".repeat(tabWidth);
    return session.answer(textDocument, token, function* ({ text, settings }) {
      const span = range ? text.spanOf(range) : { start: 0, end: text.length };
      const outcome = yield* formatter({ indent, tabWidth, lineWidth: settings.format.lineWidth }, span);
      return "edits" in outcome ? toTextEdits(text, outcome.edits) : [];
    });
  };
  session.connection.onDocumentFormatting(format);
  session.connection.onDocumentRangeFormatting(format);
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};

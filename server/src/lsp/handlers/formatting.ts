// Formatting of a document or a range.
import type { CancellationToken, DocumentFormattingParams, Range, TextEdit } from "vscode-languageserver";
import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import { nameOf } from "../../text/uri";
import type { Handler } from "../handler";
import { asPlainNotice } from "../notice";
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
      const outcome = yield* formatter({ indent, tabWidth, ...settings.format }, span);
      if ("edits" in outcome) return toTextEdits(text, outcome.edits);

      // An error in the response would read as the server's failure, and in some editors would stop a save.
      const { error } = outcome;
      const line = text.positionAt(error.span.start).line + 1;
      const message = asPlainNotice(
        `Litera: ${nameOf(textDocument.uri)} was not formatted: line ${line}: ${error.message}`,
      );
      void session.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      return [];
    });
  };
  session.connection.onDocumentFormatting(format);
  session.connection.onDocumentRangeFormatting(format);
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};

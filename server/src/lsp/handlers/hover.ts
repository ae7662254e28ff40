// Hover.
import { hover } from "../../features/hover";
import type { Handler } from "../handler";
import { markup } from "../markup";

export const handleHover: Handler = (session) => {
  const formats = session.capabilities.textDocument?.hover?.contentFormat;
  session.connection.onHover(({ textDocument, position }, token) =>
    session.answer(textDocument, token, function* (document) {
      const languageId = session.find(textDocument.uri)?.languageId ?? "";
      const isDescribed =
        session.configuration.editorState?.describedLanguages?.includes(languageId) && document.schemas?.knownToEditor;
      const found = yield* hover(document, document.text.offsetAt(position), { describes: !isDescribed });
      if (!found) return null;
      const contents = markup(found.blocks, formats);
      const { previewCommand } = session.options;
      if (found.cut && previewCommand && contents.kind === "markdown") {
        const query = encodeURIComponent(JSON.stringify([textDocument.uri, position]));
        contents.value += `\n\n[Show all in the preview](<command:${previewCommand}?${query}>)`;
      }
      return { contents, range: document.text.rangeOf(found.span) };
    }),
  );
  return { hoverProvider: true };
};

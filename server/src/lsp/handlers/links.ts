// Document links.
import type { Handler } from "../handler";
import { listed, MAX_MARKS } from "../listing";

export const handleLinks: Handler = (session) => {
  session.connection.onDocumentLinks(({ textDocument }, token) =>
    session.answer(textDocument, token, function* ({ analysis, text }) {
      const links = yield* listed(session, textDocument, "links", (limit) => analysis.editing?.links(limit), MAX_MARKS);
      return links.map(({ span, target }) => ({ range: text.rangeOf(span), target }));
    }),
  );
  return { documentLinkProvider: {} };
};

// Colour swatches, and the colour picker.
import { channelsOf, spellColour } from "../../features/colours";
import type { Handler } from "../handler";
import { listed, MAX_MARKS } from "../listing";

export const handleColours: Handler = (session) => {
  session.connection.onDocumentColor(async ({ textDocument }, token) => {
    const found = await session.answer(textDocument, token, function* ({ analysis, text }) {
      const colours = yield* listed(
        session,
        textDocument,
        "colours",
        (limit) => analysis.editing?.colours(limit),
        MAX_MARKS,
      );
      return colours.map(({ span, digits }) => ({ range: text.rangeOf(span), color: channelsOf(digits) }));
    });
    return found ?? [];
  });
  session.connection.onColorPresentation(({ textDocument, color, range }) => {
    const text = session.find(textDocument.uri)?.text;
    if (!text) return [];
    const { label, text: newText } = spellColour(color, text.of(text.spanOf(range)));
    return [{ label, textEdit: { range, newText } }];
  });
  return { colorProvider: true };
};

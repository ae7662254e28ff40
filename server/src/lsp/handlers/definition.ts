import { SourceText } from "../../text/source-text";
import type { Handler } from "../handler";

export const handleDefinition: Handler = (session) => {
  session.connection.onDefinition(async ({ textDocument, position }, token) => {
    const found = await session.answer(textDocument, token, function* ({ analysis, text }) {
      const location = yield* analysis.definitionAt(text.offsetAt(position));
      if (!location) return null;
      // An open document may change before the next turn, so its range is taken now.
      const open = session.find(location.uri);
      return open ? { uri: open.uri, range: open.text.rangeOf(location.span) } : location;
    });
    if (!found || "range" in found) return found;
    const source = await session.platform.readFile(found.uri);
    return source === undefined ? null : { uri: found.uri, range: new SourceText(source).rangeOf(found.span) };
  });
  return { definitionProvider: true };
};

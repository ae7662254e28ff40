// Go to definition.
import type { Handler } from "../handler";
import { toLocation } from "../locations";

export const handleDefinition: Handler = (session) => {
  session.connection.onDefinition(async ({ textDocument, position }, token) =>
    session.answer(textDocument, token, function* ({ analysis, text }) {
      const location = yield* analysis.definitionAt(text.offsetAt(position));
      return location ? toLocation(session, location) : null;
    }),
  );
  return { definitionProvider: true };
};

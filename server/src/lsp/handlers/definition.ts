// Go to definition.
import { schemaDefinitionAt } from "../../features/schema/definition";
import type { Handler } from "../handler";
import { toLocation } from "../locations";

export const handleDefinition: Handler = (session) => {
  session.connection.onDefinition(async ({ textDocument, position }, token) =>
    session.answer(textDocument, token, function* (document) {
      const offset = document.text.offsetAt(position);
      const location = yield* document.analysis.definitionAt(offset);
      if (location) return toLocation(session, location);
      const pending = yield* schemaDefinitionAt(document, offset);
      return pending?.(session.platform.pause).then((found) => (found ? toLocation(session, found) : null)) ?? null;
    }),
  );
  return { definitionProvider: true };
};

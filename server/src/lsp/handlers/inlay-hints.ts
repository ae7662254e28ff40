// Inlay hints.
import { InlayHintKind } from "vscode-languageserver";
import { inlayHints } from "../../features/inlay-hints";
import { markControls } from "../../text/controls";
import type { Handler } from "../handler";

export const handleInlayHints: Handler = (session) => {
  session.connection.languages.inlayHint.on(({ textDocument, range }, token) =>
    session.answer(textDocument, token, function* (document) {
      const hints = yield* inlayHints(document, document.text.spanOf(range));
      return hints.map(({ offset, label, kind }) => ({
        position: document.text.positionAt(offset),
        label: markControls(label),
        paddingLeft: true,
        ...(kind === "type" && { kind: InlayHintKind.Type }),
      }));
    }),
  );
  return { inlayHintProvider: true };
};

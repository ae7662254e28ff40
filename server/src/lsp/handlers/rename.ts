// Rename.
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { Refusal } from "../../contract/editing";
import type { Handler } from "../handler";
import { toWorkspaceEdit } from "../to-protocol";

function accepted<T extends object>(outcome: T | Refusal): T {
  if ("refusal" in outcome) throw new ResponseError(LSPErrorCodes.RequestFailed, `Cannot rename: ${outcome.refusal}.`);
  return outcome;
}

export const handleRename: Handler = (session) => {
  session.connection.onPrepareRename(({ textDocument, position }, token) =>
    session.answer(textDocument, token, function* ({ analysis, text }) {
      if (!analysis.editing) return null;
      return text.rangeOf(accepted(yield* analysis.editing.renameableAt(text.offsetAt(position))).span);
    }),
  );
  session.connection.onRenameRequest(({ textDocument, position, newName }, token) =>
    session.answer(textDocument, token, function* ({ analysis, text }) {
      if (!analysis.editing) return null;
      const { edits } = accepted(yield* analysis.editing.rename(text.offsetAt(position), newName));
      return toWorkspaceEdit(session, textDocument.uri, text, edits);
    }),
  );
  return {
    renameProvider: session.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};

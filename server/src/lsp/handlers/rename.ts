// Rename.
import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { TextDocumentPositionParams } from "vscode-languageserver";
import type { Editing, Refusal } from "../../contract/editing";
import type { RequestFiles } from "../../contract/files";
import type { Work } from "../../core/work";
import { markControls } from "../../text/controls";
import type { SourceText } from "../../text/source-text";
import type { Handler } from "../handler";
import { toWorkspaceEdit } from "../to-protocol";

export const handleRename: Handler = (session) => {
  /** A refusal counts only once the other files have been read, so it is not thrown from within the task. */
  async function accepted<T extends object>(
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
    task: (editing: Editing, offset: number, files: RequestFiles, text: SourceText) => Work<T | Refusal>,
  ): Promise<T | null> {
    const outcome = await session.answerWithFiles(
      textDocument,
      token,
      function* ({ analysis: { editing }, text }, files) {
        return editing ? yield* task(editing, text.offsetAt(position), files, text) : null;
      },
      "required",
    );
    if (!outcome || !("refusal" in outcome)) return outcome;
    throw new ResponseError(LSPErrorCodes.RequestFailed, `Cannot rename: ${markControls(outcome.refusal)}.`);
  }

  session.connection.onPrepareRename((params, token) =>
    accepted(params, token, function* (editing, offset, files, text) {
      const outcome = yield* editing.renameableAt(offset, files);
      return "refusal" in outcome ? outcome : text.rangeOf(outcome.span);
    }),
  );
  session.connection.onRenameRequest((params, token) =>
    accepted(params, token, function* (editing, offset, files) {
      const outcome = yield* editing.rename(offset, params.newName, files);
      return "refusal" in outcome ? outcome : toWorkspaceEdit(session, outcome);
    }),
  );
  return {
    renameProvider: session.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};

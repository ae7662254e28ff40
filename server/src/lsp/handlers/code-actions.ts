// Code actions.
import { ApplyWorkspaceEditRequest, type CodeAction, type Command, type WorkspaceEdit } from "vscode-languageserver";
import { CodeActionTriggerKind } from "vscode-languageserver";
import type { Span } from "../../core/span";
import { codeActions, type Offered } from "../../features/code-actions";
import type { OpenDocument } from "../../workspace/open-document";
import type { Handler } from "../handler";
import { toDiagnostic, toWorkspaceEdit } from "../to-protocol";

/** A client that takes only commands gets each action as this one, with the edit as its argument. */
const APPLY_EDIT = "litera.applyEdit";

export const handleCodeActions: Handler = (session) => {
  const { connection, capabilities } = session;
  const { codeAction } = capabilities.textDocument ?? {};
  const needsCommands = !codeAction?.codeActionLiteralSupport && capabilities.workspace?.applyEdit;

  /** Converting loads a language and a writer, which cannot be awaited in the middle of other work. */
  const conversions = async (document: OpenDocument, selection: Span): Promise<Offered[]> =>
    selection.start === selection.end
      ? []
      : (await import("../../features/convert/paste")).convertSelection(session.workspace, document, selection);

  connection.onCodeAction(async ({ textDocument, range, context }, token) => {
    const { version } = session.find(textDocument.uri) ?? {};
    const converted = await session.answer(textDocument, token, function* (document) {
      return conversions(document, document.text.spanOf(range));
    });
    const isCurrent = session.find(textDocument.uri)?.version === version;
    return session.answer(textDocument, token, function* (document) {
      const { uri } = textDocument;
      const span = document.text.spanOf(range);
      // Nearly anything can be extracted, so at a mere cursor that would light the editor's bulb everywhere.
      const isIdle = context.triggerKind === CodeActionTriggerKind.Automatic && span.start === span.end;
      const isWanted = (kind: string): boolean =>
        context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? !(isIdle && kind === "refactor.extract");
      const offered = [
        ...((isCurrent && converted) || []).filter(({ kind }) => isWanted(kind)),
        ...(yield* codeActions(document, span, { isWanted, explains: codeAction?.disabledSupport && !needsCommands })),
      ];
      return offered.map(({ title, kind, edits, resolves, preferred, withheld }): CodeAction | Command => {
        if (withheld !== undefined) return { title, kind, disabled: { reason: withheld } };
        const edit = toWorkspaceEdit(session, uri, document.text, edits);
        if (needsCommands) return { title, command: APPLY_EDIT, arguments: [edit] };
        const diagnostics = resolves && [toDiagnostic(session, uri, document.text, resolves)];
        return {
          title,
          kind,
          edit,
          diagnostics,
          ...(preferred && codeAction?.isPreferredSupport && { isPreferred: true }),
        };
      });
    });
  });
  if (!needsCommands)
    return {
      codeActionProvider: codeAction?.codeActionLiteralSupport ? { codeActionKinds: ["quickfix", "refactor"] } : true,
    };

  connection.onExecuteCommand(async ({ arguments: [edit] = [] }) => {
    await connection.sendRequest(ApplyWorkspaceEditRequest.type, { edit: edit as WorkspaceEdit });
  });
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
};

// Code actions, and the commands that some of them run.
import { ApplyWorkspaceEditRequest, type CodeAction, type Command, type WorkspaceEdit } from "vscode-languageserver";
import { CodeActionTriggerKind, ErrorCodes, MessageType } from "vscode-languageserver";
import { ResponseError, ShowMessageNotification } from "vscode-languageserver";
import { shortened } from "../../core/layout";
import type { Span } from "../../core/span";
import type { Work } from "../../core/work";
import { codeActions, type Offered } from "../../features/code-actions";
import { copyPath } from "../../features/copy";
import { markControls } from "../../text/controls";
import type { OpenDocument } from "../../workspace/open-document";
import type { Handler } from "../handler";
import { asPlainNotice } from "../notice";
import { toDiagnostic, toWorkspaceEdit } from "../to-protocol";
import { FETCH_SCHEMAS, fetchActions, fetchSchemas } from "./fetch-schemas";

/** A client that takes only commands gets each action as this one, with the edit as its argument. */
const APPLY_EDIT = "litera.applyEdit";
/**
 * LSP cannot reach the clipboard. A client may run this command itself, with the text as its argument. If it passes
 * the command on instead, the server shows the text.
 */
const COPY_TEXT = "litera.copyText";
/** Editors light no bulb for a kind under "source". */
const COPY_KIND = "source.copyPath";
const MAX_TITLE_LENGTH = 80;

export const handleCodeActions: Handler = (session) => {
  const { connection, capabilities } = session;
  const { codeAction } = capabilities.textDocument ?? {};
  const takesLiterals = Boolean(codeAction?.codeActionLiteralSupport);
  // A command can change the text only by asking the client to apply an edit.
  const takesEdits = takesLiterals || Boolean(capabilities.workspace?.applyEdit);

  /** Converting loads a language and a writer, which cannot be awaited in the middle of other work. */
  const conversions = async (document: OpenDocument, selection: Span): Promise<Offered[]> =>
    selection.start === selection.end
      ? []
      : (await import("../../features/convert/paste")).convertSelection(session.workspace, document, selection);

  connection.onCodeAction(async (params, token) => {
    const { textDocument, range, context } = params;
    const { version } = session.find(textDocument.uri) ?? {};
    const converted = await session.answer(textDocument, token, function* (document) {
      return conversions(document, document.text.spanOf(range));
    });
    const isCurrent = session.find(textDocument.uri)?.version === version;
    return session.answerWithFiles(textDocument, token, function* (document, files) {
      const { uri } = textDocument;
      const span = document.text.spanOf(range);
      // Nearly anything can be extracted, so at a mere cursor that would light the editor's bulb everywhere.
      const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic;
      const isIdle = isAutomatic && span.start === span.end;
      const isAskedFor = (kind: string): boolean | undefined =>
        context.only?.some((only) => `${kind}.`.startsWith(`${only}.`));
      const isWanted = (kind: string): boolean =>
        takesEdits && (isAskedFor(kind) ?? !(isIdle && kind === "refactor.extract"));
      const explains = codeAction?.disabledSupport && takesLiterals;
      const offered = [
        ...((isCurrent && converted) || []).filter(({ kind }) => isWanted(kind)),
        ...(yield* codeActions(document, span, { isWanted, explains, files })),
      ];
      const actions = offered.map(({ title, kind, edits, resolves, preferred, withheld }): CodeAction | Command => {
        if (withheld !== undefined) return { title, kind, disabled: { reason: withheld } };
        const edit = toWorkspaceEdit(session, [{ uri, text: document.text, edits }]);
        if (!takesLiterals) return { title, command: APPLY_EDIT, arguments: [edit] };
        const diagnostics = resolves && [toDiagnostic(session, uri, document.text, resolves)];
        return {
          title,
          kind,
          edit,
          diagnostics,
          ...(preferred && codeAction?.isPreferredSupport && { isPreferred: true }),
        };
      });
      const copies = !isAutomatic && (isAskedFor(COPY_KIND) ?? true) ? yield* copyCommands(document, span.start) : [];
      const fetches = (isAskedFor("quickfix") ?? true) ? yield* fetchActions(session, document, params) : [];
      return actions.concat(
        takesLiterals ? fetches : fetches.map(({ command }) => command),
        takesLiterals ? copies.map((command) => ({ title: command.title, kind: COPY_KIND, command })) : copies,
      );
    });
  });

  connection.onExecuteCommand(async ({ command, arguments: [argument] = [] }) => {
    if (command === COPY_TEXT && typeof argument === "string") {
      const message = asPlainNotice(argument);
      await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    } else if (command === APPLY_EDIT && argument) {
      await connection.sendRequest(ApplyWorkspaceEditRequest.type, { edit: argument as WorkspaceEdit });
    } else if (command === FETCH_SCHEMAS && typeof argument === "string") {
      await fetchSchemas(session, argument);
    } else {
      throw new ResponseError(ErrorCodes.InvalidParams, "unknown command, or the wrong arguments for it");
    }
  });
  const commands = takesLiterals || !takesEdits ? [COPY_TEXT] : [COPY_TEXT, APPLY_EDIT];
  return {
    codeActionProvider: takesLiterals ? { codeActionKinds: ["quickfix", "refactor", COPY_KIND] } : true,
    executeCommandProvider: { commands: session.platform.startFetch ? [...commands, FETCH_SCHEMAS] : commands },
  };
};

/** Each title shows its text, which is all that some clients need. Only data has a use for a JSON Pointer. */
function* copyCommands(document: OpenDocument, offset: number): Work<Command[]> {
  const commands: Command[] = [];
  for (const kind of document.language.acceptsJson ? (["path", "pointer"] as const) : (["path"] as const)) {
    const { text } = yield* copyPath(document, offset, kind);
    if (text === undefined) continue;
    const title = `Copy ${kind === "path" ? "path" : "JSON Pointer"}: ${markControls(shortened(text, MAX_TITLE_LENGTH))}`;
    commands.push({ title, command: COPY_TEXT, arguments: [text] });
  }
  return commands;
}

// The commands that copy a value or a path.
import { commands, Disposable, env, window } from "vscode";
import type { CopyKind } from "../../server/src/lsp/protocol";
import { asPlainNotice } from "../../server/src/lsp/notice";
import type { Server } from "./server";

const COMMANDS: readonly [id: string, kind: CopyKind, copied: string][] = [
  ["litera.copyValue", "value", "the value"],
  ["litera.copyAsJson", "json", "the value as JSON"],
  ["litera.copyPath", "path", "the path"],
  ["litera.copyPointer", "pointer", "the JSON Pointer"],
];
const CONFIRMATION_MS = 3000;

export function registerCopyCommands(server: Server): Disposable {
  const copy = async (kind: CopyKind, copied: string): Promise<void> => {
    const editor = window.activeTextEditor;
    const { line = 0, character = 0 } = editor?.selection.start ?? {};
    const answer =
      editor && (await server.request("litera/copy", editor.document, { position: { line, character }, kind }));
    const { text, notes } = answer ?? { notes: ["Litera does not read this file"] };
    if (text !== undefined) await env.clipboard.writeText(text);
    const outcome = text === undefined ? "Nothing was copied" : `Copied ${copied}`;
    if (notes.length > 0) void window.showWarningMessage(asPlainNotice(`${outcome}. ${notes.join("; ")}.`));
    else window.setStatusBarMessage(`$(check) ${outcome}`, CONFIRMATION_MS);
  };
  return Disposable.from(
    ...COMMANDS.map(([id, kind, copied]) => commands.registerCommand(id, () => copy(kind, copied))),
  );
}

import { commands, Disposable, env, window } from "vscode";
import type { CopyKind } from "../../server/src/lsp/protocol";
import { asPlainNotice } from "./notices";
import type { Server } from "./server";

const COMMANDS: readonly [id: string, kind: CopyKind, copied: string][] = [
  ["litera.copyValue", "value", "the value"],
  ["litera.copyAsJson", "json", "the value as JSON"],
  ["litera.copyPath", "path", "the path"],
];
const CONFIRMATION_MS = 3000;

export function registerCopyCommands(server: Server): Disposable {
  const copy = async (kind: CopyKind, copied: string): Promise<void> => {
    const editor = window.activeTextEditor;
    const { line = 0, character = 0 } = editor?.selection.start ?? {};
    const answer =
      editor && (await server.request("litera/copy", editor.document, { position: { line, character }, kind }));
    if (answer && "text" in answer) {
      await env.clipboard.writeText(answer.text);
      window.setStatusBarMessage(`$(check) Copied ${copied}`, CONFIRMATION_MS);
    } else {
      const problem = answer?.problem ?? "Litera does not read this file";
      void window.showWarningMessage(asPlainNotice(`Nothing was copied. ${problem}.`));
    }
  };
  return Disposable.from(
    ...COMMANDS.map(([id, kind, copied]) => commands.registerCommand(id, () => copy(kind, copied))),
  );
}

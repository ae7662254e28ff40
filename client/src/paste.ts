// The commands that convert: "Paste JSON as Code" and "Copy As".
import * as vscode from "vscode";
import { commands, Disposable, env, type TextDocument, window, WorkspaceEdit } from "vscode";
import type { Conversion, Requests } from "../../server/src/lsp/protocol";
import { asPlainNotice } from "../../server/src/lsp/notice";
import { SMALLTALK_IDS } from "./documents";
import type { Server } from "./server";

type Target = Pick<Requests["litera/convert"]["params"], "to" | "smalltalk"> & { label: string };

const TARGETS: readonly Target[] = [
  { label: "JSON", to: "json" },
  { label: "JSON with Comments", to: "jsonc" },
  { label: "Julia", to: "julia" },
  { label: "Smalltalk (Pharo)", to: "smalltalk", smalltalk: "pharo" },
  { label: "Smalltalk (Dolphin)", to: "smalltalk", smalltalk: "dolphin" },
  { label: "Litera", to: "litera" },
];
const NOT_SERVED: Conversion = { notes: ["Litera does not read this file"] };
const CONFIRMATION_MS = 3000;
/** Every paste waits for the paste menu's choices, so a long text is left to the command. */
const LONGEST_OFFERED = 200_000;
const LOOKS_LIKE_JSON = /^\s*(\/[/*]|[[{]|(const|let|var|export) )/;

/** The plain fields of a position, as its own form in JSON is not the protocol's everywhere. */
const plain = ({ line, character }: vscode.Position): { line: number; character: number } => ({ line, character });

function warn(lead: string, notes: readonly string[]): void {
  const more = notes.length > 1 ? ` (and ${notes.length - 1} more)` : "";
  if (notes[0]) void window.showWarningMessage(asPlainNotice(`${lead}: ${notes[0]}${more}.`));
}

/** Replaces each range with the text as code, which is laid out for the place where it goes. */
async function pasting(
  server: Server,
  document: TextDocument,
  ranges: readonly vscode.Range[],
  text: string,
): Promise<{ edit?: WorkspaceEdit; notes: readonly string[] }> {
  const { version } = document;
  const edit = new WorkspaceEdit();
  let notes: readonly string[] = [];
  for (const range of ranges) {
    const answer =
      (await server.request("litera/paste", document, { position: plain(range.start), text })) ?? NOT_SERVED;
    ({ notes } = answer);
    if (answer.text === undefined) return { notes };
    edit.replace(document.uri, range, answer.text);
  }
  return document.version === version ? { edit, notes } : { notes: ["the file was edited meanwhile"] };
}

async function pasteAsCode(server: Server): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  const { edit, notes } = await pasting(server, editor.document, editor.selections, await env.clipboard.readText());
  if (edit) await vscode.workspace.applyEdit(edit);
  warn(edit ? "Pasted, but" : "Nothing was pasted", notes);
}

async function copyAs(server: Server): Promise<void> {
  const editor = window.activeTextEditor;
  const target = editor && (await window.showQuickPick(TARGETS, { placeHolder: "Copy the literal as" }));
  if (!editor || !target) return;
  const { label, ...params } = target;
  const range = { start: plain(editor.selection.start), end: plain(editor.selection.end) };
  const { text, notes } = (await server.request("litera/convert", editor.document, { range, ...params })) ?? NOT_SERVED;
  if (text !== undefined) {
    await env.clipboard.writeText(text);
    window.setStatusBarMessage(`$(check) Copied as ${label}`, CONFIRMATION_MS);
  }
  warn(text === undefined ? "Nothing was copied" : "Copied, but", notes);
}

/** The paste menu's API, which came in VS Code 1.97: later than the oldest version that the extension runs in. */
interface PasteApi {
  readonly DocumentDropOrPasteEditKind: { readonly Text: PasteKind };
  readonly DocumentPasteEdit: new (insertText: string, title: string, kind: PasteKind) => object;
  readonly languages: {
    registerDocumentPasteEditProvider(selector: string[], provider: object, metadata: object): Disposable;
  };
}
type PasteKind = { append(...parts: string[]): PasteKind };

function offerInPasteMenu(server: Server): Disposable[] {
  const [major = 0, minor = 0] = vscode.version.split(".").map(Number);
  if (major === 1 && minor < 97) return [];
  const { DocumentDropOrPasteEditKind: kinds, DocumentPasteEdit, languages } = vscode as unknown as PasteApi;
  const kind = kinds.Text.append("litera", "code");

  const provideDocumentPasteEdits = async (
    document: TextDocument,
    ranges: readonly vscode.Range[],
    data: vscode.DataTransfer,
  ): Promise<object[]> => {
    const text = (await data.get("text/plain")?.asString()) ?? "";
    if (text.length > LONGEST_OFFERED || !LOOKS_LIKE_JSON.test(text)) return [];
    const { edit, notes } = await pasting(server, document, ranges, text);
    if (!edit) return [];
    const title = notes[0] ? `Paste JSON as Code (${notes[0]})` : "Paste JSON as Code";
    // Inserted text would be indented again as a snippet is. An ordinary paste stays the default.
    const offer = { additionalEdit: edit, yieldTo: [kinds.Text.append("plain")] };
    return [Object.assign(new DocumentPasteEdit("", title, kind), offer)];
  };
  const metadata = { providedPasteEditKinds: [kind], pasteMimeTypes: ["text/plain"] };
  return [
    languages.registerDocumentPasteEditProvider(["julia", ...SMALLTALK_IDS], { provideDocumentPasteEdits }, metadata),
  ];
}

export function registerConversion(server: Server): Disposable {
  return Disposable.from(
    commands.registerCommand("litera.pasteJsonAsCode", () => pasteAsCode(server)),
    commands.registerCommand("litera.copyAs", () => copyAs(server)),
    ...offerInPasteMenu(server),
  );
}

// The preview's panel, which holds its state and asks the server.
import { commands, Disposable, languages, Position, Range, Selection, type TextEditor, Uri } from "vscode";
import { TextEditorRevealType, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import type { Branch, Preview, Scope } from "../../../server/src/lsp/protocol";
import { PREVIEW_COMMAND } from "../client-options";
import { isServed, SMALLTALK_IDS } from "../documents";
import { messageOf, type Server } from "../server";
import type { Intent, Shown, View } from "./messages";
import { pageFor } from "./page";

/** Keystrokes closer together than this are shown as one change. */
const DELAY_MS = 50;
const FIRST_LINES = 1000;
/** Files of code have many literals, and no one value. */
const CODE = ["julia", ...SMALLTALK_IDS];

export function registerPreview(server: Server, extensionUri: Uri): Disposable {
  let panel: PreviewPanel | undefined;
  // A menu passes a URI, and the link in a hover a URI's text and a position.
  const show = async (uri?: Uri | string, position?: { line: number; character: number }): Promise<void> => {
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
      (each) => each && isServed(each.document) && (!uri || String(each.document.uri) === String(uri)),
    );
    if (!editor) return void window.showInformationMessage("Open a Litera, Julia or Smalltalk file to preview it.");
    panel ??= new PreviewPanel(server, extensionUri, editor, () => (panel = undefined));
    panel.show(
      editor,
      typeof uri === "string" && position ? new Position(position.line, position.character) : undefined,
    );
  };
  return Disposable.from(commands.registerCommand(PREVIEW_COMMAND, show), { dispose: () => panel?.close() });
}

/** The one preview, which follows the active editor. The page keeps no state: it shows what it is sent. */
class PreviewPanel {
  readonly #panel: WebviewPanel;
  #editor: TextEditor;
  #position: Position;
  #scope: Scope;
  #view: View = "tree";
  #branches: Record<string, Branch> = {};
  #lines = FIRST_LINES;
  /** The selection that a click on a row made. The preview does not follow it. */
  #revealed: Selection | undefined;
  #isRevealing = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts requests, so that only the last one's answer is shown. */
  #requests = 0;

  constructor(
    private readonly server: Server,
    extensionUri: Uri,
    editor: TextEditor,
    onClosed: () => void,
  ) {
    this.#editor = editor;
    this.#position = editor.selection.active;
    this.#scope = usualScope(editor);
    const localResourceRoots = ["dist", "client/media"].map((folder) => Uri.joinPath(extensionUri, folder));
    this.#panel = window.createWebviewPanel(
      "litera.preview",
      "Preview",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, enableFindWidget: true, localResourceRoots },
    );
    const { webview } = this.#panel;
    this.#panel.iconPath = Uri.joinPath(extensionUri, "client/media/icon.png");
    webview.html = pageFor(webview, extensionUri);

    const subscriptions = Disposable.from(
      webview.onDidReceiveMessage((intent: Intent) => this.#handle(intent)),
      server.onDidChange(() => this.#update()),
      workspace.onDidChangeConfiguration(() => this.#update()),
      server.onDidChangePreview((uri) => String(uri) === String(this.#editor.document.uri) && this.#update()),
      workspace.onDidChangeTextDocument(({ document }) => document === this.#editor.document && this.#update()),
      window.onDidChangeActiveTextEditor(
        (active) => active && !this.#isRevealing && isServed(active.document) && this.#follow(active),
      ),
      window.onDidChangeTextEditorSelection(({ textEditor }) => textEditor === this.#editor && this.#cursorMoved()),
    );
    this.#panel.onDidDispose(() => {
      this.#requests++;
      clearTimeout(this.#timer);
      subscriptions.dispose();
      onClosed();
    });
  }

  /** With a position, it shows what a hover there shows. */
  show(editor: TextEditor, position?: Position): void {
    this.#follow(editor);
    if (position) {
      editor.selection = new Selection(position, position);
      this.#position = position;
      this.#scope = "expression";
    }
    this.#panel.reveal(this.#panel.viewColumn ?? ViewColumn.Beside, true);
  }

  close(): void {
    this.#panel.dispose();
  }

  #follow(editor: TextEditor): void {
    if (editor.document !== this.#editor.document) {
      if (usualScope(editor) !== usualScope(this.#editor)) this.#scope = usualScope(editor);
      this.#branches = {};
      this.#lines = FIRST_LINES;
    }
    this.#editor = editor;
    this.#panel.title = `Preview ${editor.document.uri.path.split("/").at(-1)}`;
    this.#cursorMoved();
    this.#update();
  }

  #cursorMoved(): void {
    const { selection } = this.#editor;
    if (this.#revealed?.isEqual(selection)) return;
    this.#position = selection.active;
    if (this.#scope !== "file") this.#update();
  }

  #handle(intent: Intent): void {
    switch (intent.type) {
      case "reveal":
        return void this.#reveal(intent.path).catch((error) => this.server.output.error(messageOf(error)));
      case "scope":
        this.#scope = intent.scope;
        break;
      case "view":
        this.#view = intent.view;
        this.#lines = FIRST_LINES;
        break;
      case "branch":
        this.#branches[intent.id] = { ...this.#branches[intent.id], ...intent.branch };
        break;
      case "moreLines":
        this.#lines *= 4;
    }
    this.#update(0);
  }

  get #subject(): { scope: Scope; position: { line: number; character: number } } {
    return { scope: this.#scope, position: { line: this.#position.line, character: this.#position.character } };
  }

  #update(delay = DELAY_MS): void {
    const request = ++this.#requests;
    clearTimeout(this.#timer);
    // A hidden page is dropped, and says "ready" when it is back.
    if (!this.#panel.visible) return;
    this.#timer = setTimeout(async () => {
      const preview = await this.#ask();
      const shown: Shown = { scope: this.#scope, view: this.#view, preview };
      if (request === this.#requests) void this.#panel.webview.postMessage(shown);
    }, delay);
  }

  async #ask(): Promise<Preview> {
    const { document } = this.#editor;
    const params = { ...this.#subject, view: this.#view, branches: this.#branches, lines: this.#lines };
    const saying = (note: string): Preview => ({ notes: [note], stale: false });
    try {
      const preview = await this.server.request("litera/preview", document, params);
      return preview ?? saying(document.isClosed ? "The file was closed" : "Litera does not read this file");
    } catch (error) {
      return saying(`The preview failed: ${messageOf(error)}`);
    }
  }

  async #reveal(path: readonly number[]): Promise<void> {
    const { document, viewColumn } = this.#editor;
    const found = await this.server.request("litera/previewSource", document, {
      ...this.#subject,
      path,
      anyFile: true,
    });
    if (!found) return;
    const range = new Range(found.start.line, found.start.character, found.end.line, found.end.character);
    // The cursor is put at the start, so that the start of a long value is what scrolls into view.
    const selection = new Selection(range.end, range.start);
    if (found.uri !== undefined) return this.#revealElsewhere(Uri.parse(found.uri), selection);
    this.#revealed = selection;
    const editor = await window.showTextDocument(document, { viewColumn, preserveFocus: true });
    this.#editor = editor;
    editor.selection = selection;
    editor.revealRange(new Range(range.start, range.start), TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /**
   * Opens the other file in which a row is written. The preview stays on its own document until the user goes there.
   */
  async #revealElsewhere(uri: Uri, selection: Selection): Promise<void> {
    this.#isRevealing = true;
    try {
      await window.showTextDocument(uri, { viewColumn: this.#editor.viewColumn, preserveFocus: true, selection });
    } finally {
      this.#isRevealing = false;
    }
  }
}

const usualScope = ({ document }: TextEditor): Scope => (languages.match(CODE, document) > 0 ? "literal" : "file");

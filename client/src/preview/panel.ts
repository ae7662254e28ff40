// The preview's panel, which holds its state and asks the server.
import { commands, Disposable, languages, Position, Range, Selection, type TextDocument, Uri } from "vscode";
import { type TextEditor, TextEditorRevealType, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import type { Branch, Preview, Scope } from "../../../server/src/lsp/protocol";
import { PREVIEW_COMMAND } from "../client-options";
import { isServed, SMALLTALK_IDS } from "../documents";
import { messageOf, type Server } from "../server";
import type { Intent, Saved, Shown, View } from "./messages";
import { pageFor } from "./page";

const VIEW_TYPE = "litera.preview";
/** Keystrokes closer together than this are shown as one change. */
const DELAY_MS = 50;
const FIRST_LINES = 1000;
/** Files of code have many literals, and no one value. */
const CODE = ["julia", ...SMALLTALK_IDS];

export function registerPreview(server: Server, extensionUri: Uri): Disposable {
  let preview: PreviewPanel | undefined;
  const start = (panel: WebviewPanel, document: TextDocument, saved?: Saved): PreviewPanel => {
    panel.onDidDispose(() => (preview = undefined));
    return (preview = new PreviewPanel(server, extensionUri, panel, document, saved));
  };

  // A menu passes a URI, and the link in a hover a URI's text and a position.
  const show = async (uri?: Uri | string, position?: { line: number; character: number }): Promise<void> => {
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
      (each) => each && isServed(each.document) && (!uri || String(each.document.uri) === String(uri)),
    );
    if (!editor) return void offerExample();
    const place = { viewColumn: columnBeside(editor), preserveFocus: true };
    const create = (): WebviewPanel =>
      window.createWebviewPanel(VIEW_TYPE, "Preview", place, { enableFindWidget: true });
    (preview ?? start(create(), editor.document)).show(
      editor,
      typeof uri === "string" && position ? new Position(position.line, position.character) : undefined,
    );
  };

  // VS Code restores a panel only when it comes into view, and by then the user may have opened another.
  const deserializeWebviewPanel = async (panel: WebviewPanel, saved: Saved | undefined): Promise<void> => {
    const document = saved && (await workspace.openTextDocument(Uri.parse(saved.uri)).then(undefined, () => undefined));
    if (document && !preview) start(panel, document, saved).followActiveEditor();
    else panel.dispose();
  };

  return Disposable.from(
    commands.registerCommand(PREVIEW_COMMAND, show),
    window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel }),
  );
}

async function offerExample(): Promise<void> {
  const message = "Open a Litera, Julia or Smalltalk file to preview it.";
  if (!(await window.showInformationMessage(message, "Preview an Example"))) return;
  await commands.executeCommand("litera.openExample");
  await commands.executeCommand(PREVIEW_COMMAND);
}

/** `ViewColumn.Beside` is beside the active group, which is not the editor's when a walkthrough's button is pressed. */
const columnBeside = ({ viewColumn }: TextEditor): ViewColumn => (viewColumn ? viewColumn + 1 : ViewColumn.Beside);

/** The one preview, which follows the active editor. The page only shows what it is sent. */
class PreviewPanel {
  readonly #panel: WebviewPanel;
  #document: TextDocument;
  /** Where the document was last in view. */
  #column: ViewColumn | undefined;
  #position: Position;
  #scope: Scope;
  #view: View;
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
    panel: WebviewPanel,
    document: TextDocument,
    saved?: Saved,
  ) {
    this.#panel = panel;
    this.#document = document;
    this.#position = new Position(saved?.position.line ?? 0, saved?.position.character ?? 0);
    this.#scope = saved?.scope ?? usualScope(document);
    this.#view = saved?.view ?? "tree";
    const { webview } = panel;
    const localResourceRoots = ["dist", "client/media"].map((folder) => Uri.joinPath(extensionUri, folder));
    panel.iconPath = Uri.joinPath(extensionUri, "client/media/icon.png");
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots };
    webview.html = pageFor(webview, extensionUri);

    const subscriptions = Disposable.from(
      webview.onDidReceiveMessage((intent: Intent) => this.#handle(intent)),
      server.onDidChange(() => this.followActiveEditor()),
      workspace.onDidChangeConfiguration(() => this.#update()),
      server.onDidChangePreview((uri) => String(uri) === String(this.#document.uri) && this.#update()),
      workspace.onDidChangeTextDocument(({ document }) => document === this.#document && this.#update()),
      window.onDidChangeActiveTextEditor(() => this.followActiveEditor()),
      // A `.cls` file becomes Smalltalk after its editor is active, and a change of language opens a document anew.
      workspace.onDidOpenTextDocument(
        (opened) => opened === window.activeTextEditor?.document && this.followActiveEditor(),
      ),
      window.onDidChangeTextEditorSelection(
        ({ textEditor }) => textEditor.document === this.#document && this.#cursorMoved(textEditor),
      ),
    );
    this.#panel.onDidDispose(() => {
      this.#requests++;
      clearTimeout(this.#timer);
      subscriptions.dispose();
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
    const { viewColumn } = this.#panel;
    this.#panel.reveal(viewColumn && viewColumn !== editor.viewColumn ? viewColumn : columnBeside(editor), true);
  }

  followActiveEditor(): void {
    const active = window.activeTextEditor;
    if (active && !this.#isRevealing && isServed(active.document)) this.#follow(active);
    else this.#update();
  }

  #follow(editor: TextEditor): void {
    const { document } = editor;
    if (document !== this.#document) {
      if (usualScope(document) !== usualScope(this.#document)) this.#scope = usualScope(document);
      this.#branches = {};
      this.#lines = FIRST_LINES;
    }
    this.#document = document;
    this.#column = editor.viewColumn;
    this.#panel.title = `Preview ${document.uri.path.split("/").at(-1)}`;
    this.#cursorMoved(editor);
    this.#update();
  }

  #cursorMoved({ selection }: TextEditor): void {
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

  get #sourceColumn(): ViewColumn {
    const editor = window.visibleTextEditors.find(({ document }) => document === this.#document);
    return editor?.viewColumn ?? this.#column ?? ViewColumn.One;
  }

  #update(delay = DELAY_MS): void {
    const request = ++this.#requests;
    clearTimeout(this.#timer);
    // A hidden page is dropped, and says "ready" when it is back.
    if (!this.#panel.visible) return;
    this.#timer = setTimeout(async () => {
      const preview = await this.#ask();
      const shown: Shown = { ...this.#subject, uri: String(this.#document.uri), view: this.#view, preview };
      if (request === this.#requests) void this.#panel.webview.postMessage(shown);
    }, delay);
  }

  async #ask(): Promise<Preview> {
    const document = this.#document;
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
    const document = this.#document;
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
    const editor = await window.showTextDocument(document, { viewColumn: this.#sourceColumn, preserveFocus: true });
    editor.selection = selection;
    editor.revealRange(new Range(range.start, range.start), TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /**
   * Opens the other file in which a row is written. The preview stays on its own document until the user goes there.
   */
  async #revealElsewhere(uri: Uri, selection: Selection): Promise<void> {
    this.#isRevealing = true;
    try {
      await window.showTextDocument(uri, { viewColumn: this.#sourceColumn, preserveFocus: true, selection });
    } finally {
      this.#isRevealing = false;
    }
  }
}

const usualScope = (document: TextDocument): Scope => (languages.match(CODE, document) > 0 ? "literal" : "file");

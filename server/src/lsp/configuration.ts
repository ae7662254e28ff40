// The editor's settings, with each project's file laid over them.
import { type ClientCapabilities, type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { placedIn, readSettings } from "../contract/read-settings";
import { DEFAULT_SETTINGS, type Settings } from "../contract/settings";
import { canonicalUri, notebookOf, parentOf } from "../text/uri";
import type { Dependant } from "../workspace/dependant";
import { type FileRules, fileRulesOf } from "../workspace/file-rules";
import { ProjectSettings } from "../workspace/project-settings";
import type { Workspace } from "../workspace/workspace";
import { asPlainNotice } from "./notice";
import type { EditorState, StartOptions } from "./protocol";

/** A client that is slow to answer, or never does, must not keep documents from opening. */
const PATIENCE_MS = 2000;

export class Configuration {
  editorState: EditorState | undefined;
  readonly #projects: ProjectSettings;
  #initial = DEFAULT_SETTINGS;
  #editor = DEFAULT_SETTINGS;
  /** Settles when the editor has answered the last question, or has had its time. */
  #asking: Promise<unknown> = Promise.resolve();
  #questions = 0;
  #canAsk = false;
  readonly #warned = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    /** Told when the editor's settings may have changed. */
    private readonly onChange: () => void,
  ) {
    this.#projects = new ProjectSettings(workspace);
  }

  initialize(capabilities: ClientCapabilities, { settings, editor }: StartOptions): void {
    this.editorState = editor;
    this.#canAsk = capabilities.workspace?.configuration ?? false;
    this.#initial = this.#editor = this.#read(settings, DEFAULT_SETTINGS);
  }

  editorChanged(state: EditorState): void {
    this.editorState = state;
    this.onChange();
  }

  /** Asks the editor for its settings if it can be asked, and else takes those that it `sent`. */
  refresh(sent?: unknown): void {
    const question = ++this.#questions;
    const take = (given: unknown): void => {
      if (question !== this.#questions) return;
      this.#editor = this.#read(given, this.#initial);
      this.onChange();
    };
    if (!this.#canAsk) return take(sent);

    let timer: ReturnType<typeof setTimeout>;
    const silence = new Promise<void>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)));
    // An answer counts however late it comes. Until it does, the settings stay as they are, or as they were sent.
    const answered = this.connection.workspace
      .getConfiguration("litera")
      .catch(() => null)
      .then((answer: unknown) => {
        clearTimeout(timer);
        take(answer ?? sent);
      });
    this.#asking = Promise.race([answered, silence.then(() => sent && take(sent))]);
    this.onChange();
  }

  async settingsFor(uri: string, dependant: Dependant): Promise<FileRules & { settings: Settings }> {
    const file = await this.#projects.fileFor(uri, dependant);
    for (const { message } of file?.errors ?? []) {
      this.warn(`${decodeURI(file?.uri ?? "").replace(/^file:\/\//, "")}: ${message}`);
    }
    await this.#asking;
    const own = notebookOf(uri) ?? canonicalUri(uri);
    const workspaceFolder = this.workspace.folders.findLast((each) => own.startsWith(each));
    const folder = file ? parentOf(file.uri) : workspaceFolder;
    const settings = placedIn(folder, readSettings(file?.content, placedIn(workspaceFolder, this.#editor)).settings);
    return {
      settings: { ...settings, editorSchemas: this.editorState?.schemas },
      ...fileRulesOf(uri, settings, folder),
    };
  }

  /** Tells the user, but only once. */
  warn(message: string, type: MessageType = MessageType.Warning): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    const notice = asPlainNotice(`Litera: ${message}`);
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: notice });
  }

  #read(given: unknown, base: Settings): Settings {
    const { settings, errors } = readSettings(given, base);
    // An editor's section also holds the settings of its own extension, which the server does not know.
    for (const { message, isUnknownName } of errors) if (!isUnknownName) this.warn(message);
    return settings;
  }
}

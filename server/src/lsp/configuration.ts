import { type ClientCapabilities, type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { readSettings } from "../contract/read-settings";
import { DEFAULT_SETTINGS, type Settings } from "../contract/settings";
import { ProjectSettings } from "../workspace/project-settings";
import type { Workspace } from "../workspace/workspace";

/** A client that never answers must not keep documents from opening. */
const PATIENCE_MS = 2000;

/** The editor's settings, with each project's file laid over them. */
export class Configuration {
  readonly projects: ProjectSettings;
  #editor: Promise<Settings> = Promise.resolve(DEFAULT_SETTINGS);
  #initial = DEFAULT_SETTINGS;
  #canAsk = false;
  readonly #warned = new Set<string>();

  constructor(
    private readonly connection: Connection,
    workspace: Workspace,
  ) {
    this.projects = new ProjectSettings(workspace);
  }

  initialize(capabilities: ClientCapabilities, written: unknown): void {
    this.#canAsk = capabilities.workspace?.configuration ?? false;
    this.#initial = this.#read(written, DEFAULT_SETTINGS);
    this.#editor = Promise.resolve(this.#initial);
  }

  /** Asks the editor for its settings if it can be asked, and else takes those that it `sent`. */
  refresh(sent?: unknown): void {
    const asked = this.#canAsk ? this.connection.workspace.getConfiguration("litera").catch(() => null) : null;
    const silence = new Promise<null>((resolve) => (asked ? setTimeout(resolve, PATIENCE_MS, null) : resolve(null)));
    this.#editor = Promise.race([asked ?? silence, silence]).then((answer: unknown) =>
      this.#read(answer ?? sent, this.#initial),
    );
  }

  async settingsFor(uri: string): Promise<Settings> {
    const file = await this.projects.fileFor(uri);
    for (const problem of file?.problems ?? [])
      this.warn(`${decodeURI(file?.uri ?? "").replace(/^file:\/\//, "")}: ${problem}`);
    return this.projects.settingsFor(uri, await this.#editor);
  }

  /** Tells the user, but only once. */
  warn(message: string, type: MessageType = MessageType.Warning): void {
    if (this.#warned.size === this.#warned.add(message).size) return;
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: `Litera: ${message}` });
  }

  #read(written: unknown, base: Settings): Settings {
    const { settings, problems } = readSettings(written, base);
    // An editor's section also holds the settings of its own extension, which the server does not know.
    for (const problem of problems) if (!problem.startsWith("there is no setting")) this.warn(problem);
    return settings;
  }
}

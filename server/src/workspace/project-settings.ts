import { readSettings } from "../contract/read-settings";
import { DEFAULT_SETTINGS, type Settings } from "../contract/settings";
import { finish } from "../core/work";
import { SourceText } from "../text/source-text";
import type { Workspace } from "./workspace";

export const SETTINGS_FILE = ".litera.json";

export interface ProjectFile {
  readonly uri: string;
  /** What it holds, to give to `readSettings`. */
  readonly written: unknown;
  readonly problems: readonly string[];
}

/** Finds the nearest settings file above each document. */
export class ProjectSettings {
  readonly #byFolder = new Map<string, Promise<ProjectFile | undefined>>();

  constructor(private readonly workspace: Workspace) {}

  fileFor(uri: string): Promise<ProjectFile | undefined> {
    const folder = /^(\w[\w+.-]*:(?:\/\/[^/]*)?(?:\/.*)?)\/[^/]*$/.exec(uri)?.[1];
    if (folder === undefined || folder.endsWith(":/")) return Promise.resolve(undefined);
    let found = this.#byFolder.get(folder);
    if (!found) {
      found = this.#read(`${folder}/${SETTINGS_FILE}`).then((file) => file ?? this.fileFor(folder));
      this.#byFolder.set(folder, found);
    }
    return found;
  }

  /** `base`, with the project's file laid over it. */
  async settingsFor(uri: string, base: Settings): Promise<Settings> {
    return readSettings((await this.fileFor(uri))?.written, base).settings;
  }

  forget(): void {
    this.#byFolder.clear();
  }

  async #read(uri: string): Promise<ProjectFile | undefined> {
    const text = await this.workspace.host.readFile(uri);
    const language = this.workspace.detect(uri, "");
    if (text === undefined || !language) return undefined;
    const document = { uri, text: new SourceText(text), settings: DEFAULT_SETTINGS };
    const [finding] = finish((await this.workspace.open(language, document)).analysis.fileValue());
    if (!finding) return { uri, written: undefined, problems: [] };
    if (finding.result.status !== "constant") {
      const { line } = document.text.positionAt(("span" in finding.result ? finding.result : finding).span.start);
      return { uri, written: undefined, problems: [`line ${line + 1}: ${finding.result.reason}`] };
    }
    const { valueText } = await import("../features/convert/value");
    const json = await valueText(finding.result.value, language);
    const written: unknown = JSON.parse(json.text ?? "null");
    return { uri, written, problems: readSettings(written).problems };
  }
}

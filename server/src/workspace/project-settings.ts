// Finds and reads the nearest `.litera.json` above a document.
import type { Reader } from "../contract/files";
import { readSettings, type SettingsError } from "../contract/read-settings";
import { DEFAULT_SETTINGS } from "../contract/settings";
import type { Datum } from "../core/datum";
import { Hole, type Part } from "../core/result";
import { finish } from "../core/work";
import { SourceText } from "../text/source-text";
import { canonicalUri, childOf, foldersAbove, notebookOf } from "../text/uri";
import type { Dependant } from "./dependant";
import type { Workspace } from "./workspace";

export const SETTINGS_FILE = ".litera.json";

export interface ProjectFile {
  readonly uri: string;
  /** What it holds, to give to `readSettings`. */
  readonly content: unknown;
  readonly errors: readonly SettingsError[];
}

export class ProjectSettings {
  // A half-typed file would raise a warning after each key.
  readonly #reader: Reader<Promise<ProjectFile>>;

  constructor(private readonly workspace: Workspace) {
    this.#reader = {
      ignoresEdits: true,
      *read(uri, text) {
        return parse(workspace, uri, text);
      },
    };
  }

  /** `dependant` is told when the file changes or goes, and when a nearer one appears. */
  async fileFor(uri: string, dependant: Dependant): Promise<ProjectFile | undefined> {
    for (const folder of foldersAbove(notebookOf(uri) ?? canonicalUri(uri))) {
      const found = await this.workspace.store.read(childOf(folder, SETTINGS_FILE), this.#reader, dependant);
      if (found) return found.value;
    }
    return undefined;
  }
}

async function parse(workspace: Workspace, uri: string, source: string): Promise<ProjectFile> {
  const [language, text] = [workspace.detect(uri, ""), new SourceText(source)];
  const document = language && (await workspace.open(language, { uri, text, settings: DEFAULT_SETTINGS }));
  const [evaluated] = document ? finish(document.analysis.fileValue()) : [];
  if (!evaluated) return { uri, content: undefined, errors: [] };
  const { result } = evaluated;
  if (result.status !== "constant") {
    const { line } = text.positionAt(("span" in result ? result : evaluated).span.start);
    return { uri, content: undefined, errors: [{ message: `line ${line + 1}: ${result.reason}` }] };
  }
  const content = plainValueOf(result.value);
  return { uri, content, errors: readSettings(content).errors };
}

/** What `JSON.parse` would give. */
function plainValueOf(part: Part<Datum>): unknown {
  const shape = part instanceof Hole ? undefined : part.shape();
  switch (shape?.kind) {
    case "integer":
      return Number(shape.value);
    case "sequence":
      return Array.from({ length: shape.count }, (_, index) => plainValueOf(shape.item(index)));
    case "mapping":
      return Object.fromEntries(
        Array.from({ length: shape.count }, (_, index) => shape.entry(index).map(plainValueOf)),
      );
    default:
      return shape && "value" in shape ? shape.value : null;
  }
}

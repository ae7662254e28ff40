// Finds and opens the files that a command is given.
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Document, Language } from "../contract/language";
import { describeErrors, placedIn, readSettings } from "../contract/read-settings";
import type { Settings } from "../contract/settings";
import type { OpenDocument } from "../workspace/open-document";
import { ProjectSettings } from "../workspace/project-settings";
import { Workspace } from "../workspace/workspace";
import { encodingWarnings } from "../features/diagnostics";
import { LANGUAGES } from "../languages";
import { nodePlatform } from "../node/disk";
import { describeFileError, readText, type SavedText } from "../node/files";
import { repositoryOf, walk } from "../node/walk";
import { decode } from "../text/decode";
import { SourceText } from "../text/source-text";
import { asFolder, extensionOf, parentOf, resolveReference } from "../text/uri";
import { Dependant } from "../workspace/dependant";
import { fileRulesOf, unknownAssociation } from "../workspace/file-rules";
import { excerpt } from "./excerpt";
import { type Options, UsageError } from "./options";
import { clearProgress, complain, showProgress, tell } from "./terminal";

export interface Source {
  /** As the user wrote it; `-` for standard input and for `-e`. */
  readonly path: string;
  readonly saved: SavedText;
  readonly document: OpenDocument;
}

interface Project {
  readonly settings: Settings;
  /** The one that holds its settings file, if it has one. */
  readonly folder: string | undefined;
}

type Use = Pick<Document, "inputs" | "isForOutput">;

interface Reading extends Use {
  /** It is the one file that is asked for, so it is read even if its language is switched off. */
  readonly isNamed: boolean;
  /** It is not one of the command's own files. */
  readonly isOther?: boolean;
  /** Its text, if that is not to be read from its path. */
  readonly given?: SavedText;
}

export const STANDARD_INPUT = "-";

const isFolder = (path: string): boolean => {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
};

/** Opens what a command line names: files, folders, standard input or a text. */
export class Sources {
  /** A file could not be read or written. The others are still done, and the exit status is 2. */
  failed = false;
  /** How many files were excluded, or another language's, or of one that is switched off. */
  passedOver = 0;
  readonly workspace = new Workspace(LANGUAGES, nodePlatform());
  readonly #projects = new ProjectSettings(this.workspace);
  readonly #settingsFiles = new Dependant(() => undefined);
  readonly #byFolder = new Map<string, Project>();
  readonly #forced: Language | undefined;
  readonly #flagged: object;
  readonly #schema: string | undefined;

  constructor(private readonly options: Options) {
    const name = options.text("lang");
    this.#forced = name === undefined ? undefined : this.language(name);
    this.workspace.folders = this.#folders();
    const root = options.text("root");
    if (root !== undefined && !isFolder(root)) throw new UsageError(`--root ${root}: there is no such folder`);
    this.workspace.root = root === undefined ? undefined : pathToFileURL(root).href;
    const schema = options.text("schema");
    this.#schema =
      schema === undefined || /^(?:https?:|none$)/.test(schema)
        ? schema
        : resolveReference(asFolder(pathToFileURL("").href), schema);
    this.#flagged = {
      "budget.steps": options.count("max-steps") ?? null,
      "julia.version": options.text("julia") ?? null,
      "smalltalk.dialect": options.text("smalltalk") ?? null,
      "smalltalk.proposals": options.has("proposals") || null,
    };
  }

  language(name: string): Language {
    const language = this.workspace.named(name);
    if (language) return language;
    throw new UsageError(`unknown language "${name}": use ${LANGUAGES.map(({ id }) => id).join(", ")}`);
  }

  /** Opens all that `find` finds. */
  async *each(extensions?: readonly string[], use: Use = {}): AsyncGenerator<Source> {
    const paths = await this.find(extensions);
    yield* this.eachOf(paths, paths.keys(), use);
  }

  /** Opens the paths at some indices. Each is closed when the next is asked for. */
  async *eachOf(paths: readonly string[], indices: Iterable<number>, use: Use = {}): AsyncGenerator<Source> {
    for (const index of indices) {
      const path = paths[index] as string;
      showProgress(index, paths.length);
      let source: Source | undefined;
      try {
        source = await this.#read(path, { ...use, isNamed: path === STANDARD_INPUT });
        if (!source) this.passedOver++;
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        this.fail(error.message);
      }
      if (source) yield source;
      source?.document.close();
      // What is held weakly can be freed only between two turns of the event loop.
      await this.workspace.platform.pause();
    }
    clearProgress();
  }

  /** The one source of `eval` and `convert`: the text of `-e`, a file, or standard input. */
  async only(inputs?: Document["inputs"]): Promise<Source> {
    const { paths } = this.options;
    const text = this.options.text("expression");
    if (paths.length + (text === undefined ? 0 : 1) > 1) throw new UsageError("give one file, or -e TEXT");
    const path = paths[0] ?? STANDARD_INPUT;
    const given = text === undefined ? undefined : ({ text, encoding: "utf-8", bom: false } as const);
    const source = await this.#read(path, { inputs, isForOutput: true, isNamed: true, given });
    if (!source) throw new UsageError(`${path} is not in a language that Litera reads; --lang names one`);
    if (source.document.settings.diagnostics.encoding !== "off") {
      for (const warning of encodingWarnings(source.document)) tell(excerpt(source, warning, process.stderr));
    }
    return source;
  }

  /** A file whose value a flag asks for. `--lang` is not about it. */
  async other(path: string): Promise<Source> {
    const source = await this.#read(path, { isForOutput: true, isNamed: true, isOther: true });
    if (!source) throw new UsageError(`${path} is not in a language that Litera reads`);
    return source;
  }

  /** The same file with another text. */
  async reopen({ path, saved, document }: Source, text: string): Promise<Source> {
    const { language, uri, settings } = document;
    document.close();
    const reopened = await this.workspace.open(language, {
      uri,
      settings,
      schema: this.#schema,
      text: new SourceText(text),
    });
    await reopened.loadDependencies();
    return { path, saved, document: reopened };
  }

  fail(message: string): void {
    complain(message);
    this.failed = true;
  }

  /** Every file named, and those in the folders named: all that Litera reads, or just those with one of `extensions`. */
  async find(extensions?: readonly string[]): Promise<string[]> {
    if (this.options.paths.length === 0) return [STANDARD_INPUT];
    const unreadable = (path: string, error: unknown): void =>
      this.fail(`cannot read ${path}: ${describeFileError(error)}`);
    const paths = new Set<string>();
    for (const named of new Set(this.options.paths)) {
      const isSearched = isFolder(named);
      for (const path of isSearched ? walk(named, unreadable) : [named]) {
        const uri = pathToFileURL(path).href;
        const { isExcluded, associated } = await this.#rulesFor(path);
        const language = associated ?? this.workspace.detect(uri, "");
        const extension = associated?.extensions[0] ?? extensionOf(uri);
        if (isSearched && !(language && (extensions?.includes(extension) ?? true))) continue;
        if (isExcluded) this.passedOver++;
        else paths.add(path);
      }
    }
    return [...paths];
  }

  async #read(path: string, { given, isNamed, isOther, ...use }: Reading): Promise<Source | undefined> {
    let saved: SavedText;
    try {
      saved = given ?? (path === STANDARD_INPUT ? decode(await buffer(process.stdin)) : readText(path));
    } catch (error) {
      throw new UsageError(`cannot read ${path}: ${describeFileError(error)}`);
    }

    const uri = pathToFileURL(path).href;
    const { settings, associated } = await this.#rulesFor(path);
    const detected = path === STANDARD_INPUT ? this.language("litera") : this.workspace.detect(uri, saved.text);
    const language = (isOther ? undefined : this.#forced) ?? associated ?? detected;
    if (!language && !this.workspace.extensions.includes(extensionOf(uri))) {
      throw new UsageError(`cannot tell the language of ${path} from its extension; --lang names one`);
    }
    if (!language || (!isNamed && language.isEnabled?.(settings) === false)) return undefined;

    const text = new SourceText(saved.text);
    const strayByte = saved.mixed?.offset;
    const document = await this.workspace.open(language, {
      uri,
      settings,
      text,
      strayByte,
      schema: isOther ? undefined : this.#schema,
      ...use,
    });
    await document.loadDependencies();
    return { path, saved, document };
  }

  async #rulesFor(path: string): Promise<{ settings: Settings; isExcluded: boolean; associated?: Language }> {
    const uri = pathToFileURL(path).href;
    const folder = dirname(path);
    const project = this.#byFolder.get(folder) ?? (await this.#projectOf(uri));
    this.#byFolder.set(folder, project);
    const { settings } = project;
    if (path === STANDARD_INPUT) return { settings, isExcluded: false };

    const { isExcluded, association } = fileRulesOf(uri, settings, project.folder);
    if (association === undefined) return { settings, isExcluded };
    const associated = this.workspace.named(association);
    if (!associated) throw new BrokenSettings(unknownAssociation(association));
    return { settings, isExcluded, associated };
  }

  async #projectOf(uri: string): Promise<Project> {
    const file = await this.#projects.fileFor(uri, this.#settingsFiles);
    if (file && file.errors.length > 0) {
      throw new BrokenSettings(`${fileURLToPath(file.uri)}: ${describeErrors(file.errors)}`);
    }
    const { settings } = readSettings(this.#flagged, readSettings(file?.content).settings);
    const folder = file && parentOf(file.uri);
    return { settings: placedIn(folder, settings), folder };
  }

  /** Where constants defined in other files are looked for. */
  #folders(): string[] {
    const folders = this.options.paths
      .filter((path) => path !== STANDARD_INPUT)
      .map((path) => (isFolder(path) ? resolve(path) : dirname(resolve(path))))
      .map((folder) => repositoryOf(folder) ?? folder);
    return [...new Set(folders)].map((folder) => pathToFileURL(folder).href);
  }
}

/** Wrong settings would be wrong for every file, so this ends the whole run. */
class BrokenSettings extends Error {}

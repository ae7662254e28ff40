import type { ReadAsset } from "../text/grammar";
import type { SourceText } from "../text/source-text";
import type { Analysis } from "./analysis";
import type { Writer } from "./writer";
import type { Settings } from "./settings";

/** One entry of the list of languages. It is cheap to load: the code behind it is loaded by `start`. */
export interface Language {
  /** `--lang` and LSP's `languageId`. */
  readonly id: string;
  /** What editors also call it. */
  readonly aliases: readonly string[];
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Whether a file with one of those extensions is another language's, such as LaTeX's `.cls`. It is left alone. */
  readonly isForeign?: (uri: string, head: string) => boolean;
  /** Whether it takes this file although its extension is another language's, as JSONC does `tsconfig.json`. */
  readonly claims?: (uri: string) => boolean;
  /** Whether the settings leave it switched on. By default, always. */
  readonly isEnabled?: (settings: Settings) => boolean;
  /** Called once, when the first document of the language is opened. */
  start(host: Host): Promise<LanguageService>;
  /** Loads the code that writes data in the language. */
  writer?(): Promise<Writer>;
}

/** All that a language may reach outside its documents. It only reads. */
export interface Host {
  readonly readAsset: ReadAsset;
  /** The URIs of the workspace's files with these extensions. On the command line, those of the project checked. */
  listFiles(extensions: readonly string[]): Promise<string[]>;
  /** A file's decoded text, as the editor has it if it is open. Undefined if it cannot be read. */
  readFile(uri: string): Promise<string | undefined>;
  /** Lets waiting requests be answered. Background work awaits it between files. */
  pause(): Promise<void>;
  /** Says that what other files contribute has changed, so that diagnostics and hints are asked for again. */
  contextChanged(): void;
}

export interface LanguageService {
  /** Must be quick: parsing and evaluating wait until something is asked. */
  open(document: Document): Analysis;
  /** A file was created, deleted, saved or edited. */
  fileChanged?(uri: string): void;
}

/** A change of settings closes a document and opens it again. */
export interface Document {
  readonly uri: string;
  readonly text: SourceText;
  readonly settings: Settings;
  /** The dialect's text for each `input`, from `--input`. */
  readonly inputs?: ReadonlyMap<string, string>;
}

// What a language tells the rest of Litera about itself, and what it is given.
import type { ReadAsset } from "../text/grammar";
import type { SourceText } from "../text/source-text";
import type { Analysis } from "./analysis";
import type { FileEdits, Move } from "./editing";
import type { Files } from "./files";
import type { ConvertOptions, Writer } from "./writer";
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
  /** Whether it takes this file although its extension is not its own, as JSONC does `tsconfig.json`. */
  readonly claims?: (uri: string, head: string) => boolean;
  /** The language whose name editors often give to the files that it claims, as `json` to a `.babelrc`. */
  readonly variantOf?: string;
  /** Whether the settings leave it switched on. By default, always. */
  readonly isEnabled?: (settings: Settings) => boolean;
  /** Its files hold nothing but data, so a value is written for it by its writer, and not as `Datum.layout` has it. */
  readonly isData?: boolean;
  /** A file is a list of records, one on each line, and not one value. */
  readonly hasRecords?: boolean;
  /** JSON is valid in it as it stands, so there is nothing to convert. */
  readonly acceptsJson?: boolean;
  /** Any character of a string may be written as `\uXXXX`, as in JSON. */
  readonly hasJsonEscapes?: boolean;
  /** Whether to try reading text from the clipboard, which is JSON or JavaScript, as this language. */
  readonly readsPasted?: (source: string) => boolean;
  /** Whether a search for symbols reads the workspace's closed files of this language too. */
  readonly isSearched?: boolean;
  /** Its service has `editsForMoves`. No other language is started just because a file moves. */
  readonly followsMoves?: boolean;
  /** What a written collection may end with, if not just a closing bracket. It has the flag `g`. */
  readonly collectionEnd?: RegExp;
  /** What the settings choose for writing this language, where `chosen` does not. */
  readonly defaultOptions?: (settings: Settings, chosen: ConvertOptions) => ConvertOptions;
  /** Whether the editor's commands follow the setting `convert.objects` when they write this language. */
  readonly holdsObjectsIn?: (objects: Settings["convert"]["objects"], options: ConvertOptions) => boolean;
  /** Called once, when the first document of the language is opened. */
  start(host: Host): Promise<LanguageService>;
  /** Loads the code that writes data in the language. */
  writer?(): Promise<Writer>;
}

/** What a language needs from where it runs. It reaches other files through `Analysis.dependencies`. */
export interface Host {
  readonly readAsset: ReadAsset;
  /** Lets waiting requests be answered. Background work awaits it now and then. */
  readonly pause: () => Promise<void>;
}

export interface LanguageService {
  /** Must be quick: parsing and evaluating wait until something is asked. */
  open(document: Document): Analysis;
  /** The edits that keep the paths in the workspace's files right. They are made before the moves. */
  editsForMoves?(moves: readonly Move[], files: Files): Promise<FileEdits[]>;
}

/** A change of settings closes a document and opens it again. */
export interface Document {
  readonly uri: string;
  readonly text: SourceText;
  readonly settings: Settings;
  /** The Litera source of each `input`, from `--input`. */
  readonly inputs?: ReadonlyMap<string, string>;
  /**
   * A program will use its value, as with `litera eval`. The sample inputs of the settings then do not count, and
   * nothing is read for the sake of hints.
   */
  readonly isForOutput?: boolean;
  /** The URI of a schema that the user has named for it. It outranks all others, and may lie anywhere. */
  readonly schema?: string;
  /** An editor has it open. The process then serves other files too, and must keep memory for them. */
  readonly isInEditor?: boolean;
  /** Where the first byte that is not UTF-8 stands in the text, if the file is otherwise UTF-8. */
  readonly strayByte?: number;
}

// The API's types. They are published as they stand, so they import nothing.
export type LanguageId = "litera" | "json" | "jsonc" | "json5" | "jsonl" | "julia" | "smalltalk";

/** From zero, in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Diagnostic {
  readonly start: Position;
  readonly end: Position;
  readonly severity: "error" | "warning" | "info" | "hint";
  readonly code: string;
  readonly message: string;
}

/** A `URL`. That name is declared only where Node's or the DOM's types are. */
export interface FileUrl {
  readonly href: string;
}

export interface SourceOptions {
  /** By default, what `path` suggests, or else Litera. */
  readonly language?: LanguageId;
  /** Where the text is from. Imports, Julia's `include` and Smalltalk's constants are looked for from there. */
  readonly path?: string;
  /**
   * The folder that imports may not leave. By default it is the Git work tree of `path`, else the current folder if
   * that holds it, else its own. A text with no `path` imports from here, and without a root imports nothing.
   */
  readonly root?: string;
  /** Called once with the absolute path of each file that the result depends on, even if that is missing. */
  readonly onRead?: (path: string) => void;
  /** As in `.litera.json`. */
  readonly settings?: object;
}

/** A text that has been parsed, and not evaluated. */
export interface Parsed {
  readonly text: string;
  readonly options: SourceOptions & { readonly language: LanguageId };
  /** Always empty for Julia and Smalltalk, whose syntax Litera leaves to their own tools. */
  readonly syntaxErrors: readonly Diagnostic[];
}

/**
 * A value in JavaScript. An integer that a double cannot hold is a bigint, a symbol or character is a string, and a
 * dictionary is an object if all its keys are distinct texts, else a Map.
 */
export type Data =
  null | boolean | number | bigint | string | Data[] | Set<Data> | Map<Data, Data> | { [key: string]: Data };

/** What `JSON.stringify` and `JSON.parse` keep as it is. */
export type JsonData = null | boolean | number | string | JsonData[] | { [key: string]: JsonData };

export interface LoadOptions extends Omit<SourceOptions, "path">, EvaluateOptions {
  /** Gives `JsonData`, as `Evaluation.toJsonData` does. */
  readonly json?: boolean;
}

export interface EvaluateOptions {
  /** A value for each `input` of a Litera source. */
  readonly inputs?: Readonly<Record<string, Data>>;
}

/** Only a constant has `toData`, so what is not known cannot be taken for `null`. */
export type Evaluation =
  | {
      readonly status: "constant";
      readonly type: string;
      /** Its source text, in its own language. */
      readonly text: string;
      /** Throws a LiteraError for what JavaScript has no counterpart of, such as a fraction or a type. */
      toData(): Data;
      /**
       * What `litera eval --to json` prints, parsed: a set is an array, and every key a string. Throws a LiteraError
       * for what JSON cannot hold, and for an integer that a double cannot.
       */
      toJsonData(): JsonData;
    }
  | { readonly status: "partial"; readonly type: string; readonly text: string; readonly reason: string }
  | { readonly status: "unknown"; readonly reason: string; readonly approximate?: string }
  | { readonly status: "error"; readonly type: string; readonly reason: string; readonly start: Position };

export interface FormatOptions extends SourceOptions {
  readonly lineWidth?: number;
  /** One level: spaces or a tab. By default, what the text uses. */
  readonly indent?: string;
}

/** As the flags of `litera convert`. */
export interface ConvertOptions extends SourceOptions, EvaluateOptions {
  readonly to: LanguageId;
  readonly keys?: "string" | "symbol";
  readonly objects?: "dictionary" | "named-tuple" | "lookup-table";
  readonly smalltalk?: "dolphin" | "pharo";
  readonly share?: boolean;
  readonly chunk?: boolean;
  readonly name?: string;
  readonly lineWidth?: number;
}

export interface Conversion {
  readonly text: string;
  /** What the target holds differently from the source. */
  readonly warnings: readonly { readonly message: string; readonly start: Position | undefined }[];
}

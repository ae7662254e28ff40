import type { TermOrigin, TermProgram } from "./term";

/** What a user may choose. A writer passes over what is not about its language. */
export interface ConvertOptions {
  /** Makes every string or symbol key one or the other. By default each stays what it is. */
  readonly keys?: "string" | "symbol";
  /** What holds an object: a named tuple in Julia or Litera, a `LookupTable` in Dolphin. */
  readonly objects?: "dictionary" | "named-tuple" | "lookup-table";
  /** By default, Smalltalk is written so that both take it. */
  readonly smalltalk?: "dolphin" | "pharo";
  /** Whether a Dolphin method builds its constant parts once, in `##( )`. By default it does. */
  readonly share?: boolean;
  /** Doubles every `!`, as a Smalltalk chunk file needs. */
  readonly chunk?: boolean;
  /** Makes a function or method of this name, even of a source that has no inputs. */
  readonly name?: string;
  readonly lineWidth?: number;
}

export interface WriteOptions extends ConvertOptions {
  /** What a function is called if `name` does not say. */
  readonly defaultName?: string;
  /** The value is a whole file's, so in JSON Lines a vector is its records. */
  readonly isFile?: boolean;
  /** The text that the code will follow. Its last line gives the column and the indentation. */
  readonly preceding?: string;
}

export interface ConversionDiagnostic {
  readonly severity: "error" | "warning";
  /** Starts in lower case, has no full stop, and puts code in backticks. */
  readonly message: string;
  readonly origin: TermOrigin | undefined;
}

/** The text counts only if no problem is an error. */
export type Writer = (
  program: TermProgram,
  options: WriteOptions,
) => { text: string; diagnostics: readonly ConversionDiagnostic[] };

/** A source as a program, which is missing if a problem is an error. */
export interface ReadResult {
  readonly program?: TermProgram;
  readonly diagnostics: readonly ConversionDiagnostic[];
}

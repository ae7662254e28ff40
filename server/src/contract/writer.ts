// What a language offers for conversion: a writer, with its options and its diagnostics.
import type { TermOrigin, TermProgram } from "./term";

/** What a user may choose. A writer ignores the options that are not about its language. */
export interface ConvertOptions {
  /** Makes every string or symbol key one or the other. By default each stays what it is. */
  readonly keys?: "string" | "symbol";
  /** What holds an object: a named tuple in Julia or Litera, a `LookupTable` in Dolphin. */
  readonly objects?: "dictionary" | "named-tuple" | "lookup-table";
  /** The Smalltalk dialect to write. By default, the code uses only what both have. */
  readonly smalltalk?: "dolphin" | "pharo";
  /** Whether a Dolphin method builds its constant parts once, in `##( )`. By default it does. */
  readonly share?: boolean;
  /** Doubles every `!`, as a Smalltalk chunk file needs. */
  readonly chunk?: boolean;
  /** Makes a function or method of this name, even of a source that has no inputs. */
  readonly name?: string;
  readonly lineWidth?: number;
}

/** What the user chose, and what the caller knows about where the code will go. */
export interface WriteOptions extends ConvertOptions {
  /** The name of the function, if one is written and `name` is not given. */
  readonly defaultName?: string;
  /** The value is that of a whole file, so JSON Lines writes a vector as one record a line. */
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

/** Writes a program in one language. The text is of use only if no diagnostic is an error. */
export type Writer = (
  program: TermProgram,
  options: WriteOptions,
) => { text: string; diagnostics: readonly ConversionDiagnostic[] };

/** What reading a source gives. `program` is missing if a diagnostic is an error. */
export interface ReadResult {
  readonly program?: TermProgram;
  readonly diagnostics: readonly ConversionDiagnostic[];
}

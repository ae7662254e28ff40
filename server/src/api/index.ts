// The public API: what `import … from "litera"` gives.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Evaluated } from "../contract/analysis";
import type { Datum } from "../core/datum";
import { traceOf } from "../contract/diagnostic";
import { flat } from "../core/layout";
import type { Location, Span } from "../core/span";
import { finish } from "../core/work";
import { convertDocument, sourceOf } from "../features/convert/document";
import { diagnostics, type Reported } from "../features/diagnostics";
import { causeOf } from "../features/errors";
import { checkedFileValue } from "../features/file-value";
import { format as formatDocument } from "../features/format";
import type { OpenDocument } from "../workspace/open-document";
import { describeFileError, readText } from "../node/files";
import { fileTextOf } from "../node/locations";
import { toData } from "./data";
import { languageNamed, open, openWithDependencies } from "./documents";
import { LiteraError } from "./error";
import { toJsonData } from "./json-data";
import type { Conversion, ConvertOptions, Data, Diagnostic, EvaluateOptions, Evaluation } from "./types";
import type { FileUrl, FormatOptions, JsonData, LanguageId, LoadOptions, Parsed, SourceOptions } from "./types";

export { LiteraError };
export type * from "./types";

/** Reads a text's syntax. It evaluates nothing. */
export async function parse(text: string, options: SourceOptions = {}): Promise<Parsed> {
  const document = await open(text, options);
  const { analysis, language } = document;
  const errors = analysis.wholeFile ? finish(analysis.wholeFile.syntaxErrors()) : [];
  return {
    text,
    options: { ...options, language: language.id as LanguageId },
    syntaxErrors: errors.map((found) => plain(document, { ...found, severity: "error" })),
  };
}

/** The value of the last statement, within the budget. Of JSON Lines, `evaluateAll` gives every record. */
export async function evaluate(
  source: Parsed | string,
  options: SourceOptions & EvaluateOptions = {},
): Promise<Evaluation> {
  const document = await opened(source, options, true);
  const evaluated = finish(checkedFileValue(document)).at(-1);
  return evaluated ? evaluationOf(document, evaluated) : { status: "unknown", reason: "holds no value" };
}

/** One evaluation for each record that `litera values` prints. */
export async function evaluateAll(
  source: Parsed | string,
  options: SourceOptions & EvaluateOptions = {},
): Promise<Evaluation[]> {
  const document = await opened(source, options, false);
  return finish(document.analysis.records()).map((evaluated) => evaluationOf(document, evaluated));
}

/** A file's value as data; of JSON Lines, an array. Throws a LiteraError unless all of it is known. */
export function load(file: string | FileUrl, options: LoadOptions & { readonly json: true }): Promise<JsonData>;
export function load(file: string | FileUrl, options?: LoadOptions): Promise<Data>;
export async function load(file: string | FileUrl, options: LoadOptions = {}): Promise<Data> {
  const path = pathOf(file);
  options.onRead?.(resolve(path));
  let text: string;
  try {
    ({ text } = readText(path));
  } catch (error) {
    throw new LiteraError(`cannot read ${path}: ${describeFileError(error)}`);
  }
  const document = await openWithDependencies(text, { ...options, path }, true);
  const { analysis, language } = document;
  const [broken] = analysis.wholeFile ? finish(analysis.wholeFile.syntaxErrors()) : [];
  if (broken) throw new LiteraError(broken.message, document.text.positionAt(broken.span.start), path);

  const values = finish(checkedFileValue(document)).map((evaluated) => {
    const { result, span } = evaluated;
    if (result.status === "constant") {
      return options.json ? jsonDataOf(document, path, evaluated, result.value) : toData(result.value);
    }
    if (result.status !== "error") throw errorAt(document, path, `the value ${result.reason}`, span);
    const cause = causeOf(document, result);
    const trace = traceOf(result, document.uri).map(
      (note) => `\n  ${errorAt(document, path, note.message, note.span, note).message}`,
    );
    throw errorAt(document, path, `${result.type}: ${result.reason}${trace.join("")}`, cause.span, cause);
  });
  if (language.hasRecords) return values;
  if (values[0] === undefined) throw new LiteraError(`${path} holds no value`);
  return values[0];
}

/** What `litera check` reports. */
export async function check(source: Parsed | string, options: SourceOptions = {}): Promise<Diagnostic[]> {
  const document = await opened(source, options, false);
  return finish(diagnostics(document)).map((found) => plain(document, found));
}

/** The text as `litera fmt` lays it out. Throws a LiteraError if it has a syntax error. */
export async function format(text: string, options: FormatOptions = {}): Promise<string> {
  const document = await open(text, options);
  const outcome = await formatDocument(document, { lineWidth: options.lineWidth, indent: options.indent });
  if (!outcome) throw new LiteraError(`Litera does not format ${document.language.id}`);
  if ("text" in outcome) return outcome.text;
  throw new LiteraError(outcome.error.message, document.text.positionAt(outcome.error.span.start), options.path);
}

/** The text in another language, as `litera convert` writes it. Throws a LiteraError if that cannot hold it. */
export async function convert(text: string, options: ConvertOptions): Promise<Conversion> {
  const document = await openWithDependencies(text, options, true);
  const converted = await convertDocument(document, languageNamed(options.to), options);
  if (converted.text === undefined) {
    const [first] = converted.diagnostics;
    throw errorAt(document, options.path, first?.message ?? "cannot be converted", first?.span, first?.file);
  }
  const warnings = converted.diagnostics.map(({ message, span, file }) => ({
    message,
    start: span && (file?.uri ?? document.uri) === document.uri ? document.text.positionAt(span.start) : undefined,
  }));
  return { text: converted.text, warnings };
}

function pathOf(file: string | FileUrl): string {
  if (typeof file === "string") return file;
  try {
    return fileURLToPath(file.href);
  } catch {
    throw new LiteraError(`cannot read ${String(file)}: give a path or the URL of a local file`);
  }
}

/** An error that names its place, in the document at `path` or in another `file`. */
function errorAt(
  { uri, text }: OpenDocument,
  path: string | undefined,
  reason: string,
  span: Span | undefined,
  file?: Omit<Location, "span">,
): LiteraError {
  const source = fileTextOf(file, { path, uri, text });
  return new LiteraError(reason, span && source?.text.positionAt(span.start), source?.path);
}

function opened(
  source: Parsed | string,
  options: SourceOptions & EvaluateOptions,
  isForOutput: boolean,
): Promise<OpenDocument> {
  return typeof source === "string"
    ? openWithDependencies(source, options, isForOutput)
    : openWithDependencies(source.text, { ...source.options, ...options }, isForOutput);
}

function plain({ text }: OpenDocument, { span, severity, code, message }: Reported): Diagnostic {
  return { ...text.rangeOf(span), severity, code, message };
}

function jsonDataOf(document: OpenDocument, path: string | undefined, evaluated: Evaluated, value: Datum): JsonData {
  return toJsonData(value, sourceOf(evaluated), ({ message, span, file }) =>
    errorAt(document, path, message, span, file),
  );
}

function evaluationOf(document: OpenDocument, evaluated: Evaluated): Evaluation {
  const { result } = evaluated;
  if (result.status === "unknown") {
    const approximate = result.approximation?.decimal;
    return { status: "unknown", reason: result.reason, ...(approximate && { approximate }) };
  }
  if (result.status === "error") {
    // A position is in the given text, so a cause in another file is shown at the name that leads there.
    const cause = causeOf(document, result);
    const start = document.text.positionAt((cause.uri === document.uri ? cause : result).span.start);
    return { status: "error", type: result.type, reason: result.reason, start };
  }
  const shown = { type: result.value.type(), text: flat(result.value.layout()) };
  if (result.status === "partial") return { status: "partial", ...shown, reason: result.reason };
  return {
    status: "constant",
    ...shown,
    toData: () => toData(result.value),
    toJsonData: () => jsonDataOf(document, undefined, evaluated, result.value),
  };
}

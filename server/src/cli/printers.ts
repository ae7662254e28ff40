// How `eval` writes a value, as `--to`, `--indent`, `--raw` and the extension of `-o` choose.
import { extname } from "node:path";
import type { Evaluated } from "../contract/analysis";
import type { Language } from "../contract/language";
import type { ConvertOptions } from "../contract/writer";
import type { Datum } from "../core/datum";
import { flat, pretty } from "../core/layout";
import type { Format } from "../features/convert/formats";
import { LANGUAGES } from "../languages";
import { convertOptions, tellDiagnostics } from "./conversion";
import { type Options, UsageError } from "./options";
import type { Source, Sources } from "./sources";
import { printableCode } from "./terminal";

/** A value's text, with any last line break. Answers undefined, having said why, if the value cannot be written. */
export type Printer = (value: Datum, evaluated: Evaluated) => Promise<string | undefined> | string | undefined;

export interface Output {
  /** By default, the source's own language. */
  readonly target: Language | Format | undefined;
  readonly indent: string | undefined;
  /** By default, standard output. */
  readonly file: string | undefined;
}

const FORMATS: ReadonlyMap<string, Format> = new Map([
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["toml", "toml"],
]);

export function outputOf(options: Options, sources: Sources): Output {
  const file = options.text("output") === "-" ? undefined : options.text("output");
  if (file === "") throw new UsageError("-o needs a file's name");
  const name = options.text("to");
  const named = name === undefined ? undefined : (FORMATS.get(name.toLowerCase()) ?? sources.workspace.named(name));
  if (name !== undefined && !named) {
    throw new UsageError(`unknown language "${name}": use ${LANGUAGES.map(({ id }) => id).join(", ")}, yaml, toml`);
  }
  const extension = extname(file ?? "").toLowerCase();
  const implied = FORMATS.get(extension.slice(1)) ?? LANGUAGES.find(({ extensions }) => extensions.includes(extension));
  const indent = options.indent(0, 10);
  const isRaw = options.has("raw");
  // Raw text may be in any format, so its file's extension says nothing.
  const target = named ?? (isRaw ? undefined : implied);
  if (!isRaw && indent === undefined) return { target, indent, file };
  const id = typeof target === "object" ? target.id : (target ?? "json");
  if (id !== "json") throw new UsageError(`--${isRaw ? "raw" : "indent"} is for json, not ${id}`);
  return { target: isRaw ? "raw" : "json", indent, file };
}

/** The options of conversion, which must suit the output's target. */
export function chosenFor(
  { document }: Source,
  { target = document.language }: Output,
  options: Options,
): ConvertOptions {
  return convertOptions(options, typeof target === "string" ? { id: target } : target);
}

export async function printerFor(source: Source, output: Output, chosen: ConvertOptions): Promise<Printer> {
  const { language } = source.document;
  const { target = language } = output;
  const isTerminal = output.file === undefined && process.stdout.isTTY === true;
  if (typeof target === "string") return formatPrinter(source, target, output.indent, isTerminal);

  const isReshaped = chosen.keys ?? chosen.objects ?? chosen.chunk;
  const isOwn = !output.target || (target === language && !target.isData);
  const textOf =
    isOwn && !isReshaped ? ownText(source, chosen, isTerminal) : await convertedText(source, target, chosen);
  return async (value, evaluated) => {
    const text = await textOf(value, evaluated);
    return text === undefined ? undefined : `${printableCode(text, target, isTerminal)}\n`;
  };
}

/** The canonical text, which is broken into lines only for a person to read. */
function ownText({ document: { language, settings } }: Source, chosen: ConvertOptions, isTerminal: boolean): Printer {
  if (language.hasRecords || !(chosen.lineWidth ?? isTerminal)) return (value) => flat(value.layout());
  const page = { width: chosen.lineWidth ?? settings.format.lineWidth, lines: Infinity };
  return (value) => pretty(value.layout(), page).text;
}

async function convertedText(source: Source, target: Language, chosen: ConvertOptions): Promise<Printer> {
  const { optionsFor, sourceOf } = await import("../features/convert/document");
  const { valueText } = await import("../features/convert/value");
  const { document } = source;
  const isLines = document.language.hasRecords;
  const options = optionsFor(document, target, isLines ? { ...chosen, lineWidth: Infinity } : chosen);
  return async (value, evaluated) => {
    const converted = await valueText(value, target, options, sourceOf(evaluated));
    tellDiagnostics(source, converted);
    return converted.text;
  };
}

async function formatPrinter(
  source: Source,
  format: Format,
  indent: string | undefined,
  isTerminal: boolean,
): Promise<Printer> {
  const { sourceOf } = await import("../features/convert/document");
  const { recordWriter } = await import("../features/convert/formats");
  const write = recordWriter(format, source.document.language.hasRecords === true, indent);
  return (value, evaluated) => {
    const { text, diagnostics } = write(value, sourceOf(evaluated));
    tellDiagnostics(source, { text, diagnostics });
    return text && format === "raw" ? printableCode(text, {}, isTerminal) : text;
  };
}
